package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// Sizes, in layout units.
const (
	padding       = 12.0
	gap           = 10.0
	innerGap      = 8.0
	wideGap       = 24.0
	controlHeight = 32.0
	radius        = 8.0
	cardRadius    = 12.0
	iconSize      = 16.0
	ringReach     = 5.0 // how far a ring of focus or a spotlight lies outside its part
)

var (
	chevronDown  = paint.Stroke(0.28, -0.6, -0.28, 0, 0.32, 0.6, -0.28).Sprite()
	chevronRight = paint.Stroke(0.28, -0.28, -0.6, 0.32, 0, -0.28, 0.6).Sprite()
	tickMark     = tickShape.Sprite()
	tickShape    = paint.Stroke(0.28, -0.7, 0.05, -0.22, 0.55, 0.7, -0.55)
)

func (v *View) font(style panel.Style) paint.Font {
	font := paint.Font{Size: 14, Colour: v.theme.Text}
	switch style {
	case panel.Title:
		font.Size, font.Bold = 21, true
	case panel.Heading:
		font.Size, font.Bold = 15, true
	case panel.BigNumber:
		font.Size, font.Bold, font.Colour = 38, true, v.theme.Series[plot.Orange]
	case panel.Lead:
		font.Size = 19
	case panel.Muted:
		font.Size, font.Colour = 12.5, v.theme.Muted
	case panel.Alert:
		font.Colour = v.theme.Danger
	}
	return font
}

func lineHeight(font paint.Font) float64 { return math.Round(font.Size*1.1 + 4.5) }

// edge is the frame of a control, which must stand out more than that of a card.
func (v *View) edge() paint.Colour { return v.theme.Line.Toward(v.theme.Muted, 0.3) }

// box draws a filled, framed rectangle.
func (v *View) box(r paint.Rect, radius float64, fill, edge paint.Colour) {
	v.canvas.Rounded(r, radius, fill)
	v.canvas.Outline(r, radius, 1, edge)
}

// paintVeil darkens what lies under a dialog.
func (v *View) paintVeil(r paint.Rect) { v.canvas.Fill(r, paint.Colour{A: 0.45}) }

// floating draws a panel that lies above the rest.
func (v *View) floating(r paint.Rect, radius float64) {
	for spread := 1.0; spread <= 9; spread += 2 {
		shadow := r.Inset(-spread)
		shadow.Y += 3
		v.canvas.Rounded(shadow, radius+spread, paint.Colour{A: 0.03})
	}
	v.box(r, radius, v.theme.Surface, v.edge())
}

func (v *View) ring(r paint.Rect, radius float64) {
	v.canvas.Outline(r.Inset(-3), radius+3, 2, v.theme.Accent)
}

// touched returns a control's fill as it looks under the pointer.
func (v *View) touched(id string, fill paint.Colour) paint.Colour {
	switch {
	case v.held(id):
		return fill.Toward(v.theme.Text, 0.16)
	case id == v.hovered:
		return fill.Toward(v.theme.Text, 0.07)
	}
	return fill
}

// line writes text in the middle of r's height, cut to its width.
func (v *View) line(text string, r paint.Rect, align paint.Align, font paint.Font) {
	at := paint.Point{X: r.X + float64(align)*r.W, Y: r.Centre().Y}
	v.canvas.Text(v.canvas.Shorten(text, r.W, font), at, align, font)
}

// trimmed returns r less a margin on its left and one on its right.
func trimmed(r paint.Rect, left, right float64) paint.Rect {
	r.X, r.W = r.X+left, max(0, r.W-left-right)
	return r
}

// around returns a rectangle with a given centre.
func around(centre paint.Point, width, height float64) paint.Rect {
	return paint.Rect{X: centre.X - width/2, Y: centre.Y - height/2, W: width, H: height}
}

// clamp prefers low where the limits cross, and for NaN.
func clamp(value, low, high float64) float64 {
	if math.IsNaN(value) {
		return low
	}
	return max(low, min(high, value))
}
