package world

import (
	"math/bits"

	"edem/core/internal/market"
)

// homeTries is how many random homes a seller tries before it searches in order.
const homeTries = 64

// Home is a place on the map.
type Home struct{ X, Y int16 }

// String writes the coordinates for people.
func (h Home) String() string { return market.Place(int(h.X), int(h.Y)) }

// HomeOf returns where an agent is.
func (w *World) HomeOf(slot Slot) Home { return Home{w.Agents[slot].X, w.Agents[slot].Y} }

// Wrap returns the home at any coordinates.
func (w *World) Wrap(x, y int) Home {
	return Home{int16((x%w.Width + w.Width) % w.Width), int16((y%w.Height + w.Height) % w.Height)}
}

// sellerAt returns the seller of a home, or Nobody.
func (w *World) sellerAt(home Home) Slot {
	if at := w.address(home); w.homes.isListed(at) {
		return w.homes.sellers[at]
	}
	return Nobody
}

// AgentsAt returns a side's agents at a home, in order of entry.
func (w *World) AgentsAt(role Role, home Home) []Slot {
	var found []Slot
	for slot := range w.All(role) {
		if w.HomeOf(slot) == home {
			found = append(found, slot)
		}
	}
	return found
}

// FindHome draws a home without a seller. It reports false if every home is listed.
func (w *World) FindHome() (Home, bool) {
	for range homeTries {
		if home := w.drawHome(); !w.homes.isListed(w.address(home)) {
			return home, true
		}
	}
	at := w.homes.firstFree()
	if at >= w.Width*w.Height {
		return Home{}, false
	}
	return Home{int16(at / w.Height), int16(at % w.Height)}, true
}

// Move takes a seller to a free home.
func (w *World) Move(slot Slot, to Home) {
	w.homes.vacate(w.address(w.HomeOf(slot)), slot)
	w.homes.occupy(w.address(to), slot)
	w.Agents[slot].X, w.Agents[slot].Y = to.X, to.Y
}

func (w *World) drawHome() Home {
	x := w.Rand.Below(w.Width)
	return Home{int16(x), int16(w.Rand.Below(w.Height))}
}

// address numbers the homes in the order in which a seller searches them.
func (w *World) address(home Home) int { return int(home.X)*w.Height + int(home.Y) }

// index builds the index of homes, which a clone lacks until it first steps.
func (w *World) index() {
	count := w.Width * w.Height
	w.homes = homes{sellers: make([]Slot, count), listed: make([]uint64, count/64+1)}
	for slot := range w.All(Seller) {
		w.homes.occupy(w.address(w.HomeOf(slot)), slot)
	}
}

// homes says who sells each home, by address.
type homes struct {
	sellers []Slot
	listed  []uint64 // a bit a home, which stays in the cache on a large map; the last bit is never set
	full    int      // so many words at the start of listed have every bit set
}

func (h *homes) isListed(at int) bool { return h.listed[at>>6]>>(at&63)&1 != 0 }

func (h *homes) occupy(at int, slot Slot) {
	h.sellers[at] = slot
	h.listed[at>>6] |= 1 << (at & 63)
}

// vacate frees a home, unless another seller has taken it over.
func (h *homes) vacate(at int, slot Slot) {
	if h.sellers[at] == slot {
		h.listed[at>>6] &^= 1 << (at & 63)
		h.full = min(h.full, at>>6)
	}
}

// firstFree returns the lowest free address, which is past the map if there is none.
func (h *homes) firstFree() int {
	for ^h.listed[h.full] == 0 {
		h.full++
	}
	return h.full<<6 + bits.TrailingZeros64(^h.listed[h.full])
}
