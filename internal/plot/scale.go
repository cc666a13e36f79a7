package plot

import (
	"math"

	"edem/internal/number"
	"edem/internal/paint"
)

// Scale turns values into colours, and is its own legend.
type Scale struct {
	Title     string
	low, High float64
	ticks     []Tick
	// A value at neutral is at 0 on the ramp, and one a reach above it at 1.
	neutral, reach float64
	ramp           func(t *Theme, place float64) paint.Colour
}

// Colour returns a value's colour.
func (s *Scale) Colour(t *Theme, value float64) paint.Colour {
	return s.ramp(t, (value-s.neutral)/s.reach)
}

// ScaleHeight is the room that a scale's legend takes.
const ScaleHeight = 29

// Draw shows the title and the ramp across r, with a pointer at a value unless that is NaN.
func (s *Scale) Draw(c paint.Painter, r paint.Rect, t *Theme, value float64) {
	const steps, margin = 48, 24
	font := t.Small()
	title := c.Shorten(s.Title, r.W*0.55, font)
	label := c.Width(title, font) + 12
	width := min(240, r.W-label-margin)
	left := r.X + (r.W-label-width-margin)/2
	bar := paint.Rect{X: left + label, Y: r.Y + 4, W: width, H: 9}
	c.Text(title, paint.Point{X: left, Y: bar.Centre().Y}, paint.Left, font)
	for i := range steps {
		slice := paint.Rect{X: bar.X + bar.W*float64(i)/steps, Y: bar.Y, W: bar.W / steps, H: bar.H}
		slice.W = min(2*slice.W, bar.Right()-slice.X) // under the next, or viewers of a file show seams
		c.Fill(slice, s.Colour(t, s.low+(s.High-s.low)*(float64(i)+0.5)/steps))
	}
	at := func(v float64) float64 { return bar.X + bar.W*min(1, max(0, (v-s.low)/(s.High-s.low))) }
	font.Size = 11
	for _, mark := range s.ticks {
		c.Fill(paint.Rect{X: at(mark.At) - 0.5, Y: bar.Bottom(), W: 1, H: 3}, t.Muted)
		c.Text(mark.Label, paint.Point{X: at(mark.At), Y: bar.Bottom() + 10}, paint.Middle, font)
	}
	if !math.IsNaN(value) {
		c.Outline(paint.Rect{X: at(value) - 1.5, Y: bar.Y - 3, W: 3, H: bar.H + 6}, 1.5, 0, t.Text)
	}
}

// BriefRatio writes 10^level to three digits.
func BriefRatio(level float64) string {
	if math.Abs(level) < 6 {
		return number.Short(number.Round(math.Pow(10, level), 3)) + "×"
	}
	return number.Power(level) + "×"
}
