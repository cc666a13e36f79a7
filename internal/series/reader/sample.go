package reader

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// The size of a sample, in rows and in bytes of memory, for its head and again for the rest.
const (
	headRows    = 300
	sampleBytes = 6 << 20
)

// sample is a table's first rows, then some from all over the rest, in order. The first rows alone may all be of one date or region.
type sample struct {
	rows  []row
	head  int // how many of them are the first
	width int

	categories bool // codes such as T1 are known to name series, where no header calls them periods
}

func (r row) bytes() (n int) {
	for _, cell := range r.cells {
		n += 16 + len(cell)
	}
	return n
}

func (r row) clone() row {
	r.cells = slices.Clone(r.cells)
	for i, cell := range r.cells {
		r.cells[i] = strings.Clone(cell)
	}
	return r
}

func survey(t table, whole bool) (s sample, err error) {
	var rest []row
	headBytes, restBytes, passed := 0, 0, 0
	random := rand.NewPCG(1, 1)
	err = t.each(func(r row) bool {
		if len(s.rows) < headRows && headBytes < sampleBytes {
			s.rows, headBytes = append(s.rows, r.clone()), headBytes+r.bytes()
			return true
		}
		passed++
		if at := random.Uint64() % uint64(passed); len(rest) < headRows && restBytes < sampleBytes {
			rest, restBytes = append(rest, r.clone()), restBytes+r.bytes()
		} else if at < uint64(len(rest)) && restBytes+r.bytes()-rest[at].bytes() < 2*sampleBytes {
			restBytes += r.bytes() - rest[at].bytes()
			rest[at] = r.clone()
		}
		return whole
	})
	slices.SortFunc(rest, func(a, b row) int { return a.line - b.line })
	s.head, s.rows = len(s.rows), append(s.rows, rest...)
	for _, r := range s.rows {
		s.width = max(s.width, len(r.cells))
	}
	return s, err
}

// profile is what a column holds in some rows.
type profile struct {
	filled, distinct int // leaving out the marks for a missing value
	numbers, wholes  int
	small            int // whole numbers below 100, as a flag may be
	bracketed        int
	amounts          int // numbers with a unit or a multiplier that is not read, such as 250k
	scaled           int // those that have only a multiplier
	words, figures   int // the different cells without a digit, and the different numbers
	flags            int
	marks            int  // the different words for a missing value, which may really be codes
	zeroLed          bool // as codes are
}

var amount = regexp.MustCompile(`^\D{0,8}[1-9][\d.,' \x{a0}\x{202f}]*\D{0,32}2?$|^\D{0,8}0[.,]\d+\D{0,32}$`)

func profileOf(rows []row, column int) (p profile) {
	seen, marks := map[string]bool{}, map[string]bool{}
	for _, r := range rows {
		cell := r.at(column)
		if isMissing(cell) {
			if len(wordsOf(cell)) > 0 {
				marks[cell] = true
			}
			continue
		}
		p.filled++
		fresh := oneIf(!seen[cell])
		seen[cell] = true
		p.words += fresh * oneIf(!hasDigit(cell))
		if f, ok := parseFigure(cell); ok {
			p.numbers, p.figures = p.numbers+1, p.figures+fresh
			p.small += oneIf(f.value == math.Trunc(f.value) && math.Abs(f.value) < 100)
			p.bracketed += oneIf(f.bracketed)
			p.wholes += oneIf(f.value == math.Trunc(f.value) || f.unsure != 0)
			p.zeroLed = p.zeroLed || isWhole(cell) && len(cell) > 1 && cell[0] == '0'
		} else if amount.MatchString(cell) && parseStamp(cell).form == none {
			p.amounts++
			p.scaled += oneIf(isScaled(cell))
		} else if flagValues.is(cell) && (len(cell) > 2 || cell == strings.ToLower(cell)) && !hasDigit(cell) {
			p.flags++
		}
	}
	p.distinct, p.marks = len(seen), len(marks)
	return p
}

func (p profile) numeric() bool { return p.numbers > 0 && 2*p.numbers >= p.filled }

// priced tells whether a column seems to hold values, though most cannot be read.
func (p profile) priced() bool {
	return p.unique() && 2*(p.amounts+p.numbers) > p.filled || p.rounded() || p.withheld()
}

func (p profile) rounded() bool { return p.scaled > 0 && 2*(p.scaled+p.numbers) > p.filled }

// withheld tells whether numbers that seldom recur stand among a mark or two, such as "withheld".
func (p profile) withheld() bool {
	return p.words <= 2 && p.words+p.figures == p.distinct && 2*p.figures > p.numbers
}

func isScaled(cell string) bool {
	before := strings.TrimRightFunc(cell, unicode.IsLetter)
	return multiplies(before, cell[len(before):]) && isNumber(strings.TrimSpace(before))
}

// unique tells whether nearly every row has its own text, so that the column is unlikely to name a series.
func (p profile) unique() bool { return p.filled > 2 && 10*p.distinct > 9*p.filled }

var missingWords = vocabularyOf("na nan null none nil nd np ns x c z u missing suppressed notavailable div ref")

// isMissing recognises the usual marks. Once a column is known to hold values, any cell without a digit is one.
func isMissing(cell string) bool {
	return !hasDigit(cell) && len(cell) < 20 && (len(wordsOf(cell)) == 0 || cell[0] == ':' || missingWords.is(cell))
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
