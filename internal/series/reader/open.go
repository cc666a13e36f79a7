package reader

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"edem/internal/series"
)

// row is a row that is not empty. Its cells are trimmed, and so are the empty ones at its end.
type row struct {
	line  int // from 1
	width int // counts the empty cells too
	cells []string
}

func newRow(line int, cells []string) row {
	r := row{line: line, width: len(cells)}
	for i, cell := range cells {
		cells[i] = trim(cell)
		if cells[i] != "" {
			r.cells = cells[:i+1]
		}
	}
	return r
}

// trim also takes off what makes a spreadsheet keep a cell as text.
func trim(cell string) string {
	cell = strings.TrimSpace(cell)
	if strings.IndexByte(cell, 0xef) >= 0 && strings.ContainsAny(cell, "０１２３４５６７８９") {
		cell = narrow(cell)
	}
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	} else if len(cell) > 1 && cell[0] == '\'' && isDigit(cell[1]) {
		return strings.TrimSuffix(cell[1:], "'")
	}
	return cell
}

// narrow turns the full-width digits and letters of East Asian text into plain ones.
func narrow(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, text)
}

func (r row) at(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// text joins the cells that are not empty, and counts them.
func (r row) text() (text string, filled int) {
	var cells []string
	for _, cell := range r.cells {
		if cell != "" {
			cells = append(cells, cell)
		}
	}
	return strings.Join(cells, " "), len(cells)
}

// table is a text file or a sheet.
type table struct {
	// each passes the rows from the top, until use returns false. A row's slice of cells is used again.
	each      func(use func(row) bool) error
	separator byte   // 0 in a workbook
	epoch     string // a workbook's
}

const saveAgain = "open it in a spreadsheet and save it as .xlsx or CSV"

var otherFormats = []struct{ signature, advice string }{
	{"\xd0\xcf\x11\xe0", "this is an old binary Excel file (.xls), or a workbook with a password; " + saveAgain},
	{"\x1f\x8b", "this file is compressed (.gz); unpack it, and use the file inside"},
	{"7z\xbc\xaf", "this is an archive (.7z); unpack it, and use the file inside"},
	{"Rar!\x1a", "this is an archive (.rar); unpack it, and use the file inside"},
	{"%PDF-", "this is a PDF document; download the table as CSV or .xlsx"},
	{"PAR1\x15", "this is a Parquet file; export the series as CSV"},
}

func (r *reading) open(file *io.SectionReader) (table, error) {
	if file.Size() > MaxBytes {
		return table{}, fmt.Errorf("the file is too large; the limit is %d MB, so download only the series that you need", MaxBytes>>20)
	}
	start := make([]byte, min(file.Size(), 64<<10))
	if n, err := file.ReadAt(start, 0); n < len(start) {
		return table{}, fmt.Errorf("cannot read it: %w", err)
	}
	for _, format := range otherFormats {
		if bytes.HasPrefix(start, []byte(format.signature)) {
			return table{}, errors.New(format.advice)
		}
	}
	if bytes.HasPrefix(start, []byte("PK\x03\x04")) || bytes.HasPrefix(start, []byte("PK\x05\x06")) {
		return r.openWorkbook(file)
	}
	if r.choice.Get(series.Sheet) != "" {
		r.note("this is a text file, which has no sheets")
	}
	return r.openText(file, start)
}

// notATable recognises the text that a download gives in place of a table.
func notATable(start string) error {
	start = strings.ToLower(strings.TrimSpace(start))
	begins := func(prefix string) bool {
		return strings.HasPrefix(strings.Join(strings.Fields(start[:min(len(start), 80)]), ""), prefix)
	}
	has := func(part string) bool { return strings.Contains(start, part) }
	switch {
	case start == "":
		return errors.New("the file is empty; download it again")
	case has("\x00"):
		return errors.New("this is neither text nor an .xlsx workbook; download the table as CSV or .xlsx")
	case begins("<") && has("urn:schemas-microsoft-com:office"), begins("<table"):
		return errors.New("this is a table saved as a web page or as XML; " + saveAgain)
	case begins("<") && (has("<html") || has("<!doctype html") || has("<body")):
		return errors.New("this is a web page, saved in place of the data; open it in a browser, and use its link to download CSV or .xlsx")
	case begins("<?xml"), begins("<") && has("xmlns"):
		return errors.New("this is XML; download the table as CSV or .xlsx")
	case begins(`{"`), begins("[{"), begins("[["):
		return errors.New("this is JSON; download the table as CSV or .xlsx")
	case begins("charset="), begins("axis-version="):
		return errors.New("this is a PC-Axis file; download the table as CSV or .xlsx")
	case begins("versionhttps://git-lfs"):
		return errors.New("this is Git's pointer to a large file; download the file itself")
	}
	return nil
}
