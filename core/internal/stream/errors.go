package stream

import (
	"slices"

	"edem/core/internal/portable"
)

// Shape is a distribution of estimation errors. Each has mean zero and lies within ±σ.
type Shape uint8

// The shapes, in the order of ShapeNames.
const (
	Uniform    Shape = iota
	Triangular       // the mean of two uniform errors
	Normal           // with standard deviation σ/3, cut off at ±σ
)

// ShapeNames are the shapes as scenarios name them.
var ShapeNames = []string{"uniform", "triangular", "normal"}

// ShapeNamed returns the shape of that name, or else Uniform.
func ShapeNamed(name string) Shape { return Shape(max(0, slices.Index(ShapeNames, name))) }

// Width returns the half-width of the uniform shape that has the same variance, as a share of σ.
func (s Shape) Width() float64 { return [...]float64{1, 0.70710678, 0.56960129}[s] }

// Error returns an estimation error as a share, for a sigma in percent.
func (s *Stream) Error(shape Shape, sigma float64) float64 {
	u := s.Unit()
	if shape != Uniform {
		u = s.reshape(shape, u)
	}
	spread := float64(u * sigma)
	return (spread + spread - sigma) / 100
}

// reshape turns a uniform draw on [0, 1) into one that is bunched round the middle.
func (s *Stream) reshape(shape Shape, u float64) float64 {
	if shape == Triangular {
		return (u + s.Unit()) / 2
	}
	for s.Unit() >= portable.Exp(float64(-18*(u-0.5)*(u-0.5))) {
		u = s.Unit()
	}
	return u
}
