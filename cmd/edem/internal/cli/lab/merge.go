package lab

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/internal/study/kinds"
	"edem/internal/study/sweep"
)

type mergeFlags struct {
	outputFlags
	out, column, jobs console.Flag
}

func (a *app) mergeCommand() *cobra.Command {
	var f mergeFlags
	cmd := &cobra.Command{
		Use:   "merge SHARD... --out FILE",
		Short: "Join the shards of a sweep or a sensitivity analysis",
		Long: `Joins the files of edem sweep --shard or edem sensitivity --shard, given in any order and either format,
into the file that one unbroken command would have written. It names any shard that is missing, doubled or
unfinished. A whole sweep's file counts as its only shard, so merge also converts, summarises and plots one.`,
		Example: `  edem merge part*.csv --out sweep.parquet
  edem merge sweep.parquet --summary --plot sweep.png`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name the shards' files")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return a.merge(cmd.Context(), args, f) },
	}
	cmd.Flags().SortFlags = false
	console.DeclareOutputs(cmd, &f.out, &f.plot)
	f.declareReport(cmd)
	f.declareSummary(cmd)
	cmd.Flags().Var(&f.jobs, "jobs", "do `N` of a baseline's runs at once (default: one a core)")
	cmd.Flags().Var(&f.column, "column", "of a sensitivity analysis, share out this `COLUMN` (default: the first shard's)")
	return cmd
}

func (a *app) merge(ctx context.Context, names []string, f mergeFlags) error {
	path, err := console.TablePath("--out", f.out)
	if err != nil {
		return err
	}
	jobs, err := console.ParseJobs(f.jobs)
	if err != nil {
		return err
	}
	names = expand(names)
	a.Disk.Protect(names...)
	shards, err := store.OpenShards(names)
	if err != nil {
		return err
	}
	defer shards.Close()
	j := &job{app: a, kind: kinds.Named(shards.Record.Kind), outputFlags: f.outputFlags, crew: crew{jobs: jobs}, out: path}
	record, isSweep := shards.Record, j.kind == sweep.Kind
	switch {
	case isSweep && f.column.Given:
		return console.BadInput("--column", "it is for the shards of edem sensitivity; a sweep's figure takes --plot-column")
	case !isSweep && (f.summary || f.baseline.Given || f.plotColumn.Given):
		return console.BadInput("", "these are the runs of edem %s, which take --column, and no --summary, --baseline or --plot-column",
			record.Kind)
	case !isSweep: // so the output is what the runs come to
		record = record.With("shard", "").With("column", cmp.Or(f.column.Text, record.Text("column")))
	}
	j.Work, err = store.OpenWork(record)
	if err != nil {
		return err
	}
	if err := j.digest(); err != nil {
		return err
	}
	return j.stream(ctx, func(use take) error {
		err := shards.Merge(ctx, !isSweep || path == "" && f.summary, use)
		a.noteRelabelled(shards.Relabelled())
		return err
	})
}

// expand fills in wildcards, which the shells of Windows leave to the program.
func expand(args []string) (paths []string) {
	for _, arg := range args {
		if matches, _ := filepath.Glob(arg); len(matches) > 0 && strings.ContainsAny(arg, "*?") {
			paths = append(paths, matches...)
		} else {
			paths = append(paths, arg)
		}
	}
	return paths
}
