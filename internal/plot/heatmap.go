package plot

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"edem/internal/paint"
)

// Cell is one square of a heat map.
type Cell struct {
	Number int // by which a Picker knows it
	Known  bool
	Value  float64 // NaN if it has none
	Class  int     // in HeatMap.Classes
}

// HeatMap shows a value, or a class, over two parameters.
type HeatMap struct {
	Title  string
	X, Y   Axis   // with Names, one for each column and row. Y has no Label if there is only one parameter
	Cells  []Cell // at x*len(Y.Names)+y
	Values Axis
	Ratios bool // the values are log10 of ratios, so their colours diverge from a ratio of 1
	// Classes has the names of at most nine. The last is also written in a cell that has no value.
	Classes []string
	ByClass bool
	Room    float64 // as a Chart's

	selected *int
	grid     paint.Rect // as last drawn
}

// classMarks give each regime a shape as well as a colour: stable, cycles, over, under, runaway,
// in transition, wandering, collapse, stopped.
var classMarks = []*paint.Symbol{
	paint.NewSymbol(0.5, []float64{-0.9, 0, 0.9, 0}),
	paint.NewSymbol(0.35, []float64{-1, 0.3, -0.45, -0.55, 0.35, 0.55, 1, -0.3}),
	upward, downward, star,
	circle(0.36, 0.75),
	paint.NewSymbol(0, paint.Round(-0.7, 0.45, 12, 0.35), paint.Round(0, -0.5, 12, 0.35), paint.Round(0.7, 0.45, 12, 0.35)),
	paint.NewSymbol(0.4, []float64{-0.75, -0.75, 0.75, 0.75}, []float64{-0.75, 0.75, 0.75, -0.75}),
	box,
}

// ClassLook returns the colour and the mark of a class.
func ClassLook(t *Theme, class int) (paint.Colour, *paint.Symbol) {
	s := &t.Series // and the ink, as Okabe and Ito's eighth colour is black
	return [...]paint.Colour{s[2], s[3], s[4], s[0], s[1], s[6], s[5], t.Text, t.Line}[class], classMarks[class]
}

// axesHeight is the room for a heat map's labels, over and under its cells.
const axesHeight = 58

// Heading returns the title.
func (h *HeatMap) Heading() string { return h.Title }

// Height returns the room that the cells take with their labels and legend.
func (h *HeatMap) Height() float64 {
	return min(cmp.Or(h.Room, 230), 64*float64(len(h.Y.Names))) + axesHeight + 8 + ScaleHeight
}

// At returns the cell under a point, or −1.
func (h *HeatMap) At(p paint.Point) int {
	if i := h.indexAt(p); i >= 0 {
		return h.Cells[i].Number
	}
	return -1
}

// Select outlines a cell, if the map has it.
func (h *HeatMap) Select(cell int) { h.selected = &cell }

