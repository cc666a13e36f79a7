package lab

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

const (
	usualSeeds = 5
	mostSeeds  = 1000
	mostCells  = 10_000
	mostListed = 50 // values of a range that are spelt out when it becomes a list
)

// sweepable returns the keys that the form offers.
func sweepable(s core.Scenario) []core.Param {
	return slices.DeleteFunc(append(base.KnobsOf(s), core.Params(s.Market())...), func(p core.Param) bool { return p.Key == "seed" })
}

// formOf returns the form that a sweep was started from. It has the number of seeds, where the sweep's plan has their range.
func formOf(job *jobs.Job) study.Plan {
	return job.Plan.With("seeds", sweepOf(job).Sweep.Seeds().Len())
}

// suits reports whether a sweep's form can be of a scenario, as a knob may have gone.
func suits(form study.Plan, s core.Scenario) bool {
	return form.Scenario.Market() == s.Market() &&
		!slices.ContainsFunc(form.List("vary"), func(r string) bool { return !canSweep(s, keyOfRange(r)) })
}

func canSweep(s core.Scenario, key string) bool {
	return slices.ContainsFunc(sweepable(s), func(p core.Param) bool { return p.Key == key })
}

// firstAxes varies the first of some keys, and the second if that is among the few that show first.
func firstAxes(params []core.Param) (vary []string) {
	for i, p := range params[:min(len(params), 2)] {
		if i == 0 || p.Group == "" {
			vary = append(vary, p.Key+"="+cmp.Or(p.Sweep, usualValues(p)))
		}
	}
	return vary
}

func firstSweep(s core.Scenario) []string { return firstAxes(sweepable(s)) }

// usualValues returns those worth trying for a key: its choices, or about ten steps of its slider.
func usualValues(p core.Param) string {
	slider := p.Slider
	if p.Choices != nil {
		return strings.Join(p.Choices, ",")
	}
	if slider.Step == 0 {
		return p.Default + ":" + p.Default + ":1"
	}
	from, step := slider.Min, max(slider.Step, plot.RoundStep((slider.Max-slider.Min)/12))
	if from > 0 && from < step { // 20, 40, 60 reads better than 1, 21, 41
		from = step
	}
	return number.Exact(from) + ":" + number.Exact(slider.Max) + ":" + number.Exact(number.Round(step, 6))
}

// axis returns the form's first or second key, if it has one, and the values as the user wrote them: "FROM:TO:STEP" or "A,B,C".
func (w *sweepDesk) axis(i int) (key, values string) {
	if vary := w.form.List("vary"); i < len(vary) {
		key, values, _ = strings.Cut(vary[i], "=")
	}
	return key, values
}

func (w *sweepDesk) panel() []node {
	if s := w.Player.Scenario(); !suits(w.form, s) {
		w.Refusals.Forget(base.SweepPrefix)
		w.form = study.Plan{Scenario: s}.With("vary", firstSweep(s)).With("seeds", usualSeeds)
		if w.job != nil && suits(w.job.Plan, s) {
			w.form = formOf(w.job)
		}
	}
	tools := panel.NewRow(panel.NewPrimary("run-sweep", "Run the sweep", w.run))
	if w.job != nil && (w.Side.Staged != SweepName || w.linked != nil) {
		tools.Children = append(tools.Children, panel.NewButton("show-sweep", "Show the last", func() {
			w.linked = nil
			w.show(SweepName)
		}))
	}
	seeds := append([]node{w.countField("seeds", "Seeds for each", mostSeeds)}, w.leftOutNote()...)
	return slices.Concat(w.axisFields(0), w.axisFields(1), seeds, []node{tools})
}

func (w *sweepDesk) axisFields(i int) []node {
	s, id := w.Player.Scenario(), base.SweepPrefix+strconv.Itoa(i+1)
	key, _ := w.axis(i)
	choice := node{Kind: panel.Choice, ID: id + "-key", Label: []string{"Vary", "And vary"}[i], Value: key, Do: func(key string) {
		w.Refusals.Forget(id)
		if p, err := s.Param(key); err == nil {
			w.setRange(i, key+"="+usualValues(p))
		} else {
			w.setRange(i)
		}
	}}
	if i == 1 {
		choice.Options = []panel.Option{{Label: "Nothing else"}}
	}
	choice.Options = append(choice.Options, base.ParamOptions(sweepable(s))...)
	if key == "" {
		return []node{choice}
	}
	return append([]node{choice}, w.valueFields(id, i)...)
}

