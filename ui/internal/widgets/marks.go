package widgets

import (
	"image"
	"math"

	"edem/internal/paint"
)

// marks are signs that a page takes from the reader's fonts, and that the Go fonts lack.
var marks = func() map[rune]paint.Shape {
	cross := paint.Stroke(0.28, -0.55, -0.55, 0.55, 0.55).And(paint.Stroke(0.28, -0.55, 0.55, 0.55, -0.55))
	play := paint.Polygon(-0.55, -0.7, 0.7, 0, -0.55, 0.7)
	return map[rune]paint.Shape{
		'✓': tickShape, '✔': tickShape, '✗': cross, '✘': cross, '✕': cross,
		'▶': play, '◀': play.Mirrored(), '⏸': paint.Box(-0.55, -0.7, -0.15, 0.7).And(paint.Box(0.15, -0.7, 0.55, 0.7)),
	}
}()

// markSide is the side of a mark's square, as a share of the font's size.
const markSide = 0.86

// marked adds the marks to a typeface.
type marked struct{ paint.Typeface }

func (m marked) Advance(r rune, size float64, bold bool) float64 {
	if marks[r] != nil {
		return size * markSide
	}
	return m.Typeface.Advance(r, size, bold)
}

func (m marked) Glyph(r rune, size float64, bold bool, fraction float64) *image.Alpha {
	shape := marks[r]
	if shape == nil {
		return m.Typeface.Glyph(r, size, bold, fraction)
	}
	half, side := size*markSide/2, int(math.Ceil(size))
	glyph := image.NewAlpha(image.Rect(0, -side, side+1, 2))
	for y := glyph.Rect.Min.Y; y < glyph.Rect.Max.Y; y++ {
		for x := range glyph.Rect.Max.X {
			distance := half * shape((float64(x)+0.5-fraction-half)/half, (float64(y)+0.5+0.36*size)/half)
			glyph.Pix[glyph.PixOffset(x, y)] = uint8(255 * clamp(0.5-distance, 0, 1))
		}
	}
	return glyph
}
