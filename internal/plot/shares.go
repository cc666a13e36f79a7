package plot

import (
	"math"

	"edem/internal/number"
	"edem/internal/paint"
)

// Share is one bar: a value from 0 to 1 and its interval, all NaN while it is not known.
type Share struct {
	Label, Detail    string
	Value, Low, High float64
	Colour           int // in Theme.Series
}

func wholePercent(share float64) string {
	if share > 0 && share < 0.005 {
		return "<1%"
	}
	return number.Short(math.Round(100*share)) + "%"
}

// Text writes the value and its interval.
func (s Share) Text() string {
	switch {
	case math.IsNaN(s.Value):
		return "–"
	case wholePercent(s.Low) == wholePercent(s.High):
		return wholePercent(s.Value)
	}
	return wholePercent(s.Value) + " (" + wholePercent(s.Low) + " to " + wholePercent(s.High) + ")"
}

// Shares are bars on a scale from 0 to 100%, each under its label so that they fit a phone.
type Shares []Share

const shareHeight = 38 // at the least

// Height returns the least room that they take.
func (shares Shares) Height() float64 { return float64(len(shares)) * shareHeight }

// Draw fills r from the top.
func (shares Shares) Draw(c *paint.Canvas, r paint.Rect, t *Theme) {
	pitch, font := min(r.H/float64(len(shares)), 2*shareHeight), paint.Font{Size: 13, Colour: t.Text}
	width := r.W - c.Width("100% (100% to 100%)", font) // of a bar, which leaves room for its numbers
	for i, s := range shares {
		at := paint.Point{X: r.X, Y: r.Y + float64(i)*pitch + 9}
		at.X += c.Text(c.Shorten(s.Label, r.W-c.Width(s.Detail, t.Small())-8, font), at, paint.Left, font) + 8
		c.Text(s.Detail, at, paint.Left, t.Small())
		track := paint.Rect{X: r.X, Y: at.Y + 10, W: width, H: math.Round(pitch / 3)}
		c.Text(s.Text(), paint.Point{X: r.Right(), Y: track.Centre().Y}, paint.Right, font)
		c.Fill(track, t.Background)
		if math.IsNaN(s.Value) {
			continue
		}
		c.Fill(paint.Rect{X: r.X, Y: track.Y, W: s.Value * width, H: track.H}, t.Series[s.Colour].Toward(t.Surface, 0.35))
		low, high, middle := r.X+s.Low*(width-2), r.X+s.High*(width-2), track.Centre().Y
		c.Fill(paint.Rect{X: low, Y: middle - 1, W: high - low, H: 2}, t.Text)
		for _, x := range []float64{low, high} {
			c.Fill(paint.Rect{X: x, Y: middle - 4, W: 2, H: 8}, t.Text)
		}
	}
}
