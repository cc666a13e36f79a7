package picture

import (
	"image/color"
	"testing"

	"edem/core"
)

func TestABubblesCurveRisesAndAThinMarketsFalls(t *testing.T) {
	curve := color.RGBA{0xcc, 0x44, 0x0c, 0xff}
	for preset, rises := range map[string]bool{"run6": true, "run4": false} {
		s, _ := core.Preset(preset)
		img, err := Thumbnail(s, 640, 360, false)
		if err != nil {
			t.Fatal(err)
		}
		height := func(x int) int {
			for y := range 360 {
				if img.RGBAAt(x, y) == curve {
					return 360 - y
				}
			}
			t.Fatalf("%s has no curve at x = %d", preset, x)
			return 0
		}
		if start, end := height(322), height(605); (end > start) != rises {
			t.Errorf("%s goes from height %d to %d", preset, start, end)
		}
	}
}

func TestAThumbnailOfNoSizeIsRefused(t *testing.T) {
	s, _ := core.Preset("run6")
	if _, err := Thumbnail(s, -1, 5, false); err == nil {
		t.Error("there is no error")
	}
}
