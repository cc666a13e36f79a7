package reader

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/width"

	"edem/internal/series"
)

// form is how a date is written. Any but a period or a day needs the series' other dates, or the recipe, to be read.
type form uint8

const (
	none      form = iota
	period         // a year, or its nth half, quarter, month or week
	day            // of the month n
	numbered       // the nth of some periods, as in 2004-3
	unordered      // three numbers, kept as day, n and year in the order written
	serial         // a count of days, kept as day
	decimal        // a year and a fraction
)

// stamp is what a cell says of a date.
type stamp struct {
	form         form
	frequency    series.Frequency
	year, n, day int
	fraction     string

	part      bool // it lacks its year
	joined    bool // its year is from another cell
	carried   bool // that cell is on an earlier row
	short     bool // its year has two digits
	financial bool // its year is written as 2004/05 or FY2004
	named     bool // by its months, which no financial year moves
	sure      bool // a part can be nothing but a period, unlike Q1, which may be a quartile
	padded    bool // its first small number has two digits
	bare      bool // it could as well be a value
	evening   bool // its time of day is 22:00 or the like
}

func (s stamp) whole() bool { return s.form != none && !s.part }

// spans reports whether a stamp could be a financial year, as 2004-05 could.
func (s stamp) spans() bool {
	return s.form == numbered && s.padded && !s.joined && s.n == (s.year+1)%100
}

func (s stamp) isYear() bool {
	return s.form == period && s.frequency == series.Yearly && !s.part || s.spans()
}

// with joins the stamps of two cells: a year and its part, or a month and its day.
func (s stamp) with(other stamp) stamp {
	switch {
	case s.part && other.isYear():
		return other.with(s)
	case s.isYear() && other.part:
		other.part, other.joined, other.carried, other.year, other.financial = false, true, s.carried, s.year, s.financial || s.spans()
		return other
	case s.joined && other.part && other.form == numbered:
		return stamp{form: day, year: s.year, n: s.n, day: other.n}
	}
	return stamp{}
}

// date returns the first day of a period, or 0.
func (s stamp) date() series.Date {
	switch {
	case s.form == day:
		return series.NewDate(s.year, s.n, s.day)
	case s.form != period || s.n > perYear[s.frequency]:
		return 0
	case s.frequency == series.Weekly: // by ISO 8601, whose first week has 4 January
		fourth := time.Date(s.year, 1, 4, 0, 0, 0, 0, time.UTC)
		return dayOf(s.year, 1, 7*s.n-3-(int(fourth.Weekday())+6)%7).date()
	}
	return series.NewDate(s.year, max(0, s.n-1)*s.frequency.Months()+1, 1)
}

// perYear is the most periods of each frequency that a year has.
var perYear = []int{366, 53, 12, 4, 2, 1}

// dayOf counts days on from the start of a month.
func dayOf(year, month, days int) stamp {
	t := time.Date(year, time.Month(month), days, 0, 0, 0, 0, time.UTC)
	return stamp{form: day, year: t.Year(), n: int(t.Month()), day: t.Day()}
}

// spellings has each way to write a date, less its punctuation and small words: Y is a year, M a month's name, P a period's name or
// letter, and n a small number. What each of those stands for is the year, a short year, the year or month until which, n or the day.
var spellings = map[string]string{
	"Y": "y", "YY": "yu", "n": "n", "Yn": "yn", "nY": "ny", "Ynn": "ynd", "nnY": "dny", "nnn": "dns",
	"M": "n", "MY": "ny", "YM": "yn", "Mn": "ns", "nM": "sn", "YMn": "ynd", "nMY": "dny", "MnY": "ndy", "nMn": "dns", "Mnn": "nds",
	"MM": "nu", "MMY": "nuy", "YMM": "ynu", "MMn": "nus", "MPY": "n.y", "YPnn": "y.nd",
	"Pn": ".n", "nP": "n.", "YPn": "y.n", "YnP": "yn.", "PnY": ".ny", "nPY": "n.y", "Pnn": ".ns", "nPn": "n.s",
	"PnYn": ".nyu", "YnPn": "yu.n",
}

var (
	inBrackets = regexp.MustCompile(`\([^()]{2,}\)`)
	footnotes  = regexp.MustCompile(`(\s*(\*+|†|[⁰¹²³⁴-⁹]+|\[[^\]]*\]|\(\d\))|\s[\d\pL]\))+$`)
	remark     = regexp.MustCompile(`\s*\([^()]*\)$`)
	timeOfDay  = regexp.MustCompile(`(?i)(?:[T ]+(\d\d?):(\d\d)(?::[\d.]+)?|T\d{6})(?: ?[AP]M)?(?: ?(?:Z|[A-Z]{3,4}|[+-]\d\d:?\d\d))?$`)
	asNumber   = regexp.MustCompile(`^(\d+)(?:[.,]0*|[.,](\d+))?$`)
	runOn      = regexp.MustCompile(`^([12]\d{3})(\d\d)(\d\d)?$`)
	aToken     = regexp.MustCompile(`\d+|\pL+|^-|[^-\s\pZ/.,;:_–—'’()°]`)
	// Three numbers have the same mark between them, unlike the quarter 2004 1/4.
	twoMarks = regexp.MustCompile(`-.*-|/.*/|\..*\.| .* |\pL.*\pL`)
)

