package picture

import (
	"edem/internal/paint"
)

// largestPlot, in layout units, is as far as zooming goes.
const largestPlot = 96

// verge is the ground round the map, in plots, on which the outermost signs stand.
const verge = 0.5

// camera is which part of the map shows. The zero camera shows all of it.
type camera struct {
	closer float64     // magnification, less one
	centre paint.Point // in homes from the south-west corner
}

// view is a camera applied to one map in one frame.
type view struct {
	area          paint.Rect  // what the map may cover
	corner        paint.Point // the map's south-west corner
	plot          float64     // the side of one home's plot
	fit           float64     // the same with the whole map showing
	width, height int
}

func (cam *camera) view(c *paint.Canvas, area paint.Rect, width, height int) view {
	w, h := float64(width), float64(height)
	fit := min(area.W/(w+2*verge), area.H/(h+2*verge), largestPlot)
	v := view{area: area, plot: fit * (1 + cam.closer), fit: fit, width: width, height: height}
	cam.centre = paint.Point{X: within(cam.centre.X, w, area.W/v.plot), Y: within(cam.centre.Y, h, area.H/v.plot)}
	v.corner = paint.Point{X: c.Snap(area.Centre().X - cam.centre.X*v.plot), Y: c.Snap(area.Centre().Y + cam.centre.Y*v.plot)}
	return v
}

// within keeps the middle of a window on the map.
func within(centre, size, window float64) float64 {
	if window >= size+2*verge {
		return size / 2
	}
	return min(size+verge-window/2, max(window/2-verge, centre))
}

// Zoomed reports whether part of the map may be out of view.
func (n *Stage) Zoomed() bool { return n.camera.closer > 0 }

// ZoomOut shows the whole map.
func (n *Stage) ZoomOut() { n.camera = camera{} }

// ZoomBy magnifies the middle of the map by a factor.
func (n *Stage) ZoomBy(factor float64) { n.Zoom(factor, n.view.area.Centre()) }

// dotted reports whether homes are too small, or too small for how many they are, to be drawn.
func (v *view) dotted() bool {
	return v.plot < tinyPlot || v.plot < housePlot && v.width*v.height > mostDetailed/2
}

// point returns where a place, in homes, is drawn.
func (v *view) point(x, y float64) paint.Point {
	return paint.Point{X: v.corner.X + x*v.plot, Y: v.corner.Y - y*v.plot}
}

func (v *view) home(x, y int) paint.Point { return v.point(float64(x)+0.5, float64(y)+0.5) }

// place is the inverse of point.
func (v *view) place(p paint.Point) (x, y float64) {
	return (p.X - v.corner.X) / v.plot, (v.corner.Y - p.Y) / v.plot
}

// shown is the part of the area that the map covers.
func (v *view) shown() paint.Rect {
	top := v.point(0, float64(v.height))
	homes := paint.Rect{X: top.X, Y: top.Y, W: float64(v.width) * v.plot, H: float64(v.height) * v.plot}
	return v.area.Intersect(homes.Inset(-verge * v.plot))
}

// homes returns the columns and rows in view, the ends excluded.
func (v *view) homes() (x0, y0, x1, y1 int) {
	left, top := v.place(paint.Point{X: v.area.X, Y: v.area.Y})
	right, bottom := v.place(paint.Point{X: v.area.Right(), Y: v.area.Bottom()})
	return max(0, int(left)), max(0, int(bottom)), min(v.width, int(right)+1), min(v.height, int(top)+1)
}

// Pan moves the map by a distance on screen.
func (n *Stage) Pan(by paint.Point) {
	if n.view.plot > 0 {
		n.camera.centre.X -= by.X / n.view.plot
		n.camera.centre.Y += by.Y / n.view.plot
	}
}

// Zoom magnifies the map by a factor, keeping still what is at a point on screen.
func (n *Stage) Zoom(factor float64, about paint.Point) {
	v, cam, about := &n.view, &n.camera, n.local(about)
	if v.plot == 0 {
		return
	}
	before := v.fit * (1 + cam.closer)
	after := max(v.fit, min(largestPlot, before*factor))
	if after < v.fit*1.001 {
		after = v.fit
	}
	cam.closer = after/v.fit - 1
	cam.centre.X += (about.X - v.area.Centre().X) * (1/before - 1/after)
	cam.centre.Y -= (about.Y - v.area.Centre().Y) * (1/before - 1/after)
}

// local moves a point on the original future's map to the same place on the other.
func (n *Stage) local(p paint.Point) paint.Point {
	if from, to := n.originalArea, n.view.area; from.Contains(p) {
		return paint.Point{X: p.X - from.X + to.X, Y: p.Y - from.Y + to.Y}
	}
	return p
}
