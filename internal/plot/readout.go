package plot

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/paint"
)

// at returns the Y of the point at x, or NaN if the points do not reach x. Between two points it
// is the earlier one's.
func at(points []XY, x float64) float64 {
	i, exact := slices.BinarySearchFunc(points, x, func(p XY, x float64) int { return cmp.Compare(p.X, x) })
	switch {
	case exact:
		return points[i].Y
	case i == 0 || i == len(points):
		return math.NaN()
	}
	return points[i-1].Y
}

// Nearest returns the point of the first series that a pointer is closest to.
func (ch *Chart) Nearest(pointer paint.Point) (nearest XY, ok bool) {
	if len(ch.Series) == 0 || ch.frame.Empty() {
		return XY{}, false
	}
	first, least := &ch.Series[0], math.Inf(1)
	for i, p := range first.Points {
		on := ch.frame.Point(p)
		distance := math.Abs(on.X - pointer.X)
		if first.Mark == Path {
			distance = math.Hypot(distance, on.Y-pointer.Y)
		}
		if distance < least && ch.exact(first, i) {
			nearest, least, ok = p, distance, true
		}
	}
	return nearest, ok
}

// exact reports whether every series has a value at the X of a point of the first.
func (ch *Chart) exact(first *Series, i int) bool {
	return ch.Step == 0 || first.Mark == Bars || i == len(first.Points)-1 || math.Mod(first.Points[i].X, ch.Step) == 0
}

// header names the values that row gives.
func (ch *Chart) header() []string {
	if ch.Series[0].Mark == Path {
		return []string{ch.X.Label, ch.Y.Label}
	}
	header := []string{ch.X.Label}
	for _, s := range ch.Series {
		header = append(header, s.Label)
	}
	if len(ch.Band.Low) > 0 {
		header = append(header, ch.Band.Label)
	}
	return header
}

func (ch *Chart) row(p XY) []string {
	if ch.Series[0].Mark == Path {
		return []string{ch.X.Text(p.X), ch.Y.Text(p.Y)}
	}
	row := []string{ch.X.Text(p.X)}
	for _, s := range ch.Series {
		row = append(row, ch.Y.Text(at(s.Points, p.X)))
	}
	if len(ch.Band.Low) > 0 {
		row = append(row, ch.Y.Text(at(ch.Band.Low, p.X))+" to "+ch.Y.Text(at(ch.Band.High, p.X)))
	}
	return row
}

// Table returns the chart as text: at most about 25 rows, evenly spaced, and always the last.
func (ch *Chart) Table() (header []string, rows [][]string) {
	if len(ch.Series) == 0 {
		return []string{ch.X.Label}, nil
	}
	first := &ch.Series[0]
	var points []XY
	for i, p := range first.Points {
		if ch.exact(first, i) {
			points = append(points, p)
		}
	}
	every := 1
	if len(points) > 41 {
		every = int(RoundStep(float64(len(points)) / 25))
	}
	for i, p := range points {
		if i%every == 0 || i == len(points)-1 {
			rows = append(rows, ch.row(p))
		}
	}
	return ch.header(), rows
}

func (ch *Chart) drawReadout(c *paint.Canvas, r paint.Rect, t *Theme, pointer paint.Point) {
	p, ok := ch.Nearest(pointer)
	if !ok {
		return
	}
	f := &ch.frame
	x := f.Point(p).X
	c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Muted)
	ch.drawDots(c, t, t.Series[ch.Series[0].Colour], []XY{p})
	labels, values := ch.header(), ch.row(p)
	for _, marker := range ch.Markers {
		if math.Abs(f.Point(XY{X: marker.X}).X-pointer.X) < 5 && len(labels) < 7 {
			labels, values = append(labels, marker.Label), append(values, "at "+ch.X.Text(marker.X))
		}
	}
	drawTip(c, r, t, paint.Point{X: x, Y: f.Y}, labels, values)
}

// drawTip shows labelled values in a box beside a point, inside r.
func drawTip(c *paint.Canvas, r paint.Rect, t *Theme, beside paint.Point, labels, values []string) {
	const line, margin = 17, 8
	plain, strong := t.Small(), paint.Font{Size: 12, Bold: true, Colour: t.Text}
	box := paint.Rect{H: float64(len(labels))*line + margin}
	for i := range labels {
		box.W = min(r.W, max(box.W, c.Width(labels[i], plain)+c.Width(values[i], strong)+3*margin+4))
	}
	box.X = beside.X + 12
	if box.Right() > r.Right() {
		box.X = max(r.X, beside.X-12-box.W)
	}
	box.Y = max(r.Y, min(beside.Y, r.Bottom()-box.H))
	c.Rounded(box, 6, t.Surface.Faded(0.96))
	c.Outline(box, 6, 1, t.Line)
	for i := range labels {
		y := box.Y + margin/2 + (float64(i)+0.5)*line
		taken := c.Text(values[i], paint.Point{X: box.Right() - margin, Y: y}, paint.Right, strong)
		c.Text(c.Shorten(labels[i], box.W-taken-3*margin, plain), paint.Point{X: box.X + margin, Y: y}, paint.Left, plain)
	}
}
