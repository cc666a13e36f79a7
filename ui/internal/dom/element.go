//go:build js

package dom

import (
	"slices"
	"strconv"
	"syscall/js"

	"edem/ui/internal/panel"
)

// element is the HTML for one node. Text only ever reaches it as textContent, a value or an
// attribute, so what a user wrote cannot become markup.
type element struct {
	key  string
	node panel.Node // as last shown

	root     js.Value
	control  js.Value // what takes the focus
	label    js.Value
	body     js.Value // holds the children
	children []*element

	field field
	cells []js.Value // of a table, or the tabs of a strip
	pane  *pane
}

// look is how one kind of node is built and kept current. update sees the node shown before.
type look struct {
	build  func(p *page, e *element)
	update func(p *page, e *element, old *panel.Node)
}

func lookOf(kind panel.Kind) look {
	switch kind {
	case panel.Column, panel.Row:
		return look{buildGroup, updateGroup}
	case panel.Fold:
		return look{buildFold, updateFold}
	case panel.Tabs:
		return look{buildTabs, updateTabs}
	case panel.Button, panel.Latch:
		return look{buildButton, updateButton}
	case panel.Toggle, panel.Choice, panel.Field, panel.Slider, panel.Formula:
		return look{buildField, updateField}
	case panel.Gallery:
		return look{buildGallery, updateGallery}
	case panel.Timeline:
		return look{buildTimeline, updateTimeline}
	case panel.Progress:
		return look{buildProgress, updateProgress}
	case panel.Table:
		return look{buildTable, updateTable}
	case panel.Drawing:
		return look{buildDrawing, updateDrawing}
	default:
		return look{buildText, updateText}
	}
}

var styleClasses = map[panel.Style]string{
	panel.Title: "title", panel.Heading: "heading", panel.BigNumber: "figure", panel.Muted: "muted", panel.Alert: "alert",
	panel.Card: "card", panel.Notice: "notice", panel.Problem: "problem", panel.Primary: "primary", panel.Quiet: "quiet",
}

// keyOf tells which element a node continues. A group without an ID goes by the first ID in it,
// so that the focus stays when something appears before it.
func keyOf(n *panel.Node) string {
	key := strconv.Itoa(int(n.Kind)) + styleClasses[n.Style] + ":" + firstID(n)
	if n.Bare {
		return key + ":bare"
	}
	return key
}

func firstID(n *panel.Node) string {
	id := n.ID
	for i := 0; id == "" && i < len(n.Children); i++ {
		id = firstID(&n.Children[i])
	}
	return id
}

// showChildren makes an element's children those of a list, touching only what differs.
func (p *page) showChildren(parent *element, nodes []panel.Node) {
	unused, next := slices.Clone(parent.children), make([]*element, len(nodes))
	for i := range nodes {
		key := keyOf(&nodes[i])
		if at := slices.IndexFunc(unused, func(e *element) bool { return e.key == key }); at >= 0 {
			next[i] = unused[at]
			unused = slices.Delete(unused, at, at+1)
		} else {
			next[i] = &element{key: key}
		}
	}
	placed := slices.DeleteFunc(parent.children, func(e *element) bool { return slices.Contains(unused, e) })
	for _, e := range unused {
		p.forget(e)
		e.root.Call("remove")
	}
	for i, e := range next {
		p.showNode(e, &nodes[i])
		if len(placed) > 0 && placed[0] == e {
			placed = placed[1:]
			continue
		}
		placed = slices.DeleteFunc(placed, func(other *element) bool { return other == e })
		before := js.Null()
		if len(placed) > 0 {
			before = placed[0].root
		}
		parent.body.Call("insertBefore", e.root, before)
	}
	parent.children = next
}

func (p *page) showNode(e *element, n *panel.Node) {
	old, how := e.node, lookOf(n.Kind)
	e.node = *n
	if e.root.IsUndefined() {
		how.build(p, e)
		if class := styleClasses[n.Style]; class != "" {
			e.root.Get("classList").Call("add", "is-"+class)
		}
		if n.ID != "" {
			p.byID[n.ID] = e
			e.root.Get("dataset").Set("id", n.ID)
		}
		if n.Focus {
			p.arrivals = append(p.arrivals, n.ID)
		}
	}
	if n.Focus && !old.Focus && p.news == nil ||
		n.Spotlit && !old.Spotlit && n.Do == nil ||
		n.Cue != old.Cue && old.ID != "" ||
		n.Style == panel.Problem && old.Style != n.Style {
		p.news = e
	}
	e.mark("is-growing", old.Grow, n.Grow)
	e.mark("is-bare", old.Bare, n.Bare)
	e.mark("is-spotlit", old.Spotlit, n.Spotlit)
	how.update(p, e, &old)
	if !e.body.IsUndefined() {
		p.showChildren(e, n.Children)
	}
}

func (e *element) mark(class string, was, is bool) {
	if was != is {
		e.root.Get("classList").Call("toggle", class, is)
	}
}

func (p *page) forget(e *element) {
	if p.byID[e.node.ID] == e {
		delete(p.byID, e.node.ID)
	}
	if p.typing == e {
		p.typing = nil
	}
	if e.pane != nil {
		p.sheet.remove(e.pane)
	}
	for _, c := range e.children {
		p.forget(c)
	}
}

// write changes an element's text if it differs.
func write(e js.Value, was, is string) {
	if was != is {
		e.Set("textContent", is)
	}
}
