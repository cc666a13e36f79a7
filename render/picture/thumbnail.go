// Package picture makes a picture of a scenario. It needs no display and links no Ebitengine.
package picture

import (
	"fmt"
	"image"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/internal/plot"
)

// Thumbnail runs a scenario and shows how it ends: a corner of the neighbourhood beside the path of
// its price against the benchmark. The size is in pixels, and looks best at about 16:9.
// If a formula stops the run, the error is a *[core.StopError].
func Thumbnail(s core.Scenario, width, height int, dark bool) (*image.RGBA, error) {
	const largest = 8192
	if min(width, height) < 1 || max(width, height) > largest {
		return nil, fmt.Errorf("a thumbnail cannot be %d × %d pixels; each side must be from 1 to %d", width, height, largest)
	}
	run, err := picture.Finished(s)
	if err != nil {
		return nil, err
	}
	c := paint.NewCanvas(paint.NewAtlas(nil))
	run.DrawThumbnail(c, c.Begin(width, height, float64(height)/180), plot.ThemeFor(dark))
	return c.Image(), nil
}
