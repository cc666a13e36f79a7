package picture

import (
	"edem/internal/paint"
	"edem/internal/plot"
)

// legend leaves a slide's whole strip to drawScale.
func (n *Stage) legend(*paint.Canvas, *plot.Theme, bool) plot.Legend { return nil }

// drawScale draws a slide's legend from the map's left edge to the end of r. It names the overlay, as a slide has no chooser.
func (n *Stage) drawScale(c *paint.Canvas, r paint.Rect, t *plot.Theme, sh *shading) {
	const margin = 12
	r = paint.Rect{X: margin, Y: r.Y - 8, W: r.Right() - margin}
	r.W -= c.Text(sh.Title, paint.Point{X: r.Right(), Y: r.Y + LegendHeight/2}, paint.Right, t.Small()) + margin
	n.keys(c, t).draw(c, r, t)
}
