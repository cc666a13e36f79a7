package summary

import (
	"fmt"
	"io"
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

// Printer returns a function that writes each cell's statistics as they come: as CSV, or aligned
// and rounded for reading. The outcome comes first, then the other columns, then the regimes' shares.
func Printer(w io.Writer, columns []table.Column, aligned bool) func(*Cell) error {
	outcome := slices.IndexFunc(columns, func(c table.Column) bool { return c.Name == "outcome" })
	order := []int{outcome}
	for i := range columns {
		if i != outcome {
			order = append(order, i)
		}
	}
	started := false
	return func(cell *Cell) error {
		var lines strings.Builder
		if !started || aligned {
			for _, c := range columns[:len(cell.Keys)] {
				lines.WriteString(c.Name + ",")
			}
			lines.WriteString("column,n,median,median_low,median_high,p10,p90,mean,mean_low,mean_high\n")
		}
		started = true
		line := func(name string, n int, values ...float64) {
			cells := append(slices.Clone(cell.Keys), name, strconv.Itoa(n))
			for _, v := range values {
				cells = append(cells, format(v, aligned))
			}
			lines.WriteString(strings.Join(cells, ",") + "\n")
		}
		for _, i := range order {
			if i >= 0 && len(cell.Values[i]) > 0 {
				values := cell.Values[i]
				mean, median := Mean(values), Median(values)
				line(columns[i].Name, len(values), median.Value, median.Low, median.High,
					experiment.Quantile(values, 0.1), experiment.Quantile(values, 0.9), mean.Value, mean.Low, mean.High)
			}
		}
		runs, none := 0, unknown.Value
		for _, count := range cell.Regimes {
			runs += count
		}
		for _, regime := range experiment.Regimes() {
			if count := cell.Regimes[regime]; count > 0 {
				share := Share(count, runs)
				line("regime="+string(regime), runs, none, none, none, none, none, share.Value, share.Low, share.High)
			}
		}
		return write(w, lines.String(), aligned)
	}
}

func format(v float64, aligned bool) string {
	if aligned {
		return strings.ReplaceAll(number.Short(v), ",", "")
	}
	return string(table.AppendNumber(nil, number.Round(v, digits)))
}

func write(w io.Writer, csv string, aligned bool) error {
	if !aligned {
		_, err := io.WriteString(w, csv)
		return err
	}
	tabs := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(tabs, strings.ReplaceAll(csv, ",", "\t"))
	return tabs.Flush()
}
