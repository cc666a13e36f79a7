package base

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"edem/core"
	"edem/internal/picture"
	"edem/ui/internal/panel"
	"edem/ui/internal/run"
)

// Player owns the live run, or the two futures of a fork, and the clock that moves them.
// It follows whatever scenario it is given, and keeps no account of changes.
type Player struct {
	*Services
	clock

	Current  *Future
	Original *Future // what current was forked from, or nil
	Revision int     // changes with the futures' data, apart from the tick

	On PlayerEvents
}

// PlayerEvents is how the parts that show a run hear of what no description would tell them.
type PlayerEvents struct {
	NewMap   func() // the run is of another market, or its map of another size
	NewStart func() // its agents are not those of before
	Glide    func() // a tick is about to pass that trails need
}

// Future is one of the runs on show.
type Future = run.Run

func newPlayer(s *Services, preset string) *Player {
	scenario, _ := core.Preset(preset)
	first, _ := run.New(scenario)
	return &Player{Services: s, clock: clock{Speed: UsualSpeed, Phase: 1}, Current: first}
}

func (p *Player) Futures() []*Future {
	if p.Original != nil {
		return []*Future{p.Current, p.Original}
	}
	return []*Future{p.Current}
}

// Pictured returns the futures as their pictures take them. The original is nil without a fork.
func (p *Player) Pictured() (current, original *picture.Run) {
	if p.Original != nil {
		original = &p.Original.Run
	}
	return &p.Current.Run, original
}

func (p *Player) Scenario() core.Scenario { return p.Current.Scenario() }

// Unit is what the market calls a tick.
func (p *Player) Unit() string { return strings.ToLower(p.Current.Description().TimeUnit) }

func (p *Player) Name() string { return NameOf(p.Scenario()) }

// Revise makes the current future follow a scenario.
func (p *Player) Revise(s core.Scenario) {
	before := p.Scenario()
	if s.Market() != before.Market() || s.Get("width") != before.Get("width") || s.Get("height") != before.Get("height") {
		p.On.NewMap()
	}
	pace := func() float64 { return cmp.Or(p.Current.Description().Pace, UsualSpeed) }
	was := pace()
	p.follow(p.Current, s)
	for _, f := range p.Futures() {
		if isFar(f.Reached(), s.Ticks()) { // its history would be too thin to draw
			f.Reset()
		}
	}
	if p.Speed == was { // the user has not chosen one
		p.Speed = pace()
	}
}

func (p *Player) follow(f *Future, s core.Scenario) {
	p.Messages.Report(f.Revise(s))
	p.Revision, p.Halted = p.Revision+1, false
}

func (p *Player) Rewound() bool { return p.Tick < p.Current.Reached() }

// Value returns what a key is set to for the next tick, by a shock or by a policy.
func (p *Player) Value(key string) string {
	s := p.Scenario()
	shockedNow := func(shock core.Shock) bool { return shock.Tick == p.Tick && shock.Key == key }
	switch {
	case p.Current.Sim.Err() != nil: // it never came to its first shock
		return s.Get(key)
	case s.Steers(key) && !IsFormula(key) && !slices.ContainsFunc(s.Shocks(), shockedNow):
		return p.Current.Sim.Get(key)
	}
	return s.GetAt(key, p.Tick)
}

// Link returns the fragment that opens what is on show.
func (p *Player) Link() string { return p.Both().Link(p.Tick) }

// Both returns the scenario as links and files are to hold it, with its original future.
func (p *Player) Both() core.Scenario { return p.Scenario().Beside(p.Compared()) }

func NameOf(s core.Scenario) string { return cmp.Or(s.Name(), "Untitled "+s.Market()+" market") }

// Compared returns the original future's scenario, or the zero Scenario without a fork.
func (p *Player) Compared() (s core.Scenario) {
	if p.Original != nil {
		s = p.Original.Scenario()
	}
	return s
}

// compare makes the original future follow a scenario. The zero Scenario ends the comparison.
func (p *Player) compare(s core.Scenario) {
	if s.Market() == "" {
		p.Original = nil
		return
	}
	if p.Original == nil {
		p.fork()
	}
	p.follow(p.Original, s)
}

func (p *Player) fork() {
	p.Original = p.Current.Fork()
	p.Revision++
}

// keepOnly ends a comparison.
func (p *Player) keepOnly(f *Future) {
	p.Current, p.Original = f, nil
	p.makeRoom(p.Tick)
	p.Revision++
}

// startOver returns the futures to tick 0, with no history.
func (p *Player) startOver() {
	for _, f := range p.Futures() {
		f.Reset()
	}
	p.Tick = 0
	p.Revision++
}

// Runs reports whether the live run is of a scenario, whatever its name, seed and length.
func (p *Player) Runs(of core.Scenario) bool { return Alike(p.Scenario(), of) }

// Alike passes over the name, the seed and the length.
func Alike(s, of core.Scenario) bool {
	name, seed := core.Setting{Key: "name", Value: of.Name()}, core.Setting{Key: "seed", Value: of.Get("seed")}
	like, err := s.With(name, seed, Setting("ticks", of.Ticks()))
	return err == nil && like.Equal(of)
}

// Stopped returns a future that a formula keeps from leaving the present tick, and why; or nil.
func (p *Player) Stopped() (*Future, *core.StopError) {
	for _, f := range p.Futures() {
		if last, why := f.Stop(); why != nil && last == p.Tick {
			return f, why
		}
	}
	return nil, nil
}

// PresetOptions begins with the featured presets, in no group. It is kept, as listing the presets reads them all.
var PresetOptions = sync.OnceValue(func() (options []panel.Option) {
	presets := core.Presets()
	place := func(p core.PresetInfo) int { return cmp.Or(p.Featured, len(presets)) }
	slices.SortStableFunc(presets, func(a, b core.PresetInfo) int { return place(a) - place(b) })
	for _, p := range presets {
		if p.Featured > 0 {
			p.Group = ""
		}
		options = append(options, panel.Option{Value: p.Name, Label: p.Title, Group: p.Group, Detail: p.Blurb})
	}
	return options
})
