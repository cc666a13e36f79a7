package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

// headerRows returns the rows above the body, less the titles.
func headerRows(above []row, body row) (rows []row) {
	left := slices.IndexFunc(body.cells, func(cell string) bool { return cell != "" })
	for _, r := range above {
		if len(r.cells) > left+1 && !strings.HasPrefix(r.cells[0], "# ") || len(r.cells) > 1 && r.line == above[len(above)-1].line {
			rows = append(rows, r)
		}
	}
	return rows[max(0, len(rows)-16):]
}

// checkHeader looks for values above the first date that could be read, as they would be lost among the names.
// Codes and base years are numbers too, so one is refused only beside the name of a series or a mistyped date.
// It returns the line of the first other, or 0.
func (l *layout) checkHeader(f field) (doubtful int, err error) {
	if l.across() {
		return 0, nil
	}
	d := l.datingOf(f)
	for _, above := range l.sample.rows[:l.first] {
		date, value := d.written(above), above.at(f.columns[0])
		if !isNumber(value) || date != "" && !hasDigit(date) {
			continue
		}
		named := l.namesASeries(above)
		switch headed := len(l.header) > 0 && l.header[0].line < above.line; {
		case date == "" && named:
			return 0, fmt.Errorf("line %d: %s has no date on its row; give each row its date", above.line, suggest.Quote(value))
		case date != "" && parseStamp(date).form == none && (named || headed && isDigit(date[0]) && !strings.Contains(date, "=")):
			return 0, (&observation{line: above.line, written: date}).notADate()
		}
		doubtful = cmp.Or(doubtful, above.line)
	}
	return doubtful, nil
}

func (l *layout) namesASeries(r row) bool {
	data := l.rowsOfData()
	return slices.ContainsFunc(l.labels, func(b label) bool {
		return b.column >= 0 && !b.spare && !isNumber(r.at(b.column)) && comesAgain(r, data, b.column)
	})
}

// namesOf gives each column one name, from a header of any number of rows.
func namesOf(header []row, width, dateColumn int) []string {
	names := make([]string, width)
	if len(header) == 0 {
		return names
	}
	take := func(rows []row, spread bool) (distinct int) {
		clear(names)
		for i, r := range rows {
			merged := ""
			for column := range names {
				if cell := r.at(column); cell != "" || !spread || i == len(rows)-1 || column == dateColumn+1 {
					merged = cell
				}
				names[column] = series.Printable(names[column] + " " + merged)
			}
		}
		return len(slices.Compact(slices.Sorted(slices.Values(append([]string{""}, names...))))) - 1
	}
	last := header[len(header)-1]
	// Each row is a property, such as Title, Unit or Series ID, if each has its name over the dates.
	listed := len(header) > 2 && every(header[1:], func(r row) bool { return r.at(dateColumn) != "" })
	if _, filled := last.text(); take(header[len(header)-1:], false) == filled && filled+oneIf(last.at(0) == "") >= width &&
		(len(header) == 1 || namesADate(last.at(dateColumn)) && (!listed || !otherDateWords.in(last.at(dateColumn))) ||
			!listed && filled == width) {
		return names
	}
	if listed {
		best := slices.MaxFunc(header, func(a, b row) int {
			return cmp.Compare(distinctBeside(a, dateColumn), distinctBeside(b, dateColumn))
		})
		take([]row{best}, false)
		names[dateColumn] = ""
		return names
	}
	if plain := take(header, false); len(header) > 3 && plain >= width-1 || len(header) == 1 {
		return names
	}
	take(header, true)
	return names
}

func distinctBeside(r row, column int) int {
	seen := map[string]bool{"": true}
	for i, cell := range r.cells {
		if i != column {
			seen[cell] = true
		}
	}
	return len(seen)
}

// find returns the places of a name as it is written, or else in any letter case, or else as a number from 1.
// "#2" is always a number, for tables whose headers are numbers too.
func find(name string, names []string) (places []int) {
	name = series.Printable(name)
	for _, same := range []func(a, b string) bool{
		func(a, b string) bool { return a == b },
		func(a, b string) bool { return strings.EqualFold(narrow(a), narrow(b)) },
	} {
		for i, other := range names {
			if name != "" && same(name, series.Printable(other)) {
				places = append(places, i)
			}
		}
		if places != nil {
			return places
		}
	}
	if n, err := strconv.Atoi(strings.TrimPrefix(name, "#")); err == nil && n >= 1 && n <= len(names) {
		return []int{n - 1}
	}
	return nil
}

// find also takes what any one row of the header calls a column.
func (l *layout) find(name string, names []string) []int {
	at := find(name, names)
	for _, header := range l.header {
		if at == nil && !isWhole(name) {
			at = find(name, header.cells)
		}
	}
	return at
}

// refer returns what find needs to give the ith name alone.
func refer(i int, names []string) string {
	n := strconv.Itoa(i + 1)
	for _, name := range []string{series.Printable(names[i]), n} {
		if len(name) <= 100 && !strings.Contains(name, "=") && slices.Equal(find(name, names), []int{i}) {
			return name
		}
	}
	return "#" + n
}
