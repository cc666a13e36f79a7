package plot

import (
	"math"
	"unicode/utf8"

	"edem/internal/paint"
)

// key is one entry of a legend.
type key[C paint.Painter] struct {
	Label string
	Draw  func(c C, at paint.Point)
}

// legend is a list of keys, broken into lines as needed.
type legend[C paint.Painter] []key[C]

// A map's legend shows sprites, which need a Canvas. Any Painter can draw a chart's.
type (
	Key         = key[*paint.Canvas]
	Legend      = legend[*paint.Canvas]
	chartKey    = key[paint.Painter]
	chartLegend = legend[paint.Painter]
)

const (
	keyWidth   = 22 // of a symbol and the space after it
	keyGap     = 12
	legendLine = 19
)

// rows breaks a legend into lines, and returns their widths too.
func (l legend[C]) rows(c paint.Ruler, width float64) (rows []legend[C], widths []float64) {
	for _, k := range l {
		w := keyWidth + c.Width(k.Label, Light.Small())
		if last := len(rows) - 1; last >= 0 && widths[last]+keyGap+w <= width {
			rows[last], widths[last] = append(rows[last], k), widths[last]+keyGap+w
		} else {
			rows, widths = append(rows, legend[C]{k}), append(widths, w)
		}
	}
	return rows, widths
}

// Height returns the room that a legend of some width takes.
func (l legend[C]) Height(c paint.Ruler, width float64) float64 {
	rows, _ := l.rows(c, width)
	return float64(len(rows)) * legendLine
}

// likelyHeight guesses the Height in a Figure, for when there is nothing to measure with.
func (l legend[C]) likelyHeight() float64 {
	const letter = 6
	width := 0
	for _, k := range l {
		width += keyWidth + keyGap + letter*utf8.RuneCountInString(k.Label)
	}
	return legendLine * math.Ceil(float64(width)/FigureWidth)
}

// Draw writes the legend from the top of r.
func (l legend[C]) Draw(c C, r paint.Rect, t *Theme, align paint.Align) {
	rows, widths := l.rows(c, r.W)
	for i, row := range rows {
		at := paint.Point{X: r.X + max(0, r.W-widths[i])*float64(align), Y: r.Y + (float64(i)+0.5)*legendLine}
		for _, k := range row {
			k.Draw(c, paint.Point{X: at.X + 9, Y: at.Y})
			at.X += keyWidth
			at.X += c.Text(c.Shorten(k.Label, r.Right()-at.X+1, t.Small()), at, paint.Left, t.Small()) + keyGap
		}
	}
}

// SpriteKey returns a key whose symbol is a sprite.
func SpriteKey(label string, sprite *paint.Sprite, size float64, colour paint.Colour) Key {
	return Key{label, func(c *paint.Canvas, at paint.Point) { c.Sprite(sprite, at, size, colour) }}
}

// TokenKey returns a key whose symbol is a token.
func TokenKey(label string, f Token, body, outline paint.Colour) Key {
	return Key{label, func(c *paint.Canvas, at paint.Point) {
		both := f.Stamps(c, 14)
		both.At(at, body, outline)
	}}
}
