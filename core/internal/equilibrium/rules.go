package equilibrium

import (
	"math"

	"edem/core/internal/world"
)

// Step runs one tick.
func (m *Market) Step() {
	w := &m.world
	for slot, host := range w.Play(m) {
		if host == world.Nobody {
			m.decide(slot)
		} else {
			m.bid(slot, host)
		}
	}
	if w.Tick == m.nextBalance {
		m.nextBalance += m.config.BalancePeriod
		m.balance()
	}
	w.EndTick()
}

// bid offers the mean ask, give or take the buyer's own error.
func (m *Market) bid(buyer, seller world.Slot) {
	m.world.Rand.Below(1) // the published program chooses among the home's one seller
	sigma := m.traders[buyer].sigma
	amount := m.estimate(m.meanAsk(sigma), sigma)
	m.noteBid(m.book.place(buyer, seller, amount))
}

// decide is the turn of a seller whose patience has run out.
func (m *Market) decide(seller world.Slot) {
	best := m.book.best(seller)
	switch {
	case best == nil:
		m.cutAsk(seller)
		m.wait(seller, m.freshPatience())
	case best.amount < m.traders[seller].ask:
		m.cutAsk(seller)
	case m.signs(best):
		m.sell(best)
	default:
		m.book.drop(best)
	}
}

func (m *Market) cutAsk(seller world.Slot) {
	t := &m.traders[seller]
	most := t.sigma
	if m.agency != nil {
		most = m.agency.Cut(seller, m.world.Tick, most)
	}
	m.setAsk(t, t.ask-float64(t.ask*(m.world.Rand.Unit()*most/100)))
}

// signs compares a bid with all that its buyer has open. Under the published rule a buyer
// honours its higher bids, which pushes prices up.
func (m *Market) signs(b *bid) bool {
	return (b.amount >= m.book.mean(b.buyer())) == m.signsHigh
}

// sell records a sale and replaces the pair.
func (m *Market) sell(b *bid) {
	buyer, seller, before := b.buyer(), b.seller(), m.price
	m.price = m.sales.record(b.amount, m.config.Sigma)
	m.noteSale(b, before)
	if m.agency != nil {
		m.commission = m.agency.Sold(seller, m.world.Tick, b.amount)
	}
	m.enterSeller(seller)
	m.enterBuyer()
	m.world.Leave(seller)
	m.world.Leave(buyer)
	m.forget(seller)
	m.forget(buyer)
}

// balance moves each side by one agent. A side that is on target loses one too.
func (m *Market) balance() {
	w := &m.world
	if math.RoundToEven(m.config.Supply.At(m.price)) <= float64(w.Count(world.Seller)) {
		m.forget(w.RemoveRandom(world.Seller))
	} else if w.HasRoom() {
		m.enterSeller(world.Nobody)
	}
	if math.RoundToEven(m.config.Demand.At(m.price)) <= float64(w.Count(world.Buyer)) {
		m.forget(w.RemoveRandom(world.Buyer))
	} else if w.HasRoom() {
		m.enterBuyer()
	}
}
