// Package run is a simulation that can be rewound and revised, in bounded memory.
package run

import (
	"math"
	"slices"

	"edem/core"
)

// Checkpoints are spaced ever wider to stay within these limits.
const (
	firstStride     = 32
	mostCheckpoints = mostSpans / 2 // so that a checkpoint always starts a span of the history
	checkpointBytes = 48 << 20
)

// cheapReplay is a number of agent turns that takes a few milliseconds.
const cheapReplay = 2_000_000

// Run is one future of a scenario: where it is now, and what it has been through.
type Run struct {
	scenario    core.Scenario
	sim         *core.Simulation
	checkpoints []*core.Simulation // at 0, stride, 2·stride…; never stepped, so forks share them
	stride      int
	history     History
	row         []float64
}

// New returns a scenario's run at tick 0.
func New(s core.Scenario) (*Run, error) {
	sim, err := core.NewSimulation(s)
	if err != nil {
		return nil, err
	}
	sim.Watch()
	r := &Run{scenario: s}
	r.restart(sim)
	return r, nil
}

func (r *Run) restart(sim *core.Simulation) {
	r.sim, r.checkpoints, r.stride = sim, nil, firstStride
	r.history = History{columns: len(r.scenario.Columns()) + 1, stride: 1}
	r.record()
}

// Scenario returns what the run follows.
func (r *Run) Scenario() core.Scenario { return r.scenario }

// Simulation returns the run at its present tick, to look at and not to step.
func (r *Run) Simulation() *core.Simulation { return r.sim }

// Tick returns the present tick.
func (r *Run) Tick() int { return r.sim.Tick() }

// Reached returns the furthest tick that the run has been to.
func (r *Run) Reached() int { return r.history.ticks - 1 }

// History returns the scenario's columns up to Reached, followed by the column LevelColumn.
func (r *Run) History() *History { return &r.history }

// LevelColumn returns where the history keeps Simulation.Level.
func (r *Run) LevelColumn() int { return r.history.columns - 1 }

// Toward goes to a tick, earlier or later, in at most a number of steps, and reports whether it arrived.
func (r *Run) Toward(tick, steps int) bool {
	nearest := min(tick/r.stride, len(r.checkpoints)-1)
	if tick < r.Tick() || nearest*r.stride > r.Tick()+1 {
		r.sim = r.restore(nearest)
	}
	stop := min(tick, r.Tick()+steps)
	r.sim.Advance(max(0, min(stop, r.Reached())-r.Tick()))
	for r.Tick() < stop {
		r.sim.Step()
		r.record()
	}
	return r.Tick() == tick
}

func (r *Run) restore(checkpoint int) *core.Simulation {
	sim := r.checkpoints[checkpoint].Clone()
	if err := sim.Reschedule(r.scenario); err != nil {
		panic(err) // Revise drops every checkpoint that the scenario disagrees with
	}
	return sim
}

func (r *Run) record() {
	r.row = append(r.sim.Row(r.row[:0]), r.sim.Level())
	r.history.add(r.row)
	if r.Tick() != len(r.checkpoints)*r.stride {
		return
	}
	r.checkpoints = append(r.checkpoints, r.sim.Clone())
	for len(r.checkpoints) > max(2, min(mostCheckpoints, checkpointBytes/max(1, r.sim.Size()))) {
		kept := make([]*core.Simulation, 0, len(r.checkpoints))
		for i := 0; i < len(r.checkpoints); i += 2 {
			kept = append(kept, r.checkpoints[i])
		}
		r.checkpoints, r.stride = kept, 2*r.stride
	}
}

// Fork returns a twin that goes its own way from here.
func (r *Run) Fork() *Run {
	return &Run{r.scenario, r.sim.Clone(), slices.Clone(r.checkpoints), r.stride, r.history.clone(), nil}
}

// Reset returns to tick 0 and forgets the history.
func (r *Run) Reset() {
	if r.Reached() > 0 { // copying a huge world takes a while
		r.restart(r.restore(0))
	}
}

// Revise makes the run follow another scenario, keeping as much of its past as the two share.
// It may fall back to an earlier tick.
func (r *Run) Revise(s core.Scenario) error {
	parting := partingTick(r.scenario.Shocks(), s.Shocks())
	if parting >= r.Reached() && r.sim.Reschedule(s) == nil {
		r.scenario = s
		return nil
	}
	if !sameStart(r.scenario, s) {
		fresh, err := New(s)
		if err == nil {
			*r = *fresh
		}
		return err
	}
	r.scenario = s
	if parting < cheapReplay/max(1, r.sim.Agents()) { // a replay also restores the detail that thinning lost
		r.Reset()
		return nil
	}
	shared := min(parting/r.stride, len(r.checkpoints)-1)
	r.sim = r.restore(shared)
	r.checkpoints = r.checkpoints[:shared]
	r.history.cut(r.Tick())
	r.record()
	return nil
}

// sameStart reports whether two scenarios differ at most in name, length and shocks.
func sameStart(a, b core.Scenario) bool {
	return a.Market() == b.Market() && !slices.ContainsFunc(core.Params(a.Market()), func(p core.Param) bool {
		return p.Key != "ticks" && a.Get(p.Key) != b.Get(p.Key)
	})
}

// partingTick returns the last tick up to which two lists of shocks give the same run.
func partingTick(a, b []core.Shock) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	tick := math.MaxInt32
	for _, rest := range [][]core.Shock{a, b} {
		if len(rest) > 0 {
			tick = min(tick, rest[0].Tick)
		}
	}
	return tick
}
