package picture

import (
	"math"

	"edem/internal/paint"
)

// XY is a point of data.
type XY struct{ X, Y float64 }

// Mark is how a series is drawn.
type Mark int

// The marks. All but Path need points in order of X.
const (
	Solid  Mark = iota
	Dashed      // what others are measured against
	Dotted      // the same quantity in another future
	Thick       // shows from under a line that has the same values
	Faint       // noise, behind what matters
	Dots        // a solid line with a dot at each point
	Bars        // Chart.Step wide, shared with the other series
	Path        // wanders, fades with age and ends in a dot
)

// Series is one quantity. A Y that is NaN leaves a gap.
type Series struct {
	Label  string
	Points []XY
	Mark   Mark
	Colour int // in Theme.Series
}

// Band is the spread of many runs, drawn behind the series.
type Band struct {
	Label     string
	Low, High []XY // at the same Xs
	Colour    int
}

// Marker is a place on the X axis where something happened.
type Marker struct {
	X     float64
	Label string
}

// Chart is a plot with axes, a legend and a read-out.
type Chart struct {
	X, Y    Axis
	Series  []Series
	Band    Band
	Markers []Marker // in order of X
	// Now, if Rewound, is where the present is; what lies beyond it is drawn faint.
	Now     float64
	Rewound bool
	// Step, if set, is the spacing of the Xs at which every series has an exact value.
	Step float64
	// Chosen, if set, is a point to put a ring round.
	Chosen *XY
	// Empty is said in place of a chart without data.
	Empty string

	frame frame2D // as last drawn
}

// frame2D maps data onto a plot's rectangle.
type frame2D struct {
	paint.Rect
	low, high XY
}

func (f *frame2D) point(p XY) paint.Point {
	return paint.Point{
		X: f.X + f.W*(p.X-f.low.X)/(f.high.X-f.low.X),
		Y: f.Bottom() - f.H*(p.Y-f.low.Y)/(f.high.Y-f.low.Y),
	}
}

// extent returns the corners of a box round the data, and whether there is any.
func (ch *Chart) extent() (low, high XY, found bool) {
	low, high = XY{math.Inf(1), math.Inf(1)}, XY{math.Inf(-1), math.Inf(-1)}
	cover := func(points []XY) {
		for _, p := range points {
			if p.Y-p.Y != 0 { // NaN or infinite
				continue
			}
			found = true
			low.X, high.X = lesser(low.X, p.X), greater(high.X, p.X)
			low.Y, high.Y = lesser(low.Y, p.Y), greater(high.Y, p.Y)
		}
	}
	for _, s := range ch.Series {
		cover(s.Points)
	}
	cover(ch.Band.Low)
	cover(ch.Band.High)
	low.X, high.X = ch.X.widen(low.X, high.X, 0)
	low.Y, high.Y = ch.Y.widen(low.Y, high.Y, 0.07)
	return low, high, found
}

// lesser and greater are min and max without their care for NaN, which is slow in WebAssembly.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 { return -lesser(-a, -b) }

// widen gives the range of the axis for data from low to high, with a margin beyond the data.
func (a *Axis) widen(low, high, margin float64) (from, to float64) {
	from, to = low, high
	if a.Min != a.Max {
		from, to = min(low, a.Min), max(high, a.Max)
	}
	if size := max(math.Abs(from), math.Abs(to)); to-from <= size*1e-9 {
		return from - max(size/10, 1e-3), to + max(size/10, 1e-3)
	}
	pad := (to - from) * margin
	if a.Log || from != 0 {
		from = min(from, low-pad)
	}
	return from, max(to, high+pad)
}

