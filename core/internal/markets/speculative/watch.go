package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/rule"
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

// tell reports a bid, or with a number of bids a win that is about to move the value.
func (m *Market) tell(w win) {
	worth, fair := value{m.valueAt(w.home), m.value.exponent}, m.fair
	if m.districts != nil {
		fair = fair.times(m.districts.Fair(w.home))
	}
	m.Tell(w.home, market.Event{
		Sale: w.bids > 0, Buyer: m.ID(w.buyer), Seller: w.sellerID, Amount: w.ratio, Ask: w.ask, Bids: w.bids,
		Listed: w.waited, Value: worth.float(), Log10Value: worth.log10(), FairValue: fair.float(),
	})
}

// noteBid counts a bid, and gives it its entry in the journal.
func (m *Market) noteBid(o *offer) {
	s := &m.sellers[o.seller]
	m.bids = tally{m.bids.count + 1, m.bids.sum + o.ratio}
	m.CountBids(1)
	if o.leads && s.best == 0 { // nothing is sold, so a listing's first leading bid counts as its sale
		m.CountSale(m.Tick - s.since)
	}
	if m.Heard() {
		bid := m.winOf(o)
		bid.bids = 0
		m.tell(bid)
	}
	if m.Watched() {
		o.entry = m.JournalBid(o.buyer, o.seller, o.ratio, min(s.ask/m.valueAt(m.HomeOf(o.seller)), math.MaxFloat32))
	}
}

func (m *Market) noteWon(o *offer) { m.Journal.MarkWon(o.entry) }

// noteEpoch sums up the epoch, before the value moves.
func (m *Market) noteEpoch(wins []win) {
	e := &m.latest
	*e = epoch{tick: m.Tick, bids: m.bids, winners: len(wins), before: m.level, ratio: 1, wins: e.wins[:0]}
	m.bids = tally{}
	if m.Heard() {
		for _, won := range wins {
			m.tell(won)
		}
	}
	if !m.Watched() {
		return
	}
	e.rule = m.settings.Update
	for _, won := range wins {
		sale := m.JournalSale(m.ID(won.buyer), won.sellerID, won.home, won.ratio, won.waited)
		e.won = (tally{e.won.count + 1, e.won.sum + won.ratio})
		if len(e.wins) < market.MaxReportRows {
			e.wins = append(e.wins, sale)
		}
	}
}

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	recorded := m.recorded()
	m.Survey(dst, func(slot world.Slot, dst *market.Buyer) {
		dst.Winner = m.isWinner(slot) || recorded[slot] > 0
		if m.isGuided(slot) {
			dst.Guided, dst.Kind = true, guidedBuyer
		}
	}, func(slot world.Slot, dst *market.Seller) {
		s, value := m.sellerNow(slot), m.valueAt(m.HomeOf(slot))
		dst.Ask, dst.Best, dst.Listed = s.ask/value, s.best/value, s.since
	})
	if m.districts != nil {
		dst.HomeLevels = m.districts.Levels(dst.HomeLevels, m.Level())
	}
	if m.Watched() {
		dst.Round = m.round(dst.Sales)
	}
}

// round returns the epoch under way. One that has ended stays for another tick, as that is where runs stop.
func (m *Market) round(sales []market.Sale) *market.Round {
	s := &m.settings
	r := &market.Round{From: m.latest.tick + 1, To: m.epochEnds}
	r.SetsPrice = s.Update == "mean" && s.CompRadius == 0 && !m.Rules.Decides(rule.Update)
	if m.latest.tick > 0 && m.Tick <= m.latest.tick+1 {
		r.From, r.To = m.latest.tick+1-s.Epoch, m.latest.tick
		for _, sale := range sales {
			if int(sale.Tick) == r.To {
				r.Wins = append(r.Wins, sale.Price)
			}
		}
		return r
	}
	recorded := m.recorded()
	for slot := range m.All(world.Buyer) {
		lowest, won := recorded[slot]
		if ratio := m.buyers[slot].win.ratio; m.isWinner(slot) && (!won || ratio < lowest) {
			lowest, won = ratio, true
		}
		if won {
			r.Wins = append(r.Wins, float32(lowest))
		}
	}
	return r
}
