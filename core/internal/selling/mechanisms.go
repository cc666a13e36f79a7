package selling

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Mechanisms is those that are switched on, which is usually none. Each method calls its hook of
// every one in turn, so a later one has the last word.
type Mechanisms[M any] []Mechanism[M]

func (on Mechanisms[M]) Listed(m M, seller world.Slot) {
	for _, x := range on {
		x.Listed(m, seller)
	}
}

func (on Mechanisms[M]) Ask(m M, seller world.Slot, ask float64) float64 {
	for _, x := range on {
		ask = x.Ask(m, seller, ask)
	}
	return ask
}

func (on Mechanisms[M]) Bid(m M, buyer, seller world.Slot, bid float64) float64 {
	for _, x := range on {
		bid = x.Bid(m, buyer, seller, bid)
	}
	return bid
}

func (on Mechanisms[M]) Patience(m M, seller world.Slot, ticks int) int {
	for _, x := range on {
		ticks = x.Patience(m, seller, ticks)
	}
	return ticks
}

func (on Mechanisms[M]) Cut(m M, seller world.Slot, most float64) float64 {
	for _, x := range on {
		most = x.Cut(m, seller, most)
	}
	return most
}

func (on Mechanisms[M]) Sold(m M, buyer, seller world.Slot, price float64) {
	for _, x := range on {
		x.Sold(m, buyer, seller, price)
	}
}

func (on Mechanisms[M]) Left(m M, agent world.Slot) {
	for _, x := range on {
		x.Left(m, agent)
	}
}

func (on Mechanisms[M]) EndTick(m M) {
	for _, x := range on {
		x.EndTick(m)
	}
}

func (on Mechanisms[M]) Shocked(m M) {
	for _, x := range on {
		x.Shocked(m)
	}
}

func (on Mechanisms[M]) Row(m M, dst []float64) []float64 {
	for _, x := range on {
		dst = x.Row(m, dst)
	}
	return dst
}

func (on Mechanisms[M]) Show(m M, seller world.Slot, dst *market.Seller) {
	for _, x := range on {
		x.Show(m, seller, dst)
	}
}

func (on Mechanisms[M]) Describe(m M, r *market.Report, seller world.Slot) {
	for _, x := range on {
		x.Describe(m, r, seller)
	}
}

func (on Mechanisms[M]) Explain(m M, r *market.Report) {
	for _, x := range on {
		x.Explain(m, r)
	}
}
