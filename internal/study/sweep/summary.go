package sweep

import (
	"math"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/table"
)

// Line is the statistics of one column over a cell's seeds.
type Line struct {
	Name       string
	N          int
	Statistics []float64 // in the order of the heading
}

// SummaryHeading names the cells of a line: its cell's keys, its name, N, its statistics and how many runs it lacks.
func (s *Study) SummaryHeading() []string {
	names := table.Names(s.columns[:s.keys-1])
	if s.Sweep.Horizons() != nil {
		names = append(names, "tick")
	}
	return append(names, strings.Fields("column n median median_low median_high p10 p90 "+
		"mean mean_low mean_high geomean geomean_low geomean_high missing")...)
}

// summary returns a line for the outcome, then one for each other column, and the regimes' shares.
func (c *Cell) summary() (lines []Line) {
	for at := range c.samples {
		if s := c.sample(at); s.name == "outcome" {
			lines = append(s.lines(), lines...)
		} else {
			lines = append(lines, s.lines()...)
		}
	}
	for _, regime := range experiment.Regimes() {
		if count := c.regimes[regime]; count > 0 {
			share, statistics := shareOf(count, c.Runs), slices.Repeat([]float64{math.NaN()}, 11)
			copy(statistics[5:], []float64{share.Value, share.Low, share.High}) // as the mean
			lines = append(lines, Line{"regime=" + string(regime), c.Runs, statistics})
		}
	}
	return lines
}

// lines returns none for an empty sample.
func (s Sample) lines() []Line {
	if len(s.values) == 0 {
		return nil
	}
	mean, median, logs := meanOf(s.values), medianOf(s.values), meanOf(s.levels)
	if tooSkewed(s.levels) { // it would hold the mean far less often than it claims
		mean.Low, mean.High = math.NaN(), math.NaN()
	}
	all := []float64{
		median.Value, median.Low, median.High, experiment.Quantile(s.values, 0.1), experiment.Quantile(s.values, 0.9),
		mean.Value, mean.Low, mean.High, math.Pow(10, logs.Value), math.Pow(10, logs.Low), math.Pow(10, logs.High),
	}
	for i, v := range all {
		tooSmall := s.beyond > 0 && len(s.levels) > 0 && math.Abs(v) < 0x1p-1022 // to write, and not 0
		if tooSmall || s.unranked {
			all[i] = math.NaN()
		}
	}
	return []Line{{s.name, len(s.values), all}}
}

// Pairs sets runs against others that have the same seeds, by the differences of their logarithms.
type Pairs struct {
	Higher, Lower int
	Lost          int // pairs of which a run has no value
	ratios        Sample
}

// Add takes the next pair.
func (p *Pairs) Add(level, baseline float64) {
	gap := level - baseline
	p.ratios.addLevel(gap)
	switch {
	case math.IsNaN(gap):
		p.Lost++
	case gap > 0:
		p.Higher++
	case gap < 0:
		p.Lower++
	}
}

// Count returns how many pairs are whole.
func (p *Pairs) Count() int { return len(p.ratios.levels) }

// Mean is the logarithm of the ratios' geometric mean.
func (p *Pairs) Mean() experiment.Estimate { return meanOf(p.ratios.levels) }

// Pair adds to a cell's Lines its outcome and price over those of a baseline's runs.
func (s *Study) Pair(c *Cell, baseline []Levels) {
	outcome, price := Pairs{ratios: Sample{name: "outcome_over_baseline"}}, Pairs{ratios: Sample{name: "price_over_baseline"}}
	for seed, ours := range c.Levels {
		outcome.Add(ours[0], baseline[seed][0])
		price.Add(ours[1], baseline[seed][1])
	}
	if !experiment.Typical(outcome.Lost, c.Runs) {
		s.caveats.unpaired = s.caveats.unpaired || experiment.Typical(c.stopped(), c.Runs)
		return
	}
	s.caveats.add(c, outcome.ratios)
	c.Lines = slices.Insert(c.Lines, 1, append(outcome.ratios.lines(), price.ratios.lines()...)...)
}
