//go:build js

package dom

import (
	"image"
	"math"
	"slices"
	"syscall/js"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// longestSide, in device pixels, keeps the pictures within what every graphics card holds.
const longestSide = 2400

// usualText is the size of the app's text, in CSS pixels, that pictures are designed beside.
const usualText = 14

// sheet holds the pictures. Each has a canvas of its own, which flows, scrolls and takes focus like any other element.
type sheet struct {
	panes    []*pane
	observer js.Value

	typeface *typeface
	canvas   *paint.Canvas
	theme    *plot.Theme
	ratio    float64 // the browser's devicePixelRatio
	zoom     float64 // CSS pixels in a picture's unit: pictures grow with the page's text
}

// pane is one picture's canvas in the document.
type pane struct {
	canvas, context js.Value
	picture         *panel.Picture
	touches         panel.Touches

	css, device paint.Point // its size as the browser reports it
	size, shown image.Point // that its canvas should have, and has
	scale       float64
	version     int
	stale       bool

	place     image.Point // on the card's canvas
	raster    paint.Raster
	image     js.Value // the ImageData through which the raster's pixels pass
	imageSize image.Point
}

func (s *sheet) open() {
	s.typeface, s.zoom = newTypeface(), 1
	s.canvas = paint.NewCanvas(paint.NewAtlas(s.typeface))
	s.observer = window.Get("ResizeObserver").New(callback(s.measure))
	listen(window, "contextrestored", func(js.Value) { s.forget() }) // a canvas comes back blank
}

// forget has every picture painted afresh.
func (s *sheet) forget() {
	for _, p := range s.panes {
		p.raster, p.stale = paint.Raster{}, true
	}
}

func (s *sheet) add(canvas js.Value) *pane {
	p := &pane{canvas: canvas, context: canvas.Call("getContext", "2d")}
	s.panes = append(s.panes, p)
	if try(func() { s.observer.Call("observe", canvas, map[string]any{"box": "device-pixel-content-box"}) }) != nil {
		s.observer.Call("observe", canvas)
	}
	return p
}

func (s *sheet) remove(p *pane) {
	s.observer.Call("unobserve", p.canvas)
	s.panes = slices.DeleteFunc(s.panes, func(other *pane) bool { return other == p })
}

func (s *sheet) measure(entries js.Value) {
	for i := range entries.Length() {
		entry := entries.Index(i)
		at := slices.IndexFunc(s.panes, func(p *pane) bool { return p.canvas.Equal(entry.Get("target")) })
		if at < 0 {
			continue
		}
		p, box := s.panes[at], entry.Get("contentRect")
		if text := window.Call("parseFloat", window.Call("getComputedStyle", p.canvas).Get("fontSize")).Float(); text > 0 {
			s.zoom = text / usualText
		}
		p.css, p.stale = paint.Point{X: box.Get("width").Float(), Y: box.Get("height").Float()}, true
		if exact := entry.Get("devicePixelContentBoxSize"); exact.Truthy() {
			p.device = paint.Point{X: exact.Index(0).Get("inlineSize").Float(), Y: exact.Index(0).Get("blockSize").Float()}
		}
	}
}

// pixels returns the size at which a pane is sharp, and the scale to draw it at.
func (p *pane) pixels(ratio float64) (image.Point, float64) {
	scale := min(ratio, longestSide/max(p.css.X, p.css.Y, 1))
	size := paint.Point{X: p.css.X * scale, Y: p.css.Y * scale}
	// The browser's own count is exact at fractional scales, but some report it unscaled.
	if math.Abs(p.device.X-size.X) < 1.5 && math.Abs(p.device.Y-size.Y) < 1.5 {
		size = p.device
	}
	return image.Pt(int(math.Round(size.X)), int(math.Round(size.Y))), scale
}

func (p *pane) resize(size image.Point) {
	if p.shown != size {
		p.shown = size
		p.canvas.Set("width", size.X)
		p.canvas.Set("height", size.Y)
	}
}

func (p *pane) draw(c *paint.Canvas, size image.Point, scale float64, theme *plot.Theme) {
	c.Compose(size.X, size.Y, scale, func(bounds paint.Rect) {
		c.Fill(bounds, theme.Background)
		p.picture.Draw(c, bounds)
	})
}

// fit works out each pane's size in pixels.
func (s *sheet) fit() {
	s.ratio = window.Get("devicePixelRatio").Float()
	for _, p := range s.panes {
		p.size, p.scale = p.pixels(s.ratio)
	}
}

// paint draws each picture that has changed on the sheet's canvas, for show to put in its pane, and counts them.
// A picture that show declines is drawn again in the next frame.
func (s *sheet) paint(theme *plot.Theme, show func(*pane) bool) (painted int) {
	retint := theme != s.theme
	s.theme = theme
	for _, p := range s.panes {
		p.stale = p.stale || retint || p.version != p.picture.Version || p.shown != p.size
		if !p.stale || p.size.X == 0 || p.size.Y == 0 {
			continue
		}
		p.version = p.picture.Version
		p.draw(s.canvas, p.size, p.scale*s.zoom, theme)
		p.stale = !show(p)
		if !p.stale {
			painted++
		}
	}
	return painted
}
