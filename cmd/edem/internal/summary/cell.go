// Package summary reduces a sweep's rows to statistics over seeds, one cell at a time.
package summary

import (
	"math"
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/table"
)

// Cell is the runs of one combination of keys, at one horizon.
type Cell struct {
	Keys    []string // with the tick last, if the sweep has horizons
	Runs    int
	Samples []Sample // by column of the table; empty for one that is not a result
	Regimes map[experiment.Regime]int

	OverBaseline [2]Sample // of the outcome and the price; empty without a baseline
}

// Stopped returns how many of the runs a formula stopped. They are in no Sample, and if they are many nor are the rest.
func (c *Cell) Stopped() int { return c.Regimes[experiment.Stopped] }

// Sample is one column of a cell, less the runs for which it means nothing, as a time on the
// market does without a sale.
type Sample struct {
	Values   []float64 // one too large for a float64 keeps its rank as +Inf, and one too small as 0
	Levels   []float64 // of a ratio only: their logarithms to base 10, in any order
	Beyond   int       // how many are too large or small
	Unranked bool      // the sign of one of those is unknown, and so is every statistic
}

// ByCell returns a function that takes a sweep's rows in order, and calls use as each cell is
// complete. The cell is reused. If baseline is not nil, it gives for each row in turn the logarithms of OverBaseline.
func ByCell(sweep *experiment.Sweep, columns []table.Column, baseline func(row []string) [2]float64,
	use func(*Cell) error) func(row []string) error {
	keys, rows, byTick := len(sweep.Axes()), 0, sweep.Horizons() != nil
	cells := make([]Cell, max(1, len(sweep.Horizons())))
	for i := range cells {
		cells[i] = Cell{Samples: make([]Sample, len(columns)), Regimes: map[experiment.Regime]int{}}
	}
	described := map[string]core.Column{}
	for _, c := range sweep.Columns() {
		described[c.Name] = c
	}
	get := func(row []string, name string) float64 {
		if i := indexOf(columns, name); i >= 0 {
			return table.Number(row[i])
		}
		return math.NaN()
	}
	// A cell is also empty where a varied key takes its column away.
	hasColumn := func(name string) bool {
		s, err := sweep.Scenario(rows / len(cells))
		return err == nil && indexOf(table.RunColumns(s), name) >= 0
	}
	return func(row []string) error {
		cell, stopped := &cells[rows%len(cells)], IsStopped(row)
		for i := keys + 2; i < len(columns); i++ { // after the seed and the tick
			name, s := columns[i].Name, &cell.Samples[i]
			isRatio, logarithm := described[name].Ratio, "log10_"+name
			switch {
			case name == "regime":
				cell.Regimes[experiment.Regime(row[i])]++
			case stopped:
			case row[i] != "":
				v := table.Number(row[i])
				s.Values = append(s.Values, v)
				if isRatio {
					s.Levels = append(s.Levels, math.Log10(v))
				}
			case isRatio && !math.IsNaN(get(row, logarithm)):
				s.addBeyond(get(row, logarithm))
			case isRatio && indexOf(columns, logarithm) < 0 && hasColumn(name):
				s.addBeyond(math.Copysign(math.Inf(1), get(row, "log10_outcome")))
			case described[name].Sum && hasColumn(name):
				s.Values, s.Beyond, s.Unranked = append(s.Values, 0), s.Beyond+1, true
			case name == "mean_deviation_pct" || name == "min_deviation_pct" || name == "max_deviation_pct":
				s.Values, s.Beyond = append(s.Values, math.Inf(1)), s.Beyond+1
			}
		}
		if baseline != nil {
			for i, level := range baseline(row) {
				cell.OverBaseline[i].addLevel(level)
			}
		}
		rows++
		cell.Runs++
		if cell.Runs < sweep.Seeds().Len() {
			return nil
		}
		cell.Keys = append(cell.Keys[:0], row[:keys]...)
		if byTick {
			cell.Keys = append(cell.Keys, row[keys+1])
		}
		defer cell.empty()
		cell.dropSurvivors()
		return use(cell)
	}
}

// dropSurvivors empties the samples that are too few to stand for all the runs.
func (c *Cell) dropSurvivors() {
	if !experiment.Typical(c.Stopped(), c.Runs) {
		clear(c.Samples)
	}
	if paired := len(c.OverBaseline[0].Values); !experiment.Typical(c.Runs-paired, c.Runs) {
		clear(c.OverBaseline[:])
	}
}

func (c *Cell) empty() {
	for i, s := range c.Samples {
		c.Samples[i] = s.emptied()
	}
	c.Runs, c.OverBaseline = 0, [2]Sample{}
	clear(c.Regimes)
}

func (s Sample) emptied() Sample { return Sample{Values: s.Values[:0], Levels: s.Levels[:0]} }

// IsStopped reports whether a sweep's row is of a run that a formula stopped.
func IsStopped(row []string) bool { return row[len(row)-1] == string(experiment.Stopped) }

func (s *Sample) addBeyond(level float64) {
	s.Values, s.Levels, s.Beyond = append(s.Values, math.Pow(10, level)), append(s.Levels, level), s.Beyond+1
}

// addLevel takes a ratio by its logarithm, unless that is NaN.
func (s *Sample) addLevel(level float64) {
	if ratio := math.Pow(10, level); ratio < 0x1p-1022 || math.IsInf(ratio, 0) {
		s.addBeyond(level)
	} else if !math.IsNaN(level) {
		s.Values, s.Levels = append(s.Values, ratio), append(s.Levels, level)
	}
}

func indexOf(columns []table.Column, name string) int {
	return slices.IndexFunc(columns, func(c table.Column) bool { return c.Name == name })
}
