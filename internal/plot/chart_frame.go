package plot

import (
	"math"
	"slices"

	"edem/internal/paint"
)

// rows returns the ticks of Y in a plot of some height, and the room that their labels take.
func (ch *Chart) rows(c paint.Ruler, low, high, height float64) (rows []Tick, gutter float64) {
	for most := int(height / 22); len(rows) < 2 && most <= int(height/22)+6; most++ { // one label alone gives no scale
		rows = ch.Y.Ticks(low, high, most)
	}
	gutter = max(30, ch.gutter)
	for _, row := range rows {
		gutter = max(gutter, math.Ceil(c.Width(row.Label, Light.Small())/8)*8)
	}
	return rows, gutter
}

// drawAxes draws the grid and its labels, and narrows the frame to leave them room.
func (ch *Chart) drawAxes(c paint.Painter, r paint.Rect, t *Theme) {
	f, font := &ch.frame, t.Small()
	rows, gutter := ch.rows(c, f.Low.Y, f.High.Y, f.H)
	f.X, f.W = f.X+gutter+6, f.W-gutter-6
	for _, row := range rows {
		y := f.Point(XY{Y: row.At}).Y
		c.Fill(paint.Rect{X: f.X, Y: y - 0.5, W: f.W, H: 1}, t.Line.Faded(0.6))
		c.Text(row.Label, paint.Point{X: f.X - 6, Y: y}, paint.Right, font)
	}
	c.Fill(paint.Rect{X: f.X, Y: f.Bottom(), W: f.W, H: 1}, t.Muted.Faded(0.6))
	width := max(28, widest(c, ch.X.Names...), widest(c, ch.X.Text(f.Low.X), ch.X.Text(f.High.X)))
	for _, column := range ch.X.Ticks(f.Low.X, f.High.X, int(f.W/(width+18))) {
		x := f.Point(XY{X: column.At}).X
		c.Fill(paint.Rect{X: x - 0.5, Y: f.Bottom(), W: 1, H: 4}, t.Muted.Faded(0.6))
		x = min(x, r.Right()-c.Width(column.Label, font)/2)
		c.Text(column.Label, paint.Point{X: x, Y: f.Bottom() + 13}, paint.Middle, font)
	}
	if r.H >= briefHeight {
		c.Text(c.Shorten(ch.X.caption(ch.X.Label), f.W, font), paint.Point{X: f.Centre().X, Y: f.Bottom() + 28}, paint.Middle, font)
	}
}

func widest(c paint.Ruler, labels ...string) (width float64) {
	for _, label := range labels {
		width = max(width, c.Width(label, Light.Small()))
	}
	return width
}

func (ch *Chart) drawMarkers(c paint.Painter, t *Theme) {
	f := &ch.frame
	last := math.Inf(-1)
	for _, marker := range ch.Markers {
		if x := f.Point(XY{X: marker.X}).X; x >= max(f.X, last+3) && x <= f.Right() {
			c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Guide.Faded(0.45))
			c.Symbol(downward, paint.Point{X: x, Y: f.Y}, 6.5, t.Guide)
			last = x
		}
	}
}

// legend has the series with keys of their own, then the shared keys, the bands and the markers.
func (ch *Chart) legend(c paint.Painter, t *Theme) (keys Legend) {
	share := func(label string, draw func(paint.Point)) {
		if label != "" && !slices.ContainsFunc(keys, func(k key) bool { return k.label == label }) {
			keys.Add(label, draw)
		}
	}
	for _, s := range ch.Series {
		if s.Shared == "" && s.Label != "" {
			keys.Add(s.Label, func(at paint.Point) { s.drawSample(c, t, at) })
		}
	}
	for _, s := range ch.Series {
		share(s.Shared, func(at paint.Point) { s.drawSample(c, t, at) })
	}
	for i, s := range ch.Series {
		if slices.ContainsFunc(ch.Series[i+1:], func(other Series) bool { return other.Band.Label == s.Band.Label }) {
			s.Colour = Grey
		}
		share(s.Band.Label, func(at paint.Point) { c.Outline(Square(at, 13), 2, 0, t.Series[s.Colour].Faded(0.25)) })
	}
	if len(ch.Markers) > 0 && ch.Markers[0].Label != "" && ch.Markers[0].X <= ch.X.Max {
		share("Shock", func(at paint.Point) { c.Symbol(downward, at, 7.5, t.Guide) })
	}
	return keys
}
