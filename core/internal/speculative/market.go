// Package speculative is the paper's market without an anchor (its EDEM, runs 6 to 8). Nothing is
// sold; each epoch the winning bids become the value of the homes. The rules are in rules.go.
package speculative

import (
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// Market is a running speculative market.
type Market struct {
	world     world.World
	config    market.Config
	errors    stream.Shape
	sigma     float64 // percent, with its growth so far
	epochEnds int     // tick

	value, fair value
	sellers     []seller // by slot
	buyers      []buyer  // by slot

	totals  market.Totals
	journal *market.Journal
	bids    tally // this epoch's, while watched
	latest  latestEpoch
}

// New returns the market at tick 0.
func New(c market.Config) *Market {
	m := &Market{world: world.New(&c), epochEnds: c.Epoch - 1, value: newValue(c.FairValue), fair: newValue(c.FairValue)}
	m.Shock(c, "sigma")
	for range c.Sellers {
		m.enter(world.Seller)
	}
	for range c.Buyers {
		m.enter(world.Buyer)
	}
	return m
}

// Shock takes new settings. Setting sigma replaces any growth so far.
func (m *Market) Shock(c market.Config, key string) {
	m.config, m.errors = c, stream.ShapeNamed(c.Errors)
	if key == "sigma" {
		m.sigma = c.Sigma
	}
}

// Columns describes a row.
func Columns(*market.Config) []market.Column {
	return []market.Column{
		{Name: "value_over_true", Label: "Value over fair value", Help: "What homes are valued at, as a multiple of their fair value."},
		{Name: "mean_value", Label: "Value", Help: "The mean value of a home."},
		{Name: "n_sellers", Label: "Sellers", Count: true, Chart: "Buyers and sellers", Help: "How many homes are for sale."},
		{Name: "n_buyers", Label: "Buyers", Count: true, Chart: "Buyers and sellers", Help: "How many buyers are looking."},
		{Name: "current_epsilon", Label: "Disagreement (σ)", Chart: "Disagreement (σ, %)", Help: "The σ in force, in percent."},
		{Name: "log10_value_over_true", Label: "log₁₀ of value over fair value", Help: "Still exact when value_over_true is too large or small to write."},
	}
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	return append(dst, m.value.over(m.fair).float(), m.value.float(),
		float64(m.world.Count(world.Seller)), float64(m.world.Count(world.Buyer)), m.sigma, m.Level())
}

// Level returns log10 of value over fair value.
func (m *Market) Level() float64 { return m.value.over(m.fair).log10() }

// Agents returns the number of buyers and sellers.
func (m *Market) Agents() int { return m.world.Population() }

// Totals counts bids, and listings that drew a winning bid, since tick 0.
func (m *Market) Totals() market.Totals { return m.totals }

// Clone returns an independent copy.
func (m *Market) Clone() market.Market {
	c := *m
	c.world, c.journal = m.world.Clone(), m.journal.Clone()
	c.sellers, c.buyers = slices.Clone(m.sellers), slices.Clone(m.buyers)
	c.latest.wins = slices.Clone(m.latest.wins)
	return &c
}

// Size returns about how many bytes a Clone holds.
func (m *Market) Size() int {
	return market.BytesOf(m) + m.world.Size() + m.journal.Size() + market.Bytes(m.sellers) + market.Bytes(m.buyers)
}
