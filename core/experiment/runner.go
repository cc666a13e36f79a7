package experiment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"edem/core"
	"edem/internal/ordered"
)

// turnsPerPause is how many agents act between looks at the context: a few milliseconds' worth.
const turnsPerPause = 200_000

// Runner runs experiments. Its zero value uses every core. Each method stops soon after its
// context ends, and returns the context's error.
type Runner struct {
	// Jobs is how many runs go on at once; 0 means one a core.
	Jobs int
	// Progress, if set, is told of work done since its last call, in runs: the calls for one
	// run add up to 1. Runs that go on at once call it from their own goroutines.
	Progress func(runs float64)
	// Options are given to every simulation. Runs that go on at once share them, so a
	// [core.Estimator] among them must be safe for concurrent use.
	Options []core.Option
}

func (r Runner) jobs() int {
	if r.Jobs > 0 {
		return r.Jobs
	}
	return runtime.GOMAXPROCS(0)
}

// Trace runs a scenario to its end, and shows visit the simulation at every tick from 0. The
// visitor must only look; if it returns an error, Trace stops and returns that. If a formula
// stops the run, there are no more visits and the error is a *[core.StopError].
func (r Runner) Trace(ctx context.Context, s core.Scenario, visit func(*core.Simulation) error) error {
	sim, err := core.NewSimulation(s, append(slices.Clip(r.Options), core.DeferWarmUp())...)
	if err != nil {
		return err
	}
	for sim.WarmUp(1+turnsPerPause/(sim.Agents()+1)) < 1 {
		if r.Progress != nil {
			r.Progress(0) // no row yet, but it lives
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	rows, reported, pause := s.Ticks()+1, 0, 0
	for row := 1; ; row++ {
		if err := sim.Err(); err != nil {
			if r.Progress != nil {
				r.Progress(float64(rows-reported) / float64(rows))
			}
			return err
		}
		if err := visit(sim); err != nil {
			return err
		}
		if row >= pause || row == rows {
			if r.Progress != nil {
				r.Progress(float64(row-reported) / float64(rows))
			}
			if row == rows {
				return nil
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			reported, pause = row, row+turnsPerPause/(sim.Agents()+1)
		}
		sim.Step()
	}
}

// Result is what one run of a sweep came to.
type Result struct {
	Run    int       // its number in the sweep
	Tick   int       // its last, or one of the sweep's Horizons
	Values []float64 // one for each of the sweep's Columns; NaN where there is none
	Level  float64   // log10 of the outcome: the last price over its benchmark
	Regime Regime
	Stop   *core.StopError // why the Regime is Stopped, in which case Level and all Values are NaN; or nil
}

// Run does one run of a sweep, by its number, and returns its last Result. That a formula stops it is no error.
func (r Runner) Run(ctx context.Context, sweep *Sweep, run int) (Result, error) {
	results, err := r.observe(ctx, sweep, run, nil)
	if err != nil {
		return Result{}, err
	}
	return results[len(results)-1], nil
}

// Results is Run with a Result for each of the sweep's Horizons. Those that a stopped run did not reach
// keep their ticks.
func (r Runner) Results(ctx context.Context, sweep *Sweep, run int) ([]Result, error) {
	return r.observe(ctx, sweep, run, nil)
}

// observe is Results with a visitor, which may be nil.
func (r Runner) observe(ctx context.Context, sweep *Sweep, run int, visit func(*core.Simulation) error) (results []Result, err error) {
	if run < 0 || run >= sweep.Len() {
		return nil, refuse("", "there is no run %d; this sweep's are 0 to %d", run, sweep.Len()-1)
	}
	s, err := sweep.Scenario(run)
	if err != nil {
		return nil, err
	}
	meters := newMeters(s, sweep.at) // those that are still running
	err = r.Trace(ctx, s, func(sim *core.Simulation) error {
		if visit != nil {
			if err := visit(sim); err != nil {
				return err
			}
		}
		level := sim.Level()
		for i := range meters {
			meters[i].observe(sim, level)
		}
		if sim.Tick() < meters[0].ticks {
			return nil
		}
		result, err := sweep.result(run, sim, &meters[0])
		results, meters = append(results, result), meters[1:]
		return err
	})
	stop, stopped := errors.AsType[*core.StopError](err)
	if !stopped {
		return results, err
	}
	for _, m := range meters {
		if sweep.at == nil {
			m.ticks = stop.Tick
		}
		values := slices.Repeat([]float64{math.NaN()}, len(sweep.Columns()))
		results = append(results, Result{Run: run, Tick: m.ticks, Values: values, Level: math.NaN(), Regime: Stopped, Stop: stop})
	}
	return results, nil
}

func (s *Sweep) result(run int, sim *core.Simulation, m *meter) (Result, error) {
	values := slices.Repeat([]float64{math.NaN()}, len(s.row))
	for i, value := range sim.Row(nil) {
		at := s.rowIndex(m.columns[i].Name)
		if at < 0 {
			return Result{}, fmt.Errorf("run %d has the column %s, which the rest of the sweep lacks", run, m.columns[i].Name)
		}
		values[at] = value
	}
	values = m.appendStatistics(values, sim.Totals())
	return Result{Run: run, Tick: sim.Tick(), Values: values, Level: m.level, Regime: s.Regime(values)}, nil
}

// Sweep does every run of a sweep and gives emit the results in order, on the caller's
// goroutine. Memory does not grow with the number of runs.
func (r Runner) Sweep(ctx context.Context, sweep *Sweep, emit func(Result) error) error {
	work := func(ctx context.Context, run int) ([]Result, error) { return r.Results(ctx, sweep, run) }
	return inOrder(ctx, r, sweep.Len(), work, func(results []Result) (err error) {
		for i := 0; i < len(results) && err == nil; i++ {
			err = emit(results[i])
		}
		return err
	})
}

// inOrder lets work run far enough ahead that one slow run does not leave cores idle.
func inOrder[T any](ctx context.Context, r Runner, n int, work func(context.Context, int) (T, error), emit func(T) error) error {
	return ordered.Map(ctx, n, r.jobs(), 64*r.jobs(), work, func(_ int, result T) error { return emit(result) })
}

// collect is inOrder for results that are all kept.
func collect[T any](ctx context.Context, r Runner, n int, work func(context.Context, int) (T, error)) (all []T, err error) {
	err = inOrder(ctx, r, n, work, func(result T) error {
		all = append(all, result)
		return nil
	})
	return all, err
}
