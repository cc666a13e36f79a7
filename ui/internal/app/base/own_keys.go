package base

import (
	"slices"
	"strings"
	"unicode"

	"edem/core"
	"edem/ui/internal/panel"
)

// What a scenario's own keys start with.
const (
	KnobPrefix    = "knobs."
	policyPrefix  = "policy."
	MeasurePrefix = "measures."
)

func IsKnob(key string) bool    { return strings.HasPrefix(key, KnobPrefix) }
func IsMeasure(key string) bool { return strings.HasPrefix(key, MeasurePrefix) }
func IsFormula(key string) bool { return strings.Contains(key, ".") && !IsKnob(key) }

func PolicyFor(key string) string { return policyPrefix + strings.TrimPrefix(key, KnobPrefix) }

// OwnKeys returns the rules of some scenarios, and the knobs, policies and measures that they have at any time.
func OwnKeys(scenarios ...core.Scenario) (keys []string) {
	add := func(key string) {
		if strings.Contains(key, ".") && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	for _, s := range scenarios {
		for _, p := range append(s.Rules(), s.Params()...) {
			add(p.Key)
		}
		for _, shock := range s.Shocks() {
			add(shock.Key)
		}
	}
	return keys
}

// AllParams returns the keys of a scenario's market, and then the OwnKeys of it and of others of that market.
func AllParams(s core.Scenario, others ...core.Scenario) []core.Param {
	params := core.Params(s.Market())
	for _, key := range OwnKeys(append([]core.Scenario{s}, others...)...) {
		if p, err := s.Param(key); err == nil {
			params = append(params, p)
		}
	}
	return params
}

func KnobsOf(s core.Scenario) []core.Param {
	return slices.DeleteFunc(s.Params(), func(p core.Param) bool { return !IsKnob(p.Key) })
}

// ParamOptions offers some keys by their labels.
func ParamOptions(params []core.Param) (options []panel.Option) {
	for _, p := range params {
		options = append(options, panel.Option{Value: p.Key, Label: p.Label})
	}
	return options
}

func InName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// NamesIn returns a formula's words, each once.
func NamesIn(formula string) []string {
	words := strings.FieldsFunc(strings.ToLower(formula), func(r rune) bool { return !InName(r) })
	slices.Sort(words)
	return slices.Compact(words)
}

const OverruledNote = "No effect while the formula under Rules takes its place."

// Overruled reports whether a rule's formula leaves a key nothing to do.
func Overruled(d *core.Description, key string, get func(key string) string) bool {
	rule := d.Overruled[key]
	return rule != "" && get(rule) != "" && !slices.Contains(NamesIn(get(rule)), "estimate")
}
