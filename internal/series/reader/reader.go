// Package reader reads one series from a file as a recipe says. It uses no file system. The page must not import it, for its size.
//
// Package grid gives the cells. From the first rows, the proposer fills in what the recipe leaves open about the table's shape.
// One pass then gathers the chosen series' cells as they are written, and all of those must be read in one way.
// Whatever has two readings is a series.Question. An odd layout is answered by the user's pointing, and not by a new guess here.
package reader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"edem/internal/grid"
	"edem/internal/series"
	"edem/internal/textfile"
)

// Read returns a series of at least one value, or a *series.Question. Any other error but the context's says what
// to do about the file. It may read the file more than once, mostly in pieces of 64 KB or more.
func Read(ctx context.Context, file io.ReaderAt, size int64, choice series.Choice) (reading series.Reading, err error) {
	r := recipe{choice}
	if err := r.Check(); err != nil {
		return reading, err
	}
	text := grid.Text{Encoding: r.Word(series.Encoding)}
	if mark := series.Choice(series.Separators).Get(r.Word(series.Separator)); mark != "" {
		text.Separator = rune(mark[0])
	}
	sheets, err := grid.Open(ctx, file, size, text)
	if err == nil {
		reading, err = r.read(sheets)
	}
	if ctx.Err() != nil {
		return series.Reading{}, ctx.Err()
	} else if fault, ok := errors.AsType[*textfile.Error](err); ok && fault.Foreign {
		err = r.askEncoding(ctx, file, size)
	}
	return reading, err
}

// askEncoding shows how each encoding that fits would spell the file's first names.
func (r recipe) askEncoding(ctx context.Context, file io.ReaderAt, size int64) error {
	var options []series.Option
	for _, code := range series.Encodings {
		sheets, err := grid.Open(ctx, file, size, grid.Text{Encoding: code.Name})
		if err != nil {
			continue
		}
		example, digits := "", false
		err = sheets[0].Each(func(row grid.Row) bool {
			line := strings.Join(row.Cells, " ")
			digits = digits || strings.ContainsAny(line, "0123456789")
			if example == "" && strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
				example = ": " + shorten(line, 40)
			}
			return row.Number < sampleRows
		})
		if err == nil && digits && !strings.ContainsRune(example, unicode.ReplacementChar) {
			options = append(options, r.option(series.Encoding, code.Name, code.Value+example))
		}
	}
	if options == nil {
		return errors.New("it has bytes that no text has, so it is neither text nor an .xlsx workbook; download the table as CSV or .xlsx")
	}
	return ask(options, "The text is not in UTF-8. Which encoding spells it rightly?")
}

func (r recipe) read(sheets []grid.Sheet) (reading series.Reading, err error) {
	at, unchosen := r.chooseSheet(sheets)
	t, err := r.sample(sheets[at])
	if err != nil {
		return reading, err
	}
	if unchosen == nil {
		reading.Series, err = t.read()
	}
	reading.Notes, reading.Corner = t.notes, t.corner()
	if sheets[at].Separator == 0 {
		reading.Corner.Sheet, reading.Corner.Sheets = at, each(sheets, sheetName)
	}
	return reading, cmp.Or(unchosen, err)
}

func sheetName(sheet grid.Sheet) string {
	return series.Printable(sheet.Name) + map[bool]string{true: " (hidden)"}[sheet.Hidden]
}

// chooseSheet returns the one that the recipe names, or else the only one with dates and values. With a question it returns one to show.
func (r recipe) chooseSheet(sheets []grid.Sheet) (int, error) {
	wanted, missing := r.Get(series.Sheet), ""
	at := slices.IndexFunc(sheets, func(s grid.Sheet) bool { return fold(s.Name) == fold(wanted) })
	switch number := atoi(strings.TrimPrefix(wanted, "#")); {
	case sheets[0].Separator != 0, wanted == "" && len(sheets) == 1:
		return 0, nil
	case wanted != "" && at >= 0:
		return at, nil
	case number >= 1 && number <= len(sheets):
		return number - 1, nil
	case wanted != "":
		missing = "There is no sheet " + quote(wanted) + ". "
	}
	var likely []grid.Sheet
	for i, sheet := range slices.Backward(sheets) {
		t, err := r.sample(sheet)
		if err != nil {
			return i, err
		} else if slices.ContainsFunc(t.proposal(), func(k track) bool { return distinct(k.years) > 1 }) {
			at, likely = i, slices.Insert(likely, 0, sheet)
		}
	}
	option := func(sheet grid.Sheet) series.Option {
		return r.option(series.Sheet, series.Printable(sheet.Name), sheetName(sheet))
	}
	switch {
	case likely == nil:
		return 0, point(each(sheets, option), "%sNo sheet has dates and values in a usual shape. Which one has the series?", missing)
	case len(likely) > 1 || missing != "" || likely[0].Hidden:
		return at, ask(each(likely, option), "%sWhich sheet has the series?", missing)
	}
	return at, nil
}

func (t *table) read() (series.Series, error) {
	for _, step := range []func() error{
		t.findDates, t.findRoles, t.chooseColumn, t.chooseRows,
		t.readDates, t.keepOneFrequency, t.readValues, t.settlePlaceholders, t.checkGaps,
	} {
		if err := step(); err != nil {
			return series.Series{}, err
		}
	}
	return t.series()
}

// ParsePeriod reads a date as it is typed, such as 2004, 2004-Q1, 2004-01 or 2004-01-31, and returns its first and last days.
func ParsePeriod(text string) (first, last series.Date, err error) {
	s := onlyStamp(strings.TrimSpace(text))
	if s.form == numbered && s.padded {
		s.form, s.frequency = period, series.Monthly
	}
	first = s.date()
	if first == 0 || s.part || s.short || s.financial && s.frequency != series.Yearly {
		return 0, 0, fmt.Errorf("%s is not a date with one reading; write 2004, 2004-Q1, 2004-01 or 2004-01-31", quote(text))
	}
	return first, s.frequency.End(first), nil
}
