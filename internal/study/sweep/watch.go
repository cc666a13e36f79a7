package sweep

import (
	"cmp"
	"math/bits"
	"slices"

	"edem/core"
	"edem/core/experiment"
)

// What serves someone who watches a sweep fill in.

// Order gives every cell its first seed before any has its second, and has a coarse grid before the cells in between.
func (s *Study) Order() (runs []int) {
	seeds, axes := s.Sweep.Seeds().Len(), s.Sweep.Axes()
	cells := make([]int, s.Sweep.Len()/seeds)
	for i := range cells {
		cells[i] = i
	}
	coarseness := func(cell int) int {
		places := 0
		for _, axis := range slices.Backward(axes) {
			places, cell = places|cell%axis.Len(), cell/axis.Len()
		}
		return bits.TrailingZeros(uint(places))
	}
	slices.SortStableFunc(cells, func(a, b int) int { return cmp.Compare(coarseness(b), coarseness(a)) })
	for seed := range seeds {
		for _, cell := range cells {
			runs = append(runs, cell*seeds+seed)
		}
	}
	return runs
}

// Typical returns a cell of a sweep that is drawn, and has no horizons, as a run to watch. Its seed is the one, of those
// that have numbers, whose result is in the middle, so that the run looks like the cell.
func (s *Study) Typical(cell int, numbers func(run int) []float64) (core.Scenario, error) {
	first, stopped := cell*s.Sweep.Seeds().Len(), s.Spreads()[cell].Regime == experiment.Stopped
	var runs []int
	for run := first; run < first+s.Sweep.Seeds().Len(); run++ {
		if numbers(run) != nil && s.Stopped(numbers(run)) == stopped {
			runs = append(runs, run)
		}
	}
	if runs == nil {
		return s.Sweep.Scenario(first)
	}
	slices.SortStableFunc(runs, func(a, b int) int { return cmp.Compare(numbers(a)[s.drawnAt], numbers(b)[s.drawnAt]) })
	return s.Sweep.Scenario(runs[len(runs)/2])
}
