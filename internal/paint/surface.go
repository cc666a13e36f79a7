package paint

import (
	"image"
	"math"
)

// texels is an atlas's mask, as an array so that a masked index needs no check.
type texels [AtlasSide * AtlasSide]uint8

const lastTexel = AtlasSide*AtlasSide - 1

// surface puts marks on pixels. What a pixel gets does not depend on the part being drawn.
type surface struct {
	pixels []uint32
	width  int
	texels *texels
}

func (s *surface) row(y, from, to int) []uint32 { return s.pixels[y*s.width+from : y*s.width+to] }

// draw draws the part of a mark that lies in a rectangle within its area.
func (s *surface) draw(m *mark, part image.Rectangle) {
	switch m.form {
	case upright:
		s.drawUpright(m, part)
	case strip:
		s.drawStrip(m, part)
	case slanted:
		s.drawSlanted(m, part)
	}
}

func (s *surface) drawUpright(m *mark, part image.Rectangle) {
	first, last := &m.quad[0], &m.quad[3]
	at, stride := int(first.SrcY)*AtlasSide+int(first.SrcX), 0
	if last.SrcY != first.SrcY {
		at, stride = at+(part.Min.Y-int(first.DstY))*AtlasSide, AtlasSide
	}
	switch {
	case last.SrcX != first.SrcX:
		s.stamp(part, m.ink, at+part.Min.X-int(first.DstX), stride)
	case stride == 0:
		s.fill(part, m.ink, s.texels[at])
	default:
		for y := part.Min.Y; y < part.Max.Y; y, at = y+1, at+stride {
			s.fill(image.Rectangle{image.Pt(part.Min.X, y), image.Pt(part.Max.X, y+1)}, m.ink, s.texels[at])
		}
	}
}

// stamp draws texels one to a pixel, from an index that moves on by a stride for each row.
func (s *surface) stamp(part image.Rectangle, k ink, at, stride int) {
	for y := part.Min.Y; y < part.Max.Y; y, at = y+1, at+stride {
		row := s.row(y, part.Min.X, part.Max.X)
		for x, coverage := range s.texels[at:][:len(row)] {
			if coverage != 0 {
				row[x] = k.over(row[x], uint64(coverage))
			}
		}
	}
}

func (s *surface) fill(part image.Rectangle, k ink, coverage uint8) {
	if k.alpha == 255 && coverage == 255 {
		s.cover(part, k.pixel())
		return
	}
	for y := part.Min.Y; y < part.Max.Y && coverage != 0; y++ {
		row := s.row(y, part.Min.X, part.Max.X)
		for x, pixel := range row {
			row[x] = k.over(pixel, uint64(coverage))
		}
	}
}

func (s *surface) cover(part image.Rectangle, pixel uint32) {
	first := s.row(part.Min.Y, part.Min.X, part.Max.X)
	for x := range first {
		first[x] = pixel
	}
	for y := part.Min.Y + 1; y < part.Max.Y; y++ {
		copy(s.row(y, part.Min.X, part.Max.X), first)
	}
}

// drawStrip goes column by column, as the strips under a curve are thin and tall.
func (s *surface) drawStrip(m *mark, part image.Rectangle) {
	q, k := m.quad, m.ink
	for x := part.Min.X; x < part.Max.X; x++ {
		share := (float64(x) + 0.5 - float64(q[0].DstX)) / float64(q[1].DstX-q[0].DstX)
		edge := func(from, to *Vertex) int { return firstPixel(float64(from.DstY) + share*float64(to.DstY-from.DstY)) }
		a, b := edge(&q[0], &q[1]), edge(&q[2], &q[3])
		for i, end := max(min(a, b), part.Min.Y)*s.width+x, min(max(a, b), part.Max.Y)*s.width; i < end; i += s.width {
			s.pixels[i] = k.over(s.pixels[i], 255)
		}
	}
}

// ramp is a quantity that is linear in the position of a pixel's centre.
type ramp struct{ origin, perX, perY float64 }

// between returns the columns, among some, where the quantity is from 0 up to 1 in a row.
func (r *ramp) between(y, from, to int) (int, int) {
	at := r.origin + r.perY*float64(y)
	if r.perX == 0 {
		if at < 0 || at >= 1 {
			return from, from
		}
		return from, to
	}
	a, b := firstPixel(0.5-at/r.perX), firstPixel(0.5+(1-at)/r.perX)
	return max(from, min(a, b)), min(to, max(a, b))
}

// fraction is the number of bits after the point in a texel's position.
const fraction = 32

// texel returns, in fixed point, the position in the atlas at which the quantity is from one texel to another.
func (r *ramp) texel(from, to float32) (origin, perX, perY int64) {
	const one = 1 << fraction
	span := float64(to - from)
	return int64((float64(from) - 0.5 + span*r.origin) * one), int64(span * r.perX * one), int64(span * r.perY * one)
}

func (s *surface) drawSlanted(m *mark, part image.Rectangle) {
	q := m.quad
	x0, y0 := float64(q[0].DstX), float64(q[0].DstY)
	ax, ay, bx, by := float64(q[1].DstX)-x0, float64(q[1].DstY)-y0, float64(q[2].DstX)-x0, float64(q[2].DstY)-y0
	area := ax*by - ay*bx
	if math.Abs(area) < 1e-6 {
		return
	}
	x0, y0 = 0.5-x0, 0.5-y0
	across, down := ramp{(x0*by - y0*bx) / area, by / area, -bx / area}, ramp{(y0*ax - x0*ay) / area, -ay / area, ax / area}
	u, uPerX, uPerY := across.texel(q[0].SrcX, q[3].SrcX)
	v, vPerX, vPerY := down.texel(q[0].SrcY, q[3].SrcY)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		from, to := across.between(y, part.Min.X, part.Max.X)
		from, to = down.between(y, from, to)
		if from < to {
			s.filter(s.row(y, from, to), m.ink, u+uPerX*int64(from)+uPerY*int64(y), v+vPerX*int64(from)+vPerY*int64(y), uPerX, vPerX)
		}
	}
}

// filter draws along a line through the atlas, mixing four texels for each pixel as a graphics card does.
func (s *surface) filter(row []uint32, k ink, u, v, du, dv int64) {
	t := s.texels
	for x := range row {
		at := v>>fraction*AtlasSide + u>>fraction
		left := uint64(t[at&lastTexel]) | uint64(t[(at+AtlasSide)&lastTexel])<<32
		right := uint64(t[(at+1)&lastTexel]) | uint64(t[(at+AtlasSide+1)&lastTexel])<<32
		if left|right != 0 {
			fx, fy := uint64(u>>(fraction-8)&255), uint64(v>>(fraction-8)&255)
			rows := left*(256-fx) + right*fx
			row[x] = k.over(row[x], (rows&0xffff*(256-fy)+rows>>32*fy+1<<15)>>16)
		}
		u, v = u+du, v+dv
	}
}
