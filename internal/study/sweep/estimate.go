package sweep

import (
	"math"
	"slices"
	"sort"

	// Not gonum's stat, which would add its matrices, 0.7 MB, to the page.
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"edem/core/experiment"
)

var unknown = experiment.Estimate{Value: math.NaN(), Low: math.NaN(), High: math.NaN()}

// medianOf has the distribution-free interval between order statistics, which needs six values.
// It sorts the values.
func medianOf(values []float64) experiment.Estimate {
	e, n := unknown, len(values)
	e.Value = experiment.Quantile(values, 0.5)
	slices.Sort(values)
	atMost := func(k int) float64 { return mathext.RegIncBeta(float64(n-k), float64(k+1), 0.5) } // heads in n tosses
	if k := sort.Search(n, func(k int) bool { return atMost(k) > 0.025 }); k > 0 {
		e.Low, e.High = values[k-1], values[n-k]
	}
	return e
}

// meanOf has Student's interval.
func meanOf(values []float64) experiment.Estimate {
	e, n := unknown, float64(len(values))
	if n == 0 {
		return e
	}
	low, high := slices.Min(values), slices.Max(values)
	if math.IsInf(low, 0) || math.IsInf(high, 0) {
		return e
	}
	if low == high {
		e.Value = low
		if n > 1 {
			e.Low, e.High = low, high
		}
		return e
	}
	// Scaling by a power of two keeps the squares of a runaway's values in range.
	_, exponent := math.Frexp(max(-low, high))
	scaled := make([]float64, len(values))
	for i, v := range values {
		scaled[i] = math.Ldexp(v, -exponent)
	}
	mean, variance := meanAndVariance(scaled)
	margin := studentsQuantile(0.975, n-1) * math.Sqrt(variance) / math.Sqrt(n)
	return experiment.Estimate{
		Value: math.Ldexp(mean, exponent), Low: math.Ldexp(mean-margin, exponent), High: math.Ldexp(mean+margin, exponent),
	}
}

// meanAndVariance corrects the sum of squares for the rounding of the mean.
func meanAndVariance(values []float64) (mean, variance float64) {
	n := float64(len(values))
	mean = floats.Sum(values) / n
	var gaps, squares float64
	for _, v := range values {
		gaps += v - mean
		squares += (v - mean) * (v - mean)
	}
	return mean, (squares - gaps*gaps/n) / (n - 1)
}

// studentsQuantile is for a probability above a half.
func studentsQuantile(probability, freedom float64) float64 {
	x := mathext.InvRegIncBeta(freedom/2, 0.5, 2*(1-probability))
	return math.Sqrt(freedom * (1 - x) / x)
}

// tooSkewed applies Cochran's rule, that Student's interval of a mean needs more than 25 skewness²
// values. The skewness is that of a log-normal, since few values seldom show their own.
func tooSkewed(levels []float64) bool {
	_, variance := meanAndVariance(levels)
	w := math.Exp(variance * math.Ln10 * math.Ln10)
	return float64(len(levels)) < 25*(w+2)*(w+2)*(w-1)
}

// shareOf has Wilson's interval.
func shareOf(count, n int) experiment.Estimate {
	z, k, total := mathext.NormalQuantile(0.975), float64(count), float64(n)
	centre := (k + z*z/2) / (total + z*z)
	margin := z * math.Sqrt(k*(total-k)/total+z*z/4) / (total + z*z)
	return experiment.Estimate{Value: k / total, Low: max(0, centre-margin), High: min(1, centre+margin)}
}
