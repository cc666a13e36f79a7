package plot

import (
	"math"
	"strings"

	"edem/internal/number"
	"edem/internal/paint"
)

// Estimate is a value from 0 to 1 and its interval. The value is NaN while it is not known.
type Estimate struct{ Value, Low, High float64 }

func wholePercent(share float64) string {
	if share > 0 && share < 0.005 {
		return "<1%"
	}
	return number.Short(math.Round(100*share)) + "%"
}

// Text writes the value and its interval.
func (e Estimate) Text() string {
	switch {
	case math.IsNaN(e.Value):
		return "–"
	case wholePercent(e.Low) == wholePercent(e.High):
		return wholePercent(e.Value)
	}
	return wholePercent(e.Value) + " (" + wholePercent(e.Low) + " to " + wholePercent(e.High) + ")"
}

// Share is how much is due to one cause, alone and in all.
type Share struct {
	Label, Detail string
	Alone, Total  Estimate
	ByTotal       bool // the total counts as its share
	Colour        int  // in Theme.Series
}

// Counted returns the estimate that counts as the share.
func (s Share) Counted() Estimate {
	if s.ByTotal {
		return s.Total
	}
	return s.Alone
}

// Shares are pairs of bars on a scale from 0 to 100%, each under its label so that they fit a phone.
// The bar that counts is thick and in colour, and the other is thin and grey.
type Shares []Share

const shareHeight = 56 // at the least

// Heading returns none.
func (Shares) Heading() string { return "" }

// Height returns the least room that they take.
func (shares Shares) Height() float64 { return float64(len(shares)) * shareHeight }

// Draw fills r from the top.
func (shares Shares) Draw(c paint.Painter, r paint.Rect, t *Theme, _ *paint.Point) {
	pitch, strong := min(r.H/float64(len(shares)), 1.4*shareHeight), paint.Font{Size: 13, Colour: t.Text}
	left, right := c.Width("alone", t.Small())+8, c.Width("100% (100% to 100%)", strong) // of the bars
	for i, s := range shares {
		at := paint.Point{X: r.X, Y: r.Y + float64(i)*pitch + 9}
		at.X += c.Text(c.Shorten(s.Label, r.W*0.7, strong), at, paint.Left, strong) + 8
		c.Text(c.Shorten(s.Detail, r.Right()-at.X, t.Small()), at, paint.Left, t.Small())
		for row, e := range []Estimate{s.Alone, s.Total} {
			y, height, colour, ink, font := at.Y+17+15*float64(row), 5.0, t.Muted.Toward(t.Surface, 0.5), t.Muted, t.Small()
			if s.ByTotal == (row == 1) {
				height, colour, ink, font = 13, t.Series[s.Colour].Toward(t.Surface, 0.35), t.Text, strong
			}
			c.Text([]string{"alone", "in all"}[row], paint.Point{X: r.X, Y: y}, paint.Left, t.Small())
			c.Text(e.Text(), paint.Point{X: r.Right(), Y: y}, paint.Right, font)
			track := paint.Rect{X: r.X + left, Y: y - height/2, W: r.W - left - right, H: height}
			c.Fill(track, t.Line.Faded(0.4))
			e.draw(c, track, colour, ink)
		}
	}
}

func (e Estimate) draw(c paint.Painter, track paint.Rect, colour, ink paint.Colour) {
	if math.IsNaN(e.Value) {
		return
	}
	c.Fill(paint.Rect{X: track.X, Y: track.Y, W: e.Value * track.W, H: track.H}, colour)
	low, high, middle := track.X+e.Low*(track.W-1), track.X+e.High*(track.W-1), track.Centre().Y
	c.Fill(paint.Rect{X: low, Y: middle - 0.5, W: high - low, H: 1}, ink)
	for _, x := range []float64{low, high} {
		c.Fill(paint.Rect{X: x, Y: middle - 3.5, W: 1, H: 7}, ink)
	}
}

// Table keeps the ends of each range on one line.
func (shares Shares) Table() (header []string, rows [][]string) {
	unbroken := strings.NewReplacer(" to ", "\u00a0to\u00a0").Replace
	for _, s := range shares {
		rows = append(rows, []string{s.Label + ", " + unbroken(s.Detail), unbroken(s.Alone.Text()), unbroken(s.Total.Text())})
	}
	return []string{"Key and range", "Alone", "In all"}, rows
}
