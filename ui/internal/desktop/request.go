//go:build !js

package desktop

import (
	"fmt"
	"net/url"
	"os"
	"strings"

	"edem/core"
	"edem/internal/suggest"
	"edem/ui/internal/panel"
)

// request is what the argument of Run asks for.
type request struct {
	open          string // a preset, a file or a link
	lesson, theme string
	site          *url.URL // the page that links should point to; may be nil
	reducedMotion bool
}

func parseRequest(argument string) (r request, err error) {
	var options url.Values
	if query, found := strings.CutPrefix(argument, "?"); found {
		query, fragment, linked := strings.Cut(query, "#")
		options, err = url.ParseQuery(query)
		if err != nil {
			return r, fmt.Errorf("the options %s cannot be read: %w", suggest.Quote(query), err)
		}
		switch {
		case options.Has("preset") || options.Has("market"): // the options are a link too
		case linked:
			argument = "#" + fragment
		default:
			argument = options.Get("open")
		}
	}
	r = request{open: argument, lesson: options.Get("lesson"), theme: strings.ToLower(options.Get("theme"))}
	r.reducedMotion = options.Has("reduced-motion")
	if r.theme != "" && r.theme != "light" && r.theme != "dark" {
		return r, fmt.Errorf("the theme %s is neither light nor dark", suggest.Quote(r.theme))
	}
	if address, fragment, _ := strings.Cut(strings.TrimLeft(argument, " <(\"'"), "#"); pageAt(address) != nil {
		r.site = pageAt(address)
		if r.lesson == "" {
			r.lesson = r.site.Query().Get("lesson")
		}
		if query := r.site.Query(); fragment == "" && len(query) == 1 && query.Has("lesson") {
			r.open = ""
		}
	}
	if site := options.Get("site"); site != "" {
		r.site = pageAt(site)
		if r.site == nil {
			return r, fmt.Errorf("the site %s is not an address that starts with https:// or http://", suggest.Quote(site))
		}
	}
	if r.site != nil {
		r.site = &url.URL{Scheme: r.site.Scheme, Host: r.site.Host, Path: r.site.Path, RawPath: r.site.RawPath}
	}
	return r, nil
}

// pageAt returns nil for what is not a web address.
func pageAt(address string) *url.URL {
	page, err := url.Parse(address)
	if err != nil || page.Host == "" || page.Scheme != "https" && page.Scheme != "http" {
		return nil
	}
	return page
}

// opener is the part of the app that takes what the user brings.
type opener interface {
	OpenText(text string)
	Open(file panel.File)
	Report(err error)
}

func (r request) openIn(app opener) {
	switch {
	case r.open == "":
	case namesFile(r.open):
		openPath(app, r.open)
	default:
		app.OpenText(r.open)
	}
}

func openPath(app opener, path string) {
	if file, err := choose(path); err != nil {
		app.Report(err)
	} else {
		app.Open(file)
	}
}

// namesFile leaves a bare unknown word to the app, which can suggest the preset that was meant.
func namesFile(text string) bool {
	if _, err := core.Preset(text); err == nil {
		return false
	}
	if _, err := os.Stat(text); err == nil {
		return true
	}
	return !core.IsLink(text) && strings.ContainsAny(text, `./\`)
}
