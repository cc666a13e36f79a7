package reader

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/suggest"
)

// figure is a number as one cell has it.
type figure struct {
	digits    string // without the signs and flags around them
	value     float64
	decimal   byte // the decimal mark that the cell shows to be in use, or 0
	unsure    byte // the mark in 1,234 or 1.234, which value takes for a decimal one
	bracketed bool
	flagged   bool
	money     bool
	percent   bool
}

func hasDigit(text string) bool {
	for i := range len(text) {
		if isDigit(text[i]) {
			return true
		}
	}
	return false
}

func isNumber(text string) bool {
	// Every row is asked this, and most have a plain one.
	if whole, decimals, _ := strings.Cut(text, "."); len(text) < 20 && isWhole(whole) && (decimals == "" || isWhole(decimals)) {
		return true
	}
	_, ok := parseFigure(text)
	return ok
}

var (
	// What may stand before a number: a currency, a flag, or a dollar's country.
	currencies = vocabularyOf("eur usd gbp chf jpy cad aud nzd sek nok dkk pln czk huf inr myr zar brl mxn cny hkd sgd " +
		"try ron kr zł kč ft fr rm rs rp tl lei")
	prefixes = vocabularyOf("us r a c ca au nz hk s p e")
	perArea  = regexp.MustCompile(`(?i) ?(/|per) ?(m[²2]|㎡|qm|sq\.? ?(m|ft)|ft[²2])$`)
	// What would change a number's size if it were taken for a flag.
	multipliers = vocabularyOf("k m mn mm mio mil mln mrd bn bln tn tsd md mds mdr mia mld bil trn tr ths tys tis mkr tkr l lk lac cr " +
		"千 万 萬 億 亿 兆 천 만 억")
	minuses = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "▲", "-", "△", "-", "\u2009", " ", "\u200b", "", "\u200e", "")
)

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

func isCurrencyWord(word string) bool {
	return currencies[strings.ToLower(strings.TrimSuffix(word, "."))]
}

func parseFigure(text string) (f figure, ok bool) {
	if len(text) > 80 || !hasDigit(text) {
		return f, false
	}
	text = minuses.Replace(text)
	if inner, found := strings.CutPrefix(text, "("); found && strings.HasSuffix(inner, ")") {
		text, f.bracketed = inner[:len(inner)-1], true
	}
	if strings.ContainsAny(text, "/r") {
		text = perArea.ReplaceAllString(text, "")
	}
	f.money, f.percent = strings.ContainsFunc(text, isCurrency), strings.Contains(text, "%")
	if bare := strings.TrimRightFunc(strings.TrimSuffix(text, "."), unicode.IsLetter); isCurrencyWord(text[len(bare):]) {
		text, f.money = bare, true
	}
	text, f.flagged = withoutFlags(text)
	text, whole := strings.CutSuffix(text, ",-") // crowns or euros
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return f, false
	} else if start > 0 && (text[start-1] == '.' || text[start-1] == ',') && !isCurrencyWord(text[:start-1]) {
		start--
	}
	before := text[:start]
	word := strings.TrimFunc(before, func(r rune) bool { return isCurrency(r) || unicode.IsSpace(r) || r == '-' || r == '+' || r == '*' })
	currency := isCurrencyWord(word)
	code := strings.HasSuffix(before, word) && len(word) < 3 && !slices.Contains([]string{"RM", "Rp", "Rs", "kr"}, word) // as FR10 is
	if word != "" && (code || !currency && !prefixes[strings.ToLower(word)]) || strings.Count(before, "-") > 1 {
		return f, false
	}
	f.money = f.money || currency
	f.digits = text[start:]
	if strings.Contains(before, "-") {
		f.digits = "-" + f.digits
	}
	f.unsure, f.decimal = marksOf(text[start:])
	if word == "" && strings.ContainsAny(before, "£$") && f.unsure == ',' {
		f.decimal = '.'
	} else if whole && f.unsure != 0 { // so its mark groups thousands
		f.decimal = '.' + ',' - f.unsure
	}
	digits := f.digits
	if f.unsure == ',' {
		digits = strings.Replace(digits, ",", ".", 1)
	}
	var err error
	f.value, _, err = number.Parse(digits)
	return f, err == nil && !strings.Contains(digits, "_") && math.Abs(f.value) < 1e100
}

