package fit

import (
	"cmp"
	"math"
	"slices"
)

// leastToAdjust is how many draws, in effect, a regression needs for each thing that it estimates.
const leastToAdjust = 5

// adjust moves each draw along a weighted regression of its place on its run's moments, to where those would be
// the target's. It aims no further out than the runs reach, so data that the model cannot make give no false
// certainty. It is written out because gonum's linear algebra differs between processors.
// For each key it returns the noise of the sample, which is 1 over the number of independent draws in effect.
func adjust(draws []Draw, near []neighbour) (noises []float64) {
	dot := func(a, b []float64) (sum float64) {
		for i, d := range draws {
			sum += float64(d.Weight * a[i] * b[i])
		}
		return sum
	}
	// Each column has the draws' values and, last, the target's. Gram and Schmidt make them independent.
	last := len(draws)
	basis := [][]float64{slices.Repeat([]float64{1}, last+1)}
	residual := func(column []float64, from [][]float64) []float64 {
		for _, b := range from {
			along := dot(column, b)
			for i := range column {
				column[i] -= float64(along * b[i])
			}
		}
		return column
	}
	squares := 0.0
	for _, d := range draws {
		squares += float64(d.Weight * d.Weight)
	}
	for m := range near[0].offsets {
		column := make([]float64, last+1)
		for i, n := range near {
			column[i] = n.offsets[m]
		}
		size := math.Sqrt(dot(residual(column, basis), column))
		if size < 1e-6 || float64(leastToAdjust*len(basis)+leastToAdjust)*squares > 1 {
			continue
		}
		for i := range column {
			column[i] /= size
		}
		column[last] = max(-furthestAim, min(column[last], furthestAim))
		basis = append(basis, column)
	}
	for key := range draws[0].Place {
		column := make([]float64, last+1)
		for i, d := range draws {
			column[i] = d.Place[key]
		}
		// A slope that luck could have made is left out, or it would carry a key that does nothing to one end.
		noise, telling, leverage := residual(slices.Clone(column), basis), basis[:1:1], 1.0
		for _, b := range basis[1:] {
			along, luck := dot(column, b), float64(squares*dot(noise, noise))+sharedLuck(draws, noise, b)
			if along*along > telltale*telltale*luck {
				telling, leverage = append(telling, b), leverage+float64(b[last]*b[last])
			}
		}
		aim := max(0, min(-residual(column, telling)[last], 1))
		shared, terms := sharedLuck(draws, column, basis[0])/cmp.Or(dot(column, column), 1), float64(len(telling))
		noises = append(noises, squares+shared)
		// Residuals are smaller than errors, and the regression has errors of its own.
		widen := math.Sqrt((1 + float64(leverage*noises[key]) + float64(terms*shared)) / (1 - float64(terms*squares)))
		for i := range draws {
			draws[i].Place[key] = reflected(aim + float64(widen*column[i]))
		}
	}
	return noises
}

// sharedLuck returns what the variance of a weighted sum of a·b gains because the draws of one run have one place.
// Without it the intervals would be too narrow.
func sharedLuck(draws []Draw, a, b []float64) (sum float64) {
	byRun := map[int]float64{}
	for i, d := range draws {
		term := float64(d.Weight * a[i] * b[i])
		sum += float64(2 * byRun[d.run] * term)
		byRun[d.run] += term
	}
	return max(0, sum)
}

// telltale is in standard errors.
const telltale = 3

// furthestAim is in standard deviations of the runs that count.
const furthestAim = 2

// reflected brings a place back into its range, as a mirror at each end would.
func reflected(place float64) float64 { return max(0, 1-math.Abs(1-math.Abs(place))) }
