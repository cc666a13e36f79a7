package reader

import (
	"errors"
	"slices"
	"strings"

	"edem/internal/grid"
	"edem/internal/series"
)

// column is what the proposer has made of one.
type column struct {
	header  []string // a cell for each row of the table's header
	name    string   // of its values
	date    stamp    // where dates run across
	written string   // that date

	values bool // it has some that are offered
	label  bool // it tells series apart
	aside  bool // it has dates of its own
	late   bool // it is empty in the sample, and a label if it comes to have names
	once   bool // an empty cell stands for the one above, as in merged cells
}

// label tells series apart: a column, one of the names that Eurostat joins by commas in a column, or the section.
type label struct {
	name          string
	column, piece int // −1 for the section, and for all of a cell
}

var errUnsaved = errors.New("some formulas in this workbook have no saved values; open it in a spreadsheet and save it")

// findRoles sorts the columns into values, labels and the rest.
func (t *table) findRoles() error {
	body := those(t.rows(t.first, t.last), func(row grid.Row) bool { return severalCells(row) && t.valued(row, -1) })
	body = slices.DeleteFunc(body, t.repeatsHeader)
	start, numeric := t.dateAcross(), []int(nil)
	for at := range t.columns {
		c, cells := &t.columns[at], those(cellsOf(body, at), filled)
		marks, numbers := count(cells, isMissing), count(cells, t.isNumber)
		short := every(cells, func(cell string) bool { return len(cell) <= 3 && cell == strings.ToLower(cell) })
		c.once = numeric == nil && c.date.form == none && writtenOnce(cellsOf(body, at))
		switch {
		case slices.Contains(cells, grid.Unsaved) && !t.has(series.Column):
			return errUnsaved
		case c.date.form != none:
			c.values = true
		case slices.Contains(t.dateColumns, at) || c.aside && at > start:
		case cells == nil:
			c.late = len(t.head) >= sampleRows && t.names(at) != nil && !flagWords.in(t.names(at)...)
			c.label = c.late
		case at < start || c.label:
			c.label = true
		case flagWords.in(t.names(at)...) && (numbers == 0 || short), numbers == 0 && numeric != nil && short && marks == 0:
		case every(cells, func(cell string) bool { return len(cell) == 1 && aWord.MatchString(cell) }): // flags, if they follow values
			c.label = numeric == nil || !short
		case 2*numbers >= len(cells)-marks && (numbers > 0 || t.names(at) != nil):
			// A name such as "2 year fixed" is also a number, and the region NA is also a mark for none.
			names := count(cells, func(cell string) bool { return len(strings.Fields(cell)) > 2 || cell == "NA" })
			oneName := numbers > 2 && distinct(cells) == 1 && aWord.MatchString(cells[0]) && !currencyAfter.MatchString(cells[0])
			c.values, c.label = !oneName, oneName || 2*names >= len(cells)
		default:
			c.label = true
		}
		if c.values {
			numeric = append(numeric, at)
		}
	}
	t.nameValues(numeric)
	for _, at := range numeric {
		if start < 0 && t.isCode(body, at) && count(t.columns, func(c column) bool { return c.values }) > 1 {
			t.columns[at].values = false
		}
	}
	return nil
}

// writtenOnce reports whether cells look merged: some after the first are empty, not just a total's, and no fewer than follow their like.
func writtenOnce(cells []string) bool {
	written, firstEmpty := count(cells, filled), slices.Index(cells, "")
	return firstEmpty > 0 && firstEmpty < len(cells)-1 && len(cells)-written >= written-count(slices.Compact(cells), filled)
}

// dateAcross gives each column its date from the rows of dates, and returns the first that has one, or −1.
func (t *table) dateAcross() (start int) {
	start = -1
	for at := range t.columns {
		c := &t.columns[at]
		for i, number := range t.dateRows {
			cell := t.row(number).At(at)
			if in := slices.IndexFunc(t.header, func(row grid.Row) bool { return row.Number == number }); in >= 0 && start >= 0 {
				cell = c.header[in]
			}
			s, rest := parseStamp(cell)
			if i == 0 {
				c.date = s
			} else if cell != "" {
				c.date = c.date.with(s)
			}
			c.written, c.name = strings.TrimSpace(c.written+" "+cell), c.name+rest
		}
		if c.date.form == none || c.date.part && c.name != "" || slices.Contains(t.dateColumns, at) {
			c.date, c.name = stamp{}, ""
		} else if start < 0 {
			start = at
		}
	}
	return start
}

// nameValues names columns by the rows of the header that have words and tell them apart. A lone column has its first two.
func (t *table) nameValues(numeric []int) {
	for i, row := range t.header {
		cells := each(numeric, func(at int) string { return t.columns[at].header[i] })
		worded := slices.ContainsFunc(cells, func(cell string) bool { return aWord.MatchString(cell) && !t.stamp(cell).whole() })
		spokenOnce := t.dateRows != nil && count(numeric, func(at int) bool { return row.At(at) != "" }) <= 1 // and so of them all
		if worded && !spokenOnce && !slices.Contains(t.dateRows, row.Number) && (distinct(cells) > 1 || len(numeric) == 1 && i < 2) {
			for k, at := range numeric {
				t.columns[at].name = strings.TrimSpace(t.columns[at].name + " " + cells[k])
			}
		}
	}
}

