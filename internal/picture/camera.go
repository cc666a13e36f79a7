package picture

import (
	"math"

	"edem/internal/paint"
)

// largestPlot, in layout units, is as far as zooming goes.
const largestPlot = 96

// verge is the ground round the map, in plots, on which the outermost bubbles lie.
const verge = 0.5

// A plot may be so much wider or taller than a square, for the map to fill its room.
const widest, tallest = 1.5, 1.2

// camera is which part of the map shows. The zero camera shows all of it.
type camera struct {
	closer float64     // magnification, less one
	centre paint.Point // in homes from the south-west corner
}

// view is a camera applied to one map in one frame.
type view struct {
	area          paint.Rect  // what the map may cover
	corner        paint.Point // the map's south-west corner
	cell          paint.Point // the width and height of one home's plot
	plot          float64     // the less of the two
	fit           float64     // the same with the whole map showing
	figure        float64     // the room that an agent takes
	width, height int
}

func (cam *camera) view(c *paint.Canvas, area paint.Rect, s *scene) view {
	w, h := float64(s.Width), float64(s.Height)
	across, down := area.W/(w+2*verge), area.H/(h+2*verge)
	fit := min(across, down, largestPlot)
	v := view{area: area, plot: fit * (1 + cam.closer), fit: fit, width: s.Width, height: s.Height}
	v.cell = paint.Point{X: v.plot * min(across/fit, widest), Y: v.plot * min(down/fit, tallest)}
	cam.centre = paint.Point{X: within(cam.centre.X, w, area.W/v.cell.X), Y: within(cam.centre.Y, h, area.H/v.cell.Y)}
	v.corner = paint.Point{X: c.Snap(area.Centre().X - cam.centre.X*v.cell.X), Y: c.Snap(area.Centre().Y + cam.centre.Y*v.cell.Y)}
	// Agents are a little smaller than their plots in a crowd, and larger than small plots where there is room.
	apart := math.Sqrt(v.cell.X * v.cell.Y * w * h / float64(1+s.crowd))
	v.figure = max(3, v.plot*0.75, min(apart*0.28, max(14, v.plot)))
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
	return v.plot < tinyPlot || v.plot < housePlot && v.width*v.height > 64*64
}

// near reports whether an agent at p could reach into view.
func (v *view) near(p paint.Point) bool { return v.area.Inset(-1.5 * v.figure).Contains(p) }

// inView returns the share of the homes that show.
func (v *view) inView() float64 {
	x0, y0, x1, y1 := v.homes()
	return float64((x1-x0)*(y1-y0)) / float64(v.width*v.height)
}

// sample returns the step through so many agents that leaves at most mostDots in view.
func (v *view) sample(agents int) int { return 1 + int(v.inView()*float64(agents))/mostDots }

// point returns where a place, in homes, is drawn.
func (v *view) point(x, y float64) paint.Point {
	return paint.Point{X: v.corner.X + x*v.cell.X, Y: v.corner.Y - y*v.cell.Y}
}

func (v *view) home(x, y int) paint.Point { return v.point(float64(x)+0.5, float64(y)+0.5) }

// place is the inverse of point.
func (v *view) place(p paint.Point) (x, y float64) {
	return (p.X - v.corner.X) / v.cell.X, (v.corner.Y - p.Y) / v.cell.Y
}

// shown is the part of the area that the map covers.
func (v *view) shown() paint.Rect {
	top, w, h := v.point(-verge, float64(v.height)+verge), float64(v.width)+2*verge, float64(v.height)+2*verge
	return v.area.Intersect(paint.Rect{X: top.X, Y: top.Y, W: w * v.cell.X, H: h * v.cell.Y})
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
		n.camera.centre.X -= by.X / n.view.cell.X
		n.camera.centre.Y += by.Y / n.view.cell.Y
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
	cam.centre.X += (about.X - v.area.Centre().X) * (1/before - 1/after) * v.plot / v.cell.X
	cam.centre.Y -= (about.Y - v.area.Centre().Y) * (1/before - 1/after) * v.plot / v.cell.Y
}

// local moves a point on the original future's map to the same place on the other.
func (n *Stage) local(p paint.Point) paint.Point {
	if from, to := n.originalArea, n.view.area; from.Contains(p) {
		return paint.Point{X: p.X - from.X + to.X, Y: p.Y - from.Y + to.Y}
	}
	return p
}
