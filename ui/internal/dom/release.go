//go:build js

package dom

import (
	"syscall/js"

	"edem/ui/internal/panel"
)

// isOutdated asks the site whether it has a newer release. It blocks, so it is for another goroutine than the app's.
func isOutdated() bool {
	answer := make(chan bool, 1)
	await(window.Call("edemOutdated"), func(outdated js.Value, _ error) { answer <- outdated.Truthy() })
	return <-answer
}

func (p *page) listenToReleases() {
	listen(window, "edemoutdated", func(js.Value) {
		p.act(func() { p.outdated, p.version = true, -1 })
	})
}

func (p *page) releaseBanner() []panel.Node {
	if !p.outdated {
		return nil
	}
	return []panel.Node{{Kind: panel.Row, ID: "outdated", Style: panel.Problem, Children: []panel.Node{
		{Kind: panel.Text, Label: "EDEM has been updated. Reload the page to run experiments or read files.", Grow: true},
		{Kind: panel.Button, ID: "reload", Label: "Reload", Do: func(string) { window.Get("location").Call("reload") }},
	}}}
}
