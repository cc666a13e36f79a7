// Package equilibrium is the paper's market with supply and demand (its DE, runs 1 to 5).
// Homes are sold, sales set the market price, and the price draws agents in and out.
// The rules are in rules.go and entry.go.
package equilibrium

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/realtor"
	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// Market is a running equilibrium market.
type Market struct {
	world       world.World
	config      market.Config
	errors      stream.Shape
	signsHigh   bool // the published acceptance rule
	nextBalance int  // tick

	traders []trader // by slot
	book    book
	asks    runningSum
	sales   saleWindow
	price   float64

	agency     *realtor.Agency // nil unless the market is Brokered
	commission float64         // on the latest sale

	totals  market.Totals
	journal *market.Journal
	entries []int64 // each open bid's, in the journal, by its index in the book
	latest  latestSale
}

// trader is a buyer or a seller.
type trader struct {
	sigma   float64 // percent
	ask     float64 // 0 for a buyer
	entered int     // tick
}

// New returns the market at tick 0.
func New(c market.Config) *Market { return newMarket(c, nil) }

func newMarket(c market.Config, agency *realtor.Agency) *Market {
	m := &Market{
		world: world.New(&c), nextBalance: c.BalancePeriod, agency: agency,
		sales: saleWindow{length: c.SaleWindow}, price: c.EquilibriumPrice(),
	}
	m.Shock(c, "")
	m.populate()
	return m
}

// Shock changes later draws only: agents keep their own σ and their running timers.
func (m *Market) Shock(c market.Config, _ string) {
	m.config, m.errors, m.signsHigh = c, stream.ShapeNamed(c.Errors), c.AcceptRule == "netlogo"
}

// Columns describes a row.
func Columns(*market.Config) []market.Column {
	return []market.Column{
		{Name: "market_price", Label: "Market price", Chart: "Price", Help: "The mean of the latest sale prices."},
		{Name: "equi_price", Label: "Textbook price", Chart: "Price", Benchmark: true, Help: "Where the supply and demand lines cross."},
		{Name: "n_sellers", Label: "Sellers", Count: true, Chart: "Buyers and sellers", Help: "How many homes are for sale."},
		{Name: "n_buyers", Label: "Buyers", Count: true, Chart: "Buyers and sellers", Help: "How many buyers are looking."},
		{Name: "n_sales_recorded", Label: "Sales in the price", Count: true, Help: "How full the window of latest sales is."},
		{Name: "init_patience", Label: "Patience", Count: true, Help: "The patience setting in force, in ticks."},
	}
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	return append(dst, m.price, m.config.EquilibriumPrice(),
		float64(m.world.Count(world.Seller)), float64(m.world.Count(world.Buyer)),
		float64(len(m.sales.prices)), float64(m.config.Patience))
}

// Level returns log10 of the market price over the textbook price.
func (m *Market) Level() float64 {
	return portable.Log10(min(max(m.price/m.config.EquilibriumPrice(), math.SmallestNonzeroFloat64), math.MaxFloat64))
}

// Agents returns the number of buyers and sellers.
func (m *Market) Agents() int { return m.world.Population() }

// Totals counts bids and sales since tick 0.
func (m *Market) Totals() market.Totals { return m.totals }

// Clone returns an independent copy.
func (m *Market) Clone() market.Market {
	c := *m
	c.world, c.book, c.journal = m.world.Clone(), m.book.clone(), m.journal.Clone()
	c.traders, c.sales.prices = slices.Clone(m.traders), slices.Clone(m.sales.prices)
	c.entries, c.latest.offers = slices.Clone(m.entries), slices.Clone(m.latest.offers)
	return &c
}

// Size returns about how many bytes a Clone holds.
func (m *Market) Size() int {
	return market.BytesOf(m) + m.world.Size() + m.book.size() + m.journal.Size() +
		market.Bytes(m.traders) + market.Bytes(m.sales.prices) + market.Bytes(m.entries)
}
