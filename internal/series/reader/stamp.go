package reader

import (
	"strconv"
	"strings"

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
	text = withoutNote(text)
	if len(text) == len("2004 1/4") && (text[4] == ' ' || text[4] == '.') { // as in Korea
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
	if _, aside, found := strings.Cut(text, "("); found && s.isYear() {
		aside, _, _ = strings.Cut(aside, ")")
		if part := parseStamp(aside); part.isPart() && !part.roman { // "(ii)" is a footnote
			return part.in(s)
		}
	}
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
