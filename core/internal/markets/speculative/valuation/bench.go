package valuation

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
)

// Bench feeds an estimator with the latest winning bids. Every amount that it takes or gives is a
// level: the natural logarithm of a multiple of fair value.
type Bench struct {
	Level  float64 // the estimate; the starting value until the first fit
	IBuyer IBuyer

	estimator market.Estimator `copy:"shared"`
	window    int
	epoch     int
	sales     []sale // oldest first
	fresh     bool
	comps     []market.Comp `copy:"-"` // handed to the estimator
}

type sale struct {
	level, askOverPrice float64
	bids, epoch         int
}

// NewBench returns a bench that keeps so many winning bids, and whose iBuyer holds a home so many
// epochs.
func NewBench(estimator market.Estimator, window, holding int) Bench {
	return Bench{estimator: estimator, window: window, IBuyer: IBuyer{holding: holding}}
}

// Record notes a winning bid that was the highest of so many.
func (b *Bench) Record(level, askOverPrice float64, bids int) {
	b.sales, b.fresh = append(b.sales, sale{level, askOverPrice, bids, b.epoch}), true
}

// Comps returns how many winning bids the estimate rests on.
func (b *Bench) Comps() int { return len(b.sales) }

// EndEpoch refits the estimate, and lets the iBuyer trade in a market whose value is at a level.
func (b *Bench) EndEpoch(level, spread float64) {
	if b.fresh {
		b.sales = slices.Delete(b.sales, 0, max(0, len(b.sales)-b.window))
		b.refit(spread)
	}
	if len(b.sales) > 0 {
		b.IBuyer.trade(b.Level, level)
	}
	b.epoch, b.fresh = b.epoch+1, false
}

func (b *Bench) refit(spread float64) {
	unit := b.sales[len(b.sales)-1].level
	b.comps = b.comps[:0]
	for _, s := range b.sales {
		price := Multiple(s.level - unit)
		b.comps = append(b.comps, market.Comp{Price: price, Ask: price * s.askOverPrice, Bids: s.bids, Age: b.epoch - s.epoch})
	}
	if estimate := b.estimator.Estimate(b.comps, spread); estimate > 0 && estimate <= math.MaxFloat64 {
		b.Level = unit + portable.Log(estimate)
	}
}

// Multiple returns the ratio that a difference of levels stands for, held within 1e±100.
func Multiple(difference float64) float64 { return portable.Exp(min(max(difference, -230), 230)) }
