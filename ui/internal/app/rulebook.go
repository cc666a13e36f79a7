package app

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"edem/core"
)

// rulebook makes the changes to a scenario's own rules, policies, measures and knobs.
type rulebook struct {
	*services
	settings *settings
	open     func(preset string)

	cues map[string]int // how often each formula's card has been turned to
}

// rules returns the market's decisions. What is built in follows the settings of this moment.
func (r *rulebook) rules() []core.Param {
	run := r.player.scenario()
	var moved []core.Setting
	for _, p := range core.Params(run.Market()) {
		if value := r.player.value(p.Key); p.Live && value != run.Get(p.Key) {
			moved = append(moved, core.Setting{Key: p.Key, Value: value})
		}
	}
	unshocked, _ := run.WithShocks(nil)
	if now, err := unshocked.With(moved...); err == nil {
		return now.Rules()
	}
	return run.Rules()
}

// formulas returns the policies and measures that are in force, to come or being written, and then the rules.
func (r *rulebook) formulas() (params []core.Param) {
	run := r.player.scenario()
	keys := ownKeys(run)
	for _, id := range slices.Sorted(maps.Keys(r.typed)) {
		keys = append(keys, strings.TrimPrefix(id, paramID("")))
	}
	for _, key := range keys {
		_, typed := r.typed[paramID(key)]
		wanted := typed || r.player.value(key)+r.player.upcoming(key) != ""
		listed := slices.ContainsFunc(params, func(p core.Param) bool { return p.Key == key })
		if p, err := run.Param(key); err == nil && p.Formula && p.Default == "" && wanted && !listed {
			params = append(params, p)
		}
	}
	return append(params, r.rules()...)
}

// apply gives a key a formula, or none, in a scenario that is the live one but for any new knob.
// That knob is kept even if the formula is refused.
func (r *rulebook) apply(run core.Scenario, p core.Param, text string) error {
	if plain := strings.TrimSpace(text); plain == p.Default || plain == "" {
		text = ""
	}
	_, stop := r.player.stopped()
	changed, err := r.changed(run, core.Setting{Key: p.Key, Value: text}, stop)
	if err != nil {
		r.editor.amend(run, false)
		return err
	}
	r.editor.amend(changed, stop == nil) // an original that is about to stop is nothing to compare with
	if isMeasure(p.Key) && text != "" {
		r.chosenCharts[0] = p.Key
	}
	if !changed.Equal(run) {
		r.messages.confirm("Applied")
	}
	return nil
}

// changed returns a scenario with a formula from now on. One that mends a stop takes the broken one's place
// instead, or other seeds would still run into that. A lesson judges a formula by a whole run.
func (r *rulebook) changed(run core.Scenario, f core.Setting, stop *core.StopError) (core.Scenario, error) {
	mends := stop != nil && stop.Key == f.Key
	for _, broken := range slices.Backward(run.Shocks()) {
		if mends && broken.Key == f.Key && broken.Tick <= r.player.tick {
			return run.WithShocks(append(r.editor.supersede(run, broken.Tick, f), f.At(broken.Tick)))
		}
	}
	if mends || isMeasure(f.Key) || r.editor.setsStart(f.Key) || slices.Contains(r.learning.controls(), f.Key) {
		return r.editor.restarted(run, f)
	}
	return r.settings.fromNow(run, f)
}

// withKnob returns the live scenario with one more.
func (r *rulebook) withKnob(name, formula string) (core.Scenario, error) {
	run := r.player.scenario()
	if run.Get(knobPrefix+name) != "" {
		return run, errors.New("there is a knob of that name already")
	}
	return run.With(core.Set(knobPrefix+name, harmless(name, formula)))
}

func (r *rulebook) applyWithKnob(p core.Param, text, knob string) error {
	run, err := r.withKnob(knob, text)
	if err != nil {
		return err
	}
	return r.apply(run, p, text)
}

func (r *rulebook) addKnob(name string) error {
	run, err := r.withKnob(name, "")
	if err == nil {
		r.editor.amend(run, false)
	}
	return err
}

// removeKnob takes its shocks and its policy with it.
func (r *rulebook) removeKnob(p core.Param) {
	run, policy := r.player.scenario(), policyFor(p.Key)
	run, _ = run.WithShocks(slices.DeleteFunc(run.Shocks(), func(s core.Shock) bool { return s.Key == p.Key || s.Key == policy }))
	run, err := run.With(core.Setting{Key: p.Key}, core.Setting{Key: policy})
	if fault, refused := errors.AsType[*core.InputError](err); refused {
		const advice = " reads it at another time in this run. Remove that formula first, from the start and from the shocks."
		r.messages.complain("The knob "+p.Label+" stays.", errors.New(fault.Key+advice))
		return
	}
	delete(r.typed, paramID(policy))
	delete(r.refusals, paramID(p.Key))
	delete(r.settings.sliders, p.Key)
	r.editor.drafts = r.editor.drafts.without(p.Key)
	r.editor.amend(run, false)
}

// remove ends a policy or a measure, or brings a built-in rule back.
func (r *rulebook) remove(p core.Param) {
	if err := r.apply(r.player.scenario(), p, ""); err != nil {
		r.messages.complain("That formula stays, as another reads it.", err)
		return
	}
	delete(r.typed, paramID(p.Key))
}

// begin opens a box for a policy or a measure, with some text unless it has one.
func (r *rulebook) begin(key, text string) {
	id, inForce := paramID(key), r.player.value(key)
	if _, typed := r.typed[id]; !typed && inForce == "" {
		r.typed[id] = entry{text: text}
	}
	r.settings.boxes.requestFocus(id, utf8.RuneCountInString(cmp.Or(r.typed[id].text, inForce)))
}

func (r *rulebook) beginMeasure(name string) error {
	run := r.player.scenario()
	p, err := run.Param(measurePrefix + name)
	if err != nil {
		return err
	}
	for _, text := range []string{name, r.player.current.Description().Column} { // the first charts what has that name
		_, err = run.With(core.Setting{Key: p.Key, Value: text})
		if err == nil {
			r.begin(p.Key, text)
			break
		}
	}
	return err
}
