package widgets

import (
	"strconv"
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	helpWidth   = 24.0
	switchWidth = 36.0
)

func helpRoom(n *panel.Node) float64 {
	if n.Help == "" || n.Bare {
		return 0
	}
	return helpWidth
}

// labelWidth is what a control's label takes on one line, with its "?" and the gap after them.
func (v *View) labelWidth(n *panel.Node) float64 {
	if n.Bare || n.Label == "" {
		return 0
	}
	return v.textWidth(n.Label, v.font(panel.Plain)) + helpRoom(n) + innerGap
}

// label writes a control's label in the middle of at least a height, with its "?" after the last word.
func (v *View) label(n *panel.Node, s slot, height float64) float64 {
	font := v.font(panel.Plain)
	font.Bold = n.Kind == panel.Formula
	lines := v.canvas.Wrap(n.Label, s.w-helpRoom(n), font)
	text := float64(len(lines)) * lineHeight(font)
	height = max(height, text)
	r := v.decorate(s.below((height-text)/2).rect(text), func(r paint.Rect) { v.lines(lines, r, paint.Left, font) }).rect
	if n.Help != "" {
		x := r.X + v.textWidth(lines[len(lines)-1], font) + helpWidth/2 + 2
		v.helpButton(n, paint.Point{X: x, Y: r.Bottom() - lineHeight(font)/2})
	}
	return height
}

func (v *View) helpButton(n *panel.Node, centre paint.Point) {
	id := n.ID + "/help"
	p := v.pressable(&panel.Node{}, id, around(centre, helpWidth, helpWidth), func() {
		v.helped[n.ID], v.opened, v.stale = !v.helped[n.ID], n.ID, true
	})
	p.marksFocus = true
	p.draw = func(r paint.Rect) {
		disc, font := r.Inset(4), paint.Font{Size: 11, Bold: true, Colour: v.theme.Muted}
		fill, edge := v.touched(id, paint.Colour{}), v.edge()
		if v.helped[n.ID] {
			fill, edge, font.Colour = v.theme.Accent, v.theme.Accent, v.theme.OnAccent
		}
		v.box(disc, disc.W/2, fill, edge)
		v.canvas.Text("?", disc.Centre(), paint.Middle, font)
		if v.focus.shown && v.focus.id == id {
			v.ring(disc, disc.W/2)
		}
	}
}

// labelled puts a control beside its label if it is short or in a row, and otherwise under it.
func (v *View) labelled(n *panel.Node, s slot, width float64, control func(*panel.Node, paint.Rect) *part) float64 {
	label := v.labelWidth(n)
	switch short := n.Numeric || n.Kind == panel.Slider; {
	case label == 0:
		p := control(n, s.rect(controlHeight))
		p.tip = strings.TrimSpace(n.Label + "\n" + p.tip)
		return controlHeight
	case s.inRow && label+width <= s.w+0.5:
		v.label(n, s.indented(0, s.w-label+innerGap), controlHeight)
		control(n, trimmed(s.rect(controlHeight), label, 0))
		return controlHeight
	case short && s.w >= width+90:
		height := v.label(n, s.indented(0, width+innerGap), controlHeight)
		control(n, trimmed(s.below((height-controlHeight)/2).rect(controlHeight), s.w-width, 0))
		return height
	}
	height := v.label(n, s, 0) + 4
	control(n, s.below(height).rect(controlHeight))
	return height + controlHeight
}

// annotated writes help, note and error under a control of some height, and returns the whole height.
func (v *View) annotated(n *panel.Node, s slot, height float64) float64 {
	quiet := v.font(panel.Muted)
	if v.helped[n.ID] && helpRoom(n) > 0 {
		font := quiet
		font.Colour = v.theme.Text
		back := v.decorate(s.below(height+4).rect(0), func(r paint.Rect) {
			v.canvas.Rounded(r, radius, v.theme.Accent.Faded(0.1))
		})
		back.rect.H = v.paragraph(n.Help, font, s.indented(innerGap, innerGap).below(height+10)) + 12
		back.opens = n.ID
		height += 4 + back.rect.H
	}
	if n.Note != "" {
		height += 3 + v.paragraph(n.Note, quiet, s.below(height+3))
	}
	quiet.Colour = v.theme.Danger
	if n.Error != "" {
		height += 3 + v.paragraph(n.Error, quiet, s.below(height+3))
	}
	return height
}

func (v *View) toggle(n *panel.Node, s slot) float64 {
	const height, thickness = 28.0, 20.0
	r := s.rect(height)
	r.W = min(s.w, switchWidth+v.labelWidth(n))
	p := v.pressable(n, n.ID, r, func() { v.send(n, strconv.FormatBool(!n.On)) })
	p.marksFocus = true
	p.draw = func(r paint.Rect) {
		track := around(paint.Point{X: r.X + switchWidth/2, Y: r.Centre().Y}, switchWidth, thickness)
		fill, x := v.theme.Line.Toward(v.theme.Muted, 0.55), track.X+thickness/2
		if n.On {
			fill, x = v.theme.Accent, track.Right()-thickness/2
		}
		v.canvas.Rounded(track, thickness/2, v.touched(n.ID, fill))
		v.canvas.Rounded(around(paint.Point{X: x, Y: track.Centre().Y}, 14, 14), 7, v.theme.Surface)
		if v.focus.shown && v.focus.id == n.ID {
			v.ring(track, thickness/2)
		}
	}
	p.rect.H = v.label(n, s.indented(switchWidth+innerGap, 0), height)
	return p.rect.H
}
