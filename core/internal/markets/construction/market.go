// Package construction is the market turned upside down: contractors wander and quote for
// homeowners' projects, and the lowest quote wins. Estimates are unbiased, yet the winner is
// whoever underestimated most. Money is counted in true costs of one project. Start with
// rules.go. To the world and to mechanisms, a contractor is a buyer and a project a seller.
package construction

import (
	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/selling"
	"edem/core/internal/world"
)

// priceWindow is how many of the latest contracts make the market's price.
const priceWindow = 25

// Market is a running construction market.
type Market struct {
	world.World
	settings    Settings
	mechanisms  selling.Mechanisms[*Market]
	contractors []contractor // by slot
	projects    []project    // by slot
	vacancies   int          // left by bankruptcies

	ledger  ledger
	history history

	latest latestAward
}

// ledger is all the money that has crossed the contractors' accounts.
type ledger struct {
	invested, earned, spent float64
	unpaid                  float64 // what bankrupts owed beyond their cash
}

// history is what the columns report.
type history struct {
	prices, expected [priceWindow]float64 // rings, by number of contract
	priceSum         float64
	expectedSum      float64
	quotes           float64 // weighed at awards
	exposure         float64 // contractors, summed over ticks
	bankruptcies     int
	walkAways        int
}

// Start returns the market at tick 0. No key switches a mechanism on.
func (s Settings) Start(market.Options) market.Market { return start(s) }

func start(s Settings, mechanisms ...selling.Mechanism[*Market]) *Market {
	m := &Market{World: world.New(s.Seed, s.Map), mechanisms: mechanisms}
	m.Shock(s, "")
	m.setUp()
	return m
}

// Shock changes later quotes, awards and entries. Contracts already signed stand.
func (m *Market) Shock(s market.Settings, _ string) {
	m.settings = s.(Settings)
	m.mechanisms.Shocked(m)
}

// Level returns log10 of the contract price over the true cost.
func (m *Market) Level() float64 { return portable.Log10(m.recent(&m.history.prices)) }
