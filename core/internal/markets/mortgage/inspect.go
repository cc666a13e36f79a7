package mortgage

import (
	"strconv"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

func (o owner) String() string {
	switch o {
	case landlord:
		return "a landlord"
	case estate:
		return "an estate"
	case bank:
		return "the bank"
	}
	return "a household"
}

func (m *Market) inspector() world.Inspector {
	return world.Inspector{
		World: &m.World, Buyer: "Buyer", Seller: "Seller", Listed: "For sale", By: "by seller",
		DescribeBuyer: m.describeBuyer, DescribeSeller: m.describeListing,
	}
}

// InspectAgent describes someone who is looking, or a listing and its owner.
func (m *Market) InspectAgent(id int) (market.Report, bool) {
	r, found := m.inspector().Agent(id)
	if slot := m.Find(id); found && m.Agents[slot].Role == world.Seller {
		m.describeHome(&r, m.listings[slot].home)
	}
	return r, found
}

// InspectHome describes a home and its owner.
func (m *Market) InspectHome(x, y int) market.Report {
	at := m.Wrap(x, y)
	r := m.inspector().Home(at)
	m.describeHome(&r, int(at.Y)*m.Width+int(at.X))
	return r
}

func (m *Market) describeBuyer(r *market.Report, slot world.Slot) {
	who := m.lookers[slot]
	market.AddFact(r, "Is", "%v", who)
	if who == landlord {
		market.AddFact(r, "Budget", "a home's fair value, in cash")
		return
	}
	m.describeMeans(r, &m.households[who])
}

func (m *Market) describeMeans(r *market.Report, h *household) {
	income := money(m.incomeOf(h)) + " a year"
	if h.jobless {
		income += " in work, but it has no job"
	}
	market.AddFact(r, "Income", "%s", income)
	market.AddFact(r, "Savings", "%s", money(h.savings))
	if h.home == none {
		loan, by := m.standards.most(h.savings, m.incomeOf(h))
		market.AddFact(r, "Can borrow", "%s, limited by %s", money(loan), limitNames[by])
		market.AddFact(r, "Budget", "%s", money(m.budget(h)))
	}
}

func (m *Market) describeHome(r *market.Report, home int) {
	who, value := m.owners[home], m.values.of[home]
	market.AddFact(r, "Value", "%s, or %s years of the median income", money(value), money(value/m.settings.Income))
	market.AddFact(r, "Fair value", "%s", money(m.fairValueOf(home)))
	for _, taken := range m.incidents {
		if (world.Home{X: taken.X, Y: taken.Y}) == m.placeOf(home) {
			market.AddFact(r, "Foreclosed", "%s ago", market.Plural(m.Tick-int(taken.Tick), "day"))
		}
	}
	market.AddFact(r, "Owner", "%v", who)
	if !who.isHousehold() {
		if seller := m.listed[home]; m.listed[home] != world.Nobody && m.listings[seller].owed > 0 {
			market.AddFact(r, "Owed on it", "%s", money(m.listings[seller].owed))
		}
		return
	}
	h := &m.households[who]
	m.describeMeans(r, h)
	if h.debt == 0 {
		market.AddFact(r, "Loan", "none")
		return
	}
	kind := "fixed"
	if h.variable {
		kind = "variable"
	}
	market.AddFact(r, "Loan", "%s, which is %s of the value", money(h.debt), market.Percentage(h.debt/value))
	market.AddFact(r, "Payment", "%s for %s, at a %s %s%%",
		money(h.payment), market.Plural(int(h.months), "more month"), kind, number.Short(h.rate))
	if h.misses > 0 {
		market.AddFact(r, "Missed", "%s; the bank forecloses at %d", market.Plural(int(h.misses), "payment"), m.settings.Arrears)
	}
}

func (m *Market) describeListing(r *market.Report, slot world.Slot) {
	l := &m.listings[slot]
	market.AddFact(r, "Ask", "%s", money(l.ask))
	market.AddFact(r, "Listed for", "%s", market.Plural(m.Tick-l.since, "day"))
	market.AddFact(r, "Decides in", "%s", market.Plural(m.Wakes(slot)-m.Tick, "day"))
	r.Header = []string{"Buyer", "Bid", "Can still pay"}
	for _, b := range m.standingBids(slot) {
		able := "yes"
		if b.amount > m.mostFor(b.buyer, l.home) {
			able = "no"
		}
		market.AddRow(r, strconv.Itoa(b.id), money(b.amount), able)
	}
}

// Explain gives the arithmetic of the latest sale.
func (m *Market) Explain() market.Report {
	s := &m.latest
	if s.price == 0 {
		return market.Report{Title: "No home has sold yet"}
	}
	r := market.Report{Title: "The sale at " + market.Place(int(s.X), int(s.Y)) + " on day " + number.Count(int(s.Tick))}
	market.AddFact(&r, "Sold", "by %v to %v, after %s", s.seller, s.buyer, market.Plural(int(s.Waited), "day"))
	market.AddFact(&r, "Ask", "%s", money(s.ask))
	market.AddFact(&r, "Price", "%s, the best that could be paid of %s", money(s.price), market.Plural(s.bids, "bid"))
	market.AddFact(&r, "Its value was", "%s, so the price is %s", money(s.valueBefore), number.Percent(s.price/s.valueBefore-1))
	if s.debt > 0 {
		market.AddFact(&r, "Borrowed", "%s, which is %s of the price", money(s.debt), market.Percentage(s.debt/s.price))
	}
	market.AddFact(&r, "Price index", "from %s to %s", number.Short(s.indexBefore), number.Short(m.values.index()))
	return r
}
