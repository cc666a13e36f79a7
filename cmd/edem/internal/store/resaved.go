package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/grid"
	"edem/internal/suggest"
	"edem/internal/table"
	"edem/internal/textfile"
)

// sheet is a sweep's CSV as a spreadsheet, pandas or R may have saved it: in any encoding, with
// any separator and decimal mark, with quotes, and with its rows and columns in any order.
type sheet struct {
	path    string
	columns []table.Column
	rows    map[string][]sheetRow // not yet taken, by their keys, and in order of tick
}

type sized interface {
	io.ReaderAt
	Size() int64
}

// whole returns all of a file, or none of it if its size cannot be had.
func whole(file *os.File) sized {
	info, err := file.Stat()
	if err != nil {
		return io.NewSectionReader(file, 0, 0)
	}
	return io.NewSectionReader(file, 0, info.Size())
}

type sheetRow struct {
	line  int
	cells []string
}

func readSheet(path string, work Work, file sized) (*sheet, error) {
	s := &sheet{path: path, columns: work.Layout().Columns, rows: map[string][]sheetRow{}}
	rows, err := sheetRows(path, file)
	if err != nil {
		return nil, err
	}
	top := slices.IndexFunc(rows, func(row sheetRow) bool { return slices.Contains(row.cells, "seed") }) // above it is a title
	if top < 0 {
		return nil, Different(path, 1, work.Plan().Kind, "it has no heading with the columns' names")
	}
	places, err := s.place(rows[top])
	if err != nil {
		return nil, err
	}
	keys := len(work.Layout().Keys(0))
	comma := slices.ContainsFunc(rows, func(row sheetRow) bool { return slices.ContainsFunc(row.cells, decimalComma.MatchString) })
	for _, row := range rows[top+1:] {
		if len(row.cells) > len(rows[top].cells) || work.Layout().Label != nil && len(row.cells) <= places[len(places)-1] {
			return nil, damaged(path, row.line, ": it has too few or too many cells")
		} else if slices.Equal(row.cells, rows[top].cells) {
			continue
		}
		cells := make([]string, len(places))
		for i, at := range places {
			cells[i] = plainNumber(grid.Row{Cells: row.cells}.At(at), comma)
		}
		s.rows[joinKeys(cells[:keys])] = append(s.rows[joinKeys(cells[:keys])], sheetRow{row.line, cells})
	}
	byTick := func(a, b sheetRow) int { return cmp.Compare(table.Number(a.cells[keys]), table.Number(b.cells[keys])) }
	for _, same := range s.rows {
		slices.SortStableFunc(same, byTick)
	}
	return s, nil
}

func isSheet(work Work, file sized) bool {
	_, err := readSheet("", work, file)
	text := io.NewSectionReader(file, 0, math.MaxInt64)
	header, _ := newRunReader("", work, text).row()
	return err == nil && !slices.Equal(header, table.Names(work.Layout().Columns))
}

// sheetRows leaves out a last row in which the file may be cut.
func sheetRows(path string, file sized) (rows []sheetRow, err error) {
	sheets, err := grid.Open(context.Background(), file, file.Size(), grid.Text{})
	if err == nil {
		err = sheets[0].Each(func(row grid.Row) bool {
			cells := make([]string, len(row.Cells))
			for i, cell := range row.Cells {
				cells[i] = strings.ToLower(strings.Trim(cell, "\"'"))
			}
			rows = append(rows, sheetRow{row.Number, cells})
			return true
		})
	}
	if fault, ok := errors.AsType[*textfile.Error](err); ok && fault.Hole > 1 {
		return nil, damaged(path, fault.Hole, "")
	} else if err != nil {
		return nil, refuse(path, 0, "%v", err)
	}
	end := make([]byte, 2)
	_, _ = file.ReadAt(end, file.Size()-2) // in UTF-16 a line's end has two bytes
	ended := sheets[0].Separator == 0 || bytes.ContainsAny(end, "\r\n")
	if n := len(rows); n > 0 && !ended && !slices.ContainsFunc(rows[n-1].cells, isRegime) {
		rows = rows[:n-1]
	}
	return rows, nil
}

// isRegime reports whether a cell ends a row: no regime's name begins another's.
func isRegime(cell string) bool {
	return slices.Contains(append(experiment.Regimes(), experiment.NoRegime), experiment.Regime(cell))
}

var (
	decimalComma = regexp.MustCompile(`^-?(0,\d+|[\d.]+,(\d{1,2}|\d{4,}))$`)

	thousands = regexp.MustCompile(`^-?[1-9]\d{0,2}([, '\x{a0}\x{202f}’]\d{3})+(\.\d+)?$`)
	noMarks   = strings.NewReplacer(",", "", " ", "", "'", "", "\u00a0", "", "\u202f", "", "’", "")
	swapMarks = strings.NewReplacer(",", ".", ".", ",")
)

// place finds each column in the header. One without a name, such as row numbers, is passed over.
func (s *sheet) place(header sheetRow) (places []int, err error) {
	for _, c := range s.columns {
		at := slices.Index(header.cells, c.Name)
		if at < 0 {
			return nil, refuse(s.path, header.line, "the column %s is missing: "+
				"it was removed or renamed, or this file is from a different sweep", c.Name)
		}
		places = append(places, at)
	}
	for i, name := range header.cells {
		if name != "" && !slices.Contains(places, i) {
			return nil, refuse(s.path, header.line, "the column %s would be lost; "+
				"if it was added, remove it from a copy; if not, this file is from a different sweep", suggest.Quote(name))
		}
	}
	return places, nil
}

// plainNumber undoes a locale's marks, and the words with which programs write no value. It leaves a word or a formula as it is.
func plainNumber(cell string, decimalComma bool) string {
	if cell == "na" || cell == "nan" || cell == "null" {
		return ""
	}
	plain := strings.Replace(cell, "−", "-", 1)
	if decimalComma {
		plain = swapMarks.Replace(plain)
	}
	if strings.ContainsAny(plain, ", '\u00a0\u202f’") && thousands.MatchString(plain) {
		plain = noMarks.Replace(plain)
	}
	if strings.Trim(plain, "0123456789.,+-e") != "" {
		return cell
	}
	return plain
}

func joinKeys(cells []string) (joined string) {
	for _, cell := range cells {
		joined += plainKey(cell) + "\n"
	}
	return joined
}

// take returns the next row that starts with keys. No keys are the file's end.
func (s *sheet) take(keys []string) (cells []string, line int, err error) {
	joined := joinKeys(keys)
	switch same := s.rows[joined]; {
	case len(same) > 0:
		s.rows[joined] = same[1:]
		if len(same) == 1 {
			delete(s.rows, joined)
		}
		return same[0].cells, same[0].line, nil
	case len(s.rows) == 0 && keys == nil:
		return nil, 0, io.EOF
	case len(s.rows) == 0:
		return nil, 0, errCut
	case keys != nil:
		for i := range keys {
			keys[i] = s.columns[i].Name + "=" + keys[i]
		}
		return nil, 0, refuse(s.path, 0, "the row for %s is missing: "+
			"it was deleted or changed, or this file is from a different sweep", strings.Join(keys, " "))
	}
	spare := slices.MinFunc(slices.Concat(slices.Collect(maps.Values(s.rows))...), func(a, b sheetRow) int { return a.line - b.line })
	return nil, 0, refuse(s.path, spare.line,
		"this file has more rows than runs: this one was added, or the file is from a different sweep")
}
