package reader

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/series"
)

// maxDateColumn bounds the columns in which dates are looked for.
const maxDateColumn = 200

// dating says where a row has its date: in one column, or as a year there with its part and perhaps its day in others.
type dating struct {
	column, part, day int              // -1 for none
	unit              series.Frequency // of a part that is a number, if its header says; else Daily
	first             int              // the first dated row of the sample
	header            string
	names             naming
	panel             panel

	years, parts    bool // the column has only years, or only parts of years
	bare            bool // it has only numbers
	dated, distinct int  // rows, and their dates
	unsettled       int  // how many of its dates need others to be read
}

// dater reads the dates of rows in sequence, for a year may be written only once.
type dater struct {
	dating
	year stamp
	text string // the last that was parsed, as rows often repeat it
	last stamp

	above        stamp
	aboveWritten string
}

// read gives a named row that has no date the one above, as when a date is merged over its regions.
func (d *dater) read(r row) stamp {
	if written := d.written(r); written != "" {
		d.above, d.aboveWritten = d.own(r), written
	} else if d.names.start(r) < 0 {
		return stamp{}
	}
	return d.above
}

func (d *dater) own(r row) stamp {
	if cell := r.at(d.column); cell != d.text {
		d.text, d.last = cell, parseStamp(cell)
		if isLoneNumeral(cell) || d.parts && d.bare {
			d.last = parsePart(cell)
		}
	}
	s, part := d.last, r.at(d.part)
	if s.form != none && !s.isPart() {
		d.year = s
		d.year.carried = true
	}
	switch {
	case part != "" && (s.mayBeYear() || d.text == "" && d.year.form != none):
		return d.join(cmp.Or(s, d.year), part, r.at(d.day))
	case s.isPart() && d.year.form != none:
		return s.in(d.year)
	}
	return s
}

func (d *dater) join(year stamp, part, dayOfMonth string) stamp {
	if d.unit == series.Weekly {
		return isoWeek(year.year, weekNumber(part))
	}
	s := parsePart(part)
	if s.form == numbered && d.unit != series.Daily {
		s = period(noYear, s.month, d.unit)
	}
	if n, err := strconv.Atoi(dayOfMonth); err == nil {
		return day(year.year, s.month, n, false)
	} else if s.form == none {
		return s
	}
	return s.in(year)
}

// weekNumber reads 5 or W05, and returns 0 for what is no week of a year.
func weekNumber(text string) int {
	if n, _ := strconv.Atoi(strings.TrimLeft(text, "KWkw ")); n >= 1 && n <= 53 {
		return n
	}
	return 0
}

// countsWeeks tells the number of the week from the likes of "Hours per week", by its steps of one within a year.
func countsWeeks(rows []row, year, column int) bool {
	steps := 0
	for i, r := range rows[1:min(len(rows), 9)] {
		step := weekNumber(r.at(column)) - weekNumber(rows[i].at(column))
		steps += step * oneIf((step == 1 || step == -1) && r.at(year) == rows[i].at(year))
	}
	return max(steps, -steps) >= 6
}

func (d dating) written(r row) string {
	if d.part < 0 {
		return r.at(d.column)
	}
	return strings.TrimSpace(r.at(d.column) + " " + r.at(d.part) + " " + r.at(d.day))
}

func (d dating) uses(column int) bool {
	return column == d.column || column == d.part || column == d.day
}

// datingsOf returns every column of a panel that could date its rows.
func datingsOf(s sample, p panel) (found []dating) {
	numbers := make([]int, len(s.rows)) // in each row
	for i, r := range s.rows {
		for _, cell := range r.cells[min(p.from, len(r.cells)):min(p.to, len(r.cells))] {
			numbers[i] += oneIf(isNumber(cell))
			if numbers[i] > 1 {
				break
			}
		}
	}
	for column := p.from; column < min(p.to, maxDateColumn); column++ {
		if d, ok := datingAt(s, p, column, numbers); ok {
			found = append(found, d)
		}
	}
	return found
}

func datingAt(s sample, p panel, column int, numbers []int) (d dating, ok bool) {
	d = dating{column: column, part: -1, day: -1, first: -1, panel: p, years: true, parts: true, bare: true}
	dated, undated := 0, 0
	for i, r := range s.rows {
		cell := r.at(column)
		switch stamp, valued := parseStamp(cell), numbers[i] > oneIf(isNumber(cell)); {
		case stamp.form != none && (valued || d.first >= 0):
			dated++
			if d.first < 0 {
				d.first = i
			}
			d.years, d.parts, d.bare = d.years && stamp.mayBeYear(), d.parts && stamp.isPart(), d.bare && stamp.bare
		case valued && d.first >= 0 && cell != "" && !wholeYear.is(cell):
			undated++
		}
	}
	// Years may head their parts on rows of their own.
	for i, r := range s.rows[:s.head] {
		if (d.first < 0 || i == d.first-1) && parseStamp(r.at(column)).isYear() && i+1 < len(s.rows) && startsParts(s.rows[i+1], column) {
			d.first, d.parts, dated = i, false, 0
			for _, r := range s.rows[i:] {
				dated += oneIf(parseStamp(r.at(column)).form != none)
			}
			break
		}
	}
	if d.first < 0 || dated < undated {
		return d, false
	}
	valued := s.rows[d.first]
	d.first = min(d.first, s.head)
	for i, named := d.first-1, false; i >= 0; i-- { // the first dates may have no values
		r := s.rows[i]
		headsNames := named && len(r.cells) > column+1 // a date alone may be a title
		named = comesAgain(r, s.rows[i+1:s.head], column+1)
		if parseStamp(r.at(column)).form != none && (i == d.first-1 || named || headsNames) {
			d.first = i
		} else if r.at(column) != "" || !named && numbers[i] == 0 && namesValues(r, valued) {
			break
		}
	}
	d.header = headerAbove(s, d.first, column)
	if d.years {
		d.findPart(s)
	}
	d.count(s)
	return d, true
}

