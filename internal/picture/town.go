package picture

import "image"

// quarter is the side, in homes, of the squares that main streets cut the map into.
const quarter = 16

// chance returns a number from 0 to 1 that depends only on a place and a purpose. The town's variety
// comes from here, never from the model's stream.
func chance(x, y, purpose int) float64 {
	h := uint32(x)*0x9e3779b1 ^ uint32(y)*0x85ebca77 ^ uint32(purpose)*0xc2b2ae3d
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>12) * 0x297a2d39
	return float64(h^h>>15) / (1 << 32)
}

// appendBlocks appends the blocks of homes, between streets, that meet a part of a map.
func appendBlocks(blocks []image.Rectangle, town, part image.Rectangle) []image.Rectangle {
	for y := part.Min.Y - part.Min.Y%quarter; y < part.Max.Y; y += quarter {
		for x := part.Min.X - part.Min.X%quarter; x < part.Max.X; x += quarter {
			blocks = divide(blocks, image.Rect(x, y, x+quarter, y+quarter).Intersect(town), part)
		}
	}
	return blocks
}

// divide runs a street across a piece of land until every home is on one, or next to a home that is.
func divide(blocks []image.Rectangle, land, part image.Rectangle) []image.Rectangle {
	if !land.Overlaps(part) {
		return blocks
	}
	w, h := land.Dx(), land.Dy()
	if min(w, h) <= 3 && max(w, h) <= 8 {
		return append(blocks, land)
	}
	roll := func(purpose int) float64 {
		return chance(land.Min.X+land.Max.Y<<12, land.Min.Y+land.Max.X<<12, purpose)
	}
	cut := func(side int) int { return max(2, min(side-2, int(float64(side)*(0.3+0.4*roll(0))+0.5))) }
	first, second := land, land
	if h <= 3 || w > 3 && roll(1) < float64(w*w)/float64(w*w+h*h) {
		first.Max.X = land.Min.X + cut(w)
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = land.Min.Y + cut(h)
		second.Min.Y = first.Max.Y
	}
	return divide(divide(blocks, first, part), second, part)
}
