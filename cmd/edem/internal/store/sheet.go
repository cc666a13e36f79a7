package store

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/suggest"
	"edem/internal/table"
	"edem/internal/textfile"
)

// maxSheet is more than a spreadsheet's million rows take.
const maxSheet = 512 << 20

// sheet is a sweep's CSV as a spreadsheet, pandas or R may have saved it: in any encoding, with
// any separator and decimal mark, with quotes, and with its rows and columns in any order.
type sheet struct {
	path    string
	columns []table.Column
	rows    map[string][]sheetRow // not yet taken, by their keys, and in order of tick
}

type sheetRow struct {
	line  int
	cells []string
}

func readSheet(path string, work Work, file io.ReaderAt) (*sheet, error) {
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
		if last := slices.Max(places); last >= len(row.cells) || strings.Join(row.cells[last+1:], "") != "" {
			return nil, damaged(path, row.line, ": it has too few or too many cells")
		} else if slices.Equal(row.cells, rows[top].cells) {
			continue
		}
		cells := make([]string, len(places))
		for i, at := range places {
			cells[i] = plainNumber(row.cells[at], comma)
		}
		s.rows[joinKeys(cells[:keys])] = append(s.rows[joinKeys(cells[:keys])], sheetRow{row.line, cells})
	}
	byTick := func(a, b sheetRow) int { return cmp.Compare(table.Number(a.cells[keys]), table.Number(b.cells[keys])) }
	for _, same := range s.rows {
		slices.SortStableFunc(same, byTick)
	}
	return s, nil
}

func isSheet(work Work, file io.ReaderAt) bool {
	_, err := readSheet("", work, file)
	text := io.NewSectionReader(file, 0, math.MaxInt64)
	header, _ := newRunReader("", work, text).row()
	return err == nil && !slices.Equal(header, table.Names(work.Layout().Columns))
}

// sheetRows leaves out empty rows, and a last one in which the file is cut.
func sheetRows(path string, file io.ReaderAt) (rows []sheetRow, err error) {
	text, err := sheetText(path, file)
	if err != nil {
		return nil, err
	}
	in := csv.NewReader(strings.NewReader(text))
	in.FieldsPerRecord, in.LazyQuotes = -1, true
	if found := besideSeed.FindStringSubmatch(text); found != nil { // the one name that every heading has
		in.Comma = rune((found[1] + found[2])[0])
	}
	for {
		cells, err := in.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, unreadable(path, err)
		}
		for i, cell := range cells {
			cells[i] = strings.ToLower(strings.Trim(cell, " \t\"'\u00a0\ufeff\x1a"))
		}
		cut := in.InputOffset() == int64(len(text)) && !strings.HasSuffix(text, "\n") && !slices.ContainsFunc(cells, isRegime)
		if line, _ := in.FieldPos(0); !cut && strings.Join(cells, "") != "" {
			rows = append(rows, sheetRow{line, cells})
		}
	}
}

// isRegime reports whether a cell ends a row: no regime's name begins another's.
func isRegime(cell string) bool {
	return slices.Contains(append(experiment.Regimes(), experiment.NoRegime), experiment.Regime(cell))
}

// sheetText leaves a narrow encoding as it is, since every cell that matters is ASCII.
func sheetText(path string, file io.ReaderAt) (string, error) {
	data, err := io.ReadAll(io.NewSectionReader(file, 0, maxSheet+1))
	if err != nil {
		return "", unreadable(path, err)
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return "", refuse(path, 0, "this is a workbook or an archive, whatever its name; save it as CSV")
	case len(data) > maxSheet:
		return "", refuse(path, 0, "this file was changed after edem wrote it, and is too large to put in order; use the original")
	case bytes.IndexByte(data[:min(4, len(data))], 0) >= 0:
		text, err := textfile.Decode(data)
		if err != nil {
			return "", refuse(path, 0, "as UTF-16, %v; save it as CSV in UTF-8", err)
		}
		return text, nil
	}
	return lineEnds.Replace(string(data)), nil
}

var (
	lineEnds     = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")
	besideSeed   = regexp.MustCompile(`(?i)\bseed["' ]*([,;\t|])|([,;\t|])["' ]*seed\b`)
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
