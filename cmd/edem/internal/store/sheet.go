package store

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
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
	keys    int                    // how many columns tell runs apart
	repeats bool                   // a sample may draw the same run again
	rows    map[string][]sheetRow  // not yet taken, by those cells
	written map[formulaCell]string // each varied formula as edem writes it
}

// formulaCell is a varied formula after tidy.
type formulaCell struct {
	column int
	text   string
}

type sheetRow struct {
	number int // of its line in the file
	line   []byte
}

func readSheet(path string, record Record, file io.ReaderAt) (*sheet, error) {
	text, err := sheetText(path, file)
	if err != nil {
		return nil, err
	}
	s := &sheet{
		path: path, columns: record.Columns, keys: min(len(record.Columns), record.keyCells()), repeats: record.Sweep.Ranges() != nil,
		rows: map[string][]sheetRow{}, written: map[formulaCell]string{},
	}
	numbers := s.listFormulas(Varied(record.Sweep)).Replace(text)
	in := csv.NewReader(strings.NewReader(text))
	in.Comma, in.FieldsPerRecord, in.LazyQuotes = separatorOf(text), -1, true
	decimalComma := bareComma
	if in.Comma == ',' {
		decimalComma = quotedComma
	}
	comma := decimalComma.MatchString(numbers)
	var header []string
	var places []int // of the columns in the header
	for {
		cells, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, unreadable(path, err)
		}
		number, _ := in.FieldPos(0)
		for i, cell := range cells {
			cells[i] = tidy(cell)
		}
		switch {
		case header == nil && slices.Contains(cells, "seed"): // what is above it is a title
			header = cells
			places, err = s.place(header, number)
		case header != nil && strings.Join(cells, "") != "" && !slices.Equal(cells, header):
			last := in.InputOffset() == int64(len(text)) && !strings.HasSuffix(text, "\n")
			if last && (len(cells) < len(header) || !slices.ContainsFunc(cells, isRegime)) {
				return s, nil // the file is cut in this row
			}
			err = s.add(cells, places, comma, number)
		}
		if err != nil {
			return nil, err
		}
	}
	if header == nil {
		return nil, different(path, 1, "it has no heading with the columns' names")
	}
	return s, nil
}

func tidy(cell string) string { return strings.ToLower(strings.Trim(cell, " \t\"'\u00a0\ufeff\x1a")) }

// listFormulas returns what takes them out of a text, where the comma of max(1,25) would pass for a decimal mark.
func (s *sheet) listFormulas(axes []experiment.Axis) *strings.Replacer {
	var removals []string
	for column, axis := range axes {
		for i := 0; axis.Param().Formula && i < axis.Len(); i++ {
			cell := table.KeyCell(axis.Value(i))
			s.written[formulaCell{column, tidy(cell)}] = string(table.AppendText(nil, cell))
			if strings.Contains(cell, ",") {
				removals = append(removals, cell, "")
			}
		}
	}
	return strings.NewReplacer(removals...)
}

func isSheet(record Record, file io.ReaderAt) bool {
	_, err := readSheet("", record, file)
	return err == nil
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
			return "", refuse(path, 0, "as UTF-16 or UTF-32, %v; save it as CSV in UTF-8", err)
		}
		return text, nil
	}
	return lineEnds.Replace(string(data)), nil
}

var (
	lineEnds   = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")
	besideSeed = regexp.MustCompile(`(?i)\bseed["' ]*([,;\t|])|([,;\t|])["' ]*seed\b`)
	// A decimal comma is in quotes where commas also part the cells.
	quotedComma = regexp.MustCompile(`"-?(0,\d+|[\d.]+,(\d{1,2}|\d{4,}))"`)
	bareComma   = regexp.MustCompile(`\b0,\d|\d,(\d{1,2}\b|\d{4})`)

	thousands = regexp.MustCompile(`^-?[1-9]\d{0,2}([, '\x{a0}\x{202f}’]\d{3})+(\.\d+)?$`)
	noMarks   = strings.NewReplacer(",", "", " ", "", "'", "", "\u00a0", "", "\u202f", "", "’", "")
	swapMarks = strings.NewReplacer(",", ".", ".", ",")
)

