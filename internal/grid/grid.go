// Package grid gives the cells of a text file or a workbook, a row at a time and in steady memory.
// It knows nothing of what they mean. The page must not import it, for its size.
package grid

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
)

// MaxBytes is the size of the largest file that is read, and of the largest workbook once it is unpacked.
const MaxBytes = 200 << 20

// Row is a row that is not empty. Its cells are trimmed, and so are the empty ones at its end.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Cells  []string
}

func newRow(number int, cells []string) Row {
	row := Row{Number: number}
	for i, cell := range cells {
		cells[i] = trim(cell)
		if cells[i] != "" {
			row.Cells = cells[:i+1]
		}
	}
	return row
}

// trim also takes off what makes a spreadsheet keep a cell as text.
func trim(cell string) string {
	cell = strings.TrimSpace(cell)
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	} else if len(cell) > 1 && cell[0] == '\'' && isDigit(cell[1]) {
		return strings.TrimSuffix(cell[1:], "'")
	}
	return cell
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// At returns the cell of a column, counted from 0, or "".
func (r Row) At(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Sheet is one of a workbook's, or all of a text file.
type Sheet struct {
	Name      string
	Hidden    bool
	From1904  bool // its dates count days from that year
	Separator rune // 0 in a workbook

	// Each passes the rows from the top, until use returns false. A row's slice of cells is used again for the next.
	Each func(use func(Row) bool) error
}

// Text says how a text file is written. What is left out is worked out from the file.
type Text struct {
	Encoding  string // a name that browsers know, such as shift_jis
	Separator rune
}

const (
	saveAgain = "open it in a spreadsheet and save it as .xlsx or CSV"
	download  = "download the table as CSV or .xlsx"
)

var otherFormats = []struct{ signature, advice string }{
	{"\xd0\xcf\x11\xe0", "this is an old binary Excel file (.xls), or a workbook with a password; " + saveAgain},
	{"\x1f\x8b", "this file is compressed (.gz); unpack it, and use the file inside"},
	{"7z\xbc\xaf", "this is an archive (.7z); unpack it, and use the file inside"},
	{"Rar!\x1a", "this is an archive (.rar); unpack it, and use the file inside"},
	{"%PDF-", "this is a PDF document; " + download},
	{"PAR1\x15", "this is a Parquet file; export the series as CSV"},
	{"<table", "this is a table saved as a web page; " + saveAgain},
	{"<html", "this is a web page; if it is a table, " + saveAgain + "; if not, use its link to " + download},
	{"<!doctype", "this is a web page, saved in place of the data; open it in a browser, and use its link to " + download},
	{"<?xml", "this is XML; if it is a workbook, " + saveAgain + "; if not, " + download},
	{`{"`, "this is JSON; " + download},
	{"[{", "this is JSON; " + download},
	{"charset=", "this is a PC-Axis file; " + download},
	{"versionhttps://git-lfs", "this is Git's pointer to a large file; download the file itself"},
}

// Open returns at least one sheet, or an error that says what to do about the file.
func Open(ctx context.Context, file io.ReaderAt, size int64, text Text) ([]Sheet, error) {
	file = interruptible{ctx, file}
	if size > MaxBytes {
		return nil, fmt.Errorf("the file is too large; the limit is %d MB, so download only the series that you need", MaxBytes>>20)
	}
	start := make([]byte, min(size, 256))
	if n, err := file.ReadAt(start, 0); n < len(start) {
		return nil, fmt.Errorf("cannot read it: %w", err)
	}
	words := strings.ToLower(strings.Join(strings.Fields(strings.TrimPrefix(string(start), "\ufeff")), ""))
	for _, format := range otherFormats {
		if bytes.HasPrefix(start, []byte(format.signature)) || strings.HasPrefix(words, format.signature) {
			return nil, errors.New(format.advice)
		}
	}
	if bytes.HasPrefix(start, []byte("PK\x03\x04")) || bytes.HasPrefix(start, []byte("PK\x05\x06")) {
		return openWorkbook(file, size)
	}
	return openText(file, size, text)
}

// interruptible ends a reading that has been cancelled.
type interruptible struct {
	ctx  context.Context
	file io.ReaderAt
}

func (f interruptible) ReadAt(data []byte, at int64) (int, error) {
	if err := f.ctx.Err(); err != nil {
		return 0, err
	}
	return f.file.ReadAt(data, at)
}
