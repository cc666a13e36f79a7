package closedform

import (
	"math"

	"edem/core/internal/market"
)

// Columns describes a row.
func (House) Columns() []market.Column {
	return columns("The highest bid of this trial.", "1 + σ(n − 1)/(n + 1).")
}

// Columns describes a row.
func (Stock) Columns() []market.Column {
	return columns("The lowest valuation among this trial's holders.", "1 + σ(K + 1 − 2N)/(K + 1).")
}

func columns(price, formula string) []market.Column {
	chart := priceChart.ID
	return []market.Column{
		{Name: "price", Label: "This trial", Chart: chart, Help: price},
		{Name: "mean_price", Label: "Mean so far", Chart: chart,
			Help: "The mean price over the trials since a setting last changed."},
		{Name: "formula_price", Label: "Formula", Chart: chart, Benchmark: true,
			Help: "The expected price, " + formula},
		{Name: "standard_error", Label: "Standard error",
			Help: "How far chance typically leaves the mean from the formula."},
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
