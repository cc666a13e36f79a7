// Package speculative is the paper's market without an anchor (its EDEM, runs 6 to 8). Nothing is
// sold; each epoch the winning bids become the value of the homes. Start with rules.go.
// The files named other_ hold the rules that can replace those, and mechanism.go the points at which
// further behaviour plugs in.
package speculative

import (
	"math"

	"edem/core/internal/districts"
	"edem/core/internal/market"
	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// Market is a running speculative market.
type Market struct {
	world.World
	settings  Settings
	errors    stream.Shape
	sigma     float64 // percent, with its growth so far
	epochEnds int     // tick

	value, fair value          // of the mean home
	level       float64        // the natural logarithm of value over fair; mechanisms think in such levels
	districts   *districts.Map // nil while all homes are alike
	sellers     []seller       // by slot
	buyers      []buyer        // by slot
	mechanisms  []mechanism

	// The epoch under way.
	bids      tally
	records   []record  // by slot
	ratios    []float64 // of all bids, under the quantile rule
	allBids   []float64 // the same, for a user's formula
	wins      []win     `copy:"-"` // only while it ends
	winRatios []float64 `copy:"-"` // likewise

	latest      epoch
	movedByRule int // the last tick at which a formula moved the value, while watched
}

// Start returns the market at tick 0. An estimator, if any, replaces the one that the settings name.
func (s Settings) Start(o market.Options) market.Market {
	m := &Market{
		World: world.New(s.Seed, s.Map), epochEnds: s.Epoch - 1, value: newValue(s.FairValue), fair: newValue(s.FairValue),
		mechanisms: mechanismsFor(&s, o.Estimator), latest: epoch{ratio: 1},
	}
	if s.FairSpread > 0 || s.CompRadius > 0 {
		m.districts = districts.New(districts.Layout{Map: s.Map, Seed: s.Seed, FairSpread: s.FairSpread, CompRadius: s.CompRadius})
	}
	m.Shock(s, "sigma")
	m.setUp()
	return m
}

// Shock takes new settings. Setting sigma replaces any growth so far.
func (m *Market) Shock(s market.Settings, key string) {
	m.settings = s.(Settings)
	m.errors = stream.ShapeNamed(m.settings.Errors)
	if key == "sigma" {
		m.sigma = m.settings.Sigma
	}
}

// Level returns log10 of value over fair value.
func (m *Market) Level() float64 { return m.level / math.Ln10 }
