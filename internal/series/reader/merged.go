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

// headings tells a heading among the names from a name that has no value, which comes again under other dates.
type headings struct {
	met       map[string]int  // how often the sample has each name
	followed  map[string]bool // those that something follows there
	enough    bool            // it has two dates whole, or the whole table
	elsewhere bool            // the table has its headings in another column

	name   string // of the latest row
	alone  bool   // nothing follows it there
	closed string // the last name under the date before
}

// headingsOf returns nil if no dates are merged.
func headingsOf(d dating, s sample) *headings {
	if d.names.to == 0 {
		return nil
	}
	h, dates := &headings{met: map[string]int{}, followed: map[string]bool{}}, 0
	if d.first > 0 {
		_, filled := s.rows[d.first-1].text()
		h.elsewhere = filled == 1 && len(s.rows[d.first-1].cells) <= d.names.from
	}
	for _, r := range s.rows[d.first:s.head] {
		dates += oneIf(d.written(r) != "")
		for i, name := range d.names.of(r) {
			h.met[name]++
			h.followed[name] = h.followed[name] || len(r.cells) > d.names.from+i+1
		}
	}
	h.enough = dates > 2 || s.head < headRows
	return h
}

// above takes each row in turn, and returns the heading just above it, if any, or else a name there that may be one.
// Where the sample is not enough, one is looked for only where a date starts.
func (h *headings) above(d dating, r row) (text, doubtful string) {
	dated, start := d.written(r) != "", d.names.start(r)
	if h.alone && !h.elsewhere && h.met[h.name] < 2 && h.name != h.closed && (dated || h.enough) {
		text = h.name
	} else if h.alone && !h.followed[h.name] {
		doubtful = h.name
	}
	if dated {
		h.closed = h.name
	}
	h.name, h.alone = "", false
	if start >= 0 {
		h.name, h.alone = d.names.of(r)[start], len(r.cells) == d.names.from+start+1
	}
	return text, doubtful
}

// findNaming tries each stretch of text columns that begins near the date.
func (d dating) findNaming(s sample) naming {
	body, last := s.rows[d.first:s.head], max(d.column, d.part, d.day)
	dated := slices.DeleteFunc(slices.Clone(body), func(r row) bool { return d.written(r) == "" })
	if len(dated) == len(body) {
		return naming{}
	}
	for n := (naming{from: last + 1}); n.from <= last+3; n.from = n.to + 1 {
		for n.to = n.from; n.to < min(d.panel.to, n.from+maxKeys); n.to++ {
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
			run++
			if firstUnder[names[start]] == 0 {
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
