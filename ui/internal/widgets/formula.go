package widgets

import (
	"slices"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const formulaLine = 20.0

// folded is a text in lines. Unlike a paragraph it keeps every space, so that each has a place for the caret.
type folded struct {
	text   []rune
	starts []int
}

func (v *View) foldText(text string, width float64) folded {
	f, font := folded{[]rune(text), []int{0}}, v.font(panel.Plain)
	line, word, wordAt := 0.0, 0.0, 0
	for i, r := range f.text {
		letter := v.canvas.Width(string(r), font)
		if line+letter > width && r != ' ' && line > 0 {
			if wordAt == f.starts[len(f.starts)-1] { // it fills a line
				word, wordAt = 0, i
			}
			f.starts, line = append(f.starts, wordAt), word
		}
		line, word = line+letter, word+letter
		if r == ' ' {
			word, wordAt = 0, i+1
		}
	}
	return f
}

func (f folded) line(i int) (from, to int) {
	if i+1 < len(f.starts) {
		return f.starts[i], f.starts[i+1]
	}
	return f.starts[i], len(f.text)
}

// placeOf returns the line of a gap between letters, and its distance from the left.
func (v *View) placeOf(f folded, gap int) (line int, x float64) {
	gap = min(gap, len(f.text))
	line, _ = slices.BinarySearch(f.starts, gap+1)
	return line - 1, v.canvas.Width(string(f.text[f.starts[line-1]:gap]), v.font(panel.Plain))
}

// gapAt is the reverse of placeOf.
func (v *View) gapAt(f folded, line int, x float64) int {
	from, to := f.line(max(0, min(line, len(f.starts)-1)))
	if to < len(f.text) { // that gap is on the next line
		to--
	}
	return from + v.caretAt(f.text[from:to], x)
}

// formula is a field that grows with its text. The app holds that text, so the editor is never left changed.
func (v *View) formula(n *panel.Node, s slot) float64 {
	const margin = (controlHeight - formulaLine) / 2
	top, e := v.label(n, s, 0)+4, &v.editor
	f := v.foldText(n.Value, s.w-2*fieldMargin)
	p := v.add(&part{
		id: n.ID, rect: s.below(top).rect(float64(len(f.starts))*formulaLine + 2*margin),
		field: n, marksFocus: true, stop: true, cursor: Beam,
	})
	if v.focus.id == n.ID {
		e.follow(n.Value)
	}
	corner := func() paint.Point { return paint.Point{X: p.rect.X + fieldMargin, Y: p.rect.Y + margin} }
	p.draw = func(r paint.Rect) { v.paintFormula(n, f, r, corner()) }
	p.hold = func(at paint.Point, press *press) {
		if press.clicks > 1 {
			e.selectAll()
		} else {
			e.moveTo(v.gapAt(f, int((at.Y-corner().Y)/formulaLine), at.X-corner().X), press.moved)
		}
		v.tellEdit(n)
	}
	p.key = func(key Key) bool {
		used := v.formulaKey(n, f, key)
		if line, _ := v.placeOf(f, e.caret); used {
			v.reveal(p.pane, paint.Rect{Y: corner().Y + float64(line)*formulaLine, H: formulaLine}, formulaLine)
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

func (v *View) paintFormula(n *panel.Node, f folded, r paint.Rect, corner paint.Point) {
	c, font, focused := v.canvas, v.font(panel.Plain), v.paintBox(n, r)
	spaced := append(slices.Clip(f.text), ' ') // a mistake may lie past the end
	for i := range f.starts {
		from, to := f.line(i)
		y := corner.Y + float64(i)*formulaLine
		if y+formulaLine < c.Visible().Y || y > c.Visible().Bottom() {
			continue
		}
		if to == len(f.text) {
			to++
		}
		stretch := func(first, last int) paint.Rect {
			first, last = min(max(first, from), to), min(max(last, from), to)
			x, end := c.Width(string(spaced[from:first]), font), c.Width(string(spaced[from:last]), font)
			return paint.Rect{X: corner.X + x, Y: y + 1, W: min(end, r.W-fieldMargin-2) - x, H: formulaLine - 2}
		}
		mark := stretch(n.Mistake.From, n.Mistake.To)
		c.Fill(mark, v.theme.Danger.Faded(0.2))
		c.Fill(paint.Rect{X: mark.X, Y: mark.Bottom() - 1, W: mark.W, H: 2}, v.theme.Danger)
		if focused {
			c.Fill(stretch(v.editor.selection()), v.theme.Accent.Faded(0.3))
		}
		c.Text(string(spaced[from:to]), paint.Point{X: corner.X, Y: y + formulaLine/2}, paint.Left, font)
	}
	if line, x := v.placeOf(f, v.editor.caret); focused && v.editor.caret == v.editor.anchor {
		at := paint.Point{X: min(corner.X+x, r.Right()-3), Y: corner.Y + float64(line)*formulaLine}
		c.Fill(paint.Rect{X: at.X, Y: at.Y + 1, W: 1, H: formulaLine - 2}, font.Colour)
	}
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
