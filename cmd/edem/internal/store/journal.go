package store

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math"
	"os"
	"path/filepath"

	"edem/core"
	"edem/internal/atomicfile"
	"edem/internal/table"
)

const partial = ".partial"

// JournalPath returns where the unfinished work for a path is kept.
func JournalPath(path string) string { return path + partial }

// Journal is unfinished work: its runs as CSV in PATH.partial, whatever PATH is, with their record alongside.
// Each run is handed to the system as it comes, so a killed program loses only those that it had in hand.
type Journal struct {
	Runs       int // that it has
	Relabelled int // rows taken up that had another release's label

	disk    *Disk
	work    Work
	redo    Redo
	path    string
	file    *os.File
	saved   bool // it holds work that is nowhere else
	takenUp bool // so its earlier lines may not be those that the output is to have
}

// Redo does a run again.
type Redo func(run int, point []core.Setting) ([]float64, error)

// OpenJournal starts a study's output, and takes up an unfinished journal of the same work if there is one.
// With resume it takes up PATH too if that is to hold the runs, and refuses any other work; without, it sets any other
// journal aside. The caller must Close the journal.
func (d *Disk) OpenJournal(path string, work Work, resume bool, redo Redo) (*Journal, error) {
	j := &Journal{disk: d, work: work, redo: redo, path: path}
	_, err := d.writableTarget(path)
	err = cmp.Or(err, d.Check(RecordPath(path)), d.Check(j.Path()), d.Check(RecordPath(j.Path())), j.spare(path), j.spare(j.Path()))
	if err != nil {
		return nil, err
	}
	j.file, err = atomicfile.OpenLocked(j.Path())
	if err != nil {
		return nil, cannot("write", path, err)
	}
	end, err := j.takeUp(resume)
	if err == nil {
		err = j.goOnFrom(end)
	}
	if err == nil && j.Runs == 0 && resume && exists(path) && work.Shard != (Shard{}) {
		err = j.adopt()
	}
	if err != nil {
		j.Close()
	}
	return j, err
}

// Path returns the name of the unfinished file.
func (j *Journal) Path() string { return j.path + partial }

func (j *Journal) goOnFrom(offset int64) error {
	if j.Runs == 0 {
		offset, j.saved = 0, false
	}
	_, err := j.file.Seek(offset, io.SeekStart)
	err = cmp.Or(err, j.file.Truncate(offset))
	if err != nil || j.Runs > 0 {
		return cannot("write", j.Path(), err)
	}
	if marksOurWork(RecordPath(j.Path())) { // it is of no runs, so there is nothing to keep
		os.Remove(RecordPath(j.Path()))
	}
	record, err := j.disk.Create(RecordPath(j.Path()))
	if err != nil {
		return err
	} else if err := j.disk.Finish(record, j.work.Record().TOML()); err != nil {
		return err
	}
	_, err = j.file.Write(table.Header(j.work.Layout().Columns))
	return cannot("write", j.Path(), err)
}

// reader reads the journal from its start. Runs are added to it in place, so it must be as edem left it.
func (j *Journal) reader() *runReader {
	return newRunReader(j.Path(), j.work, io.NewSectionReader(j.file, 0, math.MaxInt64))
}

// Replay gives use each run so far.
func (j *Journal) Replay(use func(run int, numbers []float64) error) error {
	return j.reader().each(use)
}

// Add takes the lines of the next run.
func (j *Journal) Add(lines []byte) error {
	_, err := j.file.Write(lines)
	if err == nil {
		j.Runs, j.saved = j.Runs+1, true
	}
	return cannot("write", j.Path(), err)
}

// Finish turns the journal into the output file. The journal stays until it is Spent.
func (j *Journal) Finish(ctx context.Context) error {
	// A link may lead to another disk, which renaming cannot reach.
	if target, _ := j.disk.writableTarget(j.path); j.takenUp || IsParquet(j.path) || target != filepath.Clean(j.path) {
		return j.convert(ctx)
	}
	record, err := j.disk.Stage(RecordPath(j.path), j.work.Record().TOML())
	if err != nil {
		return err
	}
	// The journal's own record goes last, so at no moment are rows without the right one.
	return j.disk.Commit(record, &File{Path: j.path, target: j.path, file: j.file})
}

func (j *Journal) convert(ctx context.Context) error {
	t, err := j.disk.CreateTable(j.path, j.work.Record(), j.work.Layout().Columns)
	if err != nil {
		return err
	}
	rows := bufio.NewWriter(untilDone(ctx, t))
	err = j.Replay(j.work.Writer(rows))
	if err := cmp.Or(err, rows.Flush()); err != nil {
		return err
	}
	return j.disk.Commit(t)
}

// Spent says that the work is now in a finished file.
func (j *Journal) Spent() { j.saved = false }

// Close removes the file unless it holds work that is nowhere else.
func (j *Journal) Close() {
	j.file.Close()
	if !j.saved {
		os.Remove(j.Path())
		os.Remove(RecordPath(j.Path()))
	}
}
