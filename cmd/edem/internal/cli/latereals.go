package cli

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/internal/number"
	"edem/internal/table"
)

// sniffedLines is how much of a CSV file DuckDB reads to choose each column's type.
const sniffedLines = 20_480

// lateReals looks at CSV, from its heading on, for a column that has only whole numbers for so
// long that a reader takes it for integers, and rounds the rest.
type lateReals struct {
	app   *app
	names []string
	whole []bool // by column: so far it has only whole numbers and empty cells
	used  []bool // and not only empty ones
	lines int
	cells []string
	rest  []byte // of a line that has not ended
}

// watchCSV returns a writer for a copy of CSV that goes to a path, or to standard output for "".
func (a *app) watchCSV(path string, heading []byte) io.Writer {
	if store.IsParquet(path) || path == "" && a.outIsTerminal {
		return io.Discard
	}
	return &lateReals{app: a, rest: heading}
}

func (w *lateReals) Write(data []byte) (int, error) {
	if w.names != nil && !slices.Contains(w.whole, true) {
		return len(data), nil
	}
	all := append(w.rest, data...)
	end := bytes.LastIndexByte(all, '\n') + 1
	for line := range bytes.Lines(all[:end]) {
		w.look(line[:len(line)-1])
	}
	w.rest = all[:copy(all, all[end:])]
	return len(data), nil
}

func (w *lateReals) look(line []byte) {
	w.lines++
	if w.names == nil {
		w.names = strings.Split(string(line), ",")
		w.whole, w.used = slices.Repeat([]bool{true}, len(w.names)), make([]bool, len(w.names))
		return
	}
	w.cells = table.AppendCells(w.cells[:0], string(line))
	for i, cell := range w.cells {
		if w.whole[i] && len(cell) > 0 {
			w.whole[i] = !strings.ContainsFunc(cell, func(c rune) bool { return c == '.' || c > '9' })
			if !w.whole[i] && w.used[i] && w.lines > sniffedLines {
				w.app.note("%s is a whole number for %s rows and then %s, so DuckDB may take it for integers and round it; "+
					"write Parquet, or give read_csv sample_size=-1", w.names[i], number.Count(w.lines-2), cell)
			}
			w.used[i] = w.used[i] || w.lines <= sniffedLines
		}
	}
}
