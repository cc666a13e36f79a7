package plot

import (
	"math"
	"strings"

	"edem/internal/paint"
)

// Cell is one square of a heat map.
type Cell struct {
	Known bool
	Level float64 // log10 of the outcome; NaN if it has none, and its class then shows instead
	Class int     // in HeatMap.Classes
}

// HeatMap shows an outcome over two parameters.
type HeatMap struct {
	X, Y     Axis   // with Names, one for each column and row
	Cells    []Cell // at x*len(Y.Names)+y
	Outcome  string
	Amounts  bool // the outcome is no ratio, so its colours are centred on the middle of the cells
	Classes  []string
	ByClass  bool
	Selected int // a cell, or −1

	grid paint.Rect // as last drawn
}

// classMarks give each regime a shape as well as a colour: stable, cycles, over, under, runaway,
// in transition, wandering, collapse, stopped.
var classMarks = []*paint.Sprite{
	paint.Stroke(0.4, -0.8, 0, 0.8, 0).Sprite(),
	paint.Stroke(0.3, -0.9, 0.3, -0.4, -0.5, 0.3, 0.5, 0.9, -0.3).Sprite(),
	paint.Polygon(0, -0.8, 0.85, 0.7, -0.85, 0.7).Sprite(),
	paint.Polygon(0, 0.8, 0.85, -0.7, -0.85, -0.7).Sprite(),
	Star.Body,
	paint.Disc(0, 0, 0.8).Rim(0.32).Sprite(),
	paint.Disc(-0.62, 0.4, 0.3).And(paint.Disc(0, -0.45, 0.3), paint.Disc(0.62, 0.4, 0.3)).Sprite(),
	paint.Stroke(0.34, -0.65, -0.65, 0.65, 0.65).And(paint.Stroke(0.34, -0.65, 0.65, 0.65, -0.65)).Sprite(),
	paint.Polygon(-0.6, -0.6, 0.6, -0.6, 0.6, 0.6, -0.6, 0.6).Sprite(),
}

// ClassLook returns the colour and the mark of a class.
func ClassLook(t *Theme, class int) (paint.Colour, *paint.Sprite) {
	s := &t.Series // and the ink, as Okabe and Ito's eighth colour is black
	return [...]paint.Colour{s[2], s[3], s[4], s[0], s[1], s[6], s[5], t.Text, t.Line}[class], classMarks[class]
}

// At returns the cell under a point, or −1.
func (h *HeatMap) At(p paint.Point) int {
	if !h.grid.Contains(p) {
		return -1
	}
	rows := len(h.Y.Names)
	x := int((p.X - h.grid.X) / h.grid.W * float64(len(h.X.Names)))
	return x*rows + min(rows-1, int((h.grid.Bottom()-p.Y)/h.grid.H*float64(rows)))
}

func (h *HeatMap) cellRect(i int) paint.Rect {
	rows := len(h.Y.Names)
	w, height := h.grid.W/float64(len(h.X.Names)), h.grid.H/float64(rows)
	return paint.Rect{X: h.grid.X + float64(i/rows)*w, Y: h.grid.Bottom() - float64(i%rows+1)*height, W: w, H: height}
}

// Draw fills r with the map and its legend, and a read-out at the pointer if there is one.
func (h *HeatMap) Draw(c *paint.Canvas, r paint.Rect, t *Theme, pointer *paint.Point) {
	scale, middle := h.scale()
	keys, under := h.legend(t), float64(ScaleHeight)
	if h.ByClass {
		under = keys.Height(c, r.W)
	}
	if foot := (paint.Rect{X: r.X, Y: r.Bottom() - under, W: r.W}); h.ByClass {
		keys.Draw(c, foot, t, paint.Middle)
	} else {
		scale.Draw(c, foot, t, math.NaN())
	}
	h.drawAxes(c, paint.Rect{X: r.X, Y: r.Y, W: r.W, H: r.H - under - 8}, t)
	for i, cell := range h.Cells {
		h.drawCell(c, t, h.cellRect(i), cell, &scale, middle)
	}
	if h.Selected >= 0 {
		c.Outline(h.cellRect(h.Selected).Inset(-1), 3, 2.5, t.Text)
	}
	if pointer != nil && h.At(*pointer) >= 0 {
		drawTip(c, r, t, *pointer, h.header(), h.row(h.At(*pointer)))
	}
}

// scale returns the colours of the cells' levels, counted from a middle one.
func (h *HeatMap) scale() (scale Scale, middle float64) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, cell := range h.Cells {
		if cell.Known && !math.IsNaN(cell.Level) {
			low, high = min(low, cell.Level), max(high, cell.Level)
		}
	}
	if h.Amounts && low <= high {
		middle = (low + high) / 2
	}
	scale = RatioScale(h.Outcome, max(math.Log10(1.05), high-middle, middle-low))
	if h.Amounts {
		for i, tick := range scale.ticks {
			scale.ticks[i].Label = h.figure(middle + tick.At)
		}
	}
	return scale, middle
}

