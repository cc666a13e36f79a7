package paint

import "math"

// Ruler measures text.
type Ruler interface {
	Width(text string, font Font) float64
	Shorten(text string, width float64, font Font) string
	Wrap(text string, width float64, font Font) []string
}

// Painter is what a Canvas has in common with a page of SVG or PDF, and all that a chart needs.
type Painter interface {
	Ruler
	Text(text string, at Point, align Align, font Font) float64
	Fill(r Rect, colour Colour)
	Outline(r Rect, radius, width float64, colour Colour)
	Stroke(points []Point, line Line)
	Between(upper, lower []Point, colour Colour)
	Symbol(symbol *Symbol, centre Point, size float64, colour Colour)
}

// Line is a way to join points. It is solid unless it has a Gap.
type Line struct {
	Width     float64
	Colour    Colour
	Dash, Gap float64
}

// Symbol is a sprite made of straight lines, so that any Painter can draw it.
type Symbol struct {
	Paths [][]float64 // each x, y, x, y…, from −1 to 1
	Width float64     // of the strokes along the paths; if 0, the paths are filled

	sprite *Sprite
}

// NewSymbol returns a symbol. Make each one once.
func NewSymbol(width float64, paths ...[]float64) *Symbol {
	shapes := make([]Shape, len(paths))
	for i, path := range paths {
		shapes[i] = Polygon(path...)
		if width > 0 {
			shapes[i] = Stroke(width, path...)
		}
	}
	return &Symbol{paths, width, shapes[0].And(shapes[1:]...).Sprite()}
}

// Round returns so many corners about a point, from the top. They take the radii in turn.
func Round(cx, cy float64, corners int, radii ...float64) (xy []float64) {
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		xy = append(xy, cx+radii[i%len(radii)]*sin, cy-radii[i%len(radii)]*cos)
	}
	return xy
}

// Symbol draws a symbol whose square has a side of size.
func (c *Canvas) Symbol(symbol *Symbol, centre Point, size float64, colour Colour) {
	c.Sprite(symbol.sprite, centre, size, colour)
}
