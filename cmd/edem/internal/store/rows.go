package store

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/shell"
	"edem/internal/table"
)

// maxLine is far longer than any row, less its varied formulas.
const maxLine = 1 << 14

// errCut is the end of a file that stops before its last row does.
var errCut = errors.New("the file is cut short")

// rowReader reads a sweep's CSV and checks that each line is the one due at its place.
type rowReader struct {
	path   string
	record Record
	lines  *bufio.Reader
	rows   int   // read so far
	offset int64 // of the end of the last whole line
	keys   []byte
	nKeys  int // cells in those
	values []float64

	// file, if set, may have been saved again by another program: at the first line that is
	// not as due, all of it is read into sheet.
	file  io.ReaderAt
	sheet *sheet

	labelled   bool    // the columns end with the statistics and the regime
	relabelled int     // rows whose stored regime was not this release's
	restyled   bool    // some line was not as edem writes it
	leeway     float64 // the Rounding that a row may have
}

func newRowReader(path string, record Record, csv io.Reader) *rowReader {
	r := &rowReader{path: path, record: record, lines: bufio.NewReaderSize(csv, maxLine+len(strings.Join(record.Vary(), "")))}
	r.labelled = record.isLabelled()
	r.nKeys = record.keyCells()
	r.file, _ = csv.(io.ReaderAt)
	return r
}

// next returns a row, valid until the next call. After the last it returns io.EOF, or errCut if
// that came early.
func (r *rowReader) next() (line []byte, err error) {
	r.keys = r.record.appendKeys(r.keys[:0], r.rows)
	if r.sheet == nil {
		line, err = r.nextInPlace()
		if isRefusal(err) && r.file != nil {
			r.sheet, err = readSheet(r.path, r.record, r.file)
			for row := 0; err == nil && row < r.rows; row++ {
				_, err = r.sheet.take(r.record.appendKeys(nil, row))
			}
			r.restyled = true
		}
	}
	if r.sheet != nil && err == nil {
		line, err = r.sheet.take(r.keys)
	}
	if err != nil {
		return nil, err
	}
	r.rows++
	return r.relabel(line)
}

// nextInPlace expects the file to be as edem writes it.
func (r *rowReader) nextInPlace() ([]byte, error) {
	if r.offset == 0 {
		if _, err := r.line(1, table.Header(r.record.Columns), "it has other columns"); err != nil {
			return nil, err
		}
	}
	if len(r.keys) == 0 {
		if rest, _ := r.lines.Peek(maxLine); len(bytes.TrimSpace(rest)) > 0 {
			return nil, different(r.path, r.rows+2, "it has more rows")
		}
		return nil, io.EOF
	}
	line, err := r.line(r.rows+2, r.keys, "")
	if err == nil && !r.fits(line) {
		return nil, damaged(r.path, r.rows+2, "")
	}
	return line, err
}

// line reads a line that must start as given. Copying between systems may have added a
// byte-order mark and carriage returns, or taken the last line's end.
func (r *rowReader) line(number int, start []byte, otherwise string) ([]byte, error) {
	line, err := r.lines.ReadSlice('\n')
	size := len(line)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, unreadable(r.path, err)
	}
	if number == 1 {
		line = bytes.TrimPrefix(line, []byte("\ufeff"))
	}
	if bytes.HasSuffix(line, []byte("\r\n")) {
		line = append(line[:len(line)-2], '\n')
	}
	if number > 1 && !bytes.HasPrefix(line, start) && bytes.HasPrefix(r.respelled(line), start) {
		line = r.respelled(line)
	}
	if err != nil {
		// After a power cut the end of a file may be zeros.
		line = bytes.TrimRight(line, "\x00\r")
		if r.file != nil && errors.Is(err, io.EOF) && isRegime(string(line[bytes.LastIndexByte(line, ',')+1:])) {
			line, err = append(slices.Clip(line), '\n'), nil
		} else if bytes.HasPrefix(start, line) || bytes.HasPrefix(line, start) && errors.Is(err, io.EOF) {
			return nil, errCut
		}
	}
	if err != nil || !bytes.HasPrefix(line, start) {
		return nil, different(r.path, number, cmp.Or(otherwise, "this row should start with "+string(start)))
	}
	r.offset, r.restyled = r.offset+int64(size), r.restyled || size != len(line)
	return line, nil
}