// withoutFlags takes off what follows a number: "p", "(r)", "[note 2]", "*", "1)", a currency or a percent sign.
func withoutFlags(text string) (rest string, flagged bool) {
	for lettered := false; ; {
		text = strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsSpace(r) || isCurrency(r) || r == '%' })
		rest = strings.TrimRight(text, "*†‡⁾⁽"+raisedDigits)
		if open := strings.LastIndexAny(rest, "(["); open > 0 && strings.ContainsAny(rest[len(rest)-1:], ")]") {
			rest = rest[:open]
		} else if space := strings.LastIndexByte(rest, ' '); space > 0 && len(rest)-space == 3 && rest[len(rest)-1] == ')' {
			rest = rest[:space]
		} else if bare := strings.TrimRightFunc(rest, unicode.IsLetter); !lettered && len(rest)-len(bare) <= 3 &&
			!multiplies(bare, rest[len(bare):]) {
			rest, lettered = bare, bare != rest
		}
		if rest == text {
			return rest, flagged
		}
		text, flagged = rest, true
	}
}

// multiplies tells whether letters after a number may scale it. Eurostat's flag for a break is a small b after a space.
func multiplies(before, letters string) bool {
	small := strings.ToLower(letters)
	return multipliers[small] || (small == "b" || small == "t") && (letters != small || !strings.HasSuffix(before, " "))
}

// marksOf tells what a number's points and commas show.
func marksOf(digits string) (unsure, decimal byte) {
	at := strings.LastIndexAny(digits, ".,")
	if at < 0 {
		return 0, 0
	}
	mark, whole, rest := digits[at], digits[:at], digits[at+1:]
	switch {
	case strings.IndexByte(whole, mark) >= 0:
		return 0, '.' + ',' - mark
	case isWhole(whole) && len(whole) <= 3 && whole[0] != '0' && isWhole(rest) && len(rest) == 3:
		return mark, 0
	}
	return 0, mark
}

var markNames = map[byte]string{'.': "point", ',': "comma"}

func hasMonth(text string) bool {
	return slices.ContainsFunc(wordsOf(text), func(word string) bool { return months[word] > 0 })
}

func notANumber(line int, text string) error {
	if s := parseStamp(text); s.form != none && (hasMonth(text) || s.form == plain && s.frequency == series.Daily) {
		return fmt.Errorf("line %d: %s is a date, as when a spreadsheet takes a number such as 3.1 for one; "+
			"use the file as it was downloaded", line, suggest.Quote(text))
	}
	return fmt.Errorf("line %d: %s is not a number; write it in full and without a unit, or leave the cell empty",
		line, suggest.Quote(text))
}

func (r *reading) readValues(h *harvest) error {
	figures := make([]figure, len(h.all))
	for i, o := range h.all {
		f, ok := parseFigure(o.text)
		figures[i] = f
		if !ok || f.flagged && hasMonth(o.text) && parseStamp(o.text).form != none { // "03. Jan" is no 3 with a flag
			return notANumber(o.line, o.text)
		}
	}
	if err := checkPercents(h.all, figures); err != nil {
		return err
	}
	decimal, err := r.settleDecimal(h, figures)
	if err != nil {
		return err
	}
	negative, err := r.settleBrackets(h, figures)
	if err != nil {
		return err
	}
	for i, f := range figures {
		if f.unsure != 0 && f.unsure != decimal {
			f.value, _, _ = number.Parse(strings.Replace(f.digits, string(f.unsure), "", 1))
		}
		h.all[i].value = f.value
		if f.bracketed && negative && f.value > 0 {
			h.all[i].value = -f.value
		}
	}
	if err := r.settleLostMarks(h.all, decimal); err != nil {
		return err
	}
	round := every(figures, func(f figure) bool { return strings.HasSuffix(f.digits, ".000") })
	if at := slices.IndexFunc(figures, func(f figure) bool {
		return f.unsure != 0 && f.unsure != decimal || f.decimal == ',' || f.unsure == ',' || round
	}); at >= 0 {
		r.note("numbers such as %s are read as %s", h.all[at].text, number.Exact(h.all[at].value))
	}
	if at := slices.IndexFunc(figures, func(f figure) bool { return f.flagged }); at >= 0 {
		r.note("marks after a value are dropped, so %s is %s", suggest.Quote(h.all[at].text), number.Exact(h.all[at].value))
	}
	return nil
}

