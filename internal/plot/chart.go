package plot

import (
	"cmp"
	"math"

	"edem/internal/paint"
)

// XY is a point of data.
type XY struct{ X, Y float64 }

// Mark is how a series is drawn.
type Mark int

// The marks. All but Path need points in order of X.
const (
	Solid   Mark = iota
	Dashed       // what others are measured against
	Dotted       // the same quantity in another future
	Thick        // shows from under a line that has the same values
	Faint        // noise, behind what matters
	Hair         // fainter still: one of many
	Dots         // a solid line with a symbol at each point, if they are few
	Boxes        // a dash at each point and a box for its band, beside those of the other series
	Bars         // Chart.Step wide, shared with the other series
	Path         // wanders, fades with age and ends in a dot
	Scatter      // a dot at each point, and no line
)

// Series is one quantity. A Y that is NaN leaves a gap. A series without a label is not in the legend or the table.
type Series struct {
	Label  string
	Points []XY
	Mark   Mark
	Colour int // in Theme.Series
	// Shared, if set, labels one key in the legend for this series and all others that have it.
	Shared string
	Band   Band
	// Cells, if set, has for each point the number by which a Picker knows it.
	Cells []int
}

// Band is the spread of many runs, drawn behind all the series. Bands with one label share a key in the legend.
type Band struct {
	Label     string
	Low, High []XY // at the same Xs
}

// Marker is a place on the X axis where something happened.
type Marker struct {
	X     float64
	Label string
}

// Chart is a plot with axes, a legend and a read-out.
type Chart struct {
	Title   string // for whoever lays the chart out to write
	X, Y    Axis
	Series  []Series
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
	// Room is the least Height of the plot itself, if that is not the usual one.
	Room float64

	frame  Frame   // as last drawn
	gutter float64 // the least room for the labels of Y, which lines up the charts of a Figure
}

// Heading returns the title.
func (ch *Chart) Heading() string {
	if ch.Y.Label == "" {
		return ch.Y.caption(ch.Title)
	}
	return ch.Title
}

func (ch *Chart) room() float64 { return cmp.Or(ch.Room, 230) }

// Height returns the room that the plot takes with its legend and labels.
func (ch *Chart) Height() float64 {
	top, foot := ch.margins(true)
	return ch.legend(nil, Light).likelyHeight() + top + ch.room() + foot
}

// margins returns the room for labels over and under the plot.
func (ch *Chart) margins(roomy bool) (top, foot float64) {
	top, foot = 8, 20
	if ch.Y.Label != "" {
		top += 18
	}
	if ch.X.Label != "" && roomy {
		foot += 16
	}
	return top, foot
}

// briefHeight is the least at which a chart has room for its legend and the name of its X axis.
const briefHeight = 120

// Frame maps data onto a plot's rectangle.
type Frame struct {
	paint.Rect
	Low, High XY
}

// Point returns where data is drawn.
func (f *Frame) Point(p XY) paint.Point {
	return paint.Point{
		X: f.X + f.W*((p.X-f.Low.X)/(f.High.X-f.Low.X)),
		Y: f.Bottom() - f.H*((p.Y-f.Low.Y)/(f.High.Y-f.Low.Y)),
	}
}

// Extent returns the corners of what the axes cover, and whether there is any data.
func (ch *Chart) Extent() (low, high XY, found bool) {
	low, high = XY{math.Inf(1), math.Inf(1)}, XY{math.Inf(-1), math.Inf(-1)}
	cover := func(points []XY) {
		for _, p := range points {
			if missing(p.Y) {
				continue
			}
			found = true
			low.X, high.X = lesser(low.X, p.X), greater(high.X, p.X)
			low.Y, high.Y = lesser(low.Y, p.Y), greater(high.Y, p.Y)
		}
	}
	for _, s := range ch.Series {
		cover(s.Points)
		cover(s.Band.Low)
		cover(s.Band.High)
	}
	low.X, high.X = ch.X.widen(low.X, high.X, 0)
	low.Y, high.Y = ch.Y.widen(low.Y, high.Y, 0.07)
	return low, high, found
}

// missing reports whether a value has no place on a chart: it is NaN, or so large that an axis's length could overflow.
func missing(v float64) bool { return !(math.Abs(v) < 1e307) }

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
func (ch *Chart) Draw(c paint.Painter, r paint.Rect, t *Theme, pointer *paint.Point) {
	low, high, found := ch.Extent()
	if !found {
		c.Text(c.Shorten(ch.Empty, r.W, t.Small()), r.Centre(), paint.Middle, t.Small())
		return
	}
	top, foot := ch.margins(r.H >= briefHeight)
	if r.H >= briefHeight {
		keys := ch.legend(c, t)
		keys.Draw(c, r, t, paint.Left)
		top += keys.Height(c, r.W)
	}
	c.Text(c.Shorten(ch.Y.caption(ch.Y.Label), r.W, t.Small()), paint.Point{X: r.X, Y: r.Y + top - 16}, paint.Left, t.Small())
	ch.frame = Frame{paint.Rect{X: r.X, Y: r.Y + top, W: r.W - 6, H: r.H - top - foot}, low, high}
	ch.drawAxes(c, r, t)
	if ch.frame.Empty() {
		return
	}
	ch.drawMarkers(c, t)
	for i := range ch.Series {
		ch.drawBand(c, t, i)
	}
	for i := len(ch.Series) - 1; i >= 0; i-- { // the first ends on top
		ch.drawSeries(c, t, i)
	}
	if ch.Chosen != nil && !math.IsNaN(ch.Chosen.Y) {
		c.Symbol(ring, ch.frame.Point(*ch.Chosen), 20, t.Text)
	}
	if ch.Rewound {
		f := &ch.frame
		x := f.Point(XY{X: ch.Now}).X
		c.Fill(paint.Rect{X: x, Y: f.Y - 5, W: f.Right() + 5 - x, H: f.H + 4}, t.Surface.Faded(0.65))
		c.Fill(paint.Rect{X: x - 0.5, Y: f.Y, W: 1, H: f.H}, t.Text)
	}
	if pointer != nil && ch.frame.Inset(-8).Contains(*pointer) {
		ch.drawReadout(c, r, t, *pointer)
	}
}
