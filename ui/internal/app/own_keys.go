package app

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"edem/core"
	"edem/ui/internal/panel"
)

// What a scenario's own keys start with.
const (
	knobPrefix    = "knobs."
	policyPrefix  = "policy."
	measurePrefix = "measures."
)

func isKnob(key string) bool    { return strings.HasPrefix(key, knobPrefix) }
func isMeasure(key string) bool { return strings.HasPrefix(key, measurePrefix) }
func isFormula(key string) bool { return strings.Contains(key, ".") && !isKnob(key) }

func policyFor(key string) string { return policyPrefix + strings.TrimPrefix(key, knobPrefix) }

// ownKeys returns the rules of some scenarios, and the knobs, policies and measures that they have at any time.
func ownKeys(scenarios ...core.Scenario) (keys []string) {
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

// allParams returns the keys of a scenario's market, and then the ownKeys of it and of others of that market.
func allParams(s core.Scenario, others ...core.Scenario) []core.Param {
	params := core.Params(s.Market())
	for _, key := range ownKeys(append([]core.Scenario{s}, others...)...) {
		if p, err := s.Param(key); err == nil {
			params = append(params, p)
		}
	}
	return params
}

func knobsOf(s core.Scenario) []core.Param {
	return slices.DeleteFunc(s.Params(), func(p core.Param) bool { return !isKnob(p.Key) })
}

func inName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// namesIn returns a formula's words, each once.
func namesIn(formula string) []string {
	words := strings.FieldsFunc(strings.ToLower(formula), func(r rune) bool { return !inName(r) })
	slices.Sort(words)
	return slices.Compact(words)
}

const overruledNote = "No effect while the formula under Rules takes its place."

// overruled reports whether a rule's formula leaves a key nothing to do.
func overruled(d *core.Description, key string, get func(key string) string) bool {
	rule := d.Overruled[key]
	return rule != "" && get(rule) != "" && !slices.Contains(namesIn(get(rule)), "estimate")
}

// clipped keeps a user's text short enough to be quoted in passing.
func clipped(text string) string { return shortened(text, 160) }

func shortened(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return text
}

// harmless returns the value at which a new knob is likeliest to leave a formula as it would be without:
// 0 in something that is added or taken away, and otherwise 1, which is also safe to divide by.
func harmless(knob, formula string) float64 {
	added, last := []bool{false}, ' ' // for each bracket that is open
	for rest := strings.ToLower(formula); rest != ""; {
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inName))]
		if word == knob && last != '/' && added[len(added)-1] {
			return 0
		}
		c, size := utf8.DecodeRuneInString(rest)
		rest = rest[max(size, len(word)):]
		switch {
		case c == '(':
			added = append(added, false)
		case c == ')' && len(added) > 1:
			added = added[:len(added)-1]
		case strings.ContainsRune("+-−,", c):
			added[len(added)-1] = c != ','
		}
		if !unicode.IsSpace(c) {
			last = c
		}
	}
	return 1
}

// parse reads a number that the app or the core wrote; anything else is 0.
func parse(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// presetOptions is kept, as listing the presets reads them all.
var presetOptions = sync.OnceValue(func() (options []panel.Option) {
	for _, p := range core.Presets() {
		options = append(options, panel.Option{Value: p.Name, Label: p.Title, Group: p.Group, Detail: p.Blurb})
	}
	return options
})
