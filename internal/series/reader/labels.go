package reader

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The labels that are in no column.
const (
	heading = -1 - iota // the last row above that has only text
	lineNumber
)

// fewLabels is how many kinds of product, such as "2 year fixed", may follow each other in one table. Prices have more values.
const fewLabels = 6

// label is something that tells a row's series from others.
type label struct {
	name   int // its place in the layout's names
	column int
	piece  int // from 1, of a cell in which Eurostat joins several with commas
	// A spare one, such as a flag, may vary within a series, so it is consulted only where dates clash.
	spare  bool
	varies bool // in the sample
	coded  bool // another label says the same in words
}

func (b label) of(r row, section string) string {
	switch {
	case b.column == heading:
		return section
	case b.column == lineNumber:
		return strconv.Itoa(r.line)
	case b.piece == 0:
		return r.at(b.column)
	}
	rest, piece := r.at(b.column), ""
	for range b.piece {
		piece, rest, _ = strings.Cut(rest, ",")
	}
	return piece
}

// sortColumns makes a field or a label of each column that has no dates.
func (l *layout) sortColumns() {
	body := l.rowsOfData()
	columns := len(l.names)
	stated := slices.IndexFunc(l.names, func(name string) bool { return strings.HasPrefix(strings.ToUpper(name), "OBS_VALUE") })
	hasValue := slices.ContainsFunc(l.names, valueWords.is)
	var doubtful []field
	var unique []int // labels
	for column, name := range l.names[:columns] {
		if l.dates(column) {
			continue
		}
		p := profileOf(body, column)
		f, b := field{name, []int{column}}, label{name: column, column: column, varies: p.distinct > 1}
		category := l.sample.categories && len(body) > 0 && isPartCode(body[0].at(column))
		b.spare = flagWords.in(name) || name == "Codes" || p.flags > 0 && p.flags == p.filled ||
			p.filled == 0 && p.marks < 2 || looksDated(body, column) && !category
		switch {
		case l.across():
			b.spare = column > l.fields[0].columns[0] && (p.numeric() || name == "") || l.datings != nil && (b.spare || p.numeric())
		case column == stated:
			l.fields = append(l.fields, f)
			continue
		case p.filled == 0:
			if name != "" && p.marks < 2 && stated < 0 && !flagWords.in(name) && !idWords.in(name) {
				l.fields = append(l.fields, f)
			}
		case !p.numeric():
			names := placeWords.in(name) || idWords.in(name) || unique == nil && l.recursUnexplained(body) && !p.rounded()
			// Amounts that recur may be labels, such as "2 beds", but none is needed where no date recurs.
			needless := p.distinct > 1 && 2*(p.amounts+p.numbers) > p.filled && l.datings[0].distinct >= len(body)
			if (p.priced() || needless) && !names && !flagWords.is(name) && stated < 0 { // on offer, lest its neighbour be taken for it
				l.fields, b.spare = append(l.fields, f), b.spare || !p.unique() && p.distinct > fewLabels
			}
			if !b.spare && p.unique() && !placeWords.in(name) {
				b.spare, unique = true, append(unique, len(l.labels))
			}
		case errorWords.in(name) || p.bracketed == p.numbers:
			l.passed, doubtful, b.spare = append(l.passed, column), append(doubtful, f), true
		case slices.ContainsFunc(l.header, func(h row) bool { return isCode(h.at(column), p, l.leads(column, body)) }), p.zeroLed,
			stated >= 0, hasValue && !valueWords.is(name) && p.distinct == 1:
			doubtful, b.spare = append(doubtful, f), b.spare || p.unique()
		case column == 0 && (name == "" || strings.HasPrefix(name, "Unnamed")) && p.wholes == p.filled && p.unique() && l.header != nil,
			column == 0 && isCounter(body[:min(len(body), 20)], 0),
			b.spare && (flagWords.is(name) && p.small == p.numbers || looksDated(body, column) && namesADate(name)):
			doubtful, b.spare = append(doubtful, f), true
		default:
			l.fields, b.spare = append(l.fields, f), true
			if p.wholes < p.filled {
				continue
			}
		}
		l.addLabel(b, body)
	}
	if !slices.ContainsFunc(l.fields, func(f field) bool { return l.across() || profileOf(body, f.columns[0]).numbers > 0 }) && stated < 0 {
		l.fields, l.passed = append(l.fields, doubtful...), nil
	}
	// A text on each row is a remark, unless nothing else explains why dates recur.
	if unique != nil && l.recursUnexplained(body) {
		l.labels[unique[0]].spare = false
	}
	l.markCodes(body)
	l.addVirtual("section", label{column: heading})
	if l.across() && l.datings == nil {
		l.addVirtual("line", label{column: lineNumber, spare: true})
	}
	l.filled = l.writtenOnce(body)
}

