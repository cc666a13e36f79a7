package equilibrium

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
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

// relative returns an amount as a multiple of the textbook price.
func (m *Market) relative(amount float64) float64 {
	return min(amount/m.settings.textbookPrice(), math.MaxFloat32)
}

// tell reports a bid, or its sale, at a market price.
func (m *Market) tell(b *bid, sold bool, price float64) {
	seller := &m.traders[b.seller()]
	e := market.Event{
		Sale: sold, Buyer: m.ID(b.buyer()), Seller: m.ID(b.seller()), Amount: b.amount / price, Ask: seller.ask / price,
		Listed: m.Tick - seller.entered, Value: price, Log10Value: portable.Log10(price), FairValue: m.settings.textbookPrice(),
	}
	if sold {
		for range m.book.of(ofSeller, b.seller()) {
			e.Bids++
		}
	}
	m.Tell(m.HomeOf(b.seller()), e)
}

func (m *Market) noteBid(b *bid) {
	if m.Heard() {
		m.tell(b, false, m.price)
	}
	m.CountBids(1)
	if m.Watched() {
		entry := m.JournalBid(b.buyer(), b.seller(), m.relative(b.amount), m.relative(m.traders[b.seller()].ask))
		world.Put(&m.entries, m.book.index(b), entry)
	}
}

// noteSale records a sale that moved the market price from before.
func (m *Market) noteSale(won *bid, before float64) {
	seller := won.seller()
	waited := m.Tick - m.traders[seller].entered
	if m.Heard() {
		m.tell(won, true, before)
	}
	m.CountSale(waited)
	if !m.Watched() {
		return
	}
	m.latest = latestSale{
		Sale:  m.JournalSale(m.ID(won.buyer()), m.ID(seller), m.HomeOf(seller), m.relative(won.amount), waited),
		price: won.amount, ask: m.traders[seller].ask, buyersMean: m.book.mean(won.buyer()), signedHigh: m.signsHigh,
		before: before, after: m.price, window: len(m.sales.prices), offers: m.latest.offers[:0],
	}
	for b := range m.book.of(ofSeller, seller) {
		m.latest.bids++
		if b == won || m.latest.bids < market.MaxReportRows {
			m.latest.offers = append(m.latest.offers, offer{m.ID(b.buyer()), b.amount})
		}
	}
	if i := int(m.book.index(won)); i < len(m.entries) { // the bid may be from before Watch
		m.Journal.MarkWon(m.entries[i])
	}
}

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	m.Survey(dst, func(world.Slot, *market.Buyer) {}, func(slot world.Slot, seller *market.Seller) {
		t := m.traders[slot]
		seller.Ask, seller.Listed = m.relative(t.ask), t.entered
		if best := m.book.best(slot); best != nil {
			seller.Best = m.relative(best.amount)
			leader, _ := slices.BinarySearchFunc(dst.Buyers, m.ID(best.buyer()), func(b market.Buyer, id int) int { return b.ID - id })
			dst.Buyers[leader].Winner = true
		}
		m.mechanisms.Show(m, slot, seller)
	})
}