func (h *HeatMap) indexAt(p paint.Point) int {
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
func (h *HeatMap) Draw(c paint.Painter, r paint.Rect, t *Theme, pointer *paint.Point) {
	scale, keys := h.scale(), h.legend(c, t)
	under := max(ScaleHeight, keys.Height(c, r.W))
	if foot := (paint.Rect{X: r.X, Y: r.Bottom() - under, W: r.W}); h.ByClass {
		keys.Draw(c, foot, t, paint.Middle)
	} else {
		scale.Draw(c, foot, t, math.NaN())
	}
	h.drawAxes(c, paint.Rect{X: r.X, Y: r.Y, W: r.W, H: r.H - under - 8}, t)
	for i, cell := range h.Cells {
		h.drawCell(c, t, h.cellRect(i), cell, &scale)
	}
	if i := slices.IndexFunc(h.Cells, func(cell Cell) bool { return h.selected != nil && cell.Number == *h.selected }); i >= 0 {
		c.Outline(h.cellRect(i).Inset(-1), 3, 2.5, t.Text)
	}
	if pointer != nil && h.indexAt(*pointer) >= 0 {
		labels, values := h.row(h.indexAt(*pointer))
		drawTip(c, r, t, *pointer, labels, values)
	}
}

// scale returns the colours of the values. They diverge from a ratio of 1, or from 0 if there are values below it.
func (h *HeatMap) scale() Scale {
	low, high := math.Inf(1), math.Inf(-1)
	for _, cell := range h.Cells {
		if cell.Known && !missing(cell.Value) {
			low, high = min(low, cell.Value), max(high, cell.Value)
		}
	}
	s := Scale{Title: h.Values.Label, neutral: low}
	if h.Ratios || low > high || low < 0 && !h.Values.Log {
		s.neutral = 0
	}
	s.low, s.High = min(low, s.neutral), max(high, s.neutral)
	if h.Ratios && s.High-s.low < math.Log10(1.05) { // a steady market looks steady
		s.low, s.High = -math.Log10(1.05), math.Log10(1.05)
	}
	s.low, s.High = h.Values.widen(s.low, s.High, 0)
	s.reach, s.ticks = max(s.High-s.neutral, s.neutral-s.low), h.Values.Ticks(s.low, s.High, 5)
	s.ramp = func(t *Theme, place float64) paint.Colour { return Along(t.heat, 0.5+place/2) }
	return s
}

func (h *HeatMap) drawCell(c paint.Painter, t *Theme, r paint.Rect, cell Cell, scale *Scale) {
	if min(r.W, r.H) > 10 {
		r = r.Inset(1)
	} else {
		r = r.Inset(-0.2) // or viewers of a file show seams
	}
	switch {
	case !cell.Known:
		c.Fill(r, t.Line.Faded(0.4))
	case h.ByClass || missing(cell.Value) && cell.Class == len(h.Classes)-1:
		colour, mark := ClassLook(t, cell.Class)
		c.Fill(r, colour)
		size, font := min(13, r.W-4, r.H-4), FontOn(colour, 12)
		if r.H >= 16 && c.Width(h.Classes[cell.Class], font)+size+12 < r.W {
			r.X -= c.Text(h.Classes[cell.Class], paint.Point{X: r.Centre().X + size/2 + 3, Y: r.Centre().Y}, paint.Middle, font)/2 + 3
		}
		if size >= 4 {
			c.Symbol(mark, r.Centre(), size, font.Colour)
		}
	case missing(cell.Value):
		c.Fill(r, t.Line)
		drawValue(c, r, "–", t.Line)
	default:
		colour := scale.Colour(t, cell.Value)
		c.Fill(r, colour)
		if r.W >= 30 && r.H >= 14 {
			drawValue(c, r, h.Values.brief(cell.Value), colour)
		}
	}
}

// drawValue shrinks a cell's text, and then drops its ×, as a cell left bare among the others would look empty.
func drawValue(c paint.Painter, r paint.Rect, value string, ground paint.Colour) {
	for _, text := range []string{value, strings.TrimSuffix(value, "×")} {
		for size := 12.0; size >= 9; size-- {
			if font := FontOn(ground, size); c.Width(text, font) < r.W-2 {
				c.Text(text, r.Centre(), paint.Middle, font)
				return
			}
		}
	}
}

// drawAxes labels as many rows and columns as fit, and sets the grid to the room that is left.
func (h *HeatMap) drawAxes(c paint.Painter, r paint.Rect, t *Theme) {
	font, gutter := t.Small(), widest(c, Light.Small(), h.Y.Names...)+8
	h.grid = paint.Rect{X: r.X + gutter, Y: r.Y + 20, W: r.W - gutter - 2, H: r.H - axesHeight}
	c.Text(h.Y.Label, paint.Point{X: r.X, Y: r.Y + 8}, paint.Left, font)
	c.Text(h.X.Label, paint.Point{X: h.grid.Centre().X, Y: r.Bottom() - 8}, paint.Middle, font)
	stride := func(label, cell float64) int { return int(RoundStep(max(1, label/max(cell, 0.01)))) }
	for y, step := 0, stride(15, h.cellRect(0).H); y < len(h.Y.Names); y += step {
		c.Text(h.Y.Names[y], paint.Point{X: h.grid.X - 6, Y: h.cellRect(y).Centre().Y}, paint.Right, font)
	}
	for x, step := 0, stride(widest(c, Light.Small(), h.X.Names...)+8, h.cellRect(0).W); x < len(h.X.Names); x += step {
		at := paint.Point{X: h.cellRect(x * len(h.Y.Names)).Centre().X, Y: h.grid.Bottom() + 11}
		c.Text(h.X.Names[x], at, paint.Middle, font)
	}
}

// legend has the classes that colour some cell.
func (h *HeatMap) legend(c paint.Painter, t *Theme) (keys Legend) {
	for i, name := range h.Classes {
		if h.ByClass && slices.ContainsFunc(h.Cells, func(cell Cell) bool { return cell.Known && cell.Class == i }) {
			colour, mark := ClassLook(t, i)
			keys.Add(name, func(at paint.Point) {
				c.Outline(Square(at, 16), 3, 0, colour)
				c.Symbol(mark, at, 9, FontOn(colour, 0).Colour)
			})
		}
	}
	return keys
}

// row returns what the map says of a cell, by its place in Cells.
func (h *HeatMap) row(i int) (labels, values []string) {
	cell, value, class := h.Cells[i], "–", "–"
	if cell.Known {
		class = h.Classes[cell.Class]
	}
	if cell.Known && !missing(cell.Value) {
		value = h.Values.brief(cell.Value)
	}
	all := []string{h.X.Names[i/len(h.Y.Names)], h.Y.Names[i%len(h.Y.Names)], value, class}
	for j, label := range []string{h.X.Label, h.Y.Label, h.Values.Label, "Regime"} {
		if label != "" {
			labels, values = append(labels, label), append(values, all[j])
		}
	}
	return labels, values
}

// MostRows keeps the table of a heat map light.
const MostRows = 500

// Table returns the map as text: a row for each cell, or for an even sample of them.
func (h *HeatMap) Table() (header []string, rows [][]string) {
	for i := 0; i < len(h.Cells); i += 1 + (len(h.Cells)-1)/MostRows {
		labels, row := h.row(i)
		header, rows = labels, append(rows, row)
	}
	return header, rows
}
