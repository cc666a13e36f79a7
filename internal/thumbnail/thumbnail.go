// Package thumbnail draws small pictures of scenarios, and the app's icon, without a display.
package thumbnail

import (
	"image"
	"math"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
)

// pathPoints is how many ticks of a run a thumbnail's curve joins.
const pathPoints = 150

// Draw runs a scenario and shows how it ends: a corner of the neighbourhood beside the path of
// its price against the benchmark. The size is in pixels, and looks best at about 16:9.
func Draw(s core.Scenario, width, height int, dark bool) (*image.RGBA, error) {
	sim, err := core.NewSimulation(s)
	if err != nil {
		return nil, err
	}
	sim.Watch()
	const trail = 4
	levels := []float64{sim.Level()}
	for i := 1; i <= pathPoints; i++ {
		sim.Advance(max(0, s.Ticks()-trail)*i/pathPoints - sim.Tick())
		levels = append(levels, sim.Level())
	}
	var scene picture.Scene
	for range trail {
		sim.Step()
		scene.Take(sim)
	}

	t := map[bool]*picture.Theme{false: picture.Light, true: picture.Dark}[dark]
	c := paint.NewCanvas(paint.NewAtlas(nil))
	bounds := c.Begin(width, height, float64(height)/180)
	c.Fill(bounds, t.Surface)
	plot := bounds
	if s.Get("width") != "" {
		corner := paint.Rect{W: bounds.W * 0.45, H: bounds.H}
		drawCorner(c, corner, t, &scene)
		plot.X, plot.W = corner.W, bounds.W-corner.W
	}
	drawPath(c, plot.Inset(16), t, levels)
	return c.Image(), nil
}

// drawCorner draws the map so large that only part of it shows, at a size where no text is needed.
func drawCorner(c *paint.Canvas, r paint.Rect, t *picture.Theme, scene *picture.Scene) {
	plot := 10.5
	if len(scene.HomeLevels) > 0 { // districts need the whole map
		plot = r.H / float64(scene.Height)
	}
	view := picture.Neighbourhood{Scene: scene, Overlay: picture.DefaultOverlay(scene.Market), Phase: 0.8, Bare: true}
	whole := paint.Rect{X: -2, Y: -2, W: max(r.W+4, plot*float64(scene.Width)), H: max(r.H+4, plot*float64(scene.Height))}
	c.Within(r, func() { view.Draw(c, whole, t) })
}

func drawPath(c *paint.Canvas, r paint.Rect, t *picture.Theme, levels []float64) {
	low, high := -0.02, 0.02
	for _, level := range levels {
		low, high = min(low, level), max(high, level)
	}
	y := func(level float64) float64 { return r.Bottom() - r.H*(level-low)/(high-low) }
	points := make([]paint.Point, len(levels))
	for i, level := range levels {
		points[i] = paint.Point{X: r.X + r.W*float64(i)/pathPoints, Y: y(level)}
		if before := points[max(0, i-1)]; i > 0 {
			c.Column(before.X, before.Y, y(0), points[i].X, points[i].Y, y(0), t.Diverging(math.Copysign(1, level)).Faded(0.16))
		}
	}
	benchmark, line := c.Pen(1.25, t.Muted), c.Pen(2.25, t.Series[1])
	benchmark.Dashes([]paint.Point{{X: r.X, Y: y(0)}, {X: r.Right(), Y: y(0)}}, 5, 4)
	line.Path(points)
}

var (
	iconHouse  = picture.House.Sprite()
	iconBubble = paint.Disc(0.62, -0.62, 0.36).Sprite()
	iconPrice  = paint.Stroke(0.17, -0.42, 0.52, -0.12, 0.2, 0.08, 0.38, 0.42, -0.02).Sprite()
)

// Icon returns the app's icon at a size in pixels: a house, its price and a bubble.
func Icon(size int) *image.RGBA {
	c, t := paint.NewCanvas(paint.NewAtlas(nil)), picture.Light
	bounds := c.Begin(size, size, float64(size)/64)
	c.Rounded(bounds, 14, t.Accent)
	c.Sprite(iconBubble, bounds.Centre(), 46, t.Winner)
	home := paint.Point{X: 30, Y: 34}
	c.Sprite(iconHouse, home, 44, t.Surface)
	c.Sprite(iconPrice, home, 44, t.Series[1])
	return c.Image()
}
