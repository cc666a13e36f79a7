package lab

import (
	"fmt"
	"math"
	"strconv"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/ui/internal/panel"
)

// The sizes of the grid, in layout units. A row is high enough for a finger.
const (
	rowHeight   = 32
	columnWidth = 104
	numberWidth = 44
)

// place is a cell of a corner: its place among the corner's rows, and its column.
type place struct{ row, column int }

// gridView draws a corner of a file, in which the user points at cells by mouse, finger or keyboard.
type gridView struct {
	corner  series.Corner
	cursor  place
	marked  *place // the date that waits for its value
	scroll  paint.Point
	cells   paint.Rect // where they were last drawn
	picture panel.Picture
}

func (g *gridView) cell(at place) series.Cell {
	if cells := g.corner.Rows[at.row].Cells; at.column < len(cells) {
		return cells[at.column]
	}
	return series.Cell{}
}

func (g *gridView) columns() (most int) {
	for _, row := range g.corner.Rows {
		most = max(most, len(row.Cells))
	}
	return most
}

// about puts a cell in words.
func (g *gridView) about(at place) string {
	return fmt.Sprintf("Row %d, column %d: “%s”", g.corner.Rows[at.row].Number, at.column+1, g.cell(at).Text)
}

// moveTo takes the cursor to a cell, or to the nearest that there is, and brings that into sight.
func (g *gridView) moveTo(to place) {
	g.cursor = place{max(0, min(to.row, len(g.corner.Rows)-1)), max(0, min(to.column, g.columns()-1))}
	x, y := float64(g.cursor.column*columnWidth), float64(g.cursor.row*rowHeight)
	g.scrollTo(min(x, max(g.scroll.X, x+columnWidth-g.cells.W)), min(y, max(g.scroll.Y, y+rowHeight-g.cells.H)))
}

func (g *gridView) scrollTo(x, y float64) {
	g.scroll.X = max(0, min(x, float64(g.columns()*columnWidth)-g.cells.W))
	g.scroll.Y = max(0, min(y, float64(len(g.corner.Rows)*rowHeight)-g.cells.H))
	g.picture.Version++
}

// describe returns the grid. It calls command with each change, and choose when the cursor's cell is chosen.
func (g *gridView) describe(theme *plot.Theme, command func(func()), choose func()) node {
	g.picture.Height, g.picture.Pans = 7*rowHeight, true
	g.picture.Version++
	g.picture.Draw = func(c *paint.Canvas, bounds paint.Rect) { g.draw(c, bounds, theme) }
	g.picture.Point = func(p panel.Pointer) {
		at := place{int((p.At.Y - g.cells.Y + g.scroll.Y) / rowHeight), int((p.At.X - g.cells.X + g.scroll.X) / columnWidth)}
		switch {
		case p.Gesture == panel.Drag:
			g.scrollTo(g.scroll.X-p.By.X, g.scroll.Y-p.By.Y)
		case p.Gesture == panel.Zoom: // the wheel
			g.scrollTo(g.scroll.X, g.scroll.Y-15*rowHeight*math.Log(p.Factor))
		case p.Gesture == panel.Tap && g.cells.Contains(p.At) && at.row < len(g.corner.Rows) && at.column < g.columns():
			g.moveTo(at)
			command(choose)
		}
	}
	g.picture.Key = func(name string) bool {
		step, moves := map[string]place{
			"ArrowLeft": {0, -1}, "ArrowRight": {0, 1}, "ArrowUp": {-1, 0}, "ArrowDown": {1, 0}, "PageUp": {-10, 0}, "PageDown": {10, 0},
		}[name]
		if moves {
			command(func() { g.moveTo(place{g.cursor.row + step.row, g.cursor.column + step.column}) })
		} else if name == "Enter" {
			command(choose)
		}
		return moves || name == "Enter"
	}
	const label = "The file's cells. Arrows move among them, and Enter chooses one."
	return node{Kind: panel.Drawing, ID: "data-grid", Label: label, Picture: &g.picture, Grow: true, Focus: true}
}

func (g *gridView) draw(c *paint.Canvas, bounds paint.Rect, theme *plot.Theme) {
	const top = 24
	g.cells = paint.Rect{X: bounds.X + numberWidth, Y: bounds.Y + top, W: bounds.W - numberWidth, H: bounds.H - top}
	text, muted := paint.Font{Size: 13, Colour: theme.Text}, paint.Font{Size: 12, Colour: theme.Muted}
	tints := map[series.Use]paint.Colour{series.ForDate: theme.Accent.Faded(0.2), series.ForValue: theme.Series[2].Faded(0.24)}
	box := func(at place) paint.Rect {
		x, y := g.cells.X+float64(at.column*columnWidth)-g.scroll.X, g.cells.Y+float64(at.row*rowHeight)-g.scroll.Y
		return paint.Rect{X: x, Y: y, W: columnWidth, H: rowHeight}
	}
	c.Fill(bounds, theme.Surface)
	first, columns := place{int(g.scroll.Y / rowHeight), int(g.scroll.X / columnWidth)}, g.columns()
	for at := first; at.column < columns && box(at).X < bounds.Right(); at.column++ {
		if middle := box(at).Centre().X; middle > g.cells.X {
			c.Text(strconv.Itoa(at.column+1), paint.Point{X: middle, Y: bounds.Y + top/2}, paint.Middle, muted)
		}
	}
	for row := first.row; row < len(g.corner.Rows) && box(place{row, 0}).Y < bounds.Bottom(); row++ {
		if middle := box(place{row, 0}).Centre().Y; middle > g.cells.Y {
			c.Text(strconv.Itoa(g.corner.Rows[row].Number), paint.Point{X: g.cells.X - 8, Y: middle}, paint.Right, muted)
		}
		c.Within(g.cells, func() {
			for at := (place{row, first.column}); at.column < columns && box(at).X < bounds.Right(); at.column++ {
				cell, r := g.cell(at), box(at)
				if g.marked != nil && *g.marked == at {
					cell.Use = series.ForDate
				}
				c.Fill(r, tints[cell.Use])
				c.Outline(r.Inset(-0.5), 0, 1, theme.Line)
				text.Bold = cell.Use == series.ForValue // so that colour is not all that tells
				c.Text(c.Shorten(cell.Text, r.W-14, text), paint.Point{X: r.X + 7, Y: r.Centre().Y}, paint.Left, text)
			}
		})
	}
	c.Within(g.cells, func() { c.Outline(box(g.cursor), 3, 2, theme.Accent) })
}
