package mortgage

import "edem/core/internal/world"

type listing struct {
	home  int
	ask   float64
	owed  float64 // by an estate or the bank
	since int     // tick
	bids  []bid   // in the order in which their buyers first came

	lapsesSeen int // the market's count, when the lapsed bids were last dropped
}

func (m *Market) placeOf(home int) world.Home {
	return world.Home{X: int16(home % m.Width), Y: int16(home / m.Width)}
}

func (m *Market) addListing(home int, ask float64) {
	m.listed[home] = m.AddSeller(m.placeOf(home))
	l := listing{home: home, ask: ask, since: m.Tick}
	if last := len(m.spareBids) - 1; last >= 0 {
		l.bids, m.spareBids = m.spareBids[last], m.spareBids[:last]
	}
	world.Put(&m.listings, m.listed[home], l)
}

func (m *Market) delist(seller world.Slot) {
	l := &m.listings[seller]
	m.spareBids, l.bids = append(m.spareBids, l.bids[:0]), nil
	m.listed[l.home] = world.Nobody
	m.Leave(seller)
	m.census = census{}
}

// meanAsk is the price index if nothing is listed.
func (m *Market) meanAsk() float64 {
	if m.Count(world.Seller) == 0 {
		return m.values.index()
	}
	sum := 0.0
	for slot := range m.All(world.Seller) {
		sum += m.listings[slot].ask
	}
	return sum / float64(m.Count(world.Seller))
}
