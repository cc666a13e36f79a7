package figure

import (
	"bytes"
	"testing"

	"edem/internal/plot"
)

func TestALineThatNearsTheLargestNumberCanBeDrawn(t *testing.T) {
	profit := plot.Series{Points: []plot.XY{{X: 0, Y: -1e308}, {X: 1, Y: 0}, {X: 2, Y: 1e300}, {X: 3, Y: 1.79e308}}}
	picture, err := Encode(plot.Figure{Panels: []plot.Panel{&plot.Chart{Series: []plot.Series{profit}}}}, "svg")
	if err != nil || bytes.Contains(picture, []byte("NaN")) || !bytes.Contains(picture, []byte(">1e300<")) {
		t.Errorf("the picture has a point nowhere, or no scale (%v)", err)
	}
}
