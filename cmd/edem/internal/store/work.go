package store

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/internal/suggest"
	"edem/internal/table"
)

// Work is a study as the command line does it.
type Work struct {
	study.Study
	Estimator string // the command that values the homes, if any; it is only ever compared and shown
	Shard     Shard  // if the output is the runs themselves; or else zero
}

// OpenWork starts the work of a record.
func OpenWork(record study.Plan) (w Work, err error) {
	if shard := record.Text("shard"); shard != "" {
		w.Shard, err = ParseShard(shard)
	}
	if err == nil {
		w.Study, err = kinds.Open(record)
	}
	w.Estimator = record.Text("estimator")
	return w, err
}

// Record returns that of the work's runs.
func (w Work) Record() study.Plan {
	record := w.Plan().With("estimator", w.Estimator).With("shard", w.Shard.String()).With("plot_column", "")
	return record.WithColumns(w.Layout().Columns)
}

// Take passes over the runs of a shard, as it takes all of them to give a report.
func (w Work) Take(run int, numbers []float64) error {
	if w.Shard.IsPart() {
		return nil
	}
	return w.Study.Take(run, numbers)
}

// Writer returns a function that writes a run's rows in one piece.
func (w Work) Writer(to io.Writer) func(run int, numbers []float64) error {
	layout := w.Layout()
	return func(run int, numbers []float64) error {
		_, err := to.Write(layout.Append(nil, run, numbers))
		return err
	}
}

// Continuing returns the work with the columns that an earlier release began it with at a path, so that the file is
// finished as it was begun. Without resume, only unfinished work counts.
func (w Work) Continuing(path string, resume bool) (Work, error) {
	theirs, _ := RecordOf(path + partial) // one that cannot be read is refused later
	if theirs.Kind == "" && resume {
		theirs, _ = RecordOf(path)
	}
	columns := theirs.List("columns")
	if theirs.Kind == "" || w.Record().Difference(theirs) != "" || slices.Equal(columns, table.Names(w.Layout().Columns)) {
		return w, nil
	}
	return OpenWork(w.Record().With("columns", columns))
}

// Due returns how many runs the work's shard can do now, and how many it has.
func (w Work) Due() (ready, total int) {
	ready, total = w.Runs()
	return w.Shard.of(ready), w.Shard.of(total)
}

// Shard is part Index, from 1, of Count. It takes every Count-th run, so that shards take equally
// long even when an axis makes runs slower. The zero Shard takes all, as Whole does.
type Shard struct{ Index, Count int }

// Whole is the shard that has every run.
var Whole = Shard{1, 1}

const maxShards = 1_000_000

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(before))
	count, countErr := strconv.Atoi(strings.TrimSpace(after))
	if indexErr != nil || countErr != nil || index < 1 || index > count || count > maxShards {
		return Shard{}, refuse("--shard", 0, "%s is not a shard; write I/N, as in 2/8, with I from 1 to N and N at most %d",
			suggest.Quote(text), maxShards)
	}
	return Shard{index, count}, nil
}

func (s Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// IsPart reports whether other shards have some of the runs.
func (s Shard) IsPart() bool { return s.Count > 1 }

// of returns how many of a study's first runs the shard has.
func (s Shard) of(runs int) int { return (runs - s.Index + s.Count) / max(1, s.Count) }

// Run returns the number in the study of one of the shard's runs, both from 0.
func (s Shard) Run(i int) int { return max(0, s.Index-1) + i*max(1, s.Count) }
