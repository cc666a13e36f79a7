package sweep

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edem/core"
	"edem/core/experiment"
)

// Cell is the runs of one combination of keys, at one horizon.
type Cell struct {
	Number int      // in the sweep's order, with horizons innermost
	Keys   []string // with the tick last, if the sweep has horizons
	Runs   int
	Levels []Levels // by seed
	Lines  []Line   // of its summary, once it has all its runs

	samples []Sample // by place in a row
	regimes map[experiment.Regime]int
}

// Levels are the logarithms of a run's outcome and price. A change that moves the benchmark can raise one and lower the other.
type Levels [2]float64

// Sample is one column of a cell, less the runs for which it means nothing, as a time on the market does without a sale.
type Sample struct {
	name     string
	values   []float64 // one too large for a float64 keeps its rank as +Inf, and one too small as 0
	levels   []float64 // of a ratio only: their logarithms to base 10, in any order
	beyond   int       // how many are too large or small
	unranked bool      // the sign of one of those is unknown, and so is every statistic
}

func (s *Study) newCell(number, run int) *Cell {
	c := &Cell{Number: number, Keys: s.keyCells(run)[:s.keys-1], regimes: map[experiment.Regime]int{}}
	if at := s.Sweep.Horizons(); at != nil {
		c.Keys = append(c.Keys, strconv.Itoa(at[number%len(at)]))
	}
	for _, column := range s.columns[s.keys:] {
		c.samples = append(c.samples, Sample{name: column.Name})
	}
	c.Levels = slices.Repeat([]Levels{{math.NaN(), math.NaN()}}, s.Sweep.Seeds().Len())
	return c
}

func (s *Study) add(c *Cell, run int, row []float64) {
	c.Runs++
	c.regimes[s.Sweep.Regime(row)]++
	if s.Stopped(row) {
		return
	}
	c.Levels[run%len(c.Levels)] = s.LevelsOf(row)
	for at := 1; at < len(row); at++ {
		sample, described := &c.samples[at], s.described[at-1]
		if math.IsNaN(row[at]) {
			s.addEmpty(sample, described, run, row)
			continue
		}
		sample.values = append(sample.values, row[at])
		if described.Ratio {
			sample.levels = append(sample.levels, math.Log10(row[at]))
		}
	}
}

// addEmpty counts a value that is missing only because it has left float64's range.
func (s *Study) addEmpty(sample *Sample, described core.Column, run int, row []float64) {
	has := func(columns []core.Column, name string) bool {
		return slices.ContainsFunc(columns, func(c core.Column) bool { return c.Name == name })
	}
	// A cell is also empty where a varied key takes its column away.
	inRun := func() bool {
		scenario, err := s.Sweep.Scenario(run)
		return err == nil && has(scenario.Columns(), sample.name)
	}
	switch logarithm := "log10_" + sample.name; {
	case described.Ratio && !math.IsNaN(s.value(row, logarithm)):
		sample.addLevel(s.value(row, logarithm))
	case described.Ratio && !has(s.described, logarithm) && inRun():
		sample.addLevel(math.Copysign(math.Inf(1), s.value(row, "log10_outcome")))
	case described.Sum && inRun():
		sample.values, sample.beyond, sample.unranked = append(sample.values, 0), sample.beyond+1, true
	case slices.Contains([]string{"mean_deviation_pct", "min_deviation_pct", "max_deviation_pct"}, sample.name):
		sample.values, sample.beyond = append(sample.values, math.Inf(1)), sample.beyond+1
	}
}

// addLevel takes a ratio by its logarithm, unless that is NaN.
func (s *Sample) addLevel(level float64) {
	if math.IsNaN(level) {
		return
	}
	ratio := math.Pow(10, level)
	s.values, s.levels = append(s.values, ratio), append(s.levels, level)
	if ratio < 0x1p-1022 || math.IsInf(ratio, 0) {
		s.beyond++
	}
}

func (c *Cell) stopped() int { return c.regimes[experiment.Stopped] }

// sample is empty where the runs that lasted are too few to stand for them all.
func (c *Cell) sample(at int) Sample {
	if !experiment.Typical(c.stopped(), c.Runs) {
		return Sample{}
	}
	return c.samples[at]
}

// LevelsOf returns those of a row.
func (t Table) LevelsOf(row []float64) Levels {
	return Levels{t.value(row, "log10_outcome"), math.Log10(t.value(row, t.Price))}
}

func priceColumn(s core.Scenario) string {
	columns, d := s.Columns(), s.Description()
	if !slices.ContainsFunc(columns, func(c core.Column) bool { return c.Benchmark && c.Chart == columns[0].Chart }) {
		return ""
	}
	return cmp.Or(d.Index, d.Column)
}

func (s *Study) spreadOf(c *Cell) Spread {
	values, quantile := slices.Clone(c.sample(s.drawnAt).values), experiment.Quantile
	if s.drawn == "outcome" {
		quantile = experiment.LevelQuantile
	}
	spread := Spread{
		Runs: c.Runs, Stopped: c.stopped(), Regime: experiment.Commonest(c.regimes),
		Low: quantile(values, 0.1), Median: quantile(values, 0.5), High: quantile(values, 0.9),
	}
	if len(values) > 0 {
		spread.Missing = c.Runs - c.stopped() - len(values)
	}
	return spread
}
