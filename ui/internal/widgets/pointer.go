package widgets

import (
	"math"
	"slices"
	"time"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// Mouse is the pointer that hovers. Any other number is a finger.
const Mouse = -1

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

type pointers struct {
	mouse   paint.Point
	hovered string
	presses map[int]*press
	last    press // for counting clicks
	touches panel.Touches
	fingers string // the picture that touches belongs to
}

// press is a button or a finger that is down.
type press struct {
	id        string // of the part under it
	pane      *pane
	start, at paint.Point
	when      time.Time
	clicks    int
	moved     bool
	scrolling bool
	grip      float64 // where on a knob or thumb it took hold
	sent      string  // the last value that a knob gave
}

func (v *View) held(id string) bool {
	for _, press := range v.presses {
		if press.id == id && !press.scrolling {
			return true
		}
	}
	return false
}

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

// Press puts a pointer down.
func (v *View) Press(pointer int, at paint.Point) {
	v.refresh()
	press := &press{pane: v.paneAt(at), start: at, at: at, when: v.now, clicks: 1}
	target := v.hit(at)
	if target != nil {
		press.id = target.id
	}
	if press.id == v.last.id && v.now.Sub(v.last.when) < doubleClick && distance(at, v.last.start) < dragSlack {
		press.clicks += v.last.clicks
	}
	v.last, v.presses[pointer], v.tip.dismissed, v.dirty = *press, press, press.id, true
	v.focusByPointer(target, at)

	// Leaving a field may have changed the screen.
	v.refresh()
	switch p := v.find(press.id); {
	case p == nil:
	case p.hold != nil:
		p.hold(at, press)
	case p.picture != nil:
		if v.fingers != p.id {
			v.touches, v.fingers = panel.Touches{}, p.id
		}
		v.hover(p)
		v.touches.Press(pointer, at, pointAt(p))
	}
}

// Move moves a pointer. Moving the mouse out of the view ends its hovering.
func (v *View) Move(pointer int, at paint.Point) {
	v.refresh()
	if pointer == Mouse {
		v.mouse = at
	}
	if press := v.presses[pointer]; press != nil {
		if at != press.at {
			v.drag(pointer, press, at)
		}
		return
	}
	p := v.hit(at)
	v.hover(p)
	if p != nil && p.hover != nil {
		p.hover(at)
	}
	pointAt(p)(panel.Pointer{Gesture: panel.Hover, At: at})
}

func (v *View) hover(p *part) {
	id := ""
	if p != nil {
		id = p.id
	}
	if id != v.hovered {
		pointAt(v.find(v.hovered))(panel.Pointer{Gesture: panel.Leave})
		v.hovered, v.dirty = id, true
		v.tip.since, v.tip.dismissed = v.now, ""
	}
}

func (v *View) drag(pointer int, press *press, at paint.Point) {
	from, p := press.at, v.find(press.id)
	press.at = at
	if p != nil && p.hold != nil {
		press.moved = true
		p.hold(at, press)
		return
	}
	if !press.moved && distance(press.start, at) > dragSlack {
		upright := math.Abs(at.Y-press.start.Y) > math.Abs(at.X-press.start.X)
		pans := p != nil && p.picture != nil && (p.picture.Pans || len(v.presses) > 1)
		press.moved, press.scrolling, from = true, upright && !pans && press.pane.travel > 0, press.start
	}
	switch {
	case press.scrolling:
		v.touches.Cancel(pointer)
		v.scrollBy(press.pane, from.Y-at.Y)
	case p != nil && p.picture != nil:
		v.touches.Move(pointer, at, pointAt(p))
	}
}

// Release lifts a pointer.
func (v *View) Release(pointer int, at paint.Point) {
	if v.presses[pointer] == nil {
		return
	}
	v.Move(pointer, at)
	v.refresh()
	press := v.presses[pointer]
	delete(v.presses, pointer)
	v.dirty = true
	switch p := v.find(press.id); {
	case p == nil || press.scrolling:
	case p.picture != nil:
		v.touches.Release(pointer, at, pointAt(p))
	case p.tap != nil && (!press.moved || p.rect.Contains(at)): // the part may have moved from under a still pointer
		p.tap(at, press.clicks)
	}
	v.touches.Cancel(pointer)
	if pointer == Mouse {
		v.refresh()
		v.hover(v.hit(at))
	}
}

// Wheel turns the wheel by notches, positive away from the user. It zooms a picture that pans
// or that has nothing to scroll, and any picture with Control.
func (v *View) Wheel(notches float64, control bool) {
	v.refresh()
	p, pane := v.hit(v.mouse), v.paneAt(v.mouse)
	if p != nil && p.picture != nil && (p.picture.Pans || control || pane.travel == 0) {
		pointAt(p)(panel.Pointer{Gesture: panel.Zoom, At: v.mouse, Factor: math.Pow(1.2, clamp(notches, -10, 10))})
		return
	}
	v.scrollBy(pane, -notches*wheelNotch)
	v.Move(Mouse, v.mouse)
}
