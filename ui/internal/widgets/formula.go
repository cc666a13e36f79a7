package widgets

import (
	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// formula is a field that grows with its text. The app holds that text, so the editor is never left changed.
func (v *View) formula(n *panel.Node, s slot) float64 {
	top, f := v.label(n, s, 0)+4, v.foldText(n.Value, s.w-2*fieldMargin)
	p := v.textBox(n, s.below(top).rect(float64(len(f.starts)-1)*textLine+controlHeight), func() folded { return f })
	p.key = func(key Key) bool {
		used := v.formulaKey(n, f, key)
		if line, _ := v.placeOf(f, v.editor.caret); used {
			v.reveal(p.pane, paint.Rect{Y: v.textArea(n, p.rect).Y + float64(line)*textLine, H: textLine}, textLine)
		}
		return used
	}
	return top + p.rect.H
}

func (v *View) tellEdit(n *panel.Node) {
	from, to := v.editor.selection()
	v.editor.changed, v.stale = false, true
	n.Edit(string(v.editor.text), panel.Span{From: from, To: to})
}

func (v *View) formulaKey(n *panel.Node, f folded, key Key) bool {
	switch by := map[string]int{"ArrowUp": -1, "ArrowDown": 1}[key.Name]; {
	case key.Name == "Enter":
		v.send(n, n.Value)
		return true
	case n.Revert != nil && (key.Name == "Escape" || key.shortcut() == "z"):
		n.Revert()
		return true
	case by != 0:
		line, x := v.placeOf(f, v.editor.caret)
		v.editor.moveTo(v.gapAt(f, line+by, x), key.Shift)
	case !v.fieldKey(n, key):
		return false
	}
	v.tellEdit(n)
	return true
}

// giveRequestedFocus gives the focus to a formula that has just asked for it.
func (v *View) giveRequestedFocus() {
	for _, p := range v.parts[v.floor:] {
		if n := p.field; n != nil && n.FocusRequest > v.focusRequest {
			v.focusRequest = n.FocusRequest
			v.setFocus(p.id)
			v.editor.follow(n.Value)
			v.editor.moveTo(min(n.Caret, len(v.editor.text)), false)
			v.reveal(p.pane, p.rect, controlHeight+padding)
		}
	}
}
