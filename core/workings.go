package core

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/internal/number"
)

// Input is a name that a formula can read, written for people.
type Input struct {
	Name, Help string
	Group      string // a heading; the inputs of a group are listed together
	Value      string // now, or at the latest such decision; "" if there has been none
}

// Inputs returns all that the formula of a key, such as "rules.bid", can read. The run must have
// been watched from its start.
func (s *Simulation) Inputs(key string) (inputs []Input) {
	f := s.formulas
	if f == nil {
		return nil
	}
	key = standardKey(key)
	scope, d, latest := f.scope(key), f.decision(key), &rule.Working{}
	if d != nil {
		latest = &f.main().Rule(d.Kind).Latest
		for i, list := range d.Lists {
			inputs = append(inputs, Input{Name: list.Name, Help: list.Help, Group: ofTheDecision})
			if latest.Done {
				inputs[i].Value = summaryText(latest.Lists[i])
			}
		}
	}
	params, columns := s.scenario.definition().Params, s.scenario.Columns()
	for i, name := range scope.Numbers {
		if name == "" || slices.Index(scope.Numbers, name) < i {
			continue
		}
		in := Input{Name: name, Value: numberText(f.main().Numbers[i])}
		switch {
		case i < tickAt:
			in.Group, in.Help, in.Value = ofTheDecision, d.Numbers[name], ""
			if latest.Done {
				in.Value = numberText(latest.Locals[i])
			}
		case i == tickAt:
			in.Group, in.Help = "Time", "The ticks since the start."
		case i == trendAt:
			in.Group, in.Help = "Time", "The price's growth over the last "+market.Plural(f.period, "tick")+", as a share: 0.02 is 2%."
		case i < f.keysAt:
			in.Group, in.Help = "Your knobs", "A number of your own."
		case i < f.columnsAt:
			in.Group, in.Help = "The settings", params[i-f.keysAt].Help
		case i < f.measuresAt:
			in.Group, in.Help = "The market after its last period", columns[i-f.columnsAt].Help
		default:
			in.Group, in.Help = "Your measures", columns[i-f.columnsAt].Help
		}
		inputs = append(inputs, in)
	}
	return inputs
}

const ofTheDecision = "This decision"

// Workings gives the inputs and the result of each rule's formula, as last used since Watch.
func (s *Simulation) Workings() (reports []Report) {
	if s.formulas == nil {
		return nil
	}
	for _, d := range s.formulas.decisions {
		r := s.formulas.main().Rule(d.Kind)
		if w := &r.Latest; r.Program != nil && w.Program == r.Program {
			report := Report{Title: "Your rule for the latest " + d.Kind.String() + ", at tick " + number.Count(w.Tick)}
			report.Facts = append([]Fact{{Label: "Formula", Text: w.Text}}, s.formulas.read(r.Key, w)...)
			market.AddFact(&report, "Result", "%s", numberText(w.Result))
			reports = append(reports, report)
		}
	}
	return reports
}

// read lists what a formula read.
func (f *formulaState) read(key string, w *rule.Working) (facts []Fact) {
	for _, i := range w.Program.ReadsLists {
		facts = append(facts, Fact{Label: f.decision(key).Lists[i].Name, Text: summaryText(w.Lists[i])})
	}
	for k, i := range w.Program.Reads {
		facts = append(facts, Fact{Label: f.names[i], Text: numberText(w.Read[k])})
	}
	return facts
}

func numberText(value float64) string {
	if math.IsNaN(value) {
		return "nothing"
	}
	return number.Exact(number.Round(value, 6))
}

func summaryText(list rule.Summary) string {
	if list.Count == 0 {
		return "an empty list"
	}
	return "a list of " + number.Count(list.Count) + " with a mean of " + numberText(list.Mean)
}
