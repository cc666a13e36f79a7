package experiment

import "math/rand/v2"

const resamples = 1000

// Uncertainty is how much a claim depends on its seeds.
type Uncertainty struct {
	// Low and High bound the 95% confidence interval of the claim's value.
	Low, High float64
	// RepeatLow and RepeatHigh bound the middle 95% of what repeats of the paper's experiment,
	// with as few seeds as it used, would report.
	RepeatLow, RepeatHigh float64
}

// Uncertainty returns an entry for each of the study's Claims, given the same evidence. It is a
// percentile bootstrap that draws whole seeds 1,000 times, from a fixed stream.
func (s Study) Uncertainty(evidence [][]float64) []Uncertainty {
	stream := rand.NewPCG(1, 1)
	all := s.resample(evidence, s.Sweep.seeds.Len(), stream)
	few := s.resample(evidence, s.paperSeeds, stream)
	intervals := make([]Uncertainty, len(all[0]))
	for i := range intervals {
		a, f := column(all, i), column(few, i)
		intervals[i] = Uncertainty{Quantile(a, 0.025), Quantile(a, 0.975), Quantile(f, 0.025), Quantile(f, 0.975)}
	}
	return intervals
}

// resample returns the claims' values for each resample of n seeds. A seed is drawn for all
// cells at once, since cells that share a seed are not independent.
func (s Study) resample(evidence [][]float64, n int, stream *rand.PCG) [][]float64 {
	seeds := s.Sweep.seeds.Len()
	drawn := make([][][]float64, s.Sweep.cells)
	for cell := range drawn {
		drawn[cell] = make([][]float64, n)
	}
	values := make([][]float64, resamples)
	for r := range values {
		for i := range n {
			seed := int(stream.Uint64() % uint64(seeds))
			for cell := range drawn {
				drawn[cell][i] = evidence[cell*seeds+seed]
			}
		}
		values[r] = s.values(drawn)
	}
	return values
}
