package picture

import (
	"math"

	"edem/internal/paint"
	"edem/internal/plot"
)

const (
	houseSize   = 0.5 // in plots
	rounding    = 12  // of the map's corners, in layout units
	mostPatches = 64  // of ground, along the longer side of the map
)

// ground returns the colour of the land under a home of some colour: the same tone, nearer to the page's.
func ground(t *plot.Theme, home paint.Colour) paint.Colour { return t.Background.Toward(home, 0.42) }

// drawGround tints the land, at a cost that follows the screen and not the town.
func (n *Stage) drawGround(c *paint.Canvas, t *plot.Theme, sh *shading) {
	v, land := &n.view, n.view.shown()
	tint := func(value float64) paint.Colour {
		home := sh.colour(t, value)
		if v.dotted() { // the ground stands for its homes too
			return ground(t, home).Toward(home, 0.4)
		}
		return ground(t, home)
	}
	if len(sh.each) == 0 || !sh.Ratio && !v.dotted() {
		c.Rounded(land, rounding, tint(sh.all))
		return
	}
	x0, y0, x1, y1 := v.homes()
	step := 1 + (max(x1-x0, y1-y0)-1)/mostPatches
	edge := func(at, size int) float64 { // the outermost patches take in the verge
		switch {
		case at <= 0:
			return -verge
		case at >= size:
			return float64(size) + verge
		}
		return float64(at)
	}
	for y := y0 - y0%step; y < y1; y += step {
		for x := x0 - x0%step; x < x1; x += step {
			from, to := v.point(edge(x, v.width), edge(y+step, v.height)), v.point(edge(x+step, v.width), edge(y, v.height))
			patch := paint.Rect{X: from.X, Y: from.Y, W: to.X - from.X, H: to.Y - from.Y}
			fillLand(c, patch, land, tint(float64(sh.each[y*v.width+x])))
		}
	}
}

// cornered reports whether r comes within a distance of one of the land's corners, both ways.
func cornered(r, land paint.Rect, distance float64) bool {
	inner := land.Inset(distance)
	return (r.X < inner.X || r.Right() > inner.Right()) && (r.Y < inner.Y || r.Bottom() > inner.Bottom())
}

// fillLand fills a patch of land, but not beyond the land's rounded corners.
func fillLand(c *paint.Canvas, patch, land paint.Rect, colour paint.Colour) {
	if cornered(patch, land, rounding) {
		c.Within(patch, func() { c.Rounded(land, rounding, colour) })
	} else {
		c.Fill(patch, colour)
	}
}

// homes returns the way to draw a home in the colour of its value. Where colour tells of a class or an alarm, so does shape.
func (sh *shading) homes(c *paint.Canvas, t *plot.Theme, size float64) func(p paint.Point, value float64) {
	alarm := c.Stamp(sunken, size*1.15)
	var classes [len(classHouses)]paint.Stamp
	for i, sprite := range classHouses {
		classes[i] = c.Stamp(sprite, size)
	}
	last, colour := 0.0, sh.colour(t, 0) // neighbours mostly have one value
	return func(p paint.Point, value float64) {
		if value != last {
			last, colour = value, sh.colour(t, value)
		}
		switch {
		case sh.alarmed(value):
			alarm.At(p, colour)
		case sh.Classes != nil && value > 0:
			classes[class(value)].At(p, colour)
		default:
			classes[0].At(p, colour)
		}
	}
}

// drawHomes draws those that are not on the market.
func (n *Stage) drawHomes(c *paint.Canvas, t *plot.Theme, sh *shading) {
	v := &n.view
	x0, y0, x1, y1 := v.homes()
	listed := make([]bool, (x1-x0)*(y1-y0))
	for _, seller := range n.scene().Sellers {
		if seller.X >= x0 && seller.X < x1 && seller.Y >= y0 && seller.Y < y1 {
			listed[(seller.Y-y0)*(x1-x0)+seller.X-x0] = true
		}
	}
	home, land := sh.homes(c, t, v.plot*houseSize), v.shown()
	for i, taken := range listed {
		x, y, value := x0+i%(x1-x0), y0+i/(x1-x0), sh.all
		if len(sh.each) > 0 {
			value = float64(sh.each[y*v.width+x])
		}
		if p := v.home(x, y); !taken && !cornered(plot.Square(p, v.plot*houseSize), land, rounding/3) {
			home(p, value)
		}
	}
}

// drawMarks tints the plots of the homes that alone have a value, so that it shows round a listing too.
func (n *Stage) drawMarks(c *paint.Canvas, t *plot.Theme, sh *shading) {
	v := &n.view
	size := math.Sqrt(v.area.W * v.area.H / float64(len(sh.marks)+1) / 8) // a few can be larger than a plot
	tiles := c.Stamp(plot.Tile, max(2, v.plot*0.9, min(size, v.figure*1.5)))
	for i := 0; i < len(sh.marks); i += 1 + len(sh.marks)/mostDots {
		if p := v.home(sh.marks[i].x, sh.marks[i].y); v.near(p) {
			tiles.At(p, sh.colour(t, sh.marks[i].value))
		}
	}
}
