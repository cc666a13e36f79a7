package core

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/formula"
	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/internal/suggest"
)

// The places of a book's numbers that follow rule.Locals in every market.
const (
	tickAt = len(rule.Locals) + iota
	trendAt
	knobsAt
)

// vocabulary names the numbers of a scenario's rule.Book: the locals, tick, trend, knobs, keys, columns and
// measures. Where two share a name the first counts, so a key that a later release adds cannot hide a knob.
type vocabulary struct {
	scenario                      Scenario
	decisions                     []rule.Decision
	names                         []string
	keysAt, columnsAt, measuresAt int
}

func (s Scenario) vocabulary() *vocabulary {
	v := &vocabulary{scenario: s, decisions: s.settings.Decisions(), names: append(rule.Locals[:], "tick", "trend")}
	addOwn := func(section string) {
		for _, own := range s.ownIn(section) {
			v.names = append(v.names, strings.TrimPrefix(own.Key, section+"."))
		}
	}
	addOwn(knobs)
	v.keysAt = len(v.names)
	for _, p := range s.definition().Params {
		v.names = append(v.names, p.Key)
	}
	v.columnsAt = len(v.names)
	for _, c := range s.settings.Columns() {
		v.names = append(v.names, c.Name)
	}
	v.measuresAt = len(v.names)
	addOwn(measures)
	return v
}

// find returns the place of a name among those from one place to another, or -1.
func (v *vocabulary) find(name string, from, to int) int {
	if i := slices.Index(v.names[from:to], name); i >= 0 {
		return from + i
	}
	return -1
}

// decision returns nil unless the key is a rule's.
func (v *vocabulary) decision(key string) *rule.Decision {
	if i := slices.IndexFunc(v.decisions, func(d rule.Decision) bool { return d.Kind.Key() == key }); i >= 0 {
		return &v.decisions[i]
	}
	return nil
}

// scope has "" in the place of each number that a key's formula cannot read.
func (v *vocabulary) scope(key string) formula.Scope {
	scope, d := formula.Scope{Numbers: slices.Clone(v.names)}, v.decision(key)
	for i, name := range rule.Locals {
		if d == nil || !d.Has(name) {
			scope.Numbers[i] = ""
		}
	}
	for i, p := range v.scenario.definition().Params {
		if isChoice(p) {
			scope.Numbers[v.keysAt+i] = ""
		}
	}
	if section, name := sectionOf(key); section == measures {
		if own := v.find(name, v.measuresAt, len(v.names)); own >= 0 {
			clear(scope.Numbers[own:])
		}
	} else if d != nil {
		for _, list := range d.Lists {
			scope.Lists = append(scope.Lists, list.Name)
		}
	}
	return scope
}

func isChoice(p market.Param) bool {
	return p.Month || p.Choices != nil && !slices.Equal(p.Choices, market.Switch)
}

// check returns a formula in standard form, if it is right for its key.
func (v *vocabulary) check(f Setting) (string, *InputError) {
	if section, name := sectionOf(f.Key); section == policy {
		if _, err := v.steered(name); err != nil {
			return "", err
		}
	}
	if strings.TrimSpace(f.Value) == "" {
		return "", nil
	}
	_, err := formula.Compile(f.Value, v.scope(f.Key))
	fault := mistaken(f.Key, err)
	if fault == nil {
		return formula.OnOneLine(f.Value), nil
	}
	if m := fault.Mistake; m.Unknown != "" {
		if why := v.outOfReach(m.Unknown); why != "" {
			m.Cause, m.Unknown, m.Meant = why, "", ""
		} else if !isName(m.Unknown) {
			m.Unknown = ""
		}
		fault.Cause = m.Error()
		if m.Unknown != "" {
			fault.Cause += "; for a number of your own, set knobs." + m.Unknown
		}
	}
	return "", fault
}

// outOfReach says why a formula cannot read a name that the scenario has, and is "" for any other.
func (v *vocabulary) outOfReach(name string) string {
	var known []string
	for _, d := range v.decisions {
		if d.Has(name) {
			known = append(known, d.Kind.Key())
		}
	}
	switch {
	case v.find(name, v.measuresAt, len(v.names)) >= 0:
		return "a measure can read only the measures before it, and " + name + " is not one of those"
	case known != nil:
		return name + " can be read only in " + strings.Join(known, " and ")
	case v.find(name, v.keysAt, v.columnsAt) >= 0:
		return name + " is a choice among words or dates, and a formula reads only numbers"
	}
	return ""
}

// steered returns the key or the knob that a policy of this name sets.
func (v *vocabulary) steered(name string) (Param, *InputError) {
	var can []string
	for _, p := range v.scenario.Params() {
		if _, its := sectionOf(p.Key); p.Live && !p.Formula && !isChoice(market.Param(p)) {
			if its == name {
				return p, nil
			}
			can = append(can, its)
		}
	}
	return Param{}, refuse(policy+"."+name, "a policy sets a knob, or a number that can change during a run%s; these are: %s",
		suggest.Hint(name, can), strings.Join(can, ", "))
}

// sweepColumns are what a sweep writes beside a scenario's columns.
var sweepColumns = strings.Fields(`seed tick regime outcome log10_outcome mean_deviation_pct min_deviation_pct max_deviation_pct
	growth_per_epoch_pct mean_time_on_market total_sales total_bids late_level late_swing late_trend benchmark_shift`)

// checkName refuses a knob that a formula could mistake for something else, and a measure that a table could.
func (v *vocabulary) checkName(own Setting) *InputError {
	section, name := sectionOf(own.Key)
	isKey, isColumn := v.find(name, v.keysAt, v.columnsAt) >= 0, v.find(name, v.columnsAt, v.measuresAt) >= 0
	_, notNumber := strconv.ParseFloat(own.Value, 64)
	taken := ""
	switch {
	case isKey && (section == knobs || section == measures && notNumber == nil):
		taken = fmt.Sprintf("a key of this market, whose line in a file goes above [%s]", section)
	case section == knobs && (isColumn || v.find(name, tickAt, knobsAt) >= 0 ||
		slices.ContainsFunc(v.decisions, func(d rule.Decision) bool { return d.Has(name) })):
		taken = "something that formulas can read already"
	case section == measures && (isColumn || slices.Contains(sweepColumns, name)):
		taken = "a column already"
	case section == measures && v.find(name, tickAt, v.columnsAt) >= 0 && fold(own.Value) != name:
		taken = "something else that formulas can read"
	default:
		return nil
	}
	return refuse(own.Key, "%s is %s; choose another name", name, taken)
}

// Reads reports whether any of the scenario's formulas, at the start or in a shock, reads a name, such as "trend".
func (s Scenario) Reads(name string) bool { return s.readsBefore(name, maxTicks+1) }

func (s Scenario) readsBefore(name string, tick int) bool {
	reads := func(key, value string) bool { return isFormula(key) && formula.Names(value, name) }
	return slices.ContainsFunc(s.own, func(own Setting) bool { return reads(own.Key, own.Value) }) ||
		slices.ContainsFunc(s.shocksBefore(tick), func(shock Shock) bool { return reads(shock.Key, shock.Value) })
}

// hasFormulas reports whether a run needs a formulaState.
func (s Scenario) hasFormulas() bool {
	return len(s.own) > 0 || slices.ContainsFunc(s.shocks, func(shock Shock) bool { return isFormula(shock.Key) })
}
