//go:build js

package dom

import (
	"image"
	"slices"
	"strings"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/internal/paint/gpu"
)

// imitations are parts of the names that WebGL gives for a processor standing in for a graphics card.
var imitations = []string{"swiftshader", "llvmpipe", "softpipe", "basic render", "software"}

// hasCard reports whether WebGL2 runs on a graphics card. An imitation of one is slower than our own software.
func hasCard() (has bool) {
	_ = try(func() {
		gl := create("canvas").Call("getContext", "webgl2", map[string]any{"failIfMajorPerformanceCaveat": true})
		if !gl.Truthy() {
			return
		}
		name := gl.Call("getParameter", gl.Get("RENDERER")).String()
		if info := gl.Call("getExtension", "WEBGL_debug_renderer_info"); info.Truthy() {
			name += gl.Call("getParameter", info.Get("UNMASKED_RENDERER_WEBGL")).String()
		}
		has = !slices.ContainsFunc(imitations, func(part string) bool { return strings.Contains(strings.ToLower(name), part) })
		gl.Call("getExtension", "WEBGL_lose_context").Call("loseContext")
	})
	return has
}

// card is the Ebitengine game that paints pictures on a graphics card. Left to itself, Ebitengine's canvas
// fills the page and takes every key and touch, so it is kept out of the document: pictures are painted
// on it side by side, and each is copied to its pane.
type card struct {
	page    *page
	element js.Value
	size    image.Point
	painter gpu.Painter
	copy    js.Func

	painted        []*pane // in this frame, and waiting to be copied
	started, ended bool
}

// newCard takes Ebitengine's canvas out of the page, and undoes what importing Ebitengine did to the page.
func newCard(p *page) *card {
	c := &card{page: p, element: document.Call("querySelector", "body > canvas"), size: image.Pt(16, 16)}
	c.element.Call("remove")
	document.Call("querySelector", "meta[name=viewport]:last-of-type").Call("remove")
	document.Get("documentElement").Call("removeAttribute", "style")
	document.Get("body").Call("removeAttribute", "style")
	// Ebitengine sizes its canvas from these two, even if it never runs.
	for name, side := range map[string]*int{"clientWidth": &c.size.X, "clientHeight": &c.size.Y} {
		getter := js.FuncOf(func(js.Value, []js.Value) any { return *side })
		window.Get("Object").Call("defineProperty", document.Get("body"), name, map[string]any{"get": getter})
	}
	return c
}

// run runs the page's frames until WebGL fails or its context is lost.
func (c *card) run() {
	// Started without a context, Ebitengine panics at the next resize. So its own request is made here first.
	if !c.element.Call("getContext", "webgl2", map[string]any{"stencil": true}).Truthy() {
		return
	}
	// Ebitengine asks for gamepads in every frame, and stops where a Permissions-Policy forbids them.
	none := window.Get("Array").Get("of").Call("bind", window.Get("Array"))
	window.Get("Object").Call("defineProperty", window.Get("navigator"), "getGamepads", map[string]any{"value": none})
	listen(c.element, "webglcontextlost", func(event js.Value) {
		event.Call("stopImmediatePropagation") // Ebitengine would reload the page
		c.ended = true
	})
	c.copy = callback(func(js.Value) { c.copyOut() })

	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	options := &ebiten.RunGameOptions{InitUnfocused: true, DisableHiDPI: true, ScreenTransparent: true}
	err := ebiten.RunGameWithOptions(c, options)
	c.ended = true
	if err != nil {
		window.Get("console").Call("info", "EDEM draws without WebGL:", err.Error())
	}
}

// Update runs once for each frame of the browser, and at each resize even after the game has ended.
func (c *card) Update() error {
	if c.ended {
		return ebiten.Termination
	}
	if !c.started { // Ebitengine colours the body once more as it starts
		c.started = true
		document.Get("body").Call("removeAttribute", "style")
	}
	c.page.update()
	c.arrange(c.page.sheet.panes)
	return nil
}

// Draw paints the pictures that have changed.
func (c *card) Draw(screen *ebiten.Image) {
	c.page.paint("card", func(p *pane) bool {
		place := image.Rectangle{p.place, p.place.Add(p.size)}
		if !place.In(screen.Bounds()) {
			return false
		}
		c.painter.Paint(screen.SubImage(place).(*ebiten.Image), c.page.sheet.canvas)
		c.painted = append(c.painted, p)
		if len(c.painted) == 1 {
			window.Call("queueMicrotask", c.copy) // by then Ebitengine has finished the frame
		}
		return true
	})
}

// Layout makes the screen the canvas, pixel for pixel.
func (c *card) Layout(width, height int) (int, int) { return width, height }

// arrange gives each pane a place, in columns as tall as the tallest, and resizes the canvas to hold them.
func (c *card) arrange(panes []*pane) {
	needed, at := image.Pt(16, 16), image.Point{}
	for _, p := range panes {
		needed.Y = max(needed.Y, p.size.Y)
	}
	for _, p := range panes {
		if at.Y+p.size.Y > needed.Y {
			at = image.Pt(needed.X, 0)
		}
		p.place = at
		at.Y, needed.X = at.Y+p.size.Y, max(needed.X, at.X+p.size.X)
	}
	// A little slack saves making a new canvas for each pixel of a resize.
	const slack = 64
	if spare := c.size.Sub(needed); min(spare.X, spare.Y) < 0 || max(spare.X, spare.Y) > 4*slack {
		c.size = needed.Add(image.Pt(slack/2, slack/2))
		window.Call("dispatchEvent", window.Get("Event").New("resize"))
	}
}

func (c *card) copyOut() {
	for _, p := range c.painted {
		p.resize(p.size)
		p.context.Call("drawImage", c.element, p.place.X, p.place.Y, p.size.X, p.size.Y, 0, 0, p.size.X, p.size.Y)
	}
	c.painted = c.painted[:0]
}
