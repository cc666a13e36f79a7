package mortgage

import (
	"cmp"
	"slices"

	"edem/core/internal/world"
)

// mostBids bounds a listing that nobody buys. Beyond it, the lowest bid gives way.
const mostBids = 256

type bid struct {
	amount float64
	id     int   // the buyer's, which tells whether it still has its slot
	entry  int64 // in the journal
	buyer  world.Slot
}

func (m *Market) lapsed(b *bid) bool {
	return m.ID(b.buyer) != b.id || m.Agents[b.buyer].Role != world.Buyer
}

// placeBid puts a bid in the place of the buyer's earlier one, or else after all others.
func (m *Market) placeBid(buyer, seller world.Slot, amount float64) {
	l := &m.listings[seller]
	offer := bid{amount, m.ID(buyer), m.noteBid(buyer, seller, amount), buyer}
	at := len(l.bids) - 1
	for at >= 0 && l.bids[at].id != offer.id {
		at--
	}
	hopeless := m.hopeless(amount, l.home)
	switch {
	case hopeless && at >= 0:
		l.bids = slices.Delete(l.bids, at, at+1)
	case hopeless:
	case at >= 0:
		l.bids[at] = offer
	default:
		l.bids = append(l.bids, offer)
		if len(l.bids) > mostBids {
			m.dropWeakest(l)
		}
	}
}

// dropWeakest drops the bids that have lapsed, or else the lowest, which on a tie is the latest bidder's.
func (m *Market) dropWeakest(l *listing) {
	if l.lapsesSeen != m.lapses {
		l.bids, l.lapsesSeen = m.withoutLapsed(l.bids), m.lapses
	}
	if len(l.bids) <= mostBids {
		return
	}
	weakest, lowest := 0, l.bids[0].amount
	for i := range l.bids {
		if l.bids[i].amount <= lowest {
			weakest, lowest = i, l.bids[i].amount
		}
	}
	l.bids = slices.Delete(l.bids, weakest, weakest+1)
}

func (m *Market) withoutLapsed(bids []bid) []bid {
	return slices.DeleteFunc(bids, func(b bid) bool { return m.lapsed(&b) })
}

// bestAffordable returns a listing's highest bid that reaches an amount, stands and can still be paid, or nil.
// On a tie it is the earliest bidder's.
func (m *Market) bestAffordable(seller world.Slot, least float64) (best *bid) {
	l := &m.listings[seller]
	for i := range l.bids {
		b := &l.bids[i]
		if (b.amount > least || b.amount == least && best == nil) && !m.lapsed(b) && b.amount <= m.mostFor(b.buyer, l.home) {
			best, least = b, b.amount
		}
	}
	return best
}

// standingBids returns a listing's bids that have not lapsed, the highest first.
func (m *Market) standingBids(seller world.Slot) []bid {
	bids := m.withoutLapsed(slices.Clone(m.listings[seller].bids))
	slices.SortStableFunc(bids, func(a, b bid) int { return cmp.Compare(b.amount, a.amount) })
	return bids
}
