package app

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/picture"
	"edem/ui/internal/run"
)

// player owns the live run, or the two futures of a fork, and the clock that moves them.
// It follows whatever scenario it is given, and keeps no account of changes.
type player struct {
	*services
	clock

	current  *future
	original *future // what current was forked from, or nil
	revision int     // changes with the futures' data, apart from the tick

	on playerEvents
}

// playerEvents is how the parts that show a run hear of what no description would tell them.
type playerEvents struct {
	newMap   func() // the run is of another market, or its map of another size
	newStart func() // its agents are not those of before
	glide    func() // a tick is about to pass that trails need
}

// future is one of the runs on show.
type future = run.Run

func newPlayer(s *services, preset string) *player {
	scenario, _ := core.Preset(preset)
	first, _ := run.New(scenario)
	return &player{services: s, clock: clock{speed: usualSpeed, phase: 1}, current: first}
}

func (p *player) futures() []*future {
	if p.original != nil {
		return []*future{p.current, p.original}
	}
	return []*future{p.current}
}

// pictured returns the futures as their pictures take them. The original is nil without a fork.
func (p *player) pictured() (current, original *picture.Run) {
	if p.original != nil {
		original = &p.original.Run
	}
	return &p.current.Run, original
}

func (p *player) scenario() core.Scenario { return p.current.Scenario() }

// unit is what the market calls a tick.
func (p *player) unit() string { return strings.ToLower(p.current.Description().TimeUnit) }

func (p *player) name() string { return nameOf(p.scenario()) }

// revise makes the current future follow a scenario.
func (p *player) revise(s core.Scenario) {
	before := p.scenario()
	if s.Market() != before.Market() || s.Get("width") != before.Get("width") || s.Get("height") != before.Get("height") {
		p.on.newMap()
	}
	pace := func() float64 { return cmp.Or(p.current.Description().Pace, usualSpeed) }
	was := pace()
	p.follow(p.current, s)
	if p.speed == was { // the user has not chosen one
		p.speed = pace()
	}
}

func (p *player) follow(f *future, s core.Scenario) {
	p.messages.report(f.Revise(s))
	p.revision, p.halted = p.revision+1, false
}

func (p *player) rewound() bool { return p.tick < p.current.Reached() }

// value returns what a key is set to for the next tick, by a shock or by a policy.
func (p *player) value(key string) string {
	s := p.scenario()
	shockedNow := func(shock core.Shock) bool { return shock.Tick == p.tick && shock.Key == key }
	switch {
	case p.current.Sim.Err() != nil: // it never came to its first shock
		return s.Get(key)
	case s.Steers(key) && !isFormula(key) && !slices.ContainsFunc(s.Shocks(), shockedNow):
		return p.current.Sim.Get(key)
	}
	return s.GetAt(key, p.tick)
}

// link returns the fragment that opens what is on show.
func (p *player) link() string { return p.scenario().Link(p.tick) }

func nameOf(s core.Scenario) string { return cmp.Or(s.Name(), "Untitled "+s.Market()+" market") }

// compared returns the original future's scenario, or the zero Scenario without a fork.
func (p *player) compared() (s core.Scenario) {
	if p.original != nil {
		s = p.original.Scenario()
	}
	return s
}

// compare makes the original future follow a scenario. The zero Scenario ends the comparison.
func (p *player) compare(s core.Scenario) {
	if s.Market() == "" {
		p.original = nil
		return
	}
	if p.original == nil {
		p.fork()
	}
	p.follow(p.original, s)
}

func (p *player) fork() {
	p.original = p.current.Fork()
	p.revision++
}

// keepOnly ends a comparison.
func (p *player) keepOnly(f *future) {
	p.current, p.original = f, nil
	p.makeRoom(p.tick)
	p.revision++
}

// startOver returns the futures to tick 0, with no history.
func (p *player) startOver() {
	for _, f := range p.futures() {
		f.Reset()
	}
	p.tick = 0
	p.revision++
}

// runs reports whether the live run is of a scenario, whatever its name, seed and length.
func (p *player) runs(of core.Scenario) bool { return alike(p.scenario(), of) }

// alike passes over the name, the seed and the length.
func alike(s, of core.Scenario) bool {
	name, seed := core.Setting{Key: "name", Value: of.Name()}, core.Setting{Key: "seed", Value: of.Get("seed")}
	like, err := s.With(name, seed, setting("ticks", of.Ticks()))
	return err == nil && like.Equal(of)
}

// stopped returns a future that a formula keeps from leaving the present tick, and why; or nil.
func (p *player) stopped() (*future, *core.StopError) {
	for _, f := range p.futures() {
		if last, why := f.Stop(); why != nil && last == p.tick {
			return f, why
		}
	}
	return nil, nil
}
