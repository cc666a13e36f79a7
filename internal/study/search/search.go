// Package search is the study that looks for the settings with the best score.
package search

import (
	"cmp"
	"context"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/table"
)

// Kind is the search.
var Kind = &study.Kind{
	Name: "search", Open: open, Output: study.AScenario,
	Inputs: []study.Input{
		study.Vary,
		{Key: "minimize", Rival: "maximize", Help: "make the mean of `FORMULA` as small as can be"},
		{Key: "maximize", Rival: "minimize", Help: "or as large"},
		{Key: "such_that", Help: "take only settings for which `FORMULA` is true in four seeds of five"},
		study.Runs(2000),
	},
	Usage:   "--vary KEY=LOW:HIGH... --minimize|--maximize FORMULA --out FILE.toml",
	Summary: "Find the settings that give the best score, and check it on fresh seeds",
	Help: `Looks within the ranges for the settings with the best mean score over seeds, and writes them as a
scenario. The formulas read a sweep's columns and the varied keys. The best of many noisy runs is
too good, so the score that is reported comes from seeds that had no part in choosing it.
--set seed=N picks another search. The output makes itself again, but for any flag that is given.

Until it is finished, the scores are kept in FILE.toml.partial, from which --resume goes on.
The exit status is 1 if nothing met the condition.`,
	Example: `  edem search run6 --vary sigma=1:30 --minimize 'abs(log10_outcome - 1)' --out tenfold.toml
  edem search run6 --vary sigma=1:30 --vary buyers=5:50 --maximize total_sales --such-that 'outcome < 2' --out calm.toml`,
}

type search struct {
	plan   study.Plan
	search *experiment.Search
	queue  study.Queue
}

func open(p study.Plan) (study.Study, error) {
	least, most := p.Text("minimize"), p.Text("maximize")
	if (least == "") == (most == "") {
		return nil, study.Refuse("", "give one of --minimize and --maximize, with a formula of a sweep's columns such as outcome")
	}
	ranges, err := experiment.ParseRanges(p.Scenario, p.List("vary")...)
	if err != nil {
		return nil, err
	}
	goal := experiment.Goal{Score: cmp.Or(least, most), Maximize: most != "", SuchThat: p.Text("such_that")}
	s := &search{plan: p.With("vary", study.Texts(ranges)).With("runs", p.Count("runs"))}
	s.search, err = experiment.NewSearch(p.Scenario, goal, p.Count("runs"), ranges...)
	return s, err
}

func (s *search) Plan() study.Plan             { return s.plan }
func (s *search) Point(run int) []core.Setting { return s.search.Point(run) }
func (s *search) Runs() (ready, total int)     { return s.search.Runs() }

func (s *search) Layout() study.Layout {
	return study.Numbered(table.Column{Name: "score", Type: table.Real}, table.Column{Name: "passes", Type: table.Switch})
}

func (s *search) Do(ctx context.Context, runner experiment.Runner, _ int, point []core.Setting) ([]float64, error) {
	trial, err := s.search.Try(ctx, runner, point)
	if err != nil {
		return nil, err
	} else if trial.Passes {
		return []float64{trial.Score, 1}, nil
	}
	return []float64{trial.Score, 0}, nil
}

func (s *search) Take(run int, numbers []float64) error {
	return s.queue.Add(run, numbers, func(row []float64) bool {
		return len(row) == 2 && s.search.Tell(experiment.Trial{Score: row[0], Passes: row[1] == 1})
	})
}