// count finds which rows share a date, and how many dates there are.
func (d *dating) count(s sample) {
	d.names, d.dated, d.unsettled = d.findNaming(s), 0, 0
	seen, dates := map[stamp]bool{}, dater{dating: *d}
	for _, r := range s.rows[d.first:] {
		if stamp := dates.read(r); stamp.form != none {
			stamp.carried = false
			seen[stamp], d.dated = true, d.dated+1
			d.unsettled += oneIf(stamp.form != plain || stamp.short || d.unit == series.Weekly)
		}
	}
	d.distinct = len(seen)
}

// namesValues tells a header, by its words where a later row has numbers. Those of (D) or k.A. are too short.
func namesValues(r, later row) bool {
	long := func(word string) bool { return len(word) > 2 }
	for column, cell := range r.cells {
		if !isMissing(cell) && slices.ContainsFunc(wordsOf(cell), long) && isNumber(later.at(column)) {
			return true
		}
	}
	return false
}

func startsParts(r row, column int) bool {
	return parseStamp(r.at(column)).isPart() || r.at(column) == "" && parseStamp(r.at(column+1)).isPart()
}

func headerAbove(s sample, first, column int) string {
	for _, r := range slices.Backward(s.rows[max(0, first-3):first]) {
		if _, filled := r.text(); r.at(column) != "" && filled > 1 {
			return r.at(column)
		}
	}
	return ""
}

// findPart looks for the column of months or quarters that goes with one of years.
func (d *dating) findPart(s sample) {
	// Rows before the first year belong to the table, though they cannot be dated.
	for d.first > 0 && s.rows[d.first-1].at(d.column) == "" && parseStamp(s.rows[d.first-1].at(d.column+1)).isPart() &&
		isNumber(s.rows[d.first-1].at(d.column+2)) {
		d.first--
	}
	body, most, week, sure := s.rows[d.first:], 0, -1, false
	years := profileOf(body, d.column)
	for column := d.panel.from; column < min(d.panel.to, maxDateColumn); column++ {
		header := headerAbove(s, d.first, column)
		parts, others, bare, worded := map[stamp]bool{}, 0, false, false
		for _, r := range body {
			if part := parsePart(r.at(column)); part.form != none && part.frequency != series.Yearly {
				parts[part], bare, worded = true, bare || part.bare, worded || !isPartCode(r.at(column))
			} else if part.form == none && r.at(column) != "" && len(r.cells) > 2 {
				others++
			}
		}
		named := (namesADate(header) || quarterWords.is(header) || monthWords.is(header)) && parseStamp(header).form == none
		beside := header == "" && (column == d.column+1 || column == d.column-1) &&
			(years.distinct < years.filled || years.filled < len(body))
		certain := worded || namesPeriods(header)
		switch {
		case column == d.column,
			years.distinct == len(body) && (isCounter(body, column) || column > d.column+2 && isGap(s, d.first, column-1)):
		case unitOf(header) == series.Weekly:
			if weekNumber(body[0].at(column)) > 0 && (onlyDateWords(header) || countsWeeks(body, d.column, column)) {
				week = column
			}
		case dayWords.is(header):
			d.day = column
		case len(parts) == 0, !certain && (sure || s.categories):
		case (len(parts) > most || certain && !sure) && others <= len(body)/5 && (named || len(parts) > 1 && (!bare || beside)):
			d.part, d.unit, most, sure = column, unitOf(header), len(parts), certain
		}
	}
	// Beside months, weeks up to 5 may be counted within each.
	if week >= 0 && d.day < 0 && profileOf(body, week).distinct > max(most, 5*oneIf(most > 0)) {
		d.part, d.unit = week, series.Weekly
	}
	d.years = d.part < 0
	if d.years {
		d.day = -1
	}
}

// unitOf returns the one length of period that a header names, or Daily.
func unitOf(header string) (unit series.Frequency) {
	for i, words := range []vocabulary{weekWords, monthWords, quarterWords, halfWords} {
		if !words.in(header) {
			continue
		} else if unit != series.Daily {
			return series.Daily
		}
		unit = series.Weekly + series.Frequency(i)
	}
	return unit
}

func onlyDateWords(header string) bool {
	return every(wordsOf(header), func(word string) bool { return dateWords[word] || financialWords[word] || countWords[word] })
}

func namesADate(header string) bool {
	words := wordsOf(header)
	return len(words) <= 2 && dateWords.in(header) || len(words) > 0 && every(words, func(word string) bool { return dateWords[word] })
}
