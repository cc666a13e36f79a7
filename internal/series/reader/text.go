package reader

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"edem/internal/textfile"
)

// Limits on a row, which bound the memory that any file takes.
const (
	maxRowBytes = 2 << 20
	maxColumns  = 50_000
)

func (r *reading) openText(file *io.SectionReader, start []byte) (table, error) {
	code := encodingOf(start)
	text := func() io.Reader {
		return code.NewDecoder().Reader(bufio.NewReaderSize(io.NewSectionReader(file, 0, file.Size()), 256<<10))
	}
	if code == encoding.Nop {
		text = func() io.Reader { return io.NewSectionReader(file, 0, file.Size()) }
	}
	opening, err := io.ReadAll(io.LimitReader(text(), 256<<10))
	if err != nil {
		return table{}, fmt.Errorf("cannot read it: %w", err)
	}
	head := strings.Trim(string(opening), "\ufeff\x00\x1a")
	if err := notATable(head); err != nil {
		return table{}, err
	}
	if textfile.ForeignLine(head) > 0 && textfile.ForeignLine(head[:strings.LastIndexByte(head, '\n')+1]) > 0 {
		r.note("the file's encoding cannot be told for sure, so its names may be garbled; saving it as UTF-8 mends that")
	}
	separator := separatorOf(head)
	return table{separator: separator, each: func(use func(row) bool) error { return eachRecord(text(), separator, use) }}, nil
}

// encodingOf returns encoding.Nop for UTF-8 and Windows-1252, which are told apart line by line.
func encodingOf(start []byte) encoding.Encoding {
	width, order := wide(start)
	switch big := order == binary.BigEndian; width {
	case 4:
		return utf32.UTF32(utf32.Endianness(!big), utf32.IgnoreBOM)
	case 2:
		return unicode.UTF16(unicode.Endianness(!big), unicode.IgnoreBOM)
	}
	lines := start[:bytes.LastIndexAny(start, "\r\n")+1]
	if !utf8.Valid(lines) {
		text, _ := japanese.ShiftJIS.NewDecoder().Bytes(lines)
		if !bytes.ContainsRune(text, utf8.RuneError) && bytes.ContainsAny(text, "年月時数国県の０１２") {
			return japanese.ShiftJIS
		}
	}
	return encoding.Nop
}

// separatorOf returns the separator that a "sep=" line names, or else the one that sets most dates and numbers apart.
func separatorOf(head string) byte {
	if named, found := strings.CutPrefix(strings.ToLower(strings.TrimPrefix(head[:min(len(head), 6)], `"`)), "sep="); found &&
		named != "" && strings.Contains(",;\t|: ", named[:1]) {
		return named[0]
	}
	best, most := byte(','), 0
	for _, separator := range []byte("\t;,| ") {
		score, rows := 0, 0
		_ = eachRecord(strings.NewReader(head), separator, func(r row) bool { // the head may end within quotes
			for _, cell := range r.cells {
				if len(r.cells) > 1 && (isNumber(cell) || parseStamp(cell).form != none) {
					score++
				}
			}
			rows++
			return rows < headRows
		})
		if separator == ' ' { // which is also found within dates and titles
			score = max(score/4, oneIf(score > 0 && most == 0))
		}
		if score > most {
			best, most = separator, score
		}
	}
	return best
}

