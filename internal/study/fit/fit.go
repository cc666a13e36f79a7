// Package fit is the study that looks for the settings which make series like a real one.
package fit

import (
	"context"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	inference "edem/core/fit"
	"edem/internal/series"
	"edem/internal/study"
)

// Kind is the fit. The command line and the app each add the series in their own way.
var Kind = &study.Kind{
	Name: "fit", Open: open, Output: study.AFolder, Since: 2,
	Inputs: []study.Input{
		{Key: "vary", Type: study.Ranges, Help: "give a key or a knob a range, as `KEY=LOW:HIGH`; may be repeated"},
		{Key: "runs", Type: study.Count, Label: "Series to simulate", Default: strconv.Itoa(inference.UsualRuns),
			Help: "simulate `N` series; a run of a settled town gives several"},
		{Key: "like", Rival: "data",
			Help: "fit the statistics of a `COUNTRY`, in place of a file: " + strings.Join(inference.Countries(), ", ")},
	},
	Question: "Fit",
	Usage:    "--data FILE|--like COUNTRY --vary KEY=LOW:HIGH... --out DIR",
	Summary:  "Find which settings make series like a real one, and what the model cannot reproduce",
	Help: `Runs the market for the length of a real series, with settings from the ranges, and keeps those whose
statistics come nearest to the series'. It is no forecast. Without --vary it takes the market's usual ranges.
It writes report.html, parameters.csv, moments.csv, posterior.csv and best.toml, a scenario with each key at its median.
best.toml also holds the series, and makes the folder again, but for any flag that is given.

Until it is finished, the runs are kept in DIR/best.toml.partial, from which --resume goes on.`,
	Example: `  edem fit boom-and-bust --like uk --out uk
  edem fit boom-and-bust --data prices.csv --deflate cpi.csv --vary sigma=3:20 --vary extrapolation=0:1.2 --out city
  edem fit trend-chasers --data prices.csv --ticks-per-year 40 --vary knobs.chase=0:0.8 --out chase`,
}

// Study is a fit under way.
type Study struct {
	Target inference.Target

	plan   study.Plan
	data   series.Series // empty for a country, and in the app's format 1, which kept only the Target
	ranges []experiment.Range
	fit    *inference.Fit
	queue  study.Queue
}

// open reads the keys of the Inputs, ticks_per_year, and series or target. A title may name the series.
func open(p study.Plan) (_ study.Study, err error) {
	s := &Study{}
	switch {
	case p.Text("target") != "":
		s.Target, err = inference.ParseTarget(p.Text("target"))
	case p.Text("like") != "":
		p = p.With("like", strings.ToLower(strings.TrimSpace(p.Text("like"))))
		s.Target, err = inference.Like(p.Text("like"))
	default:
		s.data, s.Target, err = targetOf(p.Text("series"))
	}
	if err == nil {
		s.ranges, err = experiment.ParseRanges(p.Scenario, p.List("vary")...)
	}
	if err == nil {
		s.fit, err = inference.New(p.Scenario, s.Target, p.Count("ticks_per_year"), p.Count("runs"), s.ranges...)
	}
	if err != nil {
		return nil, err
	}
	if p.Text("target") != "" {
		s.fit.AsStored()
	}
	s.plan = p.With("vary", study.Texts(s.ranges)).With("runs", p.Count("runs"))
	s.plan.Scenario = s.fit.Base()
	return s, nil
}

func targetOf(text string) (series.Series, inference.Target, error) {
	data, err := series.ParseText(text)
	if err != nil {
		return data, inference.Target{}, study.Refuse("series", "%v", err)
	}
	values, perYear := data.Grid()
	target, err := inference.NewTarget(perYear, values)
	return data, target, err
}

// Plan, Runs, Point, Layout, Do and Take are those of a study.

func (s *Study) Plan() study.Plan             { return s.plan }
func (s *Study) Point(run int) []core.Setting { return s.fit.Point(run) }
func (s *Study) Layout() study.Layout         { return study.Numbered() }

func (s *Study) Runs() (ready, total int) {
	_, ready, total = s.fit.Runs()
	return ready, total
}

func (s *Study) Do(ctx context.Context, runner experiment.Runner, run int, point []core.Setting) ([]float64, error) {
	return s.fit.Simulate(ctx, runner, run, point)
}

func (s *Study) Take(run int, numbers []float64) error { return s.queue.Add(run, numbers, s.fit.Tell) }
