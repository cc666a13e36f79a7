package mortgage

import (
	"cmp"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// owner is a household's place in the list of them, or one of these.
type owner int32

const (
	landlord owner = -1 - iota
	estate
	bank
)

func (o owner) isHousehold() bool { return o >= 0 }

// none is the home of a renter.
const none = -1

type household struct {
	standing float64 // its income over the median
	savings  float64
	loan
	home    int32      // at y·width+x
	slot    world.Slot // while it is looking
	number  uint32     // in order of arrival
	jobless bool
}

// Market is the running model. The World's buyers are those who are looking, and its sellers the listings.
type Market struct {
	world.World
	settings Settings
	terms
	chances chances

	households []household
	arrivals   uint32  // households so far
	lookers    []owner // by slot
	values     values
	owners     []owner      // by home
	listed     []world.Slot // by home
	listings   []listing    // by slot
	spareBids  [][]bid      `copy:"-"` // of past listings, for new ones
	lapses     int          // how often someone has stopped looking

	trend, lastIndex float64
	books            books
	rateMoved        bool // since the last month's end, so that variable loans may lag
	warmUpLeft       int  // ticks
	lastSale         int  // the tick, during a warm-up
	records
}

// terms are what follows from the settings, worked out once.
type terms struct {
	fair      float64 // of the mean home
	errors    stream.Shape
	standards standards
	shares    struct{ saving, spareInWork, spareOutOfWork float64 } // of a year's income, in a month
}

func termsOf(s *Settings) (t terms) {
	t.fair, t.errors, t.standards = s.fairValue(), stream.ShapeNamed(s.Errors), standardsOf(s)
	t.shares.saving = s.Saving / 1200
	t.shares.spareInWork, t.shares.spareOutOfWork = (100-s.Essentials)/1200, (s.Benefit-s.Essentials)/1200
	return t
}

// Start returns the town before its warm-up.
func (s Settings) Start(market.Options) market.Market {
	m := &Market{World: world.New(s.Seed, s.Map), settings: s, terms: termsOf(&s), warmUpLeft: s.WarmUp * year}
	m.values = newValues(&s)
	m.owners, m.listed = make([]owner, s.homeCount()), make([]world.Slot, s.homeCount())
	m.lastIndex = m.values.index()
	m.setChances()
	m.setUp()
	m.noteDay()
	return m
}

// WarmUp runs at most so many of the days before tick 0, and returns the share of them that is done.
func (m *Market) WarmUp(ticks int) (done float64) {
	for ; ticks > 0 && m.warmUpLeft > 0; ticks-- {
		m.Step()
		m.warmUpLeft--
		if m.warmUpLeft == 0 || m.stalled() {
			m.startCounting()
		}
	}
	return 1 - float64(m.warmUpLeft)/float64(max(1, m.settings.WarmUp*year))
}

func (m *Market) startCounting() {
	m.warmUpLeft = 0
	for slot := range m.All(world.Seller) {
		l := &m.listings[slot]
		l.since -= m.Tick
		for i := range l.bids {
			l.bids[i].entry = 0
		}
	}
	m.RestartClock()
	m.books = books{lent: m.count().debt}
	m.foreclosures, m.incidents, m.latest, m.years = 0, nil, sale{}, years{}
}

// Shock takes the new settings.
func (m *Market) Shock(s market.Settings, key string) {
	m.settings, m.rateMoved = s.(Settings), m.rateMoved || key == "rate"
	m.terms, m.census = termsOf(&m.settings), census{}
	m.setChances()
	if key == "patience" {
		for slot := range m.All(world.Seller) {
			m.Rouse(slot, m.Tick+m.settings.Patience-(m.Tick-m.listings[slot].since)%m.settings.Patience)
		}
	}
}

// Level returns log10 of the price index over fair value.
func (m *Market) Level() float64 { return portable.Log10(m.values.index() / m.fair) }

// Population counts the households too, as the cost of a day follows them.
func (m *Market) Population() int { return m.World.Population() + len(m.households)/month }

func (m *Market) incomeOf(h *household) float64 { return h.standing * m.settings.Income }

func (m *Market) fairValueOf(home int) float64 { return m.values.quality[home] * m.fair }

func (m *Market) sortRichestFirst() {
	slices.SortStableFunc(m.households, func(a, b household) int { return cmp.Compare(b.standing, a.standing) })
}

func (m *Market) shuffledHomes() []int {
	order := make([]int, len(m.owners))
	for i := range order {
		j := m.Rand.Below(i + 1)
		order[i], order[j] = order[j], i
	}
	return order
}

// startLooking places someone at random.
func (m *Market) startLooking(who owner) world.Slot {
	slot := m.AddBuyer()
	world.Put(&m.lookers, slot, who)
	return slot
}

// stopLooking takes a household off the map, if it is there. Its bids lapse.
func (m *Market) stopLooking(h *household) {
	if h.slot != world.Nobody {
		m.Leave(h.slot)
		h.slot = world.Nobody
		m.lapses++
	}
}

// forget strikes off a household that has left. The last takes its place in the list.
func (m *Market) forget(who owner) {
	last := m.households[len(m.households)-1]
	m.households[who], m.households = last, m.households[:len(m.households)-1]
	if last.home != none {
		m.owners[last.home] = who
	}
	if last.slot != world.Nobody {
		m.lookers[last.slot] = who
	}
}
