package plot

import (
	"math"
	"slices"

	"edem/internal/paint"
)

// labelGap parts a label from the plot, and from the next label.
const labelGap = 8

// rows returns the ticks of Y in a plot of some height, and the room that their labels take.
func (ch *Chart) rows(c paint.Ruler, low, high, height float64) (rows []Tick, gutter float64) {
	for most := int(height / 30); len(rows) < 2 && most <= int(height/30)+6; most++ { // one label alone gives no scale
		rows = ch.Y.Ticks(low, high, most)
	}
	gutter = max(48+labelGap, ch.gutter)
	for _, row := range rows {
		gutter = max(gutter, math.Ceil(c.Width(row.Label, Light.Small())/8)*8+labelGap)
	}
	return rows, gutter
}

func (ch *Chart) drawRows(c paint.Painter, t *Theme, rows []Tick) {
	f := &ch.frame
	for _, row := range rows {
		y := f.Point(XY{Y: row.At}).Y
		c.Fill(paint.Rect{X: f.X, Y: y - 0.5, W: f.W, H: 1}, t.Line.Faded(0.6))
		c.Text(row.Label, paint.Point{X: f.X - labelGap, Y: y}, paint.Right, t.Small())
	}
}

// drawColumns writes the numbers of X and its label. A number that has no room is left out.
func (ch *Chart) drawColumns(c paint.Painter, r paint.Rect, t *Theme) {
	f, font := &ch.frame, t.Small()
	from, to, y := r.X, r.Right(), f.Bottom()+12
	label := c.Shorten(ch.X.caption(ch.X.Label), f.W, font)
	switch {
	case ch.X.Inline:
	case r.H >= roomyHeight:
		c.Text(label, paint.Point{X: f.Centre().X, Y: y + 16}, paint.Middle, font)
	default:
		to -= c.Text(label, paint.Point{X: to, Y: y}, paint.Right, font) + labelGap
	}
	width := max(44, widest(c, font, ch.X.Names...), widest(c, font, ch.X.Text(f.Low.X), ch.X.Text(f.High.X)))
	for i, column := range ch.X.Ticks(f.Low.X, f.High.X, max(len(ch.X.Names), int(f.W/(width+18)))) {
		at, number := f.Point(XY{X: column.At}).X, c.Width(column.Label, font)
		if i == 0 && ch.X.Inline && ch.X.Origin == 0 {
			column.Label = label + " " + column.Label
		}
		end := min(at+number/2, r.Right())
		if end-c.Width(column.Label, font) >= from && end <= to {
			c.Text(column.Label, paint.Point{X: end, Y: y}, paint.Right, font)
			from = end + labelGap
		}
	}
}

func widest(c paint.Ruler, font paint.Font, labels ...string) (width float64) {
	for _, label := range labels {
		width = max(width, c.Width(label, font))
	}
	return width
}

// drawMarkers writes what is over the plot: the label of Y, and those of the markers from the latest back, while they have room.
func (ch *Chart) drawMarkers(c paint.Painter, r paint.Rect, t *Theme) {
	const few = 12
	f, font, caption := &ch.frame, paint.Font{Size: 12, Colour: t.Text}, ch.Y.caption(ch.Y.Label)
	if ch.Y.Log && caption == "" {
		caption = "Log scale"
	}
	taken := c.Text(c.Shorten(caption, r.W, t.Small()), paint.Point{X: r.X, Y: r.Y + 7}, paint.Left, t.Small())
	from, to := f.X, r.Right()
	if ch.Y.Label == "" {
		from = max(from, r.X+taken+labelGap)
	}
	markers := slices.DeleteFunc(slices.Clone(ch.Markers), func(m Marker) bool { return m.X < f.Low.X || m.X > f.High.X })
	for _, marker := range slices.Backward(markers) {
		x, foot := f.Point(XY{X: marker.X}).X, f.Bottom()
		if len(markers) > few { // or they would hatch the plot
			foot = f.Y
		}
		c.Stroke([]paint.Point{{X: x, Y: f.Y - 4}, {X: x, Y: foot}}, paint.Line{Width: 1, Colour: t.Muted, Dash: 3, Gap: 3})
		for _, label := range []string{marker.Label, marker.Brief} {
			width := c.Width(label, font)
			left := min(max(from, x-width/2), r.Right()-width)
			if !ch.Follows && label != "" && left >= from && left <= to-width {
				c.Text(label, paint.Point{X: left, Y: f.Y - 12}, paint.Left, font)
				to = left - labelGap
				break
			}
		}
	}
}
