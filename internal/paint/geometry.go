package paint

// Point is a place in layout units: CSS pixels in a page. Y grows downward.
type Point struct{ X, Y float64 }

// Rect is a rectangle in layout units.
type Rect struct{ X, Y, W, H float64 }

// Right returns the X of the right edge.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom returns the Y of the bottom edge.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Centre returns the middle.
func (r Rect) Centre() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Inset returns r with a margin taken from every side; a negative margin grows it.
func (r Rect) Inset(margin float64) Rect {
	return Rect{r.X + margin, r.Y + margin, r.W - 2*margin, r.H - 2*margin}
}

// Contains reports whether p is inside r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.Right() && p.Y >= r.Y && p.Y < r.Bottom()
}

// Intersect returns what r and other share, which has no area if they do not meet.
func (r Rect) Intersect(other Rect) Rect {
	x, y := max(r.X, other.X), max(r.Y, other.Y)
	return Rect{x, y, max(0, min(r.Right(), other.Right())-x), max(0, min(r.Bottom(), other.Bottom())-y)}
}

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Colour is sRGB with alpha already multiplied in, each from 0 to 1.
type Colour struct{ R, G, B, A float32 }

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Colour {
	return Colour{float32(hex>>16) / 255, float32(hex>>8&0xff) / 255, float32(hex&0xff) / 255, 1}
}

// Faded returns c at a share of its opacity.
func (c Colour) Faded(share float64) Colour { return Colour{}.Toward(c, share) }

// Toward returns the colour a share of the way from c to other.
func (c Colour) Toward(other Colour, share float64) Colour {
	t := float32(min(1, max(0, share)))
	return Colour{c.R + (other.R-c.R)*t, c.G + (other.G-c.G)*t, c.B + (other.B-c.B)*t, c.A + (other.A-c.A)*t}
}

// Light reports whether dark text reads better on c than light text.
func (c Colour) Light() bool { return 0.3*c.R+0.59*c.G+0.11*c.B > 0.5 }
