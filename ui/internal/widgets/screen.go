package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	pageName = "page" // the one pane of a stacked screen

	besideStage = 590.0 // the least that the two other columns can do with
	besideSlide = 440.0 // likewise, the one of a presentation
	aroundMap   = 100.0 // how much taller than wide a square map is with its tools and legend
)

func (v *View) stacks() bool { return panel.Stacks(v.bounds.W, v.bounds.H) }

func (v *View) layOut() {
	v.parts, v.floor, v.stale = nil, 0, false
	v.panes = []*pane{{rect: v.bounds}}
	page := slot{x: gap, y: gap, w: max(1, v.bounds.W-2*gap)}
	if !v.stacks() && len(v.screen.Readout) > 0 {
		page = page.indented(spaced(v.stageWidth()), 0)
	}
	transport := v.measure(func() float64 { return v.row(v.screen.Transport, page) })
	bottom := v.bounds.H - gap - spaced(transport)
	if v.stacks() {
		v.stacked(page, bottom)
	} else {
		page = page.below(spaced(v.row(v.screen.Header, page)))
		v.columns(page.rect(max(0, bottom-page.y)))
	}
	page.y = bottom + gap
	v.row(v.screen.Transport, page)
	v.layOutDialog()
	v.layOutMenu()
}

// stageWidth makes a map of the full height square, if the other columns can spare the room.
func (v *View) stageWidth() float64 {
	if v.screen.Presenting {
		return math.Round(min(v.bounds.H-2*gap-aroundMap+controlHeight+gap, v.bounds.W-besideSlide))
	}
	spare := math.Round(v.bounds.W - max(besideStage, 0.48*v.bounds.W))
	if v.screen.WideStage {
		return spare
	}
	return math.Round(clamp(v.bounds.H-2*gap-aroundMap, 300, spare))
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

// columns fills the room between the header and the transport, and any that is left of it.
func (v *View) columns(r paint.Rect) {
	screen, stage := v.screen, r
	last, nodes := "side", screen.Side
	if screen.Presenting {
		last, nodes = "readout", screen.Readout
	} else {
		side := 0.0
		if len(screen.Side)+len(screen.Guide) > 0 {
			side = math.Round(clamp(v.bounds.W*0.22, 290, 400))
		}
		stage, r = trimmed(r, 0, spaced(side)), trimmed(r, r.W-side, 0)
	}
	middle := stage
	if len(screen.Readout) > 0 {
		stage = paint.Rect{X: gap, Y: gap, W: v.stageWidth(), H: v.bounds.H - 2*gap}
	}
	v.card("stage", stage, 0, screen.Stage)
	if !screen.Presenting {
		v.card("readout", middle, 0, screen.Readout)
	}

	guide := r
	if len(screen.Guide) > 0 && len(nodes) > 0 {
		needed := v.measure(func() float64 { return v.column(screen.Guide, slot{w: r.W - 2*padding}) })
		guide.H = min(needed+2*padding, math.Round(r.H*0.62))
		r.Y, r.H = r.Y+guide.H+gap, r.H-guide.H-gap
	}
	v.card("guide", guide, 0, screen.Guide)
	banner, foot := v.bannerIn(stage), 0.0
	if len(screen.Side) > 0 {
		banner = v.bannerIn(r)
		foot = banner.H
	}
	v.card(last, r, foot, nodes)
	v.banner(banner)
}

func (v *View) paintCard(r paint.Rect) { v.box(r, cardRadius, v.theme.Surface, v.theme.Line) }

// card is a column that scrolls if it is too long, and stretches if it is too short. It leaves
// a foot of some height free.
func (v *View) card(name string, r paint.Rect, foot float64, nodes []panel.Node) {
	if len(nodes) == 0 {
		return
	}
	v.decorate(r, v.paintCard)
	r.H -= foot
	v.scrolled(name, r.Inset(1), padding-1, padding-1, func(s slot) float64 {
		s.fills = true
		if growing(nodes) > 0 {
			s.extra = max(0, r.H-2*padding-v.measure(func() float64 { return v.column(nodes, s) }))
		}
		return v.column(nodes, s)
	})
}

func (v *View) stacked(page slot, bottom float64) {
	screen := v.screen
	banner := v.bannerIn(paint.Rect{W: v.bounds.W, H: max(0, bottom)})
	v.scrolled(pageName, paint.Rect{W: v.bounds.W, H: banner.Y}, page.x, gap, func(s slot) float64 {
		top := s.y
		s.y += spaced(v.row(screen.Header, s))
		for _, nodes := range [][]panel.Node{screen.Guide, screen.Stage, screen.Readout, screen.Side} {
			if len(nodes) > 0 {
				card := v.decorate(s.rect(0), v.paintCard)
				card.rect.H = v.column(nodes, s.indented(padding, padding).below(padding)) + 2*padding
				s.y += spaced(card.rect.H)
			}
		}
		return s.y - gap - top
	})
	v.banner(banner)
	v.decorate(paint.Rect{Y: bottom, W: v.bounds.W, H: 1}, func(r paint.Rect) { v.canvas.Fill(r, v.theme.Line) })
}
