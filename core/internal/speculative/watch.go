package speculative

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// tally counts bids and sums their ratios to value.
type tally struct {
	count int
	sum   float64
}

// latestEpoch is what Explain tells.
type latestEpoch struct {
	tick    int
	bids    tally
	winners int
	ratio   float64
	before  float64       // the level
	wins    []market.Sale // the first few
}

// Watch starts the journal.
func (m *Market) Watch() {
	if m.journal == nil {
		m.journal = market.NewJournal(m.Agents())
	}
}

func (m *Market) noteBid(buyer, seller world.Slot, amount float64, leads bool) {
	w, s := &m.world, &m.sellers[seller]
	m.totals.Bids++
	if leads && s.best == 0 {
		m.totals.Sales++
		m.totals.TicksOnMarket += int64(w.Tick - s.listed)
	}
	if m.journal == nil {
		return
	}
	home, ratio := w.HomeOf(seller), amount/m.value.amount
	m.bids = tally{m.bids.count + 1, m.bids.sum + ratio}
	m.journal.AddBid(market.Bid{
		Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: int64(w.ID(buyer)), Seller: int64(w.ID(seller)),
		Amount: float32(ratio), Ask: float32(s.ask / m.value.amount), Won: leads,
	})
}

func (m *Market) sale(buyer, seller world.Slot, ratio float64) market.Sale {
	w := &m.world
	home := w.HomeOf(seller)
	return market.Sale{
		X: home.X, Y: home.Y, Buyer: int64(w.ID(buyer)), Seller: int64(w.ID(seller)),
		Price: float32(ratio), Waited: int32(w.Tick - m.sellers[seller].listed),
	}
}

func (m *Market) noteEpoch(ratio float64, winners int) {
	if m.journal == nil {
		return
	}
	m.latest = latestEpoch{m.world.Tick, m.bids, winners, ratio, m.Level(), m.latest.wins[:0]}
	m.bids = tally{}
	for slot := range m.world.All(world.Buyer) {
		if win := m.buyers[slot].win; m.isWinner(slot) {
			win.Tick = int32(m.world.Tick)
			m.journal.AddSale(win)
			if len(m.latest.wins) < market.MaxReportRows {
				m.latest.wins = append(m.latest.wins, win)
			}
		}
	}
}

// sellerNow returns a copy of a seller as it stands between ticks.
func (m *Market) sellerNow(slot world.Slot) seller {
	s := m.sellers[slot]
	s.fade(m.world.Tick)
	return s
}

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	w := &m.world
	dst.Width, dst.Height = w.Width, w.Height
	for slot := range w.All(world.Buyer) {
		a := w.Agents[slot]
		dst.Buyers = append(dst.Buyers, market.Buyer{
			ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Heading: a.Heading, Winner: m.isWinner(slot),
		})
	}
	for slot := range w.All(world.Seller) {
		a, s := w.Agents[slot], m.sellerNow(slot)
		dst.Sellers = append(dst.Sellers, market.Seller{
			ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Ask: s.ask / m.value.amount, Best: s.best / m.value.amount, Listed: s.listed,
		})
	}
	dst.Bids, dst.Sales = m.journal.Bids(dst.Bids), m.journal.Sales(dst.Sales)
}
