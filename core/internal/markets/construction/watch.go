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

// expectedPrice returns the mean of the lowest of n quotes.
func expectedPrice(n int, sigma, markup float64) float64 {
	return float64((1 + markup/100) * (1 - sigma*float64(n-1)/float64(100*(n+1))))
}

// tell reports a quote, or with a number of quotes the award of a contract.
func (m *Market) tell(site world.Slot, q quote, quotes int) {
	m.Tell(m.HomeOf(site), market.Event{
		Sale: quotes > 0, Buyer: q.id, Seller: m.ID(site), Amount: q.amount, Bids: quotes,
		Listed: m.Tick - m.projects[site].opened, Value: 1, FairValue: 1,
	})
}

// noteQuote counts a quote, and returns it with its entry in the journal.
func (m *Market) noteQuote(bidder, site world.Slot, amount float64) quote {
	q := quote{amount: amount, by: bidder, id: m.ID(bidder)}
	if m.Heard() {
		m.tell(site, q, 0)
	}
	m.CountBids(1)
	if m.Watched() {
		q.entry = m.JournalBid(bidder, site, amount, 1)
	}
	return q
}

func (m *Market) noteAward(site world.Slot) {
	p, h := &m.projects[site], &m.history
	price, expected := p.contract.amount, expectedPrice(len(p.quotes), m.settings.Sigma, m.settings.Markup)
	before, waited := m.recent(&h.prices), m.Tick-p.opened
	at := m.Totals().Sales % priceWindow
	h.prices[at], h.expected[at] = price, expected
	h.priceSum += price
	h.expectedSum += expected
	h.quotes += float64(len(p.quotes))
	if m.Heard() {
		m.tell(site, p.contract, len(p.quotes))
	}
	m.CountSale(waited)
	if !m.Watched() {
		return
	}
	m.latest = latestAward{
		Sale:   m.JournalSale(p.contract.id, m.ID(site), m.HomeOf(site), price, waited),
		quotes: append(m.latest.quotes[:0], p.quotes...), price: price,
		sigma: m.settings.Sigma, markup: m.settings.Markup, before: before, after: m.recent(&h.prices),
	}
	m.Journal.MarkWon(p.contract.entry)
}

// strain is the share of its capital that a contractor has lost.
func (c *contractor) strain() float64 { return min(max(1-c.cash/c.capital, 0), 1) }

// Snapshot describes the market for drawing. A project's Ask is the true cost, and its Best the
// contract or else the lowest quote so far.
func (m *Market) Snapshot(dst *market.Snapshot) {
	m.Survey(dst, func(slot world.Slot, dst *market.Buyer) {
		c := &m.contractors[slot]
		dst.Winner, dst.Strain = c.jobs > 0, c.strain()
	}, func(slot world.Slot, dst *market.Seller) {
		p := &m.projects[slot]
		dst.Ask, dst.Best, dst.Listed = 1, p.contract.amount, p.opened
		for _, q := range p.quotes {
			if dst.Best == 0 || q.amount < dst.Best {
				dst.Best = q.amount
			}
		}
		if p.awarded() || p.built > 0 {
			dst.Progress = max(float64(p.built), 0.5) / float64(m.settings.BuildTime)
		}
		m.mechanisms.Show(m, slot, dst)
	})
}
