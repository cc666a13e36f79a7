package picture

import (
	"strings"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// The sizes of a plot, in layout units, at which drawing gains detail.
const (
	housePlot = 7 // houses, signs and walkers, instead of dots
	tinyPlot  = 4 // the same, on a map with few homes
	labelPlot = 8 // prices as text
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
	// Still leaves out trails and whatever swells or floats, for reduced motion.
	Still bool

	wordless     bool // no tags and no notice, as in a thumbnail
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
	run := Run{scene: scene{Snapshot: *snapshot, description: d}}
	stage := Stage{Run: &run, Overlay: shown.LevelOverlay, Phase: 1, wordless: true}
	stage.drawNeighbourhood(c, r, t)
}

// Draw fills r with the map and, under it, the legend.
func (n *Stage) Draw(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	if n.Run.description.Mapped() {
		r.H -= n.legend(c, t, false).Height(c, r.W) + plot.ScaleHeight + 3 // the longer of the two legends
	}
	n.DrawWithoutLegend(c, r, t)
	n.DrawLegend(c, paint.Rect{X: r.X, Y: n.view.shown().Bottom() + 3, W: r.W}, t)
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

// DrawLegend draws from the top of r the legend of the map as it was last drawn.
func (n *Stage) DrawLegend(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	if n.shading != nil {
		n.drawScale(c, r, t, n.shading)
		r.Y += plot.ScaleHeight
		n.legend(c, t, n.view.dotted()).Draw(c, r, t, paint.Middle)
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
	if stacked := (area.H-gap)/2 - caption; min(stacked, area.W) > min(first.W, first.H) {
		first.W, first.H = area.W, stacked
		second = paint.Rect{X: area.X, Y: first.Bottom() + gap + caption, W: area.W, H: stacked}
	}
	own := *n.Original.scene.shade(n.Overlay)
	if own.scale.High > shading.scale.High {
		shading.scale = own.scale
	}
	shading.reach = max(shading.reach, own.reach)
	own.scale, own.reach = shading.scale, shading.reach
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

func (n *Stage) drawMap(c *paint.Canvas, area paint.Rect, t *plot.Theme, shading *shading) {
	n.view = n.camera.view(c, area, n.scene().Width, n.scene().Height)
	ground := n.view.shown()
	c.Within(ground, func() {
		if n.view.dotted() {
			n.drawPatches(c, t, shading)
			n.drawDots(c, t)
		} else {
			c.Fill(ground, t.Ground)
			n.drawTown(c, t, shading)
			n.drawAgents(c, t)
		}
		n.drawWins(c, t)
		n.drawIncidents(c, t)
		if n.Run == n.Inspected() {
			n.drawSelection(c, t)
		}
		n.drawTags(c, t, n.drawChain(c, t))
	})
	c.Outline(ground, 0, 1, t.Line)
}
