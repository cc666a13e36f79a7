package store

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/suggest"
	"edem/internal/table"
)

// errCut is the end of a file that stops before its last run does.
var errCut = errors.New("the file is cut short")

// runReader reads the runs of some work, and checks that each row is the one due at its place.
type runReader struct {
	path   string
	work   Work
	layout study.Layout
	leeway float64 // the rounding that a row may have

	row func() (cells []string, err error) // gives the file's rows as they stand, with the header first
	// file, if set, may have been saved again by another program: at the first row that is not as due, it is read as a sheet.
	file  sized
	sheet *sheet

	runs, relabelled int   // read so far; and rows whose stored label was not this release's
	line             int   // of the latest row
	offset, end      int64 // where that ends, and the latest whole run
}

// newRunReader reads CSV as edem writes it.
func newRunReader(path string, work Work, text io.Reader) *runReader {
	r := &runReader{path: path, work: work, layout: work.Layout()}
	lines, cells := bufio.NewReaderSize(text, 1<<14), newSplitter()
	r.row = func() ([]string, error) {
		line, err := lines.ReadBytes('\n')
		r.offset += int64(len(line))
		line = bytes.TrimPrefix(line, []byte("\ufeff")) // as copying between systems may add
		switch rest := bytes.Trim(line, "\x00"); {      // after a power cut the end of a file may be zeros
		case err == nil || r.file != nil && r.isWhole(rest):
			return cells.split(line), nil
		case !errors.Is(err, io.EOF):
			return nil, err
		case len(rest) == 0:
			return nil, io.EOF
		case r.line == 0 && !bytes.HasPrefix(table.Header(r.layout.Columns), rest):
			return nil, nil
		}
		return nil, errCut
	}
	return r
}

// isWhole reports whether a last line that has lost its end has lost no more.
func (r *runReader) isWhole(line []byte) bool {
	cells := newSplitter().split(line)
	row, err := r.numbers(cells, len(r.layout.Keys(0)))
	return err == nil && r.layout.Label(row) == cells[len(cells)-1]
}

// openRuns reads an output of either format.
func openRuns(work Work, file *os.File) (r *runReader, err error) {
	r = newRunReader(file.Name(), work, file)
	if !IsParquet(r.path) {
		r.file = whole(file)
		return r, nil
	}
	r.row, _, err = openParquet(file)
	return r, err
}

// splitter cuts lines into cells, which are valid until the next call. A line that is no CSV has none.
type splitter struct {
	line bytes.Reader
	csv  *csv.Reader
}

func newSplitter() *splitter {
	s := &splitter{}
	s.csv = csv.NewReader(&s.line)
	s.csv.FieldsPerRecord, s.csv.ReuseRecord = -1, true
	return s
}

func (s *splitter) split(line []byte) []string {
	s.line.Reset(line)
	cells, _ := s.csv.Read()
	return cells
}

// each gives use all the whole runs that are left.
func (r *runReader) each(use func(run int, numbers []float64) error) error {
	for {
		run, numbers, err := r.next()
		if errors.Is(err, io.EOF) || errors.Is(err, errCut) {
			return nil
		} else if err != nil {
			return err
		} else if err := use(run, numbers); err != nil {
			return err
		}
	}
}

// next returns a run by its number in the study. After the last it returns io.EOF, or errCut if that came early.
func (r *runReader) next() (run int, numbers []float64, err error) {
	var keys []string // none past the end
	run = r.work.Shard.Run(r.runs)
	if ready, _ := r.work.Due(); r.runs < ready {
		keys = r.layout.Keys(run)
	}
	if r.sheet == nil {
		numbers, err = r.read(keys, r.inPlace)
	}
	if IsRefusal(err) && r.file != nil {
		r.sheet, err = readSheet(r.path, r.work, r.file)
		for i := 0; err == nil && i < r.runs*r.layout.PerRun; i++ {
			_, _, err = r.sheet.take(r.layout.Keys(r.work.Shard.Run(i / r.layout.PerRun)))
		}
	}
	if r.sheet != nil && err == nil {
		numbers, err = r.read(keys, r.sheet.take)
	}
	if err == nil {
		r.runs, r.end = r.runs+1, r.offset
	}
	return run, numbers, err
}

