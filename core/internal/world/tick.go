package world

// BeginTick advances the clock, shuffles the roster and returns the agents in their order of
// play, less those who sleep. One who leaves before its turn is still there, with the role Gone.
func (w *World) BeginTick() []Slot {
	if w.homes.sellers == nil {
		w.index()
	}
	if len(w.turns) < len(w.Agents) {
		Put(&w.turns, Slot(len(w.Agents)-1), 0)
	}
	w.Tick++
	w.order = append(w.order[:0], w.roster...)
	w.Rand.Shuffle(w.order)

	order, wakes, turns, tick, awake := w.order, w.wakes, w.turns, int64(w.Tick), 0
	for turn, slot := range order {
		order[awake], turns[slot] = slot, int32(turn)
		awake += int(uint64(wakes[slot]-tick-1) >> 63)
	}
	return order[:awake]
}

// EndTick strikes off those who left. It follows the market's own end-of-tick rule.
func (w *World) EndTick() {
	if len(w.left) > 0 {
		w.sweep()
	}
}

// Sleep leaves an agent out of the order of play before a tick. It stands for a timer that the
// agent would only count down, and changes no draw.
func (w *World) Sleep(slot Slot, until int) { w.wakes[slot] = int64(until) }

// Wakes returns the tick that was last given to Sleep for an agent, or 0.
func (w *World) Wakes(slot Slot) int { return int(w.wakes[slot]) }

// PlaysBefore reports whether a's turn in this tick comes before b's, asleep or not. Both must
// have been there when the tick began.
func (w *World) PlaysBefore(a, b Slot) bool { return w.turns[a] < w.turns[b] }
