package paint

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"
	"testing"
)

var blob = Polygon(0, -1, 0.9, 0, 0.5, 0.8, -0.8, 0.6).Less(Disc(0, 0, 0.3)).Glass(0.3)

// doodle draws a shape of any kind, which may cross the picture's edge.
func doodle(c *Canvas, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	upTo := func(most float64) float64 { return most * random.Float64() }
	p, size := Point{upTo(170) - 10, upTo(120) - 10}, 2+upTo(50)
	r, colour := Rect{p.X, p.Y, size, 2 + upTo(50)}, RGB(random.Uint32()>>8).Faded(0.2+upTo(1.6))
	stamp, line := c.Stamp(blob, size), Line{Width: 0.5 + upTo(4), Colour: colour}
	sin, cos := math.Sincos(upTo(7))
	shapes := []func(){
		func() { c.Fill(r, colour) },
		func() { c.Rounded(r, upTo(9), colour) },
		func() { c.Outline(r, upTo(9), 1+upTo(2), colour) },
		func() {
			c.Between([]Point{{r.X, r.Y}, {r.Right(), r.Y + upTo(9)}}, []Point{{r.X, r.Bottom()}, {r.Right(), r.Bottom() + 9}}, colour)
		},
		func() { stamp.At(p, colour) },
		func() { stamp.Lower(p, upTo(1), colour) },
		func() { stamp.Turned(p, Point{sin, cos}, colour) },
		func() { c.Stroke([]Point{p, {r.Right(), r.Y}, {r.Right(), r.Bottom()}, {upTo(150), upTo(100)}}, line) },
	}
	if shape := shapes[random.IntN(len(shapes))]; random.IntN(4) == 0 {
		c.Within(Rect{upTo(80), upTo(50), 70, 50}, shape)
	} else {
		shape()
	}
}

func TestSoftwareDrawsWhatTheTrianglesSay(t *testing.T) {
	c := NewCanvas(NewAtlas(nil))
	for seed := range uint64(600) {
		scale := []float64{1, 1.25, 2}[seed%3]
		if bounds := c.Begin(int(150*scale), int(100*scale), scale); seed%2 == 0 {
			c.Fill(bounds, RGB(0x80c0f0))
		}
		doodle(c, seed)
		if c.atlas.Recover() {
			continue
		}
		got, want, wrong := c.Image().Pix, c.plainly().Pix, map[int]bool{}
		for i := range got {
			if difference := int(got[i]) - int(want[i]); difference < -3 || difference > 3 { // integers round at each step
				wrong[i/4] = true
			}
		}
		if len(wrong) > 0 {
			t.Errorf("doodle %d differs in %d pixels", seed, len(wrong))
		}
	}
}

func TestARasterRepaintsWhatChangedAndSaysWhere(t *testing.T) {
	c, random := NewCanvas(NewAtlas(nil)), rand.New(rand.NewPCG(1, 2))
	var raster Raster
	var shown *image.RGBA // gets only the parts that are said to have changed
	seeds := make([]uint64, 12)
	for frame := range 300 {
		i, k := random.IntN(len(seeds)), random.IntN(len(seeds))
		seeds[i], seeds[k] = seeds[k], seeds[i]
		if frame%2 == 0 {
			seeds[i] = random.Uint64()
		}
		if frame%40 == 0 {
			c.atlas.empty()
		}
		c.Begin(150-frame/100, 100, 1)
		for _, seed := range seeds {
			doodle(c, seed)
		}
		picture, changed := raster.Draw(c)
		if shown == nil || shown.Rect != picture.Rect {
			shown = image.NewRGBA(picture.Rect)
		}
		for _, part := range changed {
			for y := part.Min.Y; y < part.Max.Y; y++ {
				copy(shown.Pix[shown.PixOffset(part.Min.X, y):], picture.Pix[picture.PixOffset(part.Min.X, y):][:4*part.Dx()])
			}
		}
		if !bytes.Equal(shown.Pix, c.Image().Pix) {
			t.Fatalf("frame %d is not what a fresh drawing gives", frame)
		}
		if _, changed := raster.Draw(c); len(changed) > 0 {
			t.Fatalf("frame %d, drawn twice, changed in %v", frame, changed)
		}
	}
}

func TestARasterLeavesTheRestOfThePictureAlone(t *testing.T) {
	c := NewCanvas(NewAtlas(nil))
	var raster Raster
	var changed []image.Rectangle
	for _, x := range []float64{2, 20} {
		c.Fill(c.Begin(100, 100, 1), RGB(0xffffff))
		c.Fill(Rect{x, 50, 4, 4}, RGB(0))
		_, changed = raster.Draw(c)
	}
	if want := image.Rect(0, 48, 32, 64); len(changed) != 1 || changed[0] != want {
		t.Errorf("a dot's move repainted %v, want %v", changed, want)
	}
}

func TestARasterNoticesThatAPieceOfTheAtlasIsAnother(t *testing.T) {
	c := NewCanvas(NewAtlas(nil))
	var raster Raster
	for _, shape := range []Shape{Disc(0, 0, 1), Disc(0, 0, 1).Rim(0.3)} {
		c.atlas.empty()
		c.Begin(40, 40, 1)
		c.Sprite(shape.Sprite(), Point{20, 20}, 30, RGB(0xffffff))
		if picture, _ := raster.Draw(c); !bytes.Equal(picture.Pix, c.Image().Pix) {
			t.Error("the earlier sprite still shows")
		}
	}
}

func TestWildCoordinatesDrawWithoutFault(t *testing.T) {
	c := NewCanvas(NewAtlas(nil))
	wild := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -1e30, 3e9, -2e9, 1e-30, 0, 20}
	for _, a := range wild {
		for _, b := range wild {
			c.Begin(40, 40, 1)
			colour := Colour{float32(a), float32(b), 1, 1}
			stamp, pen := c.Stamp(blob, 12), c.Pen(2, colour)
			c.Fill(Rect{a, 0, b, 9}, colour)
			c.Between([]Point{{0, a}, {a, 9}}, []Point{{0, b}, {a, b}}, colour)
			stamp.At(Point{a, b}, colour)
			stamp.Turned(Point{20, 20}, Point{a, b}, colour)
			pen.Line(Point{a, 5}, Point{5, b})
			c.Image()
		}
	}
	c.Begin(0, 0, 1)
	c.Image()
}
