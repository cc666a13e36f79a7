// Package construction is the market turned upside down: contractors wander and quote for
// homeowners' projects, and the lowest quote wins. Estimates are unbiased, yet the winner is
// whoever underestimated most. Money is counted in true costs of one project. The rules are in
// rules.go; in the world, a contractor is a buyer and a project a seller.
package construction

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// priceWindow is how many of the latest contracts make the market's price.
const priceWindow = 25

// Market is a running construction market.
type Market struct {
	world       world.World
	config      market.Config
	contractors []contractor // by slot
	projects    []project    // by slot
	vacancies   int          // left by bankruptcies

	ledger  ledger
	history history

	totals  market.Totals
	journal *market.Journal
	latest  latestAward
}

type contractor struct {
	cash, capital float64 // now, and on entry
	jobs, won     int     // contracts in hand, and ever
	entered       int     // tick
}

type project struct {
	quotes   []quote // while it is out to tender
	opened   int     // the tick at which its latest tender began
	contract quote   // the zero quote while it is out to tender
	built    int     // ticks of work done
	stopsAt  int     // the work after which its owner pays no more
}

func (p *project) awarded() bool { return p.contract.by != world.Nobody }

// quote is a price for a whole project. What is half built is finished at the same rate.
type quote struct {
	amount float64
	by     world.Slot
	id     int   // of the contractor, whose slot another may have taken since
	entry  int64 // in the journal, or 0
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

// New returns the market at tick 0.
func New(c market.Config) *Market {
	m := &Market{world: world.New(&c), config: c}
	for range c.Sellers {
		m.openProject()
	}
	for range c.Buyers {
		m.enterContractor()
	}
	return m
}

// Shock changes later quotes, awards and entries. Contracts already signed stand.
func (m *Market) Shock(c market.Config, _ string) { m.config = c }

// Columns describes a row.
func Columns(*market.Config) []market.Column {
	const price, people = "Contract price over true cost", "Contractors"
	return []market.Column{
		{Name: "contract_price", Label: "Contract price", Chart: price, Help: "The mean of the latest 25 contracts, over the true cost."},
		{Name: "formula_price", Label: "Formula", Chart: price, Help: "The mean of (1 + markup)(1 − σ(n − 1)/(n + 1)) for those contracts, each with its n quotes."},
		{Name: "true_cost", Label: "True cost", Chart: price, Benchmark: true, Help: "What a project costs to build: the unit of money."},
		{Name: "n_contractors", Label: "In business", Count: true, Chart: people, Help: "How many contractors are in business."},
		{Name: "n_building", Label: "Building", Count: true, Chart: people, Help: "How many of them have a contract in hand."},
		{Name: "bankruptcy_rate", Label: "Bankruptcy rate", Chart: "Bankruptcies per contractor per 1,000 ticks", Help: "Bankruptcies so far, per contractor per 1,000 ticks."},
		{Name: "n_bankruptcies", Label: "Bankruptcies", Count: true, Help: "Contractors who have run out of cash so far."},
		{Name: "n_contracts", Label: "Contracts", Count: true, Help: "Contracts awarded so far."},
		{Name: "n_walk_aways", Label: "Owners who walked away", Count: true, Help: "Projects abandoned by their owners so far."},
		{Name: "mean_quotes", Label: "Quotes a contract", Help: "The mean number of quotes behind a contract so far."},
		{Name: "mean_contract_price", Label: "Mean contract price", Help: "The mean of all contracts so far."},
		{Name: "mean_formula_price", Label: "Mean by the formula", Help: "What the formula expects of all contracts so far."},
		{Name: "capital_invested", Label: "Capital invested", Help: "The cash that contractors have entered with."},
		{Name: "owners_paid", Label: "Paid by owners", Help: "What owners have paid contractors."},
		{Name: "building_costs", Label: "Building costs", Help: "What the work done has truly cost."},
		{Name: "unpaid_debts", Label: "Unpaid debts", Help: "The part of those costs that bankrupts could not meet."},
		{Name: "contractor_cash", Label: "Contractors' cash", Help: "Equals capital_invested + owners_paid − building_costs + unpaid_debts."},
	}
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	cash, building := 0.0, 0.0
	for slot := range m.world.All(world.Buyer) {
		cash += m.contractors[slot].cash
		building += float64(min(1, m.contractors[slot].jobs))
	}
	h, l, contracts := &m.history, m.ledger, float64(m.totals.Sales)
	return append(dst, m.recent(&h.prices), m.recent(&h.expected), 1, float64(m.world.Count(world.Buyer)), building,
		per(1000*float64(h.bankruptcies), h.exposure), float64(h.bankruptcies), contracts, float64(h.walkAways),
		per(h.quotes, contracts), per(h.priceSum, contracts), per(h.expectedSum, contracts),
		l.invested, l.earned, l.spent, l.unpaid, cash)
}

// recent returns the mean of a ring, and the true cost before the first contract.
func (m *Market) recent(ring *[priceWindow]float64) float64 {
	if m.totals.Sales == 0 {
		return 1
	}
	sum := 0.0
	for _, v := range ring {
		sum += v
	}
	return sum / float64(min(m.totals.Sales, priceWindow))
}

func per(sum, count float64) float64 {
	if count == 0 {
		return math.NaN()
	}
	return sum / count
}

// Level returns log10 of the contract price over the true cost.
func (m *Market) Level() float64 { return portable.Log10(m.recent(&m.history.prices)) }

// Agents returns the number of contractors and projects.
func (m *Market) Agents() int { return m.world.Population() }

// Totals counts quotes as bids and contracts as sales.
func (m *Market) Totals() market.Totals { return m.totals }

// Clone returns an independent copy.
func (m *Market) Clone() market.Market {
	c := *m
	c.world, c.journal = m.world.Clone(), m.journal.Clone()
	c.contractors, c.projects, c.latest.quotes = slices.Clone(m.contractors), slices.Clone(m.projects), slices.Clone(m.latest.quotes)
	all := make([]quote, 0, m.openQuotes())
	for i := range c.projects {
		start := len(all)
		all = append(all, c.projects[i].quotes...)
		c.projects[i].quotes = slices.Clip(all[start:])
	}
	return &c
}

func (m *Market) openQuotes() (n int) {
	for i := range m.projects {
		n += len(m.projects[i].quotes)
	}
	return n
}

// Size returns about how many bytes a Clone holds.
func (m *Market) Size() int {
	return market.BytesOf(m) + m.world.Size() + m.journal.Size() + market.Bytes(m.contractors) + market.Bytes(m.projects) +
		m.openQuotes()*market.BytesOf(&quote{})
}
