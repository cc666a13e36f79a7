package speculative

import "edem/core/internal/world"

// This file is for speed, and changes no result. In most turns an agent only counts down, which
// draws nothing. Those turns are skipped, and made up when someone next looks at the agent.

// skipWaiting leaves a seller out of the order of play until its timer has run out.
func (m *Market) skipWaiting(slot world.Slot, timer int) { m.Sleep(slot, m.Tick+1+timer) }

// catchUp makes up a seller's waits through a tick.
func (s *seller) catchUp(through int) {
	timer, ask, best := s.timer, s.ask, s.best
	for range through - s.played {
		timer, ask = wait(timer, ask, best)
	}
	s.timer, s.ask, s.played = timer, ask, max(s.played, through)
}

// startTurn brings a seller up to the turn that it is about to play itself.
func (s *seller) startTurn(tick int) {
	s.played++
	if s.played < tick {
		s.catchUp(tick)
	}
}

// sellerSeenBy returns a seller as it stands at a buyer's turn.
func (m *Market) sellerSeenBy(buyer, slot world.Slot) *seller {
	through := m.Tick - 1
	if m.PlaysBefore(slot, buyer) {
		through++
	}
	s := &m.sellers[slot]
	s.catchUp(through)
	return s
}

// sellerNow returns a seller as it stands between ticks.
func (m *Market) sellerNow(slot world.Slot) *seller {
	s := &m.sellers[slot]
	s.catchUp(m.Tick)
	return s
}

// buyerNow returns a buyer as it stands once it has counted down in this tick.
func (m *Market) buyerNow(slot world.Slot) *buyer {
	b, epoch := &m.buyers[slot], m.settings.Epoch
	if behind := m.Tick - b.played; behind >= epoch { // whole epochs leave the timer as it was
		b.played, b.winner = m.Tick-behind%epoch, false
	}
	for b.played < m.Tick {
		turns := min(m.Tick-b.played, b.timer) // only in the last of these can the timer run out
		b.timer, b.played = b.timer-(turns-1), b.played+turns
		b.winner = b.winner && !b.named
		b.countDown(epoch)
	}
	return b
}

// isWinner catches a buyer up only if that could change the answer.
func (m *Market) isWinner(slot world.Slot) bool {
	return m.buyers[slot].winner && m.buyerNow(slot).winner
}

// Warm reads the sellers among some agents ahead of their turns, so that they are in the cache.
func (m *Market) Warm(agents []world.Slot) (read int) {
	for _, slot := range agents {
		s := &m.sellers[min(int(slot), len(m.sellers)-1)]
		read += s.timer + s.played
	}
	return read
}
