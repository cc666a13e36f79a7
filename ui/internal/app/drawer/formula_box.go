package drawer

import (
	"cmp"
	"errors"
	"strings"
	"unicode/utf8"

	"edem/core"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// formulaBoxes describes the boxes in which formulas are typed, and knows where the caret is in each.
type formulaBoxes struct {
	*base.Services
	settings *Settings
	selected map[string]panel.Span

	wantsFocus   string // the box that was last given the focus
	focusRequest int
}

// formulaBox is one place where a formula is written.
type formulaBox struct {
	id, label, note string
	inForce         string
	upcoming        string // what a shock will make of it
	apply           func(text string) error
	// withKnob, if set, is apply after making a knob.
	withKnob func(text, knob string) error
	tools    []node // beside Apply
}

func (b *formulaBoxes) text(box *formulaBox) string {
	if e, typed := b.Typed[box.id]; typed {
		return e.Text
	}
	return box.inForce
}

// describe returns the box, any ways to mend a mistake in it, and its buttons.
func (b *formulaBoxes) describe(box formulaBox) []node {
	id, text := box.id, b.text(&box)
	n := node{Kind: panel.Formula, ID: id, Label: box.label, Value: text}
	n.Do = func(text string) { b.submit(id, text, box.apply) }
	n.Edit = func(text string, selected panel.Span) { b.write(&box, text, selected) }
	if b.wantsFocus == id {
		n.FocusRequest, n.Caret = b.focusRequest, b.selected[id].To
	}
	e, typed := b.Typed[id]
	if typed {
		n.Accepted, n.Revert = box.inForce, func() { delete(b.Typed, id) }
	}
	unapplied := ""
	if text != box.inForce && e.Fault == nil {
		unapplied = "Not applied yet: the run has " + cmp.Or(base.Clipped(box.inForce), "none") + "."
	}
	n.Note = base.Sentences(box.note, unapplied, box.upcoming)
	apply := panel.NewPrimary(id+"-apply", "Apply", func() { n.Do(text) })
	apply.Disabled = text == box.inForce
	if apply.Disabled {
		apply.Style = panel.Plain
	}
	buttons := panel.NewRow(append([]node{apply}, box.tools...)...)
	switch fault, _ := errors.AsType[*core.InputError](e.Fault); {
	case fault == nil:
	case fault.Mistake == nil || base.ParamID(fault.Key) != id && strings.HasPrefix(id, base.ParamID("")):
		n.Error = study.Sentence(fault.Error())
	default:
		m := fault.Mistake
		n.Error, n.Mistake = study.Sentence(m.Error()), panel.Span{From: m.From, To: max(m.To, m.From+1)}
		if mends := b.mends(&box, m); mends != nil {
			return []node{n, panel.NewRow(mends...), buttons}
		}
	}
	return []node{n, buttons}
}

func (b *formulaBoxes) mends(box *formulaBox, m *core.Mistake) (mends []node) {
	text := b.text(box)
	mend := func(id, label, text string, apply func(string) error) {
		mends = append(mends, panel.NewButton(box.id+id, label, func() {
			b.submit(box.id, text, apply)
			b.requestFocus(box.id, utf8.RuneCountInString(text))
		}))
	}
	if before, _, after := (panel.Span{From: m.From, To: m.To}).Cut(text); m.Meant != "" {
		mend("-meant", "Use “"+m.Meant+"”", before+m.Meant+after, box.apply)
	}
	if m.Unknown != "" && box.withKnob != nil {
		mend("-knob", "Make “"+m.Unknown+"” a knob", text, func(text string) error { return box.withKnob(text, m.Unknown) })
	}
	return mends
}

func (b *formulaBoxes) submit(id, text string, apply func(string) error) {
	if b.settings.heldByValue() {
		b.Typed[id] = base.Entry{Text: text}
		return
	}
	b.JudgeFormula(id, text, apply(text))
}

func (b *formulaBoxes) write(box *formulaBox, text string, selected panel.Span) {
	b.selected[box.id] = selected
	switch {
	case text == b.text(box):
	case text == box.inForce && text != "": // a new formula's box stays while it is empty
		delete(b.Typed, box.id)
	default:
		b.Typed[box.id] = base.Entry{Text: text}
	}
}

// insert types a name where the caret was, or else at the end.
func (b *formulaBoxes) insert(box *formulaBox, name string) {
	before, after := b.text(box), ""
	if selected, known := b.selected[box.id]; known {
		before, _, after = selected.Cut(before)
	}
	if last, _ := utf8.DecodeLastRuneInString(before); before != "" && last != ' ' && last != '(' {
		before += " "
	}
	if first, _ := utf8.DecodeRuneInString(after); base.InName(first) {
		after = " " + after
	}
	b.write(box, before+name+after, panel.Span{})
	b.requestFocus(box.id, utf8.RuneCountInString(before+name))
}

// requestFocus gives a box the focus.
func (b *formulaBoxes) requestFocus(id string, caret int) {
	b.wantsFocus, b.selected[id] = id, panel.Span{From: caret, To: caret}
	b.focusRequest++
}
