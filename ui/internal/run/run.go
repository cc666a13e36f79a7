// Package run is a simulation that can be rewound and revised, in bounded memory.
package run

import (
	"errors"
	"math"
	"slices"

	"edem/core"
	"edem/internal/history"
	"edem/internal/picture"
)

// Checkpoints are spaced ever wider to stay within these limits.
const (
	firstStride     = 32
	mostCheckpoints = history.MostSpans / 2 // so that a checkpoint always starts a span of the history
	checkpointBytes = 48 << 20
)

// cheapReplay is a number of agent turns that takes a few milliseconds.
const cheapReplay = 2_000_000

// Run is one future of a scenario: where it is now, and what it has been through.
type Run struct {
	picture.Run
	scenario    core.Scenario
	checkpoints []*core.Simulation // at 0, stride, 2·stride…; never stepped, so forks share them
	stride      int

	stop     *core.StopError // that the run has met, or nil
	lastGood int             // the tick before it
}

// New returns a scenario's run before any warm-up, which Toward does.
func New(s core.Scenario) (*Run, error) {
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	if err != nil {
		return nil, err
	}
	r := &Run{scenario: s}
	r.restart(sim)
	return r, nil
}

func (r *Run) restart(sim *core.Simulation) {
	r.Run, r.checkpoints, r.stride = picture.NewRun(sim), nil, firstStride
	r.record()
	r.noteStop()
}

func (r *Run) noteStop() {
	if stop, stopped := errors.AsType[*core.StopError](r.Sim.Err()); stopped {
		r.stop, r.lastGood = stop, max(0, r.Tick()-1)
	}
}

// Stop returns why the run cannot go beyond a tick, or nil if it has met no such thing. A stopped run waits
// at its last good tick. Only one that stopped before its first row has a Sim with an Err.
func (r *Run) Stop() (lastGood int, why *core.StopError) { return r.lastGood, r.stop }

// Scenario returns what the run follows.
func (r *Run) Scenario() core.Scenario { return r.scenario }

// Warmth returns the share of the warm-up that is done. Until that is 1, the run is not yet at tick 0.
func (r *Run) Warmth() float64 { return r.Sim.WarmUp(0) }

// Tick returns the present tick.
func (r *Run) Tick() int { return r.Sim.Tick() }

// Reached returns the furthest tick that the run has been to.
func (r *Run) Reached() int { return r.History.Reached() }

// Toward goes to a tick, earlier or later, in at most a number of steps, and reports whether it arrived.
// It never passes a Stop.
func (r *Run) Toward(tick, steps int) bool {
	if r.Warmth() < 1 {
		if r.Sim.WarmUp(steps) < 1 {
			return false
		}
		r.restart(r.Sim) // what was recorded as tick 0 was the town before it
		return tick == 0
	}
	goal := tick
	if r.stop != nil {
		goal = min(goal, r.lastGood)
	}
	nearest := min(goal/r.stride, len(r.checkpoints)-1)
	if goal < r.Tick() || nearest*r.stride > r.Tick()+1 {
		r.Sim = r.restore(nearest)
	}
	end := min(goal, r.Tick()+steps)
	r.Sim.Advance(max(0, min(end, r.Reached())-r.Tick()))
	for r.Tick() < end {
		r.Sim.Step()
		if r.Sim.Err() != nil {
			r.noteStop()
			r.Sim = r.restore(len(r.checkpoints) - 1)
			return r.Toward(tick, steps)
		}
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
	r.Record()
	if r.Tick() != len(r.checkpoints)*r.stride {
		return
	}
	checkpoint := r.Sim.Clone()
	r.checkpoints = append(r.checkpoints, checkpoint)
	for len(r.checkpoints) > max(2, min(mostCheckpoints, checkpointBytes/checkpoint.Size())) {
		kept := make([]*core.Simulation, 0, len(r.checkpoints))
		for i := 0; i < len(r.checkpoints); i += 2 {
			kept = append(kept, r.checkpoints[i])
		}
		r.checkpoints, r.stride = kept, 2*r.stride
	}
}

// Fork returns a twin that goes its own way from here.
func (r *Run) Fork() *Run {
	twin := *r
	twin.Run, twin.checkpoints = r.Run.Fork(), slices.Clone(r.checkpoints)
	return &twin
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
	if s.Ticks() != r.scenario.Ticks() && s.Reads("ticks") {
		parting = -1 // nothing is shared
	}
	if parting <= r.lastGood && r.Sim.Err() == nil {
		r.stop = nil
	}
	*r.Description() = s.Description() // a policy in a shock changes the charts on offer
	if parting >= r.Reached() && r.Sim.Reschedule(s) == nil {
		r.scenario = s
		return nil
	}
	if parting < 0 || !sameStart(r.scenario, s) {
		sim, err := core.NewSimulation(s, core.DeferWarmUp())
		if err == nil {
			r.scenario, r.stop = s, nil
			r.restart(sim)
		}
		return err
	}
	r.scenario = s
	if parting < min(r.Reached()/2, cheapReplay/max(1, r.Sim.Agents())) { // a replay also restores the detail that thinning lost
		r.Reset()
		return nil
	}
	shared := min(parting/r.stride, len(r.checkpoints)-1)
	r.Sim = r.restore(shared)
	r.checkpoints = r.checkpoints[:shared]
	r.History.Cut(r.Tick())
	r.record()
	return nil
}

// Parting returns the last tick up to which another scenario gives the same run, or -1 if it starts otherwise.
func (r *Run) Parting(s core.Scenario) int {
	if !sameStart(r.scenario, s) {
		return -1
	}
	return partingTick(r.scenario.Shocks(), s.Shocks())
}

// sameStart reports whether two scenarios differ at most in name, length and shocks.
func sameStart(a, b core.Scenario) bool {
	return a.Market() == b.Market() && slices.EqualFunc(a.Params(), b.Params(), func(p, q core.Param) bool {
		return p.Key == q.Key && (p.Key == "ticks" || a.Get(p.Key) == b.Get(p.Key))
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
