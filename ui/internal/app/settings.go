package app

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"edem/core"
	"edem/ui/internal/panel"
)

// dragEvery spaces out the shocks that a slider makes while it is dragged in a playing run.
const dragEvery = 300 * time.Millisecond

// settings owns the controls of a market's keys. It decides whether an entry becomes a shock, a
// new start or a draft, and holds a slider's value until its turn has come.
type settings struct {
	*services
	shocks shockEditor
	rules  rulebook
	boxes  formulaBoxes

	sliders   map[string]core.Slider // the knobs' ranges
	touched   map[string]bool        // the keys that the user has set in this run or step
	dragged   core.Setting
	shockedAt time.Time
}

// newSettings is given the way to open a recipe's preset.
func newSettings(shared *services, open func(preset string)) *settings {
	s := &settings{services: shared, touched: map[string]bool{}, sliders: map[string]core.Slider{}}
	s.shocks = shockEditor{services: shared, settings: s}
	s.rules = rulebook{services: shared, settings: s, open: open, cues: map[string]int{}}
	s.boxes = formulaBoxes{services: shared, settings: s, selected: map[string]panel.Span{}}
	return s
}

// forget drops what was known of the controls, when another run takes the place of theirs.
func (s *settings) forget() {
	clear(s.touched)
	clear(s.sliders)
	clear(s.boxes.selected)
}

// yieldTo ends the drag of any other control, as what a slider shows holds for whatever comes next.
func (s *settings) yieldTo(control string) {
	if control != paramID(s.dragged.Key) {
		s.commitDrag(true)
	}
}

// shown returns what a key's control shows.
func (s *settings) shown(key string) string {
	if draft, ok := s.editor.drafts.get(key); ok {
		return draft
	}
	if s.dragged.Key == key {
		return s.dragged.Value
	}
	return s.player.value(key)
}

// params returns the keys that take a number or a word: the scenario's knobs, and then its market's.
func (s *settings) params() []core.Param {
	return append(s.knobs(), core.Params(s.player.scenario().Market())...)
}

// knobs keep their ranges until a value does not suit them, so that none moves under a drag.
func (s *settings) knobs() []core.Param {
	run := s.player.scenario()
	knobs := knobsOf(run)
	for i, p := range knobs {
		slider, value := cmp.Or(s.sliders[p.Key], p.Slider), parse(s.shown(p.Key))
		if value < slider.Min || value > slider.Max || value != 0 && math.Abs(value) < slider.Step/2 && !run.Steers(p.Key) {
			around, _ := core.NewScenario(run.Market(), core.Set(p.Key, value))
			p, _ = around.Param(p.Key)
			slider = p.Slider
		}
		knobs[i].Slider, s.sliders[knobs[i].Key] = slider, slider
	}
	return knobs
}

// steer gives a key a value: from now on if it is live, otherwise from a restart.
func (s *settings) steer(p core.Param, value string) {
	entry := core.Setting{Key: p.Key, Value: value}
	s.touched[p.Key] = true
	_, err := p.Parse(value)
	switch {
	case err != nil: // a scenario would take some that have two readings
		s.refusals.judge(paramID(p.Key), value, err)
	case p.Key == "ticks":
		s.setLength(value)
	case s.editor.setsStart(p.Key) || !p.Live || s.needsDrafts(entry):
		s.draft(entry)
	default:
		s.dragged, s.editor.drafts = entry, s.editor.drafts.without(p.Key)
		s.commitDrag(!s.player.playing)
	}
}

// needsDrafts reports whether a value suits what waits for a restart, but not the present run.
func (s *settings) needsDrafts(entry core.Setting) bool {
	if len(s.editor.drafts) == 0 {
		return false
	}
	_, now := s.player.scenario().With(entry)
	_, later := s.player.scenario().With(s.editor.drafts.with(entry)...)
	return now != nil && later == nil
}

