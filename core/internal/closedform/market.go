// Package closedform runs the two auctions whose mean price is known exactly: the highest of n
// bids, and Miller's market of N shares among K investors. The first is the second with one
// share. A tick is one trial, and the true value is 1.
package closedform

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/stream"
)

// Market is a running series of trials.
type Market struct {
	rand  stream.Stream
	tick  int
	terms terms

	bids  []float64 // of the latest trial, by bidder
	price float64   // the lowest of them that won

	// Of price − 1, over the trials since the terms last changed.
	trials, sum, squares float64

	totals  market.Totals
	journal *market.Journal
	ranked  []float64 // scratch
}

// terms are what the formula depends on.
type terms struct {
	miller          bool
	bidders, shares int
	sigma           float64 // percent
}

// formula returns the expected price: the mean of the Nth highest of K uniform bids,
// 1 + σ(K + 1 − 2N)/(K + 1).
func (t terms) formula() float64 {
	return 1 + t.sigma*float64(t.bidders+1-2*t.shares)/float64(100*(t.bidders+1))
}

// New returns the market before its first trial.
func New(c market.Config) *Market {
	m := &Market{price: math.NaN()}
	m.rand.Seed(uint32(c.Seed))
	m.Shock(c, "")
	return m
}

// Shock starts the mean afresh under new terms, so that it settles on their formula.
func (m *Market) Shock(c market.Config, _ string) {
	t := terms{bidders: c.Bidders, shares: 1, sigma: c.Sigma}
	if c.Market == market.Miller {
		t.miller, t.shares = true, c.Shares
	}
	if t != m.terms {
		m.terms, m.trials, m.sum, m.squares = t, 0, 0, 0
	}
}

// Step runs one trial: everyone bids an unbiased estimate, and the highest bids take the shares.
func (m *Market) Step() {
	m.tick++
	m.bids = m.bids[:0]
	for range m.terms.bidders {
		m.bids = append(m.bids, 1+m.rand.Error(stream.Uniform, m.terms.sigma))
	}
	m.price = m.marginalBid()

	premium := m.price - 1
	m.trials++
	m.sum += premium
	m.squares += float64(premium * premium)
	m.noteTrial()
}

func (m *Market) marginalBid() float64 {
	if m.terms.shares == 1 {
		return slices.Max(m.bids)
	}
	m.ranked = append(m.ranked[:0], m.bids...)
	slices.Sort(m.ranked)
	return m.ranked[len(m.ranked)-m.terms.shares]
}

// mean is NaN before the first trial.
func (m *Market) mean() float64 { return 1 + m.sum/m.trials }

// standardError is that of the mean, and NaN before the second trial.
func (m *Market) standardError() float64 {
	if m.trials < 2 {
		return math.NaN()
	}
	return math.Sqrt(max(0, m.squares-m.sum*m.sum/m.trials) / (m.trials - 1) / m.trials)
}

// Columns describes a row.
func Columns(c *market.Config) []market.Column {
	const chart = "Price over true value"
	price, formula := "The highest bid of this trial.", "1 + σ(n − 1)/(n + 1)."
	if c.Market == market.Miller {
		price, formula = "The lowest valuation among this trial's holders.", "1 + σ(K + 1 − 2N)/(K + 1)."
	}
	return []market.Column{
		{Name: "price", Label: "This trial", Chart: chart, Help: price},
		{Name: "mean_price", Label: "Mean so far", Chart: chart, Help: "The mean price over the trials since a setting last changed."},
		{Name: "formula_price", Label: "Formula", Chart: chart, Benchmark: true, Help: "The expected price, " + formula},
		{Name: "standard_error", Label: "Standard error", Help: "How far chance typically leaves the mean from the formula."},
		{Name: "n_trials", Label: "Trials", Count: true, Help: "How many trials the mean covers."},
	}
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	mean := math.NaN() // not 0/0, whose sign differs between processors
	if m.trials > 0 {
		mean = m.mean()
	}
	return append(dst, m.price, mean, m.terms.formula(), m.standardError(), m.trials)
}

// Level returns log10 of the mean price, and 0 before the first trial.
func (m *Market) Level() float64 {
	if m.trials == 0 {
		return 0
	}
	return portable.Log10(m.mean())
}

// Agents returns the number of bidders.
func (m *Market) Agents() int { return m.terms.bidders }

// Totals counts bids, and each trial as one sale.
func (m *Market) Totals() market.Totals { return m.totals }

// Clone returns an independent copy.
func (m *Market) Clone() market.Market {
	c := *m
	c.bids, c.journal, c.ranked = slices.Clone(m.bids), m.journal.Clone(), nil
	return &c
}

// Size returns about how many bytes a Clone holds.
func (m *Market) Size() int { return market.BytesOf(m) + market.Bytes(m.bids) + m.journal.Size() }
