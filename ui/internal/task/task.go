// Package task cuts the app's experiments into runs that can be done anywhere: an experiment is
// text, a run is a number and its result is a list of numbers, so all three pass to a Web Worker.
package task

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
)

// BandPoints is the most ticks at which a band is taken.
const BandPoints = 301

// NoBand starts the error of a band in which a formula stops a run. Only an error's text leaves a Web Worker.
const NoBand = "a band needs every run to reach its end"

// Spec describes an experiment.
type Spec string

// separator is in no scenario file, list of seeds or axis.
const separator = "\x00"

// LevelColumn is log10 of the price over its benchmark.
const LevelColumn = "log10_outcome"

// Band describes an ensemble. Each run gives its level, or a column of its row, at SampleTicks(ticks, BandPoints).
func Band(ensemble *experiment.Sweep, column string) Spec { return describe("band", ensemble, column) }

// Sweep describes a sweep. Each run gives what Result reads.
func Sweep(sweep *experiment.Sweep) Spec { return describe("sweep", sweep) }

// Sensitivity describes a sweep from NewSensitivity. Each run gives its value in a column.
func Sensitivity(sweep *experiment.Sweep, column string) Spec {
	more := []string{strconv.Itoa(sweep.Len()), column}
	for _, r := range sweep.Ranges() {
		more = append(more, r.String())
	}
	return describe("sensitivity", sweep, more...)
}

// Pairs describes an ensemble beside another scenario's. Each seed has two runs, the original's first,
// and each gives its last value in a column.
func Pairs(original core.Scenario, changed *experiment.Sweep, column string) Spec {
	return describe("pairs", changed, string(original.TOML()), column)
}

// Paper describes the paper's studies, with their runs numbered on from one to the next. Each
// run gives its evidence.
const Paper Spec = "paper"

func describe(kind string, sweep *experiment.Sweep, more ...string) Spec {
	parts := append([]string{kind, string(sweep.Base().TOML()), sweep.Seeds().String()}, more...)
	for _, axis := range sweep.Axes() {
		parts = append(parts, axis.String())
	}
	return Spec(strings.Join(parts, separator))
}

// Do does one run of an experiment.
type Do func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error)

// Open prepares to do an experiment's runs.
func (s Spec) Open() (Do, error) {
	if s == Paper {
		return openPaper()
	}
	parts := strings.Split(string(s), separator)
	if len(parts) < 3 {
		return nil, fmt.Errorf("there is no experiment %q", parts[0])
	}
	base, err := core.ParseScenario("the experiment", []byte(parts[1]))
	if err != nil {
		return nil, err
	}
	seeds, err := experiment.ParseSeeds(parts[2])
	if err != nil {
		return nil, err
	}
	switch {
	case parts[0] == "sensitivity" && len(parts) > 5:
		return openSensitivity(base, parts[3], parts[4], parts[5:])
	case parts[0] == "fit" && len(parts) > 7:
		return openFit(base, parts[3:])
	case parts[0] == "pairs" && len(parts) == 5:
		return openPairs(parts[3], parts[4], base, seeds)
	case parts[0] == "band" && len(parts) == 4:
		ensemble, err := experiment.NewSweep(base, seeds)
		return pathOf(ensemble, experiment.SampleTicks(base.Ticks(), BandPoints), parts[3]), err
	}
	sweep, err := experiment.ParseSweep(base, seeds, parts[3:]...)
	return resultOf(sweep), err
}

func openSensitivity(base core.Scenario, runs, column string, texts []string) (Do, error) {
	ranges, err := experiment.ParseRanges(base, texts...)
	if err != nil {
		return nil, err
	}
	count, _ := strconv.Atoi(runs) // 0 is refused
	sweep, err := experiment.NewSensitivity(base, count, ranges...)
	return valueOf(sweep, column), err
}

func valueOf(sweep *experiment.Sweep, column string) Do {
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		r, err := runner.Run(ctx, sweep, run)
		if err != nil {
			return nil, err
		}
		value, err := sweep.Value(r, column)
		return []float64{value}, err
	}
}

func openPairs(file, column string, changed core.Scenario, seeds experiment.Seeds) (Do, error) {
	original, err := core.ParseScenario("the original", []byte(file))
	var sweeps [2]*experiment.Sweep
	for i, s := range []core.Scenario{original, changed} {
		if err == nil {
			sweeps[i], err = experiment.NewSweep(s, seeds)
		}
	}
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		return valueOf(sweeps[run%2], column)(ctx, runner, run/2)
	}, err
}

func pathOf(ensemble *experiment.Sweep, ticks []int, column string) Do {
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		s, err := ensemble.Scenario(run)
		if err != nil {
			return nil, err
		}
		var path []float64
		err = runner.Trace(ctx, s, func(sim *core.Simulation) (err error) {
			if ticks[len(path)] != sim.Tick() {
				return nil
			}
			value := sim.Level()
			if column != LevelColumn {
				value, err = sim.Value(column)
			}
			path = append(path, value)
			return err
		})
		if _, stopped := errors.AsType[*core.StopError](err); stopped {
			err = fmt.Errorf("%s: with seed %s %w", NoBand, s.Get("seed"), err)
		}
		return path, err
	}
}

func resultOf(sweep *experiment.Sweep) Do {
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		r, err := runner.Run(ctx, sweep, run)
		return append([]float64{float64(r.Tick), r.Level, 0}, r.Values...), err // the 0 keeps the length that records have
	}
}

// ResultLength returns how many numbers each run of a Sweep gives.
func ResultLength(sweep *experiment.Sweep) int { return 3 + len(sweep.Columns()) }

// Result reads what a run of a Sweep gave. Its regime is judged anew, as a stored one may be by older rules.
func Result(sweep *experiment.Sweep, run int, numbers []float64) experiment.Result {
	values := numbers[3:]
	return experiment.Result{Run: run, Tick: int(numbers[0]), Level: numbers[1], Regime: sweep.Regime(values), Values: values}
}

func openPaper() (Do, error) {
	studies, err := experiment.Paper(experiment.Seeds{})
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		study, run := Locate(studies, run)
		_, evidence, err := runner.Evidence(ctx, studies[study], run, nil)
		return evidence, err
	}, err
}

// Locate returns the study that a run of Paper belongs to, and the run's number within it.
func Locate(studies []experiment.Study, run int) (study, within int) {
	for run >= studies[study].Sweep.Len() {
		run -= studies[study].Sweep.Len()
		study++
	}
	return study, run
}
