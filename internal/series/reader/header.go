package reader

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/grid"
	"edem/internal/series"
)

// findHeader starts the table at its first date. The header is the last block of rows above that, less those of one cell.
func (t *table) findHeader(k track) {
	from, to := series.Span(t.Get(series.HeaderRows))
	// Numbers just above the first date are in the table too, to be asked about.
	undated := func(row grid.Row) bool {
		mistyped, left := hasDigit(row.At(k.at)), row.At(k.at) == "" && severalCells(t.row(row.Number-1))
		return t.valued(row, k.at) && (mistyped || left) && len(across(row).parts) < 2
	}
	if k.across {
		t.first = max(t.firstUnder(k), k.at+1)
	} else if !t.has(series.TableRows) {
		for t.first = k.start; undated(t.row(t.first - 1)); {
			t.first--
		}
	}
	t.first, t.header = max(t.first, min(to, t.last)+1), t.rows(from, to)
	next := 0
	for _, row := range slices.Backward(t.rows(0, t.first-1)) {
		isData := t.stamp(row.At(k.at)).form != none
		if k.across {
			isData = row.Number > k.at+3 || row.Number < k.at && t.has(series.TableRows) && t.valued(row, 0)
		}
		ended := len(t.header) > 0 && (isData || row.Number != next-1) && (!k.across || next <= k.at)
		if ended || t.has(series.HeaderRows) || len(t.header) > 0 && t.sheet.Separator == ' ' { // where only the last row lines up
			break
		} else if severalCells(row) && !isData {
			t.header = slices.Insert(t.header, 0, row)
		}
		next = row.Number
	}
	own, alike := func(at int) string { return strings.Join(cellsOf(t.header[min(1, len(t.header)):], at), "") }, map[string]int{}
	for at := range t.columns {
		alike[own(at)]++
	}
	for i, row := range t.header {
		for at := range t.columns {
			cell := series.Printable(row.At(at))
			// A merged cell is written once, over the first of its columns, and what is under it comes again elsewhere.
			if cell == "" && at > 1 && (k.across || alike[own(at)] > 1) && slices.ContainsFunc(cellsOf(t.header[i+1:], at), filled) {
				cell = t.columns[at-1].header[i]
			}
			t.columns[at].header = append(t.columns[at].header, cell)
		}
	}
}

func cellsOf(rows []grid.Row, at int) []string {
	return each(rows, func(row grid.Row) string { return row.At(at) })
}

// names returns the cells over a column that are not empty.
func (t *table) names(at int) []string { return those(t.columns[at].header, filled) }

// lowest returns a column's last cell in the header, unless that is its date.
func (t *table) lowest(at int) string {
	if names := t.names(at); names != nil && t.columns[at].date.form == none {
		return names[len(names)-1]
	}
	return ""
}

// title is what the user is told that a column is.
func (t *table) title(at int) string {
	return cmp.Or(t.columns[at].name, t.lowest(at), t.columns[at].written, "column "+strconv.Itoa(at+1))
}

// find returns the columns that have a title, or else some of their header's cells in a row, or else a number from 1.
// A name as it is written comes before one in another letter case. "#2" is always a number.
func (t *table) find(name string) []int {
	number := atoi(strings.TrimPrefix(name, "#"))
	for _, spell := range []func(string) string{strings.TrimSpace, t.fold} {
		titled := indices(t.columns, func(at int) bool { return spell(t.title(at)) == spell(name) })
		if titled == nil && number == 0 && spell(name) != "" {
			titled = indices(t.columns, func(at int) bool { return madeOf(spell(name)+" ", each(t.names(at), spell)) })
		}
		if titled != nil {
			return titled
		}
	}
	return indices(t.columns, func(at int) bool { return at == number-1 })
}

func madeOf(name string, cells []string) bool {
	for _, cell := range cells {
		name = strings.TrimPrefix(name, cell+" ")
	}
	return name == ""
}

// refer returns the plainest name by which find gives just a column, or its measure.
func (t *table) refer(at int) string {
	for _, name := range []string{t.columns[at].name, t.lowest(at), strconv.Itoa(at + 1)} {
		fits := name != "" && name != "*" && len(name) <= 80 && (t.columns[at].values || !strings.Contains(name, "="))
		if fits && slices.Equal(slices.Compact(each(t.find(name), t.measure)), []string{t.measure(at)}) {
			return name
		}
	}
	return columnNumber(at)
}

func columnNumber(at int) string { return "#" + strconv.Itoa(at+1) }

// measure is the same for the columns of one series: where dates run across, those of one name.
func (t *table) measure(at int) string {
	if t.columns[at].date.form != none {
		return t.columns[at].name
	}
	return columnNumber(at)
}
