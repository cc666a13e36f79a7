package plot

import (
	"bytes"
	"image/png"
	"testing"

	"edem/internal/paint/gofont"
)

func TestAFigureAsPNGHasRoomForEveryPanelAndLinesItsChartsUp(t *testing.T) {
	line := func(top float64) *Chart {
		return &Chart{Series: []Series{{Label: "A", Points: []XY{{0, 0}, {1, top}}}}}
	}
	small, large := line(1), line(5e6)
	file, err := Figure{Title: "Two", Panels: []Panel{small, large}}.PNG(gofont.New())
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if small.frame.X != large.frame.X || small.frame.Bottom() > large.frame.Y || 2*large.frame.Bottom() > float64(picture.Bounds().Dy()) {
		t.Errorf("the plots are at %v and %v in %v", small.frame.Rect, large.frame.Rect, picture.Bounds())
	}
	at := large.frame.Point(XY{0.5, 2.5e6})
	if red, _, blue, _ := picture.At(int(2*at.X), int(2*at.Y)).RGBA(); blue < 2*red {
		t.Errorf("the line is not at %v", at)
	}
}
