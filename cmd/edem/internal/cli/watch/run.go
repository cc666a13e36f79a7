package watch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/picture"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

type traceFlags struct {
	console.ScenarioFlags
	plot, events console.Flag
}

func (a *app) runCommand() *cobra.Command {
	var f traceFlags
	cmd := &cobra.Command{
		Use:   "run PRESET|FILE|LINK",
		Short: "Run a scenario and write a row for each tick",
		Long: `Runs a scenario with one or more seeds, and writes a row for each tick: by seed, then tick.
A link runs to its scenario's end, and the row of its tick is always written.
A record (FILE.csv.toml, or a Parquet file) makes its file again, but for any flag that is given.
edem presets NAME shows the keys that --set takes.`,
		Example: `  edem run run6 --every 100
  edem run run1 --set sigma=25 --seeds 1-10 --out cycles.parquet --plot cycles.png
  edem run boom-and-bust --drive rate=rates.csv --data prices.csv --seeds 1-50 --every 30 --out then.csv --plot then.png
  edem run '#preset=run6&sigma=20&seed=3&tick=1500'`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), args[0], &f) },
	}
	cmd.Args = console.OneScenario
	f.DeclareChanges(cmd)
	f.DeclareTicks(cmd)
	f.WorkFlags.Declare(cmd, "the scenario's")
	cmd.Flags().Var(&f.Every, "every", "write every `N`th tick, with the first and last (default 1)")
	console.DeclareOutputs(cmd, &f.Out, &f.plot)
	f.EstimatorFlags.Declare(cmd)
	cmd.Flags().Var(&f.events, "events", "also write every bid and sale to `FILE`, .csv or .parquet")
	f.Data.Declare(cmd, "draw the real series in `FILE` over the runs, in --plot")
	return cmd
}

func (a *app) run(ctx context.Context, name string, f *traceFlags) error {
	p, err := a.planRun(ctx, name, f)
	if err != nil {
		return err
	}
	defer p.estimator.Close(ctx)
	plot, err := a.OpenPictures(f.plot, console.Flag{}, p.plotRecord())
	if err != nil {
		return err
	}
	defer plot.Discard()
	outputs, err := a.openRunTables(p, f)
	for _, out := range outputs {
		defer out.Discard()
	}
	if err != nil {
		return err
	}
	job := runJob{Plan: p}
	if f.plot.Given {
		job.paths = picture.NewEnsemble(p.Sweep)
	}
	stopped, err := job.write(ctx, a, outputs)
	a.NoteCauses(&stopped)
	if _, failed := errors.AsType[console.EstimatorFailure](err); failed && job.done > 0 {
		return keepUnfinished(outputs, err)
	}
	for _, out := range outputs {
		if err == nil {
			err = out.Commit()
		}
	}
	if err == nil && f.plot.Given {
		err = plot.Draw(job.paths.Paths().Beside(p.history).Figure())
	}
	switch {
	case err != nil || stopped.Count == 0:
		return err
	case p.Sweep.Len() == 1:
		return errors.New("the output has the rows before that")
	}
	return fmt.Errorf("%s; the output has their rows before that, and all of the others'", sweep.CountStopped(stopped.Count, p.Sweep.Len()))
}

// keepUnfinished commits the seeds before a failure.
func keepUnfinished(outputs []console.Output, failure error) error {
	for _, out := range outputs {
		if err := out.Commit(); err != nil {
			return fmt.Errorf("%w; and %w", failure, err)
		}
	}
	return fmt.Errorf("%w; the output has only the earlier seeds", failure)
}

// openRunTables starts the table of ticks, and then that of events if it is asked for. The caller
// must discard whatever it returns.
func (a *app) openRunTables(p Plan, f *traceFlags) ([]console.Output, error) {
	path, record := p.out, p.RunRecord()
	eventsPath, err := console.TablePath("--events", f.events)
	if err != nil {
		return nil, err
	} else if f.events.Given && (filepath.Clean(eventsPath) == filepath.Clean(path) || store.SameFile(eventsPath, path)) {
		return nil, console.BadInput("--events", "the ticks go there too; give --out and --events a file each")
	}
	ticks, err := a.OpenTable(path, record, table.RunColumns(p.Sweep.Base()))
	if err != nil || !f.events.Given {
		return []console.Output{ticks}, err
	}
	events, err := a.OpenTable(eventsPath, record.With("rows", "events"), eventColumns())
	return []console.Output{ticks, events}, err
}

// runJob computes the rows of edem run.
type runJob struct {
	Plan
	paths *picture.Ensemble // or nil
	done  int               // seeds that are written
}

// write does every seed, unless the estimator fails.
func (j *runJob) write(ctx context.Context, a *app, outputs []console.Output) (stopped console.Stops, err error) {
	var tables []io.Writer
	printing := false
	for _, out := range outputs {
		tables, printing = append(tables, out), printing || out.File == nil
	}
	runner, clearBar := a.Progress(j.Sweep.Len(), printing)
	defer clearBar()
	err = store.WriteParts(ctx, tables, j.Sweep.Len(), j.jobs, func(ctx context.Context, run int, to []io.Writer) (*core.StopError, error) {
		err := j.trace(ctx, runner, run, to)
		if stop := study.StopOf(err); stop != nil {
			return stop, nil // so that its rows are written
		}
		return nil, err
	}, func(run int, stop *core.StopError) error {
		stopped.Add(j.Sweep.Settings(run), stop)
		j.done++
		return nil
	})
	return stopped, err
}

// trace writes a seed's ticks to the first table, and its events to any second.
func (j *runJob) trace(ctx context.Context, runner experiment.Runner, run int, to []io.Writer) error {
	s, err := j.Sweep.Scenario(run)
	if err != nil {
		return err
	}
	var held []*store.Backlog // until it is known that an estimator's answers were in step
	for i := 0; i < len(to) && j.estimator.Pool != nil; i++ {
		held = append(held, store.NewBacklog(ctx, to[i]))
		defer held[i].Close()
		to[i] = held[i]
	}
	visit := j.TickWriter(to[0], run, j.paths)
	if len(to) > 1 {
		ticks, events := visit, eventWriter(to[1], j.Sweep.Seeds().At(run))
		visit = func(sim *core.Simulation) error { return cmp.Or(ticks(sim), events(sim)) }
	}
	err = j.estimator.Serve(ctx, runner, j.Sweep.Settings(run), func(runner experiment.Runner) error { return runner.Trace(ctx, s, visit) })
	if err != nil && study.StopOf(err) == nil {
		return err
	}
	for _, rows := range held {
		if err := rows.Release(); err != nil {
			return err
		}
	}
	return err
}

// TickWriter returns a visitor that writes a run's rows, and adds the run to paths if that is not nil.
func (p Plan) TickWriter(w io.Writer, run int, paths *picture.Ensemble) func(*core.Simulation) error {
	seed, last := p.Sweep.Seeds().At(run), p.Sweep.Base().Ticks()
	sample := paths.Sampler(run)
	var row []float64
	var line []byte
	return func(sim *core.Simulation) error {
		sample(sim)
		tick := sim.Tick()
		if tick%p.Every != 0 && tick != last && tick != p.LinkTick {
			return nil
		}
		row = sim.Row(row[:0])
		line = table.AppendTick(line[:0], seed, tick, row)
		_, err := w.Write(line)
		return err
	}
}