// respelled gives a row of format 1 its varied formulas as its record now has them.
func (r *rowReader) respelled(line []byte) (now []byte) {
	for i, cell := range table.AppendCells(nil, string(line)) {
		if i < r.nKeys {
			cell = formulaFromFormat1(cell)
		}
		now = append(table.AppendText(now, cell), ',')
	}
	return now[:len(now)-1]
}

// isRegime reports whether a cell ends a row: no regime's name begins another's.
func isRegime(cell string) bool {
	return slices.Contains(append(experiment.Regimes(), experiment.NoRegime), experiment.Regime(cell))
}

// relabel gives a row the regime that this release tells from its statistics, so that work begun
// by another release does not end with two names for like runs. It refuses statistics that have lost their digits.
func (r *rowReader) relabel(line []byte) ([]byte, error) {
	if !r.labelled {
		return line, nil
	}
	at := bytes.LastIndexByte(line, ',') + 1
	cells := strings.Split(string(line[:at-1]), ",")
	r.values = r.values[:0]
	for _, cell := range cells[len(cells)-len(statistics):] {
		r.values = append(r.values, table.Number(cell))
	}
	if experiment.Rounding(r.values) > r.leeway {
		return nil, rounded(r.path, r.record)
	}
	if end := string(r.record.Sweep.Regime(r.values)) + "\n"; end != string(line[at:]) {
		r.relabelled++
		return append(line[:at:at], end...), nil
	}
	return line, nil
}

var statistics = experiment.Statistics()

func rounded(path string, record Record) error {
	again := shell.Command("edem", record.Command, shell.Path(RecordPath(path)), "--out", "FILE.csv")
	return refuse(path, 0, `its numbers were rounded, as by a spreadsheet, or by pandas without float_precision="round_trip"; `+
		"use the original, or make it again with %s", again)
}

// copyTo writes the whole rows that are left.
func (r *rowReader) copyTo(w io.Writer) error {
	for {
		line, err := r.next()
		if errors.Is(err, io.EOF) || errors.Is(err, errCut) {
			return nil
		} else if err != nil {
			return err
		}
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
}

func different(path string, line int, how string) error {
	return refuse(path, line, "this file is from a different sweep: %s", how)
}

func damaged(path string, line int, how string) error {
	return refuse(path, line, "this row is damaged%s; mend it, or delete it and all after it and finish the file with --resume", how)
}

// fits reports whether a line has, after its keys, a cell for each column as edem writes it.
func (r *rowReader) fits(line []byte) bool {
	i, columns := r.nKeys, r.record.Columns
	for cell := range strings.SplitSeq(string(line[len(r.keys):len(line)-1]), ",") {
		if i >= len(columns) {
			return false
		}
		if standard, ok := standardCell(cell, columns[i].Type); !ok || standard != cell {
			return false
		}
		i++
	}
	return i == len(columns)
}

// standardCell returns a cell as edem writes it, if it is of the type.
func standardCell(cell string, of table.Type) (standard string, ok bool) {
	switch of {
	case table.Text:
		return cell, isWord(cell)
	case table.Switch:
		return cell, cell == "true" || cell == "false"
	}
	v := table.Number(cell)
	// Only what others add is mended, as writing every number again would slow a merge severalfold.
	if strings.ContainsAny(cell, "Ee+") || strings.HasSuffix(cell, "0") && strings.Contains(cell, ".") {
		standard = string(table.AppendNumber(nil, v))
	}
	return cmp.Or(standard, cell), cell == "" || !math.IsNaN(v) && !math.IsInf(v, 0) && (of == table.Real || v == math.Trunc(v))
}
