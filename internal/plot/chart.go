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
	Solid     Mark = iota
	Dashed         // what others are measured against
	Unchanged      // what would have happened anyway
	Thick          // shows from under a line that has the same values
	Faint          // noise, behind what matters
	Hair           // fainter still: one of many
	Dots           // a solid line with a symbol at each point, if they are few
	Boxes          // a dash at each point and a box for its band, beside those of the other series
	Bars           // Chart.Step wide
	Path           // wanders, fades with age and ends in a dot
	Scatter        // a dot at each point, and no line
)

// Series is one quantity. A Y that is NaN leaves a gap. Its label is written at its end, and in the table.
type Series struct {
	Label  string
	Points []XY
	Mark   Mark
	Colour int // in Theme.Series
	// Note follows the label at the line's end: ", 2.941×".
	Note string
	// Shared, if set, is written at the end instead, once for all the series that have it.
	Shared string
	// Against, if set, is the Points of another series. The gap between the two is tinted.
	Against []XY
	Band    Band
	// Cells, if set, has for each point the number by which a Picker knows it.
	Cells []int
}

// Band is the spread of many runs, drawn behind all the series. Bands with one label are named once.
type Band struct {
	Label     string
	Low, High []XY // at the same Xs
}

// Marker is a place on the X axis where something happened.
type Marker struct {
	X     float64
	Label string
	Brief string // is written where the label has no room
}

// Chart is a plot with a grid, named lines and a read-out.
type Chart struct {
	Title   string // for whoever lays the chart out to write
	X, Y    Axis
	Series  []Series
	Markers []Marker // in order of X
	// Follows is set if it stands under a chart that labels the same markers.
	Follows bool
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
	// Bids, if set, is drawn along X in place of any series.
	Bids *Bids

	frame          Frame   // as last drawn
	gutter, margin float64 // the least room for the labels of Y and for the names, which lines up the charts of a Figure
}

// Heading returns the title.
func (ch *Chart) Heading() string { return ch.Title }

func (ch *Chart) room() float64 { return cmp.Or(ch.Room, 230) }

// Height returns the room that the plot takes with its labels.
func (ch *Chart) Height() float64 {
	top, foot := ch.margins(true)
	return top + ch.room() + foot
}

// margins returns the room for labels over and under the plot. A line for the markers' is always kept, so that the first moves nothing.
func (ch *Chart) margins(roomy bool) (top, foot float64) {
	top, foot = 19, 19
	if ch.Y.Label != "" && len(ch.Markers) > 0 {
		top += 16
	}
	if ch.X.Label != "" && !ch.X.Inline && roomy {
		foot += 17
	}
	return top, foot
}

// roomyHeight is the least at which the label of X has a line of its own.
const roomyHeight = 150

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

// MapY replaces every Y of the series, which must share no points.
func (ch *Chart) MapY(to func(float64) float64) {
	for _, s := range ch.Series {
		for _, points := range [][]XY{s.Points, s.Band.Low, s.Band.High} {
			for i := range points {
				points[i].Y = to(points[i].Y)
			}
		}
	}
}

// Bounds returns the corners of the data, and whether there is any.
func (ch *Chart) Bounds() (low, high XY, found bool) {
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
	return low, high, found
}

// Extent is Bounds for what the axes cover.
func (ch *Chart) Extent() (low, high XY, found bool) {
	low, high, found = ch.Bounds()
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
	if a.Fixed {
		return a.Min, a.Max
	}
	from, to = low, high
	if a.Min != a.Max {
		from, to = min(low, a.Min), max(high, a.Max)
	}
	if spare := (a.Least*math.Abs(to) - (to - from)) / 2; spare > 0 {
		from, to = from-spare, to+spare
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
	if ch.Bids != nil {
		ch.Bids.draw(c, r, t, &ch.X)
		return
	}
	low, high, found := ch.Extent()
	if !found {
		c.Text(c.Shorten(ch.Empty, r.W, t.Small()), r.Centre(), paint.Middle, t.Small())
		return
	}
	top, foot := ch.margins(r.H >= roomyHeight)
	beside := paint.Rect{X: r.X, Y: r.Y + top - nameLine/2, W: r.W, H: r.H - top - foot + nameLine}
	names, margin := ch.fitNames(c, t, beside)
	rows, gutter := ch.rows(c, low.Y, high.Y, r.H-top-foot)
	ch.frame = Frame{paint.Rect{X: r.X + gutter, Y: r.Y + top, W: r.W - gutter - margin, H: r.H - top - foot}, low, high}
	if ch.frame.Empty() {
		return
	}
	ch.drawRows(c, t, rows)
	ch.drawColumns(c, r, t)
	ch.drawMarkers(c, r, t)
	for i := range ch.Series {
		ch.drawBand(c, t, i)
		ch.drawGap(c, t, &ch.Series[i])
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
	ch.drawNames(c, beside, names)
	if pointer != nil && ch.frame.Inset(-8).Contains(*pointer) {
		ch.drawReadout(c, r, t, *pointer)
	}
}
