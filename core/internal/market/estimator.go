package market

// Comp is a past winning bid. Its amounts are multiples of the latest comp's price, because
// prices themselves can leave float64's range.
type Comp struct {
	Price float64
	Ask   float64 // what it had to beat; 0 if nothing
	Bids  int     // it was the highest of so many
	Age   int     // epochs since it won; 0 for the epoch just ended
}

// Estimator values a typical home from past winning bids.
type Estimator interface {
	// Estimate is called at the end of each epoch that had a winner, with at least one comp,
	// oldest first. Bidders' errors have the variance of an even spread over ±spread, a share.
	// The result is in the units of the comps; one that is not positive and finite leaves the last
	// estimate standing. Clones of a run share their Estimator, so it must depend on its arguments
	// alone. It may change comps, but not keep them.
	Estimate(comps []Comp, spread float64) float64
}

// Estimated is the Settings of a market that can have a valuation algorithm, which an Estimator may replace.
type Estimated interface{ Algorithm() Algorithm }

// Algorithm is the key that chooses a valuation algorithm, an example of a choice, and whether one is made.
type Algorithm struct {
	Key, Example string
	On           bool
}
