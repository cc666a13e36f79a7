package widgets

import (
	"slices"
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const fieldMargin, textLine = 9.0, 20.0

// folded is a text in lines. Unlike a paragraph it keeps every space, so that each has a place for the caret.
type folded struct {
	text   []rune
	starts []int
}

func (v *View) foldText(text string, width float64) folded {
	f, at := folded{text: []rune(text)}, 0
	for _, line := range v.canvas.Wrap(strings.ReplaceAll(text, "\n", " "), width, v.font(panel.Plain)) {
		f.starts, at = append(f.starts, at), at+len([]rune(line))
		for at < len(f.text) && (f.text[at] == ' ' || f.text[at] == '\n') {
			at++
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
	gap, last := f.line(max(0, min(line, len(f.starts)-1)))
	if last < len(f.text) { // that gap is on the next line
		last--
	}
	for ; gap < last; gap++ {
		width := v.canvas.Width(string(f.text[gap]), v.font(panel.Plain))
		if x < width/2 {
			break
		}
		x -= width
	}
	return gap
}

// textArea returns the part of a box that its lines fill.
func (v *View) textArea(n *panel.Node, box paint.Rect) paint.Rect {
	box.Y, box.H = box.Y+(controlHeight-textLine)/2, box.H-(controlHeight-textLine)
	return trimmed(box, fieldMargin, fieldMargin+v.unitWidth(n))
}

// textBox adds the box of a Field or a Formula, which draws some lines and selects in them with the mouse.
func (v *View) textBox(n *panel.Node, r paint.Rect, lines func() folded) *part {
	p, e := v.add(&part{id: n.ID, rect: r, field: n, marksFocus: true, stop: true, cursor: Beam}), &v.editor
	if v.focus.id == n.ID {
		e.follow(n.Value)
	}
	p.draw = func(r paint.Rect) {
		v.paintBox(n, r)
		if area := v.textArea(n, r); v.focus.id == n.ID { // only then, as a clip costs a draw call
			v.canvas.Within(trimmed(area.Inset(-1), 0, -1), func() { v.paintText(n, lines(), area) })
		} else {
			v.paintText(n, lines(), area)
		}
	}
	p.hold = func(at paint.Point, press *press) {
		if area := v.textArea(n, p.rect); press.clicks > 1 {
			e.selectAll()
		} else {
			e.moveTo(v.gapAt(lines(), int((at.Y-area.Y)/textLine), at.X-area.X+e.scroll), press.moved)
		}
		v.dirty = true
		if n.Kind == panel.Formula {
			v.tellEdit(n)
		}
	}
	return p
}

func (v *View) paintBox(n *panel.Node, r paint.Rect) {
	fill, edge, focused := v.theme.Surface, v.edge(), v.focus.id == n.ID
	if n.Do == nil {
		fill = v.theme.Background
	}
	if n.Error != "" {
		edge = v.theme.Danger
	} else if focused {
		edge = v.theme.Accent
	}
	v.box(r, radius, fill, edge)
	if focused {
		v.canvas.Outline(r, radius, 2, edge)
	}
	v.line(n.Unit, trimmed(r, 0, fieldMargin), paint.Right, v.font(panel.Muted))
}

func (v *View) paintText(n *panel.Node, f folded, area paint.Rect) {
	c, e, font, x := v.canvas, &v.editor, v.font(panel.Plain), area.X
	focused, caretLine, caret := v.focus.id == n.ID, -1, 0.0
	if focused {
		caretLine, caret = v.placeOf(f, e.caret)
	}
	if focused && n.Kind != panel.Formula { // its one line slides, to keep the caret in view
		e.scroll = clamp(clamp(e.scroll, caret-area.W, caret), 0, c.Width(string(f.text), font)-area.W)
		x -= e.scroll
	}
	spaced := append(slices.Clip(f.text), ' ') // a mistake may lie past the end
	for i := range f.starts {
		from, to := f.line(i)
		y := area.Y + float64(i)*textLine
		if y+textLine < c.Visible().Y || y > c.Visible().Bottom() {
			continue
		}
		if to == len(f.text) {
			to++
		}
		stretch := func(first, last int) paint.Rect {
			first, last = min(max(first, from), to), min(max(last, from), to)
			left := c.Width(string(spaced[from:first]), font)
			return paint.Rect{X: x + left, Y: y + 1, W: c.Width(string(spaced[from:last]), font) - left, H: textLine - 2}
		}
		mark := stretch(n.Mistake.From, n.Mistake.To)
		c.Fill(mark, v.theme.Danger.Faded(0.2))
		c.Fill(paint.Rect{X: mark.X, Y: mark.Bottom() - 1, W: mark.W, H: 2}, v.theme.Danger)
		if focused {
			c.Fill(stretch(e.selection()), v.theme.Accent.Faded(0.3))
		}
		c.Text(string(spaced[from:to]), paint.Point{X: x, Y: y + textLine/2}, paint.Left, font)
		if i == caretLine && e.caret == e.anchor { // it does not blink, so that a paused app need not redraw
			c.Fill(paint.Rect{X: min(x+caret, area.Right()), Y: y + 1, W: 1, H: textLine - 2}, font.Colour)
		}
	}
}
