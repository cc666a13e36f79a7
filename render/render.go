// Package render shows a market in an Ebitengine program. A [View] plays a scenario with its map,
// charts and words; a [Renderer] draws the map of a run that the program steps itself.
package render

import (
	"github.com/hajimehoshi/ebiten/v2"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gpu"
	"edem/internal/picture"
	"edem/internal/plot"
)

// Renderer draws onto Ebitengine images. The zero Renderer is ready to use, from a game's Draw.
type Renderer struct {
	painter     gpu.Painter
	canvas      *paint.Canvas
	market      string // of the latest snapshot
	description core.Description
}

// Draw fills dst with a snapshot's neighbourhood: homes coloured by price against its benchmark,
// sellers, buyers and, if the run is watched, the latest bids and sales. It draws no text, and
// is of no use for a market without a map.
func (r *Renderer) Draw(dst *ebiten.Image, snapshot *core.Snapshot) {
	if r.canvas == nil {
		r.canvas = paint.NewCanvas(paint.NewAtlas(nil))
	}
	if r.market != snapshot.Market || r.description.Buyers == nil {
		s, err := core.NewScenario(snapshot.Market)
		if err != nil { // a snapshot that the caller made
			s, _ = core.NewScenario(core.Markets()[0])
		}
		r.market, r.description = snapshot.Market, s.Description()
	}
	r.show(dst, 1, func(bounds paint.Rect) {
		r.canvas.Fill(bounds, plot.Light.Surface)
		picture.DrawSnapshot(r.canvas, bounds, plot.Light, snapshot, &r.description)
	})
}

// show fills dst with what is drawn on the renderer's canvas, at so many pixels to a layout unit.
func (r *Renderer) show(dst *ebiten.Image, scale float64, draw func(bounds paint.Rect)) {
	r.canvas.Compose(dst.Bounds().Dx(), dst.Bounds().Dy(), scale, draw)
	r.painter.Paint(dst, r.canvas)
}
