package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

var errNoTable = errors.New("no table of dates and values was found; it needs a column or a header row of dates, " +
	"such as 2004-01-31, 2004-01, 2004Q1 or 2004, and numbers beside or beneath them")

// layout is how a table is arranged. Dates run down it, across it, or both: years one way and their parts the other.
type layout struct {
	table
	sample sample
	first  int // the sample's first row after the header
	header []row
	names  []string // of the columns, then of the labels that have none

	datings []dating // several if tables stand side by side
	banner  banner
	fields  []field // the values on offer
	labels  []label
	passed  []int // columns of standard errors
	filled  int   // how many columns on the left have a label only where it changes
}

// field is where a row has the values of one series: in one column, or in one for each period.
type field struct {
	name    string
	columns []int
}

func (f field) last() int { return f.columns[len(f.columns)-1] }

func (l *layout) across() bool { return l.banner.stamps != nil }
func (l *layout) body() []row  { return l.sample.rows[l.first:] }

// title names a column in a message.
func (l *layout) title(column int) string {
	if l.names[column] == "" {
		return fmt.Sprintf("column %d", column+1)
	}
	return suggest.Quote(l.names[column])
}

// datingOf returns the dating of a field's own panel.
func (l *layout) datingOf(f field) dating {
	d := dating{column: -1, part: -1, day: -1}
	for i, other := range l.datings {
		if i == 0 || other.panel.from <= f.columns[0] {
			d = other
		}
	}
	return d
}

func (l *layout) dates(column int) bool {
	return l.banner.at(column).form != none || slices.ContainsFunc(l.datings, func(d dating) bool { return d.uses(column) })
}

// figures returns the sample's numbers, from every field.
func (l *layout) figures() (all []figure) {
	for _, r := range l.body() {
		for _, f := range l.fields {
			for _, column := range f.columns {
				if figure, ok := parseFigure(r.at(column)); ok && figure.decimal != 0 && len(all) < 10_000 {
					all = append(all, figure)
				}
			}
		}
	}
	return all
}

func (r *reading) understand(t table, whole bool) (*layout, error) {
	s, err := survey(t, whole)
	if err != nil {
		return nil, err
	}
	if inner, ok := unpacked(t, s.rows[:s.head]); ok && len(s.rows) > 0 {
		s, err = survey(inner, whole)
		if err != nil {
			return nil, err
		}
		t = inner
	}
	s.categories = r.get(series.Parts) == asSeries
	l, err := r.layoutOf(t, s)
	if err != nil {
		return nil, err
	}
	return r.settleParts(l)
}

func (r *reading) layoutOf(t table, s sample) (*layout, error) {
	l := &layout{table: t, sample: s}
	all := datingsOf(s, panel{0, s.width})
	down := likelyDatings(s, all)
	b, found := bannerOf(s)
	if !found && len(down) == 0 {
		b, found = wordedBanner(s)
	}
	if found && r.choice.Get(series.DateColumn) == "" && l.takeBanner(b, down) {
		l.fieldsAcross(s)
		l.nameAcross()
		if err := l.checkGrids(all); err != nil {
			return nil, err
		}
	} else if err := r.takeDatings(l, all, down); err != nil {
		return nil, err
	}
	if l.first == len(s.rows) {
		return nil, errNoTable
	}
	if !s.categories {
		l.takeCounts()
	}
	l.sortColumns()
	if l.fields == nil {
		return nil, fmt.Errorf("the dates are in %s, but no column beside them has numbers", l.title(l.datings[0].column))
	}
	return l, nil
}

// takeBanner decides whether a row of periods is the table's header.
func (l *layout) takeBanner(b banner, down []dating) bool {
	crossing := slices.IndexFunc(down, func(d dating) bool {
		return b.at(d.column).form == none && d.first > b.bottom && (b.parts && d.years || b.years && d.parts) && !l.sample.categories
	})
	switch {
	case crossing >= 0:
		l.datings = down[crossing : crossing+1]
	case b.bottom > b.top: // years over their parts are no data, though the values may look like years
	case b.parts, slices.ContainsFunc(down, func(d dating) bool {
		if d.first <= b.top { // the row may be one of data
			return 3*d.dated > 2*(len(l.sample.rows)-d.first) && d.distinct > 1+oneIf(b.at(d.column).form != none) &&
				(!d.bare || d.column == 0 || namesADate(d.header) || d.part >= 0)
		}
		return !d.parts && d.distinct > 1 && b.at(d.column).form == none && !otherDateWords.in(d.header) &&
			(!d.bare || namesADate(d.header))
	}):
		return false
	}
	l.banner = b
	return true
}

// nameAcross names the columns beside the periods. Eurostat has their names on the row beneath.
func (l *layout) nameAcross() {
	l.header = l.sample.rows[l.banner.top:l.first]
	l.names = make([]string, l.sample.width)
	for column := range l.names {
		for _, r := range l.header {
			l.names[column] = cmp.Or(series.Printable(r.at(column)), l.names[column])
		}
	}
}

