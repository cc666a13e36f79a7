package sweep

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"edem/core/experiment"
)

var unknown = experiment.Estimate{Value: math.NaN(), Low: math.NaN(), High: math.NaN()}

// medianOf has the distribution-free interval between order statistics, which needs six values.
// It sorts the values.
func medianOf(values []float64) experiment.Estimate {
	e, n := unknown, len(values)
	e.Value = experiment.Quantile(values, 0.5)
	slices.Sort(values)
	below := distuv.Binomial{N: float64(n), P: 0.5}
	if k := sort.Search(n, func(k int) bool { return below.CDF(float64(k)) > 0.025 }); k > 0 {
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
	mean, deviation := stat.MeanStdDev(scaled, nil)
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	return experiment.Estimate{
		Value: math.Ldexp(mean, exponent), Low: math.Ldexp(mean-margin, exponent), High: math.Ldexp(mean+margin, exponent),
	}
}

// tooSkewed applies Cochran's rule, that Student's interval of a mean needs more than 25 skewness²
// values. The skewness is that of a log-normal, since few values seldom show their own.
func tooSkewed(levels []float64) bool {
	w := math.Exp(stat.Variance(levels, nil) * math.Ln10 * math.Ln10)
	return float64(len(levels)) < 25*(w+2)*(w+2)*(w-1)
}

// shareOf has Wilson's interval.
func shareOf(count, n int) experiment.Estimate {
	z, k, total := distuv.UnitNormal.Quantile(0.975), float64(count), float64(n)
	centre := (k + z*z/2) / (total + z*z)
	margin := z * math.Sqrt(k*(total-k)/total+z*z/4) / (total + z*z)
	return experiment.Estimate{Value: k / total, Low: max(0, centre-margin), High: min(1, centre+margin)}
}
