package store

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/atomicfile"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

// How a journal takes up earlier work, or keeps it out of the way.

// spare refuses a file that holds another part of the same work, as when every task of a job has the same --out.
func (j *Journal) spare(path string) error {
	theirs, _ := RecordOf(path) // what cannot be read is no shard
	shard, _ := ParseShard(theirs.Text("shard"))
	if !j.work.Shard.IsPart() || !shard.IsPart() || shard == j.work.Shard || j.work.Record().Difference(theirs) != "" {
		return nil
	}
	return refuse(path, 0, "this is shard %v of the same sweep; write shard %v to a file of its own", shard, j.work.Shard)
}

// takeUp counts the Runs of any earlier work, and returns where they end.
func (j *Journal) takeUp(resume bool) (end int64, err error) {
	if info, err := j.file.Stat(); err != nil || info.Size() == 0 {
		return 0, nil
	}
	j.saved = true
	theirs, err := RecordOf(j.Path())
	if err == nil && theirs.Kind != "" && j.work.Record().Difference(theirs) == "" && isOutdated(theirs) {
		return 0, j.setAside("holds runs that this release does otherwise, so they are done again")
	}
	if err == nil {
		end, err = j.verify(theirs, j.reader(), io.Discard)
	}
	if IsRefusal(err) && !resume {
		return 0, j.setAside("is of other work, or damaged")
	}
	if IsRefusal(err) && theirs.Kind != "" && j.work.Record().Difference(theirs) == "" && isSheet(j.work, whole(j.file)) {
		return 0, refuse(j.Path(), 0, "another program saved this file again; rename it to %s, and --resume reads it", j.path)
	}
	j.takenUp = j.Runs > 0
	return end, err
}

// isOutdated also holds for an estimator's rows in format 1, which saved them before it knew that they were in step,
// and for its scores of a goal that reads the seed or draws from it, to which it gave none.
func isOutdated(record study.Plan) bool {
	goal := strings.ToLower(record.Text("minimize") + record.Text("maximize") + record.Text("such_that"))
	seeded := strings.Contains(goal, "seed") || strings.Contains(goal, "random")
	return record.Format == 1 && (seeded || record.Text("estimator") != "" || kinds.Named(record.Kind).Since > 1)
}

// setAside moves the file and its record to a folder where that work can be finished.
func (j *Journal) setAside(why string) error {
	kept := keptPath(j.Path(), unusedFolder(j.Path()))
	if err := os.MkdirAll(filepath.Dir(kept), 0o777); err != nil {
		return cannot("write", kept, err)
	}
	// The record goes first: rows without one are still checked before they are taken up.
	if err := os.Rename(RecordPath(j.Path()), RecordPath(kept)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return cannot("move", RecordPath(j.Path()), err)
	}
	if err := atomicfile.RenameAndClose(j.file, kept); err != nil {
		return cannot("move", j.Path(), err)
	}
	j.disk.note("%s %s; it is kept in %s", j.Path(), why, filepath.Dir(kept))
	if theirs, _ := RecordOf(kept); finisher(kept) != "" && !isOutdated(theirs) {
		j.disk.note("to go on with that work, run %s", finisher(kept))
	}
	file, err := atomicfile.OpenLocked(j.Path())
	if err == nil {
		j.file = file
	}
	return cannot("write", j.Path(), err)
}

// adopt copies in the runs of the output file itself, which stays as it is until Finish.
func (j *Journal) adopt() error {
	file, err := os.Open(j.path)
	if err != nil {
		return unreadable(j.path, err)
	}
	defer file.Close()
	runs, err := openRuns(j.work, file)
	if err != nil {
		return nil // a Parquet file without its footer holds no row that can be read
	}
	theirs, err := RecordOf(j.path)
	if err == nil && theirs.Kind != "" && theirs.Text("shard") == "" && j.work.Record().Difference(theirs) == "" {
		err = Different(j.path, 0, theirs.Kind, "it holds a result, not runs")
	}
	copied := bufio.NewWriter(j.file)
	if err == nil {
		_, err = j.verify(theirs, runs, copied)
	}
	return cmp.Or(err, cannot("write", j.Path(), copied.Flush()))
}

// verify reads earlier work to its last whole run, and returns where that ends. Besides the record, it does the first
// and last runs again: a file may have lost its record, or come from a build that computes other numbers.
func (j *Journal) verify(theirs study.Plan, r *runReader, copyTo io.Writer) (end int64, err error) {
	ours := j.work.Record()
	if theirs.Kind != "" {
		stored, _ := ParseShard(theirs.Text("shard"))
		if err := OtherWork(r.path, ours, theirs); err != nil {
			return 0, err
		} else if its, due := cmp.Or(stored, Whole), cmp.Or(j.work.Shard, Whole); its != due {
			return 0, Different(r.path, 0, ours.Kind, fmt.Sprintf("it is shard %v, not %v", its, due))
		}
	}
	// The study itself takes none of them until all are known to be good.
	r.work, err = OpenWork(ours)
	if err != nil {
		return 0, err
	}
	var ends []storedRun
	err = r.each(func(run int, numbers []float64) error {
		ends = append(ends[:min(1, len(ends))], storedRun{run, r.line, r.work.Point(run), numbers})
		if r.work.Take(run, numbers) != nil {
			return damaged(r.path, r.line, "")
		}
		_, err := copyTo.Write(r.layout.Append(nil, run, numbers))
		return cannot("write", j.Path(), err)
	})
	for _, stored := range ends {
		if err == nil {
			err = j.compare(r, stored)
		}
	}
	if err == nil {
		j.Runs, j.Relabelled = r.runs, r.relabelled
	}
	return r.end, err
}

type storedRun struct {
	run, line int
	point     []core.Setting
	numbers   []float64
}

func (j *Journal) compare(r *runReader, stored storedRun) error {
	due, err := j.redo(stored.run, stored.point)
	nearly := func(a, b float64) bool { return cmp.Compare(a, b) == 0 || math.Abs(a/b-1) < 1e-11 }
	switch kind := j.work.Plan().Kind; {
	case due == nil:
		return err
	case bytes.Equal(r.layout.Append(nil, stored.run, stored.numbers), r.layout.Append(nil, stored.run, due)):
		return nil
	case slices.EqualFunc(stored.numbers, due, nearly):
		return r.rounded()
	default:
		return Different(r.path, stored.line, kind, "this one gives other numbers for this row")
	}
}
