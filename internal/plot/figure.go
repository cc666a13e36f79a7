// Package plot describes charts, heat maps and the figures made of them as plain data, and lays them out in the
// project's themes for any paint.Painter. It knows nothing of the model or of where a figure is shown.
package plot

import (
	"bytes"
	"image/png"
	"math"

	"edem/internal/paint"
)

// Figure is a title over a stack of panels.
type Figure struct {
	Title, Subtitle string
	Panels          []Panel
	Notes           []string // follow the panels
}

// Panel is a *Chart, a *HeatMap, Shares or Intervals.
type Panel interface {
	// Heading is for whoever lays the panel out to write above it. It may be empty.
	Heading() string
	// Height is the least that the panel needs.
	Height() float64
	// Draw fills r, and adds a read-out at the pointer if there is one.
	Draw(c paint.Painter, r paint.Rect, t *Theme, pointer *paint.Point)
	// Table gives the panel as text.
	Table() (header []string, rows [][]string)
}

// Picker is a panel of numbered cells.
type Picker interface {
	Panel
	// At returns the cell at a point of the panel as it was last drawn, or −1.
	At(p paint.Point) int
	// Select marks a cell in place of any other.
	Select(cell int)
}

// FigureWidth is that of every figure that stands alone, in layout units.
const FigureWidth = 680

// LayOut returns the height of a figure that stands alone, and the way to draw it.
func (f Figure) LayOut(ruler paint.Ruler, t *Theme) (height float64, draw func(paint.Painter)) {
	const margin = 14
	const room = FigureWidth - 2*margin
	var parts []func(paint.Painter)
	height = margin
	add := func(tall float64, part func(paint.Painter, paint.Rect)) {
		r := paint.Rect{X: margin, Y: height, W: room, H: tall}
		parts, height = append(parts, func(c paint.Painter) { part(c, r) }), height+tall
	}
	write := func(text string, font paint.Font) {
		for _, line := range FirstLines(ruler, text, room, font, 4) {
			add(1.35*font.Size, func(c paint.Painter, r paint.Rect) {
				c.Text(line, paint.Point{X: r.X, Y: r.Centre().Y}, paint.Left, font)
			})
		}
	}
	write(f.Title, paint.Font{Size: 17, Bold: true, Colour: t.Text})
	write(f.Subtitle, t.Small())
	f.lineUp(ruler, room)
	for _, panel := range f.Panels {
		height += 10
		write(panel.Heading(), paint.Font{Size: 13, Bold: true, Colour: t.Text})
		add(panel.Height(), func(c paint.Painter, r paint.Rect) { panel.Draw(c, r, t, nil) })
	}
	height += 6
	for _, note := range f.Notes {
		write(note, t.Small())
	}
	height = math.Ceil(height + margin - 6)
	return height, func(c paint.Painter) {
		c.Fill(paint.Rect{W: FigureWidth, H: height}, t.Surface)
		for _, part := range parts {
			part(c)
		}
	}
}

// FirstLines wraps a text, which may be a user's of any length, and cuts the last of a few lines short.
func FirstLines(c paint.Ruler, text string, width float64, font paint.Font, most int) []string {
	if text == "" {
		return nil
	}
	lines := c.Wrap(text, width, font)
	if len(lines) > most {
		return append(lines[:most-1], c.Shorten(lines[most-1]+" "+lines[most], width, font))
	}
	return lines
}

// lineUp makes the plots of all the charts start and end alike.
func (f Figure) lineUp(c paint.Ruler, width float64) {
	var charts []*Chart
	left, right := 0.0, 0.0
	for _, panel := range f.Panels {
		if ch, ok := panel.(*Chart); ok {
			low, high, _ := ch.Extent()
			_, gutter := ch.rows(c, low.Y, high.Y, ch.room())
			_, margin := ch.fitNames(c, Light, paint.Rect{W: width, H: ch.room()})
			charts, left, right = append(charts, ch), max(left, gutter), max(right, margin)
		}
	}
	for _, ch := range charts {
		ch.gutter, ch.margin = left, right
	}
}

// PNG paints the figure in software, in the light theme and with two pixels to a unit.
func (f Figure) PNG(typeface paint.Typeface) ([]byte, error) {
	const scale = 2
	c := paint.NewCanvas(paint.NewAtlas(typeface))
	c.Begin(1, 1, scale) // text is measured at the scale at which it is drawn
	height, draw := f.LayOut(c, Light)
	c.Begin(scale*FigureWidth, scale*int(height), scale)
	draw(c)
	var file bytes.Buffer
	err := png.Encode(&file, c.Image())
	return file.Bytes(), err
}

// ShareY gives charts one range of Y, so that they can be compared by eye.
func ShareY(charts ...*Chart) {
	from, to := math.Inf(1), math.Inf(-1)
	for _, ch := range charts {
		if low, high, found := ch.Extent(); found {
			from, to = min(from, low.Y), max(to, high.Y)
		}
	}
	margin := 0.02 * (to - from) // a chart keeps a share of its range free, and the range has grown
	for _, ch := range charts {
		ch.Y.Min, ch.Y.Max = from-margin, to+margin
	}
}
