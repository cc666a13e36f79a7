package reader

import (
	"slices"
	"strings"

	"edem/internal/grid"
	"edem/internal/series"
)

// The proposer finds the years, in a column or a row. parts.go then finds any months or quarters of those years.

// track is a column of the sample, or a row that runs across, and the dates in it.
type track struct {
	across       bool
	at, start    int // the column and its first row with a date, or the row and its first such column
	years, parts []stamp
	others       int      // cells that are no dates
	above        []string // the texts just over a column's first date
}

func (k *track) add(at int, s stamp) {
	if k.years == nil && k.parts == nil {
		k.start = at
	}
	if s.whole() {
		k.years = append(k.years, s)
	} else {
		k.parts = append(k.parts, s)
	}
}

func (k track) dated() bool  { return len(k.years)+len(k.parts) >= max(1, k.others) }
func (k track) headed() bool { return slices.ContainsFunc(k.above, namesDates) }

// bare reports whether the dates could as well be values.
func (k track) bare() bool { return every(k.years, func(s stamp) bool { return s.bare }) }

// steps returns the distances between a track's dates, roughly in days.
func (k track) steps() (steps []int) {
	for i, s := range k.years[1:] {
		steps = append(steps, 400*(s.year-k.years[i].year)+32*(s.n-k.years[i].n)+s.day-k.years[i].day)
	}
	return steps
}

// ordered reports whether bare numbers go as dates do: in one direction, or as years that come again and again.
func (k track) ordered() bool {
	onward := count(k.steps(), func(step int) bool { return step >= 0 })
	near := count(k.steps(), func(step int) bool { return step >= -400 && step <= 400 })
	oneForm := distinct(each(k.years, func(s stamp) bool { return s.form == serial })) == 1
	return oneForm && (onward == 0 || onward == len(k.years)-1 || k.years[0].isYear() && 2*near >= len(k.years))
}

// regular reports whether bare numbers are recent years at one step, as prices hardly are.
func (k track) regular() bool {
	recent := func(s stamp) bool { return s.isYear() && s.year >= 1800 && s.year <= latestYear }
	return distinct(k.years) > 2 && distinct(k.steps()) == 1 && every(k.years, recent)
}

// valued reports whether a row has a number, or a sign for none, outside a column.
func (t *table) valued(row grid.Row, but int) bool {
	span := t.valuesIn[row.Number]
	return span[0] > 0 && span != [2]int{but + 1, but + 1}
}

func (t *table) down(at int) track {
	k, valued := track{at: at}, false
	for _, row := range t.rows(t.first, t.last) {
		s, next := t.stamp(row.At(at)), t.row(row.Number+1)
		// A date with no value beside or beneath it is a title, and a small number among years is a footnote's.
		inTable := s.form != none && (k.start > 0 || t.valued(row, at) || t.stamp(next.At(at)).form != none || t.valued(next, at))
		switch {
		case inTable && (k.years == nil || s.whole() || !s.bare):
			k.add(row.Number, s)
			valued = valued || t.valued(row, at) || t.valued(next, at)
		case k.others > headerRoom+len(k.years)+len(k.parts):
			return k
		case row.At(at) != "" && t.valued(row, -1) && (k.start == 0 || !totalWords.in(row.At(at))):
			k.others++
		}
	}
	if !valued {
		return track{at: at}
	}
	k.above = those(cellsOf(those(t.rows(k.start-3, k.start-1), severalCells), at), filled)
	return k
}

func severalCells(row grid.Row) bool { return len(row.Cells) > 1 }

func across(row grid.Row) track {
	k := track{across: true, at: row.Number}
	for at, cell := range row.Cells {
		if s, rest := parseStamp(cell); s.whole() || s.part && rest == "" {
			k.add(at, s)
		} else if cell != "" && (k.years != nil || k.parts != nil) {
			k.others++
		}
	}
	return k
}

// datedColumns returns those that have years. Bare numbers are dates where a header says so, or where nothing else is.
func (t *table) datedColumns() []track {
	var sure, likely []track
	for at := range t.columns {
		k := t.down(at)
		t.columns[at].aside = k.dated() && (k.headed() || !k.bare() || k.years == nil && k.parts[0].sure)
		switch {
		case !k.dated() || k.years == nil:
		case (t.columns[at].aside || k.regular()) && !otherDateWords.in(k.above[max(0, len(k.above)-1):]...):
			sure = append(sure, k)
		case t.columns[at].aside || k.ordered() && (at == 0 || k.years[0].form != serial && k.years[0].form != decimal):
			likely = append(likely, k)
		}
	}
	if sure == nil {
		return likely
	}
	return sure
}

