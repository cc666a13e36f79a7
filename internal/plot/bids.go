package plot

import (
	"math"
	"slices"

	"edem/internal/number"
	"edem/internal/paint"
)

// Bids are dots piled on a line of percent, with asks as notches under it.
type Bids struct {
	Won, Lost []float64
	Spare     []float64 // won too, but do not count
	Asks      []float64
	// All marks the mean of the bids, and Winners that of those in Won. One without a label is not drawn.
	All, Winners Marker
}

// The room for the labels over the dots, for the notches and the numbers under them, and for the names at their left.
const bidsTop, bidsFoot, bidsGutter = 18, 27, 48 + labelGap

func (b *Bids) draw(c paint.Painter, r paint.Rect, t *Theme, axis *Axis) {
	f := Frame{paint.Rect{X: r.X + bidsGutter, Y: r.Y + bidsTop, W: r.W - bidsGutter - 8, H: r.H - bidsTop - bidsFoot},
		XY{X: axis.Min}, XY{axis.Max, 1}}
	if f.Empty() {
		return
	}
	x := func(percent float64) float64 { return f.Point(XY{X: min(max(percent, axis.Min), axis.Max)}).X }
	font, under := t.Small(), f.Bottom()+19
	c.Fill(paint.Rect{X: f.X, Y: f.Bottom(), W: f.W, H: 1}, t.Line)
	c.Fill(paint.Rect{X: x(0) - 0.5, Y: f.Y + f.H/2, W: 1, H: f.H/2 + 11}, t.Line)
	c.Text(axis.Text(axis.Min), paint.Point{X: f.X, Y: under}, paint.Left, font)
	c.Text(axis.Label, paint.Point{X: x(0), Y: under}, paint.Middle, font)
	c.Text("+"+axis.Text(axis.Max), paint.Point{X: f.Right(), Y: under}, paint.Right, font)
	c.Text("Bids", paint.Point{X: f.X - 12, Y: f.Bottom() - 8}, paint.Right, font)
	if len(b.Asks) > 0 {
		c.Text("Asks", paint.Point{X: f.X - 12, Y: f.Bottom() + 6}, paint.Right, font)
	}
	for _, ask := range b.Asks {
		c.Fill(paint.Rect{X: x(ask) - 0.75, Y: f.Bottom() + 3, W: 1.5, H: 6}, t.Text.Faded(0.7))
	}
	b.drawMeans(c, r, t, f.Rect, x)
	b.drawDots(c, t, f.Rect, x)
}

// drawMeans writes the two labels away from each other.
func (b *Bids) drawMeans(c paint.Painter, r paint.Rect, t *Theme, f paint.Rect, x func(float64) float64) {
	type mean struct {
		Marker
		line paint.Line
	}
	means := []mean{{b.All, paint.Line{Width: 1.25, Colour: t.Muted, Dash: 3, Gap: 3}}, {b.Winners, paint.Line{Width: 2, Colour: t.Winner}}}
	if b.Winners.X < b.All.X {
		slices.Reverse(means)
	}
	var places []place
	for i, m := range means {
		width := c.Width(m.Label, t.ink(t.Muted)) + labelGap
		places = append(places, place{x(m.X) - width*float64(1-i), width})
	}
	spread(places, r.X, r.Right())
	for i, m := range means {
		if m.Label != "" {
			c.Stroke([]paint.Point{{X: x(m.X), Y: f.Y - 2}, {X: x(m.X), Y: f.Bottom()}}, m.line)
			c.Text(m.Label, paint.Point{X: places[i].start + labelGap/2, Y: r.Y + 8}, paint.Left, t.ink(m.line.Colour))
		}
	}
}

// drawDots drops each dot at its own percent onto those before it, the winners last. In a pile that is too tall they overlap.
func (b *Bids) drawDots(c paint.Painter, t *Theme, f paint.Rect, x func(float64) float64) {
	all := slices.Concat(b.Lost, b.Spare, b.Won)
	size := min(13, max(5, math.Floor(math.Sqrt(f.W*f.H/float64(6*len(all)+1)))))
	dots, tallest := make([]paint.Point, len(all)), 1.0
	for i, percent := range all {
		dots[i].X = x(percent)
		for slices.ContainsFunc(dots[:i], func(d paint.Point) bool { return d.Y == dots[i].Y && math.Abs(d.X-dots[i].X) < size }) {
			dots[i].Y++
		}
		tallest = max(tallest, dots[i].Y)
	}
	for i, dot := range dots {
		dot.Y = f.Bottom() - 2 - size/2 - dot.Y*min(size+1, (f.H-size-2)/tallest)
		switch {
		case i < len(b.Lost):
			c.Symbol(disc, dot, size-1, t.Muted.Toward(t.Surface, 0.5))
		case i < len(all)-len(b.Won):
			c.Symbol(ring, dot, size, t.Winner)
		default: // the rim tells a winner without its colour
			c.Symbol(disc, dot, size+1, t.ink(t.Winner).Colour)
			c.Symbol(disc, dot, size-1, t.Winner)
		}
	}
}

func (b *Bids) table(axis *Axis) (header []string, rows [][]string) {
	for i, percents := range [][]float64{b.Won, b.Spare, b.Lost, b.Asks} {
		if len(percents) > 0 {
			label := []string{b.Winners.Label, "Won, but not counted", "Other bids", "Asks"}[i]
			low, high := number.Percent(slices.Min(percents)/100), number.Percent(slices.Max(percents)/100)
			rows = append(rows, []string{label, number.Count(len(percents)), low, high})
		}
	}
	if b.All.Label != "" {
		rows = append(rows, []string{b.All.Label, "", "", ""})
	}
	return []string{"Against " + axis.Label, "How many", "Lowest", "Highest"}, rows
}
