package speculative

import (
	"fmt"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

// InspectAgent describes a living buyer or seller.
func (m *Market) InspectAgent(id int) (market.Report, bool) {
	var r market.Report
	slot := m.world.Find(id)
	switch m.world.Agents[slot].Role {
	case world.Buyer:
		r.Title = fmt.Sprintf("Buyer %d", id)
		market.AddFact(&r, "At", "%v", m.world.HomeOf(slot))
		m.describeBuyer(&r, slot)
	case world.Seller:
		r.Title = fmt.Sprintf("Seller %d", id)
		market.AddFact(&r, "At", "%v", m.world.HomeOf(slot))
		m.describeSeller(&r, slot)
	default:
		return r, false
	}
	m.listBids(&r, func(b market.Bid) bool { return b.Buyer == int64(id) || b.Seller == int64(id) })
	return r, true
}

func (m *Market) describeBuyer(r *market.Report, slot world.Slot) {
	market.AddFact(r, "Bids", "a home's value, give or take %s%%", number.Short(m.sigma))
	if b := m.buyers[slot]; m.isWinner(slot) {
		market.AddFact(r, "Winner", "yes, with a bid of %s on value", number.Percent(b.ratio-1))
	} else {
		market.AddFact(r, "Winner", "no")
	}
}

func (m *Market) describeSeller(r *market.Report, slot world.Slot) {
	s := m.sellerNow(slot)
	market.AddFact(r, "Ask", "%s", m.describeAmount(s.ask))
	market.AddFact(r, "Best bid", "%s", m.describeAmount(s.best))
	market.AddFact(r, "On the market for", "%s", market.Plural(m.world.Tick-s.listed, "tick"))
	market.AddFact(r, "Moves in", "%s", market.Plural(s.listed+m.config.Epoch+1-m.world.Tick, "tick"))
}

func (m *Market) describeAmount(amount float64) string {
	if amount == 0 {
		return "none yet"
	}
	return fmt.Sprintf("%s (%s on value)", number.Power(value{amount, m.value.exponent}.log10()), number.Percent(amount/m.value.amount-1))
}

// listBids makes a table of the journal's bids that concern something, newest first.
func (m *Market) listBids(r *market.Report, concerns func(market.Bid) bool) {
	r.Header = []string{"Tick", "Buyer", "Bid on value", "Ask on value", "Outcome"}
	for _, b := range slices.Backward(m.journal.Bids(nil)) {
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
	home := m.world.Wrap(x, y)
	r := market.Report{Title: fmt.Sprintf("Home %v", home)}
	market.AddFact(&r, "Value", "%s, which is %s × its fair value of %s",
		number.Power(m.value.log10()), number.Power(m.Level()), number.Short(m.config.FairValue))
	if sellers := m.world.AgentsAt(world.Seller, home); len(sellers) > 0 {
		market.AddFact(&r, "For sale", "by seller %d", m.world.ID(sellers[0]))
		m.describeSeller(&r, sellers[0])
	} else {
		market.AddFact(&r, "For sale", "no")
	}
	market.AddFact(&r, "Buyers here", "%s", number.Count(len(m.world.AgentsAt(world.Buyer, home))))
	m.listBids(&r, func(b market.Bid) bool { return b.X == home.X && b.Y == home.Y })
	return r
}

// Explain tells how the latest epoch moved the value.
func (m *Market) Explain() market.Report {
	e := &m.latest
	if e.tick == 0 {
		r := market.Report{Title: "No epoch seen yet"}
		market.AddFact(&r, "What moves the value", "At tick %s the winning bids become the new value of the homes.", number.Count(m.epochEnds))
		return r
	}
	r := market.Report{Title: "The epoch that ended at tick " + number.Count(e.tick)}
	market.AddFact(&r, "All bids", "%s, on average %s on value", number.Count(e.bids.count), number.Percent(e.bids.sum/float64(e.bids.count)-1))
	if e.winners == 0 {
		market.AddFact(&r, "Winners", "none, so the value stays")
		return r
	}
	market.AddFact(&r, "Winners", "%s, on average %s on value", number.Count(e.winners), number.Percent(e.ratio-1))
	market.AddFact(&r, "Value over fair value", "%s × %s = %s", number.Power(e.before), number.Short(e.ratio), number.Power(m.Level()))
	r.Header = []string{"Winner", "Seller", "Bid on value"}
	for _, win := range e.wins {
		market.AddRow(&r, fmt.Sprint(win.Buyer), fmt.Sprint(win.Seller), number.Percent(float64(win.Price)-1))
	}
	return r
}
