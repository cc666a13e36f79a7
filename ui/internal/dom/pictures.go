//go:build js

package dom

import (
	"math"
	"strconv"
	"syscall/js"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func showDrawing(p *page, e *element, n *panel.Node) {
	picture, canvas := n.Picture, e.root.add("canvas", "").set("aria-label", n.Label)
	if e.pane == nil {
		e.control, e.pane = canvas.Value, p.sheet.add(canvas.Value)
	}
	if e.pane.picture != picture {
		e.pane.picture, e.pane.stale = picture, true
	}
	e.root.styled("--height", strconv.Itoa(int(picture.Height))+"px")
	e.root.mark("is-square", picture.Square)
	e.root.mark("is-panning", picture.Pans)
	if picture.Key == nil {
		canvas.set("role", "img")
	} else { // this role has screen readers pass the arrow keys on
		canvas.set("role", "application").set("tabindex", "0")
	}
}

// onPicture listens for a pointer event on every picture that takes the pointer.
func (p *page) onPicture(name string, handle func(pane *pane, event js.Value, id int, at paint.Point)) {
	p.onControl(name, func(e *element, target, event js.Value) {
		if e.pane == nil || e.pane.picture.Point == nil || !target.Equal(e.control) {
			return
		}
		id := 0
		if v := event.Get("pointerId"); v.Truthy() {
			id = v.Int()
		}
		box := target.Call("getBoundingClientRect")
		at := paint.Point{
			X: (event.Get("clientX").Float() - box.Get("left").Float()) / p.sheet.zoom,
			Y: (event.Get("clientY").Float() - box.Get("top").Float()) / p.sheet.zoom,
		}
		p.act(func() { handle(e.pane, event, id, at) })
	})
}

func (p *page) listenToPictures() {
	p.onPicture("pointerdown", func(pane *pane, event js.Value, id int, at paint.Point) {
		if event.Get("button").Int() == 0 {
			_ = try(func() { pane.canvas.Call("setPointerCapture", id) }) // fails for a pointer that is gone already
			pane.touches.Press(id, at, pane.picture.Point)
		}
	})
	p.onPicture("pointermove", func(pane *pane, _ js.Value, id int, at paint.Point) {
		pane.touches.Move(id, at, pane.picture.Point)
	})
	p.onPicture("pointerup", func(pane *pane, _ js.Value, id int, at paint.Point) {
		pane.touches.Release(id, at, pane.picture.Point)
	})
	p.onPicture("pointercancel", func(pane *pane, _ js.Value, id int, _ paint.Point) {
		pane.touches.Cancel(id)
		pane.picture.Point(panel.Pointer{Gesture: panel.Leave})
	})
	p.onPicture("pointerleave", func(pane *pane, event js.Value, _ int, _ paint.Point) {
		if event.Get("pointerType").String() != "touch" { // a read-out stays when the finger that hid it lifts
			pane.picture.Point(panel.Pointer{Gesture: panel.Leave})
		}
	})
	p.onPicture("wheel", func(pane *pane, event js.Value, _ int, at paint.Point) {
		// Where the wheel would scroll, it zooms only with Ctrl, which is also a trackpad's pinch.
		scrolls := p.main.Get("scrollHeight").Int() > p.main.Get("clientHeight").Int()+1
		pinch := event.Get("ctrlKey").Bool()
		if pane.picture.Key == nil || !pinch && (framed || scrolls && !pane.picture.Pans) {
			return
		}
		event.Call("preventDefault")
		pixels := event.Get("deltaY").Float() * []float64{1, 30, 300}[event.Get("deltaMode").Int()]
		if pinch {
			pixels *= 4
		}
		pane.picture.Point(panel.Pointer{Gesture: panel.Zoom, At: at, Factor: math.Exp(-max(-200, min(200, pixels)) / 400)})
	})
}
