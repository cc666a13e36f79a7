package mortgage

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// records are kept for the columns and the inspector. No rule reads them.
type records struct {
	indices      [year + 1]float64 // the price index of the last days, round and round
	days         int               // since the town was set up
	months       [12]tally         // likewise
	thisMonth    tally
	foreclosures int
	census       census
	years        years

	incidents []market.Incident // while watched
	latest    sale              // likewise
}

// tally is what happened in some time.
type tally struct {
	sales, daysListed float64
	loans, loanShares float64 // how many were made, and their sum as shares of the price
	foreclosures      float64
}

// sale is the latest one, for Explain.
type sale struct {
	market.Sale
	price, ask, valueBefore, indexBefore float64
	seller, buyer                        owner
	debt                                 float64
	bids                                 int
}

func (m *Market) noteDay() {
	m.days++
	m.indices[m.days%len(m.indices)] = m.values.index()
}

// growth is that of the price index over the last year, as a share, or NaN before a year has passed.
func (m *Market) growth() float64 {
	if m.days <= year {
		return math.NaN()
	}
	return m.values.index()/m.indices[(m.days-year)%len(m.indices)] - 1
}

func (m *Market) noteMonth() {
	m.months[m.days/month%len(m.months)], m.thisMonth, m.census = m.thisMonth, tally{}, census{}
	if m.Tick%year == 0 {
		m.noteYear()
	}
}

// lastYear sums the last twelve whole months.
func (m *Market) lastYear() (sum tally) {
	for _, t := range &m.months {
		sum = tally{
			sum.sales + t.sales, sum.daysListed + t.daysListed, sum.loans + t.loans, sum.loanShares + t.loanShares,
			sum.foreclosures + t.foreclosures,
		}
	}
	return sum
}

// overValue writes an amount as the journal holds it.
func (m *Market) overValue(amount float64, home int) float64 {
	return min(amount/m.values.of[home], math.MaxFloat32)
}

// tell reports a bid, or with a number of bids a sale.
func (m *Market) tell(buyerID int, seller world.Slot, amount float64, bids int) {
	l := &m.listings[seller]
	value := m.values.of[l.home]
	m.Tell(m.HomeOf(seller), market.Event{
		Sale: bids > 0, Buyer: buyerID, Seller: m.ID(seller), Amount: amount / value, Ask: l.ask / value, Bids: bids,
		Listed: m.Tick - l.since, Value: value, Log10Value: portable.Log10(value), FairValue: m.fairValueOf(l.home),
	})
}

func (m *Market) noteBid(buyer, seller world.Slot, amount float64) (entry int64) {
	if m.Heard() {
		m.tell(m.ID(buyer), seller, amount, 0)
	}
	m.CountBids(1)
	if !m.Watched() {
		return 0
	}
	l := &m.listings[seller]
	return m.JournalBid(buyer, seller, m.overValue(amount, l.home), m.overValue(l.ask, l.home))
}

func (m *Market) noteSale(seller world.Slot, won bid) {
	l := &m.listings[seller]
	waited := m.Tick - l.since
	m.CountSale(waited)
	m.thisMonth.sales++
	m.thisMonth.daysListed += float64(waited)
	if m.Heard() {
		m.tell(won.id, seller, won.amount, len(m.standingBids(seller)))
	}
	if !m.Watched() {
		return
	}
	m.Journal.MarkWon(won.entry)
	m.latest = sale{
		Sale:  m.JournalSale(won.id, m.ID(seller), m.HomeOf(seller), m.overValue(won.amount, l.home), waited),
		price: won.amount, ask: l.ask, valueBefore: m.values.of[l.home], indexBefore: m.values.index(),
		seller: m.owners[l.home], buyer: m.lookers[won.buyer], bids: len(m.standingBids(seller)),
	}
}

func (m *Market) notePurchase(h *household, price float64) {
	if h.debt > 0 {
		m.thisMonth.loans++
		m.thisMonth.loanShares += h.debt / price
	}
	if m.Watched() {
		m.latest.debt = h.debt
	}
}

func (m *Market) noteForeclosure(home int) {
	const kept = 256
	m.foreclosures++
	m.thisMonth.foreclosures++
	if m.Watched() {
		at := m.placeOf(home)
		m.incidents = append(m.incidents[max(0, len(m.incidents)-kept+1):], market.Incident{Tick: int32(m.Tick), X: at.X, Y: at.Y})
	}
}

// census is a count of the whole town, which holds until the next sale, month or shock.
type census struct {
	taken                         bool
	owners, borrowers, underWater int
	inArrears, jobless, looking   int
	landlords, banks              int // homes
	debt, loanShares, budgets     float64
	limited                       [3]int // of the households that are looking, by limit
	wouldBuy                      int    // renters in work, whether they look or are shut out
	held                          [3]int // of those, by limit

	renterKnown  bool
	renterBudget float64 // the median, once it is asked for
}

func (m *Market) count() *census {
	c := &m.census
	if c.taken {
		return c
	}
	c.taken = true
	for i := range m.households {
		h := &m.households[i]
		if h.jobless {
			c.jobless++
		}
		if h.home != none {
			c.countOwner(h, m.values.of[h.home])
		} else if !h.jobless {
			loan, by := m.standards.most(h.savings, m.incomeOf(h))
			c.countRenter(h, loan, by)
		}
	}
	for slot := range m.All(world.Seller) {
		c.debt += m.listings[slot].owed
	}
	for _, who := range m.owners {
		switch who {
		case landlord:
			c.landlords++
		case bank:
			c.banks++
		}
	}
	return c
}

func (c *census) countRenter(h *household, loan float64, by limit) {
	c.wouldBuy++
	c.held[by]++
	if h.slot != world.Nobody {
		c.looking, c.budgets = c.looking+1, c.budgets+h.savings+loan
		c.limited[by]++
	}
}

func (c *census) countOwner(h *household, value float64) {
	c.owners++
	if h.debt > 0 {
		c.borrowers, c.debt, c.loanShares = c.borrowers+1, c.debt+h.debt, c.loanShares+h.debt/value
	}
	if h.debt > value {
		c.underWater++
	}
	if h.misses > 0 {
		c.inArrears++
	}
}
