package widgets

import (
	"math"
	"slices"
	"time"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	dragSlack   = 6.0 // how far a press may wander and still be a tap
	doubleClick = 400 * time.Millisecond
	wheelNotch  = 48.0
)

// Cursor is the shape that the mouse should have.
type Cursor int

// The shapes.
const (
	Arrow Cursor = iota
	Hand
	Beam
)

// pointer is the mouse. On a desktop a touch screen arrives as one too.
type pointer struct {
	mouse   paint.Point
	hovered string
	press   *press // or nil
	last    press  // for counting clicks
}

// press is the button being down.
type press struct {
	id        string // of the part under it
	pane      *pane
	start     paint.Point
	when      time.Time
	clicks    int
	moved     bool
	scrolling bool
	grip      float64 // where on a knob or thumb it took hold
	sent      string  // the last value that a knob gave
}

func (v *View) held(id string) bool { return v.press != nil && v.press.id == id && !v.press.scrolling }

// hit returns the topmost part at a point that takes input, or nil.
func (v *View) hit(at paint.Point) *part {
	for _, p := range slices.Backward(v.parts[v.floor:]) {
		if p.id != "" && p.rect.Contains(at) && p.pane.rect.Contains(at) {
			return p
		}
	}
	return nil
}

// paneAt returns the pane that would scroll under a point. A menu or dialog hides all but its own.
func (v *View) paneAt(at paint.Point) *pane {
	panes := v.panes
	if v.menu.id != "" || v.dialog.Dialog != nil {
		panes = panes[len(panes)-1:]
	}
	for _, p := range slices.Backward(panes) {
		if p.rect.Contains(at) {
			return p
		}
	}
	return v.panes[0]
}

// Cursor returns the shape for where the mouse is.
func (v *View) Cursor() Cursor {
	if p := v.find(v.hovered); p != nil {
		return p.cursor
	}
	return Arrow
}

func distance(a, b paint.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// Press puts the button down.
func (v *View) Press(at paint.Point) {
	v.Move(at)
	press := &press{pane: v.paneAt(at), start: at, when: v.now, clicks: 1}
	target := v.hit(at)
	if target != nil {
		press.id = target.id
	}
	if press.id == v.last.id && v.now.Sub(v.last.when) < doubleClick && distance(at, v.last.start) < dragSlack {
		press.clicks += v.last.clicks
	}
	v.last, v.press, v.tip.dismissed, v.dirty = *press, press, press.id, true
	v.focusByPointer(target, at)

	// Leaving a field may have changed the screen.
	v.refresh()
	if p := v.find(press.id); p != nil && p.hold != nil {
		p.hold(at, press)
	}
}

// Move moves the mouse. Moving it out of the view ends its hovering.
func (v *View) Move(at paint.Point) {
	v.refresh()
	from := v.mouse
	v.mouse = at
	if v.press != nil {
		if at != from {
			v.drag(from, at)
		}
		return
	}
	p := v.hit(at)
	v.hover(p)
	if p != nil && p.hover != nil {
		p.hover(at)
	}
}

func (v *View) hover(p *part) {
	id := ""
	if p != nil {
		id = p.id
	}
	if id != v.hovered {
		pointAt(v.find(v.hovered), panel.Pointer{Gesture: panel.Leave})
		v.hovered, v.dirty = id, true
		v.tip.since, v.tip.dismissed = v.now, ""
	}
}

func (v *View) drag(from, at paint.Point) {
	press, p := v.press, v.find(v.press.id)
	if p != nil && p.hold != nil {
		press.moved = true
		p.hold(at, press)
		return
	}
	if !press.moved && distance(press.start, at) > dragSlack {
		upright := math.Abs(at.Y-press.start.Y) > math.Abs(at.X-press.start.X)
		pans := p != nil && p.picture != nil && p.picture.Pans
		press.moved, press.scrolling, from = true, upright && !pans && press.pane.travel > 0, press.start
	}
	if press.scrolling {
		v.scrollBy(press.pane, from.Y-at.Y)
		return
	}
	pointAt(p, panel.Pointer{Gesture: panel.Hover, At: at})
	if press.moved {
		pointAt(p, panel.Pointer{Gesture: panel.Drag, At: at, By: paint.Point{X: at.X - from.X, Y: at.Y - from.Y}})
	}
}

// Release lifts the button.
func (v *View) Release(at paint.Point) {
	if v.press == nil {
		return
	}
	v.Move(at)
	v.refresh()
	press := v.press
	v.press, v.dirty = nil, true
	switch p := v.find(press.id); {
	case p == nil || press.scrolling:
	case p.picture != nil && !press.moved:
		pointAt(p, panel.Pointer{Gesture: panel.Tap, At: at})
	case p.tap != nil && (!press.moved || p.rect.Contains(at)): // the part may have moved from under a still pointer
		p.tap(at, press.clicks)
	}
	v.refresh()
	v.hover(v.hit(at))
}

// Wheel turns the wheel by notches, positive away from the user. It zooms a picture that pans
// or that has nothing to scroll, and any picture with Control.
func (v *View) Wheel(notches float64, control bool) {
	v.refresh()
	p, pane := v.hit(v.mouse), v.paneAt(v.mouse)
	if p != nil && p.picture != nil && (p.picture.Pans || control || pane.travel == 0) {
		pointAt(p, panel.Pointer{Gesture: panel.Zoom, At: v.mouse, Factor: math.Pow(1.2, clamp(notches, -10, 10))})
		return
	}
	v.scrollBy(pane, -notches*wheelNotch)
	v.Move(v.mouse)
}