// recursUnexplained tells whether dates recur, and no label so far tells their rows apart.
func (l *layout) recursUnexplained(body []row) bool {
	return 2*l.datings[0].distinct <= len(body) && every(l.labels, func(b label) bool { return b.spare || !b.varies })
}

// rowsOfData returns the sample's body without its headings and footnotes.
func (l *layout) rowsOfData() (rows []row) {
	daters := make([]dater, len(l.datings))
	for i, d := range l.datings {
		daters[i].dating = d
	}
	for _, r := range l.body() {
		dated := l.datings == nil && slices.ContainsFunc(l.fields, func(f field) bool { return f.hasValue(r) })
		for i := range daters {
			dated = daters[i].read(r).form != none || dated
		}
		if dated {
			rows = append(rows, r)
		}
	}
	return rows
}

func (f field) hasValue(r row) bool {
	return slices.ContainsFunc(f.columns, func(column int) bool { return hasDigit(r.at(column)) })
}

func looksDated(rows []row, column int) bool {
	return every(rows[:min(len(rows), 50)], func(r row) bool {
		s := parseStamp(r.at(column))
		return s.form != none && (!s.bare || s.isYear())
	})
}

// leads tells whether a column is where codes are: before the dates, or before the values of dates that recur.
func (l *layout) leads(column int, body []row) bool {
	return l.fields == nil && (column < l.datings[0].column || l.datings[0].distinct < len(body))
}

// isCode tells whether a column's numbers name things, and do not measure them.
func isCode(name string, p profile, leading bool) bool {
	words := wordsOf(name)
	if len(words) == 0 || isDigit(name[len(name)-1]) {
		return false
	}
	last, recur := words[len(words)-1], 2*p.distinct <= p.filled
	// Elsewhere, an "ID" that never recurs is likelier to be Idaho.
	return last == "coordinate" ||
		p.wholes == p.numbers && (idWords[last] && (recur || leading) || codeWords[last] && recur && words[0] != "index")
}

func (l *layout) addLabel(b label, body []row) {
	header, _, _ := strings.Cut(l.names[b.column], `\`)
	pieces := strings.Split(header, ",")
	if len(pieces) == 1 || len(pieces) > 20 || header == l.names[b.column] {
		l.labels = append(l.labels, b)
		return
	}
	for i, name := range pieces {
		b.piece = i + 1
		b.varies = !every(body, func(r row) bool { return b.of(r, "") == b.of(body[0], "") })
		l.addVirtual(name, b)
	}
}

// markCodes finds the labels that captions can do without: codes beside their names.
func (l *layout) markCodes(body []row) {
	worded := func(b label) bool {
		return slices.ContainsFunc(body, func(r row) bool { return strings.ContainsFunc(b.of(r, ""), unicode.IsLower) })
	}
	decides := func(a, b label) bool {
		seen := map[string]string{}
		return every(body, func(r row) bool {
			earlier, known := seen[a.of(r, "")]
			seen[a.of(r, "")] = b.of(r, "")
			return !known || earlier == b.of(r, "")
		})
	}
	for i, b := range l.labels[:min(len(l.labels), maxKeys)] {
		beside := l.labels[max(0, i-1):min(len(l.labels), i+2)]
		l.labels[i].coded = b.varies && !worded(b) && slices.ContainsFunc(beside, func(name label) bool {
			return !name.spare && worded(name) && decides(name, b) && decides(b, name)
		})
	}
}

func (l *layout) addVirtual(name string, b label) {
	b.name, l.names = len(l.names), append(l.names, name)
	l.labels = append(l.labels, b)
}

// labelNamed returns the label that has a place among the names. Any column can serve as one.
func (l *layout) labelNamed(name int) label {
	if at := slices.IndexFunc(l.labels, func(b label) bool { return b.name == name }); at >= 0 {
		return l.labels[at]
	}
	return label{name: name, column: name}
}

// writtenOnce counts the columns on the left whose labels stand for the empty cells beneath them, as merged cells do.
func (l *layout) writtenOnce(body []row) (columns int) {
	body = body[:min(len(body), l.sample.head-l.first)]
	for ; len(body) > 0 && columns < len(body[0].cells) && !l.dates(columns); columns++ {
		if body[0].at(columns) == "" && profileOf(body, columns).filled == 0 {
			continue
		}
		if body[0].at(columns) == "" || slices.ContainsFunc(l.fields, func(f field) bool { return f.columns[0] == columns }) ||
			flagWords.in(l.names[columns]) {
			break
		}
		for i, r := range body[1:] {
			if r.at(columns) != "" && r.at(columns) == body[i].at(columns) && (columns == 0 || r.at(columns-1) == "") {
				return columns
			}
		}
		gaps := slices.ContainsFunc(body, func(r row) bool { return r.at(columns) == "" })
		if at := slices.IndexFunc(l.labels, func(b label) bool { return b.column == columns }); gaps && at >= 0 {
			l.labels[at].spare = false
		}
	}
	return columns
}