func (r *reading) takeDatings(l *layout, all, down []dating) error {
	s, chosen := l.sample, r.choice.Get(series.DateColumn)
	down = slices.DeleteFunc(down, func(d dating) bool { return d.parts })
	if len(down) == 0 {
		down = slices.DeleteFunc(slices.Clone(all), func(d dating) bool { return d.parts })
		if len(down) == 0 || chosen == "" && !mayDate(s, down) {
			return withoutDates(s)
		}
		all = nil // so as to ask
	}
	var settled []dating
	if all != nil {
		down, settled = byPanel(s, all, down)
	}
	l.nameDown(slices.MinFunc(down, func(a, b dating) int { return a.first - b.first }))
	question := "Which column has the dates?"
	switch at := find(chosen, l.names); {
	case chosen != "":
		offered := slices.Concat(down, all)
		if i := slices.IndexFunc(offered, func(d dating) bool { return slices.Equal(at, []int{d.column}) }); i >= 0 {
			l.datings = offered[i : i+1]
			l.nameDown(offered[i])
			return nil
		}
		question = suggest.Quote(chosen) + " is not a column of dates. Which is meant?"
	case all == nil:
		question = "No column clearly has dates. Does one of these?"
	case settled != nil:
		l.datings = settled
		return nil
	}
	var options []series.Option
	for _, d := range down {
		label := fmt.Sprintf("%s, such as %s", cmp.Or(l.names[d.column], l.title(d.column)), d.written(s.rows[d.first]))
		options = append(options, r.option(series.DateColumn, refer(d.column, l.names), label))
	}
	return ask(options, "%s", question)
}

// withoutDates explains a table that has no dates to read, by the column that should have them.
func withoutDates(s sample) error {
	for i := range min(s.head, len(s.rows)-1) {
		header, below := s.rows[i], s.rows[i+1]
		column := slices.IndexFunc(header.cells, namesADate)
		if date := below.at(column); len(header.cells) < 2 || !hasDigit(date) {
			continue
		} else if parseStamp(date).form == none {
			return fmt.Errorf("line %d: %s is not a date that can be read; write the dates as 2004-01-31, 2004-01, 2004Q1 or 2004",
				below.line, suggest.Quote(date))
		}
		for _, r := range s.rows[i+1 : s.head] {
			if date := r.at(column); len(r.cells) > 1 && hasDigit(date) && parseStamp(date).form == none {
				return (&observation{line: r.line, written: date}).notADate()
			}
		}
		if cell := below.at(column + 1); hasDigit(cell) && !isNumber(cell) {
			return notANumber(below.line, cell)
		}
		return fmt.Errorf("%s has dates, but too few of them have a number beside them", suggest.Quote(header.at(column)))
	}
	return errNoTable
}

// mayDate tells whether numbers that are unevenly spaced are still worth offering as dates.
func mayDate(s sample, unlikely []dating) bool {
	return unlikely[0].column == 0 && unlikely[0].distinct > 1 && len(s.rows) > 2
}

func (l *layout) nameDown(d dating) {
	s := l.sample
	l.first = d.first
	l.header = headerRows(s.rows[:d.first], s.rows[d.first])
	width := 0
	for _, r := range l.body() {
		if parseStamp(r.at(d.column)).form != none {
			width = max(width, len(r.cells))
		}
	}
	if n := len(l.header); n > 0 && l.header[n-1].width != width {
		last := l.header[n-1]
		switch {
		case l.separator == ' ': // its words cannot be matched to the columns
			l.header = nil
		case l.separator != 0 && last.width == width-1 &&
			(isCounter(s.rows[l.first:s.head], 0) || d.column == 0 && !dateWords.in(last.at(0))) &&
			every(l.body(), func(r row) bool { return r.width == width && !isWhole(r.at(width-1)) || d.column > 0 }):
			// R gives no header to its rows' names.
			l.header = []row{{line: last.line, width: width, cells: append([]string{""}, last.cells...)}}
		}
	}
	if len(l.header) > 0 {
		width = max(width, len(l.header[len(l.header)-1].cells))
	}
	l.names = namesOf(l.header, max(width, d.column+1), d.column)
	l.names = append(l.names, make([]string, max(0, s.width-len(l.names)))...)
}

// isCounter tells whether a column only numbers the rows.
func isCounter(rows []row, column int) bool {
	for i, r := range rows {
		if start := rows[0].at(column); start != "0" && start != "1" || r.at(column) != fmt.Sprint(i+oneIf(start == "1")) {
			return false
		}
	}
	return len(rows) > 1
}

// describe says where the dates and values are.
func (l *layout) describe(f field) string {
	d := l.datingOf(f)
	if l.across() {
		text := fmt.Sprintf("periods run across line %d", l.sample.rows[l.banner.bottom].line)
		if d.column >= 0 {
			text += " and down " + l.title(d.column)
		}
		return text
	}
	var titles []string
	for _, column := range []int{d.column, d.part, d.day} {
		if column >= 0 {
			titles = append(titles, l.title(column))
		}
	}
	return fmt.Sprintf("dates are from %s, and values from %s", strings.Join(titles, " and "), l.title(f.columns[0]))
}
