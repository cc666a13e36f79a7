//go:build js

package dom

import (
	"image"
	"math"
	"syscall/js"

	"edem/internal/number"
)

// glyphSide, in pixels, holds the largest glyph that a picture uses at any scale.
const glyphSide = 256

// typeface draws glyphs in the page's own font, so that none has to be downloaded and
// pictures can show any script that the browser can.
type typeface struct {
	context js.Value
	family  string
}

func newTypeface() *typeface {
	canvas := create("canvas", "")
	canvas.Set("width", glyphSide)
	canvas.Set("height", glyphSide)
	return &typeface{
		context: canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true}),
		family:  window.Call("getComputedStyle", document.Get("body")).Get("fontFamily").String(),
	}
}

func (t *typeface) measure(r rune, size float64, bold bool) js.Value {
	t.context.Set("font", map[bool]string{true: "600 ", false: "400 "}[bold]+number.Exact(size)+"px "+t.family)
	return t.context.Call("measureText", string(r))
}

func (t *typeface) Advance(r rune, size float64, bold bool) float64 {
	return t.measure(r, size, bold).Get("width").Float()
}

func (t *typeface) Glyph(r rune, size float64, bold bool, fraction float64) *image.Alpha {
	metrics := t.measure(r, size, bold)
	reach := func(side string) int { return int(math.Ceil(metrics.Get("actualBoundingBox"+side).Float())) + 1 }
	bounds := image.Rect(-reach("Left"), -reach("Ascent"), reach("Right")+1, reach("Descent"))
	if r == ' ' || bounds.Empty() {
		return nil
	}
	t.context.Call("clearRect", 0, 0, glyphSide, glyphSide)
	t.context.Call("fillText", string(r), fraction-float64(bounds.Min.X), -bounds.Min.Y)
	pixels := bytesFromJS(t.context.Call("getImageData", 0, 0, bounds.Dx(), bounds.Dy()).Get("data"))
	glyph := image.NewAlpha(bounds)
	for i := range glyph.Pix {
		glyph.Pix[i] = pixels[4*i+3]
	}
	return glyph
}
