package reader

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"edem/internal/series"
)

// form tells what is left to settle about a date.
type form uint8

const (
	none     form = iota
	plain         // nothing
	triple        // 01/02/2004: the order of the numbers, which are held as day, month and year
	numbered      // 2004-1 or 200401: whether month counts months or quarters
	fraction      // 2004.25 or 1871.01: what the decimals mean; day holds them, as millionths
	serial        // 37987: from when day counts
)

const (
	noYear              = -1 // as in "Q2"
	firstYear, lastYear = 1200, 2200
)

// stamp is a date as one cell has it.
type stamp struct {
	year, month, day int
	form             form
	frequency        series.Frequency // of a plain one
	digits           uint8            // of a fraction

	short   bool // the year has two digits
	leading bool // they come before a month's name, where they might be a day
	padded  bool // a period's number has two digits, as a month's mostly does
	bare    bool // the cell may be just a number
	carried bool // the year was written on an earlier period

	financial bool // the year is written as FY2004 or 2004/05
	ordinal   bool // it is written as 1st, which may as well be a quartile
	roman     bool // the period is a Roman numeral, with no mark to say of what
}

func period(year, n int, f series.Frequency) stamp {
	if n < 1 || n*f.Months() > 12 {
		return stamp{}
	}
	return stamp{form: plain, year: year, month: (n-1)*f.Months() + 1, day: 1, frequency: f}
}

func day(year, month, d int, short bool) stamp {
	if short && series.NewDate(2000+year, month, d) == 0 || !short && (!isYear(year) || series.NewDate(year, month, d) == 0) {
		return stamp{}
	}
	return stamp{form: plain, year: year, month: month, day: d, short: short}
}

