// Package drawer has the controls of a run's settings, shocks and rules.
package drawer

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

type node = panel.Node

// dragEvery spaces out the replays that a slider causes while it is dragged in a playing run.
const dragEvery = 300 * time.Millisecond

// Settings owns the controls of a market's keys. It decides whether an entry becomes a shock, a
// new start or a draft, and holds a slider's value until its turn has come.
type Settings struct {
	*base.Services
	shocks shockEditor
	Rules  rulebook
	boxes  formulaBoxes

	sliders   map[string]core.Slider // the knobs' ranges
	Touched   map[string]bool        // the keys that the user has set in this run or step
	Dragged   core.Setting
	shockedAt time.Time
	latest    core.Shock // that a slider has made, which the rest of its drag amends
}

// New is given the way to open a recipe's preset.
func New(shared *base.Services, open func(preset string)) *Settings {
	s := &Settings{Services: shared, Touched: map[string]bool{}, sliders: map[string]core.Slider{}}
	s.shocks = shockEditor{Services: shared, settings: s}
	s.Rules = rulebook{Services: shared, settings: s, open: open, cues: map[string]int{}}
	s.boxes = formulaBoxes{Services: shared, settings: s, selected: map[string]panel.Span{}}
	return s
}

// Forget drops what was known of the controls, when another run takes the place of theirs.
func (s *Settings) Forget() {
	clear(s.Touched)
	clear(s.sliders)
	clear(s.boxes.selected)
}

// YieldTo ends the drag of any other control, as what a slider shows holds for whatever comes next.
func (s *Settings) YieldTo(control string) {
	if control != base.ParamID(s.Dragged.Key) {
		s.CommitDrag(true)
	}
	if control != base.ParamID(s.latest.Key) && !s.Editor.Gripped {
		s.latest = core.Shock{}
	}
}

// Grip is told when a pointer takes hold of a slider, and when it lets go. All between is one change.
func (s *Settings) Grip(held bool) {
	s.CommitDrag(true)
	s.Editor.Grip(held)
}

// Shown returns what a key's control shows.
func (s *Settings) Shown(key string) string {
	if draft, ok := s.Editor.Drafts.Get(key); ok {
		return draft
	}
	if s.Dragged.Key == key {
		return s.Dragged.Value
	}
	return s.Player.Value(key)
}

// params returns the keys that take a number or a word: the scenario's knobs, and then its market's.
func (s *Settings) params() []core.Param {
	return append(s.knobs(), core.Params(s.Player.Scenario().Market())...)
}

