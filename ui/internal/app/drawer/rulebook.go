package drawer

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edem/core"
	"edem/ui/internal/app/base"
)

// rulebook makes the changes to a scenario's own rules, policies, measures and knobs.
type rulebook struct {
	*base.Services
	settings *Settings
	open     func(preset string)

	cues map[string]int // how often each formula's card has been turned to
}

// rules returns the market's decisions. What is built in follows the settings of this moment.
func (r *rulebook) rules() []core.Param {
	run := r.Player.Scenario()
	var moved []core.Setting
	for _, p := range core.Params(run.Market()) {
		if value := r.Player.Value(p.Key); p.Live && value != run.Get(p.Key) {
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
	run := r.Player.Scenario()
	keys := base.OwnKeys(run)
	for _, id := range slices.Sorted(maps.Keys(r.Typed)) {
		keys = append(keys, strings.TrimPrefix(id, base.ParamID("")))
	}
	for _, key := range keys {
		_, typed := r.Typed[base.ParamID(key)]
		wanted := typed || r.Player.Value(key)+r.Player.Upcoming(key) != ""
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
	_, stop := r.Player.Stopped()
	changed, err := r.changed(run, core.Setting{Key: p.Key, Value: text}, stop)
	if err != nil {
		r.Editor.Amend(run, false)
		return err
	}
	r.Editor.Amend(changed, stop == nil) // an original that is about to stop is nothing to compare with
	if base.IsMeasure(p.Key) && text != "" {
		r.ChosenCharts[0] = p.Key
	}
	if !changed.Equal(run) {
		r.Messages.Confirm("Applied")
	}
	return nil
}

// changed returns a scenario with a formula from now on. One that mends a stop takes the broken one's place
// instead, or other seeds would still run into that. A lesson judges a formula by a whole run.
func (r *rulebook) changed(run core.Scenario, f core.Setting, stop *core.StopError) (core.Scenario, error) {
	mends := stop != nil && stop.Key == f.Key
	for _, broken := range slices.Backward(run.Shocks()) {
		if mends && broken.Key == f.Key && broken.Tick <= r.Player.Tick {
			return run.WithShocks(append(r.Editor.Supersede(run, broken.Tick, f), f.At(broken.Tick)))
		}
	}
	if mends || base.IsMeasure(f.Key) || r.Editor.SetsStart(f.Key) || slices.Contains(r.Learning.Controls(), f.Key) {
		return r.Editor.Restarted(run, f)
	}
	return r.settings.fromNow(run, f)
}

// withKnob returns the live scenario with one more.
func (r *rulebook) withKnob(name, formula string) (core.Scenario, error) {
	run := r.Player.Scenario()
	if run.Get(base.KnobPrefix+name) != "" {
		return run, errors.New("there is a knob of that name already")
	}
	return run.With(core.Set(base.KnobPrefix+name, harmless(name, formula)))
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
		r.Editor.Amend(run, false)
	}
	return err
}

// removeKnob takes its shocks and its policy with it.
func (r *rulebook) removeKnob(p core.Param) {
	run, policy := r.Player.Scenario(), base.PolicyFor(p.Key)
	run, _ = run.WithShocks(slices.DeleteFunc(run.Shocks(), func(s core.Shock) bool { return s.Key == p.Key || s.Key == policy }))
	run, err := run.With(core.Setting{Key: p.Key}, core.Setting{Key: policy})
	if fault, refused := errors.AsType[*core.InputError](err); refused {
		const advice = " reads it at another time in this run. Remove that formula first, from the start and from the changes."
		r.Messages.Complain("The knob "+p.Label+" stays.", errors.New(fault.Key+advice))
		return
	}
	delete(r.Typed, base.ParamID(policy))
	delete(r.Refusals, base.ParamID(p.Key))
	delete(r.settings.sliders, p.Key)
	r.Editor.Drafts = r.Editor.Drafts.Without(p.Key)
	r.Editor.Amend(run, false)
}

// remove ends a policy or a measure, or brings a built-in rule back.
func (r *rulebook) remove(p core.Param) {
	if err := r.apply(r.Player.Scenario(), p, ""); err != nil {
		r.Messages.Complain("That formula stays, as another reads it.", err)
		return
	}
	delete(r.Typed, base.ParamID(p.Key))
}

// begin opens a box for a policy or a measure, with some text unless it has one.
func (r *rulebook) begin(key, text string) {
	id, inForce := base.ParamID(key), r.Player.Value(key)
	if _, typed := r.Typed[id]; !typed && inForce == "" {
		r.Typed[id] = base.Entry{Text: text}
	}
	r.settings.boxes.requestFocus(id, utf8.RuneCountInString(cmp.Or(r.Typed[id].Text, inForce)))
}

func (r *rulebook) beginMeasure(name string) error {
	run := r.Player.Scenario()
	p, err := run.Param(base.MeasurePrefix + name)
	if err != nil {
		return err
	}
	for _, text := range []string{name, r.Player.Current.Description().Column} { // the first charts what has that name
		_, err = run.With(core.Setting{Key: p.Key, Value: text})
		if err == nil {
			r.begin(p.Key, text)
			break
		}
	}
	return err
}

// harmless returns the value at which a new knob is likeliest to leave a formula as it would be without:
// 0 in something that is added or taken away, and otherwise 1, which is also safe to divide by.
func harmless(knob, formula string) float64 {
	added, last := []bool{false}, ' ' // for each bracket that is open
	for rest := strings.ToLower(formula); rest != ""; {
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, base.InName))]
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