// read takes a run's rows from where they are.
func (r *runReader) read(keys []string, from func(keys []string) (cells []string, line int, err error)) (numbers []float64, err error) {
	for range r.layout.PerRun {
		cells, line, err := from(keys)
		if err != nil {
			return nil, err
		}
		r.line = line
		row, err := r.numbers(cells, len(keys))
		if err != nil {
			return nil, err
		} else if r.layout.Rounding != nil && r.layout.Rounding(row) > r.leeway {
			return nil, r.rounded()
		} else if r.layout.Label != nil && r.layout.Label(row) != cells[len(cells)-1] {
			r.relabelled++
		}
		numbers = append(numbers, row...)
	}
	return numbers, nil
}

// inPlace expects the next row to begin with some keys.
func (r *runReader) inPlace(keys []string) (cells []string, line int, err error) {
	kind := func() string { return r.work.Plan().Kind }
	if r.line == 0 {
		cells, err = r.row()
		if err == nil && !slices.Equal(cells, table.Names(r.layout.Columns)) {
			return nil, 0, Different(r.path, 1, kind(), "it has other columns")
		}
		r.line++
	}
	if err == nil {
		cells, err = r.row()
	}
	line = r.line + 1
	switch {
	case errors.Is(err, io.EOF) && keys == nil:
		return nil, 0, io.EOF
	case errors.Is(err, io.EOF) || errors.Is(err, errCut):
		return nil, 0, errCut
	case err != nil:
		return nil, 0, unreadable(r.path, err)
	case keys == nil:
		return nil, 0, Different(r.path, line, kind(), "it has more rows")
	case len(cells) < len(keys) || !slices.EqualFunc(cells[:len(keys)], keys, isKey):
		return nil, 0, Different(r.path, line, kind(), "this row should start with "+strings.Join(keys, ","))
	}
	return cells, line, nil
}

// isKey allows for other spellings, and for the NaN that format 1 wrote in Parquet for a key's word.
func isKey(cell, key string) bool {
	return cell == key || plainKey(cell) == plainKey(key) || cell == "NaN" && math.IsNaN(table.Number(key))
}

// plainKey is the same for all spellings of a key's value, such as that which format 1 gave a formula.
func plainKey(cell string) string {
	return cmp.Or(table.NumberCell(table.Number(cell)), strings.ToLower(study.FormulaFromFormat1(cell)))
}

// numbers reads the cells between a row's keys and any label.
func (r *runReader) numbers(cells []string, keys int) (row []float64, err error) {
	if r.layout.Label != nil && len(cells) == len(r.layout.Columns) {
		cells = cells[:len(cells)-1]
	} else if r.layout.Label != nil || len(cells) < len(r.layout.Columns) {
		return nil, damaged(r.path, r.line, ": it has too few or too many cells")
	}
	for i := keys; i < len(cells); i++ {
		v, of := table.Number(cells[i]), r.layout.Type(i)
		if truth := slices.Index([]string{"false", "true"}, cells[i]); of == table.Switch && truth >= 0 {
			v = float64(truth)
		} else if of == table.Switch || cells[i] != "" && (math.IsNaN(v) || math.IsInf(v, 0) || of == table.Whole && v != math.Trunc(v)) {
			name := r.layout.Columns[min(i, len(r.layout.Columns)-1)].Name
			return nil, damaged(r.path, r.line, fmt.Sprintf(": its %s cannot be %s", name, suggest.Quote(cells[i])))
		}
		row = append(row, v)
	}
	return row, nil
}

func (r *runReader) rounded() error {
	again := shell.Command("edem", r.work.Plan().Kind, shell.Path(RecordPath(r.path)), "--out", "FILE.csv")
	return refuse(r.path, 0, `its numbers were rounded, as by a spreadsheet, or by pandas without float_precision="round_trip"; `+
		"use the original, or make it again with %s", again)
}

func damaged(path string, line int, how string) error {
	return refuse(path, line, "this row is damaged%s; mend it, or delete it and all after it and finish the file with --resume", how)
}
