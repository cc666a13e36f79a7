package main

import (
	"bytes"
	"html/template"
)

// page is one HTML file, made from site/layout.html and site/pages/NAME.html.
type page struct {
	Name        string
	Label       string // in the header's menu
	Title       string
	Description string
}

var pages = []page{{
	Name: "index", Label: "Simulator", Title: "EDEM: how unbiased bidders make a bubble",
	Description: "A housing-market simulator. Buyers wander and bid; nobody is biased, yet bubbles and cycles appear.",
}}

// release is what the templates know of a build.
type release struct {
	Version string
	Assets  string // the versioned folder, relative to the pages and ending in a slash
	AppSize int    // bytes to download
}

func renderPages(r release) (files, error) {
	site := files{}
	for _, p := range pages {
		t, err := template.ParseFiles("site/layout.html", "site/pages/"+p.Name+".html")
		if err != nil {
			return nil, err
		}
		var html bytes.Buffer
		if err := t.Execute(&html, struct {
			release
			Page page
			Menu []page
		}{r, p, pages}); err != nil {
			return nil, err
		}
		site[p.Name+".html"] = html.Bytes()
	}
	return site, nil
}
