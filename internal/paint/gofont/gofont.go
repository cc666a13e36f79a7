// Package gofont is the typeface outside the browser. A page uses the reader's own fonts,
// which keeps these out of its download.
package gofont

import (
	"image"
	"image/draw"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"edem/internal/paint"
)

type style struct {
	size float64
	bold bool
}

type typeface map[style]font.Face

// New returns Go Regular, with Go Medium as its bold.
func New() paint.Typeface { return typeface{} }

func (t typeface) face(size float64, bold bool) font.Face {
	key := style{size, bold}
	if t[key] == nil {
		file := goregular.TTF
		if bold {
			file = gomedium.TTF
		}
		parsed, err := opentype.Parse(file)
		if err == nil {
			t[key], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: size, DPI: 72})
		}
		if err != nil {
			panic(err) // the fonts are compiled in
		}
	}
	return t[key]
}

func (t typeface) Advance(r rune, size float64, bold bool) float64 {
	advance, _ := t.face(size, bold).GlyphAdvance(r)
	return float64(advance) / 64
}

func (t typeface) Glyph(r rune, size float64, bold bool, fraction float64) *image.Alpha {
	bounds, mask, origin, _, _ := t.face(size, bold).Glyph(fixed.Point26_6{X: fixed.Int26_6(fraction * 64)}, r)
	if mask == nil {
		return nil
	}
	glyph := image.NewAlpha(bounds)
	draw.Draw(glyph, bounds, mask, origin, draw.Src)
	return glyph
}
