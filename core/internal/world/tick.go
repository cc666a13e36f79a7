package world

import (
	"iter"
	"math"
	"slices"

	"edem/core/internal/market"
)

// clock is an agent's place in time. It serves for three times the longest run.
type clock struct {
	wakes uint32 // the first tick at which the agent needs its turn
	turn  int32  // its place in this tick's order
}

// Play advances the clock and gives every agent its turn, in random order. It yields those who
// have something to decide: a seller who is awake, with Nobody, and a buyer at a listed home, with
// that home's seller. Every buyer then walks on. One who has left by its turn is passed over, and
// one who enters waits for the next tick. The warmer may be nil.
func (w *World) Play(warmer Warmer) iter.Seq2[Slot, Slot] { return w.play(warmer, true) }

// PlayInOrder is Play without the shuffle: first the buyers and then the sellers, each in order of entry.
func (w *World) PlayInOrder(warmer Warmer) iter.Seq2[Slot, Slot] { return w.play(warmer, false) }

func (w *World) play(warmer Warmer, shuffled bool) iter.Seq2[Slot, Slot] {
	return func(yield func(agent, host Slot) bool) {
		for w.beginTick(shuffled); w.nextBatch(warmer); {
			for ; w.stroll(); w.turn++ {
				slot, host := w.order[w.turn], Nobody
				role := w.Agents[slot].Role
				if role == Buyer {
					host = w.sellerAt(w.HomeOf(slot))
				}
				if (role == Seller || host != Nobody) && !yield(slot, host) {
					return
				}
				if role == Buyer {
					w.walk(slot)
				}
			}
		}
	}
}

func (w *World) beginTick(shuffled bool) {
	if w.homes.sellers == nil {
		w.index()
	}
	w.Tick++
	if !shuffled {
		w.lineUp()
		return
	}
	w.order = append(w.order[:0], w.roster...)
	w.picks = slices.Grow(w.picks[:0], max(64, len(w.order)))[:len(w.order)]
	w.Rand.Picks(w.picks)
	w.turn = deal(w.order, w.picks, w.clocks, int64(w.Tick))
}

// line is what an order without a shuffle was made from. It serves until one of them changes.
type line struct {
	entered   int64
	roster    int
	firstWake int // of any seller
}

// lineUp puts the buyers in order, and after them the sellers who are awake.
func (w *World) lineUp() {
	w.turn = 0
	if w.line.entered == w.entered && w.line.roster == len(w.roster) && w.Tick < w.line.firstWake {
		return
	}
	w.line = line{w.entered, len(w.roster), math.MaxInt}
	order, buyers, end := slices.Grow(w.order[:0], len(w.roster))[:len(w.roster)], 0, w.counts[Buyer]
	for _, slot := range w.roster {
		if w.Agents[slot].Role == Buyer {
			order[buyers] = slot
			buyers++
			continue
		}
		wakes := int(w.clocks[slot].wakes)
		w.line.firstWake = min(w.line.firstWake, wakes)
		if wakes <= w.Tick {
			order[end] = slot
			end++
		}
	}
	w.order = order[:end]
}

// Rouse is Sleep for an agent who is asleep already.
func (w *World) Rouse(slot Slot, at int) {
	w.Sleep(slot, at)
	w.line = line{}
}

// RestartClock makes the present tick 0, and the totals nothing. It ends a warm-up.
func (w *World) RestartClock() {
	for i := range w.clocks {
		w.clocks[i].wakes = uint32(max(0, int(w.clocks[i].wakes)-w.Tick))
	}
	w.Tick, w.totals, w.line = 0, (market.Totals{}), (line{})
	if w.Watched() {
		w.Journal = market.NewJournal(w.Population())
	}
}

// deal shuffles agents by their picks, and as each place is settled leaves out an agent who
// sleeps. Those awake end up in order[first:].
func deal(order []Slot, picks []uint32, clocks []clock, tick int64) (first int) {
	picks, first = picks[:len(order)], len(order)
	for i := len(order) - 1; i >= 0; i-- {
		picked := &order[picks[i]] // picks[0] is always 0
		slot := *picked
		*picked = order[i]
		order[first-1] = slot
		c := &clocks[slot]
		c.turn = int32(i)
		first += int((int64(c.wakes) - tick - 1) >> 63)
	}
	return first
}

// EndTick strikes off those who left. It follows the market's own end-of-tick rule.
func (w *World) EndTick() {
	if len(w.left) > 0 {
		w.sweep()
	}
}

// Sleep leaves an agent out of the order of play before a tick. It stands for a timer that the
// agent would only count down, and changes no draw.
func (w *World) Sleep(slot Slot, until int) { w.clocks[slot].wakes = uint32(until) }

// Wakes returns the tick that was last given to Sleep for an agent, or 0.
func (w *World) Wakes(slot Slot) int { return int(w.clocks[slot].wakes) }

// PlaysBefore reports whether a's turn in this tick comes before b's, asleep or not. Both must
// have been there when the tick began.
func (w *World) PlaysBefore(a, b Slot) bool { return w.clocks[a].turn < w.clocks[b].turn }
