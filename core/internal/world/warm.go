package world

// In a large world nearly every turn waits for memory, one load after another. So the turns are
// taken in batches, and before each batch a few plain loops read what it will need: their loads do
// not depend on one another, and the processor waits for many at once. This changes no result.
const (
	largeWorld = 1 << 13 // agents
	batchTurns = 256
)

// Warmer is a market that can read its data on some agents ahead of their turns. Warm returns any
// number made from what it read, so that the compiler keeps the loads.
type Warmer interface{ Warm(agents []Slot) int }

// nextBatch sets how far the turns now run, and reports whether any are left.
func (w *World) nextBatch(market Warmer) bool {
	w.batchEnd = len(w.order)
	if len(w.order) >= largeWorld {
		w.batchEnd = min(w.batchEnd, w.turn+batchTurns)
		w.warm(market)
	}
	return w.turn < w.batchEnd
}

func (w *World) warm(market Warmer) {
	if w.busy == nil {
		w.busy = new([2 * batchTurns]Slot)
	}
	var addresses [batchTurns]int32
	batch, busy := w.order[w.turn:w.batchEnd], w.busy
	for i, slot := range batch {
		addresses[i] = int32(w.address(w.HomeOf(slot)))
	}
	// A seller is at a listed home too, so this picks out all who will do more than walk.
	n := 0
	for i, slot := range batch {
		at := addresses[i]
		busy[n], addresses[n] = slot, at
		n += int(w.homes.listed[at>>6] >> (at & 63) & 1)
	}
	for i, at := range addresses[:n] {
		busy[n+i] = w.homes.sellers[at]
	}
	if market != nil {
		w.warmth += market.Warm(busy[:2*n])
	}
}
