//go:build js

package dom

import (
	"cmp"
	"syscall/js"

	"edem/ui/internal/panel"
)

// element is the HTML for one node.
type element struct {
	node    panel.Node // as last shown
	root    *tag
	control js.Value // what takes the focus

	knob  js.Value
	text  string     // in a field's input, unless edited
	open  bool       // a field's help, or a gallery's cards
	more  bool       // a gallery has been unfolded
	cards []js.Value // the buttons of an open gallery
	pane  *pane
}

// lookOf returns a node's outermost tag, and what writes the rest while its element still holds the node shown before.
func lookOf(n *panel.Node) (name, class string, show func(*page, *element, *panel.Node)) {
	switch n.Kind {
	case panel.Text:
		return cmp.Or(when(n.Style == panel.Title, "h1"), when(n.Style == panel.Heading, "h2"), "p"), "ui-text", showText
	case panel.Column:
		return "div", "ui-column", showGroup
	case panel.Row:
		return "div", "ui-row", showGroup
	case panel.Fold:
		return "div", "ui-fold", showFold
	case panel.Tabs:
		return "div", "ui-tabs", showTabs
	case panel.Button, panel.Latch:
		return "button", "ui-button", showButton
	case panel.Gallery:
		return "div", "ui-gallery", showGallery
	case panel.Timeline:
		return "div", "ui-timeline", showTimeline
	case panel.Progress:
		return "label", "ui-progress", showProgress
	case panel.Table:
		return "table", "ui-table", showTable
	case panel.Drawing:
		return "div", "ui-drawing", showDrawing
	default:
		return "div", "ui-field", showField
	}
}

var styleClasses = [...]string{
	panel.Title: "is-title", panel.Heading: "is-heading", panel.BigNumber: "is-figure", panel.Muted: "is-muted", panel.Alert: "is-alert",
	panel.Card: "is-card", panel.Notice: "is-notice", panel.Problem: "is-problem", panel.Primary: "is-primary", panel.Quiet: "is-quiet",
	panel.Link: "is-link", panel.Lead: "is-lead",
}

// firstID is what a group without an ID goes by, so that the focus stays when something appears before it.
func firstID(n *panel.Node) string {
	id := n.ID
	for i := 0; id == "" && i < len(n.Children); i++ {
		id = firstID(&n.Children[i])
	}
	return id
}

func (p *page) showNodes(parent *tag, nodes []panel.Node) {
	for i := range nodes {
		p.showNode(parent, &nodes[i])
	}
}

func (p *page) showNode(parent *tag, n *panel.Node) {
	name, class, show := lookOf(n)
	root := parent.next(identity{name, class, firstID(n), n.Kind, n.Style, n.Bare})
	if root.shows == nil {
		root.shows = &element{root: root}
		root.set("data-id", n.ID).mark(styleClasses[n.Style], n.Style != panel.Plain)
		root.mark("is-bare", n.Bare)
		if n.ID != "" {
			p.byID[n.ID] = root.shows
		}
		if n.Focus {
			p.arrivals = append(p.arrivals, n.ID)
		}
	}
	e, old := root.shows, &root.shows.node
	if n.Focus && !old.Focus && p.news == nil ||
		n.Spotlit && !old.Spotlit && n.Do == nil ||
		n.Cue != old.Cue && old.ID != "" ||
		n.Style == panel.Problem && old.Style != n.Style {
		p.news = e
	}
	root.mark("is-growing", n.Grow)
	root.mark("is-spotlit", n.Spotlit)
	show(p, e, n)
	e.node = *n
}

// setOpen shows or hides what only the page knows of.
func (p *page) setOpen(e *element, open bool) {
	p.act(func() { e.open, p.version = open, -1 })
}

func (p *page) forget(t *tag) {
	if e := t.shows; e != nil {
		if p.byID[e.node.ID] == e {
			delete(p.byID, e.node.ID)
		}
		if p.typing == e {
			p.typing = nil
		}
		if e.pane != nil {
			p.sheet.remove(e.pane)
		}
	}
	for _, child := range t.children {
		p.forget(child)
	}
}
