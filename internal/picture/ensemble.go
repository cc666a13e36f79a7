package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/plot"
)

const (
	maxPoints = 601  // along a line; about what print can show
	maxSeeds  = 1000 // in a band, which bounds memory
	maxFaint  = 10   // seeds drawn one by one

	overflowLevel = 300 // past this, a sum of money is empty because it is too large
)

// Ensemble gathers what a figure shows of the runs of one scenario.
type Ensemble struct {
	sweep   *experiment.Sweep
	columns []core.Column
	ticks   []int
	runs    [][][]float64 // by run, then column with the level last, then tick
}

// NewEnsemble takes a sweep without axes.
func NewEnsemble(sweep *experiment.Sweep) *Ensemble {
	s := sweep.Base()
	return &Ensemble{sweep, s.Columns(), experiment.SampleTicks(s.Ticks(), maxPoints), make([][][]float64, min(sweep.Len(), maxSeeds))}
}

// Sampler returns a function to call at every tick of a run. Different runs may go on at once.
// A nil Ensemble gathers nothing.
func (e *Ensemble) Sampler(run int) func(*core.Simulation) {
	if e == nil || run >= len(e.runs) {
		return func(*core.Simulation) {}
	}
	series := make([][]float64, len(e.columns)+1)
	e.runs[run] = series
	var row []float64
	due := e.ticks
	return func(sim *core.Simulation) {
		if sim.Tick() != due[0] {
			return
		}
		row, due = append(sim.Row(row[:0]), sim.Level()), due[1:]
		for i, v := range row {
			series[i] = append(series[i], v)
		}
	}
}

// Paths is an ensemble reduced to what is drawn.
type Paths struct {
	course
	seeds   experiment.Seeds
	singles [][][]plot.XY // the first few runs, by column
	stopped int           // runs that ended early
	history History
}

// Scenario returns that of the ensemble.
func (p Paths) Scenario() core.Scenario { return p.scenario }

// Paths reduces the ensemble, once all its runs have ended.
func (e *Ensemble) Paths() Paths {
	s, lines := e.sweep.Base(), make([]plot.Series, len(e.columns)+1)
	line := func(column int) plot.Series { return lines[column] }
	p := Paths{course: course{s, new(s.Description()), e.columns, e.ticks[len(e.ticks)-1], line}, seeds: e.sweep.Seeds()}
	for _, run := range e.runs {
		left := len(e.ticks) - len(run[0])
		for i := range run {
			run[i] = append(run[i], slices.Repeat([]float64{math.NaN()}, left)...)
		}
		p.stopped += min(1, left)
	}
	p.singles = make([][][]plot.XY, len(lines))
	for i := range lines {
		lines[i] = e.reduce(i)
		for _, run := range e.runs[:min(len(e.runs), maxFaint)] {
			points := make([]plot.XY, len(e.ticks))
			for t, tick := range e.ticks {
				points[t] = plot.XY{X: float64(tick), Y: run[i][t]}
			}
			p.singles[i] = append(p.singles[i], points)
		}
	}
	return p
}

// reduce returns a column's median, in the band from its 10th to its 90th percentile.
func (e *Ensemble) reduce(column int) (s plot.Series) {
	quantile := experiment.Quantile
	if column == len(e.columns) {
		quantile = experiment.LevelQuantile
	}
	var values []float64
	for t, tick := range e.ticks {
		values = values[:0]
		for _, run := range e.runs {
			if !math.IsNaN(run[column][t]) {
				values = append(values, run[column][t])
			} else if run[len(e.columns)][t] > overflowLevel {
				values = values[:0] // the seeds that are left would be the lowest
				break
			}
		}
		at := func(q float64) plot.XY { return plot.XY{X: float64(tick), Y: quantile(values, q)} }
		s.Band.Low, s.Points, s.Band.High = append(s.Band.Low, at(0.1)), append(s.Points, at(0.5)), append(s.Band.High, at(0.9))
	}
	return s
}