// eachRecord splits text into rows. Unlike encoding/csv it bounds a row, takes any line ending and a quote within
// a bare cell, and still refuses a stray quote that would swallow the rows after it.
func eachRecord(text io.Reader, separator byte, use func(row) bool) error {
	s := splitter{lines: bufio.NewScanner(text), separator: separator}
	s.lines.Buffer(make([]byte, 256<<10), maxRowBytes)
	s.lines.Split(splitLines)
	var cells []string
	for s.nextLine() {
		line := s.line
		cells = cells[:0]
		if line == 1 && strings.HasPrefix(strings.ToLower(strings.TrimPrefix(s.rest, `"`)), "sep=") {
			continue
		}
		for more := true; more; {
			cell, err := s.cell()
			if err != nil {
				return fmt.Errorf("line %d: %w", line, err)
			}
			cells = append(cells, cell)
			if len(cells) > maxColumns {
				return fmt.Errorf("line %d has too many cells; the limit is %d", line, maxColumns)
			}
			more = s.rest != ""
			if more {
				s.rest = s.rest[1:]
			}
		}
		if r := newRow(line, cells); r.cells != nil && !use(r) {
			return nil
		}
	}
	if errors.Is(s.lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d MB, so this is not a table; download one as CSV or .xlsx", s.line+1, maxRowBytes>>20)
	}
	return s.lines.Err()
}

func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	for i, c := range data {
		if c > '\r' {
			continue
		} else if c == '\n' {
			return i + 1, data[:i], nil
		} else if c == '\r' && (i+1 < len(data) || atEOF) {
			if bytes.HasPrefix(data[i:], []byte("\r\n")) {
				return i + 2, data[:i], nil
			}
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), bytes.TrimRight(data, "\x00\x1a"), nil
	}
	return 0, nil, nil
}

type splitter struct {
	lines     *bufio.Scanner
	separator byte
	line      int
	rest      string // of the line
	joined    int    // the bytes in the lines that quotes have joined to this row
}

func (s *splitter) nextLine() bool {
	if !s.lines.Scan() {
		return false
	}
	s.line, s.joined = s.line+1, 0
	s.rest = textfile.AsUTF8(strings.TrimPrefix(s.lines.Text(), "\ufeff"))
	if s.separator == ' ' {
		s.rest = strings.Join(strings.Fields(s.rest), " ")
	}
	return true
}

// bare consumes the text up to the separator.
func (s *splitter) bare() (cell string) {
	end := strings.IndexByte(s.rest, s.separator)
	if end < 0 {
		end = len(s.rest)
	}
	cell, s.rest = s.rest[:end], s.rest[end:]
	return cell
}

var errOpenQuote = errors.New(`a quote (") opens a cell and is not closed; mend that, or download the file again if it is cut short`)

func (s *splitter) cell() (string, error) {
	quoted, found := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if !found {
		return s.bare(), nil
	}
	var b strings.Builder
	opened := s.line
	for s.rest = quoted; ; {
		text, rest, closed := strings.Cut(s.rest, `"`)
		if !closed {
			joined := s.joined + len(text) + 1
			b.WriteString(text + " ")
			if !s.nextLine() || joined+len(s.rest) > maxRowBytes {
				return "", errOpenQuote
			}
			s.joined = joined
			continue
		}
		s.rest, found = strings.CutPrefix(rest, `"`)
		if found {
			b.WriteString(text + `"`)
			continue
		}
		after := s.bare()
		if s.line > opened && strings.TrimSpace(after) != "" {
			return "", errOpenQuote
		}
		return b.String() + text + after, nil
	}
}

// unpacked returns the table in one whose lines a spreadsheet has put whole into its first column.
func unpacked(t table, head []row) (inner table, ok bool) {
	var lines strings.Builder
	for _, r := range head {
		if len(r.cells) > 1 {
			return t, false
		}
		lines.WriteString(r.cells[0] + "\n")
	}
	inner.separator = separatorOf(lines.String())
	inner.each = func(use func(row) bool) error {
		return t.each(func(r row) bool {
			var cells []string
			s := splitter{lines: bufio.NewScanner(strings.NewReader("")), separator: inner.separator}
			for s.rest = " " + strings.Join(r.cells, string(inner.separator)); s.rest != "" && len(cells) < maxColumns; {
				s.rest = s.rest[1:]
				cell, _ := s.cell() // an open quote ends with its row
				cells = append(cells, cell)
			}
			r = newRow(r.line, cells)
			return r.cells == nil || use(r)
		})
	}
	return inner, inner.separator != ' '
}