func isYear(n int) bool     { return n >= firstYear && n <= lastYear }
func isDigit(c byte) bool   { return c >= '0' && c <= '9' }
func isWhole(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func (s stamp) isYear() bool {
	return s.form == plain && s.frequency == series.Yearly && s.year != noYear
}
func (s stamp) isPart() bool { return s.form != none && s.year == noYear }

// spansYears tells whether a stamp may be a financial year, such as 2004-05.
func (s stamp) spansYears() bool { return s.form == numbered && s.padded && s.month == (s.year+1)%100 }

func (s stamp) mayBeYear() bool { return s.isYear() || s.spansYears() }

// in puts a part of a year into the year of another stamp.
func (s stamp) in(year stamp) stamp {
	s.year, s.short, s.carried = year.year, year.short, year.carried
	s.financial = year.financial || year.spansYears()
	return s
}

// ordered reads a triple in an order such as "dmy".
func (s stamp) ordered(order string) stamp {
	switch {
	case order == "dmy":
		return day(s.year, s.month, s.day, s.short)
	case order == "mdy":
		return day(s.year, s.day, s.month, s.short)
	case s.short:
		return day(s.day, s.month, s.year, true)
	}
	return stamp{}
}

// isLoneNumeral finds the months that are more often a flag, or the mark of a missing value.
func isLoneNumeral(text string) bool { return len(text) == 1 && strings.Contains("VXvx", text) }

// parsePart reads a cell that is known to hold a part of a year, so that it may be a bare number or "Annual".
func parsePart(text string) stamp {
	if n, err := strconv.Atoi(withoutEnding(text)); err == nil && n >= 1 && n <= 12 {
		return stamp{form: numbered, year: noYear, month: n, bare: true, ordinal: !isWhole(strings.TrimSuffix(text, ".0"))}
	} else if isLoneNumeral(text) {
		return parseStamp(text + ".")
	} else if s := parseStamp(text); s.isPart() {
		return s
	} else if text == "M13" || wholeYear.is(text) && !hasDigit(text) { // the first is the US Bureau of Labor Statistics'
		return period(noYear, 1, series.Yearly)
	}
	return stamp{}
}

// withoutEnding makes 1 of "1st", "1º", "1." and "1.0".
func withoutEnding(text string) string {
	for _, ending := range []string{".0", "st", "nd", "rd", "th", "º", "ª", "°", "."} {
		text = strings.TrimSuffix(text, ending)
	}
	return text
}

// parseStamp reads a date, a period, or a part of a year such as "Q2".
func parseStamp(text string) stamp {
	if text == "" || len(text) > 60 || isLoneNumeral(text) {
		return stamp{}
	}
	whole, decimals := text, ""
	if mark := strings.IndexAny(text, ".,"); mark >= 0 {
		whole, decimals = text[:mark], text[mark+1:]
	}
	if isWhole(whole) && (decimals == "" || isWhole(decimals)) {
		s := parseBare(whole, decimals)
		s.bare = s.form != none
		return s
	}
	if text = withoutNote(text); len(text) == len("2004 1/4") && (text[4] == ' ' || text[4] == '.') { // as in Korea
		if mark := map[string]string{"/4": "Q", "/2": "H"}[text[6:]]; mark != "" {
			text = text[:4] + mark + text[5:6]
		}
	}
	var p phrase
	if !p.read(strings.ToLower(withoutTime(text))) {
		return stamp{}
	}
	p.dropSecondYear()
	if p.numeral > 0 && !p.marked {
		p.unit, p.marked = series.Quarterly, true
		if p.numeral > 4 {
			p.unit = series.Monthly
		}
	} else {
		p.numeral = 0
	}
	s := p.stamp()
	s.financial = p.financial && s.form != none
	s.roman = p.numeral > 0 && s.form != none
	return s
}

func parseBare(whole, decimals string) stamp {
	n, _ := strconv.Atoi(whole)
	switch integer := strings.Trim(decimals, "0") == ""; {
	case len(whole) <= 2 && len(decimals) == 4:
		year, _ := strconv.Atoi(decimals)
		return numberedPeriod(year, n, len(whole))
	case len(whole) == 4 && isYear(n) && integer:
		return period(n, 1, series.Yearly)
	case len(whole) == 4 && isYear(n):
		millionths, _ := strconv.Atoi((decimals + "00000")[:6])
		return stamp{form: fraction, year: n, day: millionths, digits: uint8(min(len(strings.TrimRight(decimals, "0")), 6))}
	case len(whole) == 5 && n >= 10000 && n < 60000:
		return stamp{form: serial, day: n}
	case !integer:
	case len(whole) == 6 && n%100 <= 12:
		return numberedPeriod(n/100, n%100, 2)
	case len(whole) == 8:
		return day(n/10000, n/100%100, n%100, false)
	case len(whole) == 10 && whole[5] == '0': // Japan's e-Stat: the year, its kind, then the first and last months
		year, _ := strconv.Atoi(whole[:4])
		if months, _ := strconv.Atoi(whole[6:]); isYear(year) && months == 0 {
			return period(year, 1, series.Yearly)
		} else if isYear(year) {
			return monthsFrom(year, months/100, months%100)
		}
	}
	return stamp{}
}

// numberedPeriod also takes a financial year, such as 2012-13.
func numberedPeriod(year, n, digits int) stamp {
	if !isYear(year) || (n < 1 || n > 12) && n != (year+1)%100 {
		return stamp{}
	}
	return stamp{form: numbered, year: year, month: n, day: 1, padded: digits == 2}
}

// monthsFrom reads a range such as January to March.
func monthsFrom(year, first, last int) stamp {
	for f := series.Monthly; f <= series.Yearly; f++ {
		if last-first+1 == f.Months() && last%f.Months() == 0 {
			return period(year, last/f.Months(), f)
		}
	}
	return stamp{}
}

// withoutNote drops a footnote's mark such as "1)".
func withoutNote(text string) string {
	for strings.HasSuffix(text, ")") && !strings.Contains(text, "(") {
		space := strings.LastIndexByte(text, ' ')
		if space < 0 || len(text)-space > 7 {
			break
		}
		text = text[:space]
	}
	return text
}

// withoutTime drops a time of day, and what follows it.
func withoutTime(text string) string {
	colon := strings.IndexByte(text, ':')
	if compact, _, found := strings.Cut(text, "T"); found && len(compact) == 8 && isWhole(compact) {
		return compact[:4] + "-" + compact[4:6] + "-" + compact[6:]
	} else if colon < 8 || !isDigit(text[colon-1]) {
		return text
	}
	date := strings.TrimRight(text[:colon], "0123456789")
	if colon-len(date) > 2 || !strings.HasSuffix(date, " ") && !strings.HasSuffix(date, "T") {
		return text
	}
	return date[:len(date)-1]
}

// phrase is the numbers and words of a date.
type phrase struct {
	numbers, digits [3]int
	count           int
	month, until    int              // by name; the second ends a range
	monthAt         int              // how many numbers come before the name
	unit            series.Frequency // named by a mark such as Q
	unitAt          int
	marked          bool
	financial       bool
	era             int
	numeral         int // a Roman one
}

func (p *phrase) read(text string) bool {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case isDigit(text[0]):
			size = len(text) - len(strings.TrimLeft(text, "0123456789"))
			if n, _ := strconv.Atoi(text[:size]); size > 4 || size == 3 || !p.add(n, size) {
				return false
			}
		case unicode.IsLetter(r):
			if size = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter)); !p.word(text[:size]) {
				return false
			} else if isLoneNumeral(text[:size]) && len(text) > 1 && isDigit(text[1]) { // a code, such as v12
				return false
			}
		case (r == '(' || r == '[') && (p.count > 0 || p.month > 0): // a footnote's mark, or a range that repeats the quarter
			if size = strings.IndexAny(text, ")]") + 1; size == 0 {
				return false
			}
		case !unicode.IsSpace(r) && !strings.ContainsRune("-/.,:_'’–—‐‑−~～〜*†‡°⁽⁾\u200b\u200e"+raisedDigits, r):
			return false
		}
		text = text[size:]
	}
	return true
}

