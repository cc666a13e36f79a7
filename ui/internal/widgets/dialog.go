package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// Dialog is a panel over the screen that takes all input until it is closed.
type Dialog struct {
	Above []panel.Node
	// List, if set, is a Choice shown open between Above and Below. A new ID starts it from the top.
	List  *panel.Node
	Below []panel.Node

	Accept func() // on Enter in a field, and on Enter or a double click on the List's Value
	Cancel func() // on Escape
}

type dialog struct {
	*Dialog
	list   list
	opener string // has the focus back afterwards
}

const dialogName = "dialog"

// Show opens a dialog, replaces the open one, or with nil closes it. The focus goes to the
// node that asks for it.
func (v *View) Show(d *Dialog) {
	before := v.dialog.Dialog
	switch {
	case before == nil && d != nil:
		v.dialog.opener = v.focus.id
		v.Blur()
		v.focus.id = dialogName // which no part has, so that the focus settles
	case before != nil && d == nil:
		v.focus.id, v.editor = v.dialog.opener, editor{}
	}
	if d != nil && d.List != nil && (before == nil || before.List != nil && before.List.ID != d.List.ID) {
		v.dialog.list, v.offsets[dialogName] = list{}, 0
	}
	v.dialog.Dialog, v.stale = d, true
}

func (v *View) layOutDialog() {
	const margin = 18
	d := v.dialog.Dialog
	if d == nil {
		return
	}
	v.floor = len(v.parts)
	v.decorate(v.bounds, v.paintVeil)
	width := min(600, v.bounds.W-2*padding)
	s := slot{x: math.Round((v.bounds.W - width) / 2), w: width}
	frame := v.decorate(s.rect(0), func(r paint.Rect) { v.floating(r, cardRadius) })
	s = s.indented(margin, margin)
	height := v.measure(func() float64 { return spaced(v.column(d.Above, s)) + v.column(d.Below, s) }) + 2*margin
	rows := 0.0
	if d.List != nil {
		// The frame keeps its size, and a message takes its room from the list.
		rows = max(2*rowHeight, min(540, v.bounds.H-2*padding)-height-gap)
	}
	frame.rect.H = height + spaced(rows)
	frame.rect.Y = max(0, math.Round((v.bounds.H-frame.rect.H)/2))
	s.y = frame.rect.Y + margin
	s.y += spaced(v.column(d.Above, s))
	if d.List != nil {
		v.dialogList(d.List, s.rect(rows))
	} else {
		v.panes = append(v.panes, &pane{rect: v.bounds})
	}
	v.column(d.Below, s.below(spaced(rows)))
}

func (v *View) dialogList(n *panel.Node, r paint.Rect) {
	l, p := &v.dialog.list, &part{stop: true}
	v.decorate(r, func(r paint.Rect) {
		v.box(r, radius, v.theme.Surface, v.edge())
		if v.focus.shown && v.focused(p) {
			v.ring(r, radius)
		}
		if len(n.Options) == 0 {
			v.line(n.Note, r, paint.Middle, v.font(panel.Muted))
		}
	})
	acceptIfChosen := func(value string) {
		if d := v.dialog.Dialog; d != nil && d.List != nil && d.List.Value == value {
			d.Accept()
		}
	}
	p.key = func(key Key) bool {
		if key.Name != "Enter" || key.Repeat || len(n.Options) == 0 {
			return v.listKey(l, n, key)
		}
		value := n.Options[l.cursor].Value
		v.send(n, value)
		acceptIfChosen(value)
		return true
	}
	v.listed(dialogName, l, n, r, p, func(option, clicks int) {
		if clicks == 1 {
			v.send(n, n.Options[option].Value)
		} else { // the first click may have opened a folder, and the second must not pick from that
			acceptIfChosen(n.Options[option].Value)
		}
	})
}
