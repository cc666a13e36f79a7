package picture

import (
	"testing"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

// A frame as the page opens it, drawn in software on a laptop and on a projector or a dense screen.
func BenchmarkSoftwareFrame(b *testing.B) {
	for _, frame := range []struct {
		name, link string
		scale      float64
	}{
		{"610px", "run6", 1},
		{"1220px", "run6", 2},
		{"mortgages", "boom-and-bust", 1},
		{"160x160", "run6&width=160&height=160&buyers=500&sellers=500", 1},
		{"160x160-districts", "districts&width=160&height=160&buyers=500&sellers=500", 1},
	} {
		b.Run(frame.name, func(b *testing.B) {
			run, c := watch(b, "preset="+frame.link+"&tick=0"), paint.NewCanvas(paint.NewAtlas(gofont.New()))
			stage := Stage{Run: run, Speed: 50, Phase: 0.5}
			var raster paint.Raster
			for b.Loop() {
				run.Sim.Step()
				run.Look()
				bounds := c.Begin(int(610*frame.scale), int(670*frame.scale), frame.scale)
				c.Fill(bounds, plot.Light.Surface)
				stage.Draw(c, bounds, plot.Light)
				raster.Draw(c)
			}
		})
	}
}
