package construction

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Columns describes a row.
func (Settings) Columns() []market.Column {
	price, people := priceChart.ID, peopleChart.ID
	return []market.Column{
		{Name: "contract_price", Label: "Contract price", Chart: price,
			Help: "The mean of the latest 25 contracts, over the true cost."},
		{Name: "formula_price", Label: "Formula", Chart: price,
			Help: "The mean of (1 + markup)(1 − σ(n − 1)/(n + 1)) for those contracts, each with its n quotes."},
		{Name: "true_cost", Label: "True cost", Chart: price, Benchmark: true,
			Help: "What a project costs to build: the unit of money."},
		{Name: "n_contractors", Label: "In business", Count: true, Chart: people,
			Help: "How many contractors are in business."},
		{Name: "n_building", Label: "Building", Count: true, Chart: people,
			Help: "How many of them have a contract in hand."},
		{Name: "bankruptcy_rate", Label: "Bankruptcy rate", Chart: bankruptcyChart.ID,
			Help: "Bankruptcies so far, per contractor per 1,000 ticks."},
		{Name: "n_bankruptcies", Label: "Bankruptcies", Count: true,
			Help: "Contractors who have run out of cash so far."},
		{Name: "n_contracts", Label: "Contracts", Count: true, Help: "Contracts awarded so far."},
		{Name: "n_walk_aways", Label: "Owners who walked away", Count: true,
			Help: "Projects abandoned by their owners so far."},
		{Name: "mean_quotes", Label: "Quotes a contract", Help: "The mean number of quotes behind a contract so far."},
		{Name: "mean_contract_price", Label: "Mean contract price", Help: "The mean of all contracts so far."},
		{Name: "mean_formula_price", Label: "Mean by the formula",
			Help: "What the formula expects of all contracts so far."},
		{Name: "capital_invested", Label: "Capital invested", Help: "The cash that contractors have entered with."},
		{Name: "owners_paid", Label: "Paid by owners", Help: "What owners have paid contractors."},
		{Name: "building_costs", Label: "Building costs", Help: "What the work done has truly cost."},
		{Name: "unpaid_debts", Label: "Unpaid debts", Help: "The part of those costs that bankrupts could not meet."},
		{Name: "contractor_cash", Label: "Contractors' cash",
			Help: "Equals capital_invested + owners_paid − building_costs + unpaid_debts."},
	}
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	cash, building := 0.0, 0.0
	for slot := range m.All(world.Buyer) {
		cash += m.contractors[slot].cash
		building += float64(min(1, m.contractors[slot].jobs))
	}
	h, l, contracts := &m.history, m.ledger, float64(m.Totals().Sales)
	dst = append(dst, m.recent(&h.prices), m.recent(&h.expected), 1, float64(m.Count(world.Buyer)), building,
		per(1000*float64(h.bankruptcies), h.exposure), float64(h.bankruptcies), contracts, float64(h.walkAways),
		per(h.quotes, contracts), per(h.priceSum, contracts), per(h.expectedSum, contracts),
		l.invested, l.earned, l.spent, l.unpaid, cash)
	return m.mechanisms.Row(m, dst)
}

// recent returns the mean of a ring, and the true cost before the first contract.
func (m *Market) recent(ring *[priceWindow]float64) float64 {
	if m.Totals().Sales == 0 {
		return 1
	}
	sum := 0.0
	for _, v := range ring {
		sum += v
	}
	return sum / float64(min(m.Totals().Sales, priceWindow))
}

func per(sum, count float64) float64 {
	if count == 0 {
		return math.NaN()
	}
	return sum / count
}
