//go:build js

package dom

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"
	"syscall/js"

	"edem/internal/number"
)

// glyphSide, in pixels, holds the largest glyph that a picture uses at any scale.
const glyphSide = 256

var errUnreadableCanvas = errors.New("the pictures have no labels, as this browser keeps pages from reading a canvas; " +
	"allow that for this site, or use each chart's table")

// typeface draws glyphs in the page's own font, so that none has to be downloaded and
// pictures can show any script that the browser can.
type typeface struct {
	context js.Value
	family  string
	// unreadable is set where the browser, against fingerprinting, refuses or garbles a canvas's pixels.
	unreadable bool
}

func newTypeface() *typeface {
	canvas := create("canvas")
	canvas.Set("width", glyphSide)
	canvas.Set("height", glyphSide)
	family := window.Call("getComputedStyle", document.Get("body")).Get("fontFamily").String() // "" in a frame that Firefox hides
	t := &typeface{
		context: canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true}),
		family:  cmp.Or(family, "system-ui, sans-serif"),
	}
	var blank []byte
	err := try(func() { blank = t.pixels(8, 8) })
	t.unreadable = err != nil || slices.Max(blank) > 16 // a little noise does no harm
	return t
}

func (t *typeface) pixels(width, height int) []byte {
	return bytesFromJS(t.context.Call("getImageData", 0, 0, width, height).Get("data"))
}

func (t *typeface) measure(r rune, size float64, bold bool) js.Value {
	weight := "400 "
	if bold {
		weight = "600 "
	}
	t.context.Set("font", weight+number.Exact(size)+"px "+t.family)
	return t.context.Call("measureText", string(r))
}

func (t *typeface) Advance(r rune, size float64, bold bool) float64 {
	return t.measure(r, size, bold).Get("width").Float()
}

func (t *typeface) Glyph(r rune, size float64, bold bool, fraction float64) *image.Alpha {
	metrics := t.measure(r, size, bold)
	reach := func(side string) int { return int(math.Ceil(metrics.Get("actualBoundingBox"+side).Float())) + 1 }
	bounds := image.Rect(-reach("Left"), -reach("Ascent"), reach("Right")+1, reach("Descent"))
	if r == ' ' || t.unreadable || bounds.Empty() {
		return nil
	}
	t.context.Call("clearRect", 0, 0, glyphSide, glyphSide)
	t.context.Call("fillText", string(r), fraction-float64(bounds.Min.X), -bounds.Min.Y)
	pixels := t.pixels(bounds.Dx(), bounds.Dy())
	glyph := image.NewAlpha(bounds)
	for i := range glyph.Pix {
		glyph.Pix[i] = pixels[4*i+3]
	}
	return glyph
}
