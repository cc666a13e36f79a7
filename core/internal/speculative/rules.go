package speculative

import (
	"math"

	"edem/core/internal/world"
)

// Step runs one tick.
func (m *Market) Step() {
	w := &m.world
	for _, slot := range w.BeginTick() {
		if w.Agents[slot].Role == world.Seller {
			m.relist(slot)
			continue
		}
		if seller := w.SellerAt(w.HomeOf(slot)); seller != world.Nobody {
			m.bid(slot, seller)
		}
		w.Walk(slot)
	}
	if w.Tick == m.epochEnds {
		m.epochEnds += m.config.Epoch
		m.endEpoch()
	}
	w.EndTick()
}

// relist is the turn of a seller whose listing begins or ends. Its cycle is an epoch and a tick.
func (m *Market) relist(slot world.Slot) {
	w, s := &m.world, &m.sellers[slot]
	if w.Tick != s.moves {
		s.ask, s.faded, s.moves = m.estimate(), w.Tick, w.Tick+m.config.Epoch
		w.Sleep(slot, s.moves)
		return
	}
	s.fade(w.Tick)
	if home, found := w.FindHome(); found {
		w.Move(slot, home)
	}
	s.best, s.listed = 0, w.Tick
}

// bid makes an unbiased offer. Only one that beats both the ask and the best so far counts.
func (m *Market) bid(buyer, seller world.Slot) {
	m.world.Rand.Below(1) // the published program chooses among the home's one seller
	amount, s := m.estimate(), m.sellerSeenBy(buyer, seller)
	leads := amount > s.best && amount > s.ask
	m.noteBid(buyer, seller, amount, leads)
	if leads {
		s.best = amount
		m.win(buyer, seller, amount/m.value.amount)
	}
}

// endEpoch makes the winning bids the new value of every home.
func (m *Market) endEpoch() {
	sum, winners := 0.0, 0
	for slot := range m.world.All(world.Buyer) {
		if m.isWinner(slot) {
			sum, winners = sum+m.buyers[slot].ratio, winners+1
		}
	}
	ratio := sum / float64(winners)
	m.noteEpoch(ratio, winners)
	if winners > 0 {
		m.revalue(ratio)
		m.balance(ratio >= 1)
	}
	m.sigma = min(99, max(0, m.sigma+m.config.SigmaGrowth))
}

// balance swaps agents between the sides after a rise or a fall.
func (m *Market) balance(rose bool) {
	c := m.config.Balancer
	if c == 0 {
		return
	}
	swaps := math.Floor(math.Abs(c))
	if m.world.Rand.Unit() < math.Abs(c)-swaps {
		swaps++
	}
	enters, leaves := world.Buyer, world.Seller
	if rose == (c > 0) {
		enters, leaves = leaves, enters
	}
	for range int(swaps) {
		m.enter(enters)
		m.world.RemoveRandom(leaves)
	}
}

func (m *Market) estimate() float64 {
	return m.value.amount * (1 + m.world.Rand.Error(m.errors, m.sigma))
}
