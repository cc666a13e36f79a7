//go:build js

package dom

import (
	"slices"
	"strconv"
	"syscall/js"

	"edem/internal/number"
	"edem/ui/internal/panel"
)

// field is what a labelled control has besides its input.
type field struct {
	knob, unit, mirror js.Value
	help, note, fault  js.Value

	text string // in the input, unless edited
}

func buildField(_ *page, e *element) {
	n, f, id := &e.node, &e.field, "ui-"+e.node.ID
	e.root = create("div", "ui-field")
	line := child(e.root, "div", "ui-line")
	e.label = child(line, "label", "")
	e.label.Set("htmlFor", id)
	e.label.Set("id", id+"-label")
	if n.Help != "" {
		ask := child(line, "button", "ui-ask")
		attribute(ask, "aria-label", "Help")
		attribute(ask, "aria-describedby", id+"-label")
		attribute(ask, "aria-expanded", "false")
	}
	switch n.Kind {
	case panel.Choice:
		e.control = child(line, "select", "")
	case panel.Toggle:
		e.control = child(line, "input", "")
		e.control.Set("type", "checkbox")
	case panel.Formula:
		buildFormula(e)
	default:
		class := "ui-box"
		if n.Numeric || n.Kind == panel.Slider {
			class += " is-numeric"
		}
		box := child(line, "span", class)
		e.control, f.unit = child(box, "input", ""), child(box, "span", "")
		e.control.Set("autocomplete", "off")
		e.control.Set("spellcheck", false)
		e.control.Set("readOnly", n.Do == nil)
	}
	if n.Kind == panel.Slider {
		f.knob = buildKnob(e.root)
		attribute(f.knob, "aria-labelledby", id+"-label")
		if n.Min >= 0 { // some phones' number pads have no minus
			attribute(e.control, "inputmode", "decimal")
		}
	}
	f.help, f.note, f.fault = child(e.root, "p", "ui-help"), child(e.root, "p", "ui-note"), child(e.root, "p", "ui-fault")
	f.help.Set("hidden", true)
	attribute(f.fault, "role", "alert")
	for suffix, part := range map[string]js.Value{"": e.control, "-help": f.help, "-note": f.note, "-fault": f.fault} {
		part.Set("id", id+suffix)
	}
	attribute(e.control, "aria-describedby", id+"-fault "+id+"-note "+id+"-help")
}

func updateField(p *page, e *element, old *panel.Node) {
	n, f := &e.node, &e.field
	write(e.label, old.Label, n.Label)
	write(f.help, old.Help, n.Help)
	write(f.note, old.Note, n.Note)
	write(f.fault, old.Error, n.Error)
	if n.Bare && old.Label != n.Label {
		e.control.Set("title", n.Label)
	}
	if old.Error != n.Error {
		attribute(e.control, "aria-invalid", strconv.FormatBool(n.Error != ""))
	}
	switch n.Kind {
	case panel.Toggle:
		if old.On != n.On || p.commanded {
			e.control.Set("checked", n.On)
		}
	case panel.Choice:
		relisted := !slices.Equal(old.Options, n.Options)
		if relisted {
			listOptions(e.control, n.Options)
		}
		if relisted || old.Value != n.Value || p.commanded {
			e.control.Set("value", n.Value)
		}
	case panel.Formula:
		updateFormula(p, e, old)
	default:
		write(f.unit, old.Unit, n.Unit)
		// Never under the user's hands: the bare field is the tick, which would run on while they aim at it.
		if f.text != n.Value && p.typing != e && (p.commanded || !n.Bare || !e.focused()) {
			e.showText()
		}
	}
	if n.Kind == panel.Slider && (old.InUse() != n.InUse() || old.Max != n.Max || old.Min != n.Min || p.commanded) {
		placeKnob(f.knob, n)
	}
}

func (e *element) focused() bool { return document.Get("activeElement").Equal(e.control) }

// showText keeps a text that is selected whole selected, ready to be typed over.
func (e *element) showText() {
	input := e.control
	selected := input.Get("selectionEnd").Int() - input.Get("selectionStart").Int()
	whole := e.focused() && selected == units(input.Get("value").String())
	e.field.text = e.node.Value
	input.Set("value", e.node.Value)
	if whole {
		input.Call("select")
	}
}

func listOptions(list js.Value, options []panel.Option) {
	list.Call("replaceChildren")
	parent, group := list, ""
	for _, option := range options {
		if option.Group != group {
			parent, group = child(list, "optgroup", ""), option.Group
			parent.Set("label", group)
		}
		item := child(parent, "option", "")
		item.Set("value", option.Value)
		item.Set("textContent", option.Label)
	}
}

// buildKnob makes a range without steps, as the browser would round a link's value to them.
// Dragging and the keys are put on the steps by Snap and Nudge.
func buildKnob(parent js.Value) js.Value {
	knob := child(parent, "input", "")
	knob.Set("type", "range")
	knob.Set("step", "any")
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

func buildTimeline(_ *page, e *element) {
	e.root = create("div", "ui-timeline")
	e.label = child(e.root, "div", "")
	e.control = buildKnob(e.root)
	e.field.knob = e.control
	attribute(e.control, "aria-label", e.node.Label)
}

func updateTimeline(_ *page, e *element, old *panel.Node) {
	n := &e.node
	if old.Value != n.Value || old.Max != n.Max {
		placeKnob(e.control, n)
	}
	if old.Filled != n.Filled {
		e.control.Get("style").Call("setProperty", "--filled", number.Exact(n.Filled))
	}
	if !slices.Equal(old.Marks, n.Marks) {
		e.label.Call("replaceChildren")
		for _, at := range n.Marks {
			child(e.label, "i", "").Get("style").Set("left", number.Exact(100*at)+"%")
		}
	}
}
