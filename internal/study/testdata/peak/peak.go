// Package peak is the smallest study: how high each seed's price gets. A test adds it to the list of kinds.
package peak

import (
	"context"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/table"
)

// Kind gives the study its command and its form.
var Kind = &study.Kind{
	Name: "peak", Open: open,
	Inputs:   []study.Input{{Key: "seeds", Type: study.Seeds, Label: "Seeds", Default: "1-10", Help: "the `SEEDS` to run"}},
	Question: "How high does it get?", Invitation: "Find the peak of each seed.",
	Summary: "Find the highest price of each seed",
}

type peaks struct{ study.Ensemble }

func open(p study.Plan) (study.Study, error) {
	ensemble, err := study.NewEnsemble(p, 1)
	return &peaks{ensemble}, err
}

func (s *peaks) Do(ctx context.Context, runner experiment.Runner, run int, _ []core.Setting) ([]float64, error) {
	result, err := runner.Run(ctx, s.Sweep, run)
	if err != nil {
		return nil, err
	}
	peak, _ := s.Sweep.Value(result, "max_deviation_pct") // every sweep has it
	return []float64{peak}, nil
}

func (s *peaks) Report() study.Report {
	t := study.Table{Name: "peaks", Columns: table.Named(table.Real, "seed peak_pct")}
	dots, highest := plot.Series{Label: "One seed", Mark: plot.Scatter}, 0.0
	for run, numbers := range s.Numbers {
		if numbers != nil {
			seed := float64(s.Sweep.Seeds().At(run))
			t.Rows = append(t.Rows, table.NumberCells(seed, numbers[0]))
			dots.Points, highest = append(dots.Points, plot.XY{X: seed, Y: numbers[0]}), max(highest, numbers[0])
		}
	}
	chart := &plot.Chart{X: plot.Axis{Label: "Seed", Whole: true}, Y: plot.Axis{Suffix: "%"}, Series: []plot.Series{dots}}
	return study.Report{
		Title: "The peaks", Answer: "the highest peak is " + number.Short(highest) + "% above the benchmark",
		Figures: []plot.Figure{{Title: "Each seed's peak", Panels: []plot.Panel{chart}}}, Tables: []study.Table{t},
	}
}
