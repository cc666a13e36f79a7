package market

import (
	"edem/core/internal/rule"
	"edem/internal/shown"
)

// Market is one running model. Only Step and Shock change what happens next. Package deep copies it for rewinding.
type Market interface {
	// Step runs one tick.
	Step()
	// Shock hands over the settings after one live key has been set. Several shocks can share a
	// tick, and only the settings after the last are sure to make sense together.
	Shock(s Settings, key string)

	// Row appends one value for each of the market's columns; NaN is an empty cell.
	Row(dst []float64) []float64
	// Level returns Snapshot.Level, which is always finite.
	Level() float64
	Population() int
	Totals() Totals

	// Watch starts the journal, and whatever Explain needs.
	Watch()
	// Listen sets who is told of each bid and sale. A copy must tell nobody.
	Listen(Listener)
	// Snapshot appends to dst's slices, which arrive empty, and sets the map's size.
	// The caller sets Market, Tick and Level.
	Snapshot(dst *Snapshot)
	InspectAgent(id int) (Report, bool)
	// InspectHome takes any coordinates; the map wraps.
	InspectHome(x, y int) Report
	Explain() Report
	// Headline writes the one big number, and Sentence says what the market is doing.
	Headline() string
	Sentence(past shown.Past) string
}

// Totals counts what has happened since tick 0.
type Totals struct {
	Bids          int64
	Sales         int64 // in the speculative market, listings that drew a winning bid
	TicksOnMarket int64 // summed over those sales
}

// Warming is a Market that runs for a time before its tick 0.
type Warming interface {
	// WarmUp runs at most so many of those ticks, and returns the share of them that is done.
	WarmUp(ticks int) (done float64)
}

// Ruled is a Market that asks a book when it takes one of its Decisions.
type Ruled interface {
	// Obey hands it the book.
	Obey(book *rule.Book)
}

// Opening is a Ruled market that takes decisions as it is set up, before there is a row for a formula to read.
type Opening interface {
	// Reopen puts those to its book, at tick 0.
	Reopen()
}

// Twinned is a Ruled market that may run another beside it for comparison, whose row is the start of its own.
type Twinned interface {
	// Twin returns that one, or nil.
	Twin() Market
}
