package realtor

import (
	"math"

	"edem/core/internal/world"
)

// maxCut is the deepest cut, in percent, that leaves an ask above zero.
const maxCut = 99

// maxYield keeps records finite in a market whose price has all but vanished.
const maxYield = 1e9

// Agency is all the realtors of a market, and their agreements with sellers.
type Agency struct {
	Terms Terms // of new agreements

	realtors   []realtor
	capacity   int
	withRoom   []int32     // realtors
	agreements []agreement // by the seller's slot

	listings, sales, lapsed int
	commission              float64 // paid so far
	patience                float64 // summed over the plans in force
}

// agreement is the zero value for a seller who acts alone.
type agreement struct {
	inForce       bool
	plan          uint8
	realtor       int32
	signed, lasts int // the first and last tick
	marketPrice   float64
	commission    float64 // percent
}

// NewAgency returns so many realtors, without experience or listings.
func NewAgency(realtors, capacity int) *Agency {
	a := &Agency{realtors: make([]realtor, realtors), capacity: capacity}
	for i := range realtors {
		a.withRoom = append(a.withRoom, int32(i))
	}
	return a
}

// Sign gives a new seller to a random realtor with room, if there is one.
func (a *Agency) Sign(w *world.World, seller world.Slot, marketPrice float64) {
	world.Put(&a.agreements, seller, agreement{})
	last := len(a.withRoom) - 1
	if last < 0 {
		return
	}
	i := w.Rand.Below(last + 1)
	chosen := a.withRoom[i]
	r := &a.realtors[chosen]
	r.listings++
	if r.listings == a.capacity {
		a.withRoom[i], a.withRoom = a.withRoom[last], a.withRoom[:last]
	}
	plan := r.choose(a.Terms, &w.Rand)
	a.agreements[seller] = agreement{true, uint8(plan), chosen, w.Tick, w.Tick + a.Terms.Term, marketPrice, a.Terms.Commission}
	a.listings++
	a.patience += plans[plan].Patience
}

// Patience returns how long a listing collects bids, where its owner would wait for timer ticks.
// A realtor never stakes more than half of the term that is left.
func (a *Agency) Patience(seller world.Slot, tick, timer int) int {
	g := a.current(seller, tick)
	if g == nil {
		return timer
	}
	return int(min(float64(timer)*plans[g.plan].Patience, float64((g.lasts-tick)/2)))
}

// Cut returns the most, in percent, by which an ask is cut, where its owner's limit is sigma.
func (a *Agency) Cut(seller world.Slot, tick int, sigma float64) float64 {
	g := a.current(seller, tick)
	if g == nil {
		return sigma
	}
	return min(sigma*plans[g.plan].Cut, maxCut)
}

// Sold pays the seller's realtor, and returns the commission.
func (a *Agency) Sold(seller world.Slot, tick int, price float64) float64 {
	g := a.current(seller, tick)
	if g == nil {
		return 0
	}
	r, paid := &a.realtors[g.realtor], price*g.commission/100
	r.records[g.plan].add(min(price/max(g.marketPrice, math.SmallestNonzeroFloat64), maxYield), tick-g.signed)
	r.earned += paid
	a.commission += paid
	a.sales++
	a.end(g, tick)
	return paid
}

// Left ends the agreement, if any, of an agent who has left the market.
func (a *Agency) Left(slot world.Slot, tick int) {
	if g := a.current(slot, tick); g != nil {
		a.realtors[g.realtor].withdrawn++
		a.end(g, tick)
	}
}

// current returns a seller's agreement, or nil. One whose term is over ends here, unpaid, and
// the owner carries on alone.
func (a *Agency) current(slot world.Slot, tick int) *agreement {
	if !a.Represents(slot) {
		return nil
	}
	g := &a.agreements[slot]
	if tick <= g.lasts {
		return g
	}
	a.realtors[g.realtor].records[g.plan].add(0, tick-g.signed)
	a.lapsed++
	a.end(g, tick)
	return nil
}

// Represents reports whether a realtor runs this agent's listing.
func (a *Agency) Represents(slot world.Slot) bool {
	return int(slot) < len(a.agreements) && a.agreements[slot].inForce
}

func (a *Agency) end(g *agreement, tick int) {
	r := &a.realtors[g.realtor]
	if r.listings == a.capacity {
		a.withRoom = append(a.withRoom, g.realtor)
	}
	r.listings--
	r.ticksListed += float64(tick - g.signed)
	a.listings--
	a.patience -= plans[g.plan].Patience
	*g = agreement{}
}
