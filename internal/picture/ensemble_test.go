package picture

import (
	"math"
	"slices"
	"testing"

	"edem/core"
	"edem/internal/plot"
	"edem/internal/shown"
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

func TestALineThatAnotherHidesIsThickEvenIfBothHaveGaps(t *testing.T) {
	s, _ := core.Preset("run6")
	same := func(int) plot.Series { return plot.Series{Points: []plot.XY{{X: 0, Y: 20}, {X: 1, Y: math.NaN()}}} }
	p := Paths{course: course{s, new(s.Description()), s.Columns(), 1, same}}
	at := slices.IndexFunc(p.description.Charts, func(c shown.Chart) bool { return c.Form == shown.Lines && len(c.Columns) > 1 })
	if lines := p.Chart(p.description.Charts[at]).Series; lines[0].Mark != plot.Solid || lines[1].Mark != plot.Thick {
		t.Errorf("got %+v", lines)
	}
}
