package picture

import (
	"math"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
)

// Finished runs a scenario to its end. If a formula stops it, the error is a *core.StopError.
func Finished(s core.Scenario) (*Run, error) {
	sim, err := core.NewSimulation(s)
	if err != nil {
		return nil, err
	}
	run := NewRun(sim)
	for sim.Tick() < s.Ticks() && sim.Err() == nil {
		if sim.Tick() >= s.Ticks()-trailLength {
			run.Look()
		}
		sim.Step()
		run.Record()
	}
	if err := sim.Err(); err != nil {
		return nil, err
	}
	run.Look()
	return &run, nil
}

// DrawThumbnail fills bounds with a corner of the neighbourhood, beside the path of the price.
func (r *Run) DrawThumbnail(c *paint.Canvas, bounds paint.Rect, t *plot.Theme) {
	c.Fill(bounds, t.Surface)
	curve := bounds
	if r.description.Mapped() {
		corner := bounds.Inset(8)
		corner.W *= 0.45
		drawCorner(c, corner, t, r)
		curve.X, curve.W = corner.Right(), bounds.Right()-corner.Right()
	}
	drawPath(c, curve.Inset(16), t, r.Levels())
}

// drawCorner draws the map so large that only part of it shows, unless districts need the whole of it.
func drawCorner(c *paint.Canvas, r paint.Rect, t *plot.Theme, run *Run) {
	const side = 11 // of a plot
	n := Stage{Run: run, Phase: 0.8, wordless: true}
	if len(run.scene.HomeLevels) == 0 {
		n.camera.closer = max(0, side/n.camera.view(c, r, &run.scene).fit-1)
	}
	n.DrawWithoutLegend(c, r, t)
}

func drawPath(c *paint.Canvas, r paint.Rect, t *plot.Theme, levels []plot.XY) {
	low, high := -0.02, 0.02
	for _, p := range levels {
		low, high = min(low, p.Y), max(high, p.Y)
	}
	const leastSpan = 0.16 // of levels, or a steady price would swing as tall as a boom
	spare := max(0, leastSpan-(high-low)) / 2
	low, high = low-spare, high+spare
	f := plot.Frame{Rect: r, Low: plot.XY{Y: low}, High: plot.XY{X: max(1, levels[len(levels)-1].X), Y: high}}
	points, benchmark := make([]paint.Point, len(levels)), make([]paint.Point, len(levels))
	for i, p := range levels {
		points[i], benchmark[i] = f.Point(p), f.Point(plot.XY{X: p.X})
		if i > 0 {
			c.Between(points[i-1:i+1], benchmark[i-1:i+1], t.Diverging(math.Copysign(1, p.Y)).Faded(0.25))
		}
	}
	c.Stroke([]paint.Point{benchmark[0], {X: r.Right(), Y: benchmark[0].Y}}, paint.Line{Width: 1.25, Colour: t.Muted, Dash: 5, Gap: 4})
	c.Stroke(points, paint.Line{Width: 2.25, Colour: t.Series[plot.Orange]})
}
