// Package reader reads one series from a file as its publisher serves it or a spreadsheet saves it.
// It uses no file system. The page must not import it, for its size.
//
// A first pass samples the table, and its layout is worked out from the sample. A second gathers the cells
// of the chosen series as they are written. Only then are they read, since one date or number may settle how to read all.
package reader

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/suggest"
)

// MaxBytes is the size of the largest file that is read, and of the largest workbook once it is unpacked.
const MaxBytes = 200 << 20

// Result is a series of at least one value, and what was understood on the way to it.
type Result struct {
	Series series.Series
	Notes  []string // phrases in lower case, which name no flag; they are series.Printable
}

// Read returns the chosen series, or a *series.Question. Any other error but the context's says what
// to do about the file. It may read the file more than once, mostly in pieces of 64 KB or more.
func Read(ctx context.Context, file io.ReaderAt, size int64, choice series.Choice) (Result, error) {
	r := &reading{choice: choice}
	if err := r.checkChoice(); err != nil {
		return Result{}, err
	}
	s, err := r.read(io.NewSectionReader(interruptible{ctx, file}, 0, size))
	if ctx.Err() != nil {
		return Result{}, ctx.Err()
	} else if err != nil {
		return Result{}, err
	}
	return Result{s, r.notes}, nil
}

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

// reading is one call of Read.
type reading struct {
	choice series.Choice
	notes  []string
}

func (r *reading) read(file *io.SectionReader) (s series.Series, err error) {
	t, err := r.open(file)
	if err != nil {
		return s, err
	}
	l, err := r.understand(t, true)
	if err != nil {
		return s, err
	}
	found, err := r.choose(l)
	if err != nil {
		return s, err
	}
	if err := r.readDates(found); err != nil {
		return s, err
	}
	s.Frequency, err = r.keepOneFrequency(found)
	if err != nil {
		return s, err
	}
	if err := r.readValues(found); err != nil {
		return s, err
	}
	if err := r.settlePlaceholders(found); err != nil {
		return s, err
	}
	if s.Frequency == series.Daily && r.get(series.Duplicates) == "" && scattered(found.all) {
		return s, errSales
	}
	s.Dates, s.Values, err = r.oneForEachDate(found, s.Frequency)
	if err != nil {
		return s, err
	}
	s.Name = found.name()
	if wanted, given := series.ParseFrequency(r.get(series.Periods)); given && wanted > s.Frequency {
		r.note("these are means of the %v values", s.Frequency)
		fine := s
		s = s.Means(wanted)
		if len(s.Dates) == 0 {
			return s, fmt.Errorf("no %v mean can be taken, as no such period is whole in the %s", wanted, fine.Summary())
		}
		if at := slices.IndexFunc(fine.Dates, func(d series.Date) bool {
			_, kept := slices.BinarySearch(s.Dates, wanted.Start(d))
			return !kept
		}); at >= 0 {
			r.note("periods that lack a part are left out, such as %s", wanted.Period(fine.Dates[at]))
		}
	}
	if grid, _ := s.Grid(); s.Frequency >= series.Monthly && len(grid) > len(s.Dates) {
		r.note("there is no value for %s between the first and the last", counted(len(grid)-len(s.Dates), "period"))
	}
	return s, nil
}

var allowed = map[string][]string{
	series.DateOrder:  {"dmy", "mdy", "ymd"},
	series.Century:    {"1600", "1700", "1800", "1900", "2000"},
	series.Epoch:      {"1900", "1904", "1960", "1970"},
	series.Decimal:    {"point", "comma"},
	series.Brackets:   {"negative", "positive"},
	series.Periods:    {"daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"},
	series.Duplicates: {"first", "last", "mean"},

	series.FinancialYear: yearSpans(),
	series.Placeholders:  {"missing", "values"},
	series.Times:         {"utc", "local"},
	series.Parts:         {asPeriods, asSeries},
}

func (r *reading) checkChoice() error {
	for _, s := range r.choice {
		if values := allowed[s.Name]; values != nil && !slices.Contains(values, r.get(s.Name)) {
			return fmt.Errorf("%s cannot be %s; it is one of %s", s.Name, suggest.Quote(s.Value), strings.Join(values, ", "))
		}
	}
	return nil
}

// get returns a setting that has a list of allowed values.
func (r *reading) get(name string) string {
	return strings.ToLower(strings.TrimSpace(r.choice.Get(name)))
}

func (r *reading) note(format string, args ...any) {
	r.notes = append(r.notes, series.Printable(fmt.Sprintf(format, args...)))
}

// option answers a question by one setting, in place of any earlier value.
func (r *reading) option(name, value, label string) series.Option {
	others := slices.DeleteFunc(slices.Clone(r.choice), func(s series.Setting) bool { return s.Name == name })
	return series.Option{Label: shorten(label), Choice: others.With(name, value)}
}

func ask(options []series.Option, format string, args ...any) *series.Question {
	return &series.Question{Ask: series.Printable(fmt.Sprintf(format, args...)), Options: options}
}

// shorten makes a name fit to show.
func shorten(name string) string {
	const longest = 160
	if runes := []rune(series.Printable(name)); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return series.Printable(name)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return number.Count(n) + " " + noun + "s"
}

// ParsePeriod reads a date as it is typed, such as 2004, 2004-Q1, 2004-01 or 2004-01-31, and returns its first and last days.
func ParsePeriod(text string) (first, last series.Date, err error) {
	s := parseStamp(strings.TrimSpace(text))
	if s.form == numbered && s.padded {
		s.form, s.frequency = plain, series.Monthly
	}
	first = series.NewDate(s.year, s.month, s.day)
	if s.form != plain || s.short || first == 0 ||
		s.financial && s.frequency != series.Yearly {
		return 0, 0, errors.New(suggest.Quote(text) + " is not a date with one reading; write 2004, 2004-Q1, 2004-01 or 2004-01-31")
	}
	return first, s.frequency.End(first), nil
}
