package reader

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// figure is what a cell says of a number. Its value depends on the series' decimal mark.
type figure struct {
	digits    string
	exponent  string // as written, or as a K or an M stands for
	negative  bool
	bracketed bool
	money     bool // it has a currency's sign
	unit      string
}

var (
	aFigure = regexp.MustCompile(`^(\D*?)((?:\d+(?:[.,'’\pZ]\d+)*|[.,]\d+))([eE][-+]?\d+)?(?:[.,]-)?((?:\D|(?:m|ft)2)*)$`)
	// What a publisher sets beside a number to say that it is provisional, estimated or the like.
	flagLetters   = regexp.MustCompile(`(?:^ ?[EPRepr]|\s[bcdefnprsuz]{1,3}|\s*\((?:\pL|est|prov|prel|rev)\.?\))$`)
	currencyTag   = regexp.MustCompile(`^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}\s)\s*$`)
	currencyAfter = regexp.MustCompile(`\p{Sc}|\b[A-Z]{3}\b`)
	multiplier    = regexp.MustCompile(`^\s?([kK]|M|m|mn|B|bn)(?:$|\s|\p{Sc})`)
	grouped       = regexp.MustCompile(`^(?:\d*|[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:\.\d{3})+|(?:['’\pZ]\d{3})+))$`)
	minusSigns    = "-−–‐▲"
)

func parseFigure(cell string) (f figure, ok bool) {
	text := strings.TrimPrefix(width.Fold.String(cell), "r ")
	if inner, opened := strings.CutPrefix(text, "("); opened && strings.HasSuffix(inner, ")") {
		text, f.bracketed = strings.TrimSpace(inner[:len(inner)-1]), true
	}
	parts := aFigure.FindStringSubmatch(footnotes.ReplaceAllString(text, ""))
	if parts == nil {
		return f, false
	}
	f.digits, f.exponent, f.negative = parts[2], parts[3], strings.ContainsAny(parts[1], minusSigns)
	before, after := strings.TrimLeft(strings.TrimRight(parts[1], minusSigns), minusSigns+"+ "), parts[4]
	if before != "" && !currencyTag.MatchString(before) && !currencies.has(strings.ToLower(strings.TrimSpace(before))) {
		return figure{}, false
	}
	f.money = before != "" || currencyAfter.MatchString(after)
	// Without a currency, m may be metres and B a grade.
	if times := multiplier.FindStringSubmatch(after); times != nil && f.exponent == "" && (f.money || strings.EqualFold(times[1], "k")) {
		f.exponent = map[byte]string{'k': "e3", 'm': "e6", 'b': "e9"}[strings.ToLower(times[1])[0]]
		after = strings.Replace(after, times[1], "", 1)
	}
	f.unit = strings.Join(strings.Fields(before+" "+flagLetters.ReplaceAllString(after, "")), " ")
	return f, f.reads(".") || f.reads(",")
}

// reads reports whether the figure can have a decimal mark.
func (f figure) reads(mark string) bool { return !math.IsNaN(f.value(mark)) }

// value is NaN if the figure cannot have that decimal mark.
func (f figure) value(mark string) float64 {
	whole, fraction, _ := strings.Cut(f.digits, mark)
	digits := strings.Join(strings.FieldsFunc(whole, func(r rune) bool { return !unicode.IsDigit(r) }), "")
	v, err := strconv.ParseFloat(digits+"."+fraction+f.exponent, 64)
	if err != nil || !grouped.MatchString(whole) {
		return math.NaN()
	} else if f.negative && v != 0 {
		return -v
	}
	return v
}

// noValue matches the usual marks: signs, a letter, flags after a colon, and a spreadsheet's errors.
var noValue = regexp.MustCompile(`^(?:[-–—−.·…:*/?_ ]*|[(\[]?\pL[)\]]?|: \pL+|#[A-Z/0]+[!?])$`)

func isMissing(cell string) bool {
	return !isSmall(cell) && (noValue.MatchString(cell) || missingWords.has(strings.ToLower(cell)))
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }
