package picture

import (
	"strings"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// The sizes of a plot, in layout units, from which homes that are not listed are drawn.
const (
	housePlot = 7
	tinyPlot  = 4 // on a map with few homes
)

// Stage is a run's map with its legend or, for a market without one, its latest trial. It shows
// the tick that the run last looked at.
type Stage struct {
	Run *Run
	// Original, if set, is another future. It is drawn beside Run, to the same scale.
	Original *Run
	// Captions name Original and Run when both show. What follows a colon goes on a line of its own.
	Captions [2]string

	// Overlay is an ID. One that the market lacks gives its usual one.
	Overlay  string
	Selected Selection
	// InOriginal makes Selected a thing of Original, where that is set.
	InOriginal bool
	// Following keeps the selected agent in the middle.
	Following bool
	// Phase is how far the latest tick has played, from 0 to 1.
	Phase float64
	// Speed is in ticks a second, and 0 while the run waits. The faster, the less is shown of single bids.
	Speed float64
	// Still leaves out trails and fading, for reduced motion.
	Still bool

	wordless     bool // no tags, as in a thumbnail
	camera       camera
	view         view       // of Run, as last drawn
	originalArea paint.Rect // likewise
	shading      *shading   // likewise
}

// scene returns what the run last looked at. One that never has looks now.
func (n *Stage) scene() *scene {
	if n.Run.scene.description == nil {
		n.Run.Look()
	}
	return &n.Run.scene
}

// DrawSnapshot fills r with a map alone, for want of the run that a snapshot came from.
func DrawSnapshot(c *paint.Canvas, r paint.Rect, t *plot.Theme, snapshot *core.Snapshot, d *core.Description) {
	run := Run{scene: scene{Snapshot: *snapshot, description: d, crowd: len(snapshot.Buyers) + len(snapshot.Sellers)}}
	stage := Stage{Run: &run, Overlay: shown.LevelOverlay, Phase: 1, wordless: true}
	stage.drawNeighbourhood(c, r, t)
}

// Draw fills r with the map and, under it, the legend.
func (n *Stage) Draw(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	if n.Run.description.Mapped() {
		r.H -= LegendHeight
	}
	n.DrawWithoutLegend(c, r, t)
	n.DrawLegend(c, paint.Rect{X: r.X, Y: n.view.shown().Bottom(), W: r.W}, t)
}

// DrawWithoutLegend is Draw for a layout that puts the legend elsewhere, with DrawLegend.
func (n *Stage) DrawWithoutLegend(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	n.shading = nil
	if n.Run.description.Mapped() {
		n.drawNeighbourhood(c, r, t)
	} else {
		n.drawTrial(c, r, t)
	}
}

func (n *Stage) drawNeighbourhood(c *paint.Canvas, area paint.Rect, t *plot.Theme) {
	if n.scene().Width == 0 || area.W < 1 || area.H < 1 {
		return
	}
	if n.Following {
		n.lookAtAgent(n.Phase)
	}
	shading := *n.scene().shade(n.Overlay)
	n.originalArea = paint.Rect{}
	if n.Original != nil {
		area = n.drawOriginal(c, area, t, &shading)
	}
	n.drawMap(c, area, t, &shading)
	n.shading = &shading
}

// drawOriginal gives half of the area to the other future, and returns the half that is left.
func (n *Stage) drawOriginal(c *paint.Canvas, area paint.Rect, t *plot.Theme, shading *shading) paint.Rect {
	const gap, caption = 10, 38
	first := paint.Rect{X: area.X, Y: area.Y + caption, W: (area.W - gap) / 2, H: area.H - caption}
	second := paint.Rect{X: first.Right() + gap, Y: first.Y, W: first.W, H: first.H}
	if stacked := (area.H-gap)/2 - caption; covered(area.W, stacked) > covered(first.W, first.H) {
		first.W, first.H = area.W, stacked
		second = paint.Rect{X: area.X, Y: first.Bottom() + gap + caption, W: area.W, H: stacked}
	}
	own := *n.Original.scene.shade(n.Overlay)
	shading.Span = max(shading.Span, own.Span)
	own.Span = shading.Span
	twin := *n
	twin.Run = n.Original
	if !n.InOriginal {
		twin.Selected = Selection{}
	}
	twin.drawMap(c, first, t, &own)
	n.originalArea = first

	font, drawn := paint.Font{Size: 13, Bold: true, Colour: t.Text}, twin.view.shown()
	for i, pane := range []paint.Rect{first, second} {
		at := paint.Point{X: pane.Centre().X, Y: drawn.Y + pane.Y - first.Y - caption/2}
		name, rest, _ := strings.Cut(n.Captions[i], ": ")
		c.Text(name, paint.Point{X: at.X, Y: at.Y - 8}, paint.Middle, font)
		c.Text(c.Shorten(rest, pane.W, t.Small()), paint.Point{X: at.X, Y: at.Y + 8}, paint.Middle, t.Small())
	}
	return second
}

// covered returns the area that a square town's map covers in a room.
func covered(width, height float64) float64 {
	return min(width, height*widest) * min(height, width*tallest)
}

func (n *Stage) drawMap(c *paint.Canvas, area paint.Rect, t *plot.Theme, shading *shading) {
	n.view = n.camera.view(c, area, n.scene())
	v, d := &n.view, n.scene().description
	c.Within(v.shown(), func() {
		n.drawGround(c, t, shading)
		if !v.dotted() {
			n.drawHomes(c, t, shading)
		}
		n.drawMarks(c, t, shading)
		if n.bubbly(shading) {
			n.drawBubbles(c, t, shading)
		}
		if !n.Still && v.figure >= smallFigure {
			n.drawTrails(c, t)
		}
		for i, kind := range d.Sellers {
			n.drawSellers(c, t, i, kind)
		}
		for i, kind := range d.Buyers {
			n.drawBuyers(c, t, i, kind)
		}
		n.drawIncidents(c, t)
		n.drawTags(c, t)
		if n.Run == n.Inspected() {
			n.drawSelection(c, t)
		}
	})
}
