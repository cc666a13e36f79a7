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
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

// axisText is a key with its values as the user wrote them: "FROM:TO:STEP" or "A,B,C".
type axisText struct{ Key, Values string }

// sweepForm is the sweep that the user is setting up.
type sweepForm struct {
	market string // that the keys belong to
	ranges [2]axisText
	seeds  int
}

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

// formOf returns the form that a sweep was started from.
func formOf(job *jobs.Job) sweepForm {
	form := sweepForm{market: job.Scenario().Market(), seeds: sweepOf(job).Sweep.Seeds().Len()}
	for i, text := range job.Plan.List("vary") {
		form.ranges[i].Key, form.ranges[i].Values, _ = strings.Cut(text, "=")
	}
	return form
}

// suits reports whether a scenario has the form's keys, as a knob may have gone.
func (f *sweepForm) suits(market string, params []core.Param) bool {
	return f.market == market && !slices.ContainsFunc(f.ranges[:], func(r axisText) bool {
		return r.Key != "" && !slices.ContainsFunc(params, func(p core.Param) bool { return p.Key == r.Key })
	})
}

// firstForm varies a scenario's first key, and its second if that is among the few that show first.
func firstForm(market string, params []core.Param) sweepForm {
	form := sweepForm{market: market, seeds: usualSeeds}
	for i, p := range params[:min(len(params), len(form.ranges))] {
		if i == 0 || p.Group == "" {
			form.ranges[i] = axisText{Key: p.Key, Values: cmp.Or(p.Sweep, usualRange(p).Values)}
		}
	}
	return form
}

func (f sweepForm) vary() (texts []string) {
	for _, r := range f.ranges {
		if r.Key != "" {
			texts = append(texts, r.Key+"="+r.Values)
		}
	}
	return texts
}

func firstSweep(s core.Scenario) []string { return firstForm(s.Market(), sweepable(s)).vary() }

// usualRange returns values worth trying for a key: its choices, or about ten steps of its slider.
func usualRange(p core.Param) axisText {
	r, slider := axisText{Key: p.Key, Values: p.Default}, p.Slider
	if p.Choices != nil {
		r.Values = strings.Join(p.Choices, ",")
	} else if slider.Step == 0 {
		r.Values += ":" + p.Default + ":1"
	} else {
		step := max(slider.Step, plot.RoundStep((slider.Max-slider.Min)/12))
		from := slider.Min
		if from > 0 && from < step { // 20, 40, 60 reads better than 1, 21, 41
			from = step
		}
		r.Values = number.Exact(from) + ":" + number.Exact(slider.Max) + ":" + number.Exact(number.Round(step, 6))
	}
	return r
}

func (w *sweepDesk) panel() []node {
	form, market := &w.draft, w.Player.Scenario().Market()
	params := sweepable(w.Player.Scenario())
	if !form.suits(market, params) {
		w.Refusals.Forget(base.SweepPrefix)
		*form = firstForm(market, params)
		if w.job != nil && new(formOf(w.job)).suits(market, params) {
			*form = formOf(w.job)
		}
	}
	nodes := []node{panel.Heading.Text("Sweep")}
	for i := range form.ranges {
		nodes = append(nodes, w.rangeFields(i, params)...)
	}
	tools := panel.NewRow(panel.NewPrimary("run-sweep", "Run the sweep", w.run))
	if w.job != nil && (w.Side.Staged != SweepName || w.linked != nil) {
		tools.Children = append(tools.Children, panel.NewButton("show-sweep", "Show the last", func() {
			w.linked = nil
			w.show(SweepName)
		}))
	}
	return append(nodes, w.CountField("sweep-seeds", "Seeds for each", form.seeds, mostSeeds, func(n int) { form.seeds = n }), tools)
}

func (w *sweepDesk) rangeFields(i int, params []core.Param) []node {
	r, id := &w.draft.ranges[i], base.SweepPrefix+strconv.Itoa(i+1)
	key := node{Kind: panel.Choice, ID: id + "-key", Label: []string{"Vary", "And vary"}[i], Value: r.Key, Do: func(key string) {
		*r = axisText{}
		w.Refusals.Forget(id)
		if at := slices.IndexFunc(params, func(p core.Param) bool { return p.Key == key }); at >= 0 {
			*r = usualRange(params[at])
		}
	}}
	if i == 1 {
		key.Options = []panel.Option{{Label: "Nothing else"}}
	}
	for _, p := range params {
		key.Options = append(key.Options, panel.Option{Value: p.Key, Label: p.Label})
	}
	if r.Key == "" {
		return []node{key}
	}
	return append([]node{key}, w.valueFields(id, r, w.draft.ranges[1-i].Key)...)
}

// valueFields takes a key's values as from, to and step, or as a list.
func (w *sweepDesk) valueFields(id string, r *axisText, otherKey string) (nodes []node) {
	s, ranged := w.Player.Scenario(), strings.Contains(r.Values, ":")
	p, _ := s.Param(r.Key)
	take := func(text string) error {
		_, err := experiment.ParseAxis(s, r.Key+"="+text)
		if err == nil {
			r.Values = text
		}
		return err
	}
	if ranged {
		nodes = w.rangeBoxes(id+"-range", p.Label, r.Values, []string{"From", "To", "Step"}, take)
	} else {
		list := node{Kind: panel.Field, ID: id + "-values", Label: "Values of " + p.Label, Value: spaced(r.Values)}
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
		if note := surprise(varying(s, r.Key), *r, otherKey); note != "" {
			nodes = append(nodes, node{Kind: panel.Text, ID: id + "-note", Style: panel.Muted, Label: note})
		}
	}
	if p.Choices != nil {
		return nodes
	}
	return append(nodes, panel.NewToggle(id+"-list", "List the values instead", !ranged, func(listed bool) {
		w.Refusals.Forget(id)
		axis, err := experiment.ParseAxis(s, r.Key+"="+r.Values)
		*r = usualRange(p)
		if listed && err == nil {
			values := make([]string, min(axis.Len(), mostListed))
			for i := range values {
				values[i] = p.Spell(axis.Value(i))
			}
			r.Values = strings.Join(values, ",")
		}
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
func surprise(s core.Scenario, r axisText, otherKey string) string {
	if len(r.Values) < 1000 { // a link's long list would be read again for every frame
		if note := experiment.AxisNote(s, r.Key+"="+r.Values); note != "" {
			return withoutNotation(note) + "."
		}
	}
	if why := idle(s, r.Key, otherKey); why != "" {
		return why
	}
	if s.Steers(r.Key) {
		return "These hold only until a policy sets another value."
	}
	if shock, found := firstShock(s, r.Key); found {
		return "These hold only until tick " + number.Count(shock.Tick) + ", when a shock sets " + shock.Value + " in every run."
	}
	return ""
}
