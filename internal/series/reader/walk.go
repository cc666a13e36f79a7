package reader

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"edem/internal/grid"
	"edem/internal/series"
)

// section is the headings that some rows come under.
type section struct {
	row   int
	lines []string
	key   string
}

// walker passes the table's rows that have values, with what they take from the rows above.
type walker struct {
	*table
	grid.Row
	section  section
	afterGap bool

	merged     []string // the latest cell of each column that is written once
	year       stamp    // the latest, for the months beneath it
	headings   []string // since the last row with a value
	otherTable int      // the row of another header among them
}

var footnoteMark = regexp.MustCompile(`^(?i:\(?(\d\))|\[|\*|©|_|(?:sources?|notes?|quelle|fuente|bron)\b)`)

func (t *table) repeatsHeader(row grid.Row) bool {
	return slices.ContainsFunc(t.header, func(header grid.Row) bool { return slices.Equal(header.Cells, row.Cells) })
}

func (t *table) walk(use func(*walker) bool) (fault error) {
	w := &walker{table: t, merged: make([]string, len(t.columns))}
	err := t.sheet.Each(func(row grid.Row) bool {
		w.Row, w.afterGap = row, w.afterGap || row.Number > w.Number+1
		for at, cell := range row.Cells[:min(len(row.Cells), len(t.columns))] {
			if cell != "" && t.columns[at].once && row.Number >= t.first && !t.repeatsHeader(row) {
				w.merged[at] = cell
			}
		}
		switch {
		case row.Number > t.last:
			return false
		case t.repeatsHeader(row):
			w.afterGap = false
		case row.Number >= t.first && w.hasValue():
			fault = w.begin()
			more := fault == nil && use(w)
			w.afterGap = false
			return more
		case row.Number >= t.first-headerRoom:
			w.takeHeading()
		}
		return true
	})
	return cmp.Or(fault, err)
}

// hasValue reports whether the row is dated, or has a number or a mark for none.
func (w *walker) hasValue() bool {
	return slices.ContainsFunc(w.dateColumns, func(at int) bool {
		s := w.stamp(w.At(at))
		return s.whole() || s.part && (!s.bare || len(w.dateColumns) > 1)
	}) || slices.ContainsFunc(w.values, func(at int) bool { return w.At(at) != "" && (isMissing(w.At(at)) || w.isNumber(w.At(at))) })
}

// headsOtherYears reports whether the row may head a further table: it has years for values, and is like the header or stands out.
func (w *walker) headsOtherYears() bool {
	if w.dateRows == nil || w.last != series.NoEnd || !isYear(w.At(w.values[0])) {
		return false
	}
	k, names := across(w.Row), w.Cells[:w.values[0]]
	alike := slices.ContainsFunc(names, func(name string) bool { return name != "" && slices.Contains(w.row(w.dateRows[0]).Cells, name) })
	apart := w.Number > w.first && (w.afterGap || w.headings != nil || k.regular() || cmp.Or(names...) == "")
	return len(k.years) > 1 && (alike || apart && k.years[0].year > 1900 && k.ordered())
}

// takeHeading takes a row without values. Between two values even a note may start a new basis, so it counts there.
func (w *walker) takeHeading() {
	text := shorten(strings.Join(w.Cells, " "), 160)
	if w.Number >= w.first && count(w.Cells, filled) > 1 && w.At(w.values[0]) != "" && w.last == series.NoEnd {
		w.otherTable = w.Number
	}
	if len(w.headings) < 20 && (w.Number >= w.first || !footnoteMark.MatchString(text)) {
		w.headings = append(w.headings, text)
	}
}

// begin makes ready a row that has a value.
func (w *walker) begin() error {
	last := len(w.Cells) - 1
	beyond := len(w.header) > 0 && every(w.header, func(row grid.Row) bool { return last >= len(row.Cells) })
	switch {
	case w.otherTable > 0:
		return point(w.twoTables(w.otherTable, w.Number, 99999999), "Row %d seems to head another table. Which is meant?", w.otherTable)
	case beyond && strings.ContainsRune(", ", w.sheet.Separator) && w.isNumber(w.Cells[last]):
		return point(recipe{w.Without(series.Column, series.Where)}.either(series.HeaderRows, "none", "number the columns instead"),
			"Row %d has more cells than the header, as when 1,234 has no quotes. Mend that, or leave the header out.", w.Number)
	case w.headsOtherYears(): // which is asked about only if a table follows
		w.otherTable = w.Number
	case w.headings != nil && !w.followsFootnotes() || w.section.row == 0:
		w.section, w.afterGap = section{w.Number, w.headings, strings.Join(w.headings, " / ")}, false
	}
	w.headings = nil
	return nil
}

// followsFootnotes reports whether the headings start with a numbered footnote to which the header refers.
func (w *walker) followsFootnotes() bool {
	mark := append(footnoteMark.FindStringSubmatch(w.headings[0]), "", "")[1]
	return mark != "" && strings.Contains(inBrackets.ReplaceAllString(fmt.Sprint(w.header), ""), mark)
}

// twoTables offers the rows before one, those from another on, and all up to a last.
func (t *table) twoTables(end, start, last int) []series.Option {
	return t.either(series.TableRows, fmt.Sprint(t.first, "-", end-1), fmt.Sprint("the table above row ", end),
		fmt.Sprint(start, "-"), fmt.Sprint("the table from row ", start), fmt.Sprint(t.first, "-", last), "both, as one table")
}

// text returns the row's for a label, which may be written further up.
func (w *walker) text(l label) string {
	if l.column < 0 {
		return w.section.key
	}
	cell := cmp.Or(w.At(l.column), w.merged[l.column])
	if l.piece >= 0 {
		return strings.Split(cell, ",")[min(l.piece, strings.Count(cell, ","))]
	} else if w.columns[l.column].late && w.isValue(cell) {
		return ""
	}
	return cell
}

// date returns the row's from some columns, and how it is written. A year above stands for a row that has a period or a name.
func (w *walker) date(columns []int) (s stamp, written string) {
	for i, at := range columns {
		if text := cmp.Or(w.At(at), w.merged[at]); i == 0 {
			s, written = w.stamp(text), text
			s.carried = w.At(at) == ""
		} else if text != "" {
			s, written = s.with(w.stamp(text)), written+" "+text
		}
	}
	switch {
	case s.carried && !s.joined && !slices.ContainsFunc(w.labels, func(l label) bool { return w.At(l.column) != "" }):
		return stamp{}, ""
	case s.form == period && s.whole() && !s.short:
		w.year = stamp{form: period, frequency: series.Yearly, year: s.year, financial: s.financial, carried: true}
	case s.part && w.dateRows == nil && !s.bare && w.Word(series.Parts) != "series":
		s = w.year.with(s)
	}
	return s, written
}

// entries returns the row's cells in the chosen columns, but not the empty ones.
func (w *walker) entries() (all []entry) {
	for _, at := range those(w.values, func(at int) bool { return w.At(at) != "" }) {
		e := entry{row: w.Number, column: at, text: strings.Clone(w.At(at)), afterGap: w.afterGap && all == nil}
		e.stamp, e.written = w.date(w.datesOf(at))
		if c := w.columns[at]; w.dateColumns == nil {
			e.stamp = c.date
		} else if w.dateRows != nil {
			e.stamp = e.with(c.date)
		}
		e.written = strings.Clone(strings.TrimSpace(e.written + " " + w.columns[at].written))
		all = append(all, e)
	}
	return all
}