// findLabels also takes whole numbers before the values, such as those of zones, if they tell apart the rows of a date.
func (t *table) findLabels() {
	rows := t.rows(t.first, t.last)
	for at, c := range t.columns {
		if cells := cellsOf(rows, at); c.values && at < t.values[0] && t.dateRows == nil && 2*distinct(cells) <= len(cells) {
			dated, whole := distinct(t.keys(rows, t.dateColumns...)), !strings.ContainsAny(strings.Join(cells, ""), ".,")
			c.label = c.label || whole && distinct(t.keys(rows, append([]int{at}, t.dateColumns...)...)) > dated
		}
		c.label = c.label && !slices.Contains(t.values, at)
		pieces := strings.Split(strings.Split(t.title(at), `\`)[0], ",")
		joined := len(pieces) > 1 && distinct(pieces) == len(pieces) && strings.Count(t.row(t.first).At(at), ",") == len(pieces)-1
		if c.label && joined && every(pieces, aWord.MatchString) && !strings.Contains(t.title(at), " ") {
			for i, name := range pieces {
				t.labels = append(t.labels, label{name, at, i})
			}
		} else if c.label {
			t.labels = append(t.labels, label{t.refer(at), at, -1})
		}
	}
	t.labels = append(t.labels, label{"section", -1, -1})
}

// keys returns each row's labels as one text, with its cells in some more columns.
func (t *table) keys(rows []grid.Row, more ...int) []string {
	columns := append(indices(t.columns, func(at int) bool { return t.columns[at].label }), more...)
	return each(rows, func(row grid.Row) string { return strings.Join(each(columns, row.At), "\n") })
}

// isCode reports whether a column's numbers only count the rows, stand for the labels, or are standard errors.
func (t *table) isCode(body []grid.Row, at int) bool {
	cells := cellsOf(body, at)
	standsForLabels := func() bool {
		return distinct(t.keys(body, at)) == distinct(t.keys(body)) && distinct(t.keys(body)) < len(body)
	}
	counts := at == 0 && inOrder(each(cells, atoi)) && atoi(cells[len(cells)-1])-atoi(cells[0]) == len(cells)-1
	bracketed := count(cells, func(cell string) bool { return strings.HasPrefix(cell, "(") })
	return (codeWords.in(t.names(at)...) || t.names(at) == nil) && (counts || standsForLabels()) ||
		errorWords.in(t.names(at)...) || bracketed > 0 && bracketed == count(cells, t.isNumber)
}

// chooseColumn settles which columns have the series' values: one, or all the dates of one measure.
func (t *table) chooseColumn() error {
	wanted, words := t.Get(series.Column), ""
	usable := func(at int) bool {
		return t.dateRows == nil && !slices.Contains(t.dateColumns, at) || t.columns[at].date.form != none
	}
	offered := indices(t.columns, func(at int) bool { return t.columns[at].values && usable(at) })
	switch found := those(t.find(wanted), usable); {
	case wanted == "*" && t.dateRows == nil && distinct(each(offered, t.title)) == 1:
		t.values = offered
		return nil
	case found != nil:
		offered = found
	case offered == nil:
		return point(nil, "There are dates, but no values beside them.")
	case wanted != "":
		words = "There is no column of values " + quote(wanted) + ". "
		if some := those(offered, func(at int) bool { return strings.Contains(fold(t.title(at)), fold(wanted)) }); some != nil {
			offered = some
		}
	}
	if seen := map[string]bool{}; words != "" || distinct(each(offered, t.measure)) > 1 {
		q := ask(nil, "%sWhich column has the values?", words)
		for _, at := range offered {
			if !seen[t.measure(at)] {
				name := columnNumber(at)
				if len(q.Options) < maxListed { // as finding each name takes a while
					name = t.refer(at)
				}
				q.Options, seen[t.measure(at)] = append(q.Options, t.option(series.Column, name, t.title(at))), true
			}
		}
		return q
	}
	t.values = indices(t.columns, func(at int) bool {
		// Other numbers among the dates are asked about. Beside whole dates, a header without a digit cannot be a mistyped one.
		c := t.columns[at]
		apart := totalWords.in(t.names(at)...) || t.dateColumns == nil && len(t.dateRows) == 1 && c.written != "" && !hasDigit(c.written)
		return t.measure(at) == t.measure(offered[0]) || t.dateRows != nil && c.values && c.date.form == none && !apart
	})
	t.findLabels()
	return t.refuseSales()
}

// datesOf returns the columns that date a value's. Each of several panels has the nearest on its left.
func (t *table) datesOf(value int) []int {
	for at := value; at >= 0 && len(t.values) > 1 && t.dateRows == nil; at-- {
		if t.columns[at].aside {
			return []int{at}
		}
	}
	return t.dateColumns
}

// refuseSales knows a list of single sales by its scattered days, and its large values that leap about with no label to sort them by.
func (t *table) refuseSales() error {
	if len(t.dateColumns) != 1 || t.has(series.Duplicates) {
		return nil
	}
	rows, values, leaps := t.rows(t.first, t.last), t.numbers(t.values[0]), 0
	for i := 1; i < len(values); i++ {
		if low, high := min(values[i-1], values[i]), max(values[i-1], values[i]); low >= 10_000 && high > 1.15*low {
			leaps++
		}
	}
	days := each(cellsOf(rows, t.dateColumns[0]), func(cell string) int { return min(t.stamp(cell).day, 28) })
	unsorted := len(t.labels) == 1 || 10*distinct(t.keys(rows)) >= 9*len(rows)
	if len(rows) >= 4 && 2*leaps >= len(rows) && distinct(days) > 2 && unsorted && t.stamp(rows[0].At(t.dateColumns[0])).form != serial {
		return errors.New("this looks like a list of single sales; a fit needs one price for each period, " +
			"so use a published index, or work out each month's median in a spreadsheet")
	}
	return nil
}
