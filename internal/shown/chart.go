package shown

// Chart is a chart on offer. Its ID never changes once released; its title is for people.
type Chart struct {
	ID, Title string
	Form      Form

	// Columns are the indices in a row of those whose Chart is the ID. A market leaves this to the library.
	Columns []int
	// Also names columns to draw here as well as in their own Chart.
	Also []string
	// Beneath names a column that often equals another, and must show from under it.
	Beneath string
	// Twin names a column that says what would have happened anyway.
	Twin string
	// Noise names a column that is drawn faintly, behind the rest.
	Noise string

	Key   string // of a Setting
	Cross Cross  // of Schedules
}

// Form is what a chart draws.
type Form int

// The forms.
const (
	Lines     Form = iota // columns over time
	Levels                // the price, known by its level, with columns that are such levels too
	Setting               // a key over time
	Schedules             // supply and demand, and the market's path among them
	Bids                  // a round's bids, or else the latest, and those that won
	Waits                 // how long recent listings waited
)

// Cross is two straight schedules, and the columns that say where a market is among them.
type Cross struct {
	Supply, Demand                    Schedule
	Price, Benchmark, Sellers, Buyers string
}

// Schedule names the keys of a line that gives a quantity for each price.
type Schedule struct{ Intercept, Slope string }

// FormerBids is the title that the chart of bids had in format 1.
const FormerBids = "All bids and winning bids"

// The charts that any market with a map can offer.
var (
	BidsChart  = Chart{ID: "bids", Title: "Recent bids", Form: Bids}
	WaitsChart = Chart{ID: "waits", Title: "Time on market", Form: Waits}
)
