// Package equilibrium is the paper's market with supply and demand (its DE, runs 1 to 5).
// Homes are sold, sales set the market price, and the price draws agents in and out.
// Start with rules.go.
package equilibrium

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/selling"
	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// Market is a running equilibrium market.
type Market struct {
	world.World
	settings    Settings
	errors      stream.Shape
	signsHigh   bool // the published acceptance rule
	nextBalance int  // tick
	mechanisms  selling.Mechanisms[*Market]

	traders []trader // by slot
	book    book
	asks    runningSum
	sales   saleWindow
	price   float64

	entries []int64 // each open bid's, in the journal, by its index in the book
	latest  latestSale
}

// Start returns the market at tick 0, with the mechanisms that the settings switch on.
func (s Settings) Start(market.Options) market.Market {
	if s.Realtors > 0 {
		return start(s, newRealtors(s))
	}
	return start(s)
}

func start(s Settings, mechanisms ...selling.Mechanism[*Market]) *Market {
	m := &Market{
		World: world.New(s.Seed, s.Map), nextBalance: s.BalancePeriod, mechanisms: mechanisms,
		sales: saleWindow{length: s.SaleWindow},
	}
	m.Shock(s, "")
	m.setUp()
	return m
}

// Shock changes later draws only: agents keep their own σ and their running timers.
func (m *Market) Shock(s market.Settings, _ string) {
	m.settings = s.(Settings)
	m.errors, m.signsHigh = stream.ShapeNamed(m.settings.Errors), m.settings.AcceptRule == "netlogo"
	m.mechanisms.Shocked(m)
}

// Level returns log10 of the market price over the textbook price.
func (m *Market) Level() float64 {
	return portable.Log10(min(max(m.price/m.settings.textbookPrice(), math.SmallestNonzeroFloat64), math.MaxFloat64))
}
