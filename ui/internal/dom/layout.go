//go:build js

package dom

import (
	"cmp"

	"edem/internal/number"
	"edem/internal/paint"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

func showText(_ *page, e *element, n *panel.Node) {
	e.root.set("role", when(n.Style == panel.Notice, "status")).write(n.Label)
	if n.Min > 0 {
		e.root.styled("--lines", number.Exact(n.Min))
	}
}

func showGroup(p *page, e *element, n *panel.Node) {
	role := cmp.Or(when(n.Label != "", "group"), when(n.Style == panel.Problem, "alert"))
	p.showNodes(e.root.set("role", role).set("aria-label", n.Label), n.Children)
}

func showFold(p *page, e *element, n *panel.Node) {
	e.control = e.root.add("button", "").state("aria-expanded", n.On).write(n.Label).Value
	p.showNodes(e.root.add("div", "ui-column"), n.Children)
}

func showTabs(p *page, e *element, n *panel.Node) {
	head := e.root.add("div", "ui-strip")
	strip := head.add("div", "").set("role", "tablist").set("aria-label", n.Label)
	p.showNodes(head.add("div", "ui-row"), n.Tools)
	body := e.root.add("div", "ui-column").set("role", "tabpanel")
	for _, option := range n.Options {
		chosen := option.Value == n.Value
		tab := strip.add("button", "").set("role", "tab").set("value", option.Value).write(option.Label)
		tab.state("aria-selected", chosen).set("tabindex", cmp.Or(when(chosen, "0"), "-1"))
		if chosen {
			e.control = tab.Value
			body.set("aria-label", option.Label)
		}
	}
	if n.Value != e.node.Value {
		if scroller := body.Call("closest", ".app-under"); scroller.Truthy() {
			start := e.root.Call("closest", "section").Get("offsetTop").Float() // a lesson's card may lie above
			scroller.Set("scrollTop", min(start, scroller.Get("scrollTop").Float()))
		}
	}
	p.showNodes(body, n.Children)
}

func showButton(p *page, e *element, n *panel.Node) {
	e.control = e.root.Value
	e.root.set("title", cmp.Or(n.Help, when(n.Bare, n.Label)))
	e.root.set("aria-disabled", when(n.Disabled, "true")) // not the disabled attribute, which would throw the focus out
	if n.Kind == panel.Latch {
		e.root.state("aria-pressed", n.On)
	}
	p.showIcon(e.root, n.Icon)
	e.root.add("span", "").write(n.Label)
}

// showIcon adds a sprite, if there is one. Inline SVG takes the colour of the text, prints, and is no
// image that a Content-Security-Policy could forbid.
func (p *page) showIcon(button *tag, sprite *paint.Sprite) {
	if sprite == nil {
		return
	}
	if p.outlines[sprite] == "" {
		p.outlines[sprite] = icon.Outline(sprite)
	}
	svg := button.add("svg", "").set("viewBox", icon.ViewBox).set("aria-hidden", "true")
	svg.add("path", "").set("d", p.outlines[sprite])
}

func showProgress(_ *page, e *element, n *panel.Node) {
	e.root.add("span", "").write(n.Label)
	e.control = e.root.add("progress", "").set("value", number.Exact(n.Filled)).Value
}

func showTable(_ *page, e *element, n *panel.Node) {
	cell := func(line *tag, heading bool, text string) {
		line.add(cmp.Or(when(heading, "th"), "td"), "").write(text)
	}
	e.root.add("caption", "").write(n.Label)
	if len(n.Header) > 0 {
		heads := e.root.add("thead", "").add("tr", "")
		for _, text := range n.Header {
			cell(heads, text != "", text)
		}
	}
	body := e.root.add("tbody", "")
	for _, row := range n.Rows {
		line := body.add("tr", "")
		for i, text := range row {
			cell(line, i == 0 && len(n.Header) == 0, text)
		}
	}
}
