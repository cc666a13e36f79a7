package sweep

import (
	"math"
	"testing"

	"edem/core/experiment"
)

func upTo(n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(n - i)
	}
	return values
}

func TestIntervals(t *testing.T) {
	nan := math.NaN()
	for name, c := range map[string]struct {
		got  experiment.Estimate
		want [3]float64
	}{
		// The sign test's critical counts at 5% are 0 of 6, 1 of 10 and 39 of 100.
		"median of 5":   {medianOf(upTo(5)), [3]float64{3, nan, nan}},
		"median of 6":   {medianOf(upTo(6)), [3]float64{3.5, 1, 6}},
		"median of 10":  {medianOf(upTo(10)), [3]float64{5.5, 2, 9}},
		"median of 100": {medianOf(upTo(100)), [3]float64{50.5, 40, 61}},
		// Student's t is 2.262157 with 9 degrees of freedom and 12.7062 with 1.
		"mean of 10":  {meanOf(upTo(10)), [3]float64{5.5, 3.334149, 7.665851}},
		"mean of 1":   {meanOf(upTo(1)), [3]float64{1, nan, nan}},
		"huge values": {meanOf([]float64{1e300, 3e300}), [3]float64{2e300, -10.7062e300, 14.7062e300}},
		"share":       {shareOf(5, 10), [3]float64{0.5, 0.236593, 0.763407}},
	} {
		same := func(got, want float64) bool {
			return math.Abs(got/want-1) < 1e-5 || math.IsNaN(got) && math.IsNaN(want)
		}
		if !same(c.got.Value, c.want[0]) || !same(c.got.Low, c.want[1]) || !same(c.got.High, c.want[2]) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}
