package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// takeHeader notices the header of a further table beneath the first. It tells whether that has the same columns, in any order.
func (s *scanner) takeHeader(r row) bool {
	l, column := s.layout, s.field.columns[0]
	if i := slices.IndexFunc(l.header, func(header row) bool { return slices.Equal(header.cells, r.cells) }); i >= 0 {
		s.order, s.renamed[i] = nil, nil
		if i == 0 {
			s.banner = l.banner
		}
		return true
	}
	if l.datings == nil || isNumber(r.at(column)) {
		return false
	}
	for i, header := range l.header {
		if order := orderOf(header, r); order != nil && len(l.header) == 1 {
			s.order, s.renamed[i] = order, nil
			return true
		}
		name, cell := header.at(column), r.at(column)
		moved := name != "" && len(r.cells) > 1 && slices.Contains(r.cells, name)
		heads := r.at(s.dater.column) == header.at(s.dater.column) && !isMissing(cell) && !hasDigit(r.at(s.dater.column))
		if cell == name && heads {
			s.order, s.renamed[i] = nil, nil
		} else if cell != name && (moved && (heads || l.names[column] == name) ||
			heads && len(l.fields) > 1 && r.at(s.dater.column) != "") {
			s.renamed[i] = fmt.Errorf("line %d starts another table, with other columns; put each in a file of its own", r.line)
		}
	}
	return false
}

func anotherShape(r row) error {
	return fmt.Errorf("line %d starts another table, of another shape; put each in a file of its own", r.line)
}

// takeBanner notices a further table beneath the first, with periods of its own.
func (s *scanner) takeBanner(r row, date stamp) bool {
	l := s.layout
	if !l.across() || l.banner.parts || date.form != none {
		return false
	}
	column := l.fields[0].columns[0]
	cell := r.at(column)
	if l.banner.names != nil && hasDigit(cell) && !isNumber(cell) {
		if period, _ := splitPeriod(cell); period != "" {
			s.fault = cmp.Or(s.fault, anotherShape(r))
			return true
		}
	}
	first := parseStamp(cell)
	if first.form == none || first.bare && (!l.banner.years || l.datings == nil && r.at(0) != l.header[0].at(0)) {
		return false
	}
	b, ok := bannerAt([]row{r}, 0, false)
	if l.datings != nil && len(r.cells) == column+1 && r.at(0) == l.header[0].at(0) { // the last block may have one year
		ok = true
	}
	if !ok || b.parts || l.datings != nil && !b.years {
		return false
	}
	s.banner = b
	if len(b.stamps) > len(l.banner.stamps) || len(l.fields) > 1 {
		s.fault = cmp.Or(s.fault, anotherShape(r))
	}
	return true
}

// takeParts does the same where the years stand over their parts. Only a title can be taken back; years above
// the values have by then been read as values.
func (s *scanner) takeParts(r row) (taken bool, err error) {
	l := s.layout
	if l.banner.bottom == l.banner.top {
		return false, nil
	}
	if parsePart(r.at(l.fields[0].columns[0])).form != none {
		b, ok := bannerAt([]row{s.previous, r}, 0, false)
		taken = ok && b.bottom > 0
		if taken {
			s.banner = b
			if s.section == strings.Join(s.previous.cells, "") {
				s.section = s.title
			}
		}
		if taken && !slices.Equal(s.previous.cells, l.header[0].cells) &&
			(s.field.hasValue(s.previous) || len(b.stamps) > len(l.banner.stamps) || len(l.fields) > 1) {
			err = fmt.Errorf("line %d starts another table, with other years; put them all in one row, or each table in a file of its own",
				s.previous.line)
		}
	}
	if slices.ContainsFunc(r.cells, hasDigit) {
		s.previous = row{line: r.line, cells: append(s.previous.cells[:0], r.cells...)}
	}
	return taken, err
}

// orderOf returns where a row has each cell of a header, if it has just those.
func orderOf(header, r row) (order []int) {
	if len(header.cells) != len(r.cells) {
		return nil
	}
	for _, name := range header.cells {
		at := slices.Index(r.cells, name)
		if at < 0 || slices.Contains(order, at) {
			return nil
		}
		order = append(order, at)
	}
	return order
}

func (s *scanner) reordered(r row) row {
	if s.order == nil || len(r.cells) == 1 {
		return r
	}
	cells := make([]string, max(len(s.order), len(r.cells)))
	copy(cells, r.cells)
	for i, at := range s.order {
		cells[i] = r.at(at)
	}
	return newRow(r.line, cells)
}
