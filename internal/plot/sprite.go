package plot

import "edem/internal/paint"

// Token is a shape with an outline round it, so that it stands out on any colour.
type Token struct{ Body, Outline *paint.Sprite }

// Outlined makes a token of a shape.
func Outlined(shape paint.Shape, width float64) Token {
	return Token{shape.Sprite(), shape.Grown(width).Sprite()}
}

// Stamps is a token at one size.
type Stamps struct{ Body, Outline paint.Stamp }

// Stamps returns the token at a size.
func (f Token) Stamps(c *paint.Canvas, size float64) Stamps {
	return Stamps{c.Stamp(f.Body, size), c.Stamp(f.Outline, size)}
}

// At draws the token upright.
func (s *Stamps) At(p paint.Point, body, outline paint.Colour) {
	s.Outline.At(p, outline)
	s.Body.At(p, body)
}

// Turned draws it with its top toward a direction.
func (s *Stamps) Turned(p, direction paint.Point, body, outline paint.Colour) {
	s.Outline.Turned(p, direction, outline)
	s.Body.Turned(p, direction, body)
}

// The shapes that maps and their legends share.
var (
	Tile = paint.Box(-0.65, -0.65, 0.65, 0.65).Grown(0.35).Sprite()
	Ring = paint.Disc(0, 0, 1).Rim(0.13).Sprite()
)

// The symbols of charts.
var (
	disc     = paint.NewSymbol(0, paint.Round(0, 0, 24, 1))
	ring     = circle(0.13, 0.93)
	box      = paint.NewSymbol(0, []float64{-0.85, -0.85, 0.85, -0.85, 0.85, 0.85, -0.85, 0.85})
	upward   = paint.NewSymbol(0, []float64{0, -1.1, 1.1, 0.8, -1.1, 0.8})
	downward = paint.NewSymbol(0, []float64{0, 1.1, 1.1, -0.8, -1.1, -0.8})
	diamond  = paint.NewSymbol(0, paint.Round(0, 0, 4, 1.2))
	star     = paint.NewSymbol(0, paint.Round(0, 0.06, 10, 0.92, 0.44))
)

func circle(width, radius float64) *paint.Symbol {
	path := paint.Round(0, 0, 32, radius)
	return paint.NewSymbol(width, append(path, path[:2]...))
}

// Square returns the square round a point.
func Square(centre paint.Point, side float64) paint.Rect {
	return paint.Rect{X: centre.X - side/2, Y: centre.Y - side/2, W: side, H: side}
}