// knobs keep their ranges until a value does not suit them, so that none moves under a drag.
func (s *Settings) knobs() []core.Param {
	run := s.Player.Scenario()
	knobs := base.KnobsOf(run)
	for i, p := range knobs {
		slider, value := cmp.Or(s.sliders[p.Key], p.Slider), base.Parse(s.Shown(p.Key))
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
func (s *Settings) steer(p core.Param, value string) {
	entry := core.Setting{Key: p.Key, Value: value}
	s.Touched[p.Key] = true
	_, err := p.Parse(value)
	switch {
	case err != nil: // a scenario would take some that have two readings
		s.Refusals.Judge(base.ParamID(p.Key), value, err)
	case p.Key == "ticks":
		s.setLength(value)
	case s.Editor.SetsStart(p.Key) || !p.Live || s.needsDrafts(entry):
		s.draft(entry)
	default:
		s.Dragged, s.Editor.Drafts = entry, s.Editor.Drafts.Without(p.Key)
		s.CommitDrag(!s.Player.Playing)
	}
}

// needsDrafts reports whether a value suits what waits for a restart, but not the present run.
func (s *Settings) needsDrafts(entry core.Setting) bool {
	if len(s.Editor.Drafts) == 0 {
		return false
	}
	_, now := s.Player.Scenario().With(entry)
	_, later := s.Player.Scenario().With(s.Editor.Drafts.With(entry)...)
	return now != nil && later == nil
}

// CommitDrag turns a dragged value into a shock at the tick where its drag began, now or when its turn has come.
func (s *Settings) CommitDrag(now bool) {
	change := s.Dragged
	if change.Key == "" || !now && s.Frame.Now.Sub(s.shockedAt) < dragEvery {
		return
	}
	s.Dragged, s.shockedAt, s.Frame.Stale = core.Setting{}, s.Frame.Now, true
	s.latest = change.At(s.dragBegan(change.Key))
	run, err := s.from(s.latest.Tick, s.Player.Scenario(), change)
	if err == nil {
		err = s.Editor.Change(base.ParamID(change.Key), run.Shocks())
		s.Player.Travel(base.CommandBudget)
	}
	s.Refusals.Judge(base.ParamID(change.Key), change.Value, err)
}

// dragBegan returns the present tick for a new drag, and for one whose key a scheduled shock has taken since it began.
func (s *Settings) dragBegan(key string) int {
	began, now := s.latest.Tick, s.Player.Tick
	since := func(shock core.Shock) bool { return shock.Key == key && shock.Tick > began && shock.Tick <= now }
	if s.latest.Key != key || !s.Editor.Continues(base.ParamID(key)) || slices.ContainsFunc(s.Player.Scenario().Shocks(), since) {
		return now
	}
	return min(began, now)
}

// fromNow returns a scenario in which a key has a value from the present tick on.
func (s *Settings) fromNow(run core.Scenario, change core.Setting) (core.Scenario, error) {
	return s.from(s.Player.Tick, run, change)
}

func (s *Settings) from(tick int, run core.Scenario, change core.Setting) (core.Scenario, error) {
	others := s.Editor.Supersede(run, tick, change)
	with, err := run.WithShocks(append(slices.Clip(others), change.At(tick)))
	if _, drifted := s.drifted(change.Key); err == nil && with.GetAt(change.Key, tick) == s.valueBefore(change.Key, tick) && !drifted {
		with, err = run.WithShocks(others) // back where it was: no shock is needed
	}
	if fault, ok := errors.AsType[*core.InputError](err); ok { // the user has moved a control, and knows of no shock
		fault.Cause = strings.TrimPrefix(fault.Cause, "in the shock at tick "+strconv.Itoa(tick)+", ")
	}
	return with, err
}

func (s *Settings) valueBefore(key string, tick int) string {
	if s.Player.Scenario().Steers(key) && !base.IsFormula(key) {
		return s.Player.Current.Sim.Get(key)
	}
	if tick == 0 {
		return s.Player.Scenario().Get(key)
	}
	return s.Player.Scenario().GetAt(key, tick-1)
}

// drifted returns what the run has made of a key's setting, and whether that is another value,
// so that setting the key again does change something.
func (s *Settings) drifted(key string) (now float64, left bool) {
	drift := s.Player.Current.Description().Drifts[key]
	if drift.Causes == nil {
		return 0, false
	}
	now, _ = s.Player.Current.Sim.Value(drift.Column)
	return now, now != base.Parse(s.valueBefore(key, s.Player.Tick))
}

func (s *Settings) setLength(value string) {
	run, err := s.Player.Scenario().With(core.Setting{Key: "ticks", Value: value})
	if s.Refusals.Judge(base.ParamID("ticks"), value, err) {
		return
	}
	s.Editor.Remember(base.ParamID("ticks"))
	s.Editor.Lengthen(run)
	if s.Player.Tick > run.Ticks() {
		s.Player.Seek(run.Ticks())
	}
}

// draft notes a value for the next restart, which before the first tick is at once.
func (s *Settings) draft(entry core.Setting) {
	control, run := base.ParamID(entry.Key), s.Player.Scenario()
	admitted, err := s.Editor.Drafts.Admit(run, entry, s.Refusals.Settings(run))
	started := run
	if err == nil && s.Editor.AtStart() {
		started, err = s.Editor.Restarted(run, admitted...)
	}
	if s.Refusals.Judge(control, entry.Value, err) {
		return
	}
	for _, refused := range s.Refusals.Settings(run) {
		if slices.Contains(admitted, refused) {
			delete(s.Refusals, base.ParamID(refused.Key))
		}
	}
	switch changes := admitted.Changes(run); {
	case !started.Equal(run):
		playing := s.Player.Playing
		s.Editor.Remember(control)
		s.Editor.Show(s.Editor.Restarting(started))
		s.Player.Playing = playing
	case !slices.Equal(changes, s.Editor.Drafts):
		s.Editor.Note(control)
		s.Editor.Drafts = changes
	}
}

// nextSeed runs what the controls show with other luck.
func (s *Settings) nextSeed() {
	s.Editor.StartWith(s.Player.Scenario(), s.Editor.Drafts.With(base.Setting("seed", int(uint32(base.Parse(s.Shown("seed")))+1))))
}

// startFromHere makes what the controls show the starting values, and drops the shocks.
func (s *Settings) startFromHere() {
	values := s.Editor.Drafts
	for _, p := range base.AllParams(s.Player.Scenario()) {
		if p.Live {
			values = values.With(core.Setting{Key: p.Key, Value: s.Shown(p.Key)})
		}
	}
	unshocked, _ := s.Player.Scenario().WithShocks(nil)
	s.Editor.StartWith(unshocked, values)
}
