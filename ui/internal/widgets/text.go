package widgets

import (
	"math"
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func (v *View) textWidth(text string, font paint.Font) (width float64) {
	for line := range strings.SplitSeq(text, "\n") {
		width = max(width, v.canvas.Width(line, font))
	}
	return math.Ceil(width)
}

func (v *View) text(n *panel.Node, s slot) float64 {
	if n.Style == panel.Notice {
		v.flash = n.Label
		return 0
	}
	font := v.font(n.Style)
	height := lineHeight(font)
	if n.Label == "" || n.Style != panel.Title && n.Style != panel.BigNumber {
		return max(v.paragraph(n.Label, font, s), n.Min*height)
	}
	// A number is no use cut short, so it shrinks instead.
	for n.Style == panel.BigNumber && font.Size > 16 && v.canvas.Width(n.Label, font) > s.w {
		font.Size -= 4
	}
	v.decorate(s.rect(height), func(r paint.Rect) { v.line(n.Label, r, paint.Left, font) })
	return height
}

// paragraph wraps text to the slot.
func (v *View) paragraph(text string, font paint.Font, s slot) float64 {
	if text == "" {
		return 0
	}
	lines := v.canvas.Wrap(text, s.w, font)
	height := float64(len(lines)) * lineHeight(font)
	v.decorate(s.rect(height), func(r paint.Rect) { v.lines(lines, r, paint.Left, font) })
	return height
}

// lines writes from the top of r, and skips what is scrolled out of view.
func (v *View) lines(lines []string, r paint.Rect, align paint.Align, font paint.Font) {
	step, visible := lineHeight(font), v.canvas.Visible()
	for i, line := range lines {
		if y := r.Y + (float64(i)+0.5)*step; y > visible.Y-step && y < visible.Bottom()+step {
			v.canvas.Text(line, paint.Point{X: r.X + float64(align)*r.W, Y: y}, align, font)
		}
	}
}

func (v *View) progress(n *panel.Node, s slot) float64 {
	const thickness = 6
	top := v.paragraph(n.Label, v.font(panel.Muted), s) + 4
	v.decorate(s.below(top).rect(thickness), func(r paint.Rect) {
		v.canvas.Rounded(r, thickness/2, v.theme.Line)
		r.W *= clamp(n.Filled, 0, 1)
		v.canvas.Rounded(r, thickness/2, v.theme.Accent)
	})
	return top + thickness
}
