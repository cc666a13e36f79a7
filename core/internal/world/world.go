// Package world is what markets with a neighbourhood share: the torus of homes, the roster of
// agents, their order of play, their movement and the journal. Such a market embeds a World.
//
// An agent keeps one Slot while it lives. A market stores its own facts about agents in slices
// indexed by Slot, and grows them with Put.
package world

import (
	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/core/internal/stream"
)

// Slot is where an agent's data is kept. Slots are used again, but never within a tick.
type Slot = int32

// Nobody is the slot of no agent.
const Nobody Slot = 0

// Role is a side of the market.
type Role uint8

// The roles.
const (
	Gone Role = iota // the agent has left
	Buyer
	Seller
)

// Agent is what the world knows of a buyer or seller.
type Agent struct {
	Heading float64 // degrees, of a buyer
	X, Y    int16
	Role    Role
}

// World is a neighbourhood with its agents, its clock and its random stream.
type World struct {
	Rand          stream.Stream
	Width, Height int
	Tick          int
	Agents        []Agent         // by slot
	Journal       *market.Journal // nil unless the run is watched
	Rules         *rule.Book      // nil unless it is watched or has formulas

	ids     []int64 // by slot
	clocks  []clock // by slot
	roster  []Slot  // in order of entry; holds those who left until the next sweep
	left    []Slot  // since the last sweep
	free    []Slot
	counts  [3]int // by role
	entered int64
	totals  market.Totals
	hear    market.Listener `copy:"-"`

	scratch `copy:"-"`
}

// scratch is rebuilt on demand, so the cost of a copy follows agents and not homes.
type scratch struct {
	homes    homes
	order    []Slot
	picks    []uint32
	turn     int // the next in order
	batchEnd int // in order
	busy     *[2 * batchTurns]Slot
	warmth   int // what warming read
	gone     []uint64
	lottery  lottery
	line     line
}

// New returns an empty world at tick 0.
func New(seed int, size market.Map) World {
	w := World{Width: size.Width, Height: size.Height}
	w.Agents, w.ids, w.clocks = make([]Agent, 1), make([]int64, 1), make([]clock, 1) // for Nobody
	w.Rand.Seed(uint32(seed))
	w.index()
	return w
}

// Obey takes the book of users' formulas.
func (w *World) Obey(book *rule.Book) { w.Rules = book }

// Facts returns what any agent knows as it decides on a bid or an ask.
func (w *World) Facts(slot Slot, estimate, value float64) rule.Facts {
	home := w.HomeOf(slot)
	return rule.Facts{Estimate: estimate, Value: value, X: home.X, Y: home.Y, Agent: w.ID(slot)}
}

// Put stores an agent's data in a slice indexed by slot, which it grows as needed.
func Put[T any](bySlot *[]T, slot Slot, data T) {
	for int(slot) >= len(*bySlot) {
		var zero T
		*bySlot = append(*bySlot, zero)
	}
	(*bySlot)[slot] = data
}