// checkPercents refuses 0.056 beside 5.5%, which a spreadsheet writes when only some cells have its format for percentages.
func checkPercents(all []*observation, figures []figure) error {
	for i, f := range figures {
		for j := max(0, i-1); j < min(len(figures), i+2); j++ {
			if size := math.Abs(f.value); !f.percent && figures[j].percent && size > 0 && 20*size < math.Abs(figures[j].value) {
				return fmt.Errorf("line %d: %s stands beside %s; write all the values with a percent sign, or none",
					all[i].line, suggest.Quote(all[i].text), suggest.Quote(all[j].text))
			}
		}
	}
	return nil
}

// settleDecimal returns the mark that decides 1,234: by the series' other numbers, then the table's, then the kind of file.
func (r *reading) settleDecimal(h *harvest, figures []figure) (byte, error) {
	at := slices.IndexFunc(figures, func(f figure) bool { return f.unsure != 0 })
	if chosen := r.get(series.Decimal); chosen == markNames[','] {
		return ',', nil
	} else if chosen != "" || at < 0 {
		return '.', nil
	}
	shown, leap := decimalsIn(figures), leapIn(figures)
	if leap >= 0 && shown == string(figures[leap].unsure) {
		return 0, ask([]series.Option{r.option(series.Decimal, markNames[shown[0]], "as it stands")},
			"The number %s on line %d is about a thousandth of its neighbour. If a spreadsheet took thousands for decimals, "+
				"use the file as it was downloaded. Is it right?", suggest.Quote(h.all[leap].text), h.all[leap].line)
	}
	// Money seldom has three decimals, so it takes the series' own numbers to show that it does.
	money := shown == "" && figures[at].money
	if shown == "" {
		shown = decimalsIn(h.layout.figures())
	}
	points := every(figures, func(f figure) bool { return f.unsure != ',' })
	// A workbook's own numbers have points and no final zero, whatever its texts have.
	stored := h.layout.separator == 0 && slices.ContainsFunc(figures, func(f figure) bool { return f.unsure == '.' })
	padded := slices.ContainsFunc(figures, func(f figure) bool { return f.unsure != 0 && strings.HasSuffix(f.digits, "0") })
	both := !points && slices.ContainsFunc(figures, func(f figure) bool { return f.unsure == '.' })
	round := len(figures) > 2 && every(figures, func(f figure) bool { return strings.HasSuffix(f.digits, ",000") })
	switch {
	case leap >= 0 && shown != string('.'+','-figures[leap].unsure):
		at = leap
	case money && (shown == string(figures[at].unsure) || shown == "" && points):
	case shown == "" && round && h.layout.separator == ',':
		return '.', nil
	case len(shown) == 1 && (!stored || shown == "." && !both):
		return shown[0], nil
	case shown == "" && points && (h.layout.separator == ',' || stored && !padded):
		return '.', nil
	}
	var options []series.Option
	for _, mark := range []byte(".,") {
		meaning := number.Exact(figures[at].value)
		if mark != figures[at].unsure {
			meaning = strings.Replace(figures[at].digits, string(figures[at].unsure), "", 1)
		}
		options = append(options, r.option(series.Decimal, markNames[mark], "a decimal "+markNames[mark]+": it is "+meaning))
	}
	return 0, ask(options, "The number %s on line %d has two readings. Which is the decimal mark?",
		suggest.Quote(h.all[at].text), h.all[at].line)
}

// leapIn returns the place of a number such as 1.003 that stands next to one such as 990, or -1.
func leapIn(figures []figure) int {
	for i, f := range figures {
		for _, next := range figures[max(0, i-1):min(len(figures), i+2)] {
			if f.unsure != 0 && next.unsure == 0 && next.value > 300*f.value && next.value < 3000*f.value {
				return i
			}
		}
	}
	return -1
}

func decimalsIn(figures []figure) (marks string) {
	for _, mark := range []byte(".,") {
		if slices.ContainsFunc(figures, func(f figure) bool { return f.decimal == mark }) {
			marks += string(mark)
		}
	}
	return marks
}

// settleBrackets asks about (1.5), which is negative to an accountant and uncertain to a statistics office.
func (r *reading) settleBrackets(h *harvest, figures []figure) (negative bool, err error) {
	at := slices.IndexFunc(figures, func(f figure) bool { return f.bracketed })
	if chosen := r.get(series.Brackets); at < 0 || chosen != "" {
		return chosen == "negative", nil
	}
	return false, ask([]series.Option{
		r.option(series.Brackets, "negative", "negative, as in accounts"),
		r.option(series.Brackets, "positive", "as it stands: the brackets are only a mark"),
	}, "The number %s on line %d is in brackets. What is it?", suggest.Quote(h.all[at].text), h.all[at].line)
}
