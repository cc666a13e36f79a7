//go:build js

package dom

import (
	"math"
	"syscall/js"
)

// dragSlack is how far, in CSS pixels, a finger must go along a knob's track to be dragging it.
const dragSlack = 8

// touch is a finger on a slider or the timeline. The browser moves the knob to it at once, before it knows
// whether the finger has come to scroll. So the value waits for a drag along the track, or for the finger to lift.
type touch struct {
	on        *element
	x, y      float64
	value     string // where the browser has put the knob, if it has moved it
	scrolling bool
}

func (p *page) listenToKnobs() {
	p.onControl("pointerdown", func(e *element, target, event js.Value) {
		if !target.Equal(e.knob) {
			return
		}
		p.touch = nil
		p.act(func() { p.app.Grip(true) })
		if event.Get("pointerType").String() != "mouse" {
			p.touch = &touch{on: e, x: event.Get("clientX").Float(), y: event.Get("clientY").Float()}
		}
	})
	for _, end := range []string{"pointerup", "pointercancel"} {
		listen(window, end, func(js.Value) { p.act(func() { p.app.Grip(false) }) })
	}
	onTouch := func(name string, handle func(t *touch, event js.Value)) {
		listen(p.main.Value, name, func(event js.Value) {
			if p.touch != nil {
				handle(p.touch, event)
			}
		})
	}
	onTouch("pointermove", func(t *touch, event js.Value) {
		along, across := math.Abs(event.Get("clientX").Float()-t.x), math.Abs(event.Get("clientY").Float()-t.y)
		if along > dragSlack && along > 2*across {
			p.acceptTouch(t)
		}
	})
	onTouch("pointerup", func(t *touch, _ js.Value) { p.acceptTouch(t) })
	onTouch("pointercancel", func(t *touch, _ js.Value) {
		t.scrolling = true
		placeKnob(t.on.knob, &t.on.node)
	})
	onTouch("touchend", func(t *touch, _ js.Value) { // until which the knob may follow a finger that scrolls
		p.touch = nil
		placeKnob(t.on.knob, &t.on.node)
	})
}

func (p *page) acceptTouch(t *touch) {
	if t.scrolling {
		return
	}
	p.touch = nil
	if t.value != "" {
		p.send(t.on, t.value)
	}
}

func (p *page) moveKnob(e *element) {
	value := e.node.Snap(e.knob.Get("valueAsNumber").Float())
	if p.touch != nil && p.touch.on == e {
		p.touch.value = value
	} else {
		p.send(e, value)
	}
}
