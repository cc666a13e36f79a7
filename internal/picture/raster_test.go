package picture

import (
	"testing"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

// A frame of run 6 as the page opens it, drawn in software on a laptop and on a projector or a dense screen.
func BenchmarkSoftwareFrame(b *testing.B) {
	for name, scale := range map[string]float64{"610px": 1, "1220px": 2} {
		b.Run(name, func(b *testing.B) {
			s, _ := core.Preset("run6")
			sim, _ := core.NewSimulation(s)
			run, c := NewRun(sim), paint.NewCanvas(paint.NewAtlas(gofont.New()))
			stage := Stage{Run: &run, Speed: 50, Phase: 0.5}
			var raster paint.Raster
			for b.Loop() {
				sim.Step()
				run.Look()
				bounds := c.Begin(int(610*scale), int(670*scale), scale)
				c.Fill(bounds, plot.Light.Surface)
				stage.Draw(c, bounds, plot.Light)
				raster.Draw(c)
			}
		})
	}
}