// commitDrag turns a dragged value into a shock at the present tick, now or when its turn has come.
func (s *settings) commitDrag(now bool) {
	change := s.dragged
	if change.Key == "" || !now && s.frame.now.Sub(s.shockedAt) < dragEvery {
		return
	}
	s.dragged, s.shockedAt, s.frame.stale = core.Setting{}, s.frame.now, true
	run, err := s.fromNow(s.player.scenario(), change)
	if err == nil {
		err = s.editor.change(paramID(change.Key), run.Shocks())
	}
	s.refusals.judge(paramID(change.Key), change.Value, err)
}

// fromNow returns a scenario in which a key has a value from the present tick on.
func (s *settings) fromNow(run core.Scenario, change core.Setting) (core.Scenario, error) {
	tick := s.player.tick
	others := s.editor.supersede(run, tick, change)
	with, err := run.WithShocks(append(slices.Clip(others), change.At(tick)))
	if _, drifted := s.drifted(change.Key); err == nil && with.GetAt(change.Key, tick) == s.valueBefore(change.Key, tick) && !drifted {
		with, err = run.WithShocks(others) // back where it was: no shock is needed
	}
	if fault, ok := errors.AsType[*core.InputError](err); ok { // the user has moved a control, and knows of no shock
		fault.Cause = strings.TrimPrefix(fault.Cause, "in the shock at tick "+strconv.Itoa(tick)+", ")
	}
	return with, err
}

func (s *settings) valueBefore(key string, tick int) string {
	if s.player.scenario().Steers(key) && !isFormula(key) {
		return s.player.current.Sim.Get(key)
	}
	if tick == 0 {
		return s.player.scenario().Get(key)
	}
	return s.player.scenario().GetAt(key, tick-1)
}

// drifted returns what the run has made of a key's setting, and whether that is another value,
// so that setting the key again does change something.
func (s *settings) drifted(key string) (now float64, left bool) {
	drift := s.player.current.Description().Drifts[key]
	if drift.Causes == nil {
		return 0, false
	}
	now, _ = s.player.current.Sim.Value(drift.Column)
	return now, now != parse(s.valueBefore(key, s.player.tick))
}

func (s *settings) setLength(value string) {
	run, err := s.player.scenario().With(core.Setting{Key: "ticks", Value: value})
	if s.refusals.judge(paramID("ticks"), value, err) {
		return
	}
	s.editor.remember(paramID("ticks"))
	s.player.revise(run)
	if s.player.tick > run.Ticks() {
		s.player.seek(run.Ticks())
	}
}

// draft notes a value for the next restart, which before the first tick is at once.
func (s *settings) draft(entry core.Setting) {
	control, run := paramID(entry.Key), s.player.scenario()
	admitted, err := s.editor.drafts.admit(run, entry, s.refusals.settings(run))
	started := run
	if err == nil && s.editor.atStart() {
		started, err = s.editor.restarted(run, admitted...)
	}
	if s.refusals.judge(control, entry.Value, err) {
		return
	}
	for _, refused := range s.refusals.settings(run) {
		if slices.Contains(admitted, refused) {
			delete(s.refusals, paramID(refused.Key))
		}
	}
	switch changes := admitted.changes(run); {
	case !started.Equal(run):
		playing := s.player.playing
		s.editor.remember(control)
		s.editor.show(work{scenario: started})
		s.player.playing = playing
	case !slices.Equal(changes, s.editor.drafts):
		s.editor.note(control)
		s.editor.drafts = changes
	}
}

// nextSeed runs what the controls show with other luck.
func (s *settings) nextSeed() {
	s.editor.startWith(s.player.scenario(), s.editor.drafts.with(setting("seed", int(uint32(parse(s.shown("seed")))+1))))
}

// startFromHere makes what the controls show the starting values, and drops the shocks.
func (s *settings) startFromHere() {
	values := s.editor.drafts
	for _, p := range allParams(s.player.scenario()) {
		if p.Live {
			values = values.with(core.Setting{Key: p.Key, Value: s.shown(p.Key)})
		}
	}
	unshocked, _ := s.player.scenario().WithShocks(nil)
	s.editor.startWith(unshocked, values)
}
