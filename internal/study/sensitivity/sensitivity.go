// Package sensitivity is the study that shares the variance of a result out among some keys and chance.
package sensitivity

import (
	"cmp"
	"context"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

// Kind is the sensitivity analysis.
var Kind = &study.Kind{
	Name: "sensitivity", Noun: "sensitivity analysis", Open: open, Splits: true,
	Inputs: []study.Input{
		study.Vary,
		{Key: "column", Type: study.Column, Label: "Outcome", Default: study.LevelColumn, Help: "share out this `COLUMN` of a sweep"},
		study.Runs(4000),
	},
	Question:   "What matters here?",
	Invitation: "Rank this scenario's settings, and chance, by their share of the outcome.",
	Usage:      "--vary KEY=LOW:HIGH...",
	Summary:    "Find how much of the outcome is due to each key, and how much to chance",
	Help: `Draws the varied keys from their ranges, and shares the variance of a result among them and the seed.
It writes Sobol's two indices with their 95% intervals: first is a key's share alone, and total is
its share alone or together with others. --set seed=N picks another sample.
A record (FILE.csv.toml, or a Parquet file) makes its file again, but for any flag that is given.

Until it is finished, the runs are kept in FILE.partial, from which --resume goes on.
A shard's file holds its runs, which edem merge turns into the indices.`,
	Example: `  edem sensitivity run6 --vary sigma=5:30 --vary buyers=10:100 --vary epoch=10:40 --plot shares.png
  edem sensitivity run6 --vary sigma=5:30 --vary buyers=10:100 --runs 1e6 --shard 3/8 --resume --out part3.csv`,
}

type analysis struct {
	sweep.Table
	column string
	at     int  // its place in a row
	alone  bool // a run gives that one number, as where there is little room to store them

	queue   study.Queue
	indices *experiment.Indices
	stopped int
}

// open reads the keys of the Inputs, and alone.
func open(p study.Plan) (study.Study, error) {
	ranges, err := experiment.ParseRanges(p.Scenario, p.List("vary")...)
	if err != nil {
		return nil, err
	}
	sample, err := experiment.NewSensitivity(p.Scenario, p.Count("runs"), ranges...)
	if err != nil {
		return nil, err
	}
	a := &analysis{Table: sweep.NewTable(sample, p.Axes(), p.List("columns")), indices: experiment.NewIndices(sample)}
	column, at, err := a.Find(cmp.Or(p.Text("column"), study.LevelColumn))
	if err != nil {
		return nil, study.Refuse("--column", "%v", err)
	} else if column.Type == table.Text {
		return nil, study.Refuse("--column", "%s is a word, and only a number's variance can be shared out", column.Name)
	}
	a.column, a.at, a.alone = column.Name, at, p.Text("alone") != ""
	return a, nil
}

func (a *analysis) Plan() study.Plan {
	p := study.Plan{Kind: "sensitivity", Scenario: a.Sweep.Base()}.With("runs", a.Sweep.Len()).With("estimator", "").
		With("vary", study.Texts(a.Sweep.Ranges())).With("shard", "").With("column", a.column)
	if a.alone {
		return p.With("alone", true)
	}
	return p
}

func (a *analysis) Do(ctx context.Context, runner experiment.Runner, run int, point []core.Setting) ([]float64, error) {
	row, err := a.Table.Do(ctx, runner, run, point)
	if a.alone && row != nil {
		return []float64{row[a.at]}, err
	}
	return row, err
}

func (a *analysis) Take(run int, numbers []float64) error {
	return a.queue.Add(run, numbers, func(row []float64) bool {
		switch {
		case a.alone && len(row) == 1:
			a.indices.Add(row[0])
		case len(row) != a.Width():
			return false
		default:
			a.indices.Add(row[a.at])
			if a.Stopped(row) {
				a.stopped++
			}
		}
		return true
	})
}
