package series

import (
	"slices"

	"edem/internal/shell"
)

// The names of a Choice's settings, which are also those of the flags.
const (
	Sheet      = "sheet"       // of a workbook, by name or by number from 1
	Where      = "where"       // COLUMN=VALUE; the only one that may be repeated
	Column     = "column"      // of the values, by header or by number from 1
	DateColumn = "date-column" // likewise
	DateOrder  = "date-order"  // dmy, mdy or ymd
	Century    = "century"     // in which two-digit years begin, as 1900
	Epoch      = "epoch"       // from which days are counted: 1900, 1904, 1960 or 1970
	Brackets   = "brackets"    // what (1.5) is: negative or positive
	Decimal    = "decimal"     // point or comma
	Periods    = "frequency"   // a Frequency's name
	Duplicates = "duplicates"  // first, last or mean

	FinancialYear = "financial-year" // calendar, or how the year written 2004 lies: from-april of 2004, to-march of 2004 and so on
	Placeholders  = "placeholders"   // what numbers such as -999 are: missing or values
	Times         = "times"          // whether 23:00 on the eve of a month is utc, and so the first, or local
	Parts         = "parts"          // what T1, II or 3 beside years are: periods or series
)

// Setting is one part of a Choice.
type Setting struct{ Name, Value string }

// Choice says which series of a file is meant, and how to read what has two readings. It starts empty.
type Choice []Setting

// Get returns a setting's last value, or "".
func (c Choice) Get(name string) string {
	for _, s := range slices.Backward(c) {
		if s.Name == name {
			return s.Value
		}
	}
	return ""
}

// With returns a copy with one more setting.
func (c Choice) With(name, value string) Choice { return append(slices.Clip(c), Setting{name, value}) }

// Words returns the choice as a command's flags. The prefix, such as "deflate-", goes before each name.
func (c Choice) Words(prefix string) (words []string) {
	for _, s := range c {
		words = append(words, "--"+prefix+s.Name, s.Value)
	}
	return words
}

// Flags writes those to paste into a shell.
func (c Choice) Flags(prefix string) string { return shell.Command(c.Words(prefix)...) }

// Question is the error of a file that has several series, or two readings. Reading it again with an option's
// Choice gives the series or the next question. Its texts are Printable, but come from the file.
type Question struct {
	Ask     string // a sentence or two, which name no flag
	Options []Option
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
