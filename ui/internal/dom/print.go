//go:build js

package dom

import (
	"syscall/js"

	"edem/internal/paint"
)

// printRatio is the least number of pixels that paper gets for each CSS pixel.
const printRatio = 2

func (p *page) listenToPrinting() {
	listen(window, "beforeprint", func(js.Value) {
		p.act(func() { p.app.SetAppearance(false, matches(reducedMotion)) }) // paper is white
		p.exclusively(p.paintForPaper)
	})
	listen(window, "afterprint", func(js.Value) {
		p.act(func() { p.app.SetAppearance(prefersDark(), matches(reducedMotion)) })
	})
}

// paintForPaper draws every picture in software, as no frame comes before the printing.
func (p *page) paintForPaper() {
	canvas := paint.NewCanvas(paint.NewAtlas(p.sheet.typeface))
	paper := *p.app.Theme()
	paper.Background = paper.Surface
	for _, pane := range p.sheet.panes {
		size, scale := pane.pixels(max(printRatio, p.sheet.ratio))
		if size.X == 0 || size.Y == 0 {
			continue
		}
		pane.draw(canvas, size, scale*p.sheet.zoom, &paper)
		pane.put(canvas)
		pane.stale = true
	}
}
