//go:build js

package dom

import (
	"image"
	"syscall/js"

	"edem/internal/paint"
)

// runInSoftware runs the page's frames without WebGL, and never returns.
func (p *page) runInSoftware() {
	p.sheet.forget()
	var frame js.Func
	frame = callback(func(js.Value) {
		p.update()
		p.paint("software", func(pane *pane) bool {
			pane.put(p.sheet.canvas)
			return true
		})
		window.Call("requestAnimationFrame", frame)
	})
	window.Call("requestAnimationFrame", frame)
	select {}
}

// put draws a picture in software, and hands the browser the part that changed.
func (p *pane) put(canvas *paint.Canvas) {
	picture, changed := p.raster.Draw(canvas)
	var part image.Rectangle
	for _, r := range changed {
		part = part.Union(r)
	}
	if part.Empty() {
		return
	}
	size := picture.Rect.Size()
	p.resize(size)
	if p.imageSize != size {
		p.image, p.imageSize = p.context.Call("createImageData", size.X, size.Y), size
	}
	from, to := part.Min.Y*picture.Stride, part.Max.Y*picture.Stride
	js.CopyBytesToJS(p.image.Get("data").Call("subarray", from, to), picture.Pix[from:to])
	p.context.Call("putImageData", p.image, 0, 0, part.Min.X, part.Min.Y, part.Dx(), part.Dy())
}
