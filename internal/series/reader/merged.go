package reader

import "slices"

// manyNames is how many rows under one date show that it is merged, although no other date is in sight.
const manyNames = 20

// naming is the adjacent columns that name the rows which share a date that is written once. It is zero if there are none.
type naming struct {
	from, to int
	outer    int // how many of the first have a name only where it changes
}

func (n naming) of(r row) []string {
	return r.cells[min(n.from, len(r.cells)):min(n.to, len(r.cells))]
}

// start returns where a row's own names begin, or -1.
func (n naming) start(r row) int {
	return slices.IndexFunc(n.of(r), func(cell string) bool { return cell != "" })
}

// complete gives a row that shares a date the outer names of the one above, and returns the names for the next.
// One with no name at all gets every one, so that it is missed where that series is chosen.
func (d dating) complete(r row, above []string) []string {
	names, start := d.names.of(r), d.names.start(r)
	if len(names) > 0 && d.written(r) == "" {
		if start < 0 {
			copy(names, above)
		} else {
			copy(names[:min(start, d.names.outer)], above)
		}
	}
	return append(above[:0], names...)
}

// block follows the rows that share a date. A name alone on the last of them may instead head the dates to come.
type block struct {
	name   string // of the latest row
	column int    // where it is, if it is alone there; else 0
	closed string // the last name of the block before
}

// heading takes each row in turn. Where a date starts, it returns the heading above, if that is no name met elsewhere.
func (b *block) heading(d dating, r row, s sample) (text string) {
	dated, start := d.written(r) != "", d.names.start(r)
	if dated && b.column > 0 && b.name != b.closed && s.count(b.column, b.name) < 2 {
		text = b.name
	}
	if dated {
		b.closed = b.name
	}
	if b.name, b.column = "", 0; start >= 0 {
		b.name = d.names.of(r)[start]
		b.column = (d.names.from + start) * oneIf(!dated && len(r.cells) == d.names.from+start+1)
	}
	return text
}

func (s sample) count(column int, name string) (rows int) {
	for _, r := range s.rows[:s.head] {
		rows += oneIf(r.at(column) == name)
	}
	return rows
}

// findNaming tries each stretch of text columns that begins near the date.
func (d dating) findNaming(s sample) naming {
	body, last := s.rows[d.first:s.head], max(d.column, d.part, d.day)
	dated := slices.DeleteFunc(slices.Clone(body), func(r row) bool { return d.written(r) == "" })
	if len(dated) == len(body) {
		return naming{}
	}
	for n := (naming{from: last + 1}); n.from <= last+3; n.from = n.to + 1 {
		for n.to = n.from; n.to < min(s.width, n.from+maxKeys); n.to++ {
			if p := profileOf(dated, n.to); p.numbers > 0 || p.filled+p.marks == 0 && n.to > n.from {
				break
			}
		}
		if d.sharedBy(body, n) && (d.first == 0 || !d.belongs(s.rows[d.first-1], body, n)) {
			for n.from+n.outer < n.to && !d.repeats(body, n, n.from+n.outer) {
				n.outer++
			}
			return n
		}
	}
	return naming{}
}

// repeats tells whether a column writes its names again on the next row, under one date and outer name.
// A merged one leaves them out, but for the odd row, as at the top of a page.
func (d dating) repeats(rows []row, n naming, column int) bool {
	again, omitted := 0, 0
	for i, r := range rows[1:] {
		if start := n.from + n.start(r); d.written(r) == "" {
			again += oneIf(start == column && r.at(column) == rows[i].at(column))
			omitted += oneIf(start > column)
		}
	}
	return again > 0 && 2*again >= omitted
}

// sharedBy tells whether each date is written once for several rows. Totals and footers have no date either,
// but their names are not met under another date.
func (d dating) sharedBy(rows []row, n naming) bool {
	firstUnder, recurs := map[string]int{}, false // the date that each name of an undated row was first under
	dates, run, first := 0, 0, n.of(row{})
	for _, r := range rows {
		switch names, start := n.of(r), n.start(r); {
		case d.written(r) != "":
			dates, run, first = dates+1, 0, names
		case start < 0:
		case slices.Equal(names, first): // a later period of the same series
			return false
		default:
			if run++; firstUnder[names[start]] == 0 {
				firstUnder[names[start]] = dates
			}
			recurs = recurs || firstUnder[names[start]] < dates || run >= manyNames
		}
	}
	return recurs
}

// belongs tells whether the row above the first date is one of the table's. Then dates are written in the middle
// of their rows, or at their foot, which leaves it unclear which those are.
func (d dating) belongs(above row, body []row, n naming) bool {
	start := n.start(above)
	if d.written(above) != "" || start < 0 || isNumber(n.of(above)[start]) {
		return false
	}
	return slices.ContainsFunc(above.cells, isNumber) || every(above.cells[n.from+len(n.of(above)):], isMissing) &&
		comesAgain(above, body, n.from+start)
}

// comesAgain tells a row of the table from a title, by a name that a later row has too.
func comesAgain(r row, later []row, column int) bool {
	return r.at(column) != "" && slices.ContainsFunc(later, func(other row) bool { return other.at(column) == r.at(column) })
}
