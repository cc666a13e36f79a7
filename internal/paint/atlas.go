package paint

import (
	"image"
	"image/draw"
)

// AtlasSide is the width and height of an atlas, in texels. It holds all of a map that is zoomed in
// on the sharpest screens; most pictures use only the first rows.
const AtlasSide = 2048

// solid lies inside the opaque block at the atlas's corner.
var solid = box{2, 2, 2, 2}

// Atlas holds the coverage of every shape and glyph drawn so far, each at its size on screen.
type Atlas struct {
	Mask *image.Alpha

	typeface Typeface
	changed  image.Rectangle
	shelf    image.Rectangle // the last piece placed, stretched to its row's height
	full     bool
	edition  int // changes when pieces may have moved
	shapes   map[shapeKey]piece
	glyphs   map[glyphKey]glyph
	advances map[glyphKey]float64
}

// NewAtlas returns an empty atlas. Without a typeface, text is left out.
func NewAtlas(typeface Typeface) *Atlas {
	a := &Atlas{Mask: image.NewAlpha(image.Rect(0, 0, AtlasSide, AtlasSide)), typeface: typeface}
	a.empty()
	return a
}

func (a *Atlas) empty() {
	clear(a.Mask.Pix)
	a.edition++
	a.shelf = image.Rect(0, 0, 4, 4)
	draw.Draw(a.Mask, a.shelf, image.Opaque, image.Point{}, draw.Src)
	a.changed, a.full = a.Used(), false
	a.shapes, a.glyphs, a.advances = map[shapeKey]piece{}, map[glyphKey]glyph{}, map[glyphKey]float64{}
}

// Recover empties an atlas that ran out of room, as zooming can make it, and reports whether it
// did. The picture being drawn then lacks pieces and must be drawn again.
func (a *Atlas) Recover() bool {
	if !a.full {
		return false
	}
	a.empty()
	return true
}

// Used returns the part of Mask that holds anything.
func (a *Atlas) Used() image.Rectangle { return image.Rect(0, 0, AtlasSide, a.shelf.Max.Y+1) }

// TakeChanged returns the part of Mask written since the last call.
func (a *Atlas) TakeChanged() image.Rectangle {
	changed := a.changed
	a.changed = image.Rectangle{}
	return changed
}

// place finds room for a piece, a texel apart from others so that filtering cannot mix them.
// The last row and column stay blank too, as a Raster's filter wraps round to them.
func (a *Atlas) place(size image.Point) (room image.Rectangle, ok bool) {
	at, rowBottom := image.Pt(a.shelf.Max.X+1, a.shelf.Min.Y), a.shelf.Max.Y
	if at.X+size.X >= AtlasSide {
		at = image.Pt(0, rowBottom+1)
	}
	room = image.Rectangle{at, at.Add(size)}
	if max(room.Max.X, room.Max.Y) >= AtlasSide {
		a.full = true
		return image.Rectangle{}, false
	}
	a.shelf = room
	a.shelf.Max.Y = max(rowBottom, room.Max.Y)
	a.changed = a.changed.Union(room.Inset(-1).Intersect(a.Mask.Rect)) // with the blank that a filter reads
	return room, true
}

// shapeKey names a sprite at a size, or without a sprite a disc or ring.
type shapeKey struct {
	sprite      *Sprite
	size, width float32 // device pixels
}

// piece is a shape's square in the atlas, and the part of that which its ink reaches through a filter.
type piece struct{ square, inked box }

// shape returns a piece, filled on first use from the distance in texels to the shape's edge.
func (a *Atlas) shape(key shapeKey, side int, distance func(x, y float64) float64) piece {
	if p, known := a.shapes[key]; known {
		return p
	}
	room, ok := a.place(image.Pt(side, side))
	if !ok {
		return piece{box{5, 5, 5, 5}, box{5, 5, 5, 5}}
	}
	half, inked := float64(side)/2, image.Rectangle{}
	for y := range side {
		row := a.Mask.Pix[a.Mask.PixOffset(room.Min.X, room.Min.Y+y):]
		for x := range side {
			coverage := 0.5 - distance(float64(x)+0.5-half, float64(y)+0.5-half)
			row[x] = uint8(min(1, max(0, coverage))*255 + 0.5)
			if row[x] > 0 {
				inked = inked.Union(image.Rect(x-1, y-1, x+2, y+2))
			}
		}
	}
	a.shapes[key] = piece{boxOf(room), boxOf(inked.Add(room.Min).Intersect(room))}
	return a.shapes[key]
}
