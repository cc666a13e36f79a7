package render

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/picture"
	"edem/internal/plot"
)

// View is a live market as the app shows it: gliding buyers, an overlay and its legend, the big number,
// a sentence and two charts. Its fields may be changed at any time.
type View struct {
	// Speed is in ticks a second, and 20 at first. At 0 the run waits.
	Speed float64
	// Overlay colours the homes, and Chart goes under the main chart. Each is an ID in the scenario's
	// Description; any other text gives the market's usual one.
	Overlay, Chart string
	// Dark chooses the dark theme.
	Dark bool

	run      picture.Run
	phase    float64 // how much of the latest tick has played
	renderer Renderer
}

// NewView returns a view of a scenario at tick 0.
func NewView(s core.Scenario) (*View, error) {
	sim, err := core.NewSimulation(s)
	if err == nil {
		err = sim.Err()
	}
	if err != nil {
		return nil, err
	}
	v := &View{Speed: 20, run: picture.NewRun(sim), phase: 1}
	v.renderer.canvas = paint.NewCanvas(paint.NewAtlas(gofont.New()))
	return v, nil
}

// Simulation returns the run, to read or to reschedule. The charts miss any tick that the caller steps.
func (v *View) Simulation() *core.Simulation { return v.run.Sim }

// Update plays on for some seconds, as far as the scenario's last tick. Call it from a game's Update,
// with 1.0/ebiten.TPS(). If a formula stops the run, the view stays there and says so, and Simulation has an Err.
func (v *View) Update(seconds float64) {
	sim, ticks := v.run.Sim, seconds*v.Speed
	if !(ticks > 0) {
		return
	}
	due, phase := math.Modf(v.phase + ticks)
	for ; due > 0 && sim.Tick() < sim.Scenario().Ticks() && sim.Err() == nil; due-- {
		if v.Speed <= picture.GlideSpeed {
			v.run.Look()
		}
		sim.Step()
		v.run.Record()
	}
	v.phase = phase
	if due > 0 { // the run is over
		v.phase = 1
	}
}

// Draw fills dst, which may be a part of the screen and looks best at about 16:9.
func (v *View) Draw(dst *ebiten.Image) {
	v.run.Record()
	v.run.Look()
	plots := picture.Plots{Run: &v.run}
	slide := picture.Slide{
		Title: v.run.Sim.Scenario().Name(),
		Stage: picture.Stage{Run: &v.run, Overlay: v.Overlay, Phase: v.phase, Speed: v.Speed},
	}
	for _, of := range v.run.Description().ChartsFor(v.Chart) {
		slide.Charts = append(slide.Charts, plots.Chart(of))
	}
	const narrowest, lowest = 864, 486 // layout units
	if size := dst.Bounds().Size(); size.X > 0 && size.Y > 0 {
		v.renderer.show(dst, min(float64(size.X)/narrowest, float64(size.Y)/lowest), func(page paint.Rect) {
			slide.Draw(v.renderer.canvas, page, plot.ThemeFor(v.Dark))
		})
	}
}
