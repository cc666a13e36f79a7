package closedform

import (
	"cmp"
	"fmt"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

// maxShown is the most bids of a trial that a snapshot holds.
const maxShown = 4096

func (m *Market) tellTrial() {
	e := market.Event{Value: 1, FairValue: 1}
	for i, amount := range m.bids {
		e.Buyer, e.Amount = i+1, amount
		m.Tell(world.Home{}, e)
	}
	e.Sale, e.Buyer, e.Amount, e.Bids = true, slices.Index(m.bids, m.price)+1, m.price, len(m.bids)
	m.Tell(world.Home{}, e)
}

func (m *Market) noteTrial() {
	premium := m.price - 1
	m.trials++
	m.sum += premium
	m.squares += float64(premium * premium)
	m.CountBids(len(m.bids))
	m.CountSale(0)
	if m.Heard() {
		m.tellTrial()
	}
	if m.Watched() {
		m.JournalSale(slices.Index(m.bids, m.price)+1, 0, world.Home{}, m.price, 0)
	}
}

// Snapshot describes the latest trial, on a map of one home. Of a very large trial it holds the
// first bids, which are a fair sample, and the one that set the price.
func (m *Market) Snapshot(dst *market.Snapshot) {
	dst.Width, dst.Height = 1, 1
	if !m.Watched() {
		return
	}
	dst.Sales = m.Journal.Sales(dst.Sales)

	unclaimed := m.terms.shares // by bids above the price; they go to those that equal it, in order
	for _, amount := range m.bids {
		if amount > m.price {
			unclaimed--
		}
	}
	setter := slices.Index(m.bids, m.price)
	for i, amount := range m.bids {
		won := amount > m.price
		if amount == m.price && unclaimed > 0 {
			won, unclaimed = true, unclaimed-1
		}
		if i < maxShown || i == setter {
			dst.Bids = append(dst.Bids, market.Bid{Tick: int32(m.Tick), Buyer: int64(i + 1), Amount: float32(amount), Won: won})
		}
	}
}

// ranking returns the latest trial's bidders, from 0, highest bid first.
func (m *Market) ranking() []int {
	order := make([]int, len(m.bids))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(m.bids[b], m.bids[a]) })
	return order
}

func (m *Market) outcome(rank int) string {
	switch {
	case rank > m.terms.shares:
		return "outbid"
	case !m.terms.miller:
		return "won"
	case rank == m.terms.shares:
		return "holds a share, and sets the price"
	}
	return "holds a share"
}

func againstValue(amount float64) string {
	return fmt.Sprintf("%s (%s on the true value)", number.Short(amount), number.Percent(amount-1))
}

// InspectAgent describes a bidder of the latest trial.
func (m *Market) InspectAgent(id int) (market.Report, bool) {
	rank := slices.Index(m.ranking(), id-1) + 1
	if rank == 0 {
		return market.Report{}, false
	}
	r := market.Report{Title: fmt.Sprintf("Bidder %d", id)}
	market.AddFact(&r, "Bid", "%s", againstValue(m.bids[id-1]))
	market.AddFact(&r, "Rank", "%s of %s", number.Count(rank), number.Count(len(m.bids)))
	market.AddFact(&r, "Outcome", "%s", m.outcome(rank))
	return r, true
}

// InspectHome describes what is on sale, which is the same everywhere.
func (m *Market) InspectHome(_, _ int) market.Report {
	r := market.Report{Title: "The house"}
	if m.terms.miller {
		r.Title = market.Plural(m.terms.shares, "share")
	}
	market.AddFact(&r, "True value", "1")
	market.AddFact(&r, "Bids", "%s a trial, each the true value give or take %s%%",
		number.Count(m.terms.bidders), number.Short(m.terms.sigma))
	m.addFormula(&r)
	return r
}

func (m *Market) addFormula(r *market.Report) {
	t := m.terms
	numerator := fmt.Sprintf("%d − 1", t.bidders)
	if t.miller {
		numerator = fmt.Sprintf("%d + 1 − 2 × %d", t.bidders, t.shares)
	}
	market.AddFact(r, "Formula", "1 + %s × (%s) / (%d + 1) = %s",
		number.Short(t.sigma/100), numerator, t.bidders, number.Short(t.formula()))
	if m.trials > 0 {
		market.AddFact(r, "Mean of "+market.Plural(int(m.trials), "trial"), "%s", againstValue(m.mean()))
	}
}

// Explain tells how the latest trial set its price. The table shows the bids around that price.
func (m *Market) Explain() market.Report {
	if m.Tick == 0 {
		r := market.Report{Title: "No trial yet"}
		m.addFormula(&r)
		return r
	}
	r := market.Report{Title: "Trial " + number.Count(m.Tick), Header: []string{"Rank", "Bidder", "Bid", "Outcome"}}
	sum := 0.0
	for _, amount := range m.bids {
		sum += amount
	}
	market.AddFact(&r, "Mean of "+market.Plural(len(m.bids), "bid"), "%s", againstValue(sum/float64(len(m.bids))))
	label := "Highest bid"
	if m.terms.miller {
		label = "Lowest bid of " + market.Plural(m.terms.shares, "holder")
	}
	market.AddFact(&r, label, "%s", againstValue(m.price))
	m.addFormula(&r)

	first := max(0, m.terms.shares-market.MaxReportRows/2)
	for i, bidder := range m.ranking()[first:min(len(m.bids), first+market.MaxReportRows)] {
		rank := first + i + 1
		market.AddRow(&r, number.Count(rank), fmt.Sprint(bidder+1), number.Short(m.bids[bidder]), m.outcome(rank))
	}
	return r
}