// parseStamp also returns the words that are no part of the date, as a header's "Price index 2004K1" has.
func parseStamp(cell string) (s stamp, rest string) {
	if cell == "" || len(cell) > 160 || isSmall(cell) {
		return stamp{}, ""
	}
	text := footnotes.ReplaceAllString(width.Fold.String(cell), "")
	clock := append(timeOfDay.FindStringSubmatch(text), "", "", "")
	text = strings.TrimSuffix(text, clock[0])
	switch number := asNumber.FindStringSubmatch(text); {
	case number == nil || len(number[1]) < 4:
		s, rest = spelt(text)
	case number[2] == "" && len(number[1]) == 5:
		s = stamp{form: serial, day: atoi(number[1])}
	case number[2] == "":
		s, _ = spelt(runOn.ReplaceAllString(number[1], "$1-$2-$3"))
	case isYear(number[1]):
		s = stamp{form: decimal, year: atoi(number[1]), fraction: number[2]}
	}
	if shorter := remark.ReplaceAllString(text, ""); (s.form == none || rest != "") && shorter != text {
		return parseStamp(shorter)
	}
	s.bare, s.evening = asNumber.MatchString(text), len(clock[1]) == 2 && clock[1] > "11" && clock[2] != "59"
	return s, rest
}

// isSmall knows the commonest values at a glance: those such as 104.25, which are no dates.
func isSmall(cell string) bool {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(cell, "-"), ".")
	return len(whole) <= 3 && fraction != "" && !isYear(fraction) && strings.Trim(whole+fraction, "0123456789") == ""
}

func isYear(digits string) bool { return len(digits) == 4 && digits >= "1200" && digits <= "2200" }

func spelt(text string) (s stamp, rest string) {
	spelling, numbers, digits := "", []int(nil), []int(nil)
	for _, token := range aToken.FindAllString(text, -1) {
		word := strings.ToLower(token)
		kind, number := "?", atoi(word)
		named := slices.IndexFunc(periodWords, func(words vocabulary) bool { return words.has(word) })
		switch mark := periodMarks[word]; {
		case isYear(word):
			kind = "Y"
		case hasDigit(word) && len(word) <= 2:
			kind = "n"
		case monthNamed(word) > 0:
			kind, number, s.named, s.sure = "M", monthNamed(word), true, true
		case romans.has(word):
			kind, number, word = "n", slices.Index(romans, word)+1, ""
		case fillers.has(word) || word == "fy":
			s.financial = s.financial || word == "fy"
			continue
		case named > 0 || mark > 0:
			kind, s.frequency, s.sure = "P", max(mark, series.Frequency(max(0, named))), mark <= series.Monthly
		case aWord.MatchString(word):
			rest = strings.TrimSpace(rest + " " + token)
			continue
		}
		spelling, numbers, digits = spelling+kind, append(numbers, number), append(digits, len(word))
	}
	roles := spellings[spelling]
	if spelling == "YnPn" && s.frequency == series.Monthly { // 2004年3月15日
		roles = "yn.d"
	}
	of := func(role string) int { return append([]int{0}, numbers...)[strings.IndexAny(roles, role)+1] }
	s.year, s.n, s.day = of("ys"), of("n"), of("d")
	s.part, s.short = !strings.ContainsAny(roles, "ys"), strings.Contains(roles, "s")
	s.padded = strings.Contains(spelling, "n") && digits[strings.Index(spelling, "n")] == 2
	if roles == "" || s.short && digits[strings.Index(roles, "s")] != 2 || s.day > 0 && !s.named && !twoMarks.MatchString(text) {
		return stamp{}, rest
	}
	return s.completed(spelling, of("u")), rest
}

// completed gives a stamp its form and frequency, or refuses it.
func (s stamp) completed(spelling string, until int) stamp {
	s.form = period
	switch next := (s.year + 1) % 100; {
	case spelling == "nnY" || spelling == "nnn":
		s.form = unordered
	case s.day > 0 && s.frequency <= series.Monthly:
		s.form, s.frequency = day, series.Daily
	case spelling == "Y", spelling == "YY" && until%100 == next, spelling == "Yn" && s.n == next && (next > 12 || next == 0),
		s.frequency == series.Yearly, s.frequency == series.Monthly && s.n == 13: // 2004JJ00, 2004M13
		s.frequency, s.n, s.financial = series.Yearly, 0, s.financial || spelling != "Y" && s.frequency == 0
	case s.named && until > 0:
		s.frequency = map[int]series.Frequency{2: series.Quarterly, 5: series.HalfYearly}[until-s.n]
		if s.frequency == 0 || until%s.frequency.Months() != 0 {
			return stamp{}
		}
		s.n = until / s.frequency.Months()
	case s.named && s.frequency != series.Weekly:
		s.frequency = max(s.frequency, series.Monthly)
		s.n = (s.n-1)/s.frequency.Months() + 1
	case s.n < 1 || s.n > 53 || s.frequency > 0 && s.n > perYear[s.frequency] || until > 0 && until != next:
		return stamp{}
	case s.frequency == 0:
		s.form = numbered
	default:
		s.financial = s.financial || until > 0
	}
	return s
}
