package widgets

import (
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const fieldMargin = 9.0

func (v *View) unitWidth(n *panel.Node) float64 {
	if n.Unit == "" {
		return 0
	}
	return v.textWidth(n.Unit, v.font(panel.Muted)) + 5
}

func (v *View) fieldWidth(n *panel.Node) float64 {
	if !n.Numeric && n.Kind != panel.Slider {
		return 160
	}
	// Wide enough for a long value, yet steady while an ordinary one changes.
	return max(88, min(160, max(44, v.textWidth(n.Value, v.font(panel.Plain)))+v.unitWidth(n)+2*fieldMargin+2))
}

func (v *View) field(n *panel.Node, r paint.Rect) *part {
	p := v.add(&part{id: n.ID, rect: r, field: n, marksFocus: true})
	inner := func() paint.Rect { return trimmed(p.rect, fieldMargin, fieldMargin+v.unitWidth(n)) }
	p.draw = func(r paint.Rect) { v.paintField(n, r, inner()) }
	if n.Disabled {
		return p
	}
	if v.focus.id == n.ID {
		v.editor.follow(n.Value)
	}
	p.stop, p.cursor = true, Beam
	p.key = func(key Key) bool { return v.fieldKey(n, key) }
	p.hold = func(at paint.Point, press *press) {
		e := &v.editor
		if press.clicks > 1 {
			e.selectAll()
		} else {
			e.moveTo(v.caretAt(e.text, at.X-inner().X+e.scroll), press.moved)
		}
		v.dirty = true
	}
	return p
}

// caretAt returns the gap between letters nearest to a distance from the text's start.
func (v *View) caretAt(text []rune, x float64) int {
	font := v.font(panel.Plain)
	for i, r := range text {
		width := v.canvas.Width(string(r), font)
		if x < width/2 {
			return i
		}
		x -= width
	}
	return len(text)
}

// paintBox draws a field without its text, and reports whether it has the focus.
func (v *View) paintBox(n *panel.Node, r paint.Rect) bool {
	fill, edge, focused := v.theme.Surface, v.edge(), v.focus.id == n.ID && !n.Disabled
	if n.Do == nil {
		fill = v.theme.Background
	}
	if n.Error != "" {
		edge = v.theme.Danger
	} else if focused {
		edge = v.theme.Accent
	}
	v.box(r, radius, dimmed(n, fill), dimmed(n, edge))
	if focused {
		v.canvas.Outline(r, radius, 2, edge)
	}
	return focused
}

func (v *View) paintField(n *panel.Node, r, inner paint.Rect) {
	c, font, focused := v.canvas, v.font(panel.Plain), v.paintBox(n, r)
	v.line(n.Unit, trimmed(r, 0, fieldMargin), paint.Right, v.font(panel.Muted))
	if !focused {
		font.Colour = dimmed(n, font.Colour)
		v.line(n.Value, inner, paint.Left, font)
		return
	}
	e := &v.editor
	upTo := func(i int) float64 { return c.Width(string(e.text[:i]), font) }
	caret := upTo(e.caret)
	e.scroll = clamp(clamp(e.scroll, caret-inner.W, caret), 0, upTo(len(e.text))-inner.W)
	c.Within(trimmed(inner, -1, -2), func() {
		x, y := inner.X-e.scroll, r.Centre().Y
		from, to := e.selection()
		c.Fill(paint.Rect{X: x + upTo(from), Y: y - 9, W: upTo(to) - upTo(from), H: 18}, v.theme.Accent.Faded(0.3))
		c.Text(string(e.text), paint.Point{X: x, Y: y}, paint.Left, font)
		if from == to { // it does not blink, so that a paused app need not redraw
			c.Fill(paint.Rect{X: x + caret, Y: y - 9, W: 1, H: 18}, font.Colour)
		}
	})
}

// commit hands over what was typed. From then on the field shows the app's value again.
func (v *View) commit(n *panel.Node) {
	v.editor.changed = false
	v.send(n, string(v.editor.text))
}

func (v *View) fieldKey(n *panel.Node, key Key) bool {
	e, writable := &v.editor, n.Do != nil
	v.dirty = true
	switch shortcut := key.shortcut(); {
	case key.Name == "Enter" && writable:
		v.commit(n)
		if v.dialog.Dialog != nil && !key.Repeat {
			v.dialog.Accept()
		}
	case key.Name == "Escape" && e.changed, shortcut == "z" && e.changed:
		*e = editor{}
		e.follow(n.Value)
		e.selectAll()
	case key.Name == "Escape" && n.Revert != nil:
		n.Revert()
		e.selectAll()
	case shortcut == "a":
		e.selectAll()
	case shortcut == "c" || shortcut == "x":
		if from, to := e.selection(); from < to {
			v.clipboard.Write(string(e.text[from:to]))
			if shortcut == "x" && writable {
				e.insert("")
			}
		}
	case e.move(key):
	case !writable:
		return false
	case shortcut == "v":
		if text := strings.TrimSpace(v.clipboard.Read()); text != "" {
			e.insert(text)
		}
	case key.Name == "Backspace" || key.Name == "Delete":
		e.erase(key.Name == "Delete", key.Control)
	case key.printable():
		e.insert(key.Name)
	case n.Kind == panel.Slider && !e.changed && (key.Name == "ArrowUp" || key.Name == "ArrowDown"):
		return v.knobKey(n, key)
	default:
		return false
	}
	return true
}
