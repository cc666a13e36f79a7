// Package number reads numbers as people type them and writes them as people read them.
// Nothing here depends on the locale.
package number

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"edem/internal/suggest"
)

// Parse reads a finite number. It takes a decimal comma, thousands in groups ("20 000",
// "1,000,000") and a percent sign, which it reports but does not apply. It refuses "1,500",
// which means different things in different countries.
func Parse(text string) (value float64, percent bool, err error) {
	text = strings.TrimSpace(text)
	digits, percent := strings.CutSuffix(text, "%")
	digits = strings.ReplaceAll(strings.TrimSpace(digits), "−", "-")
	if groups(digits, ",") == 2 {
		return 0, false, Ambiguous(digits, ",")
	}
	value, err = strconv.ParseFloat(ungroup(digits), 64)
	switch {
	case errors.Is(err, strconv.ErrRange), math.IsInf(value, 0), math.IsNaN(value):
		return 0, false, fmt.Errorf("%s is not a finite number", suggest.Quote(text))
	case err != nil, strings.ContainsAny(digits, "xX"):
		return 0, false, fmt.Errorf("%s is not a number", suggest.Quote(text))
	}
	if value == 0 {
		value = 0 // a negative zero would otherwise reach files and links
	}
	return value, percent, nil
}

// ParseCount reads a whole number as Parse does; "20.0" is 20. It refuses "3.000", which
// much of the world reads as three thousand.
func ParseCount(text string) (float64, error) {
	text = strings.TrimSpace(text)
	for _, mark := range []string{".", ","} {
		if groups(text, mark) == 2 {
			return 0, ambiguous(text, mark, true)
		}
	}
	value, percent, err := Parse(text)
	if err == nil && (percent || value != math.Trunc(value)) {
		err = fmt.Errorf("%s is not a whole number", suggest.Quote(text))
	}
	return value, err
}

// AsThousands returns what text such as "50.000" means to those who mark thousands with a point.
func AsThousands(text string) (value float64, could bool) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if groups(text, ".") != 2 {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ".", "", 1), 64)
	return value, err == nil
}

// A group of thousands that begins with 0 is no number of its own, so 20 000 has one reading.
var groupsOrList = regexp.MustCompile(`^-?\d{1,3}([\pZ,][1-9]\d\d)+(\.\d+)?$`)

// NotAList refuses a number such as 5,10 or 100 200, for places that also take lists. The caller adds how a list is written there.
func NotAList(text string) error {
	text = strings.TrimSpace(text)
	if groupsOrList.MatchString(text) {
		joined := strings.ReplaceAll(AsList(text), ",", "")
		return fmt.Errorf("%q could be one number or a list: for one number write %s", text, joined)
	}
	_, _, err := Parse(text)
	if err != nil || strings.Count(text, ",") != 1 || strings.LastIndex(text, ".") > strings.Index(text, ",") {
		return nil
	}
	return fmt.Errorf("%q could be one number or a list of two: for one number write %s", text, ungroup(text))
}

// AsList parts by commas alone the numbers that NotAList refused.
func AsList(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(text, ",", " ")), ",")
}

// Ambiguous is the error for digits whose one mark could part thousands or decimals. It ends with the decimal spelling.
func Ambiguous(digits, mark string) error { return ambiguous(digits, mark, false) }

func ambiguous(digits, mark string, whole bool) error {
	readings := strings.Replace(digits, mark, "", 1)
	if !whole || strings.HasSuffix(digits, "000") {
		readings += " or " + strings.TrimRight(strings.TrimRight(strings.Replace(digits, mark, ".", 1), "0"), ".")
	}
	return fmt.Errorf("%q is ambiguous, as %q can mark thousands or decimals: write %s", digits, mark, readings)
}

// ungroup drops the marks between thousands and turns a decimal comma into a point.
func ungroup(digits string) string {
	whole, fraction := digits, ""
	if i := strings.LastIndexAny(digits, ".,"); i >= 0 && strings.Count(digits, digits[i:i+1]) == 1 {
		whole, fraction = digits[:i], "."+digits[i+1:]
	}
	for _, mark := range []string{",", ".", " ", "\u00a0", "\u202f", "'", "’"} {
		if groups(whole, mark) >= 2 {
			return strings.ReplaceAll(whole, mark, "") + fraction
		}
	}
	return whole + fraction
}

// groups counts the groups of thousands that mark separates, or returns 0 if it does not.
func groups(digits, mark string) int {
	count := 0
	for part := range strings.SplitSeq(strings.TrimLeft(digits, "+-"), mark) {
		leading := count == 0 && part != "" && len(part) <= 3 && part[0] != '0'
		if !leading && (count == 0 || len(part) != 3) || strings.Trim(part, "0123456789") != "" {
			return 0
		}
		count++
	}
	return count
}
