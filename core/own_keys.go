package core

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"edem/core/internal/formula"
	"edem/core/internal/market"
	"edem/internal/suggest"
)

// A scenario's own keys are written SECTION.NAME.
const (
	knobs    = "knobs"
	rules    = "rules"
	policy   = "policy"
	measures = "measures"
)

var sections = []string{knobs, rules, policy, measures}

// Limits on those.
const (
	maxKnobs    = 100
	maxFormulas = 100 // at the start and in shocks, together
	maxOwnName  = 40  // characters
	maxKnob     = 1e300
)

// sectionOf returns "" and the key for one of the market's.
func sectionOf(key string) (section, name string) {
	section, name, _ = strings.Cut(key, ".")
	if slices.Contains(sections, section) && section != key {
		return section, name
	}
	return "", key
}

// isFormula reports whether a key in standard form takes one.
func isFormula(key string) bool {
	section, _ := sectionOf(key)
	return section != "" && section != knobs
}

// Params returns the market's keys, and then the knobs, rules, policies and measures that the scenario starts with.
func (s Scenario) Params() []Param {
	params := Params(s.market)
	for _, own := range s.own {
		p, _ := s.ownParam(own.Key) // it has been checked
		params = append(params, p)
	}
	return params
}

// Rules returns the keys of the market's decisions that a formula can take over. The Default of each
// is a formula that does what is built in.
func (s Scenario) Rules() (params []Param) {
	if s.settings == nil {
		return nil
	}
	for _, d := range s.settings.Decisions() {
		params = append(params, Param{Key: d.Kind.Key(), Label: d.Label, Help: d.Help, Default: d.BuiltIn, Live: true, Formula: true})
	}
	return params
}

// ownParam declares a key that has a section, whether or not the scenario has it yet.
func (s Scenario) ownParam(key string) (Param, *InputError) {
	section, name := sectionOf(key)
	if !isName(name) {
		return Param{}, refuse(section, "%s cannot be a name; use up to %d of the letters a to z, digits and _, and start with a letter",
			suggest.Quote(name), maxOwnName)
	}
	p := Param{Key: key, Label: name, Live: section != measures, Formula: section != knobs}
	switch section {
	case knobs:
		p.Help, p.Default, p.Min, p.Max = "A number of your own, which formulas can read.", "0", -maxKnob, maxKnob
		p.Slider = sliderAround(s.Number(key))
	case rules:
		return s.ruleParam(key)
	case policy:
		p.Label, p.Help = "Policy for "+name, "After each period, "+name+" is set to this."
		if i := s.definition().Index(name); i >= 0 && s.definition().Params[i].Unit != "" {
			p.Help = "After each period, " + name + " is set to this. Its unit is " + s.definition().Params[i].Unit + "."
		}
	case measures:
		p.Help = "A column of your own, with a chart."
	}
	return p, nil
}

func (s Scenario) ruleParam(key string) (Param, *InputError) {
	var names []string
	for _, p := range s.Rules() {
		if p.Key == key {
			return p, nil
		}
		names = append(names, strings.TrimPrefix(p.Key, rules+"."))
	}
	_, name := sectionOf(key)
	switch {
	case s.definition().Index(name) >= 0:
		return Param{}, refuse(key, "%s is a key and not a rule; in a file its value goes above any heading, "+
			"and a formula for it under [policy]", name)
	case names == nil:
		return Param{}, refuse(key, "the %s market has no rules to change; it takes knobs, policies and measures", s.market)
	}
	return Param{}, refuse(key, "the %s market has no such rule%s; it has %s",
		s.market, suggest.Hint(name, names), strings.Join(names, ", "))
}

func isName(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	return name != "" && len(name) <= maxOwnName && strings.Contains(letters, name[:1]) &&
		strings.Trim(name, letters+"0123456789_") == "" && !formula.IsOperator(name)
}

