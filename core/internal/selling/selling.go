// Package selling is the points at which behaviour beyond the rules plugs into a market that sells.
package selling

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Mechanism is such behaviour, in a market of type M. One embeds NoHooks, and defines
// what it needs. A hook that is given an amount returns the amount that is to count.
type Mechanism[M any] interface {
	// Listed is told of a seller who has just entered, before its first wait.
	Listed(m M, seller world.Slot)
	// Ask may change a new seller's ask.
	Ask(m M, seller world.Slot, ask float64) float64
	// Bid may change a bid before its seller sees it.
	Bid(m M, buyer, seller world.Slot, bid float64) float64
	// Patience may change for how many ticks a seller collects bids.
	Patience(m M, seller world.Slot, ticks int) int
	// Cut may change the most, in percent, by which a seller lowers its ask.
	Cut(m M, seller world.Slot, most float64) float64
	// Sold is told of a sale, while the pair is still there.
	Sold(m M, buyer, seller world.Slot, price float64)
	// Left is told of a buyer or seller who has left, after a sale too.
	Left(m M, agent world.Slot)
	// EndTick follows the market's own end of the tick.
	EndTick(m M)
	// Shocked is told that the market's settings have changed.
	Shocked(m M)

	// Row appends its columns to the market's.
	Row(m M, dst []float64) []float64
	// Show marks a seller in a snapshot. Describe adds to its report, and Explain to the latest sale's.
	Show(m M, seller world.Slot, dst *market.Seller)
	Describe(m M, r *market.Report, seller world.Slot)
	Explain(m M, r *market.Report)
}

// NoHooks changes nothing.
type NoHooks[M any] struct{}

func (NoHooks[M]) Listed(M, world.Slot)                          {}
func (NoHooks[M]) Ask(_ M, _ world.Slot, ask float64) float64    { return ask }
func (NoHooks[M]) Bid(_ M, _, _ world.Slot, bid float64) float64 { return bid }
func (NoHooks[M]) Patience(_ M, _ world.Slot, ticks int) int     { return ticks }
func (NoHooks[M]) Cut(_ M, _ world.Slot, most float64) float64   { return most }
func (NoHooks[M]) Sold(M, world.Slot, world.Slot, float64)       {}
func (NoHooks[M]) Left(M, world.Slot)                            {}
func (NoHooks[M]) EndTick(M)                                     {}
func (NoHooks[M]) Shocked(M)                                     {}
func (NoHooks[M]) Row(_ M, dst []float64) []float64              { return dst }
func (NoHooks[M]) Show(M, world.Slot, *market.Seller)            {}
func (NoHooks[M]) Describe(M, *market.Report, world.Slot)        {}
func (NoHooks[M]) Explain(M, *market.Report)                     {}
