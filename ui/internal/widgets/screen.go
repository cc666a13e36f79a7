package widgets

import (
	"math"
	"slices"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	pageName = "page" // the one pane of a stacked screen

	besideStage  = 560.0 // the least that the other column can do with
	readoutShare = 0.4   // of the window's height
	leastReadout = 220.0
	labSide      = 360.0
	margin       = 16.0
)

func (v *View) stacks() bool { return panel.Stacks(v.bounds.W, v.bounds.H) }

func (v *View) layOut() {
	v.parts, v.floor, v.flash, v.stale = nil, 0, "", false
	v.panes = []*pane{{rect: v.bounds}}
	page := slot{x: margin, y: gap, w: max(1, v.bounds.W-2*margin)}
	if len(v.screen.Rooms) > 0 {
		page = page.below(spaced(v.column(v.screen.Rooms, page)))
	}
	stage := page.rect(max(0, v.bounds.H-gap-page.y))
	if !v.stacks() && len(v.screen.Readout) > 0 {
		stage.W = v.stageWidth(stage.H)
		page = page.indented(stage.W+2*margin, 0)
	}
	transport := v.measure(func() float64 { return v.row(v.screen.Transport, page) })
	bottom := v.bounds.H - gap - spaced(transport)
	if v.stacks() {
		v.stacked(page, bottom)
	} else {
		page = page.below(spaced(v.row(v.screen.Header, page)))
		v.columns(page.rect(max(0, bottom-page.y)), stage)
	}
	page.y = bottom + gap
	v.row(v.screen.Transport, page)
	v.layOutDialog()
	v.layOutMenu()
}

// stageWidth makes a map of the full height square, if the other column can spare the room.
func (v *View) stageWidth(height float64) float64 {
	const key = 54 // the legend's share of the height
	spare := math.Round(v.bounds.W - besideStage)
	if v.screen.WideStage {
		return min(spare, math.Round(0.6*v.bounds.W))
	}
	return math.Round(clamp(height-key, 300, min(spare, v.bounds.W/2)))
}

// spaced adds the gap that follows anything with a height.
func spaced(height float64) float64 {
	if height == 0 {
		return 0
	}
	return height + gap
}

// bannerIn returns the foot of r that the messages need. They scroll once they would crowd out the rest.
func (v *View) bannerIn(r paint.Rect) paint.Rect {
	height := v.measure(func() float64 { return v.column(v.screen.Banner, slot{w: max(1, r.W-2*innerGap)}) })
	if height > 0 {
		height = min(height+2*innerGap, math.Round(v.bounds.H*0.4), r.H)
	}
	r.Y, r.H = r.Bottom()-height, height
	return r
}

func (v *View) banner(r paint.Rect) {
	if r.H > 0 {
		v.scrolled("banner", r, innerGap, innerGap, func(s slot) float64 { return v.column(v.screen.Banner, s) })
	}
}

// columns fills the room between the header and the transport, and that of a stage beside them.
func (v *View) columns(r, stage paint.Rect) {
	screen := v.screen
	switch {
	case len(screen.Readout) > 0:
		v.region("stage", stage, screen.Stage)
		readout := r
		readout.H = min(r.H, max(leastReadout, math.Round(readoutShare*v.bounds.H)-controlHeight))
		v.region("readout", readout, screen.Readout)
		r.Y, r.H = readout.Bottom()+innerGap, max(0, r.H-readout.H-innerGap)
	case len(screen.Side) > 0:
		defer v.region("stage", trimmed(r, labSide+2*margin, 0), screen.Stage) // Tab comes to it last
		r.W = labSide
	default:
		banner := v.bannerIn(trimmed(r, -innerGap, -innerGap))
		r.H -= banner.H
		v.region("stage", r, screen.Stage)
		v.banner(banner)
		return
	}
	banner := v.bannerIn(trimmed(r, -innerGap, -innerGap))
	r.H -= banner.H
	v.region("side", r, slices.Concat(v.lesson(), screen.Side))
	v.banner(banner)
}

// lesson is its card, which takes no room while it is empty.
func (v *View) lesson() []panel.Node { return []panel.Node{panel.Notice.Column(v.screen.Guide...)} }

// region is a column that scrolls if it is too long, and stretches if it is too short.
func (v *View) region(name string, r paint.Rect, nodes []panel.Node) {
	const bleed = 4 // for the rings round what has the focus
	if len(nodes) == 0 {
		return
	}
	r.X, r.W = r.X-bleed, r.W+bleed+padding // and for the scroll bar
	v.scrolled(name, r, bleed, bleed, func(s slot) float64 {
		s.fills, s.w = true, s.w-padding+bleed
		if growing(nodes) > 0 {
			s.extra = max(0, r.H-2*bleed-v.measure(func() float64 { return v.column(nodes, s) }))
		}
		return v.column(nodes, s)
	})
}

func (v *View) stacked(page slot, bottom float64) {
	screen := v.screen
	banner := v.bannerIn(paint.Rect{W: v.bounds.W, H: max(0, bottom)})
	v.scrolled(pageName, paint.Rect{Y: page.y, W: v.bounds.W, H: max(0, banner.Y-page.y)}, page.x, gap, func(s slot) float64 {
		top := spaced(v.row(screen.Header, s))
		top += spaced(v.column(slices.Concat(v.lesson(), screen.Stage, screen.Readout), s.below(top)))
		side := s.below(top)
		return top + v.add(&part{rect: side.rect(v.column(screen.Side, side)), opens: "side"}).rect.H
	})
	v.banner(banner)
	v.decorate(paint.Rect{Y: bottom, W: v.bounds.W, H: 1}, func(r paint.Rect) { v.canvas.Fill(r, v.theme.Line) })
}
