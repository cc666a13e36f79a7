package speculative

import "edem/core/internal/world"

// Under winner = final or random nobody wins by leading. Each seller keeps a record of the epoch's
// bids, and names one winner at its end.

type record struct {
	win
	entry         int64 // in the journal
	seen, passing int   // bids, and those that beat the ask
}

// keepForOtherRules keeps what the rules other than the published ones need of a bid.
func (m *Market) keepForOtherRules(o *offer) {
	if m.settings.Update == "quantile" {
		m.sample(o.ratio)
	}
	if m.Rules != nil {
		m.listBid(o.ratio)
	}
	if m.settings.Winner != "leader" {
		m.record(o)
	}
}

// record puts a bid in its seller's record, if it is the highest so far or is picked at random.
func (m *Market) record(o *offer) {
	if int(o.seller) >= len(m.records) {
		world.Put(&m.records, o.seller, record{})
	}
	r := &m.records[o.seller]
	r.seen++
	if !o.beatsAsk {
		return
	}
	r.passing++
	if final := m.settings.Winner == "final"; final && o.ratio > r.ratio || !final && m.Rand.Below(r.passing) == 0 {
		r.win, r.entry = m.winOf(o), o.entry
	}
}

// nameWinners makes a winner of the buyer in each record, and clears the records.
func (m *Market) nameWinners() {
	for _, r := range m.records {
		if r.passing == 0 {
			continue
		}
		r.bids = 1
		if m.settings.Winner == "final" {
			r.bids = r.seen
		}
		b := m.buyerNow(r.buyer)
		b.wins(r.win)
		if b.win == r.win {
			b.named = true
		}
		m.Journal.MarkWon(r.entry)
	}
	m.records = m.records[:0]
}

// recorded returns the buyers whom the sellers' records would make winners now, each with the lowest of its ratios.
func (m *Market) recorded() map[world.Slot]float64 {
	if len(m.records) == 0 {
		return nil
	}
	buyers := map[world.Slot]float64{}
	for _, r := range m.records {
		if lowest, found := buyers[r.buyer]; r.passing > 0 && (!found || r.ratio < lowest) {
			buyers[r.buyer] = r.ratio
		}
	}
	return buyers
}
