// Package band is the study that runs a scenario with many seeds, for the spread of a number over time.
package band

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/table"
)

// points is the most ticks at which a band is taken.
const points = 301

// Kind is the band.
var Kind = &study.Kind{
	Name: "band", Open: open,
	Question: "Run 100 seeds", Invitation: "One run is an anecdote. See where most runs of this scenario go.",
}

// Study is a band under way.
type Study struct {
	study.Ensemble
	// Of is the column that the Band is log10 of, or the level.
	Of string
	// Band is that of the latest Report. Its slices are never changed afterwards.
	Band experiment.Band

	// Stopped is the first run that a formula stopped, if the Report lacks a band.
	Stopped int

	column string // that the runs give
	ticks  []int
}

// open reads the keys seeds and column.
func open(p study.Plan) (_ study.Study, err error) {
	s := &Study{column: cmp.Or(p.Text("column"), study.LevelColumn), ticks: experiment.SampleTicks(p.Scenario.Ticks(), points)}
	s.Of = s.column
	if !p.Scenario.SteersBenchmark() { // every seed has the same, so that even a record of levels tells the number on screen
		s.Of = study.HeadlineColumn(p.Scenario)
	}
	s.Ensemble, err = study.NewEnsemble(p, len(s.ticks))
	return s, err
}

// Do gives NaN at the ticks that a run does not reach.
func (s *Study) Do(ctx context.Context, runner experiment.Runner, run int, _ []core.Setting) ([]float64, error) {
	seeded, err := s.Sweep.Scenario(run)
	if err != nil {
		return nil, err
	}
	path, next := slices.Repeat([]float64{math.NaN()}, len(s.ticks)), 0
	err = runner.Trace(ctx, seeded, func(sim *core.Simulation) (err error) {
		if s.ticks[next] != sim.Tick() {
			return nil
		}
		path[next] = sim.Level()
		if s.column != study.LevelColumn {
			path[next], err = sim.Value(s.column)
		}
		next++
		return err
	})
	if err != nil && study.StopOf(err) == nil {
		return nil, err
	}
	return path, err
}

// Report has no band if a formula has stopped one of the runs, as the others alone would mislead.
func (s *Study) Report() (r study.Report) {
	var paths [][]float64
	s.Band = experiment.Band{}
	for run, values := range s.Numbers {
		if values == nil {
			continue
		} else if math.IsNaN(values[len(values)-1]) && r.Lacking == nil {
			s.Stopped = run
			r.Lacking = fmt.Errorf("a band needs every run to reach its end, and a formula stopped the one with seed %d",
				s.Sweep.Seeds().At(run))
		}
		paths = append(paths, s.levels(values))
	}
	if r.Lacking == nil && paths != nil {
		s.Band = experiment.NewBand(s.ticks, paths)
		r.Answer = s.summary()
	}
	r.Title, r.Tables = "Where most runs go", []study.Table{s.table()}
	return r
}

func (s *Study) levels(values []float64) []float64 {
	path := make([]float64, len(values))
	for i, value := range values {
		path[i] = study.Log10(s.column, value)
		if s.Of != s.column {
			path[i] += math.Log10(s.Sweep.Base().BenchmarkAt(s.ticks[i]))
		}
	}
	return path
}

func (s *Study) summary() string {
	d, last := s.Sweep.Base().Description(), len(s.ticks)-1
	of, amount := "", " is at "+number.Power(s.Band.Median[last])+" times "+d.Benchmark
	if s.Done < len(s.Numbers) {
		of = " of the " + number.Count(s.Done) + " so far"
	}
	if s.Of != study.LevelColumn {
		amount = " has a " + strings.ToLower(d.Headline) + " of " + number.Power(s.Band.Median[last])
	}
	return d.When(s.ticks[last]) + " the median run" + of + amount +
		"; eight in ten lie between " + number.Power(s.Band.Low[last]) + " and " + number.Power(s.Band.High[last])
}

func (s *Study) table() study.Table {
	name := "log10"
	if s.Of != study.LevelColumn {
		name = s.Of
	}
	t := study.Table{Name: "band", Columns: table.Named(table.Real, "tick seeds "+name+"_p10 "+name+"_median "+name+"_p90")}
	for i, tick := range s.Band.Ticks {
		row := []string{strconv.Itoa(tick), strconv.Itoa(s.Done)}
		for _, value := range []float64{s.Band.Low[i], s.Band.Median[i], s.Band.High[i]} {
			if s.Of != study.LevelColumn {
				value = number.Round(math.Pow(10, value), 12)
			}
			row = append(row, table.NumberCell(value))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
