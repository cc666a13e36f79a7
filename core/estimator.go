package core

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"edem/core/internal/market"
	"edem/internal/number"
)

type (
	// Estimator is a valuation algorithm. Its one method is
	//
	//	Estimate(comps []Comp, spread float64) float64
	//
	// which values a typical home, in the units of the comps. It is called after each epoch that had
	// a winner, with the latest avm_window winning bids, oldest first. Bidders' errors have the
	// variance of an even spread over ±spread, a share. A result that is not positive and finite
	// leaves the last estimate standing. Clones share their Estimator, so it must depend on its
	// arguments alone. It may change comps, but not keep them.
	//
	// The run stops at a result that is over ten times beyond what any comp could be a bid on, and at its
	// last tick if no result was of use. If the Estimator also has a method Err() error, the run stops
	// in the tick in which that first returns one.
	Estimator = market.Estimator

	// Comp is a past winning bid: its Price, the Ask that it had to beat (0 if none), how many Bids
	// it was the highest of, and its Age in epochs. Amounts are multiples of the latest Price.
	Comp = market.Comp
)

// WithEstimator puts an estimator in the place of the one that a scenario's avm key names.
// NewSimulation refuses it for a scenario without one.
func WithEstimator(estimator Estimator) Option {
	return func(o *options) {
		if estimator != nil {
			o.Estimator = &checkedEstimator{Estimator: estimator}
		}
	}
}

func (s Scenario) checkEstimator() *InputError {
	const cause = "an estimator replaces a valuation algorithm, and "
	settings, has := s.settings.(market.Estimated)
	if !has {
		return refuse("", cause+"the %s market has none", s.Market())
	}
	if algorithm := settings.Algorithm(); !algorithm.On {
		return refuse(algorithm.Key, cause+"this scenario has none; set %s to %s, say", algorithm.Key, algorithm.Example)
	}
	return nil
}

// checkedEstimator notices answers that cannot be meant. A simulation shares it with its clones.
type checkedEstimator struct {
	Estimator
	asked, answered atomic.Bool
	absurd          atomic.Pointer[error]
}

func (c *checkedEstimator) Estimate(comps []Comp, spread float64) float64 {
	const leeway = 10
	lowest, highest := math.Inf(1), 0.0
	for _, comp := range comps {
		lowest, highest = min(lowest, comp.Price), max(highest, comp.Price)
	}
	c.asked.Store(true)
	estimate := c.Estimator.Estimate(comps, spread)
	switch {
	case !(estimate > 0) || math.IsInf(estimate, 0):
	case estimate < lowest/leeway || estimate > leeway*highest/max(1-spread, 0.01):
		c.absurd.Store(new(fmt.Errorf("the estimator answered %s, and the comps' prices are from %s to %s; "+
			"an estimate is a multiple of the latest comp's price, so about 1",
			number.Short(estimate), number.Short(lowest), number.Short(highest))))
	default:
		c.answered.Store(true)
	}
	return estimate
}

// failure returns nil while the run can go on.
func (c *checkedEstimator) failure(atEnd bool) error {
	own, canFail := c.Estimator.(interface{ Err() error })
	switch {
	case canFail && own.Err() != nil:
		return own.Err()
	case c.absurd.Load() != nil:
		return *c.absurd.Load()
	case atEnd && c.asked.Load() && !c.answered.Load():
		return errors.New("the estimator never answered with a finite number above 0, so the estimate never moved")
	}
	return nil
}
