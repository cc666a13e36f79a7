package plot

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/paint"
)

// at returns the Y of the point at x, or NaN if the points do not reach x. Between two points it
// is the earlier one's, unless each is a cell of its own.
func (s *Series) at(points []XY, x float64) float64 {
	i, exact := slices.BinarySearchFunc(points, x, func(p XY, x float64) int { return cmp.Compare(p.X, x) })
	switch {
	case exact:
		return points[i].Y
	case i == 0 || i == len(points) || s.Cells != nil:
		return math.NaN()
	}
	return points[i-1].Y
}

// nearest returns the point of the first series that a pointer is closest to.
func (ch *Chart) nearest(pointer paint.Point) (nearest XY, ok bool) {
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

// At returns the cell whose point is nearest across, and among those the nearest in height; or −1.
func (ch *Chart) At(pointer paint.Point) int {
	cell, least := -1, math.Inf(1)
	for i, s := range ch.Series {
		shift, _ := ch.box(i)
		for j, number := range s.Cells {
			on := ch.frame.Point(XY{s.Points[j].X + shift, s.Points[j].Y})
			distance := math.Abs(on.X-pointer.X) + lesser(1, math.Abs(on.Y-pointer.Y)/ch.frame.H)
			if distance < least {
				cell, least = number, distance
			}
		}
	}
	return cell
}

// Select puts a ring round a cell's point, if the chart has it.
func (ch *Chart) Select(cell int) {
	ch.Chosen = nil
	for i, s := range ch.Series {
		if j := slices.Index(s.Cells, cell); j >= 0 {
			shift, _ := ch.box(i)
			ch.Chosen = &XY{s.Points[j].X + shift, s.Points[j].Y}
		}
	}
}

// row returns what the chart says at a point of its first series.
func (ch *Chart) row(p XY) (labels, values []string) {
	labels, values = []string{ch.X.Label}, []string{ch.X.Text(p.X)}
	if ch.Series[0].Mark == Path {
		return append(labels, ch.Y.Label), append(values, ch.Y.Text(p.Y))
	}
	for _, s := range ch.Series {
		if s.Label != "" {
			labels, values = append(labels, s.Label), append(values, ch.Y.Text(s.at(s.Points, p.X)))
		}
		if s.Band.Label != "" {
			low, high := ch.Y.Text(s.at(s.Band.Low, p.X)), ch.Y.Text(s.at(s.Band.High, p.X))
			labels, values = append(labels, s.Band.Label), append(values, low+" to "+high)
		}
	}
	return labels, values
}

// Table returns the chart as text: at most about 25 rows, evenly spaced, and always the last.
func (ch *Chart) Table() (header []string, rows [][]string) {
	if ch.Bids != nil {
		return ch.Bids.table(&ch.X)
	}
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
			_, row := ch.row(p)
			rows = append(rows, row)
		}
	}
	header, _ = ch.row(XY{})
	return header, rows
}

func (ch *Chart) drawReadout(c paint.Painter, r paint.Rect, t *Theme, pointer paint.Point) {
	p, ok := ch.nearest(pointer)
	if !ok {
		return
	}
	f := &ch.frame
	x := f.Point(p).X
	c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Muted)
	if first := &ch.Series[0]; !missing(p.Y) && first.Mark != Boxes {
		first.drawDot(c, t, f.Point(p))
	}
	labels, values := ch.row(p)
	for _, marker := range ch.Markers {
		if math.Abs(f.Point(XY{X: marker.X}).X-pointer.X) < 5 && len(labels) < 7 {
			labels, values = append(labels, marker.Label), append(values, "at "+ch.X.Text(marker.X))
		}
	}
	drawTip(c, r, t, paint.Point{X: x, Y: f.Y}, labels, values)
}

// drawTip shows labelled values in a box beside a point, inside r.
func drawTip(c paint.Painter, r paint.Rect, t *Theme, beside paint.Point, labels, values []string) {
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
	c.Outline(box, 6, 0, t.Surface.Faded(0.96))
	c.Outline(box, 6, 1, t.Line)
	for i := range labels {
		y := box.Y + margin/2 + (float64(i)+0.5)*line
		taken := c.Text(values[i], paint.Point{X: box.Right() - margin, Y: y}, paint.Right, strong)
		c.Text(c.Shorten(labels[i], box.W-taken-3*margin, plain), paint.Point{X: box.X + margin, Y: y}, paint.Left, plain)
	}
}
