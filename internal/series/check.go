package series

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/internal/suggest"
)

// Allowed has the values of the settings that take one of a few.
var Allowed = map[string][]string{
	DateOrder:     {"dmy", "mdy", "ymd"},
	Century:       {"1600", "1700", "1800", "1900", "2000"},
	Epoch:         {"1900", "1904", "1960", "1970"},
	Decimal:       {"point", "comma"},
	Brackets:      {"negative", "positive"},
	Periods:       {"daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"},
	Duplicates:    {"first", "last", "mean"},
	Placeholders:  {"missing", "values"},
	Times:         {"utc", "local"},
	Parts:         {"periods", "series"},
	Undated:       {"skip"},
	Separator:     {"comma", "semicolon", "tab", "bar", "space"},
	FinancialYear: append(YearSpans(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), "calendar"),
}

// YearSpans names the two financial years that start in each of some months.
func YearSpans(starts ...int) (spans []string) {
	months := strings.Fields("january february march april may june july august september october november december")
	for _, start := range starts {
		spans = append(spans, "from-"+months[start-1], "to-"+months[(start+10)%12])
	}
	return spans
}

// NoEnd is the last row of a table that has all the rest.
const NoEnd = math.MaxInt32

// Span reads 5, 5-7 or 5-. What it cannot read is 0.
func Span(text string) (from, to int) {
	first, last, ranged := strings.Cut(strings.ReplaceAll(text, " ", ""), "-")
	from, _ = strconv.Atoi(first)
	to, _ = strconv.Atoi(last)
	if !ranged {
		to = from
	} else if last == "" {
		to = NoEnd
	}
	return min(from, NoEnd), min(to, NoEnd)
}

// Check refuses a value that its setting cannot have.
func (c Choice) Check() error {
	for _, s := range c {
		from, to := Span(s.Value)
		switch values := Allowed[s.Name]; {
		case values != nil && !slices.Contains(values, c.Word(s.Name)):
			return fmt.Errorf("%s cannot be %s; it is one of %s", s.Name, suggest.Quote(s.Value), strings.Join(values, ", "))
		case (s.Name == Row || s.Name == DateRow) && (from < 1 || from != to):
			return fmt.Errorf("%s cannot be %s; it is the number of a row, from 1", s.Name, suggest.Quote(s.Value))
		case (s.Name == TableRows || s.Name == HeaderRows && c.Word(s.Name) != "none") && (from < 1 || to < from):
			return fmt.Errorf("%s cannot be %s; write the first and last rows, as 5-20", s.Name, suggest.Quote(s.Value))
		case s.Name == Where && !strings.Contains(s.Value, "="):
			return fmt.Errorf("where cannot be %s; write COLUMN=VALUE", suggest.Quote(s.Value))
		}
	}
	return nil
}

// Word returns a setting that has a list of allowed values.
func (c Choice) Word(name string) string { return strings.ToLower(strings.TrimSpace(c.Get(name))) }
