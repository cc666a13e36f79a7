//go:build linux

package render_test

import (
	"image"
	"os"
	"strings"
	"testing"
	"time"

	"edem/tools/xvfb"
)

// An example never returns, and needs the main thread, so each runs as a program of its own.
func TestMain(m *testing.M) {
	if example := examples[os.Getenv("EDEM_EXAMPLE")]; example != nil {
		example()
	}
	m.Run()
}

var examples = map[string]func(){"view": ExampleView, "renderer": ExampleRenderer_Draw}

func TestTheExamplesShowHomesThatWarmAsPricesRise(t *testing.T) {
	for name := range examples {
		t.Run(name, func(t *testing.T) {
			d := xvfb.Start(t, "960x540")
			self, _ := os.Executable()
			var messages strings.Builder
			cmd := d.Command(self)
			cmd.Env, cmd.Stderr = append(cmd.Env, "EDEM_EXAMPLE="+name), &messages
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			var shot *image.RGBA
			const enough = 4000 // pixels: more than a legend has
			warm := 0
			for end := time.Now().Add(2 * time.Minute); warm < enough && time.Now().Before(end); {
				time.Sleep(100 * time.Millisecond)
				shot = d.Grab(image.Rect(0, 0, 960, 540))
				warm = orange(shot)
			}
			_ = cmd.Process.Kill()
			_ = cmd.Wait()
			xvfb.KeepShot(t, "example-"+name, shot)
			if warm < enough {
				t.Errorf("%d pixels are orange\n%s", warm, &messages)
			}
		})
	}
}

// orange counts the pixels in the colour of a home that is valued far above fair. At first there are few.
func orange(img *image.RGBA) (count int) {
	const mapsEdge = 500 // the view's charts lie beyond
	for i := 0; i < len(img.Pix); i += 4 {
		if i%img.Stride/4 < mapsEdge && int(img.Pix[i])-int(img.Pix[i+2]) > 50 {
			count++
		}
	}
	return count
}
