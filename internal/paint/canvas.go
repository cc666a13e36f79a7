// Package paint turns shapes and text into textured triangles.
//
// Every shape, sprite and glyph is a tinted piece of one atlas, so edges are smooth without
// multisampling and a whole picture takes one draw call for each clip. Package render sends
// the triangles to Ebitengine; a Raster draws the same ones in software.
package paint

import (
	"image"
	"math"
)

// Vertex has the layout of Ebitengine's, so that a frame is handed over without a copy.
type Vertex struct {
	DstX, DstY                         float32
	SrcX, SrcY                         float32
	ColorR, ColorG, ColorB, ColorA     float32
	Custom0, Custom1, Custom2, Custom3 float32
}

// Batch is a run of quads under one clip. A quad is four vertices: top left, top right,
// bottom left, bottom right.
type Batch struct {
	Clip     image.Rectangle
	Vertices []Vertex
}

// Canvas collects one picture. Its methods take layout units.
type Canvas struct {
	atlas    *Atlas
	scale    float64 // device pixels in a layout unit
	size     image.Point
	clip     Rect
	vertices []Vertex
	batches  []Batch
	flushed  int // vertices that already belong to a batch
}

// NewCanvas returns a canvas that takes its shapes and glyphs from an atlas.
func NewCanvas(atlas *Atlas) *Canvas { return &Canvas{atlas: atlas, scale: 1} }

// Atlas returns the texture that the vertices refer to.
func (c *Canvas) Atlas() *Atlas { return c.atlas }

// Begin starts an empty picture of a size in device pixels and returns its bounds in layout units.
func (c *Canvas) Begin(width, height int, scale float64) Rect {
	c.scale, c.size = scale, image.Pt(width, height)
	c.vertices, c.batches, c.flushed = c.vertices[:0], c.batches[:0], 0
	c.clip = Rect{0, 0, float64(width) / scale, float64(height) / scale}
	return c.clip
}

// Compose is Begin and then draw, once more if the atlas ran out of room.
func (c *Canvas) Compose(width, height int, scale float64, draw func(bounds Rect)) {
	draw(c.Begin(width, height, scale))
	if c.atlas.Recover() {
		draw(c.Begin(width, height, scale))
	}
}

// Pixel returns the size of a device pixel.
func (c *Canvas) Pixel() float64 { return 1 / c.scale }

// Snap moves a coordinate to the nearest edge between device pixels.
func (c *Canvas) Snap(v float64) float64 { return math.Floor(v*c.scale+0.5) / c.scale }

// Visible returns the current clip.
func (c *Canvas) Visible() Rect { return c.clip }

// Within calls draw with everything outside r hidden; not at all if nothing would show.
func (c *Canvas) Within(r Rect, draw func()) {
	outer := c.clip
	r = outer.Intersect(r)
	if r.Empty() {
		return
	}
	c.flush()
	c.clip = r
	draw()
	c.flush()
	c.clip = outer
}

// Batches returns the picture so far, valid until the next Begin.
func (c *Canvas) Batches() []Batch {
	c.flush()
	return c.batches
}

func (c *Canvas) flush() {
	if len(c.vertices) == c.flushed {
		return
	}
	pixel := func(v float64) int { return int(math.Floor(v*c.scale + 0.5)) }
	clip := image.Rect(pixel(c.clip.X), pixel(c.clip.Y), pixel(c.clip.Right()), pixel(c.clip.Bottom()))
	c.batches = append(c.batches, Batch{clip, c.vertices[c.flushed:]})
	c.flushed = len(c.vertices)
}

// box is an upright rectangle in device pixels or atlas texels.
type box struct{ x0, y0, x1, y1 float32 }

func boxOf(r image.Rectangle) box {
	return box{float32(r.Min.X), float32(r.Min.Y), float32(r.Max.X), float32(r.Max.Y)}
}

// quad adds an upright quad and returns its vertices, for callers that bend it.
func (c *Canvas) quad(dst, src box, colour Colour) *[4]Vertex {
	n := len(c.vertices)
	if n+4 > cap(c.vertices) {
		c.vertices = append(c.vertices, make([]Vertex, 4)...)
	}
	c.vertices = c.vertices[:n+4]
	q := (*[4]Vertex)(c.vertices[n:])
	q[0].set(dst.x0, dst.y0, src.x0, src.y0, colour)
	q[1].set(dst.x1, dst.y0, src.x1, src.y0, colour)
	q[2].set(dst.x0, dst.y1, src.x0, src.y1, colour)
	q[3].set(dst.x1, dst.y1, src.x1, src.y1, colour)
	return q
}

// offCentre moves every look-up off the exact middle of a texel. There, rounding can make
// Ebitengine's linear filter take the wrong neighbour whole, which drops part of a thin line.
const offCentre = 1.0 / 512

func (v *Vertex) set(x, y, srcX, srcY float32, c Colour) {
	v.DstX, v.DstY, v.SrcX, v.SrcY = x, y, srcX+offCentre, srcY+offCentre
	v.ColorR, v.ColorG, v.ColorB, v.ColorA = c.R, c.G, c.B, c.A
}

// snapped returns r in whole device pixels.
func (c *Canvas) snapped(r Rect) box {
	pixel := func(v float64) float32 { return float32(math.Floor(v*c.scale + 0.5)) }
	return box{pixel(r.X), pixel(r.Y), pixel(r.Right()), pixel(r.Bottom())}
}
