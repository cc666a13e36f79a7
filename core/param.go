package core

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Param declares one scenario key. Validation, controls, links and the reference all derive
// from it. Values are text everywhere, in the form a scenario file would hold without quotes.
type Param struct {
	Key     string
	Label   string // plain words, then the paper's symbol
	Unit    string // "%" for percent, "share" for 0 to 1, a plural noun, or ""
	Help    string
	Group   string // a heading for related keys; "" for the few that show first
	Default string
	Live    bool // can change during a run, as a shock

	Choices  []string // the values of a choice or switch; nil for a number
	Min, Max float64  // of a number, inclusive
	Whole    bool     // the number is a count
	Word     string   // what a number's key takes instead of a number, to leave it unset; or ""
	Slider   Slider   // the part of the range worth a slider; zero for none

	// field points to the key's place in a Config: a *float64, *int, *string, *bool or *Optional.
	field func(*market.Config) any
}

// Slider is a range for a control.
type Slider struct{ Min, Max, Step float64 }

// switchChoices are the Choices of every key that is on or off.
var switchChoices = []string{"true", "false"}

// Params returns a market's keys, in the order they are best shown; nil for an unknown market.
func Params(marketName string) []Param {
	params := slices.Clone(declarationOf(marketName).params)
	for i := range params {
		params[i].Choices = slices.Clone(params[i].Choices)
	}
	return params
}

// Allowed says in words which values the key takes.
func (p Param) Allowed() string {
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
// in a file.
func (s Scenario) Param(key string) (Param, error) {
	found, err := declarationOf(s.config.Market).param(key)
	if err != nil {
		return Param{}, err
	}
	p := *found
	p.Choices = slices.Clone(p.Choices)
	return p, nil
}

// Parse returns a value in standard form, or says why this key cannot take it. The Param must
// come from Params or Scenario.Param.
func (p Param) Parse(text string) (string, error) {
	var c market.Config
	if err := p.set(&c, text); err != nil {
		return "", err
	}
	return p.get(&c), nil
}

func (p *Param) get(c *market.Config) string {
	switch field := p.field(c).(type) {
	case *float64:
		return number.Exact(*field)
	case *int:
		return strconv.Itoa(*field)
	case *bool:
		return strconv.FormatBool(*field)
	case *market.Optional:
		if !field.Given {
			return p.Word
		}
		return number.Exact(field.Value)
	default:
		return *field.(*string)
	}
}

func (p *Param) set(c *market.Config, text string) *InputError {
	var err error
	switch field := p.field(c).(type) {
	case *float64:
		*field, err = p.parseNumber(text)
	case *int:
		var value float64
		value, err = p.parseNumber(text)
		*field = int(value)
	case *bool:
		text, err = p.parseChoice(switchWord(text))
		*field = text == "true"
	case *market.Optional:
		if *field = (market.Optional{Given: fold(text) != p.Word}); field.Given {
			field.Value, err = p.parseNumber(text)
		}
	case *string:
		*field, err = p.parseChoice(text)
	}
	if err != nil {
		return refuse(p.Key, "%v; it must be %s", err, p.Allowed())
	}
	return nil
}

func (p *Param) parseNumber(text string) (value float64, err error) {
	percent := false
	if p.Whole {
		value, err = number.ParseCount(text)
	} else {
		value, percent, err = number.Parse(text)
	}
	switch {
	case err != nil:
		return 0, err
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

func (p *Param) parseChoice(text string) (string, error) {
	if choice := fold(text); slices.Contains(p.Choices, choice) {
		return choice, nil
	}
	return "", fmt.Errorf("%s is not a choice%s", suggest.Quote(text), suggest.Hint(fold(text), p.Choices))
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
