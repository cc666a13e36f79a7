package paint_test

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
)

var (
	white = paint.RGB(0xffffff)
	font  = paint.Font{Size: 14, Colour: white}
)

func begin(scale float64) *paint.Canvas {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	c.Begin(int(100*scale), int(100*scale), scale)
	return c
}

// ink is the painted area in device pixels.
func ink(img *image.RGBA) float64 {
	sum := 0.0
	for i := 3; i < len(img.Pix); i += 4 {
		sum += float64(img.Pix[i]) / 255
	}
	return sum
}

func TestShapesCoverTheirAreaAtEveryScale(t *testing.T) {
	square, middle := paint.Rect{X: 10, Y: 10, W: 60, H: 40}, paint.Point{X: 50, Y: 50}
	disc := paint.Disc(0, 0, 1).Sprite()
	shapes := map[string]struct {
		area float64
		draw func(*paint.Canvas)
	}{
		"faded fill": {1200, func(c *paint.Canvas) { c.Fill(square, white.Faded(0.5)) }},
		"rounded":    {2400 - (4-math.Pi)*256, func(c *paint.Canvas) { c.Rounded(square, 16, white) }},
		"outline":    {2400 - 56*36 - (4-math.Pi)*(100-64), func(c *paint.Canvas) { c.Outline(square, 10, 2, white) }},
		"sprite":     {math.Pi * 400, func(c *paint.Canvas) { c.Sprite(disc, middle, 40, white) }},
		"column": {600, func(c *paint.Canvas) {
			c.Between([]paint.Point{{X: 10, Y: 10}, {X: 40, Y: 30}}, []paint.Point{{X: 10, Y: 20}, {X: 40, Y: 60}}, white)
		}},
		"line": {50, func(c *paint.Canvas) {
			pen := c.Pen(2, white.Faded(0.5))
			pen.Line(paint.Point{X: 10, Y: 10}, paint.Point{X: 40, Y: 50})
		}},
		"clipped": {200, func(c *paint.Canvas) {
			c.Within(paint.Rect{W: 30, H: 20}, func() { c.Fill(square, white) })
		}},
	}
	for name, shape := range shapes {
		for _, scale := range []float64{1, 1.5, 2, 3} {
			c := begin(scale)
			shape.draw(c)
			if got := ink(c.Image()) / scale / scale; math.Abs(got/shape.area-1) > 0.02 {
				t.Errorf("%s at %v× covers %.1f, want %.1f", name, scale, got, shape.area)
			}
		}
	}
}

func TestATurnedStampFacesItsDirection(t *testing.T) {
	c := begin(1)
	stamp := c.Stamp(paint.Disc(0.4, -0.7, 0.25).Sprite(), 40)
	stamp.Turned(paint.Point{X: 50, Y: 50}, paint.Point{X: 1}, white)
	if img := c.Image(); img.RGBAAt(64, 58).A != 255 {
		t.Error("a dot ahead and to the right is not east and south of a stamp that faces east")
	}
}

func TestWrappingKeepsEveryLetterWithinTheWidth(t *testing.T) {
	c := begin(1)
	text := "Buyers wander\nand bid " + strings.Repeat("σ", 40)
	lines := c.Wrap(text, 70, font)
	if !slices.Equal(lines[:3], []string{"Buyers", "wander", "and bid"}) {
		t.Errorf("lines = %q", lines)
	}
	if strings.Join(lines[3:], "") != strings.Repeat("σ", 40) {
		t.Errorf("the long word became %q", lines[3:])
	}
	for _, line := range append(lines, c.Shorten(text, 70, font)) {
		if c.Width(line, font) > 70 {
			t.Errorf("%q is too wide", line)
		}
	}
}

func TestAFullAtlasRecovers(t *testing.T) {
	c := begin(1)
	write := func() float64 {
		c.Begin(100, 100, 1)
		c.Text("Bid", paint.Point{X: 10, Y: 50}, paint.Left, font)
		return ink(c.Image())
	}
	want := write()
	for range paint.AtlasSide * paint.AtlasSide / (160 * 160) {
		c.Stamp(paint.Disc(0, 0, 1).Sprite(), 160)
	}
	if !c.Atlas().Recover() || c.Atlas().Recover() {
		t.Fatal("the atlas must report, once, that it was full")
	}
	if got := write(); got != want || got == 0 {
		t.Errorf("text covers %v after recovery and %v before", got, want)
	}
}
