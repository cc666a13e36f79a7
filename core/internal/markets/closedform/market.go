// Package closedform runs the two auctions whose mean price is known exactly: the highest of n
// bids, and Miller's market of N shares among K investors. The first is the second with one
// share. A tick is one trial, and the true value is 1. Start with rules.go.
package closedform

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// Market is a running series of trials. Its World is one home, and gives it chance, a clock and a journal. It has no agents.
type Market struct {
	world.World
	terms terms

	bids  []float64 // of the latest trial, by bidder
	price float64   // the lowest of them that won

	// Of price − 1, over the trials since the terms last changed.
	trials, sum, squares float64

	ranked []float64 `copy:"-"`
}

// terms are what the formula depends on.
type terms struct {
	miller          bool
	bidders, shares int
	sigma           float64 // percent
}

// Start returns the market before its first trial.
func (s House) Start(market.Options) market.Market { return start(s, s.Seed) }

// Start returns the market before its first trial.
func (s Stock) Start(market.Options) market.Market { return start(s, s.Seed) }

func start(s market.Settings, seed int) *Market {
	m := &Market{World: world.New(seed, market.Map{Width: 1, Height: 1}), price: math.NaN()}
	m.Shock(s, "")
	return m
}

// Shock starts the mean afresh under new terms, so that it settles on their formula.
func (m *Market) Shock(s market.Settings, _ string) {
	t := s.(interface{ terms() terms }).terms()
	if t != m.terms {
		m.terms, m.trials, m.sum, m.squares = t, 0, 0, 0
	}
}

// mean is NaN before the first trial.
func (m *Market) mean() float64 { return 1 + m.sum/m.trials }

// standardError is that of the mean, and NaN before the second trial.
func (m *Market) standardError() float64 {
	if m.trials < 2 {
		return math.NaN()
	}
	return math.Sqrt(max(0, m.squares-m.sum*m.sum/m.trials) / (m.trials - 1) / m.trials)
}

// Level returns log10 of the mean price, and 0 before the first trial.
func (m *Market) Level() float64 {
	if m.trials == 0 {
		return 0
	}
	return portable.Log10(m.mean())
}

// Population returns the number of bidders.
func (m *Market) Population() int { return m.terms.bidders }
