package grid

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"edem/internal/suggest"
	"edem/internal/textfile"
)

// Limits on a row, which bound the memory that any file takes.
const (
	maxRowBytes = 2 << 20
	maxColumns  = 50_000
)

// mostAccents is low, as a name may have two characters of another script and nothing else, and the user can name the encoding.
const mostAccents = 2

func openText(file io.ReaderAt, size int64, how Text) ([]Sheet, error) {
	code, err := htmlindex.Get(how.Encoding)
	if err != nil && how.Encoding != "" {
		return nil, fmt.Errorf("%s is not a known encoding; some are shift_jis, gbk and windows-1250", suggest.Quote(how.Encoding))
	}
	text := func() io.Reader {
		var data io.Reader = bufio.NewReaderSize(io.NewSectionReader(file, 0, size), 256<<10)
		if code != nil {
			data = code.NewDecoder().Reader(data)
		}
		return textfile.NewReader(data, mostAccents)
	}
	head, err := io.ReadAll(io.LimitReader(text(), 64<<10))
	if err != nil {
		return nil, err
	} else if strings.TrimSpace(string(head)) == "" {
		return nil, errors.New("the file is empty; download it again")
	}
	separator, each := cmp.Or(how.Separator, separatorOf(string(head)), ','), eachRecord
	if unquoted := strings.ReplaceAll(string(head), `"`, ""); separatorOf(string(head)) == 0 && separatorOf(unquoted) != 0 {
		separator, each = separatorOf(unquoted), eachQuotedLine
	}
	return []Sheet{{Separator: separator, Each: func(use func(Row) bool) error { return each(text(), separator, use) }}}, nil
}

// eachQuotedLine reads a table that a spreadsheet opened into its first column, and saved again with each line in quotes.
func eachQuotedLine(text io.Reader, separator rune, use func(Row) bool) error {
	return eachRecord(text, separator, func(line Row) bool {
		cells := csv.NewReader(strings.NewReader(strings.Join(line.Cells, string(separator))))
		cells.Comma, cells.LazyQuotes = separator, true
		record, _ := cells.Read() // with lazy quotes, any line is a record
		row := newRow(line.Number, record)
		return row.Cells == nil || use(row)
	})
}

var namedSeparator = regexp.MustCompile(`^(?i)"?sep=([,;\t|: ])`)

// separatorOf returns the one that a "sep=" line names, or else the one that sets most cells with digits apart, or 0.
func separatorOf(head string) rune {
	if named := namedSeparator.FindStringSubmatch(head); named != nil {
		return rune(named[1][0])
	}
	best, most := rune(0), 0
	for _, separator := range "\t;|, " {
		count := 0
		_ = eachRecord(strings.NewReader(head), separator, func(row Row) bool { // the head may end within quotes
			for _, cell := range row.Cells {
				switch {
				case len(row.Cells) == 1 || !strings.ContainsAny(cell, "0123456789"):
				case strings.ContainsAny(cell, "\t;|"):
					count--
				default:
					count++
				}
			}
			return true
		})
		if count > most && (separator != ' ' || count > 4*most) { // spaces are also found within dates and titles
			best, most = separator, count
		}
	}
	return best
}

var errOpenQuote = errors.New(`a quote (") opens a cell and is not closed; mend that, or download the file again if it is cut short`)

func eachRecord(text io.Reader, separator rune, use func(Row) bool) error {
	allowance := &io.LimitedReader{R: text}
	records := csv.NewReader(allowance)
	records.Comma, records.TrimLeadingSpace = separator, separator != '\t'
	records.FieldsPerRecord, records.LazyQuotes, records.ReuseRecord = -1, true, true
	within, width := 0, 0 // line breaks within cells so far, and the cells of the last row
	for {
		allowance.N = maxRowBytes
		cells, err := records.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := records.FieldPos(0)
		number := line - within
		for _, cell := range cells {
			if strings.IndexByte(cell, '\n') < 0 {
				continue
			} else if holdsRows(cell, separator, max(width, len(cells))) {
				return fmt.Errorf("row %d: %w", number, errOpenQuote)
			}
			within += strings.Count(cell, "\n")
		}
		if allowance.N == 0 || len(cells) > maxColumns {
			return fmt.Errorf("row %d is longer than %d MB or %d cells; %s", number, maxRowBytes>>20, maxColumns, download)
		}
		width = len(cells)
		if row := newRow(number, cells); row.Cells != nil && (number > 1 || !strings.HasPrefix(cells[0], "sep=")) && !use(row) {
			return nil
		}
	}
}

// holdsRows reports whether a quote has swallowed rows of a table into a cell. Prose has a space after its commas.
func holdsRows(cell string, separator rune, width int) bool {
	for _, line := range strings.Split(cell, "\n")[1:] {
		cells := strings.Split(line, string(separator))
		for _, next := range cells[1:] {
			if len(cells) >= width && next != "" && isDigit(next[0]) {
				return true
			}
		}
	}
	return false
}
