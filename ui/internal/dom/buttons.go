//go:build js

package dom

import (
	"strconv"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func buildButton(_ *page, e *element) {
	e.root = create("button", "ui-button")
	e.control, e.label = e.root, child(e.root, "span", "")
	if e.node.Kind == panel.Latch {
		attribute(e.root, "aria-pressed", "false")
	}
}

func updateButton(p *page, e *element, old *panel.Node) {
	n := &e.node
	write(e.label, old.Label, n.Label)
	if n.Bare && old.Label != n.Label {
		e.root.Set("title", n.Label)
	}
	if old.Icon != n.Icon {
		e.mark("has-icon", old.Icon != nil, n.Icon != nil)
		e.root.Get("style").Call("setProperty", "--icon", p.icons.url(n.Icon))
	}
	if old.On != n.On {
		attribute(e.root, "aria-pressed", strconv.FormatBool(n.On))
	}
	if old.Disabled != n.Disabled { // not the disabled attribute, which would throw the focus out
		attribute(e.root, "aria-disabled", strconv.FormatBool(n.Disabled))
	}
}

// icons turns sprites into CSS masks, which take the colour of the text.
type icons struct {
	canvas *paint.Canvas
	urls   map[*paint.Sprite]string
}

func (i *icons) url(sprite *paint.Sprite) string {
	const side = 60
	if sprite == nil {
		return ""
	}
	if i.canvas == nil {
		i.canvas, i.urls = paint.NewCanvas(paint.NewAtlas(nil)), map[*paint.Sprite]string{}
	}
	if i.urls[sprite] == "" {
		bounds := i.canvas.Begin(side, side, 1)
		i.canvas.Sprite(sprite, bounds.Centre(), side, paint.RGB(0))
		mask := create("canvas", "")
		mask.Set("width", side)
		mask.Set("height", side)
		context := mask.Call("getContext", "2d", map[string]any{"willReadFrequently": true})
		context.Call("putImageData", window.Get("ImageData").New(bytesToJS(i.canvas.Image().Pix), side), 0, 0)
		i.urls[sprite] = "url(" + mask.Call("toDataURL").String() + ")"
	}
	return i.urls[sprite]
}
