package mortgage

import (
	"math"
	"testing"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// town returns a small one at tick 0, in which nothing happens by chance.
func town(change func(*Settings)) *Market {
	s := Definition.Defaults.(Settings)
	s.Width, s.Height, s.WarmUp, s.FairSpread, s.Sigma, s.IncomeSpread = 10, 10, 0, 0, 0, 0
	s.Stay, s.Lifetime, s.JobLoss, s.JobFinding, s.Landlords, s.VariableShare = 1e15, 1e15, 0, 0, 0, 0
	if change != nil {
		change(&s)
	}
	return s.Start(market.Options{}).(*Market)
}

func (m *Market) advance(n int) {
	for range n {
		m.Step()
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.005) {
		t.Errorf("%s is %.4f, want %.2f", what, got, want)
	}
}

func TestAPaymentRepaysItsLoanInItsTerm(t *testing.T) {
	near(t, "200,000 at 5% over 25 years", payment(200_000, 5, 300), 1169.18)
	near(t, "without interest", payment(120_000, 0, 300), 400)
	near(t, "at next to none", payment(120_000, 1e-13, 300), 400)

	m := town(func(s *Settings) { s.Term, s.Households = 10, 1 })
	h := &m.households[0]
	m.lend(h, 100_000)
	m.advance(month)
	near(t, "the debt after a month", h.debt, 100_000+416.67-1060.66)
	m.advance(118 * month)
	near(t, "the last but one", h.debt, 1060.655/(1+0.05/12))
	m.advance(month)
	if h.loan != (loan{}) {
		t.Errorf("after the term: %+v", h.loan)
	}
	near(t, "the interest", m.books.interest, 27_278.62)
}

func TestEachCapLimitsABudget(t *testing.T) {
	for _, c := range []struct {
		change        func(*Settings)
		savings, want float64
		by            limit
	}{
		{nil, 10_000, 100_000, byDeposit},                                           // 10% down
		{nil, 40_000, 265_000, byIncome},                                            // 4.5 × 50,000
		{func(s *Settings) { s.Rate = 10 }, 40_000, 40_000 + 160_485.54, byPayment}, // 1,458.33 a month
		{func(s *Settings) { s.LTVCap = 100 }, 0, 225_000, byIncome},
		{func(s *Settings) { s.LTVCap = 0 }, 40_000, 40_000, byDeposit},
		{func(s *Settings) { s.Rate, s.LTICap = 0, 99 }, 1e6, 1e6 + 437_500, byPayment},
	} {
		m, h := town(c.change), &household{standing: 1, savings: c.savings}
		near(t, "the budget", m.budget(h), c.want)
		if _, by := m.standards.most(h.savings, m.incomeOf(h)); by != c.by {
			t.Errorf("a budget of %v is limited by %s", c.want, limitNames[by])
		}
	}
}

func TestOnlyAVariableLoanFollowsTheRate(t *testing.T) {
	m := town(func(s *Settings) { s.Households = 1 })
	fixed, variable := &m.households[0], &m.households[1]
	m.lend(fixed, 200_000)
	m.lend(variable, 200_000)
	variable.variable = true
	s := m.settings
	s.Rate = 10
	m.Shock(s, "rate")
	m.advance(month)
	near(t, "the fixed payment", fixed.payment, 1169.18)
	near(t, "the variable one", variable.payment, 1817.40)
}

func TestArrearsEndInForeclosureAndTheBanksLoss(t *testing.T) {
	m := town(func(s *Settings) { s.Households, s.Stretch = 1, 0 })
	h := &m.households[0]
	home := int(h.home) // worth 178,571
	m.lend(h, 200_000)
	h.jobless, h.savings = true, 2000 // out of work it is 416.67 short of its essentials

	m.advance(month)
	near(t, "savings after the payment that they cover", h.savings, 2000-416.667-1169.18)
	owed := 200_000 + 833.333 - 1169.18
	m.advance(5 * month)
	near(t, "the debt after five misses", h.debt, owed*math.Pow(1+0.05/12, 5))
	near(t, "its payment, over the same months", h.payment, payment(h.debt, 5, 299))
	if h.misses != 5 || h.savings != 0 || m.listed[home] != world.Nobody {
		t.Fatalf("in negative equity it cannot sell, but: %+v", h)
	}

	m.advance(month)
	seller := m.listed[home]
	if h.home != none || h.loan != (loan{}) || m.owners[home] != bank || seller == world.Nobody || m.foreclosures != 1 {
		t.Fatalf("after the sixth: %+v, and the home is with %v", h, m.owners[home])
	}
	owed *= math.Pow(1+0.05/12, 6)
	m.advance(2 * month)
	near(t, "the bank's ask after two cuts", m.listings[seller].ask, 178_571.43*0.81)
	m.placeBid(m.startLooking(landlord), seller, 150_000)
	m.sell(seller, *m.bestAffordable(seller, 0))
	near(t, "the loss", m.books.writtenOff, owed-150_000)
	near(t, "what is still owed", m.count().debt, 0)
}

func TestAnOwnerInArrearsSellsIfItCan(t *testing.T) {
	m := town(func(s *Settings) { s.Households = 1 })
	h := &m.households[0]
	m.lend(h, 170_000)
	h.jobless = true
	m.advance(month)
	if m.listed[h.home] == world.Nobody {
		t.Fatal("it has not listed")
	}
	m.advance(month - 1)
	m.decide(m.listed[h.home]) // 171,429 clears 170,708
	m.decide(m.listed[h.home]) // 164,571 does not
	if m.listed[h.home] != world.Nobody {
		t.Error("the listing stays, under its floor")
	}
}

func TestASaleGoesToTheBestBidThatCanBePaidAndMovesValues(t *testing.T) {
	m := town(nil)
	m.advance(1)
	seller, short, able := &m.households[0], &m.households[100], &m.households[101]
	home := int(seller.home)
	m.lend(seller, 50_000)
	m.list(home)
	short.savings, able.savings = 20_000, 30_000
	short.slot, able.slot = m.startLooking(100), m.startLooking(101)
	m.placeBid(able.slot, m.listed[home], 250_000)
	m.placeBid(able.slot, m.listed[home], 190_000)  // in place of the first
	m.placeBid(short.slot, m.listed[home], 210_000) // beyond its 200,000
	m.decide(m.listed[home])
	if m.owners[home] != 101 || able.slot != world.Nobody || seller.home != none {
		t.Fatalf("the home is with %d", m.owners[home])
	}
	near(t, "the seller's savings", seller.savings, 140_000)
	near(t, "the loan", able.debt, 160_000)
	fair := 25 * 50_000 / 7.
	near(t, "its value", m.values.of[home], math.Sqrt(fair*190_000))
	threeAway := home/10*10 + (home%10+3)%10
	near(t, "one three homes away", m.values.of[threeAway], fair*math.Pow(190_000/fair, 0.5*(1-3./9)))
}

func TestAnEstateOwesTheDebtLessTheSavings(t *testing.T) {
	m := town(nil)
	h := &m.households[0]
	home := h.home
	m.lend(h, 90_000)
	h.savings = 15_000
	m.leave(h)
	near(t, "what it owes", m.listings[m.listed[home]].owed, 75_000)
	if m.owners[home] != estate {
		t.Errorf("the home is with %v", m.owners[home])
	}
}

func TestChancesHappenAsOftenAsTheySay(t *testing.T) {
	m := town(nil)
	for _, p := range []float64{0, 0.002, 0.15, 0.5, 1} {
		const trials = 1_000_000
		var c chance
		m.set(&c, p)
		count := 0.0
		for range trials {
			if m.happens(&c) {
				count++
			}
		}
		if math.Abs(count-p*trials) > 4*math.Sqrt(trials*p*(1-p)) {
			t.Errorf("a chance of %v came %v times", p, count)
		}
	}
}

func TestAListingThatNobodyBuysGathersFewBids(t *testing.T) {
	m := town(func(s *Settings) {
		s.Width, s.Height, s.Households, s.Stretch, s.Lifetime, s.Patience = 6, 6, 20, 100, 1, 3600
	})
	m.advance(5 * year)
	held := 0
	for _, l := range m.listings {
		held += len(l.bids)
	}
	if m.Totals().Bids < 20*int64(held) || held > 36*mostBids {
		t.Errorf("%d of %d bids are held", held, m.Totals().Bids)
	}
}

func TestASteadyMonthAllocatesNothing(t *testing.T) {
	m := Definition.Defaults.Start(market.Options{}).(*Market)
	m.WarmUp(math.MaxInt)
	if allocations := testing.AllocsPerRun(24, func() { m.advance(month) }); allocations > 0 {
		t.Errorf("%v a month", allocations)
	}
}

func TestAListingDecidesByThePatienceInForce(t *testing.T) {
	m := town(func(s *Settings) { s.Households, s.Patience = 1, 100 })
	m.advance(1)
	l := m.list(0)
	ask := l.ask
	m.advance(12)
	s := m.settings
	s.Patience = 5
	m.Shock(s, "patience")
	m.advance(2)
	near(t, "the ask on its 14th day", l.ask, ask)
	m.advance(6)
	near(t, "on its 20th", l.ask, ask*0.96*0.96)
}
