// Package render shows a market in an Ebitengine program. A [View] plays a scenario with its map,
// charts and words; a [Renderer] draws the map of a run that the program steps itself.
//
// All drawing is done by package edem/internal/picture, and this package hands it to Ebitengine.
package render

import (
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/internal/plot"
)

// This conversion compiles only while the two vertex types have one layout.
var _ = ebiten.Vertex(paint.Vertex{})

// Renderer draws onto Ebitengine images. The zero Renderer is ready to use, from a game's Draw.
type Renderer struct {
	atlas   *paint.Atlas
	texture *ebiten.Image
	pixels  []byte
	indices []uint32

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
	for again := 2; again > 0; again-- { // twice only if the atlas ran out of room
		draw(r.canvas.Begin(dst.Bounds().Dx(), dst.Bounds().Dy(), scale))
		if !r.canvas.Atlas().Recover() {
			break
		}
	}
	r.Paint(dst, r.canvas)
}

// Paint draws a canvas, with its origin at the corner of dst. It serves the app's presenters;
// other programs cannot make a canvas, and call Draw.
func (r *Renderer) Paint(dst *ebiten.Image, canvas *paint.Canvas) {
	r.upload(canvas.Atlas())
	origin := dst.Bounds().Min
	options := &ebiten.DrawTrianglesOptions{
		ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha,
		Filter:         ebiten.FilterLinear,
		DisableMipmaps: true,
	}
	for _, batch := range canvas.Batches() {
		vertices := unsafe.Slice((*ebiten.Vertex)(unsafe.Pointer(&batch.Vertices[0])), len(batch.Vertices))
		if origin.X != 0 || origin.Y != 0 {
			for i := range vertices {
				vertices[i].DstX += float32(origin.X)
				vertices[i].DstY += float32(origin.Y)
			}
		}
		clipped := dst.RecyclableSubImage(batch.Clip.Add(origin))
		clipped.DrawTriangles32(vertices, r.quadIndices(len(vertices)/4), r.texture, options)
		clipped.Recycle()
	}
}

// upload brings the texture up to date with the atlas, as white of the atlas's coverage.
func (r *Renderer) upload(atlas *paint.Atlas) {
	changed := atlas.TakeChanged()
	if r.texture == nil {
		r.texture = ebiten.NewImageWithOptions(atlas.Mask.Rect, &ebiten.NewImageOptions{Unmanaged: true})
	}
	if r.atlas != atlas {
		r.atlas, changed = atlas, atlas.Used()
	}
	if changed.Empty() {
		return
	}
	r.pixels = r.pixels[:0]
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		for _, a := range atlas.Mask.Pix[atlas.Mask.PixOffset(changed.Min.X, y):][:changed.Dx()] {
			r.pixels = append(r.pixels, a, a, a, a)
		}
	}
	r.texture.SubImage(changed).(*ebiten.Image).WritePixels(r.pixels)
}

func (r *Renderer) quadIndices(quads int) []uint32 {
	for first := uint32(len(r.indices) / 6 * 4); len(r.indices) < 6*quads; first += 4 {
		r.indices = append(r.indices, first, first+1, first+2, first+1, first+3, first+2)
	}
	return r.indices[:6*quads]
}
