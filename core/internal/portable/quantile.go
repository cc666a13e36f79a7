package portable

import (
	"math"
	"slices"
)

// Quantile returns quantile q, from 0 to 1, of values without NaN, interpolating linearly between
// order statistics. It reorders the values, and returns NaN if there are none.
func Quantile(values []float64, q float64) float64 {
	below, above, share := Bracket(values, q)
	return below + float64(share*(above-below))
}

// Bracket returns the order statistics on either side of a quantile, and how far it lies between them.
func Bracket(values []float64, q float64) (below, above, share float64) {
	if len(values) == 0 {
		return math.NaN(), math.NaN(), 0
	}
	place := float64(min(1, max(0, q)) * float64(len(values)-1))
	k := int(place)
	selectNth(values, k)
	share = place - float64(k)
	if share == 0 {
		return values[k], values[k], 0
	}
	return values[k], slices.Min(values[k+1:]), share
}

// selectNth puts order statistic k in its place, with nothing greater before it and nothing less
// after. It takes linear time, where sorting would make the bootstrap of a pooled median slow.
func selectNth(values []float64, k int) {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[k], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}
