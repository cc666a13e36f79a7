package speculative

import (
	"fmt"
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

func (m *Market) inspector() world.Inspector {
	return world.Inspector{
		World: &m.World, Buyer: "Buyer", Seller: "Seller", Listed: "For sale", By: "by seller",
		DescribeBuyer: m.describeBuyer, DescribeSeller: m.describeSeller,
	}
}

// InspectAgent describes a living buyer or seller.
func (m *Market) InspectAgent(id int) (market.Report, bool) {
	r, found := m.inspector().Agent(id)
	if found {
		m.listBids(&r, func(b market.Bid) bool { return b.Buyer == int64(id) || b.Seller == int64(id) })
	}
	return r, found
}

func (m *Market) describeBuyer(r *market.Report, slot world.Slot) {
	switch {
	case m.isWinner(slot):
		market.AddFact(r, "Winner", "yes, with a bid of %s on value", number.Percent(m.buyers[slot].win.ratio-1))
	case m.recorded()[slot] > 0:
		market.AddFact(r, "Winner", "so far; winners are named when the epoch ends")
	default:
		market.AddFact(r, "Winner", "no")
	}
	m.describeOpinion(r, slot)
}

func (m *Market) describeSeller(r *market.Report, slot world.Slot) {
	s, home := m.sellerNow(slot), m.HomeOf(slot)
	market.AddFact(r, "Ask", "%s", m.describeAmount(s.ask, home))
	market.AddFact(r, "Best bid", "%s", m.describeAmount(s.best, home))
	if int(slot) < len(m.records) && m.records[slot].passing > 0 {
		kept := m.records[slot]
		market.AddFact(r, "Its winner so far", "buyer %d at %s on value, out of %s", m.ID(kept.buyer),
			number.Percent(kept.ratio-1), market.Plural(kept.passing, "bid"))
	}
	market.AddFact(r, "On the market for", "%s", market.Plural(m.Tick-s.since, "tick"))
	market.AddFact(r, "Moves in", "%s", market.Plural(s.timer+1, "tick"))
	m.describeOpinion(r, slot)
}

func (m *Market) describeOpinion(r *market.Report, slot world.Slot) {
	anchor := "a home's value"
	multiple, sigma := m.advise(slot, 1, m.sigma)
	if multiple != 1 {
		anchor = number.Short(multiple) + " × " + anchor
	}
	market.AddFact(r, "Estimates", "%s, give or take %s%%", anchor, number.Short(sigma))
	for _, x := range m.mechanisms {
		x.describe(m, r, slot)
	}
}

func (m *Market) describeAmount(amount float64, home world.Home) string {
	if amount == 0 {
		return "none yet"
	}
	return fmt.Sprintf("%s (%s on value)", m.money(amount), number.Percent(amount/m.valueAt(home)-1))
}

func (m *Market) money(amount float64) string {
	return number.Power(value{amount, m.value.exponent}.log10())
}

// listBids makes a table of the journal's bids that concern something, newest first.
func (m *Market) listBids(r *market.Report, concerns func(market.Bid) bool) {
	r.Header = []string{"Tick", "Buyer", "Bid on value", "Ask on value", "Outcome"}
	for _, b := range slices.Backward(m.Journal.Bids(nil)) {
		if !concerns(b) {
			continue
		}
		ask, outcome := number.Percent(float64(b.Ask)-1), "lost"
		if b.Ask == 0 {
			ask = "none"
		}
		if b.Won {
			outcome = "won"
		}
		market.AddRow(r, number.Count(int(b.Tick)), fmt.Sprint(b.Buyer), number.Percent(float64(b.Amount)-1), ask, outcome)
	}
}

// InspectHome describes a home and its listing.
func (m *Market) InspectHome(x, y int) market.Report {
	home := m.Wrap(x, y)
	r, values := m.inspector().Home(home), market.Report{}
	fair, heat := m.settings.FairValue, 1.0
	if m.districts != nil {
		fair, heat = fair*m.districts.Fair(home), m.districts.Heat(home)
	}
	market.AddFact(&values, "Value", "%s, which is %s × its fair value of %s",
		m.money(m.valueAt(home)), number.Power(m.Level()+value{heat, 0}.log10()), number.Short(fair))
	if m.settings.CompRadius > 0 {
		market.AddFact(&values, "Against the whole market", "%s", number.Percent(heat-1))
	}
	r.Facts = append(values.Facts, r.Facts...)
	m.listBids(&r, func(b market.Bid) bool { return b.X == home.X && b.Y == home.Y })
	return r
}

// Explain tells how the latest epoch moved the value.
func (m *Market) Explain() market.Report {
	e := &m.latest
	if e.rule == "" {
		r := market.Report{Title: "No epoch seen yet"}
		market.AddFact(&r, "What moves the value",
			"At tick %s the epoch's bids become the new value of the homes.", number.Count(m.epochEnds))
		return r
	}
	r := market.Report{Title: "The epoch that ended at tick " + number.Count(e.tick), Header: []string{"Winner", "Seller", "Bid on value"}}
	if e.bids.count == 0 {
		market.AddFact(&r, "All bids", "none")
	} else {
		market.AddFact(&r, "All bids", "%s, on average %s on value", number.Count(e.bids.count), number.Percent(e.bids.mean()-1))
	}
	switch {
	case e.winners > 0:
		market.AddFact(&r, "Winners", "%s, on average %s on value", number.Count(e.winners), number.Percent(e.won.mean()-1))
		m.explainUpdate(&r)
	case e.ratio != 1:
		market.AddFact(&r, "Winners", "none")
		m.explainUpdate(&r)
	default:
		market.AddFact(&r, "Winners", "none, so the value stays")
	}
	for _, x := range m.mechanisms {
		x.explain(m, &r)
	}
	for _, win := range e.wins {
		market.AddRow(&r, fmt.Sprint(win.Buyer), fmt.Sprint(win.Seller), number.Percent(float64(win.Price)-1))
	}
	return r
}

func (m *Market) explainUpdate(r *market.Report) {
	e := &m.latest
	switch change := number.Percent(e.ratio - 1); {
	case e.rule == byFormula:
		market.AddFact(r, "Your update rule", "%s, which counts instead", change)
	case m.settings.CompRadius > 0:
		market.AddFact(r, "Nearby homes", "moved toward each winning bid, which is %s on the mean home", change)
	case e.rule == "winsorised":
		market.AddFact(r, "With the extremes clipped", "%s", change)
	case e.rule == "quantile":
		market.AddFact(r, "The percentile of all bids", "%s, which counts instead", change)
	}
	market.AddFact(r, "Value over fair value", "%s × %s = %s",
		number.Power(e.before/math.Ln10), number.Short(e.ratio), number.Power(m.Level()))
}
