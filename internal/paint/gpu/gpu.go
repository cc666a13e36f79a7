// Package gpu paints a canvas on the graphics card, through Ebitengine.
package gpu

import (
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/internal/paint"
)

// This conversion compiles only while the two vertex types have one layout.
var _ = ebiten.Vertex(paint.Vertex{})

// Painter is ready to use when zero, from a game's Draw.
type Painter struct {
	atlas   *paint.Atlas
	texture *ebiten.Image
	pixels  []byte
	indices []uint32
}

// Paint draws a canvas, with its origin at the corner of dst.
func (p *Painter) Paint(dst *ebiten.Image, canvas *paint.Canvas) {
	p.upload(canvas.Atlas())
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
		clipped.DrawTriangles32(vertices, p.quadIndices(len(vertices)/4), p.texture, options)
		clipped.Recycle()
	}
}

// upload brings the texture up to date with the atlas, as white of the atlas's coverage.
func (p *Painter) upload(atlas *paint.Atlas) {
	changed := atlas.TakeChanged()
	if p.texture == nil {
		p.texture = ebiten.NewImageWithOptions(atlas.Mask.Rect, &ebiten.NewImageOptions{Unmanaged: true})
	}
	if p.atlas != atlas {
		p.atlas, changed = atlas, atlas.Used()
	}
	if changed.Empty() {
		return
	}
	p.pixels = p.pixels[:0]
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		for _, a := range atlas.Mask.Pix[atlas.Mask.PixOffset(changed.Min.X, y):][:changed.Dx()] {
			p.pixels = append(p.pixels, a, a, a, a)
		}
	}
	p.texture.SubImage(changed).(*ebiten.Image).WritePixels(p.pixels)
}

func (p *Painter) quadIndices(quads int) []uint32 {
	for first := uint32(len(p.indices) / 6 * 4); len(p.indices) < 6*quads; first += 4 {
		p.indices = append(p.indices, first, first+1, first+2, first+1, first+3, first+2)
	}
	return p.indices[:6*quads]
}