func (p *phrase) add(n, digits int) bool {
	if p.count == len(p.numbers) {
		return false
	}
	if p.era != 0 && p.count == 0 {
		n, digits = p.era+n, 4
	}
	p.numbers[p.count], p.digits[p.count] = n, digits
	p.count++
	return true
}

func (p *phrase) word(word string) bool {
	mark := func(unit series.Frequency) bool {
		first := !p.marked || p.unit == unit
		p.unit, p.unitAt, p.marked = unit, p.count, true
		return first
	}
	switch era, first := strings.CutSuffix(word, "元年"); {
	case months[word] > 0 && p.month == 0:
		p.month, p.monthAt = months[word], p.count
	case months[word] > 0 && p.until == 0:
		p.until = months[word]
	case quarterMarks[word]:
		return mark(series.Quarterly)
	case monthWords[word], word == "月期":
		return mark(series.Monthly)
	case halfMarks[word]:
		return mark(series.HalfYearly)
	case weekMarks[word]:
		return mark(series.Weekly)
	case word == "jj": // Statistics Netherlands writes 2004JJ00
		return mark(series.Yearly)
	case romans[word] > 0:
		first := p.numeral == 0
		if p.numeral = romans[word]; !p.marked {
			p.unitAt = p.count + 1
		}
		return first && p.add(p.numeral, 1)
	case ordinals[word] > 0:
		return p.add(ordinals[word], 1) && (p.marked || mark(series.Quarterly))
	case eras[era] > 0:
		p.era = eras[era]
		return !first || p.add(1, 1)
	default:
		p.financial = p.financial || financialWords[word]
		return fillers[word] || word == "年第" || word == "d"
	}
	return true
}

