// Package luck is the study that runs two scenarios with the same seeds, to tell whether their difference is luck.
package luck

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/study/words"
	"edem/internal/table"
)

const question = "Is it luck?"

// Kind is the comparison of two futures.
var Kind = &study.Kind{Name: "luck", Open: open, Question: question, Invitation: "Run with and without a change, for 100 seeds."}

// pairs has two runs for each seed, the original's first. Each gives its last value in a column.
type pairs struct {
	study.Ensemble
	original *experiment.Sweep
	column   string
}

// open reads the keys seeds, column and original, a link. The plan's own scenario is the changed one.
func open(p study.Plan) (_ study.Study, err error) {
	s := &pairs{column: cmp.Or(p.Text("column"), study.LevelColumn)}
	s.Ensemble, err = study.NewEnsemble(p, 1)
	if err != nil {
		return nil, err
	}
	original, _, err := core.ParseLink(p.Text("original"))
	if err != nil {
		return nil, err
	}
	s.Numbers = make([][]float64, 2*s.Sweep.Len())
	s.original, err = experiment.NewSweep(original, s.Sweep.Seeds())
	return s, err
}

func (s *pairs) Point(run int) []core.Setting { return s.Sweep.Settings(run / 2) }

func (s *pairs) Do(ctx context.Context, runner experiment.Runner, run int, _ []core.Setting) ([]float64, error) {
	future := []*experiment.Sweep{s.original, s.Sweep}[run%2]
	result, err := runner.Run(ctx, future, run/2)
	if err != nil {
		return nil, err
	}
	value, err := future.Value(result, s.column)
	if err != nil {
		return nil, err
	}
	return []float64{value}, nil
}

// compared returns the pairs of which both runs are done.
func (s *pairs) compared() *sweep.Pairs {
	var all sweep.Pairs
	for pair := range slices.Chunk(s.Numbers, 2) {
		if pair[0] != nil && pair[1] != nil {
			all.Add(study.Log10(s.column, pair[1][0]), study.Log10(s.column, pair[0][0]))
		}
	}
	return &all
}

// outcome names what is compared.
func (s *pairs) outcome() string {
	d := s.Sweep.Base().Description()
	switch s.column {
	case study.LevelColumn:
		return "the ratio of " + d.Price + " to " + d.Benchmark
	case d.Index:
		return "the " + d.Price
	}
	return "“" + d.Headline + "”"
}

func (s *pairs) Report() study.Report {
	base, names := s.Sweep.Base(), "original_"+s.column+" changed_"+s.column+" log10_changed_over_original"
	d, outcome := base.Description(), s.outcome()
	if s.column == study.LevelColumn {
		names = "log10_original log10_changed log10_outcome_over_baseline"
	}
	all := s.compared()
	var gaps []plot.XY
	t := study.Table{Name: "pairs", Columns: table.Named(table.Real, "seed tick "+names)}
	for i := range s.Sweep.Len() {
		if original, changed := s.Numbers[2*i], s.Numbers[2*i+1]; original != nil && changed != nil {
			seed, from, to := float64(s.Sweep.Seeds().At(i)), study.Log10(s.column, original[0]), study.Log10(s.column, changed[0])
			gaps = append(gaps, plot.XY{X: seed, Y: to - from})
			t.Rows = append(t.Rows, table.NumberCells(seed, float64(base.Ticks()), original[0], changed[0], to-from))
		}
	}
	r := study.Report{Figures: []plot.Figure{figureOf(gaps, all, s.Sweep.Seeds())}, Tables: []study.Table{t}}
	r.Figures[0].Subtitle = "Original: " + future(s.original.Base()) + ". Changed: " + future(base) + "."
	r.Title, r.Answer = answer(all, outcome, d.When(base.Ticks()), s.Done == len(s.Numbers))
	if s.column != study.HeadlineColumn(base) {
		r.Title = "An earlier answer, about " + outcome
		r.Answer += " Ask again for “" + d.Headline + "”, which may go the other way."
	}
	return r
}

// future names a scenario's settings and its last shocks, among which is a fork's change.
func future(s core.Scenario) string {
	const mostShocks = 5
	text, shocks := strings.TrimPrefix(words.Settings(s), "The "), s.Shocks()
	if len(shocks) > mostShocks {
		text, shocks = text+"; "+number.Count(len(shocks)-mostShocks)+" earlier shocks", shocks[len(shocks)-mostShocks:]
	}
	for _, shock := range shocks {
		text += "; " + shock.Key + " = " + words.Brief(shock.Value) + " from tick " + number.Count(shock.Tick)
	}
	return "the " + text
}

func figureOf(gaps []plot.XY, all *sweep.Pairs, seeds experiment.Seeds) plot.Figure {
	mean, first, last := all.Mean(), float64(seeds.At(0)), float64(seeds.At(seeds.Len()-1))
	across := func(level float64) []plot.XY { return []plot.XY{{X: first, Y: level}, {X: last, Y: level}} }
	chart := &plot.Chart{
		X: plot.Axis{Label: "Seed", Whole: true, Min: first - 1, Max: last + 1},
		Y: plot.Axis{Label: "Changed over original", Log: true, Suffix: "×"},
		Series: []plot.Series{
			{Label: "One seed", Points: gaps, Mark: plot.Scatter},
			{Label: "No difference", Points: across(0), Mark: plot.Dashed, Colour: plot.Grey},
		},
	}
	if all.Lost == 0 {
		band := plot.Band{Label: "Its 95% interval", Low: across(mean.Low), High: across(mean.High)}
		line := plot.Series{Label: "Geometric mean", Points: across(mean.Value), Colour: plot.Orange, Band: band}
		chart.Series = append(chart.Series, line)
	}
	return plot.Figure{Title: "Each seed's changed outcome over its original's", Panels: []plot.Panel{chart}}
}

// answer gives a verdict only once all seeds are in, as one taken at the first good moment is wrong too often.
func answer(all *sweep.Pairs, outcome, when string, done bool) (verdict, account string) {
	e, seeds, when := all.Mean(), number.Count(all.Count()), study.Capital(when)
	switch {
	case all.Lost > 0: // the seeds that are left are no fair sample
		return question, "There is no answer, as a formula stopped a run with " + number.Count(all.Lost) + " of the seeds."
	case all.Count() < 6:
		return question, "It takes six seeds to say anything."
	case all.Higher+all.Lower == 0:
		account = when + ", " + outcome + " is the same in both futures with each of " + seeds + " seeds."
	default:
		account = when + ", " + outcome + " in the changed future is " + ratioText(e.Value, e) +
			" times the original's, as a geometric mean over " + seeds + " seeds (95% interval " + ratioText(e.Low, e) +
			" to " + ratioText(e.High, e) + "). It is higher with " + number.Count(all.Higher) +
			" of them and lower with " + number.Count(all.Lower) + "."
	}
	switch {
	case !done:
		return question, account
	case all.Higher+all.Lower == 0:
		return "With the same luck, the outcome is the same", account
	case e.Low > 0:
		return "Unlikely to be luck: on average the change raises " + outcome, account
	case e.High < 0:
		return "Unlikely to be luck: on average the change lowers " + outcome, account
	}
	return "It may be luck: these seeds show no clear rise or fall", account
}

// ratioText writes 10^level, with more digits where an estimate lies too close to 1 for the usual four.
func ratioText(level float64, e experiment.Estimate) string {
	if reach := max(-e.Low, e.High); reach < 0.005 {
		return number.Exact(number.Round(math.Pow(10, level), int(min(15, 3-math.Log10(reach)))))
	}
	return number.Power(level)
}
