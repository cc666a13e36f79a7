//go:build js

package dom

import (
	"syscall/js"

	"edem/internal/number"
	"edem/ui/internal/panel"
)

// showPresenting follows the app into and out of its view for a projector.
func (p *page) showPresenting(s *panel.Screen) {
	p.main.styled("--zoom", number.Exact(max(1, s.Zoom)))
	p.main.mark("app-presenting", s.Presenting)
	if s.Presenting != p.presenting {
		p.presenting = s.Presenting
		p.main.Set("scrollTop", 0)
		setFullScreen(p.presenting)
		// Or Space, which a presenter presses to pause, would press Exit.
		if stage := p.byID["map"]; p.presenting && document.Get("activeElement").Equal(p.byID["present"].control) {
			if stage != nil {
				focus(stage.control)
			} else {
				document.Get("activeElement").Call("blur")
			}
		}
	}
}

func inFullScreen() bool { return document.Get("fullscreenElement").Truthy() }

// setFullScreen may be denied, as in a frame or on an iPhone. The view then fills the page.
func setFullScreen(on bool) {
	ignore := func(js.Value, error) {}
	switch {
	case on == inFullScreen() || !document.Get("fullscreenEnabled").Truthy():
	case on:
		await(document.Get("documentElement").Call("requestFullscreen"), ignore)
	default:
		await(document.Call("exitFullscreen"), ignore)
	}
}

// fullScreenChanged stands in for Escape, which in full screen the browser keeps for itself.
func (p *page) fullScreenChanged() {
	if !inFullScreen() {
		p.app.Present(false)
	} else if !p.presenting { // the view was left before its request was granted
		setFullScreen(false)
	}
}
