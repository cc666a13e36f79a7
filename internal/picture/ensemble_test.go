package picture

import (
	"math"
	"testing"

	"edem/core"
)

func TestALineEndsWhereItsFirstSeedOverflows(t *testing.T) {
	nan := math.NaN()
	e := Ensemble{columns: make([]core.Column, 1), ticks: []int{0, 1, 2}, runs: [][][]float64{
		{{nan, 1, nan}, {0, 1, 309}},
		{{5, 3, 1e300}, {0, 1, 299}},
	}}
	if got := e.reduce(0).Points; got[0].Y != 5 || got[1].Y != 2 || !math.IsNaN(got[2].Y) {
		t.Errorf("got %v", got)
	}
}
