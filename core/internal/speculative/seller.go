package speculative

import "edem/core/internal/world"

// askFade is what a seller keeps of its ask at each turn without a better bid.
const askFade = 0.9999

// seller sleeps between the turns at which it asks and moves. The turns between, at which its ask
// fades, are made up when someone looks.
type seller struct {
	ask, best float64
	faded     int        // the last tick whose turn the ask allows for
	moves     int        // tick
	listed    int        // tick
	bids      int        // on this listing
	leader    world.Slot // who made the best bid
}

// fade makes up the seller's turns through a tick.
func (s *seller) fade(through int) {
	ask, turns := s.ask, min(through, s.moves-1)-s.faded
	for ; turns >= 4 && s.best == 0; turns -= 4 { // the usual case, with fewer tests
		ask = ask * askFade * askFade * askFade * askFade
	}
	for ; turns > 0 && s.best < ask; turns-- {
		ask *= askFade
	}
	s.ask, s.faded = ask, max(s.faded, through)
}

// sellerSeenBy returns a seller as it stands at a buyer's turn.
func (m *Market) sellerSeenBy(buyer, slot world.Slot) *seller {
	through := m.world.Tick - 1
	if m.world.PlaysBefore(slot, buyer) {
		through++
	}
	s := &m.sellers[slot]
	s.fade(through)
	return s
}

// sellerNow returns a seller as it stands between ticks. Making up its turns early changes nothing.
func (m *Market) sellerNow(slot world.Slot) *seller {
	s := &m.sellers[slot]
	s.fade(m.world.Tick)
	return s
}

// Warm reads the sellers among some agents, ahead of their turns.
func (m *Market) Warm(agents []world.Slot) (read int) {
	for _, slot := range agents {
		s := &m.sellers[min(int(slot), len(m.sellers)-1)]
		read += s.faded + int(s.leader)
	}
	return read
}
