package widgets

import (
	"slices"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// pane is a window onto parts that may be taller than it.
type pane struct {
	name   string
	rect   paint.Rect
	travel float64 // how far it can scroll
}

// scrolled lays content out inside r, within margins, as far up as the pane of that name is scrolled.
func (v *View) scrolled(name string, r paint.Rect, side, top float64, content func(slot) float64) {
	first := len(v.parts)
	height := content(slot{x: r.X + side, y: r.Y + top, w: max(1, r.W-2*side)}) + 2*top
	p := &pane{name: name, rect: r}
	if height > r.H+1 {
		p.travel = height - r.H
	}
	v.offsets[name] = clamp(v.offsets[name], 0, p.travel)
	v.panes = append(v.panes, p)
	inside := v.parts[first:]
	lower(inside, -v.canvas.Snap(v.offsets[name]))
	for _, part := range inside {
		part.pane = p
	}
	if p.travel > 0 {
		v.scrollbar(p, !slices.ContainsFunc(inside, func(p *part) bool { return p.stop || p.keepsFocus }))
	}
}

// scrollbar is a stop for Tab only if nothing else would bring the keyboard into its pane.
func (v *View) scrollbar(p *pane, stop bool) {
	track := paint.Rect{X: p.rect.Right() - gap, Y: p.rect.Y + innerGap, W: gap, H: p.rect.H - 2*innerGap}
	length := min(track.H/1.5, max(28, track.H*p.rect.H/(p.rect.H+p.travel)))
	thumb := paint.Rect{X: track.X + 3, Y: track.Y + (track.H-length)*v.offsets[p.name]/p.travel, W: 5, H: length}
	id := "scroll/" + p.name
	v.add(&part{
		id: id, rect: track, stop: stop, keepsFocus: !stop, marksFocus: true,
		draw: func(paint.Rect) {
			colour := v.theme.Muted.Faded(0.45)
			if v.hovered == id || v.held(id) {
				colour = v.theme.Muted
			}
			if v.focus.shown && v.focus.id == id {
				colour = v.theme.Accent
				v.canvas.Outline(p.rect, cardRadius-1, 2, colour)
			}
			v.canvas.Rounded(thumb, 2.5, colour)
		},
		hold: func(at paint.Point, press *press) {
			if !press.moved {
				press.grip = at.Y - thumb.Y
				if press.grip < 0 || press.grip > length {
					press.grip = length / 2
				}
			}
			v.scrollTo(p, (at.Y-press.grip-track.Y)/(track.H-length)*p.travel)
		},
	}).pane = p
}

func (v *View) scrollTo(p *pane, offset float64) {
	offset = clamp(offset, 0, p.travel)
	if offset != v.offsets[p.name] {
		v.offsets[p.name], v.stale = offset, true
	}
}

func (v *View) scrollBy(p *pane, by float64) { v.scrollTo(p, v.offsets[p.name]+by) }

// reveal scrolls r into view with a margin; its top, if it is taller than the pane.
func (v *View) reveal(p *pane, r paint.Rect, margin float64) {
	v.scrollBy(p, min(r.Y-margin-p.rect.Y, max(0, r.Bottom()+margin-p.rect.Bottom())))
}

// revealSpotlit scrolls to the first node that a lesson has just begun to point at.
func (v *View) revealSpotlit() {
	before, found := v.spotlit, false
	v.spotlit = map[string]bool{}
	for _, p := range v.parts {
		if p.spotlit == "" {
			continue
		}
		v.spotlit[p.spotlit] = true
		hidesLesson := len(v.screen.Guide) > 0 && (p.pane.name == pageName || p.pane.name == "side")
		if !found && !before[p.spotlit] && !hidesLesson {
			found = true
			v.reveal(p.pane, p.rect, padding)
		}
	}
}

// revealOpened scrolls to what a press has just unfolded, which may lie below the pane's edge.
func (v *View) revealOpened() {
	for _, p := range v.parts {
		if v.opened != "" && p.opens == v.opened {
			v.reveal(p.pane, p.rect, padding)
		}
	}
	v.opened = ""
}

// topics names what a screen is about. When one changes, its pane is read from the top again.
type topics struct{ problem, guide, tab string }

// turnPages also scrolls a stacked screen up to a new step, and down to a new tab, which would go unseen.
func (v *View) turnPages() {
	var now topics
	for _, strip := range v.screen.Banner {
		if strip.Style == panel.Problem {
			(&panel.Screen{Banner: strip.Children}).Walk(func(n *panel.Node) { now.problem += n.Label })
		}
	}
	(&panel.Screen{Guide: v.screen.Guide}).Walk(func(n *panel.Node) { now.guide += n.ID })
	for _, n := range v.screen.Rooms {
		if n.Chosen() > 0 { // the first room is about its stage
			now.tab = n.Value
		}
	}
	for _, n := range v.screen.Side {
		if n.Kind == panel.Tabs {
			now.tab = n.Value
		}
	}
	if now.problem != v.topics.problem && now.problem != "" {
		v.offsets["banner"] = 0
	}
	if now.tab != v.topics.tab || now.guide != v.topics.guide && now.guide != "" {
		v.offsets["side"], v.offsets[pageName] = 0, 0
	}
	if now.tab != v.topics.tab && now.tab != "" && len(v.screen.Side) > 0 {
		v.opened = "side"
	}
	v.topics = now
}

// scrollByKey reports whether the key is one that scrolls, and the pane one that can.
func (v *View) scrollByKey(p *pane, key Key) bool {
	by, scrolls := map[string]float64{
		"ArrowUp": -40, "ArrowDown": 40, "PageUp": -0.85 * p.rect.H, "PageDown": 0.85 * p.rect.H,
		"Home": -p.travel, "End": p.travel,
	}[key.Name]
	if !scrolls || p.travel == 0 || key.Control {
		return false
	}
	v.scrollBy(p, by)
	return true
}
