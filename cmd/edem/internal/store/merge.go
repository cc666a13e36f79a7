package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/internal/suggest"
)

// Shards are all the shards of one study, open for merging.
type Shards struct {
	// Record is that of the whole study, with only the columns that all shards have: an earlier release's may lack some.
	Record study.Plan

	files   []*os.File
	readers []*runReader // by shard
}

// OpenShards opens a study's shards, given in any order, or names each that is missing, doubled or
// from another study. The records that a wildcard picks up with them are passed over. The caller
// must Close the shards.
func OpenShards(paths []string) (_ *Shards, err error) {
	s := &Shards{}
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	records := map[string]bool{}
	for _, path := range paths {
		records[RecordPath(path)] = true
	}
	for _, path := range paths {
		if !records[path] {
			if err := s.open(path); err != nil {
				return nil, err
			}
		}
	}
	slices.SortStableFunc(s.readers, func(a, b *runReader) int { return a.work.Shard.Index - b.work.Shard.Index })
	narrowest := slices.MinFunc(s.readers, func(a, b *runReader) int { return len(a.layout.Columns) - len(b.layout.Columns) })
	s.Record = s.readers[0].work.Record().With("shard", Whole.String()).WithColumns(narrowest.layout.Columns)
	if faults := s.census(); len(faults) > 0 {
		return nil, refuse("", 0, "%s", strings.Join(faults, "; "))
	}
	return s, nil
}

func (s *Shards) open(path string) error {
	if finished, cut := strings.CutSuffix(path, partial); cut || !exists(path) && exists(path+partial) {
		return refuse(finished, 0, "this shard is unfinished; run %s", cmp.Or(finisher(finished+partial), "its sweep again with --resume"))
	}
	file, err := os.Open(path)
	if err != nil {
		return unreadable(path, err)
	}
	s.files = append(s.files, file)
	work, err := shardAt(path)
	if err != nil {
		return err
	}
	if len(s.readers) > 0 {
		first := s.readers[0]
		if how := first.work.Record().Difference(work.Record()); how != "" {
			return refuse(path, 0, "this file is from a different sweep than %s: %s", first.path, how)
		} else if work.Shard.Count != first.work.Shard.Count {
			return refuse(path, 0, "this is the sweep of %s, but split otherwise: it is one of %d shards, not of %d",
				first.path, work.Shard.Count, first.work.Shard.Count)
		}
	}
	reader, err := openRuns(work, file)
	s.readers = append(s.readers, reader)
	return unreadable(path, err)
}

func shardAt(path string) (Work, error) {
	record, err := RecordOf(path)
	switch kind := kinds.Named(record.Kind); {
	case isTOML(path) || err == nil && record.Kind == "" && CheckTablePath("", path) != nil:
		return Work{}, refuse(path, 0, "edem merge takes the .csv and .parquet files of edem sweep; "+
			"a record goes to edem sweep, and a workbook must be saved as CSV")
	case err != nil:
		return Work{}, err
	case record.Kind == "":
		return Work{}, refuse(path, 0, "its record is missing, so it could be any shard of any sweep; a shard is written with --out, "+
			"and if it was renamed or saved under a new name, its record must be copied to %s", RecordPath(path))
	case kind == nil || !kind.Splits:
		return Work{}, refuse(path, 0, "this was written by edem %s, not by edem sweep", suggest.Quote(record.Kind))
	case record.Text("shard") == "":
		return Work{}, refuse(path, 0, "this is a result of edem %s, and edem merge takes runs; --shard 1/1 writes all of them", kind.Name)
	}
	work, err := OpenWork(record.With("plot_column", ""))
	if err != nil {
		return work, refuse(path, 0, "its record is damaged: %v", err)
	}
	return work, nil
}

// census names the missing and doubled shards.
func (s *Shards) census() (faults []string) {
	count := s.readers[0].work.Shard.Count
	gap := func(after, before int) {
		if first, last := after+1, before-1; first == last {
			faults = append(faults, fmt.Sprintf("shard %d/%d is missing", first, count))
		} else if first < last {
			faults = append(faults, fmt.Sprintf("shards %d/%d to %d/%d are missing", first, count, last, count))
		}
	}
	previous := 0
	for i, r := range s.readers {
		index := r.work.Shard.Index
		gap(previous, index)
		if index == previous {
			faults = append(faults, fmt.Sprintf("shard %v is given twice, as %s and %s", r.work.Shard, s.readers[i-1].path, r.path))
		}
		previous = index
	}
	gap(previous, count+1)
	return faults
}

// Merge gives use the study's runs in order. Unless they are only to be summarised, they must have every digit.
// A summary's eight digits survive the fifteen that R and most spreadsheets save.
func (s *Shards) Merge(ctx context.Context, onlySummarised bool, use func(run int, numbers []float64) error) error {
	for i := 0; i < len(s.readers) && onlySummarised; i++ {
		s.readers[i].leeway = 1e-12
	}
	_, runs := s.readers[0].work.Runs()
	shared := s.Record.List("columns")
	for turn := range runs + len(s.readers) { // one turn more for each shard shows that it has no rows to spare
		r := s.readers[turn%len(s.readers)]
		run, numbers, err := r.next()
		if _, due := r.work.Due(); errors.Is(err, errCut) {
			return refuse(r.path, 0, "shard %v is cut short, after %d of %d rows; run %s",
				r.work.Shard, r.runs*r.layout.PerRun, due*r.layout.PerRun, finisher(r.path))
		} else if errors.Is(err, io.EOF) {
			continue
		} else if err == nil {
			err = use(run, narrowed(r.layout, shared, numbers))
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// narrowed returns those of a run's numbers that are in some columns.
func narrowed(layout study.Layout, columns []string, numbers []float64) (kept []float64) {
	if len(columns) == len(layout.Columns) {
		return numbers
	}
	keys, width := len(layout.Keys(0)), len(numbers)/layout.PerRun
	for i, v := range numbers {
		if slices.Contains(columns, layout.Columns[keys+i%width].Name) {
			kept = append(kept, v)
		}
	}
	return kept
}

// Relabelled returns how many of the rows merged had another release's regime.
func (s *Shards) Relabelled() (rows int) {
	for _, r := range s.readers {
		rows += r.relabelled
	}
	return rows
}

// Close closes the shards' files.
func (s *Shards) Close() {
	for _, f := range s.files {
		f.Close()
	}
}
