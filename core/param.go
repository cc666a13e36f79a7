package core

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/formula"
	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Param declares one scenario key. Validation, controls, links and the reference all derive from
// it. Values are text, in the form a scenario file would hold without quotes. Its fields are:
//
//	Key, Default, Help string
//	Label    string   // plain words, then the paper's symbol
//	Unit     string   // "%" for percent, "share" for 0 to 1, a plural noun, or ""
//	Group    string   // a heading for related keys; "" for the few that show first
//	Live     bool     // can change during a run, as a shock
//	Choices  []string // the values of a choice or switch; nil for a number
//	Min, Max float64  // of a number, inclusive
//	Whole    bool     // the number is a count
//	Word     string   // what a number's key takes instead of a number, to leave it unset; or ""
//	Slider   Slider   // the part of the range worth a slider; zero for none
//	Sweep    string   // the values that a first sweep gives it, as FROM:TO:STEP; "" to go by its slider
//	Scale    bool     // it only sizes a run, so a preset that changes it is not about it
//	Month    bool     // its value is a month, as 2004-01, or its Word
//	Formula  bool     // its value is a user's formula, or "" for none
type Param market.Param

// Slider is a range for a control: its Min, Max and Step.
type Slider = market.Slider

// Params returns a market's keys, in the order they are best shown; nil for an unknown market.
func Params(marketName string) (params []Param) {
	for _, p := range definitionOf(marketName).Params {
		params = append(params, copyOf(p))
	}
	return params
}

func copyOf(p market.Param) Param {
	p.Choices = slices.Clone(p.Choices)
	return Param(p)
}

// Allowed says in words which values the key takes.
func (p Param) Allowed() string {
	if p.Formula {
		return "a formula"
	}
	if p.Month {
		return p.Word + ", or a year and a month, as 2004-01"
	}
	if p.Choices != nil {
		return "one of " + strings.Join(p.Choices, ", ")
	}
	kind := "a number"
	if p.Whole {
		kind = "a whole number"
	}
	if p.Word != "" {
		kind = p.Word + ", or " + kind
	}
	return fmt.Sprintf("%s from %s to %s", kind, number.Exact(p.Min), number.Exact(p.Max))
}

// Param returns the declaration of one of the market's keys, which may be written as loosely as
// in a file, or of a knob, rule, policy or measure that the scenario has or could be given.
func (s Scenario) Param(key string) (Param, error) {
	p, err := s.param(key)
	if err != nil {
		return Param{}, err
	}
	return copyOf(market.Param(p)), nil
}

// Parse returns a typed value in standard form, or says why this key cannot take it.
func (p Param) Parse(text string) (string, error) {
	value, err := p.parse(text)
	err = cmp.Or(err, p.checkTyped(text))
	if err != nil {
		return "", err
	}
	return value, nil
}

func (p Param) parse(text string) (value string, fault *InputError) {
	var err error
	switch {
	case p.Formula && strings.TrimSpace(text) == "":
	case p.Formula:
		return formula.OnOneLine(text), mistaken(p.Key, formula.Check(text))
	case slices.Equal(p.Choices, market.Switch):
		value, err = p.parseChoice(switchWord(text))
	case p.Choices != nil:
		value, err = p.parseChoice(text)
	case p.Word != "" && fold(text) == p.Word:
		value = p.Word
	case p.Month:
		value, err = parseMonth(text)
	default:
		var amount float64
		amount, err = p.parseNumber(text)
		if p.Whole {
			amount = float64(int(amount)) // a count has no −0
		}
		value = number.Exact(amount)
	}
	if err != nil {
		return "", refuse(p.Key, "%v; it must be %s", err, p.Allowed())
	}
	return value, nil
}

func (p Param) parseNumber(text string) (value float64, err error) {
	percent := false
	if p.Whole {
		value, err = number.ParseCount(text)
	} else {
		value, percent, err = number.Parse(text)
	}
	switch {
	case err != nil:
		return 0, err
	case strings.HasSuffix(strings.TrimSpace(text), "0") && p.fitsAsThousands(text):
		return 0, number.Ambiguous(strings.TrimSpace(text), ".")
	case percent && p.Unit == "share":
		value = number.Round(value/100, 15)
	case percent && !strings.HasPrefix(p.Unit, "%"):
		return 0, fmt.Errorf("%s is a percentage, which this key is not", suggest.Quote(text))
	}
	if value < p.Min || value > p.Max {
		return 0, fmt.Errorf("%s is out of range", number.Exact(value))
	}
	return value, nil
}

func (p Param) parseChoice(text string) (string, error) {
	if choice := fold(text); slices.Contains(p.Choices, choice) {
		return choice, nil
	}
	return "", fmt.Errorf("%s is not a choice%s", suggest.Quote(text), suggest.Hint(fold(text), p.Choices))
}

// parseMonth also takes a year alone, and the first day of a month.
func parseMonth(text string) (string, error) {
	parts := append(strings.Split(strings.ReplaceAll(fold(text), "/", "-"), "-"), "1", "1")
	year, _ := strconv.Atoi(parts[0])
	month, _ := strconv.Atoi(parts[1])
	if day, _ := strconv.Atoi(parts[2]); year < 1000 || year > 9999 || month < 1 || month > 12 || day != 1 || len(parts) > 5 {
		return "", fmt.Errorf("%s is not a month", suggest.Quote(text))
	}
	return fmt.Sprintf("%d-%02d", year, month), nil
}

func switchWord(text string) string {
	switch fold(text) {
	case "yes", "on", "1":
		return "true"
	case "no", "off", "0":
		return "false"
	}
	return text
}

// fold makes letter case and stray spaces not matter in keys, choices and preset names.
func fold(text string) string { return strings.ToLower(strings.TrimSpace(text)) }
