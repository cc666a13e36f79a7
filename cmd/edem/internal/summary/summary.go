// Package summary reduces a sweep's rows to statistics over seeds, one cell at a time.
package summary

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"edem/core/experiment"
	"edem/internal/table"
)

// Cell is the runs of one combination of keys.
type Cell struct {
	Keys    []string
	Values  [][]float64 // by column of the table, less the empty cells; nil for one that is not a result
	Regimes map[experiment.Regime]int
}

// ByCell returns a function that takes a sweep's rows in order, and calls use as each cell is
// complete. The cell is reused.
func ByCell(sweep *experiment.Sweep, columns []table.Column, use func(*Cell) error) func(row []string) error {
	keys, rows := len(sweep.Axes()), 0
	cell := &Cell{Values: make([][]float64, len(columns)), Regimes: map[experiment.Regime]int{}}
	return func(row []string) error {
		for i := keys + 2; i < len(columns); i++ { // after the seed and the tick
			if columns[i].Name == "regime" {
				cell.Regimes[experiment.Regime(row[i])]++
			} else if row[i] != "" {
				cell.Values[i] = append(cell.Values[i], table.Number(row[i]))
			}
		}
		if rows++; rows%sweep.Seeds().Len() != 0 {
			return nil
		}
		cell.Keys = row[:keys]
		err := use(cell)
		for i := range cell.Values {
			cell.Values[i] = cell.Values[i][:0]
		}
		clear(cell.Regimes)
		return err
	}
}

// Estimate is a value with its 95% confidence interval. NaN stands for what too few seeds cannot give.
type Estimate struct{ Value, Low, High float64 }

var unknown = Estimate{math.NaN(), math.NaN(), math.NaN()}

// Median has the distribution-free interval between order statistics, which needs six values.
// It sorts the values.
func Median(values []float64) Estimate {
	e, n := unknown, len(values)
	e.Value = experiment.Quantile(values, 0.5)
	slices.Sort(values)
	below := distuv.Binomial{N: float64(n), P: 0.5}
	if k := sort.Search(n, func(k int) bool { return below.CDF(float64(k)) > 0.025 }); k > 0 {
		e.Low, e.High = values[k-1], values[n-k]
	}
	return e
}

// Mean has Student's interval.
func Mean(values []float64) Estimate {
	e, n := unknown, float64(len(values))
	if n == 0 {
		return e
	}
	low, high := slices.Min(values), slices.Max(values)
	if low == high {
		if e.Value = low; n > 1 {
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
	return Estimate{math.Ldexp(mean, exponent), math.Ldexp(mean-margin, exponent), math.Ldexp(mean+margin, exponent)}
}

// Share of count in n has Wilson's interval.
func Share(count, n int) Estimate {
	z, k, total := distuv.UnitNormal.Quantile(0.975), float64(count), float64(n)
	centre := (k + z*z/2) / (total + z*z)
	margin := z * math.Sqrt(k*(total-k)/total+z*z/4) / (total + z*z)
	return Estimate{k / total, max(0, centre-margin), min(1, centre+margin)}
}
