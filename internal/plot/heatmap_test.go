package plot

import (
	"testing"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
)

func TestALongFigureIsWrittenWithinAPhonesCell(t *testing.T) {
	cell := paint.Rect{X: 20, W: 44, H: 28}
	for _, figure := range []string{"2×", "20,100×", "144,000×"} {
		c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
		c.Begin(90, 28, 1)
		drawValue(c, cell, figure, Colours(0xff9147)[0])
		picture, inside, outside := c.Image(), 0, 0
		for i := range 90 * 28 {
			if x := i % 90; picture.RGBAAt(x, i/90) == picture.RGBAAt(0, 0) {
				continue
			} else if x >= 20 && x < 64 {
				inside++
			} else {
				outside++
			}
		}
		if inside == 0 || outside > 0 {
			t.Errorf("%s has %d pixels in its cell and %d outside", figure, inside, outside)
		}
	}
}