// dropSecondYear leaves the first year of "2004/2005", "Q1 2004-05" or "Apr 2004/05".
func (p *phrase) dropSecondYear() {
	for i := range p.count - 1 {
		year, next := p.numbers[i], p.numbers[i+1]
		parted := p.month > 0 && p.count == 2 && p.monthAt != 1 || p.count == 3 && p.unit > series.Monthly && p.unitAt != i+1
		if p.digits[i] == 4 && (next == year+1 || parted && p.digits[i+1] == 2 && next == (year+1)%100) {
			copy(p.numbers[i+1:], p.numbers[i+2:])
			copy(p.digits[i+1:], p.digits[i+2:])
			p.count, p.financial = p.count-1, true
			return
		}
	}
}

func (p *phrase) stamp() stamp {
	n, digits := p.numbers, p.digits
	switch {
	case p.month > 0:
		return p.named()
	case p.count == 3 && digits[0] == 4 && p.unit == series.Monthly && n[2]-n[1] == 2 && p.unitAt == 3: // 2004年1～3月期
		return monthsFrom(n[0], n[1], n[2])
	case p.count == 3 && digits[0] == 4 && digits[1] <= 2 && digits[2] <= 2 && (!p.marked || p.unit == series.Monthly):
		return day(n[0], n[1], n[2], false)
	case p.marked:
		return p.counted()
	case p.count == 3 && digits[0] <= 2 && digits[1] <= 2:
		s := stamp{form: triple, day: n[0], month: n[1], year: n[2], short: digits[2] <= 2}
		if s.ordered("dmy").form != none || s.ordered("mdy").form != none || s.ordered("ymd").form != none {
			return s
		}
	case p.count == 2 && digits[0] == 4 && digits[1] <= 2:
		return numberedPeriod(n[0], n[1], digits[1])
	case p.count == 2 && digits[0] <= 2 && digits[1] == 4 && n[0] <= 12:
		return numberedPeriod(n[1], n[0], digits[0])
	case isYear(n[0]) && p.count == 1:
		return period(n[0], 1, series.Yearly)
	}
	return stamp{}
}

// inYear gives a period the phrase's ith number for its year.
func (p *phrase) inYear(s stamp, i int) stamp {
	if s.year, s.short = p.numbers[i], p.digits[i] <= 2; s.form == none || !s.short && !isYear(s.year) {
		return stamp{}
	}
	return s
}

// named reads a date that has a month's name.
func (p *phrase) named() stamp {
	s := period(noYear, p.month, series.Monthly)
	if p.until > 0 {
		s = monthsFrom(noYear, p.month, p.until)
	} else if p.unit == series.Quarterly { // "March quarter"
		s = period(noYear, (p.month+2)/3, series.Quarterly)
	}
	switch {
	case p.count == 0:
		return s
	case p.count == 1:
		s.leading = p.monthAt == 1 && p.digits[0] <= 2
		return p.inYear(s, 0)
	case p.count == 3 || s.frequency != series.Monthly:
		return stamp{}
	case p.digits[0] == 4:
		return day(p.numbers[0], p.month, p.numbers[1], false)
	}
	return day(p.numbers[1], p.month, p.numbers[0], p.digits[1] <= 2)
}

// counted reads a period that has a mark and a number, as 2004Q1, 1Q04 and M01 do.
func (p *phrase) counted() stamp {
	year := 1 // which of two numbers it is
	if p.digits[0] == 4 || p.digits[0] == 2 && p.unitAt > 0 && p.digits[1] != 4 {
		year = 0
	}
	n := p.numbers[1-year]
	switch {
	case p.count == 1 && p.unit >= series.Monthly && p.unit < series.Yearly:
		return period(noYear, p.numbers[0], p.unit)
	case p.count != 2:
		return stamp{}
	case p.unit == series.Yearly:
		return p.inYear(period(0, n+1, p.unit), year)
	case p.unit == series.Weekly && isYear(p.numbers[year]):
		return isoWeek(p.numbers[year], n)
	case p.unit == series.Weekly:
		return stamp{}
	}
	return p.inYear(period(0, n, p.unit), year)
}
