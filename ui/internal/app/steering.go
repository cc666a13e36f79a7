package app

import (
	"maps"
	"slices"
	"time"

	"edem/core"
)

// dragEvery spaces out the shocks that a slider makes while it is dragged in a playing run.
const dragEvery = 300 * time.Millisecond

// steering is what the user has set but the scenario does not yet hold.
type steering struct {
	dragged   core.Setting // waits for its turn to become a shock
	shockedAt time.Time

	drafts  map[string]string // wait for a restart
	drafted string            // the key of the latest draft, beside which the restart is offered

	shockPage int // of the list of shocks
}

func paramID(key string) string { return "set-" + key }

// shown returns what a key's control shows.
func (a *App) shown(key string) string {
	if draft, ok := a.steering.drafts[key]; ok {
		return draft
	}
	if a.steering.dragged.Key == key {
		return a.steering.dragged.Value
	}
	return a.scenario().GetAt(key, a.clock.tick)
}

// steer gives a key a value: from now on if it is live, otherwise from a restart.
func (a *App) steer(p core.Param, value string) {
	switch {
	case p.Key == "ticks":
		a.setLength(value)
	case a.atStart() && !a.shockedAtStart(p.Key) || !p.Live:
		a.draft(p.Key, value)
	default:
		if a.steering.dragged.Key != p.Key {
			a.commitDrag(true)
		}
		a.steering.dragged = core.Setting{Key: p.Key, Value: value}
		a.commitDrag(!a.clock.playing)
	}
}

// atStart reports whether nothing has run yet, so that a restart loses nothing.
func (a *App) atStart() bool {
	return a.clock.tick == 0 && a.current.Reached() == 0 && a.original == nil
}

func (a *App) shockedAtStart(key string) bool {
	return a.scenario().GetAt(key, 0) != a.scenario().Get(key)
}

// commitDrag turns a dragged value into a shock at the present tick, now or when its turn has come.
func (a *App) commitDrag(now bool) {
	change := a.steering.dragged
	if change.Key == "" || !now && a.now.Sub(a.steering.shockedAt) < dragEvery {
		return
	}
	a.steering.dragged, a.steering.shockedAt, a.stale = core.Setting{}, a.now, true
	tick := a.clock.tick
	others := slices.DeleteFunc(a.scenario().Shocks(), func(s core.Shock) bool { return s.Tick == tick && s.Key == change.Key })
	shocks := append(slices.Clip(others), core.Shock{Tick: tick, Key: change.Key, Value: change.Value})
	with, err := a.scenario().WithShocks(shocks)
	if err == nil && with.GetAt(change.Key, tick) == a.valueBefore(change.Key, tick) && !a.growing(change.Key) {
		shocks = others // back where it was: no shock is needed
	}
	a.refuse(paramID(change.Key), a.change(paramID(change.Key), shocks))
}

func (a *App) valueBefore(key string, tick int) string {
	if tick == 0 {
		return a.scenario().Get(key)
	}
	return a.scenario().GetAt(key, tick-1)
}

// growing reports whether σ has left its setting, so that setting it again does change something.
func (a *App) growing(key string) bool {
	now, ok := a.value(a.current, "current_epsilon")
	return key == "sigma" && ok && now != parse(a.valueBefore(key, a.clock.tick))
}

func (a *App) setLength(value string) {
	s, err := a.scenario().With(core.Setting{Key: "ticks", Value: value})
	if a.refuse(paramID("ticks"), err) {
		return
	}
	a.remember(paramID("ticks"))
	a.revise(s)
	if a.clock.tick > s.Ticks() {
		a.seek(s.Ticks())
	}
}

// draft notes a value for the next restart. One that is wrong only together with others stays,
// as the next change may put it right.
func (a *App) draft(key, value string) {
	st := &a.steering
	if st.drafts == nil {
		st.drafts = map[string]string{}
	}
	st.drafts[key], st.drafted = value, key
	s, err := a.drafted()
	if a.refuse(paramID(key), err) {
		return
	}
	for drafted := range st.drafts {
		st.drafts[drafted] = s.Get(drafted)
	}
	maps.DeleteFunc(st.drafts, func(key, value string) bool { return value == a.scenario().Get(key) })
	if a.atStart() && len(st.drafts) > 0 {
		playing := a.clock.playing
		a.remember(paramID(key))
		a.show(work{scenario: s})
		a.clock.playing = playing
	}
}

// drafted returns the scenario that a restart would run.
func (a *App) drafted() (core.Scenario, error) {
	var settings []core.Setting
	for _, key := range slices.Sorted(maps.Keys(a.steering.drafts)) {
		settings = append(settings, core.Setting{Key: key, Value: a.steering.drafts[key]})
	}
	return a.scenario().With(settings...)
}

func (a *App) restart() {
	if s, err := a.drafted(); !a.refuse(paramID(a.steering.drafted), err) {
		a.start(s)
	}
}

// nextSeed runs the same scenario with other luck.
func (a *App) nextSeed() {
	s, err := a.scenario().With(setting("seed", int(uint32(a.scenario().Number("seed"))+1)))
	if !a.refuse(paramID("seed"), err) {
		a.start(s)
	}
}

// startFromHere makes the values in force now the starting values, and drops the shocks.
func (a *App) startFromHere() {
	var settings []core.Setting
	for _, p := range core.Params(a.scenario().Market()) {
		if p.Live {
			settings = append(settings, core.Setting{Key: p.Key, Value: a.scenario().GetAt(p.Key, a.clock.tick)})
		}
	}
	s, err := a.scenario().WithShocks(nil)
	if err == nil {
		s, err = s.With(settings...)
	}
	if err != nil {
		a.Report(err)
		return
	}
	a.start(s)
}
