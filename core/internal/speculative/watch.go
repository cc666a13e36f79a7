package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// tally counts bids and sums their ratios to value.
type tally struct {
	count int
	sum   float64
}

func (t tally) mean() float64 {
	if t.count == 0 {
		return 1
	}
	return t.sum / float64(t.count)
}

// epoch is how an epoch ended.
type epoch struct {
	tick    int
	bids    tally
	winners int
	before  float64 // the level during it
	ratio   float64 // by which it moved the value

	// For Explain, while watched.
	rule string
	won  tally
	wins []market.Sale // the first few
}

// Watch starts the journal.
func (m *Market) Watch() {
	if m.journal == nil {
		m.journal = market.NewJournal(m.Agents())
	}
}

// noteBid counts a bid, and returns its entry in the journal or 0.
func (m *Market) noteBid(o *offer, ratio float64) int64 {
	w, s := &m.world, &m.sellers[o.seller]
	m.bids = tally{m.bids.count + 1, m.bids.sum + ratio}
	if m.config.Update == "quantile" {
		m.sample(ratio)
	}
	m.totals.Bids++
	if o.leads && s.best == 0 {
		m.totals.Sales++
		m.totals.TicksOnMarket += int64(w.Tick - s.listed)
	}
	if m.journal == nil {
		return 0
	}
	home := w.HomeOf(o.seller)
	return m.journal.AddBid(market.Bid{
		Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: int64(w.ID(o.buyer)), Seller: int64(w.ID(o.seller)),
		Amount: float32(ratio), Ask: float32(min(s.ask/m.valueAt(home), math.MaxFloat32)),
	})
}

// closeBids sums up the epoch, before the value moves.
func (m *Market) closeBids(wins []win) {
	w, e := &m.world, &m.latest
	*e = epoch{tick: w.Tick, bids: m.bids, winners: len(wins), before: m.level, ratio: 1, wins: e.wins[:0]}
	m.bids = tally{}
	if m.journal == nil {
		return
	}
	e.rule = m.config.Update
	for _, won := range wins {
		sale := market.Sale{
			Tick: int32(w.Tick), X: won.home.X, Y: won.home.Y, Buyer: int64(w.ID(won.buyer)), Seller: won.sellerID,
			Price: float32(won.ratio), Waited: int32(won.waited),
		}
		m.journal.AddSale(sale)
		if e.won = (tally{e.won.count + 1, e.won.sum + won.ratio}); len(e.wins) < market.MaxReportRows {
			e.wins = append(e.wins, sale)
		}
	}
}

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	w := &m.world
	dst.Width, dst.Height = w.Width, w.Height
	recorded := m.recorded()
	for slot := range w.All(world.Buyer) {
		a := w.Agents[slot]
		dst.Buyers = append(dst.Buyers, market.Buyer{
			ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Heading: a.Heading,
			Winner: m.isWinner(slot) || recorded[slot], Guided: m.isGuided(slot),
		})
	}
	for slot := range w.All(world.Seller) {
		home, s := w.HomeOf(slot), m.sellerNow(slot)
		value := m.valueAt(home)
		dst.Sellers = append(dst.Sellers, market.Seller{
			ID: w.ID(slot), X: int(home.X), Y: int(home.Y), Ask: s.ask / value, Best: s.best / value, Listed: s.listed,
		})
	}
	if m.districts != nil {
		dst.HomeLevels = m.districts.Levels(dst.HomeLevels, m.Level())
	}
	dst.Bids, dst.Sales = m.journal.Bids(dst.Bids), m.journal.Sales(dst.Sales)
}

// recorded returns the buyers whom the sellers' records would make winners now.
func (m *Market) recorded() map[world.Slot]bool {
	if len(m.records) == 0 {
		return nil
	}
	buyers := map[world.Slot]bool{}
	for _, r := range m.records {
		buyers[r.buyer] = true
	}
	return buyers
}
