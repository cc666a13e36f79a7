package world

import (
	"iter"

	"edem/core/internal/market"
)

// Count returns how many agents a side has.
func (w *World) Count(role Role) int { return w.counts[role] }

// Population returns how many agents both sides have.
func (w *World) Population() int { return w.counts[Buyer] + w.counts[Seller] }

// HasRoom reports whether the agent limit allows one more.
func (w *World) HasRoom() bool { return w.Population() < market.MaxAgents }

// ID returns an agent's number: from 1, in order of entry, never used again.
func (w *World) ID(slot Slot) int { return int(w.ids[slot]) }

// Find returns the agent with an ID, or Nobody. It is for use between ticks.
func (w *World) Find(id int) Slot {
	if at := w.place(int64(id)); at < len(w.roster) && w.ID(w.roster[at]) == id {
		return w.roster[at]
	}
	return Nobody
}

// All yields a side's agents in order of entry.
func (w *World) All(role Role) iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		for _, slot := range w.roster {
			if w.Agents[slot].Role == role && !yield(slot) {
				return
			}
		}
	}
}

// AddBuyer draws a heading and a place, and enters a buyer there.
func (w *World) AddBuyer() Slot {
	heading := 360 * w.Rand.Unit()
	home := w.drawHome()
	return w.enter(Agent{Heading: heading, X: home.X, Y: home.Y, Role: Buyer})
}

// AddSeller enters a seller at a home that is free, or whose seller is about to leave.
func (w *World) AddSeller(home Home) Slot {
	slot := w.enter(Agent{X: home.X, Y: home.Y, Role: Seller})
	w.homes.occupy(w.address(home), slot)
	return slot
}

func (w *World) enter(agent Agent) Slot {
	slot := Slot(len(w.Agents))
	if last := len(w.free) - 1; last >= 0 {
		slot, w.free = w.free[last], w.free[:last]
	}
	w.entered++
	Put(&w.Agents, slot, agent)
	Put(&w.ids, slot, w.entered)
	Put(&w.clocks, slot, clock{})
	w.roster = append(w.roster, slot)
	w.counts[agent.Role]++
	w.lottery.forget(agent.Role)
	return slot
}

// Leave takes an agent out of the world. Its ID and place can be read until the tick ends.
func (w *World) Leave(slot Slot) {
	w.lottery.forget(w.Agents[slot].Role)
	w.leave(slot)
}

func (w *World) leave(slot Slot) {
	agent := &w.Agents[slot]
	if agent.Role == Seller {
		w.homes.vacate(w.address(w.HomeOf(slot)), slot)
	}
	w.counts[agent.Role]--
	agent.Role = Gone
	w.left = append(w.left, slot)
}

// sweep strikes off all who left: one by one if they are few, and otherwise in one pass, so that
// a busy tick is not quadratic.
func (w *World) sweep() {
	if len(w.left) <= 16 {
		for _, slot := range w.left {
			at := w.place(w.ids[slot])
			w.roster = append(w.roster[:at], w.roster[at+1:]...)
		}
	} else {
		w.sweepMany()
	}
	w.free, w.left = append(w.free, w.left...), w.left[:0]
}

// sweepMany looks up who left in a set of bits, which fits the cache where the agents do not.
func (w *World) sweepMany() {
	w.gone = append(w.gone[:0], make([]uint64, len(w.Agents)/64+1)...)
	roster, gone, kept := w.roster, w.gone, 0
	for _, slot := range w.left {
		gone[slot>>6] |= 1 << (slot & 63)
	}
	for _, slot := range roster {
		if gone[slot>>6]>>(slot&63)&1 == 0 {
			roster[kept] = slot
			kept++
		}
	}
	w.roster = roster[:kept]
}

// place returns where in the roster an ID is, if it is there. The search has no branch to
// mispredict.
func (w *World) place(id int64) int {
	roster, ids, at := w.roster, w.ids, 0
	for n := len(roster); n > 1; n -= n >> 1 {
		at += n >> 1 &^ int((id-ids[roster[at+n>>1]])>>63)
	}
	return at
}
