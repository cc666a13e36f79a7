package watch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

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
	plot, err := a.OpenPlot(f.plot, p.plotRecord())
	if err != nil {
		return err
	} else if plot != nil {
		p.Paths = picture.NewEnsemble(p.Sweep)
	}
	tables, err := a.openRunTables(p, f)
	if err != nil {
		return err
	}
	stopped, err := a.writeSeeds(ctx, p, tables)
	if err != nil {
		return err
	}
	if plot != nil {
		err = a.Draw(plot, p.Paths.Paths().Beside(p.history).Figure())
	}
	switch {
	case err != nil || stopped == 0:
		return err
	case p.Sweep.Len() == 1:
		return errors.New("the output has the rows before that")
	}
	return fmt.Errorf("%s; the output has their rows before that, and all of the others'", sweep.CountStopped(stopped, p.Sweep.Len()))
}

// openRunTables starts the table of ticks, and then that of events if it is asked for.
func (a *app) openRunTables(p Plan, f *traceFlags) ([]*store.File, error) {
	path, record := p.out, p.RunRecord()
	eventsPath, err := console.TablePath("--events", f.events)
	if err != nil {
		return nil, err
	} else if f.events.Given && (filepath.Clean(eventsPath) == filepath.Clean(path) || store.SameFile(eventsPath, path)) {
		return nil, console.BadInput("--events", "the ticks go there too; give --out and --events a file each")
	}
	ticks, err := a.OpenTable(path, record, table.RunColumns(p.Sweep.Base()))
	if err != nil || !f.events.Given {
		return []*store.File{ticks}, err
	}
	events, err := a.OpenTable(eventsPath, record.With("rows", "events"), eventColumns())
	return []*store.File{ticks, events}, err
}

// writeSeeds finishes the tables, and returns how many runs a formula stopped. If the estimator fails, they have the seeds before that.
func (a *app) writeSeeds(ctx context.Context, p Plan, tables []*store.File) (int, error) {
	var stopped console.Stops
	runner, clearBar := a.Progress(p.Sweep.Len(), slices.ContainsFunc(tables, func(t *store.File) bool { return t.Path == "" }))
	done, hold := 0, p.estimator.Pool != nil // until it is known that its answers were in step
	work := func(ctx context.Context, run int, to []io.Writer) (*core.StopError, error) {
		err := p.trace(ctx, runner, run, to)
		if stop := study.StopOf(err); stop != nil {
			return stop, nil // so that its rows are written
		}
		return nil, err
	}
	err := store.WriteParts(ctx, tables, p.Sweep.Len(), p.jobs, hold, work, func(run int, stop *core.StopError) error {
		stopped.Add(p.Sweep.Settings(run), stop)
		done++
		return nil
	})
	clearBar()
	a.NoteCauses(&stopped)
	_, failed := errors.AsType[console.EstimatorFailure](err)
	if err != nil && (!failed || done == 0) {
		return 0, err
	}
	var unsaved error
	for i := 0; i < len(tables) && unsaved == nil; i++ {
		unsaved = a.Disk.Commit(tables[i])
	}
	if failed && unsaved != nil {
		return 0, fmt.Errorf("%w; and %w", err, unsaved)
	} else if failed {
		return 0, fmt.Errorf("%w; the output has only the earlier seeds", err)
	}
	return stopped.Count, unsaved
}

// trace writes a seed's ticks to the first table, and its events to any second.
func (p Plan) trace(ctx context.Context, runner experiment.Runner, run int, to []io.Writer) error {
	s, err := p.Sweep.Scenario(run)
	if err != nil {
		return err
	}
	visit := p.TickWriter(to[0], run)
	if len(to) > 1 {
		ticks, events := visit, eventWriter(to[1], p.Sweep.Seeds().At(run))
		visit = func(sim *core.Simulation) error { return cmp.Or(ticks(sim), events(sim)) }
	}
	return p.estimator.Serve(ctx, runner, p.Sweep.Settings(run), func(r experiment.Runner) error { return r.Trace(ctx, s, visit) })
}

// TickWriter returns a visitor that writes a run's rows, and adds the run to any Paths.
func (p Plan) TickWriter(w io.Writer, run int) func(*core.Simulation) error {
	seed, last := p.Sweep.Seeds().At(run), p.Sweep.Base().Ticks()
	sample := p.Paths.Sampler(run)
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