// sliderAround reaches 1, 2 or 5 times a power of ten, at least twice a knob's size, and below 0 unless the knob is above.
func sliderAround(value float64) Slider {
	power := 0
	for math.Pow10(power) < 2*math.Abs(value) {
		power++
	}
	for value != 0 && power > -9 && math.Pow10(power-1) >= 2*math.Abs(value) {
		power--
	}
	top := math.Pow10(min(power, 300))
	for _, part := range []float64{5, 2} {
		if value != 0 && top/part >= 2*math.Abs(value) {
			top /= part
			break
		}
	}
	if value > 0 {
		return market.Slide(0, top, top/100)
	}
	return market.Slide(-top, top, top/100)
}

func (s Scenario) ownIndex(key string) int {
	return slices.IndexFunc(s.own, func(own Setting) bool { return own.Key == key })
}

// ownIn returns the keys of one section.
func (s Scenario) ownIn(section string) (own []Setting) {
	for _, setting := range s.own {
		if its, _ := sectionOf(setting.Key); its == section {
			own = append(own, setting)
		}
	}
	return own
}

// setOwn adds, changes or, given no value, removes a key. A formula stays as it was written until
// checkOwn, so that a mistake's place is in the user's text.
func (s *Scenario) setOwn(p Param, text string) (err *InputError) {
	value, i := text, s.ownIndex(p.Key)
	if strings.TrimSpace(text) == "" && (p.Formula || i >= 0) {
		s.own = slices.DeleteFunc(slices.Clone(s.own), func(own Setting) bool { return own.Key == p.Key })
		return nil
	}
	if !p.Formula {
		value, err = p.parse(text)
		if err != nil {
			return err
		}
	}
	s.own = slices.Clone(s.own)
	if i >= 0 {
		s.own[i].Value = value
		return nil
	}
	s.own = append(s.own, Setting{p.Key, value})
	slices.SortStableFunc(s.own, compareOwn)
	if count := len(s.ownIn(knobs)); count > maxKnobs {
		return refuse(p.Key, "there are too many knobs; the limit is %d", maxKnobs)
	} else if len(s.own)-count > maxFormulas {
		return tooManyFormulas(p.Key)
	}
	return nil
}

// compareOwn keeps knobs and measures in the order given, in which they are shown.
func compareOwn(a, b Setting) int {
	first, _ := sectionOf(a.Key)
	second, _ := sectionOf(b.Key)
	if first == second && (first == rules || first == policy) {
		return cmp.Compare(a.Key, b.Key)
	}
	return cmp.Compare(slices.Index(sections, first), slices.Index(sections, second))
}

func tooManyFormulas(key string) *InputError {
	return refuse(key, "there are too many formulas; the limit is %d, with those in shocks", maxFormulas)
}

// checkOwn refuses a name that is taken and a formula with a mistake, and puts the rest in standard form.
func (s *Scenario) checkOwn() *InputError {
	if len(s.own) == 0 {
		s.own = nil
		return nil
	}
	v := s.vocabulary()
	s.own = slices.Clone(s.own)
	for i, own := range s.own {
		err := v.checkName(own)
		if err == nil && isFormula(own.Key) {
			s.own[i].Value, err = v.check(own)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkOwnShock returns a shock's value in standard form.
func (s Scenario) checkOwnShock(p Param, text string) (string, *InputError) {
	switch _, name := sectionOf(p.Key); {
	case !p.Live:
		return "", refuse(p.Key, "a measure cannot change during a run, but a knob that it reads can")
	case p.Formula:
		return s.vocabulary().check(Setting{p.Key, text})
	case s.ownIndex(p.Key) < 0:
		return "", refuse(p.Key, "there is no such knob%s; give it a value at the start",
			suggest.Hint(name, s.vocabulary().names[knobsAt:knobsAt+len(s.ownIn(knobs))]))
	}
	return p.parse(text)
}

// mistaken gives a formula's mistake the type of this package's errors; nil stays nil.
func mistaken(key string, err error) *InputError {
	m, is := errors.AsType[*formula.Mistake](err)
	if !is {
		return nil
	}
	return &InputError{Key: key, Cause: m.Error(), Mistake: m}
}
