package summary

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/table"
)

// digits keeps the summary readable, and the same on processors whose last bits differ.
const digits = 8

var overBaseline = [2]string{"outcome_over_baseline", "price_over_baseline"}

// Printer returns a function that writes each cell's statistics as they come: as CSV, or aligned
// and rounded for reading. The outcome comes first, then that over any baseline, the other columns and the regimes' shares.
func Printer(w io.Writer, columns []table.Column, aligned bool) func(*Cell) error {
	outcome := indexOf(columns, "outcome")
	order := []int{outcome}
	for i := range columns {
		if i != outcome {
			order = append(order, i)
		}
	}
	started := false
	return func(cell *Cell) error {
		var lines [][]string
		if !started || aligned {
			names := table.Names(columns[:len(cell.Keys)])
			if at := slices.Index(names, "seed"); at >= 0 { // a horizon has its place
				names[at] = "tick"
			}
			lines = append(lines, append(names, strings.Fields("column n median median_low median_high p10 p90 "+
				"mean mean_low mean_high geomean geomean_low geomean_high missing")...))
		}
		started = true
		line := func(name string, n int, values ...float64) {
			cells := append(slices.Clone(cell.Keys), name, strconv.Itoa(n))
			for _, v := range values {
				cells = append(cells, format(v, aligned))
			}
			lines = append(lines, append(cells, strconv.Itoa(cell.Runs-n)))
		}
		for _, i := range order {
			if i >= 0 && len(cell.Samples[i].Values) > 0 {
				line(columns[i].Name, len(cell.Samples[i].Values), cell.Samples[i].statistics()...)
			}
			for k, over := range cell.OverBaseline {
				if i == outcome && len(over.Values) > 0 {
					line(overBaseline[k], len(over.Values), over.statistics()...)
				}
			}
		}
		for _, regime := range experiment.Regimes() {
			if count := cell.Regimes[regime]; count > 0 {
				share, none := Share(count, cell.Runs), unknown.Value
				line("regime="+string(regime), cell.Runs,
					none, none, none, none, none,
					share.Value, share.Low, share.High,
					none, none, none)
			}
		}
		return Write(w, lines, aligned)
	}
}

// statistics follows the order of the heading.
func (s Sample) statistics() []float64 {
	mean, median, geometric := Mean(s.Values), Median(s.Values), GeometricMean(s.Levels)
	if tooSkewed(s.Levels) { // it would hold the mean far less often than it claims
		mean.Low, mean.High = math.NaN(), math.NaN()
	}
	all := []float64{
		median.Value, median.Low, median.High, experiment.Quantile(s.Values, 0.1), experiment.Quantile(s.Values, 0.9),
		mean.Value, mean.Low, mean.High, geometric.Value, geometric.Low, geometric.High,
	}
	for i, v := range all {
		tooSmall := s.Beyond > 0 && len(s.Levels) > 0 && math.Abs(v) < 0x1p-1022 // to write, and not 0
		if tooSmall || s.Unranked {
			all[i] = math.NaN()
		}
	}
	return all
}

func format(v float64, aligned bool) string {
	if aligned {
		return strings.ReplaceAll(number.Short(v), ",", "")
	}
	return table.NumberCell(number.Round(v, digits))
}

// Write writes lines as CSV, or aligned for reading.
func Write(w io.Writer, lines [][]string, aligned bool) error {
	if !aligned {
		return csv.NewWriter(w).WriteAll(lines)
	}
	tabs := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, cells := range append(lines, nil) {
		fmt.Fprintln(tabs, strings.Join(cells, "\t"))
	}
	return tabs.Flush()
}
