package speculative

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// individualOpinions gives each agent a fixed share of the market's σ, as the paper's text does.
type individualOpinions struct {
	noHooks
	shares []float64 // by slot
}

func (x *individualOpinions) admit(m *Market, slot world.Slot) {
	world.Put(&x.shares, slot, m.Rand.Unit())
}

func (x *individualOpinions) advise(_ *Market, slot world.Slot, view opinion) opinion {
	view.sigma *= x.shares[slot]
	return view
}

func (x *individualOpinions) describe(_ *Market, r *market.Report, slot world.Slot) {
	market.AddFact(r, "Its own σ", "%.0f%% of the market's", 100*x.shares[slot])
}
