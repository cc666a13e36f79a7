//go:build !js

package desktop

import (
	"net/url"
	"os"
	"path/filepath"

	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// host is the app's panel.Host, and the widgets' Clipboard.
type host struct {
	*store
	site   *url.URL
	later  chan func() // callbacks from other goroutines, for the one that updates the app
	show   func(*widgets.Dialog)
	report func(error)
}

func newHost(site *url.URL) *host {
	return &host{store: loadStore(), site: site, later: make(chan func(), 16)}
}

// deliver runs the callbacks that are waiting.
func (h *host) deliver() {
	for range len(h.later) {
		(<-h.later)()
	}
}

// ShowLink does nothing: a window has no address bar.
func (h *host) ShowLink(string) {}

func (h *host) Address(fragment string) (link, embed string) {
	if h.site == nil {
		return "#" + fragment, ""
	}
	return panel.AddressOn(h.site.String(), fragment)
}

func (h *host) Choose(title string, done func(panel.File)) {
	h.pick(&picker{title: title, use: func(path string) error {
		file, err := choose(path)
		if err == nil {
			done(file)
		}
		return err
	}})
}

func (h *host) Save(name string, data []byte, done func(where string, err error)) {
	h.pick(&picker{saving: true, name: fileName(name), use: func(path string) error {
		err := writeFile(path, data)
		if err == nil {
			done(filepath.Base(path), nil) // the folder was just on show, and may be long
		}
		return err
	}})
}

// pick opens the dialog in the last folder used, or failing that the first that can be listed.
func (h *host) pick(p *picker) {
	working, _ := os.Getwd()
	home, _ := os.UserHomeDir()
	if filepath.Dir(working) == working { // a launcher's choice, not the user's
		working = ""
	}
	p.show, p.extension = h.show, filepath.Ext(p.name)
	p.used = func(folder string) { h.window.Folder = folder }
	for _, folder := range []string{h.window.Folder, working, home, string(filepath.Separator)} {
		if folder != "" && p.enter(folder) {
			break
		}
	}
	p.update()
}

// SetTheme does nothing: the choice is part of the state that the app keeps.
func (h *host) SetTheme(string) {}
