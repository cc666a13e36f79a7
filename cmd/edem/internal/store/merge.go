package store

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"edem/internal/version"
)

// Shards are all the shards of one sweep, open for merging.
type Shards struct {
	// Record is that of the whole sweep.
	Record Record

	files   []*sweepFile
	readers []*rowReader // by shard
}

// OpenShards opens a sweep's shards, given in any order, or names each that is missing, doubled or
// from another sweep. The records that a wildcard picks up with them are passed over. The caller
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
	slices.SortStableFunc(s.readers, func(a, b *rowReader) int { return a.record.Shard.Index - b.record.Shard.Index })
	s.Record = s.readers[0].record
	s.Record.Shard, s.Record.Version = Whole, version.Version
	if err := s.shareColumns(); err != nil {
		return nil, err
	}
	if faults := s.census(); len(faults) > 0 {
		return nil, refuse("", 0, "%s", strings.Join(faults, "; "))
	}
	return s, nil
}

func (s *Shards) open(path string) error {
	if finished, cut := strings.CutSuffix(path, ".partial"); cut || !exists(path) && exists(path+".partial") {
		command := cmp.Or(finisher(finished+".partial"), "its sweep again with --resume")
		return refuse(finished, 0, "this shard is unfinished; run %s", command)
	}
	f, err := openSweepFile(path)
	if errors.Is(err, errNotParquet) {
		return unreadable(path, err)
	} else if err != nil {
		return err
	}
	s.files = append(s.files, f)
	if f.record == nil && IsParquet(path) {
		return refuse(path, 0, "%s", noRecordInside)
	} else if f.record == nil && CheckTablePath("", path) != nil {
		return refuse(path, 0, "edem merge takes the .csv and .parquet files of edem sweep; "+
			"a record goes to edem sweep, and a workbook must be saved as CSV")
	} else if f.record == nil {
		return refuse(path, 0, "its record is missing, so it could be any shard of any sweep; a shard is written with --out, "+
			"and if it was renamed or saved under a new name, its record must be copied to %s", RecordPath(path))
	}
	if f.record.Reduced {
		return refuse(path, 0, "this is a result of edem %s, and edem merge takes runs; --shard 1/1 writes all of them", f.record.Command)
	}
	if len(s.readers) > 0 {
		first := s.readers[0]
		how := first.record.difference(*f.record)
		if how == "" && f.record.Shard.Count != first.record.Shard.Count {
			return refuse(path, 0, "this is the sweep of %s, but split otherwise: it is one of %d shards, not of %d",
				first.path, f.record.Shard.Count, first.record.Shard.Count)
		}
		if how != "" {
			return refuse(path, 0, "this file is from a different sweep than %s: %s", first.path, how)
		}
	}
	s.readers = append(s.readers, newRowReader(path, *f.record, f.csv))
	return nil
}

// shareColumns leaves out those that the shards of an earlier release lack.
func (s *Shards) shareColumns() error {
	narrowest := slices.MinFunc(s.readers, func(a, b *rowReader) int { return len(a.record.Columns) - len(b.record.Columns) })
	s.Record.Columns = narrowest.record.Columns
	for _, r := range s.readers {
		if !slices.Equal(s.Record.Columns, r.record.Columns) && !isNarrower(s.Record.Columns, r.record.Columns) {
			return refuse(r.path, 0, "this file is from a different sweep than %s: it has other columns", narrowest.path)
		}
	}
	return nil
}

// census names the missing and doubled shards.
func (s *Shards) census() (faults []string) {
	count := s.readers[0].record.Shard.Count
	gap := func(after, before int) {
		if first, last := after+1, before-1; first == last {
			faults = append(faults, fmt.Sprintf("shard %d/%d is missing", first, count))
		} else if first < last {
			faults = append(faults, fmt.Sprintf("shards %d/%d to %d/%d are missing", first, count, last, count))
		}
	}
	previous := 0
	for i, r := range s.readers {
		index := r.record.Shard.Index
		gap(previous, index)
		if index == previous {
			faults = append(faults, fmt.Sprintf("shard %v is given twice, as %s and %s", r.record.Shard, s.readers[i-1].path, r.path))
		}
		previous = index
	}
	gap(previous, count+1)
	return faults
}

// Merge writes the sweep's rows in order, without the header. Unless they are only to be summarised, they
// must have every digit. A summary's eight digits survive the fifteen that R and most spreadsheets save.
func (s *Shards) Merge(ctx context.Context, w io.Writer, onlySummarised bool) error {
	for i := 0; i < len(s.readers) && onlySummarised; i++ {
		s.readers[i].leeway = 1e-12
	}
	out := bufio.NewWriterSize(untilDone(ctx, w), 1<<16)
	// One turn more for each shard shows that it has no rows to spare.
	each := RowsPerRun(s.Record.Sweep)
	for row := range (s.Record.Sweep.Len() + len(s.readers)) * each {
		r := s.readers[row/each%len(s.readers)]
		line, err := r.next()
		if errors.Is(err, errCut) {
			return refuse(r.path, 0, "shard %v is cut short, after %d of %d rows; run %s",
				r.record.Shard, r.rows, r.record.Runs()*each, finisher(r.path))
		} else if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if _, err := out.Write(narrowed(line, r.record.Columns, s.Record.Columns)); err != nil {
			return err
		}
	}
	return out.Flush()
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
		f.file.Close()
	}
}
