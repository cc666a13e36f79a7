package cli

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
)

type mergeFlags struct {
	digestFlags
	out, plot, shared, jobs once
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
	declareOutputs(cmd, &f.out, &f.plot)
	f.declare(cmd)
	cmd.Flags().Var(&f.jobs, "jobs", "do `N` of a baseline's runs at once (default: one a core)")
	cmd.Flags().Var(&f.shared, "column", "of a sensitivity analysis, share out this `COLUMN` (default: the first shard's)")
	return cmd
}

func (a *app) merge(ctx context.Context, names []string, f mergeFlags) error {
	path, err := tablePath("--out", f.out)
	if err != nil {
		return err
	}
	jobs, err := parseJobs(f.jobs)
	if err != nil {
		return err
	}
	names = expand(names)
	a.disk.Protect(names...)
	shards, err := store.OpenShards(names)
	if err != nil {
		return err
	}
	defer shards.Close()
	switch sampled := shards.Record.Command == "sensitivity"; {
	case sampled && f.digestFlags != digestFlags{}:
		return badInput("", "these are the runs of edem sensitivity, which take --column, and no --summary, --baseline or --plot-column")
	case sampled:
		return a.mergeSensitivity(ctx, shards, path, f.plot, f.shared)
	case f.shared.given:
		return badInput("--column", "it is for the shards of edem sensitivity; a sweep's figure takes --plot-column")
	}
	d, err := a.newDigest(ctx, shards.Record, newCrew(jobs, outsider{}), f.digestFlags, f.plot)
	if err != nil {
		return err
	}
	defer d.close()
	merge := func(rows io.Writer) error { return a.mergeInto(ctx, shards, rows, path == "" && f.summary) }
	if err := d.stream(a, path, merge); err != nil {
		return err
	}
	return d.finish(a)
}

func (a *app) mergeInto(ctx context.Context, shards *store.Shards, rows io.Writer, onlySummarised bool) error {
	if err := shards.Merge(ctx, rows, onlySummarised); err != nil {
		return err
	}
	a.noteRelabelled(shards.Relabelled())
	return nil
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