// valueFields takes an axis' values as from, to and step, or as a list.
func (w *sweepDesk) valueFields(id string, i int) (nodes []node) {
	key, values := w.axis(i)
	otherKey, _ := w.axis(1 - i)
	s, ranged := w.Player.Scenario(), strings.Contains(values, ":")
	p, _ := s.Param(key)
	take := func(text string) error {
		_, err := experiment.ParseAxis(s, key+"="+text)
		if err == nil {
			w.setRange(i, key+"="+text)
		}
		return err
	}
	if ranged {
		nodes = w.rangeBoxes(id+"-range", p.Label, values, []string{"From", "To", "Step"}, take)
	} else {
		list := node{Kind: panel.Field, ID: id + "-values", Label: "Values of " + p.Label, Value: spaced(values)}
		list.Do = func(text string) {
			err := twoReadings(p, text)
			if err == nil {
				err = take(text)
			}
			w.Refusals.Judge(list.ID, text, err)
		}
		nodes = []node{list}
	}
	_, badList := w.Refusals[id+"-values"]
	if _, badRange := w.Refusals[id+"-range"]; !badList && !badRange {
		if note := surprise(w.varying(s, w.form), key, values, otherKey); note != "" {
			nodes = append(nodes, node{Kind: panel.Text, ID: id + "-note", Style: panel.Muted, Label: note})
		}
	}
	if p.Choices != nil {
		return nodes
	}
	return append(nodes, panel.NewToggle(id+"-list", "List the values instead", !ranged, func(listed bool) {
		w.Refusals.Forget(id)
		_, latest := w.axis(i)
		axis, err := experiment.ParseAxis(s, key+"="+latest)
		text := usualValues(p)
		if listed && err == nil {
			list := make([]string, min(axis.Len(), mostListed))
			for at := range list {
				list[at] = p.Spell(axis.Value(at))
			}
			text = strings.Join(list, ",")
		}
		w.setRange(i, key+"="+text)
	}))
}

var (
	bareComma    = regexp.MustCompile(`,(\S)`)
	partingComma = regexp.MustCompile(`,\s+`)
	decimalComma = regexp.MustCompile(`^[-−+]?\d+,\d+\s*%?$`)
	thousands    = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)
)

// spaced writes a list so that it has one reading.
func spaced(list string) string {
	if strings.Contains(list, ";") {
		return list
	}
	return bareComma.ReplaceAllString(list, ", $1")
}

// twoReadings refuses a list in which a comma may be part of a number, as it is in the app's other boxes.
func twoReadings(p core.Param, list string) error {
	if p.Formula || strings.ContainsAny(list, ";.") {
		return nil
	}
	for _, part := range partingComma.Split(strings.TrimSpace(list), -1) {
		one := strings.ReplaceAll(part, ",", "")
		switch {
		case decimalComma.MatchString(part) && !p.Whole && thousands.MatchString(part):
			one += " or " + strings.Replace(part, ",", ".", 1)
		case decimalComma.MatchString(part) && !p.Whole:
			one = strings.Replace(part, ",", ".", 1)
		case !thousands.MatchString(part) || strings.Count(part, ",") > 1 && !strings.Contains(part, ",0"):
			continue
		}
		return fmt.Errorf("“%s” has two readings: write “%s” for separate values, or %s for one", part, spaced(part), one)
	}
	return nil
}

// idle says why a key does nothing in a scenario in which another may be varied, or returns "".
func idle(s core.Scenario, key, varied string) string {
	d := s.Description()
	moves := func(key string) bool {
		_, shocked := firstShock(s, key)
		return key == varied || shocked || s.Steers(key)
	}
	if need := d.Needs[key]; !need.Met(s.Get) && !slices.ContainsFunc(need.Keys(), moves) {
		return need.Warning()
	}
	if base.Overruled(&d, key, s.Get) && !moves(d.Overruled[key]) {
		return base.OverruledNote
	}
	return ""
}

// firstShock returns the first to a key, if the run lasts beyond it.
func firstShock(s core.Scenario, key string) (core.Shock, bool) {
	for _, shock := range s.Shocks() {
		if shock.Key == key {
			return shock, shock.Tick < s.Ticks()
		}
	}
	return core.Shock{}, false
}

// surprise warns of a range that will not do what it seems to.
func surprise(s core.Scenario, key, values, otherKey string) string {
	if len(values) < 1000 { // a link's long list would be read again for every frame
		if note := experiment.AxisNote(s, key+"="+values); note != "" {
			return withoutNotation(note) + "."
		}
	}
	if why := idle(s, key, otherKey); why != "" {
		return why
	}
	if s.Steers(key) {
		return "These hold only until a policy sets another value."
	}
	if shock, found := firstShock(s, key); found {
		return "These hold only until tick " + number.Count(shock.Tick) + ", when a change sets " + shock.Value + " in every run."
	}
	return ""
}