func (h *HeatMap) figure(level float64) string {
	if h.Amounts {
		return strings.TrimSuffix(BriefRatio(level), "×")
	}
	return BriefRatio(level)
}

func (h *HeatMap) drawCell(c *paint.Canvas, t *Theme, r paint.Rect, cell Cell, scale *Scale, middle float64) {
	if min(r.W, r.H) > 10 {
		r = r.Inset(1)
	}
	switch {
	case !cell.Known:
		c.Fill(r, t.Background)
	case h.ByClass || math.IsNaN(cell.Level):
		colour, mark := ClassLook(t, cell.Class)
		c.Fill(r, colour)
		if name, font := h.Classes[cell.Class], FontOn(colour, 12); !h.ByClass && r.H >= 16 && c.Width(name, font) < r.W-2 {
			c.Text(name, r.Centre(), paint.Middle, font) // the legend is the outcome's
		} else if size := min(16, r.W-3, r.H-3); size >= 5 {
			c.Sprite(mark, r.Centre(), size, FontOn(colour, 0).Colour)
		}
	default:
		colour := scale.Colour(t, cell.Level-middle)
		c.Fill(r, colour)
		if r.W >= 42 && r.H >= 16 {
			drawFigure(c, r, h.figure(cell.Level), colour)
		}
	}
}

// drawFigure shrinks a cell's figure, and then drops its ×, as a cell left bare among the others would look empty.
func drawFigure(c *paint.Canvas, r paint.Rect, figure string, ground paint.Colour) {
	for _, text := range []string{figure, strings.TrimSuffix(figure, "×")} {
		for size := 12.0; size >= 9; size-- {
			if font := FontOn(ground, size); c.Width(text, font) < r.W-2 {
				c.Text(text, r.Centre(), paint.Middle, font)
				return
			}
		}
	}
}

// drawAxes labels as many rows and columns as fit, and sets the grid to the room that is left.
func (h *HeatMap) drawAxes(c *paint.Canvas, r paint.Rect, t *Theme) {
	font := t.Small()
	widest := func(names []string) (width float64) {
		for _, name := range names {
			width = max(width, c.Width(name, font))
		}
		return width
	}
	gutter := widest(h.Y.Names) + 8
	h.grid = paint.Rect{X: r.X + gutter, Y: r.Y + 20, W: r.W - gutter - 2, H: r.H - 58}
	c.Text(h.Y.Label, paint.Point{X: r.X, Y: r.Y + 8}, paint.Left, font)
	c.Text(h.X.Label, paint.Point{X: h.grid.Centre().X, Y: r.Bottom() - 8}, paint.Middle, font)
	first := h.cellRect(0)
	for y := 0; y < len(h.Y.Names); y += 1 + int(16/max(first.H, 0.1)) {
		c.Text(h.Y.Names[y], paint.Point{X: h.grid.X - 6, Y: h.cellRect(y).Centre().Y}, paint.Right, font)
	}
	for x := 0; x < len(h.X.Names); x += 1 + int((widest(h.X.Names)+8)/max(first.W, 0.1)) {
		at := paint.Point{X: h.cellRect(x * len(h.Y.Names)).Centre().X, Y: h.grid.Bottom() + 11}
		c.Text(h.X.Names[x], at, paint.Middle, font)
	}
}

func (h *HeatMap) legend(t *Theme) Legend {
	keys := make(Legend, len(h.Classes))
	for i, name := range h.Classes {
		colour, mark := ClassLook(t, i)
		keys[i] = Key{name, func(c *paint.Canvas, at paint.Point) {
			c.Rounded(Square(at, 16), 3, colour)
			c.Sprite(mark, at, 10, FontOn(colour, 0).Colour)
		}}
	}
	return keys
}

func (h *HeatMap) header() []string {
	return h.trim([]string{h.X.Label, h.Y.Label, h.Outcome, "Regime"})
}

// trim drops the second parameter from a row, if the map has only one.
func (h *HeatMap) trim(row []string) []string {
	if h.Y.Label == "" {
		return append(row[:1], row[2:]...)
	}
	return row
}

func (h *HeatMap) row(i int) []string {
	row := []string{h.X.Names[i/len(h.Y.Names)], h.Y.Names[i%len(h.Y.Names)], "–", "–"}
	if cell := h.Cells[i]; cell.Known {
		row[3] = h.Classes[cell.Class]
		if !math.IsNaN(cell.Level) {
			row[2] = h.figure(cell.Level)
		}
	}
	return h.trim(row)
}

// Table returns the map as text: a row for each cell, or for an even sample of at most so many.
func (h *HeatMap) Table(most int) (header []string, rows [][]string) {
	for i := 0; i < len(h.Cells); i += 1 + (len(h.Cells)-1)/most {
		rows = append(rows, h.row(i))
	}
	return h.header(), rows
}
