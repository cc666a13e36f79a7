// Package rule runs users' formulas inside a market. A market declares its Decisions, and asks its
// Book whenever it takes one. The library fills the Book with the formulas and what they can read.
package rule

import (
	"slices"

	"edem/internal/number"
)

// Kind is one of the decisions that a formula can take over.
type Kind int

// The kinds.
const (
	Bid Kind = iota
	Ask
	Update
	Price
	kinds
)

func (k Kind) String() string { return [...]string{"bid", "ask", "update", "price"}[k] }

// Key returns the scenario key of the kind's formula.
func (k Kind) Key() string { return "rules." + k.String() }

// Decision is one of a market's, in its own words.
type Decision struct {
	Kind        Kind
	Label, Help string
	BuiltIn     string // a formula that changes nothing

	// Numbers says what each of the Locals that the decision has means here. Lists are at most two.
	Numbers map[string]string
	Lists   []List
	// Least and Most bound what the market can use.
	Least, Most float64
}

const mostLists = 2

// List is a list that a decision's formula can read.
type List struct{ Name, Help string }

// Locals name the fields of Facts, and are the first of a Book's numbers.
var Locals = [...]string{"estimate", "value", "x", "y", "agent", "ask", "best", "days_listed", "budget"}

const bestAt = 6 // among the Locals

// Facts are what an agent knows as it decides. A market leaves out those that it lacks.
type Facts struct {
	Estimate, Value float64
	X, Y            int16
	Agent           int // any number that stays with the agent
	Ask, Best       float64
	Listed          int // ticks ago
	Budget          float64
}

// Knows returns the Numbers of a bid or an ask: the given pairs of name and meaning, and those
// that mean the same in every market.
func Knows(pairs ...string) map[string]string {
	numbers := map[string]string{
		"x": "The home's place from west to east, from 0.", "y": "Its place from south to north, from 0.",
		"agent": "A number from 0 to 1 that stays with each agent: agent < 0.2 picks one in five.",
	}
	for pair := range slices.Chunk(pairs, 2) {
		numbers[pair[0]] = pair[1]
	}
	return numbers
}

// Has reports whether the decision's formula can read a number or a list of this name, beyond what all can.
func (d *Decision) Has(name string) bool {
	return d.Numbers[name] != "" || slices.ContainsFunc(d.Lists, func(l List) bool { return l.Name == name })
}

// limit says which bound a result has crossed.
func (d *Decision) limit(result float64) string {
	switch {
	case result > d.Most:
		return "the market cannot use more than " + number.Exact(d.Most)
	case d.Least == 0:
		return "it cannot be below 0"
	case result <= 0:
		return "it must be above 0"
	}
	return "the market cannot use less than " + number.Exact(d.Least)
}
