package reader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

// What the cells beside years may be.
const (
	asPeriods = "periods"
	asSeries  = "series"
)

var partCode = regexp.MustCompile(`^(?i)([a-z] ?\d\d?|\d\d?[a-z]?|[ivx]+)\.?0?$`)

// isPartCode tells the likes of T2, II and 2, which also name sizes of flat, quartiles and zones.
func isPartCode(cell string) bool { return len(cell) < 7 && partCode.MatchString(cell) }

// namesPeriods tells whether a header speaks of something shorter than years. "Building period" does not.
func namesPeriods(header string) bool {
	general := onlyDateWords(header)
	return quarterWords.is(header) || monthWords.is(header) || slices.ContainsFunc(wordsOf(withoutRates(header)), func(word string) bool {
		return dateWords[word] && !yearWords[word] && (general || unitOf(word) != series.Daily)
	})
}

// partsBeside is the cells that a layout takes for parts of its years.
type partsBeside struct {
	cells   []string
	columns []int
	header  string // of their column
	across  bool
	foreign bool // something among or above them is no period
}

// settleParts asks whether codes beside the years are periods, unless the choice of one of them shows that they are not.
func (r *reading) settleParts(l *layout) (*layout, error) {
	f, given := series.ParseFrequency(r.get(series.Periods))
	if !l.sample.categories && (r.get(series.Parts) == asPeriods || given && f < series.Yearly) {
		return l, nil
	}
	for _, p := range l.partsBeside() {
		if !p.doubtful() {
			continue
		} else if l.sample.categories {
			return nil, fmt.Errorf("%s is in the column of the years; give the years a column of their own", suggest.Quote(p.cells[0]))
		}
		if slices.ContainsFunc(r.choice, func(s series.Setting) bool { return p.chosenBy(l, s) }) {
			l.sample.categories = true
			apart, err := r.layoutOf(l.table, l.sample)
			if err != nil {
				return nil, err
			}
			return r.settleParts(apart)
		}
		return nil, ask([]series.Option{
			r.option(series.Parts, asPeriods, "periods of each year, such as quarters or months"),
			r.option(series.Parts, asSeries, "separate series, such as sizes of home, quartiles or zones"),
		}, "Beside the years are %s and the like. What are they?", suggest.Quote(p.cells[0]))
	}
	return l, nil
}

func (p partsBeside) chosenBy(l *layout, s series.Setting) bool {
	name, _, _ := strings.Cut(s.Value, "=")
	if p.across {
		return s.Name == series.Column && l.datings != nil && len(l.fields) == 1
	}
	return (s.Name == series.Where || s.Name == series.Column) && slices.Equal(l.find(name, l.names), p.columns)
}

func (p partsBeside) doubtful() bool {
	parts, most, whole := map[stamp]bool{}, 0, 0
	for _, cell := range p.cells {
		s := parsePart(cell)
		parts[s], most = true, max(most, s.month)
		whole = max(whole, 12/max(1, s.frequency.Months())*oneIf(s.form == plain))
	}
	if whole == 0 && most > 4 {
		whole = 12
	}
	// T1 to T4 are the quarters in French, Spanish and Portuguese, and sizes of flat too.
	return len(parts) > 1 && every(p.cells, isPartCode) && !namesPeriods(p.header) &&
		(p.header != "" || p.foreign || len(parts) < whole || strings.ContainsAny(p.cells[0], "Tt"))
}

func (l *layout) partsBeside() (all []partsBeside) {
	for _, d := range l.datings {
		p := partsBeside{columns: []int{d.part}, header: headerAbove(l.sample, d.first, d.part)}
		if d.parts {
			p.columns[0], p.header, p.foreign = d.column, d.header, d.bare && d.header == "" // they may only count the rows
		}
		for _, r := range l.body() {
			if s := parsePart(r.at(p.columns[0])); s.form != none && s.frequency != series.Yearly && d.day < 0 {
				p.cells = append(p.cells, r.at(p.columns[0]))
			}
		}
		if d.part < 0 && !d.parts && !namesPeriods(d.header) { // they may stand beneath their years, as in a pivot table
			for _, r := range l.body() {
				if cell := r.at(d.column); strings.HasPrefix(cell, "T") && parseStamp(cell).isPart() {
					p.cells = append(p.cells, cell)
				}
			}
		}
		all = append(all, p)
	}
	if l.banner.parts || l.banner.bottom > l.banner.top {
		all = append(all, l.partsAcross())
	}
	return all
}

func (l *layout) partsAcross() partsBeside {
	p, b := partsBeside{across: true}, l.banner
	header, recur := l.sample.rows[b.bottom], false
	for column, cell := range header.cells {
		if s := parsePart(cell); b.at(column).form != none && s.form != none && s.frequency != series.Yearly {
			recur = recur || slices.Contains(p.cells, cell)
			p.cells, p.columns = append(p.cells, cell), append(p.columns, column)
		} else if b.parts && column > l.datings[0].column && b.at(column).form == none && !l.summarises(column) {
			p.foreign = true
		}
	}
	if p.cells == nil || !b.parts && (!recur || parsePart(p.cells[0]).bare) {
		return partsBeside{}
	}
	first := parsePart(p.cells[0])
	counted := first.bare || first.roman
	for _, r := range l.sample.rows[max(0, b.bottom-1) : b.bottom+1] {
		for _, cell := range r.cells[:min(len(r.cells), p.columns[0]+1)] {
			if unit := unitOf(withoutRates(cell)); !isPartCode(cell) && unit != series.Daily && (counted || unit == first.frequency) {
				return partsBeside{}
			}
		}
	}
	// A pivot table writes the name of what it counts above the first column.
	if b.parts && b.top > 0 && counted {
		p.foreign = p.foreign || l.sample.rows[b.top-1].at(p.columns[0]) != ""
	}
	return p
}

// summarises tells whether a column beside the periods is a label, a total or a change, and so no rival to them.
func (l *layout) summarises(column int) bool {
	name := l.names[column]
	return wholeYear.in(name) || dateWords.in(name) || summaryWords.in(name) || strings.Contains(name, "%") ||
		flagWords.in(name) || name == "" || !profileOf(l.body(), column).numeric()
}

// takeCounts takes for the parts of whole years a column beside them that counts from 1 to 4 or to 12.
func (l *layout) takeCounts() {
	if l.banner.years && l.datings == nil {
		if column := l.fields[0].columns[0] - 1; l.counts(column) {
			d := dating{column: column, part: -1, day: -1, first: l.first, header: l.names[column], parts: true, bare: true}
			d.count(l.sample)
			l.datings = []dating{d}
		}
		return
	}
	for i := range l.datings {
		d := &l.datings[i]
		for _, column := range []int{d.column + 1, d.column - 1} {
			if !l.across() && d.years && 3*d.distinct < profileOf(l.body(), column).filled && d.panel.has(column) && l.counts(column) {
				d.part, d.years = column, false
				d.count(l.sample)
			}
		}
	}
}

func (l *layout) counts(column int) bool {
	if column < 0 {
		return false
	}
	name, seen, most := l.names[column], map[int]bool{}, 0
	for _, r := range l.body() {
		if s := parsePart(r.at(column)); s.bare {
			seen[s.month], most = true, max(most, s.month)
		} else if isNumber(r.at(column)) {
			return false
		}
	}
	return (most == 4 || most == 12) && len(seen) == most &&
		(namesPeriods(name) || !codeWords.in(name) && !idWords.in(name) && !placeWords.in(name) && !saleWords.in(name))
}