// proposal returns the columns that have years, or else the first row that has. Where both might, the one with more dates counts.
func (t *table) proposal() []track {
	columns, above := t.datedColumns(), slices.Clone(t.rows(t.first-headerRoom, t.first-1))
	slices.Reverse(above) // where the recipe starts the table, its dates are the nearest
	for _, row := range append(above, t.rows(t.first, t.first+headerRoom)...) {
		ownRow := func(k track) bool {
			return k.start <= row.Number && distinct(k.years) > 1 && (k.at == 0 || t.row(k.start-1).At(k.at) != "" || !k.years[1].bare)
		}
		if slices.ContainsFunc(columns, ownRow) {
			break
		}
		r := across(row)
		r.years = those(r.years, func(s stamp) bool { return s.form != decimal }) // which are likelier to be rents
		if r.dated() && distinct(r.years) > max(1, len(r.parts)) && (!r.bare() || r.ordered()) && t.firstUnder(r) > 0 {
			columns = those(columns, func(k track) bool { return k.at < r.start && distinct(k.years) >= distinct(r.years) })
			if columns == nil {
				return []track{r}
			}
		}
	}
	if varying := those(columns, func(k track) bool { return distinct(k.years) > 1 }); varying != nil {
		return varying
	}
	return columns
}

// firstUnder returns the first row with a value under a row of dates, or 0. The numbered parts of merged years are no values.
func (t *table) firstUnder(dates track) int {
	from := max(t.first, dates.at+1)
	for _, row := range t.rows(from, min(t.last, from+headerRoom)) {
		k := across(row)
		isParts := k.dated() && k.years == nil && len(k.parts) > distinct(dates.years)+1 && row.Number <= dates.at+2
		if !isParts && t.valuesIn[row.Number][1] > dates.start {
			return row.Number
		}
	}
	return 0
}

// named returns the recipe's rows and columns of dates.
func (t *table) named() (tracks []track, err error) {
	for _, name := range t.All(series.DateColumn) {
		at := atoi(strings.TrimPrefix(name, "#")) - 1
		for _, row := range t.rows(t.first-headerRoom, t.first+headerRoom) {
			if at < 0 {
				at = max(slices.Index(row.Cells, name), slices.Index(each(row.Cells, fold), fold(name)))
			}
		}
		if at < 0 || at >= len(t.columns) || t.down(at).start == 0 {
			return nil, point(nil, "Column %s has no dates that can be read. Choose another, or rewrite them as 2004-01 or the like.", name)
		}
		tracks = append(tracks, t.down(at))
	}
	return append(tracks, each(t.All(series.DateRow), func(number string) track { return across(t.row(atoi(number))) })...), nil
}

// findDates settles the rows and columns that date the values, and so the header and the start of the table.
func (t *table) findDates() error {
	proposed := t.proposal()
	tracks, err := t.named()
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(tracks, func(k track) bool { return k.years != nil }) {
		if proposed == nil {
			return point(nil, "No table of dates and values in a usual shape was found.")
		}
		finest := slices.MaxFunc(proposed, func(a, b track) int { return distinct(a.years) - distinct(b.years) })
		if t.Get(series.Column) != "*" && !every(proposed, func(k track) bool { return slices.EqualFunc(k.years, finest.years, agree) }) {
			return point(each(proposed, t.dateOption), "Several columns have dates, and they differ. Which are the series' dates?")
		}
		tracks = append(tracks, finest)
	}
	slices.SortStableFunc(tracks, func(a, b track) int { return min(1, len(b.years)) - min(1, len(a.years)) })
	t.findHeader(tracks[0])
	for _, k := range tracks {
		t.use(k)
	}
	if len(tracks) > 1 || !every(tracks[0].years, stamp.isYear) {
		return nil
	}
	return t.findParts(tracks[0])
}

func (t *table) dateOption(k track) series.Option {
	return t.option(series.DateColumn, columnNumber(k.at), strings.Join(k.above, " ")+" from "+t.row(k.start).At(k.at))
}

// agree reports whether two stamps may be of one time.
func agree(a, b stamp) bool {
	months := func(s stamp) (first, last int) {
		switch {
		case s.form == unordered:
			return min(s.n, s.day), max(s.n, s.day)
		case s.form == numbered && s.padded:
			return s.n, s.n
		case s.date() == 0:
			return 1, 12
		}
		return s.date().Month(), s.frequency.End(s.date()).Month()
	}
	a1, a2 := months(a)
	b1, b2 := months(b)
	return a.form == serial || b.form == serial || a.year%100 == b.year%100 && a1 <= b2 && b1 <= a2
}

func (t *table) use(k track) {
	if k.across {
		t.dateRows = append(t.dateRows, k.at)
	} else {
		t.dateColumns = append(t.dateColumns, k.at)
	}
	t.hints = append(t.hints, t.about(k)...)
}
