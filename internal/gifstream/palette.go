package gifstream

import (
	"math"
	"slices"
)

// unchanged is the transparent index.
const unchanged = 0

// palette chooses the colours of one image: those of flat patches as they are, and as few others
// as will do for the edges.
type palette struct {
	places  []int32 // of each shade in shades, plus one
	shades  []shade
	order   []uint64
	colours []rgb
}

// shade is the colours that share the top six bits of each channel, and so are within flatError.
type shade struct {
	colour rgb // a flat one, if there is any
	pixels int32
	flat   bool
	index  byte
}

func newPalette() palette { return palette{places: make([]int32, 1<<18)} }

func shadeOf(c rgb) rgb { return c>>2&0x3f | c>>4&0xfc0 | c>>6&0x3f000 }

func (p *palette) reset() {
	for _, s := range p.shades {
		p.places[shadeOf(s.colour)] = 0
	}
	p.shades = p.shades[:0]
}

// count notes a pixel that needs a colour.
func (p *palette) count(c rgb, flat bool) {
	place := &p.places[shadeOf(c)]
	if *place == 0 {
		p.shades = append(p.shades, shade{colour: c})
		*place = int32(len(p.shades))
	}
	s := &p.shades[*place-1]
	s.pixels++
	if flat && !s.flat {
		s.colour, s.flat = c, true
	}
}

// choose serves the commonest shades first. If the colours run out the rest take the nearest, and
// the next frame finds them wrong and mends them.
func (p *palette) choose() []rgb {
	p.order = p.order[:0]
	for i, s := range p.shades {
		p.order = append(p.order, uint64(s.pixels)<<32|uint64(i))
	}
	slices.Sort(p.order)
	p.colours = append(p.colours[:0], unchanged)
	for _, key := range slices.Backward(p.order) {
		s := &p.shades[uint32(key)]
		index, off := p.nearest(s.colour)
		if (off > edgeError-flatError || s.flat && off > 0) && len(p.colours) < 256 {
			index, p.colours = byte(len(p.colours)), append(p.colours, s.colour)
		}
		s.index = index
	}
	return p.colours
}

func (p *palette) nearest(c rgb) (index byte, off int) {
	off = math.MaxInt
	for i := unchanged + 1; i < len(p.colours); i++ {
		if d := distance(c, p.colours[i]); d < off {
			index, off = byte(i), d
		}
	}
	return index, off
}

// index returns the place in the chosen colours for one that was counted.
func (p *palette) index(c rgb) byte { return p.shades[p.places[shadeOf(c)]-1].index }
