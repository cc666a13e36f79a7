package reader

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/series"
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
