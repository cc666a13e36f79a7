package mortgage

import (
	"math"

	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// These are the rules, in the order in which they act. To read them: m is the market, m.Rand its one
// source of chance, and m.settings the scenario's keys. m.happens draws whether something with a given
// chance comes about. float64(…) only makes every processor round alike, and a name that starts with
// "note" only keeps records.

// fairValue is the price of the mean home at which owning costs what renting does.
func (s *Settings) fairValue() float64 { return s.Rent * s.Income / (s.Rate + s.Upkeep) }

// estimate is a home's value, give or take an error that is zero on average, with a weight on the trend.
func (m *Market) estimate(home int, extrapolation float64) float64 {
	most := m.settings.ExpectationCap / 100
	expected := max(-most, min(most, float64(extrapolation*m.trend)))
	return m.values.of[home] * (1 + expected) * (1 + m.Rand.Error(m.errors, m.settings.Sigma))
}

// budget is a household's savings and the most that it can borrow.
func (m *Market) budget(h *household) float64 {
	loan, _ := m.standards.most(h.savings, m.incomeOf(h))
	return h.savings + loan
}

// mostFor is what a buyer can pay for a home. A landlord pays cash, up to fair value.
func (m *Market) mostFor(buyer world.Slot, home int) float64 {
	if who := m.lookers[buyer]; who != landlord {
		return m.budget(&m.households[who])
	}
	return m.fairValueOf(home)
}

// setUp gives the richest a home each, at random and without debt, and sends the landlords out.
func (m *Market) setUp() {
	for range m.settings.householdCount() {
		m.households = append(m.households, m.newcomer())
	}
	m.sortRichestFirst()
	for who, home := range m.shuffledHomes() {
		m.households[who].home, m.owners[home] = int32(home), owner(who)
	}
	for range m.settings.landlordCount() {
		m.startLooking(landlord)
	}
}

// newcomer is a household with a job, a lognormal income, no savings and no home.
func (m *Market) newcomer() household {
	m.arrivals++
	return household{standing: portable.Exp(float64(m.settings.IncomeSpread / 100 * m.normal())), home: none, number: m.arrivals}
}

// Each day

// Step is one day.
func (m *Market) Step() {
	m.trade()
	m.endDay()
}

// trade has everyone who is looking bid, if it stands at a listed home, and walk on. Then the listings
// whose day it is decide.
func (m *Market) trade() {
	for agent, host := range m.PlayInOrder(nil) {
		if host == world.Nobody { // a listing
			m.decide(agent)
		} else {
			m.bid(agent, host)
		}
	}
}

// endDay also ends a month, every thirtieth day.
func (m *Market) endDay() {
	if m.Tick%month == 0 {
		m.endMonth()
	}
	m.EndTick()
	m.noteDay()
}

// bid offers the lesser of an estimate and a budget, in place of the buyer's earlier bid there.
func (m *Market) bid(buyer, seller world.Slot) {
	home := m.listings[seller].home
	estimate, most := m.estimate(home, m.extrapolationOf(m.lookers[buyer])), m.mostFor(buyer, home)
	if m.Rules != nil { // a user's own
		builtIn := estimate
		estimate = m.bidByRule(buyer, seller, builtIn, most)
		if estimate == 0 && builtIn > 0 {
			return
		}
	}
	m.placeBid(buyer, seller, min(estimate, most))
}

// extrapolationOf is how far someone follows the trend. Landlords never do.
func (m *Market) extrapolationOf(who owner) float64 {
	if who == landlord {
		return 0
	}
	return m.settings.Extrapolation
}

// leastPrice is the share of its fair value under which no home sells.
const leastPrice = 0.01

// decide sells to the highest bid that its bidder can still afford, if that reaches the ask and clears
// the owner's debt. Otherwise the ask falls, and an owner whom it would leave in debt gives up.
func (m *Market) decide(seller world.Slot) {
	l := &m.listings[seller]
	floor, cut := 0.0, m.settings.AskCut
	if who := m.owners[l.home]; who == bank {
		cut = m.settings.ForcedCut
	} else if who.isHousehold() {
		floor = m.households[who].debt - m.households[who].savings
	}
	if best := m.bestAffordable(seller, max(l.ask, floor, leastPrice*m.fairValueOf(l.home))); best != nil {
		m.sell(seller, *best)
		return
	}
	l.ask *= 1 - cut/100
	if l.ask < floor {
		m.delist(seller)
	} else {
		m.Sleep(seller, m.Tick+m.settings.Patience)
	}
}

// list puts a home up for sale at an estimate. One that is listed already stays as it is.
func (m *Market) list(home int) *listing {
	if m.listed[home] == world.Nobody {
		ask := m.estimate(home, m.extrapolationOf(m.owners[home]))
		if m.Rules != nil { // a user's own
			ask = m.askByRule(home, ask)
		}
		m.addListing(home, ask)
		m.Sleep(m.listed[home], m.Tick+m.settings.Patience)
	}
	return &m.listings[m.listed[home]]
}

// sell settles the seller's debt, finances the buyer, and moves the values of the homes around.
func (m *Market) sell(seller world.Slot, won bid) {
	l, price := &m.listings[seller], won.amount
	m.noteSale(seller, won)
	m.lastSale = m.Tick
	if who := m.owners[l.home]; who.isHousehold() {
		h := &m.households[who]
		m.books.repaid += h.debt
		h.savings = max(0, h.savings+price-h.debt)
		h.loan, h.home = loan{}, none
	} else { // what an estate or the bank cannot repay is the bank's loss
		m.books.repaid += min(l.owed, price)
		m.books.writtenOff += max(0, l.owed-price)
	}

	buyer := m.lookers[won.buyer]
	m.owners[l.home] = buyer
	if buyer.isHousehold() {
		h := &m.households[buyer]
		deposit := min(h.savings, price)
		h.savings, h.home = h.savings-deposit, int32(l.home)
		m.lend(h, price-deposit)
		m.stopLooking(h)
		m.notePurchase(h, price)
	}
	m.values.pull(l.home, price, m.settings.CompWeight)
	m.delist(seller)
}

// lend makes a loan at today's rate, which by chance is fixed or variable.
func (m *Market) lend(h *household, amount float64) {
	if amount > 0 {
		rate, months := m.settings.Rate, m.standards.months
		h.loan = loan{
			debt: amount, payment: payment(amount, rate, months), rate: rate, months: int16(months),
			variable: m.happens(&m.chances.variable),
		}
		m.books.lent += amount
	}
}

// Each month's end

// endMonth updates the trend, and then takes each landlord's home and each household in turn.
func (m *Market) endMonth() {
	index := m.values.index()
	growth := float64(12 * portable.Log(index/m.lastIndex))
	m.trend += (growth - m.trend) / (12 * m.settings.Memory)
	m.lastIndex = index
	enoughToLook := (1 - m.settings.Stretch/100) * m.meanAsk()

	for home, who := range m.owners {
		if who == landlord && m.happens(&m.chances.selling) {
			m.list(home)
		}
	}
	for who := range m.households {
		h := &m.households[who]
		if m.happens(&m.chances.leaving) {
			m.leave(h)
			*h = m.newcomer()
			continue
		}
		if h.jobless {
			h.jobless = !m.happens(&m.chances.findingWork)
		} else {
			h.jobless = m.happens(&m.chances.losingWork)
		}
		if h.home != none {
			m.keepHouse(h)
		} else if !h.jobless {
			h.savings += float64(m.shares.saving * m.incomeOf(h))
		}
		looks := h.home == none && !h.jobless && m.budget(h) >= enoughToLook
		if wasLooking := h.slot != world.Nobody; wasLooking && !looks {
			m.stopLooking(h)
		} else if looks && !wasLooking {
			h.slot = m.startLooking(owner(who))
		}
	}
	m.migrate()
	m.rateMoved = false
	if m.Tick%year == 0 {
		m.values.addUp()
	}
	m.noteMonth()
}

// leave hands a household's home to its estate, which lists it and owes the debt less the savings.
func (m *Market) leave(h *household) {
	m.stopLooking(h)
	if h.home != none {
		m.takeOver(h, estate)
	}
}

// takeOver lists a household's home for another. Its savings go toward the debt.
func (m *Market) takeOver(h *household, by owner) {
	repaid := min(h.savings, h.debt)
	m.books.repaid += repaid
	m.owners[h.home] = by
	m.list(int(h.home)).owed = h.debt - repaid
	h.loan, h.savings, h.home = loan{}, 0, none
}

// keepHouse is an owner's month: it pays or misses its payment, saves what it can, and may list its home.
func (m *Market) keepHouse(h *household) {
	income, home := m.incomeOf(h), int(h.home)
	spare, mostSaved := float64(m.shares.spareInWork*income), float64(m.shares.saving*income)
	if h.jobless {
		spare = float64(m.shares.spareOutOfWork * income)
	}
	if m.rateMoved && h.variable && h.rate != m.settings.Rate {
		h.rate = m.settings.Rate
		h.payment = payment(h.debt, h.rate, int(h.months))
	}
	interest := float64(h.debt * h.rate * (1. / 1200))
	m.books.interest += interest

	if h.savings+spare < h.payment && h.debt > 0 { // it misses
		h.debt += interest
		h.payment = payment(h.debt, h.rate, int(h.months))
		h.savings = max(0, h.savings+min(spare, mostSaved))
		h.misses++
		if int(h.misses) >= m.settings.Arrears {
			m.noteForeclosure(home)
			m.takeOver(h, bank)
		} else if m.values.of[home] > h.debt {
			m.list(home)
		}
		return
	}

	h.savings = max(0, h.savings+min(spare-h.payment, mostSaved))
	if h.months == 1 { // the last payment
		m.books.repaid += h.debt + interest
		h.loan = loan{}
	} else { // without a loan, all these are 0
		m.books.repaid += h.payment
		h.debt, h.months, h.misses = h.debt+interest-h.payment, max(0, h.months-1), 0
	}
	if m.happens(&m.chances.selling) && m.values.of[home]+h.savings > h.debt {
		m.list(home)
	}
}

// migrate brings the number of households to what the settings say: newcomers arrive, or some leave at random.
func (m *Market) migrate() {
	wanted := m.settings.householdCount()
	for len(m.households) < wanted {
		m.households = append(m.households, m.newcomer())
	}
	for len(m.households) > wanted {
		who := m.Rand.Below(len(m.households))
		m.leave(&m.households[who])
		m.forget(owner(who))
	}
}

// normal draws from the standard normal distribution, by Marsaglia's polar method.
func (m *Market) normal() float64 {
	for {
		x, y := 2*m.Rand.Unit()-1, 2*m.Rand.Unit()-1
		if square := float64(x*x) + float64(y*y); square > 0 && square < 1 {
			return x * math.Sqrt(-2*portable.Log(square)/square)
		}
	}
}
