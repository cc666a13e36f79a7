package plot

import (
	"math"
	"slices"

	"edem/internal/paint"
)

// Interval is what is known of a value within a range.
type Interval struct {
	Label, Text string    // above it, left and right
	Under       [3]string // left, middle and right
	Cells       []string  // its row in the table

	Least, Most float64   // the range
	Low, High   float64   // the interval; NaN while there is none
	Point       float64   // a median within it or, without Weights, a datum that may lie outside the range
	Weights     []float64 // of equal bins over the range, which add up to 1
	Colour      int       // in Theme.Series
}

// Intervals are bars that each mark an interval in a range, under a histogram if it has one.
type Intervals struct {
	Header []string // of the table
	Rows   []Interval
}

// The least room for a bar with its texts, and for a histogram.
const intervalHeight, histogramHeight = 60, 44

// Heading returns none.
func (Intervals) Heading() string { return "" }

// Height returns the least room that they take.
func (all Intervals) Height() float64 {
	if len(all.Rows) > 0 && all.Rows[0].Weights != nil {
		return float64(len(all.Rows)) * (intervalHeight + histogramHeight)
	}
	return float64(len(all.Rows)) * intervalHeight
}

// Table returns the header and the rows' cells.
func (all Intervals) Table() (header []string, rows [][]string) {
	for _, v := range all.Rows {
		rows = append(rows, v.Cells)
	}
	return all.Header, rows
}

// Draw fills r from the top.
func (all Intervals) Draw(c paint.Painter, r paint.Rect, t *Theme, _ *paint.Point) {
	pitch := min(r.H, 2*all.Height()) / float64(len(all.Rows))
	for i, v := range all.Rows {
		v.draw(c, paint.Rect{X: r.X, Y: r.Y + float64(i)*pitch, W: r.W, H: pitch}, t)
	}
}

func (v Interval) draw(c paint.Painter, r paint.Rect, t *Theme) {
	font, colour := paint.Font{Size: 13, Colour: t.Text}, t.Series[v.Colour]
	taken := c.Text(v.Text, paint.Point{X: r.Right(), Y: r.Y + 9}, paint.Right, font)
	c.Text(c.Shorten(v.Label, r.W-taken-12, font), paint.Point{X: r.X, Y: r.Y + 9}, paint.Left, font)
	for i, text := range v.Under {
		align := paint.Align(i) / 2
		c.Text(c.Shorten(text, r.W, t.Small()), paint.Point{X: r.X + float64(align)*r.W, Y: r.Bottom() - 17}, align, t.Small())
	}
	from, to, top := lesser(v.Least, v.Point), greater(v.Most, v.Point), r.Bottom()-36
	x := func(value float64) float64 { return r.X + r.W*(value-from)/max(to-from, math.SmallestNonzeroFloat64) }
	c.Fill(paint.Rect{X: x(v.Least), Y: top, W: x(v.Most) - x(v.Least), H: 8}, t.Line)
	if !math.IsNaN(v.Low) {
		c.Fill(paint.Rect{X: x(v.Low), Y: top, W: x(v.High) - x(v.Low), H: 8}, colour)
	}
	switch {
	case math.IsNaN(v.Point):
	case v.Weights == nil:
		c.Symbol(disc, paint.Point{X: x(v.Point), Y: top + 4}, 17, t.Surface)
		c.Symbol(disc, paint.Point{X: x(v.Point), Y: top + 4}, 13, t.Series[Orange])
	default:
		v.drawHistogram(c, paint.Rect{X: r.X, Y: r.Y + 20, W: r.W, H: top - r.Y - 23}, t)
		c.Fill(paint.Rect{X: x(v.Point) - 1.5, Y: top - 3, W: 3, H: 14}, t.Text)
	}
}

// drawHistogram also marks the height of bars that are all alike, and leaves room above that, so that a flat one looks flat.
func (v Interval) drawHistogram(c paint.Painter, r paint.Rect, t *Theme) {
	even := 1 / float64(len(v.Weights))
	unit := r.H / max(slices.Max(v.Weights), 3*even)
	for bin, weight := range v.Weights {
		bar := paint.Rect{X: r.X + float64(bin)*even*r.W + 1, Y: r.Bottom() - weight*unit, W: even*r.W - 2, H: weight * unit}
		c.Fill(bar, t.Series[v.Colour].Faded(0.35))
	}
	y := r.Bottom() - even*unit
	c.Stroke([]paint.Point{{X: r.X, Y: y}, {X: r.Right(), Y: y}}, paint.Line{Width: 1, Colour: t.Muted, Dash: 5, Gap: 4})
}
