package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/table"
	"edem/internal/version"
)

type sweepFlags struct {
	runFlags
	digestFlags
	vary      []string
	at, shard once
	resume    bool
}

func (a *app) sweepCommand() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep PRESET|FILE|LINK --vary KEY=VALUES...",
		Short: "Run every combination of some keys and write a row for each run",
		Long: `Runs a scenario for every combination of the varied keys and every seed. Each row holds the
varied keys, the seed, the last tick's columns, the run's statistics and its regime.
The first --vary is outermost and the seed innermost.
A record (FILE.csv.toml, or a Parquet file) makes its file again, but for any flag that is given.

Until it is finished, the output is kept in FILE.partial, from which --resume goes on.`,
		Example: `  edem sweep run6 --vary balancer=-1:1:0.5 --vary sigma=5:30:5 --seeds 1-5 --ticks 1500 --plot grid.png
  edem sweep run1 --vary patience=50,100,200 --seeds 1-100 --summary
  edem sweep run6 --vary buyers=20,200 --at 3000,12000 --baseline buyers=20 --seeds 1-100 --summary
  edem sweep run6 --vary sigma=0:50:0.5 --seeds 1-1000 --shard 3/8 --resume --out part3.csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.sweep(cmd.Context(), args[0], &f) },
	}
	cmd.Flags().StringArrayVar(&f.vary, "vary", nil, "vary a key, as `KEY=FROM:TO:STEP` or KEY=A,B,C; may be repeated")
	cmd.Flags().Var(&f.at, "at", "write a row at each of some `TICKS`, as 3000,12000,60000, with statistics up to it")
	f.runFlags.declare(cmd)
	f.digestFlags.declare(cmd)
	cmd.Flags().BoolVar(&f.resume, "resume", false, "keep the rows already in --out and do the rest")
	declareShard(cmd, &f.shard)
	cmd.Flags().Lookup("every").Hidden = true
	return cmd
}

func sweepRecord(sweep *experiment.Sweep) store.Record {
	return store.Record{Version: version.Version, Command: "sweep", Sweep: sweep, Shard: store.Whole, Columns: store.SweepColumns(sweep)}
}

func (a *app) sweep(ctx context.Context, name string, f *sweepFlags) error {
	p, err := a.plan(ctx, "sweep", name, f)
	if err != nil {
		return err
	}
	defer p.estimator.close(ctx)
	record := sweepRecord(p.sweep)
	record.Estimator = p.estimator.command
	if f.shard.given {
		record.Shard, err = store.ParseShard(f.shard.text)
		if err != nil {
			return err
		}
	}
	if err := checkResume(f.resume, p.out); err != nil {
		return err
	}
	if record.Shard != store.Whole && (f.summary || f.plot.given) {
		return badInput("--shard", "one shard has only some of the runs; give --summary and --plot to edem merge")
	}
	record = record.Continuing(p.out, f.resume)
	crew := newCrew(p.jobs, p.estimator)
	d, err := a.newDigest(ctx, record, crew, f.digestFlags, f.plot)
	if err != nil {
		return err
	}
	defer d.close()
	a.noteSurprises(f, p)

	job := sweepJob{a, record, crew, p.out == "" || f.summary}
	if isJournalled(p.out) {
		err = job.journal(ctx, p.out, f.resume, io.MultiWriter(d.rows, a.watchCSV(p.out, table.Header(record.Columns))), nil)
	} else {
		err = d.stream(a, p.out, func(rows io.Writer) error { return job.write(ctx, 0, rows) })
	}
	if err != nil {
		return err
	}
	return d.finish(a)
}

func (a *app) noteRelabelled(rows int) {
	if rows > 0 {
		a.note("the regime of %s stored rows is told again by this release's rules; their numbers are unchanged", number.Count(rows))
	}
}
