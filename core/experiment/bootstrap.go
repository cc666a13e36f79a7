package experiment

import (
	"math/rand/v2"

	"edem/internal/reference"
)

const resamples = 1000

// UncertainClaims is Claims, each with its Uncertainty. That is a percentile bootstrap that draws
// whole seeds 1,000 times, from a fixed stream.
func (s Study) UncertainClaims(evidence [][]float64) []Claim {
	stream := rand.NewPCG(1, 1)
	all := s.resample(evidence, s.Sweep.seeds.Len(), stream)
	few := s.resample(evidence, s.paperSeeds, stream)
	claims := s.Claims(evidence)
	for i := range claims {
		a, f := column(all, i), column(few, i)
		claims[i].Uncertainty = &reference.Uncertainty{
			Low: Quantile(a, 0.025), High: Quantile(a, 0.975), RepeatLow: Quantile(f, 0.025), RepeatHigh: Quantile(f, 0.975),
		}
	}
	return claims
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
