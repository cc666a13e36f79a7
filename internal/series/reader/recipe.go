package reader

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"edem/internal/series"
	"edem/internal/suggest"
)

// recipe is the user's choice, with the means to ask for more of it.
type recipe struct{ series.Choice }

var allowed = map[string][]string{
	series.DateOrder:     {"dmy", "mdy", "ymd"},
	series.Century:       {"1600", "1700", "1800", "1900", "2000"},
	series.Epoch:         {"1900", "1904", "1960", "1970"},
	series.Decimal:       {"point", "comma"},
	series.Brackets:      {"negative", "positive"},
	series.Periods:       {"daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"},
	series.Duplicates:    {"first", "last", "mean"},
	series.Placeholders:  {"missing", "values"},
	series.Times:         {"utc", "local"},
	series.Parts:         {"periods", "series"},
	series.Undated:       {"skip"},
	series.Separator:     {"comma", "semicolon", "tab", "bar", "space"},
	series.FinancialYear: append(yearSpans(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), "calendar"),
}

// yearSpans names the two financial years that start in each of some months.
func yearSpans(starts ...int) (spans []string) {
	for _, start := range starts {
		spans = append(spans, "from-"+time.Month(start).String(), "to-"+time.Month((start+10)%12+1).String())
	}
	return each(spans, strings.ToLower)
}

const noEnd = math.MaxInt32

// span reads 5, 5-7 or 5-. What it cannot read is 0.
func span(text string) (from, to int) {
	first, last, ranged := strings.Cut(strings.TrimSpace(text), "-")
	if !ranged {
		last = first
	} else if last == "" {
		return atoi(first), noEnd
	}
	return atoi(first), min(atoi(last), noEnd)
}

func (r recipe) check() error {
	for _, s := range r.Choice {
		from, to := span(s.Value)
		switch values := allowed[s.Name]; {
		case values != nil && !slices.Contains(values, r.word(s.Name)):
			return fmt.Errorf("%s cannot be %s; it is one of %s", s.Name, suggest.Quote(s.Value), strings.Join(values, ", "))
		case (s.Name == series.Row || s.Name == series.DateRow) && (from < 1 || from != to):
			return fmt.Errorf("%s cannot be %s; it is the number of a row, from 1", s.Name, suggest.Quote(s.Value))
		case (s.Name == series.TableRows || s.Name == series.HeaderRows && r.word(s.Name) != "none") && (from < 1 || to < from):
			return fmt.Errorf("%s cannot be %s; write the first and last rows, as 5-20", s.Name, suggest.Quote(s.Value))
		case s.Name == series.Where && !strings.Contains(s.Value, "="):
			return fmt.Errorf("where cannot be %s; write COLUMN=VALUE", suggest.Quote(s.Value))
		}
	}
	return nil
}

// word returns a setting that has a list of allowed values.
func (r recipe) word(name string) string { return strings.ToLower(strings.TrimSpace(r.Get(name))) }

func (r recipe) has(name string) bool { return r.All(name) != nil }

// option answers a question by one setting, in place of any earlier value unless it may be repeated.
func (r recipe) option(name, value, label string) series.Option {
	if !series.Repeats(name) {
		r.Choice = r.Without(name)
	}
	return series.Option{Label: shorten(label, 160), Choice: r.With(name, value)}
}

// either offers a setting's values, each followed by its label.
func (r recipe) either(name string, valuesAndLabels ...string) (options []series.Option) {
	for pair := range slices.Chunk(valuesAndLabels, 2) {
		options = append(options, r.option(name, pair[0], pair[1]))
	}
	return options
}

func ask(options []series.Option, format string, args ...any) *series.Question {
	return &series.Question{Ask: series.Printable(fmt.Sprintf(format, args...)), Options: options}
}

// point is ask for a question about the table's shape.
func point(options []series.Option, format string, args ...any) *series.Question {
	return &series.Question{Ask: series.Printable(fmt.Sprintf(format, args...)), Options: options, Point: true}
}

// shorten makes a name fit to show.
func shorten(name string, longest int) string {
	runes := []rune(series.Printable(name))
	if len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return string(runes)
}

func quote(text string) string { return `"` + shorten(text, 60) + `"` }
