package mortgage

import (
	"math"

	"edem/core/internal/portable"
)

// years sums a run up from its state at the end of each year since tick 0, as real markets' statistics are.
type years struct {
	count              int
	prices, ownership  float64 // sums
	mostUnderWater     float64 // percent
	last, peak, fall   float64 // of the index; the fall is a share
	sum, squares, lags float64 // of the growths in ln(index), their squares, and each times the one before
	first, latest      float64 // growths
}

func (m *Market) noteYear() {
	y, c, index := &m.years, m.count(), m.values.index()
	y.prices += index / m.settings.Income
	y.ownership += percent(c.owners, len(m.households))
	if c.owners > 0 {
		y.mostUnderWater = max(y.mostUnderWater, percent(c.underWater, c.owners))
	}
	y.peak = max(y.peak, index)
	y.fall = max(y.fall, 1-index/y.peak)
	y.count++
	if y.count > 1 {
		growth := portable.Log(index / y.last)
		if y.count == 2 {
			y.first = growth
		}
		y.sum, y.squares, y.lags = y.sum+growth, y.squares+float64(growth*growth), y.lags+float64(growth*y.latest)
		y.latest = growth
	}
	y.last = index
}

// swing returns the standard deviation of yearly growth, in percent, and its autocorrelation at a year.
func (y *years) swing() (deviation, autocorrelation float64) {
	n := float64(y.count - 1)
	if n < 2 {
		return math.NaN(), math.NaN()
	}
	mean := y.sum / n
	spread := max(0, y.squares-float64(y.sum*mean))
	lagged := y.lags - float64(mean*(y.sum+y.sum-y.first-y.latest)) + float64((n-1)*mean*mean)
	deviation = 100 * math.Sqrt(spread/(n-1))
	if deviation < 1e-5 { // only rounding moved it
		return 0, math.NaN()
	}
	return deviation, lagged / spread
}
