package world

import "math/bits"

// RemoveRandom makes a random agent of one side leave, and returns it. It spares the last of a
// side: then it draws nothing and returns Nobody.
func (w *World) RemoveRandom(role Role) Slot {
	if w.counts[role] <= 1 {
		return Nobody
	}
	l := &w.lottery
	if l.role != role {
		l.role, l.slots, l.counts = role, l.slots[:0], append(l.counts[:0], 0)
		for slot := range w.All(role) {
			l.slots = append(l.slots, slot)
			l.counts = append(l.counts, int32(len(l.slots)&-len(l.slots)))
		}
	}
	slot := l.take(w.Rand.Below(w.counts[role]))
	w.leave(slot)
	return slot
}

// lottery finds the nth remaining agent of a side in logarithmic time, as one epoch can remove
// most of a million.
type lottery struct {
	role   Role // Gone while the lottery is out of date
	slots  []Slot
	counts []int32 // a Fenwick tree of who remains, from index 1
}

func (l *lottery) forget(role Role) {
	if l.role == role {
		l.role = Gone
	}
}

func (l *lottery) take(n int) Slot {
	at := 0
	for step := 1 << bits.Len(uint(len(l.slots))); step > 0; step >>= 1 {
		if at+step >= len(l.counts) {
			continue
		}
		if count := int(l.counts[at+step]); count <= n {
			at, n = at+step, n-count
		} else {
			l.counts[at+step]--
		}
	}
	return l.slots[at]
}
