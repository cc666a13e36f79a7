package store

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"edem/internal/table"
)

// Journal is a sweep's rows while they are unfinished.
type Journal struct {
	Partial
	// Relabelled is how many of those taken up had another release's regime.
	Relabelled int

	record Record
	stale  bool // its earlier lines are not those that the output is to have
}

// Redo computes a row, counted from 0 in its shard, again.
type Redo func(row int) ([]byte, error)

// OpenJournal starts a sweep's output, and takes up an unfinished journal of the same sweep if
// there is one. With resume it takes up PATH too if that is to hold the rows, and refuses any other sweep's
// work; without, it sets any other journal aside. The caller must Close the journal.
func (d *Disk) OpenJournal(path string, record Record, resume bool, redo Redo) (*Journal, error) {
	if err := cmp.Or(d.Check(RecordPath(path)), record.spareOtherShard(path), record.spareOtherShard(path+".partial")); err != nil {
		return nil, err
	}
	j := &Journal{record: record}
	err := j.open(d, path, resume, record.TOML(), table.Header(record.Columns), func() (int64, error) {
		theirs, err := recordBeside(j.Path())
		if err != nil {
			return 0, err
		}
		if theirs != nil && theirs.unchecked && record.difference(*theirs) == "" {
			d.note("the rows in %s may be out of step with their estimator, so they are done again", j.Path())
			return 0, nil
		}
		return j.verify(j.Path(), theirs, j.file, io.Discard, redo)
	})
	if err == nil && j.Rows == 0 && resume && exists(path) && !record.Reduced {
		err = j.adopt(redo)
		if err != nil {
			j.Close()
		}
	}
	return j, err
}

// spareOtherShard refuses a file that holds another part of the same sweep, as when every task of a job has the same --out.
func (r Record) spareOtherShard(path string) error {
	theirs := storedRecord(path)
	if theirs == nil || r.Shard == Whole || theirs.Shard == Whole || theirs.Shard == r.Shard || r.difference(*theirs) != "" {
		return nil
	}
	return refuse(path, 0, "this is shard %v of the same sweep; write shard %v to a file of its own", theirs.Shard, r.Shard)
}

// adopt copies in the rows of the output file itself, which stays as it is until Finish.
func (j *Journal) adopt(redo Redo) error {
	f, err := openSweepFile(j.path)
	if errors.Is(err, errNotParquet) {
		return nil // without its footer it holds no row that can be read
	} else if err != nil {
		return err
	}
	defer f.file.Close()
	copied := bufio.NewWriter(j.file)
	if _, err := j.verify(j.path, f.record, f.csv, copied, redo); err != nil {
		return err
	}
	return cannot("write", j.Path(), copied.Flush())
}

// verify reads earlier work to its last whole row, and returns where that ends. Besides the
// record, it computes the first and last rows again: a file may have lost its record, or come from
// a build that computes other numbers.
func (j *Journal) verify(path string, theirs *Record, csv io.Reader, copyTo io.Writer, redo Redo) (offset int64, err error) {
	if theirs != nil {
		if how := j.record.difference(*theirs); how != "" {
			return 0, otherWork(path, "sweep", how)
		}
		if theirs.Reduced && path != j.Path() {
			return 0, different(path, 0, "it holds a result, not runs")
		}
		if theirs.Shard != j.record.Shard {
			return 0, different(path, 0, fmt.Sprintf("it is shard %v, not %v", theirs.Shard, j.record.Shard))
		}
	}
	reader := newRowReader(path, j.record, csv)
	if path == j.Path() {
		reader.file = nil // rows are added to it in place, so it must be as edem left it
	}
	var first, last []byte
	err = reader.copyTo(writerFunc(func(line []byte) (int, error) {
		last = append(last[:0], line...)
		if first == nil {
			first = bytes.Clone(line)
		}
		n, err := copyTo.Write(line)
		return n, cannot("write", j.Path(), err)
	}))
	if err != nil && path == j.Path() && theirs != nil && isSheet(j.record, j.file) {
		return 0, refuse(path, 0, "another program saved this file again; rename it to %s, and --resume reads it", j.path)
	} else if err != nil {
		return 0, err
	}
	for i, found := range [][]byte{first, last}[:min(2, reader.rows)] {
		row := i * (reader.rows - 1)
		if due, err := redo(row); err != nil {
			return 0, err
		} else if !bytes.Equal(found, due) && nearlyEqual(found, due) {
			return 0, rounded(path, j.record)
		} else if !bytes.Equal(found, due) {
			return 0, different(path, row+2, "this sweep gives other numbers for this row")
		}
	}
	j.Rows, j.Relabelled, j.stale = reader.rows, reader.relabelled, reader.relabelled > 0 || reader.restyled
	return reader.offset, nil
}

// nearlyEqual reports whether two rows differ only in the last digits of their numbers.
func nearlyEqual(a, b []byte) bool {
	return slices.EqualFunc(strings.Split(string(a), ","), strings.Split(string(b), ","), func(x, y string) bool {
		return x == y || math.Abs(table.Number(x)/table.Number(y)-1) < 1e-11
	})
}

// Replay writes the rows so far, without the header.
func (j *Journal) Replay(w io.Writer) error {
	lines := bufio.NewReader(io.NewSectionReader(j.file, 0, 1<<62))
	if j.stale {
		return newRowReader(j.Path(), j.record, lines).copyTo(w)
	}
	if _, err := lines.ReadString('\n'); err != nil {
		return cannot("read", j.Path(), err)
	}
	_, err := lines.WriteTo(w)
	return err
}

// Finish turns the journal into the output file. If it fails, the journal stays.
func (j *Journal) Finish(ctx context.Context) error {
	finish := j.rename
	// A link may lead to another disk, which renaming cannot reach.
	if target, _ := j.disk.writableTarget(j.path); j.stale || IsParquet(j.path) || target != filepath.Clean(j.path) {
		finish = func() error { return j.convert(ctx) }
	}
	if err := finish(); err != nil {
		return err
	}
	j.Spent()
	return nil
}

func (j *Journal) rename() error {
	record, err := j.disk.Stage(RecordPath(j.path), j.record.TOML())
	if err != nil {
		return err
	}
	defer record.Discard()
	// The journal's own record goes last, so at no moment are rows without the right one.
	return Commit(record, &File{j.disk, j.path, j.path, j.file})
}

func (j *Journal) convert(ctx context.Context) error {
	t, err := j.disk.CreateTable(j.path, j.record)
	if err != nil {
		return err
	}
	defer t.Discard()
	if err := j.Replay(untilDone(ctx, t)); err != nil {
		return err
	}
	return t.Commit()
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

// untilDone returns a writer that fails once its context has ended.
func untilDone(ctx context.Context, w io.Writer) io.Writer {
	return writerFunc(func(data []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return w.Write(data)
	})
}
