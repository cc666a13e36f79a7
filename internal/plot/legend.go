package plot

import (
	"edem/internal/paint"
)

// Legend is a list of keys, broken into lines as needed.
type Legend []key

type key struct {
	label string
	draw  func(at paint.Point)
}

// Add appends a key, with the way to draw its symbol round a point.
func (l *Legend) Add(label string, draw func(at paint.Point)) { *l = append(*l, key{label, draw}) }

const (
	keyWidth   = 22 // of a symbol and the space after it
	keyGap     = 12
	legendLine = 19
)

// rows breaks a legend into lines, and returns their widths too.
func (l Legend) rows(c paint.Ruler, width float64) (rows []Legend, widths []float64) {
	for _, k := range l {
		w := keyWidth + c.Width(k.label, Light.Small())
		if last := len(rows) - 1; last >= 0 && widths[last]+keyGap+w <= width {
			rows[last], widths[last] = append(rows[last], k), widths[last]+keyGap+w
		} else {
			rows, widths = append(rows, Legend{k}), append(widths, w)
		}
	}
	return rows, widths
}

// Height returns the room that a legend of some width takes.
func (l Legend) Height(c paint.Ruler, width float64) float64 {
	rows, _ := l.rows(c, width)
	return float64(len(rows)) * legendLine
}

// Draw writes the legend from the top of r.
func (l Legend) Draw(c paint.Painter, r paint.Rect, t *Theme, align paint.Align) {
	rows, widths := l.rows(c, r.W)
	for i, row := range rows {
		at := paint.Point{X: r.X + max(0, r.W-widths[i])*float64(align), Y: r.Y + (float64(i)+0.5)*legendLine}
		for _, k := range row {
			k.draw(paint.Point{X: at.X + 9, Y: at.Y})
			at.X += keyWidth
			at.X += c.Text(c.Shorten(k.label, r.Right()-at.X+1, t.Small()), at, paint.Left, t.Small()) + keyGap
		}
	}
}
