// Package market is what a market must supply to the library: its keys, a type for their values,
// a running model, and the plain data through which that is observed.
package market

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/rule"
	"edem/internal/number"
	"edem/internal/shown"
)

// Settings is the value of each of a market's keys at one moment. It is a comparable struct that
// embeds Run, with a field named like each key: SigmaGrowth for sigma_growth, or else with the tag key:"…". A field is a float64,
// int, bool, string or Optional.
type Settings interface {
	// Check refuses values that are each in range, but cannot hold together at any moment.
	Check() *Refusal
	// CheckStart refuses those that cannot start a run.
	CheckStart() *Refusal
	// Columns describes a row. It may depend only on keys that are not live, and so may Describe.
	Columns() []Column
	Describe() shown.Description
	// Benchmark returns what Level measures the price against, in the units of the main chart.
	Benchmark() float64
	// Decisions returns those that a user's formula can take over. A market with any is Ruled.
	Decisions() []rule.Decision
	// Start sets the market up, from settings that have passed both checks.
	Start(Options) Market

	// Length returns Run.Ticks.
	Length() int
}

// Options is what a program, and no scenario, can change about a run.
type Options struct{ Estimator Estimator }

// Optional is a number that may be left unset, by its key's Word.
type Optional struct {
	Given bool
	Value float64
}

// Refusal says which key is at fault, and why.
type Refusal struct{ Key, Cause string }

// Refuse returns a Refusal.
func Refuse(key, format string, args ...any) *Refusal {
	return &Refusal{key, fmt.Sprintf(format, args...)}
}

// Definition is one market, as the library knows it.
type Definition struct {
	Name     string
	Params   []Param // in the order they are best shown
	Defaults Settings

	fields [][]int // where each key is in the Settings
}

// Define joins keys to the fields of a type of Settings. It panics if a key has no field.
func Define[S Settings](name string, params ...[]Param) *Definition {
	var zero S
	d := &Definition{Name: name, Params: slices.Concat(params...), Defaults: zero}
	fields := reflect.VisibleFields(reflect.TypeFor[S]())
	for i, p := range d.Params {
		plain := strings.ReplaceAll(p.Key, "_", "")
		at := slices.IndexFunc(fields, func(f reflect.StructField) bool {
			return strings.EqualFold(f.Name, plain) || f.Tag.Get("key") == p.Key
		})
		if at < 0 {
			panic(fmt.Sprintf("%T has no field for the key %s", zero, p.Key))
		}
		d.fields = append(d.fields, fields[at].Index)
		d.Defaults = d.With(d.Defaults, i, p.Default)
	}
	return d
}

// Index returns a key's place in Params, or -1.
func (d *Definition) Index(key string) int {
	return slices.IndexFunc(d.Params, func(p Param) bool { return p.Key == key })
}

// Get returns the value of Params[i] in standard form.
func (d *Definition) Get(s Settings, i int) string {
	switch value := reflect.ValueOf(s).FieldByIndex(d.fields[i]).Interface().(type) {
	case float64:
		return number.Exact(value)
	case Optional:
		if !value.Given {
			return d.Params[i].Word
		}
		return number.Exact(value.Value)
	default:
		return fmt.Sprint(value)
	}
}

// With returns the settings with a value in standard form for Params[i].
func (d *Definition) With(s Settings, i int, value string) Settings {
	changed := reflect.New(reflect.TypeOf(s)).Elem()
	changed.Set(reflect.ValueOf(s))
	amount, _ := strconv.ParseFloat(value, 64) // 0 of a word
	switch field := changed.FieldByIndex(d.fields[i]).Addr().Interface().(type) {
	case *float64:
		*field = amount
	case *int:
		*field = int(amount)
	case *bool:
		*field = value == "true"
	case *Optional:
		*field = Optional{value != d.Params[i].Word, amount}
	default:
		*field.(*string) = value
	}
	return changed.Interface().(Settings)
}

// Describe completes a market's description. Each chart gets its columns, one of Lines that has none
// is left out, and those that the market's defaults lack become the most usual, the last first.
func (d *Definition) Describe(s Settings) shown.Description {
	description, columns, plain := s.Describe(), s.Columns(), d.Defaults.Columns()
	offered := description.Charts
	description.Charts = nil
	for _, chart := range offered {
		draws := func(c Column) bool { return c.Chart == chart.ID || slices.Contains(chart.Also, c.Name) }
		for i, c := range columns {
			if draws(c) && (chart.Form != shown.Levels || !c.Benchmark) {
				chart.Columns = append(chart.Columns, i)
			}
		}
		if chart.Form == shown.Lines && len(chart.Columns) == 0 {
			continue
		}
		if chart.Form == shown.Lines && !slices.ContainsFunc(plain, draws) {
			description.Usual = slices.Insert(description.Usual, 0, chart.ID)
		}
		description.Charts = append(description.Charts, chart)
	}
	return description
}
