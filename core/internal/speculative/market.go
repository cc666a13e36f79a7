// Package speculative is the paper's market without an anchor (its EDEM, runs 6 to 8). Nothing is
// sold; each epoch the winning bids become the value of the homes. The rules are in rules.go, and
// mechanism.go has the points at which further behaviour plugs in.
package speculative

import (
	"math"
	"slices"

	"edem/core/internal/districts"
	"edem/core/internal/market"
	"edem/core/internal/stream"
	"edem/core/internal/valuation"
	"edem/core/internal/world"
)

// Market is a running speculative market.
type Market struct {
	world     world.World
	config    market.Config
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
	bids    tally
	records []record  // by slot
	ratios  []float64 // of all bids, under the quantile rule
	wins    []win     // only while it ends

	latest  epoch
	totals  market.Totals
	journal *market.Journal
}

// New returns the market at tick 0. An estimator, if any, replaces the one that the settings name.
func New(c market.Config, estimator valuation.Estimator) *Market {
	m := &Market{
		world: world.New(&c), epochEnds: c.Epoch - 1, value: newValue(c.FairValue), fair: newValue(c.FairValue),
		mechanisms: mechanismsFor(&c, estimator), latest: epoch{ratio: 1},
	}
	if c.FairSpread > 0 || c.CompRadius > 0 {
		m.districts = districts.New(&c)
	}
	m.Shock(c, "sigma")
	m.resize(world.Seller, c.Sellers, true)
	m.resize(world.Buyer, c.Buyers, true)
	return m
}

// Shock takes new settings. Setting sigma replaces any growth so far.
func (m *Market) Shock(c market.Config, key string) {
	m.config, m.errors = c, stream.ShapeNamed(c.Errors)
	if key == "sigma" {
		m.sigma = c.Sigma
	}
}

// Level returns log10 of value over fair value.
func (m *Market) Level() float64 { return m.level / math.Ln10 }

// Agents returns the number of buyers and sellers.
func (m *Market) Agents() int { return m.world.Population() }

// Totals counts bids, and listings that drew a leading bid, since tick 0.
func (m *Market) Totals() market.Totals { return m.totals }

// Clone returns an independent copy.
func (m *Market) Clone() market.Market {
	c := *m
	c.world, c.districts, c.journal = m.world.Clone(), m.districts.Clone(), m.journal.Clone()
	c.sellers, c.buyers = slices.Clone(m.sellers), slices.Clone(m.buyers)
	c.records, c.ratios, c.wins = slices.Clone(m.records), slices.Clone(m.ratios), nil
	c.latest.wins, c.mechanisms = slices.Clone(m.latest.wins), nil
	for _, x := range m.mechanisms {
		c.mechanisms = append(c.mechanisms, x.clone())
	}
	return &c
}

// Size returns about how many bytes a Clone holds.
func (m *Market) Size() int {
	size := market.BytesOf(m) + m.world.Size() + m.districts.Size() + m.journal.Size() +
		market.Bytes(m.sellers) + market.Bytes(m.buyers) + market.Bytes(m.records) + market.Bytes(m.ratios)
	for _, x := range m.mechanisms {
		size += x.size()
	}
	return size
}
