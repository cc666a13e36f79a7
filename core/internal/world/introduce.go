package world

import (
	"fmt"

	"edem/core/internal/market"
)

// Introduce finds a living buyer or seller, and starts its report with who and where it is.
func (w *World) Introduce(id int) (slot Slot, r market.Report, found bool) {
	slot = w.Find(id)
	switch w.Agents[slot].Role {
	case Buyer:
		r.Title = fmt.Sprintf("Buyer %d", id)
	case Seller:
		r.Title = fmt.Sprintf("Seller %d", id)
	default:
		return slot, r, false
	}
	market.AddFact(&r, "At", "%v", w.HomeOf(slot))
	return slot, r, true
}
