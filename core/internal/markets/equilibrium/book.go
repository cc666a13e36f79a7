package equilibrium

import (
	"iter"

	"edem/core/internal/world"
)

// The two lists that a bid is on.
const (
	ofBuyer = iota
	ofSeller
)

// bid is an open offer. It is linked into its buyer's list and its seller's, oldest first.
type bid struct {
	amount     float64
	agent      [2]world.Slot
	prev, next [2]int32 // 0 ends a list
}

func (b *bid) buyer() world.Slot  { return b.agent[ofBuyer] }
func (b *bid) seller() world.Slot { return b.agent[ofSeller] }

// list is an agent's bids, as places in the book.
type list struct {
	first, last int32
	best        int32 // of a seller, or 0 if that must be looked for
}

// book holds the open bids in flat slices, which copy quickly and allocate nothing once grown.
// A *bid is good until the next call of place.
type book struct {
	bids  []bid  // from index 1
	lists []list // by slot
	free  int32  // a chain through next[0]

	places map[[2]world.Slot]int32 `copy:"-"` // of all bids, by buyer and seller; nil until some list is too long to search
}

// open gives a new agent an empty list.
func (k *book) open(slot world.Slot) { world.Put(&k.lists, slot, list{}) }

// close drops all of an agent's bids.
func (k *book) close(slot world.Slot) {
	for k.lists[slot].first != 0 {
		k.drop(&k.bids[k.lists[slot].first])
	}
}

// of yields an agent's bids, oldest first.
func (k *book) of(side int, slot world.Slot) iter.Seq[*bid] {
	return func(yield func(*bid) bool) {
		for i := k.lists[slot].first; i != 0 && yield(&k.bids[i]); {
			i = k.bids[i].next[side]
		}
	}
}

// find returns a buyer's bid on a seller, or nil.
func (k *book) find(buyer, seller world.Slot) *bid {
	const longList = 64
	if k.places != nil {
		if i := k.places[[2]world.Slot{buyer, seller}]; i != 0 {
			return &k.bids[i]
		}
		return nil
	}
	searched := 0
	for b := range k.of(ofBuyer, buyer) {
		if b.seller() == seller {
			return b
		}
		searched++
	}
	if searched > longList {
		k.notePlaces()
	}
	return nil
}

func (k *book) notePlaces() {
	k.places = map[[2]world.Slot]int32{}
	for i, b := range k.bids {
		if b.buyer() != world.Nobody {
			k.places[b.agent] = int32(i)
		}
	}
}

// place makes a bid. One that replaces an earlier bid keeps its place in both lists.
func (k *book) place(buyer, seller world.Slot, amount float64) *bid {
	if b := k.find(buyer, seller); b != nil {
		k.setAmount(b, amount)
		return b
	}
	if k.free == 0 {
		k.free = int32(max(1, len(k.bids)))
		world.Put(&k.bids, k.free, bid{})
	}
	i := k.free
	b := &k.bids[i]
	k.free = b.next[0]
	*b = bid{amount: amount, agent: [2]world.Slot{buyer, seller}}
	if k.places != nil {
		k.places[b.agent] = i
	}
	for side, slot := range b.agent {
		list := &k.lists[slot]
		b.prev[side] = list.last
		if list.last == 0 {
			list.first = i
		} else {
			k.bids[list.last].next[side] = i
		}
		list.last = i
	}
	if best := &k.lists[seller].best; *best != 0 && amount > k.bids[*best].amount {
		*best = i
	}
	return b
}

// setAmount forgets the seller's best bid, if that may change.
func (k *book) setAmount(b *bid, amount float64) {
	if best := &k.lists[b.seller()].best; amount != b.amount && max(amount, b.amount) >= k.bids[*best].amount {
		*best = 0
	}
	b.amount = amount
}

// index returns a bid's place in bids. It is not stored, so that two bids fit a cache line.
func (k *book) index(b *bid) int32 {
	if prev := b.prev[ofSeller]; prev != 0 {
		return k.bids[prev].next[ofSeller]
	}
	return k.lists[b.seller()].first
}

func (k *book) drop(b *bid) {
	i := k.index(b)
	if k.lists[b.seller()].best == i {
		k.lists[b.seller()].best = 0
	}
	for side, slot := range b.agent {
		list, prev, next := &k.lists[slot], b.prev[side], b.next[side]
		if prev == 0 {
			list.first = next
		} else {
			k.bids[prev].next[side] = next
		}
		if next == 0 {
			list.last = prev
		} else {
			k.bids[next].prev[side] = prev
		}
	}
	if k.places != nil {
		delete(k.places, b.agent)
	}
	b.agent, b.next[0], k.free = [2]world.Slot{}, k.free, i
}

// best returns a seller's highest bid, the earliest on a tie, or nil.
func (k *book) best(seller world.Slot) *bid {
	if i := k.lists[seller].best; i != 0 {
		return &k.bids[i]
	}
	var best *bid
	for b := range k.of(ofSeller, seller) {
		if best == nil || b.amount > best.amount {
			best = b
		}
	}
	if best != nil {
		k.lists[seller].best = k.index(best)
	}
	return best
}

// mean returns the mean of a buyer's bids. It sums afresh, as a lone bid must equal its mean.
func (k *book) mean(buyer world.Slot) float64 {
	sum, count := 0.0, 0.0
	for b := range k.of(ofBuyer, buyer) {
		sum, count = sum+b.amount, count+1
	}
	return sum / count
}
