package base

import (
	"slices"

	"edem/core"
)

// Which future a run is compared with.
//
// A scenario opens beside itself without its changes. The user's first change makes the run as it was the original,
// and further changes leave that alone. A new start gives both futures the new values.

// keepUnchanged is called before a change. A run that is about to stop is nothing to compare with,
// and a change after a lesson's outcome is for running its step again.
func (e *editor) keepUnchanged() {
	p := e.Player
	stopped, _ := p.Stopped()
	if !p.Rewound() && (stopped != nil || e.Learning.Outcome != nil) {
		return
	}
	_, opened := p.Scenario().Futures()
	asOpened := !e.Origin.forked && e.Learning.Lesson == nil && Alike(p.Compared(), opened)
	if p.Original == nil || asOpened || Alike(p.Compared(), e.BuiltIn(p.Scenario())) {
		p.fork()
	}
	e.Origin.forked = true
}

// BuiltIn returns the original that shows a preset's own changes. It is the zero Scenario if there are any
// others, and in a lesson, which chooses its own comparisons.
func (e *editor) BuiltIn(s core.Scenario) (original core.Scenario) {
	given := e.given(s)
	if e.Learning.Lesson == nil && !slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool { return !slices.Contains(given, shock) }) {
		_, original = s.Futures()
	}
	return original
}

// unlike returns an original, unless the run's changes have all been taken back.
func (e *editor) unlike(s, original core.Scenario) core.Scenario {
	if Alike(s, original) {
		return e.BuiltIn(s)
	}
	return original
}

// sharing returns the original with the starting values that a scenario has in place of the live one's,
// except where the two futures differ already.
func (e *editor) sharing(s, original core.Scenario) (core.Scenario, error) {
	before := e.Player.Scenario()
	var values []core.Setting
	for _, p := range AllParams(s, before) {
		if value, was := s.Get(p.Key), before.Get(p.Key); value != was && original.Get(p.Key) == was {
			values = append(values, core.Setting{Key: p.Key, Value: value})
		}
	}
	return original.With(values...)
}

// Restarting returns the work in which a new start takes the place of the live run.
func (e *editor) Restarting(s core.Scenario) Work {
	p := e.Player
	if e.Learning.Compares() {
		return Work{Scenario: s, Original: e.Learning.beside(s)}
	} else if p.Original == nil {
		return Work{Scenario: s}
	}
	had, has := p.Scenario().Shocks(), s.Shocks()
	dropped := func(shock core.Shock) bool { return slices.Contains(had, shock) && !slices.Contains(has, shock) }
	original, err := p.Compared().WithShocks(slices.DeleteFunc(p.Compared().Shocks(), dropped))
	if err == nil {
		original, err = e.sharing(s, original)
	}
	if err != nil { // its shocks do not suit the new start
		_, original = s.Futures()
	}
	return Work{Scenario: s, Original: e.unlike(s, original)}
}

// Lengthen puts a run of another length in place of the live one. The original gets that length too, as a formula may read it.
func (e *editor) Lengthen(s core.Scenario) {
	e.Player.Revise(s)
	if original, err := e.Player.Compared().With(Setting("ticks", s.Ticks())); e.Player.Original != nil && err == nil {
		e.Player.compare(original)
	}
}

// Fork starts a comparison without a change yet.
func (e *editor) Fork() {
	e.Remember("")
	e.Player.fork()
	e.Origin.forked = true
}

// KeepOnly ends a comparison. The work keeps its name, whenever it was given.
func (e *editor) KeepOnly(f *Future) {
	e.Remember("")
	named, _ := f.Scenario().With(core.Setting{Key: "name", Value: e.Player.Scenario().Name()})
	e.Player.follow(f, named)
	e.Player.keepOnly(f)
}
