package series

import (
	"slices"

	"edem/internal/shell"
)

// The names of a Choice's settings, which are also those of the flags. Columns and rows are counted from 1.
const (
	Encoding  = "encoding"  // of a text file
	Separator = "separator" // likewise: one of Separators
	Sheet     = "sheet"     // of a workbook, by name or by number

	HeaderRows = "header-rows" // FROM-TO, or none
	TableRows  = "table-rows"  // FROM-TO, or FROM- for all the rest
	DateColumn = "date-column" // by header or by number, where dates run down; may be repeated
	DateRow    = "date-row"    // by number, where dates run across; may be repeated
	Undated    = "undated"     // skip, to leave out values that have no date

	Where  = "where"  // COLUMN=VALUE; may be repeated
	Column = "column" // of the values, by header or by number
	Row    = "row"    // any one that has a value of the series

	DateOrder     = "date-order"     // dmy, mdy or ymd
	Century       = "century"        // in which two-digit years begin, as 1900
	Epoch         = "epoch"          // from which days are counted: 1900, 1904, 1960 or 1970
	FinancialYear = "financial-year" // calendar, or how the year written 2004 lies: from-april of 2004, to-march of 2004 and so on
	Times         = "times"          // whether 23:00 on the eve of a month is utc, and so the first, or local
	Parts         = "parts"          // what T1, II or 3 beside years are: periods or series
	Periods       = "frequency"      // a Frequency's name

	Decimal      = "decimal"      // point or comma
	Brackets     = "brackets"     // what (1.5) is: negative or positive
	Placeholders = "placeholders" // what numbers such as -999 are: missing or values
	Missing      = "missing"      // a text that stands for no value; may be repeated
	Duplicates   = "duplicates"   // first, last or mean
)

// Separators names what may stand between the cells of a text file.
var Separators = []Setting{{"comma", ","}, {"semicolon", ";"}, {"tab", "\t"}, {"bar", "|"}, {"space", " "}}

// Encodings are the commoner of those that must be named, each with its script.
var Encodings = []Setting{
	{"windows-1252", "Western European"}, {"windows-1250", "Central European"}, {"windows-1251", "Cyrillic"},
	{"windows-1253", "Greek"}, {"windows-1254", "Turkish"}, {"windows-1257", "Baltic"}, {"shift_jis", "Japanese"},
	{"gbk", "Simplified Chinese"}, {"big5", "Traditional Chinese"}, {"euc-kr", "Korean"},
	{"utf-16le", "UTF-16"}, {"utf-16be", "UTF-16, big-endian"},
}

// Repeats reports whether a Choice may have several settings of a name.
func Repeats(name string) bool {
	return slices.Contains([]string{Where, DateColumn, DateRow, Missing}, name)
}

// Setting is one part of a Choice.
type Setting struct{ Name, Value string }

// Choice is the recipe for a series: where it is in its file, and how to read what has two readings. It starts empty.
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

// All returns a setting's values.
func (c Choice) All(name string) (values []string) {
	for _, s := range c {
		if s.Name == name {
			values = append(values, s.Value)
		}
	}
	return values
}

// Without returns a copy that has no setting of some names.
func (c Choice) Without(names ...string) (rest Choice) {
	for _, s := range c {
		if !slices.Contains(names, s.Name) {
			rest = append(rest, s)
		}
	}
	return rest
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
