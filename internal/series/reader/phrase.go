package reader

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"edem/internal/series"
)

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
			size = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
			if !p.word(text[:size]) {
				return false
			} else if isLoneNumeral(text[:size]) && len(text) > 1 && isDigit(text[1]) { // a code, such as v12
				return false
			}
		case (r == '(' || r == '[') && (p.count > 0 || p.month > 0): // a footnote's mark, or a range that repeats the quarter
			size = strings.IndexAny(text, ")]") + 1
			if size == 0 {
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
		p.numeral = romans[word]
		if !p.marked {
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
	s.year, s.short = p.numbers[i], p.digits[i] <= 2
	if s.form == none || !s.short && !isYear(s.year) {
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
