package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

// banner is the periods that run across a table, in one header row or in two.
type banner struct {
	top, bottom int     // rows of the sample
	stamps      []stamp // by column
	written     []string
	names       []string // of the values, if the same cells have them
	years       bool     // they are all whole years
	parts       bool     // none has a year, which the rows must then give
}

// bannerOf returns the first row of periods that has values beneath it.
func bannerOf(s sample) (b banner, ok bool) {
	for i := range min(s.head, len(s.rows)-1, 100) {
		b, ok = bannerAt(s.rows, i, s.categories)
		if ok && b.headsNumbers(s) {
			return b, true
		}
	}
	return b, false
}

func (b banner) headsNumbers(s sample) bool {
	numbers, others := 0, 0
	for _, r := range s.rows[b.bottom+1:] {
		for column, cell := range r.cells {
			if b.at(column).form != none && hasDigit(cell) && numbers+others < 2000 {
				numbers, others = numbers+oneIf(isNumber(cell)), others+oneIf(!isNumber(cell))
			}
		}
	}
	return numbers > others
}

func (b banner) at(column int) stamp {
	if column >= len(b.stamps) {
		return stamp{}
	}
	return b.stamps[column]
}

func bannerAt(rows []row, i int, categories bool) (b banner, ok bool) {
	b = banner{top: i, bottom: i, written: slices.Clone(rows[i].cells)}
	b.stamps, ok = periodsIn(rows[i])
	if slices.ContainsFunc(b.stamps, func(s stamp) bool { return s.ordinal }) {
		ok = ok && slices.ContainsFunc(slices.Concat(rows[i].cells, rows[max(0, i-1)].cells), func(cell string) bool {
			return unitOf(strings.Join(datePieces(cell), " ")) != series.Daily
		})
	}
	below := i + 1
	if below+1 < len(rows) && namesParts(rows[below]) {
		below++
	}
	if below < len(rows) && !categories {
		if parts, found := periodsIn(rows[below]); found && every(parts, func(s stamp) bool { return s.form == none || s.isPart() }) {
			title := yearsBeneath(rows[below+1:], parts)
			if joined, found := b.over(rows[i], rows[below], parts); found && (ok && startAgain(parts) || !title) {
				joined.bottom = below
				return joined, true
			} else if title {
				return b, false
			}
		}
	}
	var year stamp
	b.years, b.parts = true, true
	for column, s := range b.stamps {
		if s.isPart() && year.form != none {
			b.stamps[column] = s.in(year)
		} else if s.form != none && !s.isPart() {
			year, b.parts = s, false
			year.carried = true
		}
		b.years = b.years && (s.form == none || s.mayBeYear())
	}
	return b, ok
}

// namesParts tells whether a row only says of the next that it has quarters, say.
func namesParts(r row) bool {
	_, periods := periodsIn(r)
	return !periods && !slices.ContainsFunc(r.cells, hasDigit) && slices.ContainsFunc(r.cells, namesADate)
}

// startAgain tells whether parts of years cannot all be in one. Newest first, only a step at a time keeps to one year.
func startAgain(parts []stamp) bool {
	parts = slices.DeleteFunc(slices.Clone(parts), func(s stamp) bool { return s.form == none || s.frequency == series.Yearly })
	forwards, backwards := true, true
	for i := 1; i < len(parts); i++ {
		step := parts[i].month - parts[i-1].month
		forwards, backwards = forwards && step > 0, backwards && step == -max(1, parts[i].frequency.Months())
	}
	return !forwards && !backwards
}

// yearsBeneath tells whether the rows bring their own years, so that any above their parts are only a title.
func yearsBeneath(rows []row, parts []stamp) bool {
	labels := slices.IndexFunc(parts, stamp.isPart)
	return len(rows) > 0 && every(rows[:min(len(rows), 3)], func(r row) bool {
		return slices.ContainsFunc(r.cells[:min(len(r.cells), labels)], func(cell string) bool { return parseStamp(cell).mayBeYear() })
	})
}

// over joins a row of years, each perhaps written once, with the row of their parts beneath.
func (b banner) over(years, below row, parts []stamp) (banner, bool) {
	b.stamps, b.written = make([]stamp, len(parts)), make([]string, len(parts))
	var year stamp
	var written string
	counted := map[int]bool{} // the years over bare numbers
	for column, part := range parts {
		if cell := years.at(column); cell != "" {
			year, written = parseStamp(cell), cell
		}
		if part.bare {
			counted[year.year] = true
		}
		if part.frequency == series.Yearly && !year.mayBeYear() { // as "Annual" is under "Change"
			continue
		} else if part.form != none && !year.mayBeYear() {
			return b, false
		} else if part.form != none {
			b.stamps[column], b.written[column] = part.in(year), written+" "+below.at(column)
		} else if below.at(column) == "" && years.at(column) != "" && year.isYear() {
			b.stamps[column], b.written[column] = year, written
		}
		year.carried = true
	}
	return b, len(counted) < 2 || startAgain(parts) // else they only count the columns
}

