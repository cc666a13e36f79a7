package picture

import (
	"math"

	"edem/internal/paint"
)

// figure is a shape with an outline round it, so that it stands out on any colour.
type figure struct{ body, outline *paint.Sprite }

func outlined(shape paint.Shape, width float64) figure {
	return figure{shape.Sprite(), shape.Grown(width).Sprite()}
}

// stamps is a figure at one size.
type stamps struct{ body, outline paint.Stamp }

func (f figure) stamps(c *paint.Canvas, size float64) stamps {
	return stamps{c.Stamp(f.body, size), c.Stamp(f.outline, size)}
}

func (s *stamps) at(p paint.Point, body, outline paint.Colour) {
	s.outline.At(p, outline)
	s.body.At(p, body)
}

func (s *stamps) turned(p, direction paint.Point, body, outline paint.Colour) {
	s.outline.Turned(p, direction, outline)
	s.body.Turned(p, direction, body)
}

var upright = paint.Point{Y: -1}

// House is the outline of a home, which the app's icon also uses.
var House = paint.Polygon(0, -0.88, 0.9, -0.05, 0.66, -0.05, 0.66, 0.8, -0.66, 0.8, -0.66, -0.05, -0.9, -0.05).Grown(0.05)

var (
	house = House.Less(paint.Box(-0.17, 0.28, 0.17, 1)).Sprite()
	plot  = paint.Box(-0.65, -0.65, 0.65, 0.65).Grown(0.35).Sprite()
	dot   = outlined(paint.Disc(0, 0, 0.75), 0.25)
	ring  = paint.Disc(0, 0, 1).Rim(0.13).Sprite()

	bidTag = paint.Box(-0.7, -0.3, 0.7, 0.3).Grown(0.28).Rim(0.14).And(paint.Stroke(0.14, -0.3, 0, 0.3, 0), paint.Stroke(0.14, 0, -0.26, 0, 0.26)).Sprite()

	walker = outlined(paint.Polygon(0, -0.85, 0.62, 0.66, 0, 0.34, -0.62, 0.66).Grown(0.08), 0.28)
	guided = outlined(paint.Polygon(0, -0.9, 0.6, 0, 0, 0.8, -0.6, 0).Grown(0.06).Less(paint.Disc(0, 0, 0.2)), 0.2)
	star   = outlined(starShape(), 0.17)

	// A listing is a house in full ink with a board on a post beside it.
	signBoard = paint.Box(0.1, -0.86, 0.92, -0.36).Grown(0.03)
	signFace  = signBoard.Sprite()
	signFrame = outlined(House.Less(paint.Box(-0.17, 0.28, 0.17, 1)).Placed(-0.3, 0.28, 0.62).
			Less(signBoard.Grown(0.2)).And(signBoard.Grown(0.11), paint.Stroke(0.13, 0.51, -0.3, 0.51, 0.74)), 0.1)
	realtorFlag = paint.Polygon(0.6, -0.1, 1.1, 0.14, 0.6, 0.38).Grown(0.04).Sprite()

	hardHat = outlined(paint.Disc(0, 0.25, 0.72).Less(paint.Box(-1, 0.3, 1, 1.2)).
		And(paint.Stroke(0.24, -0.86, 0.38, 0.86, 0.38), paint.Stroke(0.3, 0, -0.5, 0, 0)), 0.16)
	frame    = House.Rim(0.2).Sprite()
	building = House.Sprite()
	crane    = paint.Stroke(0.13, -0.6, 0.95, -0.6, -0.95).
			And(paint.Stroke(0.13, -0.95, -0.68, 0.9, -0.68), paint.Stroke(0.07, -0.6, -0.95, 0.6, -0.68, 0.6, -0.25)).Sprite()
)

func starShape() paint.Shape {
	var xy []float64
	for i := range 10 {
		radius := []float64{0.92, 0.44}[i%2]
		sin, cos := math.Sincos(float64(i) * math.Pi / 5)
		xy = append(xy, radius*sin, 0.06-radius*cos)
	}
	return paint.Polygon(xy...).Grown(0.04)
}
