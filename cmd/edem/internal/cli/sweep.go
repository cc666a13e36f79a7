package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/sweep"
)

type sweepFlags struct {
	runFlags
	summaryFlags
	outputs   outputFlags
	vary      []string
	at, shard once
}

func (a *app) sweepCommand(*study.Kind) *cobra.Command {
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
	f.summaryFlags.declare(cmd, &f.outputs)
	cmd.Flags().BoolVar(&f.outputs.resume, "resume", false, "keep the rows already in --out and do the rest")
	declareShard(cmd, &f.shard)
	cmd.Flags().Lookup("every").Hidden = true
	return cmd
}

func (a *app) sweep(ctx context.Context, name string, f *sweepFlags) error {
	f.outputs.plot = f.plot
	p, err := a.plan(ctx, "sweep", name, f)
	if err != nil {
		return err
	}
	defer p.estimator.close(ctx)
	j := &job{app: a, kind: sweep.Kind, outputFlags: f.outputs, crew: newCrew(p.jobs, p.estimator), out: p.out}
	j.Work = store.Work{Study: sweep.New(p.sweep), Estimator: p.estimator.command}
	j.Shard, err = store.ParseShard(cmp.Or(f.shard.text, store.Whole.String()))
	if err != nil {
		return err
	} else if j.Shard.IsPart() && f.needsEveryRun() {
		return badInput("--shard", "one shard has only some of the runs; give --summary and --plot to edem merge")
	}
	j.Work, err = j.Continuing(p.out, j.resume)
	if err != nil {
		return err
	}
	end, err := j.digest(ctx, f.summaryFlags)
	if err != nil {
		return err
	}
	defer end()
	a.noteSurprises(f, p)
	return j.conduct(ctx)
}

func (f *sweepFlags) needsEveryRun() bool { return f.summary || f.plot.given || f.outputs.page.given }

// noteSurprises tells of a sweep's flags that are valid but may not do what was meant.
func (a *app) noteSurprises(f *sweepFlags, p plan) {
	if f.every.given {
		a.note("--every has no effect on a sweep, which writes one row a run, or one at each tick of --at")
	}
	if f.shard.given && p.out == "" {
		a.note("edem merge takes only shards that were written with --out")
	}
	base := p.sweep.Base()
	if p.linkTick > 0 && p.linkTick != base.Ticks() && !f.at.given {
		a.note("the link's tick has no effect on a sweep; --ticks %d ends the runs there", p.linkTick)
	}
	for _, text := range f.vary {
		a.noteStartingValue(base, keyOf(base, text))
		if note := experiment.AxisNote(base, text); note != "" {
			a.note("%s", note)
		}
	}
}
