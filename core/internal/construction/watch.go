package construction

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// latestAward is what Explain tells.
type latestAward struct {
	market.Sale
	quotes        []quote
	price         float64
	sigma, markup float64 // percent
	before, after float64 // the market's price
}

// Watch starts the journal.
func (m *Market) Watch() {
	if m.journal == nil {
		m.journal = market.NewJournal(m.Agents())
	}
}

// expectedPrice returns the mean of the lowest of n quotes.
func expectedPrice(n int, sigma, markup float64) float64 {
	return float64((1 + markup/100) * (1 - sigma*float64(n-1)/float64(100*(n+1))))
}

// noteQuote returns the quote's entry in the journal, or 0.
func (m *Market) noteQuote(q quote, site world.Slot) int64 {
	m.totals.Bids++
	if m.journal == nil {
		return 0
	}
	home := m.world.HomeOf(site)
	return m.journal.AddBid(market.Bid{
		Tick: int32(m.world.Tick), X: home.X, Y: home.Y, Buyer: int64(q.id), Seller: int64(m.world.ID(site)),
		Amount: float32(q.amount), Ask: 1,
	})
}

func (m *Market) noteAward(site world.Slot) {
	p, h := &m.projects[site], &m.history
	price, expected := p.contract.amount, expectedPrice(len(p.quotes), m.config.Sigma, m.config.Markup)
	before, waited := m.recent(&h.prices), m.world.Tick-p.opened
	h.prices[m.totals.Sales%priceWindow], h.expected[m.totals.Sales%priceWindow] = price, expected
	h.priceSum += price
	h.expectedSum += expected
	h.quotes += float64(len(p.quotes))
	m.totals.Sales++
	m.totals.TicksOnMarket += int64(waited)
	if m.journal == nil {
		return
	}
	home := m.world.HomeOf(site)
	m.latest = latestAward{
		Sale: market.Sale{
			Tick: int32(m.world.Tick), X: home.X, Y: home.Y, Buyer: int64(p.contract.id), Seller: int64(m.world.ID(site)),
			Price: float32(price), Waited: int32(waited),
		},
		quotes: append(m.latest.quotes[:0], p.quotes...), price: price,
		sigma: m.config.Sigma, markup: m.config.Markup, before: before, after: m.recent(&h.prices),
	}
	m.journal.MarkWon(p.contract.entry)
	m.journal.AddSale(m.latest.Sale)
}

// strain is the share of its capital that a contractor has lost.
func (c *contractor) strain() float64 { return min(max(1-c.cash/c.capital, 0), 1) }

// Snapshot describes the market for drawing. A project's Ask is the true cost, and its Best the
// contract or else the lowest quote so far.
func (m *Market) Snapshot(dst *market.Snapshot) {
	w := &m.world
	dst.Width, dst.Height = w.Width, w.Height
	for slot := range w.All(world.Buyer) {
		a, c := w.Agents[slot], &m.contractors[slot]
		dst.Buyers = append(dst.Buyers, market.Buyer{
			ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Heading: a.Heading, Winner: c.jobs > 0, Strain: c.strain(),
		})
	}
	for slot := range w.All(world.Seller) {
		a, p := w.Agents[slot], &m.projects[slot]
		seller := market.Seller{ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Ask: 1, Best: p.contract.amount, Listed: p.opened}
		for _, q := range p.quotes {
			if seller.Best == 0 || q.amount < seller.Best {
				seller.Best = q.amount
			}
		}
		if p.awarded() || p.built > 0 {
			seller.Progress = max(float64(p.built), 0.5) / float64(m.config.BuildTime)
		}
		dst.Sellers = append(dst.Sellers, seller)
	}
	dst.Bids, dst.Sales = m.journal.Bids(dst.Bids), m.journal.Sales(dst.Sales)
}