// Draw fills r with the chart, and a read-out at the pointer if there is one.
func (ch *Chart) Draw(c *paint.Canvas, r paint.Rect, t *Theme, pointer *paint.Point) {
	low, high, found := ch.extent()
	if !found {
		c.Text(c.Shorten(ch.Empty, r.W, t.small()), r.Centre(), paint.Middle, t.small())
		return
	}
	keys := ch.legend(t)
	keys.draw(c, r, t, paint.Left)
	top := keys.height(c, r.W) + 8
	if ch.Y.Label != "" {
		c.Text(c.Shorten(ch.Y.Label, r.W, t.small()), paint.Point{X: r.X, Y: r.Y + top + 2}, paint.Left, t.small())
		top += 18
	}
	ch.frame = frame2D{paint.Rect{X: r.X, Y: r.Y + top, W: r.W - 6, H: r.H - top - 36}, low, high}
	if ch.frame.Empty() {
		return
	}
	ch.drawAxes(c, r, t)
	ch.drawMarkers(c, t)
	c.Within(ch.frame.Inset(-5), func() {
		ch.drawBand(c, t)
		for i := len(ch.Series) - 1; i >= 0; i-- { // the first ends on top
			ch.drawSeries(c, t, i)
		}
	})
	if ch.Chosen != nil && !math.IsNaN(ch.Chosen.Y) {
		c.Sprite(ring, ch.frame.point(*ch.Chosen), 20, t.Text)
	}
	if ch.Rewound {
		f := &ch.frame
		x := f.point(XY{X: ch.Now}).X
		c.Fill(paint.Rect{X: x, Y: f.Y - 5, W: f.Right() + 5 - x, H: f.H + 4}, t.Surface.Faded(0.65))
		c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Text)
	}
	if pointer != nil && ch.frame.Inset(-8).Contains(*pointer) {
		ch.drawReadout(c, r, t, *pointer)
	}
}

// drawAxes draws the grid and its labels, and narrows the frame to leave them room.
func (ch *Chart) drawAxes(c *paint.Canvas, r paint.Rect, t *Theme) {
	f, font := &ch.frame, t.small()
	rows := ch.Y.ticks(f.low.Y, f.high.Y, int(f.H/26))
	gutter := 30.0
	for _, row := range rows {
		gutter = max(gutter, math.Ceil(c.Width(row.label, font)/8)*8)
	}
	f.X, f.W = f.X+gutter+6, f.W-gutter-6
	for _, row := range rows {
		y := f.point(XY{Y: row.at}).Y
		c.Fill(paint.Rect{X: f.X, Y: y - 0.5, W: f.W, H: 1}, t.Line.Faded(0.6))
		c.Text(row.label, paint.Point{X: f.X - 6, Y: y}, paint.Right, font)
	}
	c.Fill(paint.Rect{X: f.X, Y: f.Bottom(), W: f.W, H: 1}, t.Muted.Faded(0.6))
	widest := max(c.Width(ch.X.Text(f.high.X), font), c.Width(ch.X.Text(f.low.X), font), 28)
	for _, column := range ch.X.ticks(f.low.X, f.high.X, int(f.W/(widest+18))) {
		x := f.point(XY{X: column.at}).X
		c.Fill(paint.Rect{X: x - 0.5, Y: f.Bottom(), W: 1, H: 4}, t.Muted.Faded(0.6))
		x = min(x, r.Right()-c.Width(column.label, font)/2)
		c.Text(column.label, paint.Point{X: x, Y: f.Bottom() + 13}, paint.Middle, font)
	}
	c.Text(c.Shorten(ch.X.Label, f.W, font), paint.Point{X: f.Centre().X, Y: f.Bottom() + 28}, paint.Middle, font)
}

var pennant = paint.Polygon(-0.9, -0.7, 0.9, -0.7, 0, 0.8).Sprite()

func (ch *Chart) drawMarkers(c *paint.Canvas, t *Theme) {
	f := &ch.frame
	pennants, last := c.Stamp(pennant, 8), math.Inf(-1)
	for _, marker := range ch.Markers {
		if x := f.point(XY{X: marker.X}).X; x >= max(f.X, last+3) && x <= f.Right() {
			c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Guide.Faded(0.45))
			pennants.At(paint.Point{X: x, Y: f.Y}, t.Guide)
			last = x
		}
	}
}

func (ch *Chart) legend(t *Theme) legend {
	var keys legend
	for _, s := range ch.Series {
		colour := t.Series[s.Colour]
		keys = append(keys, key{s.Label, func(c *paint.Canvas, at paint.Point) {
			if s.Mark == Bars {
				c.Rounded(square(at, 11), 2, colour)
				return
			}
			s.stroke(c, colour, []paint.Point{{X: at.X - 9, Y: at.Y}, {X: at.X + 8, Y: at.Y}})
		}})
	}
	if len(ch.Band.Low) > 0 {
		keys = append(keys, spriteKey(ch.Band.Label, plot, 13, t.Series[ch.Band.Colour].Faded(0.25)))
	}
	if len(ch.Markers) > 0 && ch.Markers[0].X <= ch.X.Max {
		keys = append(keys, spriteKey("Shock", pennant, 9, t.Guide))
	}
	return keys
}
