package valuation

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/portable"
)

// censored finds the value under which the comps are likeliest, given how they were selected.
// If bids have density g and distribution G, a price p that was the highest of n bids and beat an
// ask a has the likelihood
//
//	n · g(p) · G(p)^(n−1) / (1 − G(a)^n)
type censored struct{}

const (
	// softness rounds the edges of the even spread of errors, as a share of its half-width. With
	// hard edges no value could explain comps from a moving market.
	softness = 0.03
	// The search tries evenly spaced values, then closes in on the best by halving the spacing.
	coarseSteps, halvings = 16, 7
)

func (censored) Estimate(comps []market.Comp, spread float64) float64 {
	lowest, highest := comps[0].Price, comps[0].Price
	for _, c := range comps {
		lowest, highest = min(lowest, c.Price), max(highest, c.Price)
	}
	low, high := portable.Log(lowest/(1+spread)), portable.Log(highest/(1-spread))

	best, likeliest := low, math.Inf(-1)
	try := func(logValue float64) {
		if l := logLikelihood(comps, portable.Exp(logValue), spread); l > likeliest {
			best, likeliest = logValue, l
		}
	}
	step := float64((high - low) / coarseSteps)
	for i := range coarseSteps + 1 {
		try(low + float64(float64(i)*step))
	}
	for range halvings {
		centre := best
		step = float64(step / 2)
		try(centre - step)
		try(centre + step)
	}
	return portable.Exp(best)
}

// logLikelihood leaves out terms that do not depend on the value.
func logLikelihood(comps []market.Comp, value, spread float64) float64 {
	sum := 0.0
	for _, c := range comps {
		density, below := errorCurve((c.Price/value - 1) / spread)
		likelihood := density / value
		if c.Ask > 0 {
			_, underAsk := errorCurve((c.Ask/value - 1) / spread)
			likelihood /= 1 - portable.Power(underAsk, c.Bids)
		}
		sum += portable.Log(likelihood)
		if c.Bids > 1 {
			sum += float64(float64(c.Bids-1) * portable.Log(below))
		}
	}
	return sum
}

// errorCurve returns the density and distribution at z of an even spread over ±1 with soft edges.
// Far out it is held level, where rounding would swamp it.
func errorCurve(z float64) (density, below float64) {
	z = min(max(z, -30), 30)
	left := math.Sqrt(float64((z+1)*(z+1)) + softness*softness)
	right := math.Sqrt(float64((z-1)*(z-1)) + softness*softness)
	return ((z+1)/left - (z-1)/right) / 4, (2 + left - right) / 4
}
