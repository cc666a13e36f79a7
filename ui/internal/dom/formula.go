//go:build js

package dom

import (
	"syscall/js"
	"unicode/utf16"

	"edem/ui/internal/panel"
)

func (p *page) showFormula(e *element, n *panel.Node) *tag {
	layers := e.root.add("div", "ui-formula").add("div", "").set("translate", "no")
	// The space gives a last, empty line its height, and a mistake at the end something to mark.
	before, within, after := n.Mistake.Cut(n.Value + " ")
	mirror := layers.add("p", "").set("aria-hidden", "true")
	mirror.add("span", "").write(before)
	mirror.add("mark", "").write(within)
	mirror.add("span", "").write(after)

	area := layers.add("textarea", "").set("spellcheck", "false").set("enterkeyhint", "go")
	area.set("autocomplete", "off").set("autocorrect", "off").set("autocapitalize", "off")
	if e.node.Value != n.Value && area.Get("value").String() != n.Value { // or the caret would jump
		area.Set("value", n.Value)
	}
	if n.FocusRequest > p.focusRequest {
		p.focusRequest, p.wantsFocus = n.FocusRequest, e
	}
	return area
}

// units measures a text as JavaScript does.
func units(text string) int { return len(utf16.Encode([]rune(text))) }

func (p *page) giveRequestedFocus() {
	e := p.wantsFocus
	p.wantsFocus = nil
	if e == nil {
		return
	}
	before, _, _ := panel.Span{From: e.node.Caret, To: e.node.Caret}.Cut(e.node.Value)
	focus(e.control)
	e.control.Call("setSelectionRange", units(before), units(before))
	scrollTo(e.root.Value)
}

func (p *page) listenToFormulas() {
	for _, event := range []string{"input", "focusout"} {
		p.onControl(event, func(e *element, target, _ js.Value) {
			if e.node.Kind != panel.Formula || !target.Equal(e.control) || p.busy { // busy, the box is being taken away
				return
			}
			text := target.Get("value").String()
			place := func(end string) int {
				coded := utf16.Encode([]rune(text))
				return len(utf16.Decode(coded[:min(len(coded), target.Get(end).Int())]))
			}
			p.act(func() { e.node.Edit(text, panel.Span{From: place("selectionStart"), To: place("selectionEnd")}) })
		})
	}
}

func (p *page) formulaKey(e *element, key string) (used bool) {
	switch {
	case key == "Enter":
		p.send(e, e.control.Get("value").String())
	case key == "Escape" && e.node.Revert != nil:
		p.act(e.node.Revert)
	default:
		return false
	}
	return true
}
