// Package valuation is a bench for valuation algorithms: estimators fitted to past winning bids,
// and an iBuyer that trades on the estimate.
package valuation

import (
	"slices"

	"edem/core/internal/portable"
)

// Comp is a past winning bid. Its amounts are multiples of the latest comp's price, because
// prices themselves can leave float64's range.
type Comp struct {
	Price float64
	Ask   float64 // what it had to beat; 0 if nothing
	Bids  int     // it was the highest of so many
	Age   int     // epochs since it won; 0 for the epoch just ended
}

// Estimator values a typical home from past winning bids.
type Estimator interface {
	// Estimate is called at the end of each epoch that had a winner, with at least one comp,
	// oldest first. Bidders' errors have the variance of an even spread over ±spread, a share.
	// The result is in the units of the comps; one that is not positive and finite leaves the last
	// estimate standing. Clones of a run share their Estimator, so it must depend on its arguments
	// alone. It may change comps, but not keep them.
	Estimate(comps []Comp, spread float64) float64
}

// Estimators are the built-in ones, by the names scenarios use.
var Estimators = map[string]Estimator{"mean": mean{}, "median": median{}, "censored": censored{}}

type mean struct{}

func (mean) Estimate(comps []Comp, _ float64) float64 {
	sum := 0.0
	for _, c := range comps {
		sum += c.Price
	}
	return sum / float64(len(comps))
}

type median struct{}

func (median) Estimate(comps []Comp, _ float64) float64 {
	prices := make([]float64, 0, 128) // on the stack, for any usual window
	for _, c := range comps {
		prices = append(prices, c.Price)
	}
	slices.Sort(prices)
	return portable.Quantile(prices, 0.5)
}
