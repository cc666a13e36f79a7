//go:build js

package dom

import (
	"slices"
	"strconv"
	"syscall/js"

	"edem/internal/number"
	"edem/ui/internal/panel"
)

// showField writes any control that has a label, help, a note and an error.
func showField(p *page, e *element, n *panel.Node) {
	old, id, line := &e.node, "ui-"+n.ID, e.root.add("div", "ui-line")
	label, help, note, fault := id+"-label", id+"-help", id+"-note", id+"-fault"
	line.add("label", "").set("for", id).set("id", label).write(n.Label)
	if n.Help != "" {
		line.add("button", "ui-ask").set("aria-label", "Help").set("aria-describedby", label).state("aria-expanded", e.open)
	}
	var control *tag
	switch n.Kind {
	case panel.Toggle:
		control = line.add("input", "").set("type", "checkbox")
		if old.On != n.On || p.commanded {
			control.Set("checked", n.On)
		}
	case panel.Choice:
		control = p.showChoice(line, old, n)
	case panel.Formula:
		control = p.showFormula(e, n)
	default:
		control = p.showBox(line, e, n)
	}
	e.control = control.Value
	control.set("id", id).set("aria-describedby", fault+" "+note+" "+help)
	control.set("title", when(n.Bare, n.Label)).set("aria-invalid", when(n.Error != "", "true"))
	if n.Kind == panel.Slider {
		control.set("inputmode", when(n.Min >= 0, "decimal")) // some phones' number pads have no minus
		e.showKnob(n, p.commanded).set("aria-labelledby", label)
	}
	e.root.add("p", "ui-help").set("id", help).set("hidden", when(!e.open, "hidden")).write(n.Help)
	e.root.add("p", "ui-note").set("id", note).write(n.Note)
	e.root.add("p", "ui-fault").set("id", fault).set("role", "alert").write(n.Error)
}

func (p *page) showChoice(line *tag, old, n *panel.Node) *tag {
	list, relisted := line.add("select", ""), !slices.Equal(old.Options, n.Options)
	if relisted { // and only then, as the lists are many and long
		list.Call("replaceChildren")
		parent, group := list.Value, ""
		for _, option := range n.Options {
			if option.Group != group {
				parent, group = list.Call("appendChild", create("optgroup")), option.Group
				parent.Set("label", group)
			}
			parent.Call("append", window.Get("Option").New(option.Label, option.Value))
		}
	}
	if relisted || old.Value != n.Value || p.commanded {
		list.Set("value", n.Value)
	}
	return list
}

func (p *page) showBox(line *tag, e *element, n *panel.Node) *tag {
	box := line.add("span", "ui-box")
	box.mark("is-numeric", n.Numeric || n.Kind == panel.Slider)
	input := box.add("input", "").set("autocomplete", "off").set("spellcheck", "false").set("readonly", when(n.Do == nil, "readonly"))
	box.add("span", "").write(n.Unit)
	e.control = input.Value
	// Never under the user's hands: the bare field is the tick, which would run on while they aim at it.
	if e.text != n.Value && p.typing != e && (p.commanded || !n.Bare || !e.focused()) {
		e.fill(n.Value)
	}
	return input
}

func (e *element) focused() bool { return document.Get("activeElement").Equal(e.control) }

// fill puts a text in a field. One that was selected whole stays so, ready to be typed over.
func (e *element) fill(text string) {
	input := e.control
	selected := input.Get("selectionEnd").Int() - input.Get("selectionStart").Int()
	whole := e.focused() && selected == units(input.Get("value").String())
	e.text = text
	input.Set("value", text)
	if whole {
		input.Call("select")
	}
}

// showKnob writes a range without steps, as the browser would round a link's value to them.
// Dragging and the keys are put on the steps by Snap and Nudge.
func (e *element) showKnob(n *panel.Node, putBack bool) *tag {
	old, knob := &e.node, e.root.add("input", "").set("type", "range").set("step", "any")
	e.knob = knob.Value
	if old.InUse() != n.InUse() || old.Max != n.Max || old.Min != n.Min || putBack {
		placeKnob(e.knob, n)
	}
	return knob
}

func placeKnob(knob js.Value, n *panel.Node) {
	value, _ := strconv.ParseFloat(n.InUse(), 64)
	low, high := min(n.Min, value), max(n.Max, value)
	knob.Set("min", low)
	knob.Set("max", high)
	knob.Set("value", value)
	attribute(knob, "aria-valuetext", n.InUse()+n.Unit)
	knob.Get("style").Call("setProperty", "--at", number.Exact((value-low)/max(high-low, 1e-300)))
}

func showTimeline(_ *page, e *element, n *panel.Node) {
	marks := e.root.add("div", "")
	for _, at := range n.Marks {
		marks.add("i", "").styled("left", number.Exact(100*at)+"%")
	}
	e.showKnob(n, false).set("aria-label", n.Label).styled("--filled", number.Exact(n.Filled))
	e.control = e.knob
}
