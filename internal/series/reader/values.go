package reader

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"edem/internal/grid"
	"edem/internal/number"
	"edem/internal/series"
)

// readValues reads every entry, all with one unit and one decimal mark.
func (t *table) readValues() error {
	figures, unit := make([]figure, len(t.entries)), -1
	for i, e := range t.entries {
		figures[i], _ = parseFigure(e.text)
		switch f := figures[i]; {
		case e.text == grid.Unsaved:
			return errUnsaved
		case !t.isNumber(e.text) && !hasDigit(e.text):
			return ask(t.either(series.Missing, series.Printable(e.text), "it stands for no value"),
				"In %v, %s is not a number. Mend it, or say what it stands for.", e, quote(e.text))
		case !t.isNumber(e.text):
			return fmt.Errorf("%v: %s is not a number; mend it, or use the file as it was downloaded", e, quote(e.text))
		case f.bracketed && !t.has(series.Brackets):
			return ask(t.either(series.Brackets, "negative", "below zero, as in accounts", "positive", "above zero"),
				"In %v, %s is in brackets. What is its sign?", e, quote(e.text))
		case unit < 0 || figures[unit].unit == "" && f.money:
			unit = i
		case f.unit != figures[unit].unit && (f.unit != "" || !figures[unit].money): // a table may have its currency only once
			return fmt.Errorf("%v: %s is not in the unit of %s; write all in one", e, quote(e.text), quote(t.entries[unit].text))
		}
	}
	mark, err := t.decimalMark(figures)
	if err != nil {
		return err
	}
	for i, f := range figures {
		f.negative = f.negative || f.bracketed && t.Word(series.Brackets) == "negative"
		e := &t.entries[i]
		e.value = f.value(mark)
		if !f.reads(mark) {
			return fmt.Errorf("%v: %s is not written as the other numbers are, with %s before the decimals", e, quote(e.text), quote(mark))
		}
	}
	return nil
}

// markOf returns the decimal mark that more figures need, or "".
func markOf(figures []figure) string {
	reads := func(mark string) int { return count(figures, func(f figure) bool { return f.reads(mark) }) }
	return []string{",", "", "."}[max(-1, min(1, reads(".")-reads(",")))+1]
}

// decimalMark settles 1,234 by the series' other numbers, or else the table's, or else by what such a file usually has.
func (t *table) decimalMark(figures []figure) (string, error) {
	at := slices.IndexFunc(figures, func(f figure) bool { return math.Abs(f.value(".")-f.value(",")) > 0 })
	if given := t.Word(series.Decimal); given != "" {
		return map[string]string{"point": ".", "comma": ","}[given], nil
	} else if mark := markOf(figures); mark != "" || at < 0 {
		return cmp.Or(mark, "."), nil
	}
	var others []figure
	for _, column := range indices(t.columns, func(at int) bool { return t.columns[at].values }) {
		others = append(others, t.figures(column)...)
	}
	f := figures[at]
	point := strings.Contains(f.digits, ".")
	// Money has no three decimals, and a series that passes 999 gains its first mark there.
	passes := len(f.digits) == 5 && slices.ContainsFunc(figures, func(f figure) bool { return atoi(f.digits) >= 100 })
	seemsGrouped := f.money || passes
	round := every(figures, func(f figure) bool { return strings.HasSuffix(f.digits, "00") })
	switch mark, usual := markOf(others), t.sheet.Separator == 0 || t.sheet.Separator == ','; {
	case mark != "" && (!seemsGrouped || !strings.Contains(f.digits, mark)):
		return mark, nil
	case mark == "" && usual && (point && !seemsGrouped || !point && (round || f.money)):
		return ".", nil
	}
	return "", ask(t.either(series.Decimal, "point", "it is "+number.Exact(f.value(".")), "comma", "it is "+number.Exact(f.value(","))),
		"In %v, %s has two readings. Which mark comes before the decimals?", t.entries[at], quote(t.entries[at].text))
}

var allNines = regexp.MustCompile(`^(-99+|9999+)(\.9+)?$`)

// settlePlaceholders asks about numbers such as -999 that lie far from the rest.
func (t *table) settlePlaceholders() error {
	isNines := func(e entry) bool { return allNines.MatchString(number.Exact(e.value)) }
	low, high := math.Inf(1), math.Inf(-1)
	for _, e := range t.entries {
		if !isNines(e) {
			low, high = min(low, e.value), max(high, e.value)
		}
	}
	isFar := func(e entry) bool {
		return low <= high && isNines(e) && (e.value < 2*low-high-math.Abs(low) || e.value > 2*high-low+math.Abs(high))
	}
	switch at := slices.IndexFunc(t.entries, isFar); {
	case at >= 0 && !t.has(series.Placeholders):
		return ask(t.either(series.Placeholders, "missing", "it stands for no value", "values", "it is a value"),
			"In %v, %s is far from the other values. What is it?", t.entries[at], quote(t.entries[at].text))
	case t.Word(series.Placeholders) == "missing":
		t.entries = slices.DeleteFunc(t.entries, isFar)
	}
	return nil
}

// checkGaps asks about values beyond empty rows that do not follow on from those before them, and so may be another table's.
func (t *table) checkGaps() error {
	usual, widest, at := 0.0, 0.0, 0
	for i := 1; i < len(t.entries); i++ {
		if step := math.Abs(t.entries[i].value - t.entries[i-1].value); !t.entries[i].afterGap {
			usual = max(usual, step)
		} else if step > widest {
			widest, at = step, i
		}
	}
	if at == 0 || usual == 0 || widest <= 3*usual || widest < math.Abs(t.entries[at-1].value)/10 || t.last != series.NoEnd {
		return nil
	}
	before, e := t.entries[at-1], t.entries[at]
	return point(t.twoTables(before.row+1, e.row, t.entries[len(t.entries)-1].row),
		"After empty rows, %s in %v does not follow on from %s. Is it in another table?", quote(e.text), e, quote(before.text))
}