// periodsIn reads a row as a header of periods. Bare numbers must advance as dates do.
func periodsIn(r row) (stamps []stamp, ok bool) {
	stamps = make([]stamp, len(r.cells))
	var found []stamp
	var bare []row
	others := 0
	for column, cell := range r.cells {
		s := parseStamp(cell)
		if len(cell) > 1 && cell[0] == 'X' && isDigit(cell[1]) { // R puts that before a name that starts with a digit
			s = parseStamp(cell[1:])
		}
		if s.form == none && (found != nil || isWhole(withoutEnding(cell))) && (found == nil || found[0].isPart()) {
			s = parsePart(cell)
		}
		switch {
		case s.form == none:
			others += oneIf(cell != "" && found != nil)
			continue
		case s.bare && !s.isPart():
			bare = append(bare, row{cells: []string{strings.TrimPrefix(cell, "X")}})
		}
		stamps[column], found = s, append(found, s)
	}
	if len(found) < 2 || others > len(found) || every(found, func(s stamp) bool { return s == found[0] }) {
		return stamps, false
	}
	if counts := slices.DeleteFunc(slices.Clone(found), func(s stamp) bool { return !s.bare || !s.isPart() }); len(counts) > 0 {
		for i, s := range counts[1:] {
			if s.month != counts[i].month+1 && (s.month != 1 || counts[i].month%4 != 0) {
				return stamps, false
			}
		}
		return stamps, len(counts) >= 4 && len(bare) == 0
	}
	if len(bare) > 1 && every(found[:len(found)-1], stamp.isYear) { // some have a footnote, and the last may be a year so far
		var years []row
		for _, s := range found {
			years = append(years, row{cells: []string{fmt.Sprint(s.year)}})
		}
		if evenlySpaced(years, 0) {
			return stamps, true
		}
	}
	// A row of data may have a date, and values that look like years.
	return stamps, len(bare) == 0 || len(found)-len(bare) > 1 || len(bare) == len(found) && evenlySpaced(bare, 0)
}

// fieldsAcross groups the columns of periods by what else their headers say, such as "Index" and "Annual change".
// It also spreads a period that is written once over such columns.
func (l *layout) fieldsAcross(s sample) {
	b := &l.banner
	var below row
	if next := s.rows[b.bottom+1]; !slices.ContainsFunc(next.cells, isNumber) {
		for column := range next.cells {
			if b.at(column).form != none && !isMissing(next.cells[column]) {
				below = next
			}
		}
	}
	for column := 1; column < len(below.cells); column++ {
		if column == len(b.stamps) {
			b.stamps, b.written = append(b.stamps, stamp{}), append(b.written, "")
		}
		if b.written[column] == "" && below.cells[column] != "" {
			b.stamps[column], b.written[column] = b.stamps[column-1], b.written[column-1]
		}
	}
	l.first = b.bottom + 1 + oneIf(below.cells != nil)
	seen, repeated := map[stamp]bool{}, false
	for _, stamp := range b.stamps {
		stamp.carried = false
		repeated, seen[stamp] = repeated || stamp.form != none && seen[stamp], true
	}
	over, at := make([]string, min(b.top, 2)), map[string]int{}
	for column, stamp := range b.stamps {
		if stamp.form == none {
			continue
		}
		name := ""
		for i := range over {
			over[i] = cmp.Or(s.rows[b.top-len(over)+i].at(column), over[i])
		}
		if column < len(b.names) {
			name = series.Printable(b.names[column])
		} else if repeated {
			name = strings.Join(strings.Fields(strings.Join(over, " ")+" "+below.at(column)), " ")
		}
		if _, known := at[name]; !known {
			at[name], l.fields = len(l.fields), append(l.fields, field{name: name})
		}
		l.fields[at[name]].columns = append(l.fields[at[name]].columns, column)
	}
}

// accountForBanner refuses a mistyped period over values, and names the other columns that might be taken for periods.
func (r *reading) accountForBanner(l *layout) error {
	if !l.across() {
		return nil
	}
	header, blanks := l.sample.rows[l.banner.bottom], 0
	for column, cell := range header.cells {
		if column < l.fields[0].columns[0]-1 || l.dates(column) || !profileOf(l.body(), column).numeric() {
			continue
		}
		inside := column > l.fields[0].columns[0] &&
			slices.ContainsFunc(l.fields, func(f field) bool { return slices.Max(f.columns) > column })
		// Many such columns are the later periods of each year, and a few are footnotes.
		blanks += oneIf(inside && cell == "")
		if 2*blanks >= len(l.fields[0].columns) {
			return fmt.Errorf("line %d: column %d has numbers, but no period that can be read; head it as 2004Q2, say, or delete it",
				header.line, column+1)
		} else if !hasDigit(cell) {
			if inside && cell == "" && blanks == 1 {
				r.note("left out for lack of a date: columns with no header, such as column %d", column+1)
			}
			continue
		}
		if inside && every(wordsOf(cell), func(word string) bool { return len(word) < 3 }) && !strings.ContainsAny(cell, "%/") {
			return fmt.Errorf("line %d: %s is not a date; mend it, or delete the column", header.line, suggest.Quote(cell))
		}
		r.note("left out for lack of a date: the column %s", suggest.Quote(cell))
	}
	return nil
}
