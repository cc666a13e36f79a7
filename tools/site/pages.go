package main

import (
	"bytes"
	"cmp"
	"html/template"
	"slices"

	"edem/tools/must"
)

// page is one HTML file, made from site/layout.html and a template of site/pages/.
type page struct {
	Name        string
	Label       string // in the header's menu
	Title       string
	Description string
	Doc         template.HTML // the body of a page of the manual
}

var ownPages = []page{{
	Name: "index", Title: "EDEM: how unbiased bidders make a bubble",
	Description: "A housing-market simulator. Buyers wander and bid; nobody is biased, yet bubbles and cycles appear.",
}, {
	Name: "gallery", Title: "Gallery – EDEM",
	Description: "Bubbles, cycles, shocks and cures: every built-in scenario, one click from running.",
}, {
	Name: "teachers", Title: "For teachers – EDEM",
	Description: "Guided lessons, exercises with answers, and how to put the simulator in a course page.",
}, {
	Name: "cite", Title: "How to cite – EDEM",
	Description: "How to cite the model, the software and a single run.",
}}

var menu = []page{
	{Name: "index", Label: "Simulator"}, {Name: "gallery", Label: "Gallery"}, {Name: "model", Label: "Model"},
	{Name: "findings", Label: "Findings"}, {Name: "teachers", Label: "Teachers"}, {Name: "cite", Label: "Cite"},
}

// appMenu is shorter, as the app's rooms are beside it.
var appMenu = []page{{Name: "findings", Label: "Findings"}, {Name: "teachers", Label: "Teachers"}, {Name: "guide", Label: "Manual"}}

// release is what the templates know of a build.
type release struct {
	Version string
	URL     string // where the site is published, ending in a slash; "" if that is not known
	Assets  string // the versioned folder, relative to the pages and ending in a slash
	AppSize int    // bytes to download
	Manual  []page
	Gallery []presetGroup
}

func renderPages(r release) files {
	site := files{}
	for _, p := range slices.Concat(ownPages, r.Manual) {
		source := p.Name
		if p.Doc != "" {
			source = "manual"
		}
		t := must.Get(template.New("layout.html").Funcs(runFuncs).ParseFiles("site/layout.html", "site/pages/"+source+".html"))
		p.Description = cmp.Or(p.Description, ownPages[0].Description)
		links := menu
		if p.Name == "index" {
			links = appMenu
		}
		var html bytes.Buffer
		must.Do(t.Execute(&html, struct {
			release
			Page page
			Menu []page
		}{r, p, links}))
		site[p.Name+".html"] = html.Bytes()
	}
	return site
}
