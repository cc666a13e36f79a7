package equilibrium

import (
	"math"

	"edem/core/internal/world"
)

// These are the published rules, with the numbers of the paper's equations. To read them: m is the
// market, m.Rand its one source of chance, and m.settings the scenario's keys. A line that names
// m.mechanisms, such as realtors, does nothing in the paper's runs. m.Rand.Spare makes a draw that
// nothing uses, as the paper's program does, so that a seed gives the same run as there. float64(…) only
// makes every processor round alike, and a name that starts with "note" only keeps records.

// supply and demand are the textbook's straight lines: how many would sell, or buy, at a price.
func (s *Settings) supply(price float64) float64 {
	return math.RoundToEven(s.SupplyIntercept + float64(s.SupplySlope*price))
}

func (s *Settings) demand(price float64) float64 {
	return math.RoundToEven(s.DemandIntercept + float64(s.DemandSlope*price))
}

// textbookPrice is where the two lines cross.
func (s *Settings) textbookPrice() float64 {
	return (s.DemandIntercept - s.SupplyIntercept) / (s.SupplySlope - s.DemandSlope)
}

// setUp starts the market at the textbook's price and quantity.
func (m *Market) setUp() {
	m.price = m.settings.textbookPrice()
	quantity := int(m.settings.supply(m.price))
	for range quantity {
		ask, sigma := m.estimate(m.price, m.settings.Sigma), m.ownSigma()
		patience := m.Rand.Below(m.settings.Patience)
		home, _ := m.FindHome() // a scenario has no more sellers than homes
		m.addSeller(home, ask, sigma, patience)
	}
	for range quantity {
		m.addBuyer(m.ownSigma())
	}
}

// Step is one tick. Everyone has a turn, in random order: a seller whose patience has run out
// decides, and a buyer bids if it stands at a listed home, and then walks on. Last, people may
// enter or leave.
func (m *Market) Step() {
	for agent, host := range m.Play(m) { // which also does the walking
		if host == world.Nobody { // a seller
			m.decide(agent)
		} else {
			m.bid(agent, host) // the host is the seller of that home
		}
	}
	if m.Tick == m.nextBalance {
		m.balance()
		m.nextBalance += m.settings.BalancePeriod
	}
	m.EndTick()
	m.mechanisms.EndTick(m)
}

// estimate is a price, give or take an error that is zero on average (equation 1).
func (m *Market) estimate(price, sigma float64) float64 {
	return price + float64(price*m.Rand.Error(m.errors, sigma))
}

// ownSigma is how far a newcomer's own estimates can miss: anything up to the market's σ.
func (m *Market) ownSigma() float64 { return m.settings.Sigma * m.Rand.Unit() }

// Buyers

// bid offers the buyer's estimate of the mean ask. It replaces any earlier bid on that seller.
func (m *Market) bid(buyer, seller world.Slot) {
	m.Rand.Spare()
	sigma := m.traders[buyer].sigma
	amount := m.estimate(m.meanAsk(sigma), sigma) // σ affects only how the mean is rounded
	if m.Rules != nil {                           // a user's own
		estimate := amount
		amount = m.bidByRule(buyer, seller, estimate)
		if amount == 0 && estimate > 0 {
			return
		}
	}
	amount = m.mechanisms.Bid(m, buyer, seller, amount)
	m.noteBid(m.book.place(buyer, seller, amount))
}

// signs is a buyer's answer when a seller takes up its bid. It signs if that is at least the mean
// of all its open bids (equation 6), and so buys where it guessed high. The "prose" rule is the reverse.
func (m *Market) signs(bid *bid) bool {
	meanOfItsBids := m.book.mean(bid.buyer())
	if m.signsHigh { // accept_rule is "netlogo", as published
		return bid.amount >= meanOfItsBids
	}
	return bid.amount < meanOfItsBids
}

// Sellers

// decide is the turn of a seller whose patience has run out. Unless it waits anew or sells, it
// decides again at its next turn.
func (m *Market) decide(seller world.Slot) {
	best := m.book.best(seller)
	switch {
	case best == nil: // nobody has bid
		m.cutAsk(seller)
		m.wait(seller, m.freshPatience())
	case best.amount < m.traders[seller].ask:
		m.cutAsk(seller)
	case m.signs(best):
		m.sell(best)
	default: // the buyer declines
		m.book.drop(best)
	}
}

// cutAsk lowers an ask by a random percentage, up to the seller's own σ.
func (m *Market) cutAsk(seller world.Slot) {
	ask, most := m.traders[seller].ask, m.traders[seller].sigma
	most = m.mechanisms.Cut(m, seller, most)
	m.setAsk(seller, ask-float64(ask*(m.Rand.Unit()*most/100)))
}

// freshPatience is a random number of ticks under the market's patience, and at least 50 if that allows.
func (m *Market) freshPatience() int {
	least := min(50, m.settings.Patience-1)
	return least + m.Rand.Below(max(1, m.settings.Patience-least))
}

// wait lets a seller collect bids while its timer counts down from its patience.
func (m *Market) wait(seller world.Slot, patience int) {
	patience = m.mechanisms.Patience(m, seller, patience)
	m.Sleep(seller, m.Tick+1+patience)
}

// A sale

// sell closes a deal at the bid. The market price is the mean of the latest sales (equation 9).
// Newcomers replace the pair, who leave with all their bids.
func (m *Market) sell(bid *bid) {
	buyer, seller, before := bid.buyer(), bid.seller(), m.price
	m.price = m.sales.meanWith(bid.amount, m.settings.Sigma) // σ affects only the rounding
	if m.Rules != nil {                                      // a user's own
		m.price = m.priceByRule(before)
	}
	m.noteSale(bid, before)
	m.mechanisms.Sold(m, buyer, seller, bid.amount)
	m.sellerEnters(seller)
	m.buyerEnters()
	m.leave(seller)
	m.leave(buyer)
}

// Entry and exit

// balance moves each side by one agent: a side that is short of its line at the market price gains
// one. Any other loses one at random, even if it is on target.
func (m *Market) balance() {
	if float64(m.Count(world.Seller)) >= m.settings.supply(m.price) {
		m.removeRandom(world.Seller)
	} else if m.HasRoom() {
		m.sellerEnters(world.Nobody)
	}
	if float64(m.Count(world.Buyer)) >= m.settings.demand(m.price) {
		m.removeRandom(world.Buyer)
	} else if m.HasRoom() {
		m.buyerEnters()
	}
}

// sellerEnters lists a home at an estimate of the market price. If every home is listed, the
// newcomer takes over from the seller it replaces, or else stays out.
func (m *Market) sellerEnters(replaces world.Slot) {
	ask, sigma := m.estimate(m.price, m.settings.Sigma), m.ownSigma()
	patience := m.freshPatience()
	m.Rand.Spare()
	if home, found := m.FindHome(); found {
		m.addSeller(home, ask, sigma, patience)
	} else if replaces != world.Nobody {
		m.addSeller(m.HomeOf(replaces), ask, sigma, patience)
	}
}

// buyerEnters places a buyer at random.
func (m *Market) buyerEnters() {
	sigma := m.ownSigma()
	m.Rand.Spare()
	m.addBuyer(sigma)
}
