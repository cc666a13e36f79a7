package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/cmd/edem/internal/summary"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study/sensitivity"
	"edem/internal/table"
)

const sensitivityRuns = 4000

type sensitivityFlags struct {
	sampleFlags
	column, shard once
}

func (a *app) sensitivityCommand() *cobra.Command {
	var f sensitivityFlags
	cmd := &cobra.Command{
		Use:   "sensitivity PRESET|FILE|LINK --vary KEY=LOW:HIGH...",
		Short: "Find how much of the outcome is due to each key, and how much to chance",
		Long: `Draws the varied keys from their ranges, and shares the variance of a result among them and the seed.
It writes Sobol's two indices with their 95% intervals: first is a key's share alone, and total is
its share alone or together with others. --set seed=N picks another sample.
A record (FILE.csv.toml, or a Parquet file) makes its file again, but for any flag that is given.

Until it is finished, the runs are kept in FILE.partial, from which --resume goes on.
A shard's file holds its runs, which edem merge turns into the indices.`,
		Example: `  edem sensitivity run6 --vary sigma=5:30 --vary buyers=10:100 --vary epoch=10:40 --plot shares.png
  edem sensitivity run6 --vary sigma=5:30 --vary buyers=10:100 --runs 1e6 --shard 3/8 --resume --out part3.csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.sensitivity(cmd.Context(), args[0], &f) },
	}
	f.declare(cmd, number.Count(sensitivityRuns))
	cmd.Flags().Var(&f.column, "column", "share out this `COLUMN` of a sweep (default log10_outcome)")
	declareOutputs(cmd, &f.out, &f.plot)
	declareShard(cmd, &f.shard)
	f.estimatorFlags.declare(cmd)
	return cmd
}

// planSensitivity returns the record of the runs. The caller must close the job's estimator.
func (a *app) planSensitivity(ctx context.Context, name string, f *sensitivityFlags) (job sweepJob, err error) {
	from, err := a.open(name, &f.runFlags, f.vary)
	if err != nil {
		return job, err
	}
	a.recollect(from, "sensitivity", func(r *recollection) {
		if f.recall(r) && !f.plot.given { // a figure needs every run
			r.take(&f.shard, "shard", "")
		}
		r.take(&f.column, "column", "log10_outcome")
	})
	if from.made.Text("shard") != "" && !f.shard.given { // its runs would give way to indices
		a.disk.Protect(name, from.name)
	}
	p, err := a.planSample(ctx, from, &f.sampleFlags, sensitivityRuns, change{})
	if err != nil {
		return job, err
	}
	sample, err := experiment.NewSensitivity(p.base, p.runs, p.ranges...)
	if err != nil {
		return job, err
	}
	a.noteUnreadKnobs(scenariosAlong(sample, isFormula)...)
	record := sweepRecord(sample)
	record.Command, record.Column, record.Reduced = "sensitivity", cmp.Or(f.column.text, "log10_outcome"), !f.shard.given
	record.Column, _, err = numberColumn(record)
	if err != nil {
		return job, err
	}
	if f.shard.given {
		record.Shard, err = store.ParseShard(f.shard.text)
		if err != nil {
			return job, err
		}
	}
	estimator, err := f.parseEstimator(sample)
	record.Estimator = estimator.command
	return sweepJob{app: a, record: record, crew: newCrew(p.jobs, estimator)}, err
}

func (a *app) sensitivity(ctx context.Context, name string, f *sensitivityFlags) error {
	job, err := a.planSensitivity(ctx, name, f)
	if err != nil {
		return err
	}
	defer job.crew.estimator.close(ctx)
	out, err := tablePath("--out", f.out)
	if err != nil {
		return err
	}
	if err := checkResume(f.resume, out); err != nil {
		return err
	}
	job.record = job.record.Continuing(out, f.resume)
	if f.shard.given {
		return a.sensitivityShard(ctx, job, out, f)
	}
	if result := resultRecord(job.record); f.resume {
		finished, err := store.HoldsResult(out, result, len(job.record.Sweep.Ranges())+1)
		if err != nil {
			return err
		} else if finished && (!f.plot.given || store.HasRecord(f.plot.text, result)) {
			a.note("%s is finished already", out)
			return nil
		}
	}
	s, err := a.newSharer(job.record, out, f.plot)
	if err != nil {
		return err
	}
	defer s.plot.discard()
	return job.reduce(ctx, out, f.resume, s.rows, s.finish)
}

func (a *app) sensitivityShard(ctx context.Context, job sweepJob, out string, f *sensitivityFlags) error {
	if f.plot.given {
		return badInput("--shard", "a shard's file holds runs, not indices; give --plot to edem merge")
	} else if !isJournalled(out) {
		return badInput("--shard", "it needs --out, the file that edem merge is to take")
	}
	return job.journal(ctx, out, f.resume, io.Discard, nil)
}

// mergeSensitivity ends as one unbroken edem sensitivity would have.
func (a *app) mergeSensitivity(ctx context.Context, shards *store.Shards, out string, plot, column once) (err error) {
	record := shards.Record
	record.Column = cmp.Or(column.text, record.Column)
	s, err := a.newSharer(record, out, plot)
	if err != nil {
		return err
	}
	defer s.plot.discard()
	if err := a.mergeInto(ctx, shards, s.rows, true); err != nil {
		return err
	}
	return s.finish()
}

// numberColumn finds a record's Column, which may be written loosely, among the results in its rows.
func numberColumn(record store.Record) (name string, at int, err error) {
	first := min(len(record.Sweep.Ranges())+2, len(record.Columns))
	at, err = table.FindResult(record.Columns[first:], record.Column)
	if err != nil {
		return "", 0, badInput("--column", "%v", err)
	} else if record.Columns[first+at].Type == table.Text {
		return "", 0, badInput("--column", "%s is a word, and only a number's variance can be shared out", record.Column)
	}
	return record.Columns[first+at].Name, first + at, nil
}

// resultRecord is that of the indices of a record's runs.
func resultRecord(record store.Record) store.Record {
	record.Reduced, record.Columns = true, []table.Column{{Name: "key", Type: table.Text}}
	for _, name := range strings.Fields("first first_low first_high total total_low total_high") {
		record.Columns = append(record.Columns, table.Column{Name: name, Type: table.Real})
	}
	return record
}

// sharer turns the rows of a sample into its indices and their figure.
type sharer struct {
	rows io.Writer // takes every row in order

	app     *app
	record  store.Record // of the result
	out     string
	plot    *plotFile
	indices *experiment.Indices
	stopped int
}

// newSharer takes the record of the runs. The caller must discard the sharer's plot.
func (a *app) newSharer(record store.Record, out string, plot once) (*sharer, error) {
	name, at, err := numberColumn(record)
	if err != nil {
		return nil, err
	}
	record.Column = name
	s := &sharer{app: a, record: resultRecord(record), out: out, indices: experiment.NewIndices(record.Sweep)}
	s.rows = store.EachLine(func(row []string) error {
		s.indices.Add(table.Number(row[at]))
		if summary.IsStopped(row) {
			s.stopped++
		}
		return nil
	})
	s.plot, err = a.createPlot(plot, s.record)
	return s, err
}

func (s *sharer) finish() error {
	counted, leftOut := s.indices.Groups()
	if leftOut > 0 {
		cause := "a run in each has no " + s.record.Column
		if s.stopped > 0 {
			cause += " (" + countStopped(s.stopped, s.record.Sweep.Len()) + ")"
		}
		s.app.note("%s of %s groups of runs are left out, as %s", number.Count(leftOut), number.Count(counted+leftOut), cause)
	}
	shares, err := s.indices.Shares()
	if err != nil {
		return badInput(s.record.Column, "%v", err)
	}
	if err := s.write(shares); err != nil {
		return err
	}
	s.app.note("these are shares of the variance of %s, over %s runs; for seed, first is what a seed does whatever the keys, "+
		"and total is all that would be left to chance were every key fixed", s.record.Column, number.Count(s.record.Sweep.Len()))
	if slices.ContainsFunc(shares, func(share experiment.Share) bool { return share.First.High-share.First.Low > 0.3 }) {
		s.app.note("some intervals are wide; four times the --runs would about halve them")
	}
	if s.plot == nil {
		return nil
	}
	return s.plot.draw(sensitivity.Figure(s.record.Sweep, s.record.Column, shares, leftOut))
}

func (s *sharer) write(shares []experiment.Share) error {
	aligned, lines := s.out == "" && s.app.outIsTerminal, [][]string{table.Names(s.record.Columns)}
	for _, share := range shares {
		cells, first, total := []string{share.Key}, share.First, share.Total
		for _, v := range []float64{first.Value, first.Low, first.High, total.Value, total.Low, total.High} {
			cells = append(cells, table.NumberCell(v))
			if aligned {
				cells[len(cells)-1] = fmt.Sprintf("%.3f", v)
			}
		}
		lines = append(lines, cells)
	}
	if s.out == "" {
		return summary.Write(s.app.out, lines, aligned)
	}
	return s.app.writeTable(s.out, s.record, func(rows io.Writer) error { return summary.Write(rows, lines[1:], false) })
}
