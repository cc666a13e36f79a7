package speculative

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// askFade is what a seller keeps of its ask at each turn without a better bid.
const askFade = 0.9999

// seller sleeps between the turns at which it asks and moves. The turns between, at which its ask
// fades, are made up when someone looks.
type seller struct {
	ask, best float64
	faded     int // the last tick whose turn the ask allows for
	moves     int // tick
	listed    int // tick
}

// fade makes up the seller's turns through a tick.
func (s *seller) fade(through int) {
	ask := s.ask
	for turns := min(through, s.moves-1) - s.faded; turns > 0 && s.best < ask; turns-- {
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

// buyer remembers a win until its own epoch, counted from its entry, is over.
type buyer struct {
	ratio   float64 // its lowest winning bid over value
	forgets int     // the tick at whose turn the ratio lapses
	entered int     // tick
	win     market.Sale
}

func (m *Market) isWinner(slot world.Slot) bool { return m.buyers[slot].forgets > m.world.Tick }

// win gives a buyer a ratio, unless it has a lower one.
func (m *Market) win(slot, seller world.Slot, ratio float64) {
	b, tick, epoch := &m.buyers[slot], m.world.Tick, m.config.Epoch
	if m.isWinner(slot) && b.ratio <= ratio {
		return
	}
	b.ratio, b.forgets = ratio, tick+epoch-(tick-b.entered)%epoch
	b.win = m.sale(slot, seller, ratio)
}

// enter adds an agent, unless the market is at its limit or every home is listed.
func (m *Market) enter(role world.Role) {
	w := &m.world
	if !w.HasRoom() {
		return
	}
	if role == world.Buyer {
		world.Put(&m.buyers, w.AddBuyer(), buyer{entered: w.Tick})
	} else if home, found := w.FindHome(); found {
		world.Put(&m.sellers, w.AddSeller(home), seller{listed: w.Tick})
	}
}
