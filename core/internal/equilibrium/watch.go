package equilibrium

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// latestSale is what Explain tells.
type latestSale struct {
	market.Sale
	price, ask    float64
	buyersMean    float64 // of the buyer's open bids
	signedHigh    bool
	before, after float64 // the market price
	window        int
	bids          int
	offers        []offer // the first few of the bids, and the winner's
}

type offer struct {
	buyer  int
	amount float64
}

// Watch starts the journal.
func (m *Market) Watch() {
	if m.journal == nil {
		m.journal = market.NewJournal(m.Agents())
	}
}

// relative returns an amount as a multiple of the textbook price.
func (m *Market) relative(amount float64) float64 {
	return min(amount/m.config.EquilibriumPrice(), math.MaxFloat32)
}

func (m *Market) noteBid(b *bid) {
	m.totals.Bids++
	if m.journal == nil {
		return
	}
	w := &m.world
	home := w.HomeOf(b.seller())
	entry := m.journal.AddBid(market.Bid{
		Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: int64(w.ID(b.buyer())), Seller: int64(w.ID(b.seller())),
		Amount: float32(m.relative(b.amount)), Ask: float32(m.relative(m.traders[b.seller()].ask)),
	})
	world.Put(&m.entries, m.book.index(b), entry)
}

// noteSale records a sale that moved the market price from before.
func (m *Market) noteSale(won *bid, before float64) {
	w, seller := &m.world, won.seller()
	waited := w.Tick - m.traders[seller].entered
	m.totals.Sales++
	m.totals.TicksOnMarket += int64(waited)
	if m.journal == nil {
		return
	}
	home := w.HomeOf(seller)
	m.latest = latestSale{
		Sale: market.Sale{
			Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: int64(w.ID(won.buyer())), Seller: int64(w.ID(seller)),
			Price: float32(m.relative(won.amount)), Waited: int32(waited),
		},
		price: won.amount, ask: m.traders[seller].ask, buyersMean: m.book.mean(won.buyer()), signedHigh: m.signsHigh,
		before: before, after: m.price, window: len(m.sales.prices), offers: m.latest.offers[:0],
	}
	for b := range m.book.of(ofSeller, seller) {
		if m.latest.bids++; b == won || m.latest.bids < market.MaxReportRows {
			m.latest.offers = append(m.latest.offers, offer{w.ID(b.buyer()), b.amount})
		}
	}
	if i := int(m.book.index(won)); i < len(m.entries) { // the bid may be from before Watch
		m.journal.MarkWon(m.entries[i])
	}
	m.journal.AddSale(m.latest.Sale)
}

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	w := &m.world
	dst.Width, dst.Height = w.Width, w.Height
	for slot := range w.All(world.Buyer) {
		a := w.Agents[slot]
		dst.Buyers = append(dst.Buyers, market.Buyer{ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Heading: a.Heading})
	}
	for slot := range w.All(world.Seller) {
		a, t := w.Agents[slot], m.traders[slot]
		seller := market.Seller{ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Ask: m.relative(t.ask), Listed: t.entered}
		if best := m.book.best(slot); best != nil {
			seller.Best = m.relative(best.amount)
			leader, _ := slices.BinarySearchFunc(dst.Buyers, w.ID(best.buyer()), func(b market.Buyer, id int) int { return b.ID - id })
			dst.Buyers[leader].Winner = true
		}
		dst.Sellers = append(dst.Sellers, seller)
	}
	dst.Bids, dst.Sales = m.journal.Bids(dst.Bids), m.journal.Sales(dst.Sales)
}