// separatorOf finds it beside the one name that every heading has.
func separatorOf(text string) rune {
	if found := besideSeed.FindStringSubmatch(text); found != nil {
		return rune((found[1] + found[2])[0])
	}
	return ','
}

// place finds each column in the header. One without a name, such as row numbers, is passed over.
func (s *sheet) place(header []string, number int) (places []int, err error) {
	for _, c := range s.columns {
		at := slices.Index(header, c.Name)
		if at < 0 {
			return nil, refuse(s.path, number, "the column %s is missing: "+
				"it was removed or renamed, or this file is from a different sweep", c.Name)
		}
		places = append(places, at)
	}
	for i, name := range header {
		if name != "" && !slices.Contains(places, i) {
			return nil, refuse(s.path, number, "the column %s would be lost; "+
				"if it was added, remove it from a copy; if not, this file is from a different sweep", suggest.Quote(name))
		}
	}
	return places, nil
}

func (s *sheet) add(cells []string, places []int, decimalComma bool, number int) error {
	standard := make([]string, len(places))
	for i, at := range places {
		if at >= len(cells) {
			return damaged(s.path, number, ": it has too few cells")
		}
		plain, of := plainNumber(cells[at], decimalComma), s.columns[i].Type
		if i < s.keys && of == table.Text { // a key may take numbers as well as a word
			of = table.Real
		}
		cell, ok := standardCell(plain, of)
		if formula, is := s.written[formulaCell{i, cells[at]}]; is {
			cell, ok = formula, true
		} else if !ok && i < s.keys && isWord(cells[at]) {
			cell, ok = cells[at], true
		}
		if !ok || i < s.keys && cell == "" {
			return damaged(s.path, number, fmt.Sprintf(": its %s cannot be %s", s.columns[i].Name, suggest.Quote(cells[at])))
		}
		standard[i] = cell
	}
	if strings.Join(cells[slices.Max(places)+1:], "") != "" {
		return damaged(s.path, number, ": it has too many cells")
	}
	keys := strings.Join(standard[:s.keys], ",") + ","
	if same := s.rows[keys]; same != nil && !s.repeats {
		return refuse(s.path, number, "this file has more rows than runs: %s is on line %d too", s.describe(keys), same[0].number)
	}
	s.rows[keys] = append(s.rows[keys], sheetRow{number, []byte(strings.Join(standard, ",") + "\n")})
	return nil
}

// plainNumber undoes a locale's marks, and the words with which programs write no value.
func plainNumber(cell string, decimalComma bool) string {
	if cell == "na" || cell == "nan" || cell == "null" {
		return ""
	}
	cell = strings.Replace(cell, "−", "-", 1)
	if decimalComma {
		cell = swapMarks.Replace(cell)
	}
	if strings.ContainsAny(cell, ", '\u00a0\u202f’") && thousands.MatchString(cell) {
		return noMarks.Replace(cell)
	}
	return cell
}

// take returns the row that starts with keys, as rowReader.next does. No keys are the file's end.
func (s *sheet) take(keys []byte) ([]byte, error) {
	switch same := s.rows[string(keys)]; {
	case len(same) > 1:
		s.rows[string(keys)] = same[1:]
		return same[0].line, nil
	case len(same) == 1:
		delete(s.rows, string(keys))
		return same[0].line, nil
	case len(s.rows) == 0 && len(keys) == 0:
		return nil, io.EOF
	case len(s.rows) == 0:
		return nil, errCut
	case len(keys) > 0:
		return nil, refuse(s.path, 0, "the row for %s is missing: "+
			"it was deleted or changed, or this file is from a different sweep", s.describe(string(keys)))
	}
	spare := slices.MinFunc(slices.Concat(slices.Collect(maps.Values(s.rows))...), func(a, b sheetRow) int { return a.number - b.number })
	return nil, refuse(s.path, spare.number, "this file has more rows than runs: this one was added, or the file is from a different sweep")
}

func (s *sheet) describe(keys string) string {
	cells := table.AppendCells(nil, keys)[:s.keys]
	for i := range cells {
		cells[i] = s.columns[i].Name + "=" + cells[i]
	}
	return strings.Join(cells, " ")
}
