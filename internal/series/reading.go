package series

import (
	"errors"
	"strconv"
	"strings"
)

// Reading is what a Choice gives of a file. Its texts are Printable, but come from the file.
type Reading struct {
	Series Series
	Notes  []string // phrases in lower case, which name no flag
	Corner Corner   // also beside an error, if the file could be opened
}

// Corner is the first rows and columns of a sheet, for the user to point at.
type Corner struct {
	Sheets []string // all the workbook's; none for a text file
	Sheet  int      // which of them this is, from 0
	Rows   []CornerRow
}

// CornerRow is a row that is not empty.
type CornerRow struct {
	Number int
	Cells  []Cell
}

// Cell is a text, and what the reading took it for.
type Cell struct {
	Use  Use
	Text string
}

// Use is what a cell gave to a series.
type Use byte

// The uses.
const (
	Unused Use = iota
	ForDate
	ForValue
)

// Question is the error of a file that has several series, or two readings. Reading it again with an option's
// Choice gives the series or the next question.
type Question struct {
	Ask     string // a sentence or two, which name no flag
	Options []Option
	// Point is set where the answer lies in the grid, which the user should see. Such a question may have no options.
	Point bool
	// More is set where the options are too many to list them all. It names a column: adding the
	// setting Where, More+"="+text, to the choice that was asked about lists the options that contain text.
	More string
}

// Option is one answer to a Question.
type Option struct {
	Label  string
	Choice Choice // whole: it includes what was chosen before
}

func (q *Question) Error() string { return q.Ask }

// The page and its reader are two programs, which pass these as lines of fields.

// Text writes a choice on one line.
func (c Choice) Text() (text string) {
	for _, s := range c {
		text += s.Name + "\t" + Printable(s.Value) + "\t"
	}
	return text
}

// ParseChoice is the inverse of Choice.Text.
func ParseChoice(text string) (c Choice) {
	for fields := strings.Split(text, "\t"); len(fields) > 2; fields = fields[2:] {
		c = c.With(fields[0], fields[1])
	}
	return c
}

// ReadingText writes a reading and its error.
func ReadingText(r Reading, err error) string {
	var text strings.Builder
	line := func(fields ...string) { text.WriteString(strings.Join(fields, "\t") + "\n") }
	if q, asked := errors.AsType[*Question](err); asked {
		line("ask", q.Ask, q.More, strconv.FormatBool(q.Point))
		for _, option := range q.Options {
			line("option", option.Label, option.Choice.Text())
		}
	} else if err != nil {
		line("refused", Printable(err.Error()))
	} else {
		line(append([]string{"series", r.Series.Text()}, r.Notes...)...)
	}
	line(append([]string{"sheets", strconv.Itoa(r.Corner.Sheet)}, r.Corner.Sheets...)...)
	for _, row := range r.Corner.Rows {
		fields := []string{"row", strconv.Itoa(row.Number)}
		for _, cell := range row.Cells {
			fields = append(fields, strconv.Itoa(int(cell.Use))+cell.Text)
		}
		line(fields...)
	}
	return text.String()
}

// ParseReading is the inverse of ReadingText.
func ParseReading(text string) (r Reading, err error) {
	q := &Question{}
	for line := range strings.Lines(text) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		first, rest := fields[1], fields[2:]
		number, _ := strconv.Atoi(first)
		switch fields[0] {
		case "ask":
			q.Ask, q.More, q.Point, err = first, rest[0], rest[1] == "true", q
		case "option":
			q.Options = append(q.Options, Option{first, ParseChoice(strings.Join(rest, "\t"))})
		case "refused":
			err = errors.New(first)
		case "series":
			r.Series, err = ParseText(first)
			r.Notes = append(r.Notes, rest...)
		case "sheets":
			r.Corner.Sheet, r.Corner.Sheets = number, append(r.Corner.Sheets, rest...)
		case "row":
			row := CornerRow{Number: number}
			for _, cell := range rest {
				row.Cells = append(row.Cells, Cell{Use(cell[0] - '0'), cell[1:]})
			}
			r.Corner.Rows = append(r.Corner.Rows, row)
		}
	}
	return r, err
}
