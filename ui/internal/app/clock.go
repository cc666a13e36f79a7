package app

import (
	"math"
	"time"

	"edem/internal/picture"
)

// Speeds, in ticks a second.
const (
	slowSpeed  = 5 // at which the eye can follow a bid to its effect
	usualSpeed = 50
	fullSpeed  = 1e9
)

var speeds = []float64{1, 2, slowSpeed, 10, 20, usualSpeed, 100, 200, 500, 2000, 10_000, fullSpeed}

const (
	// frameBudget is how much of a frame is spent simulating, so that controls answer at any speed.
	frameBudget = 10 * time.Millisecond
	// commandBudget is how long a command may wait for its seek, which is quicker than spreading it over frames.
	commandBudget = 50 * time.Millisecond
	// turnsPerLook is how many agents act between two looks at the time.
	turnsPerLook = 10_000
	// stepSeconds is how long one Step takes to play.
	stepSeconds = 0.25
	mostTicks   = 1_000_000_000
)

// clock is where the futures are going, and how fast.
type clock struct {
	playing bool
	speed   float64
	resumed float64 // the speed that slow motion took the place of
	tick    int     // where both futures are, or are on their way to
	phase   float64 // how much of that tick has played, from 0 to 1
	seeking float64 // seconds spent on the way
	halted  bool    // the user has cancelled a warm-up
}

func (p *player) arrived() bool {
	return p.current.Tick() == p.tick && (p.original == nil || p.original.Tick() == p.tick) && p.warmth() == 1
}

// warmth is the share of the futures' warm-up that is done.
func (p *player) warmth() float64 {
	if p.original != nil {
		return min(p.current.Warmth(), p.original.Warmth())
	}
	return p.current.Warmth()
}

// stepsPerLook is how many ticks may pass between two looks at the time.
func (p *player) stepsPerLook() int {
	agents := 10
	for _, f := range p.futures() {
		agents += f.Sim.Agents()
	}
	return max(1, turnsPerLook/agents)
}

// travel spends at most a budget on bringing the futures to the clock's tick.
func (p *player) travel(budget time.Duration) {
	for start := time.Now(); !p.arrived() && !p.halted && time.Since(start) < budget; {
		steps := p.stepsPerLook()
		for _, f := range p.futures() {
			cold := f.Warmth() < 1
			f.Toward(p.tick, steps)
			if cold && f.Warmth() == 1 {
				p.revision++ // its tick 0 is another
			}
		}
		p.heedStops()
	}
}

// heedStops pauses at the last good tick of a future that a formula has stopped, and reports whether it had to.
func (p *player) heedStops() (held bool) {
	for _, f := range p.futures() {
		if last, why := f.Stop(); why != nil && p.tick > last {
			p.playing, p.phase, p.tick, p.frame.stale, held = false, 1, last, true, true
		}
	}
	return held
}

func (p *player) advance(seconds float64) {
	p.halted = p.halted && p.warmth() < 1 // the cold future may have been dropped
	switch {
	case p.halted:
		return
	case !p.arrived():
		p.travel(p.frame.budget)
		p.seeking += seconds
		p.frame.moved, p.frame.stale = true, p.frame.stale || p.arrived()
		return
	case p.playing:
		p.playOn(seconds)
	case p.phase < 1:
		p.phase = min(1, p.phase+seconds/stepSeconds)
	}
	p.seeking = 0
}

// playOn runs the ticks that are due. Those that the budget has no time for are not owed later.
func (p *player) playOn(seconds float64) {
	due, phase := math.Modf(p.phase + seconds*p.speed)
	p.phase = phase
	end := p.scenario().Ticks()
	goal := min(p.tick+int(due), end)
	for start := time.Now(); p.tick < goal && time.Since(start) < p.frame.budget; p.frame.moved = true {
		steps := p.stepsPerLook()
		if p.gliding() {
			p.on.glide()
			steps = 1
		}
		p.tick = min(goal, p.tick+steps)
		for _, f := range p.futures() {
			f.Toward(p.tick, steps)
		}
		if p.heedStops() {
			p.command(func() {})
			return
		}
	}
	if p.tick >= end {
		p.command(p.pause)
	}
}

func (p *player) gliding() bool {
	return !p.options.ReducedMotion && (!p.playing || p.speed <= picture.GlideSpeed)
}

func (p *player) play() {
	p.makeRoom(p.tick + 1)
	p.playing, p.halted = true, false
	p.side.leaveStage()
}

// pause also gives up a seek, where it has got to.
func (p *player) pause() {
	p.playing, p.phase, p.tick = false, 1, p.current.Tick()
}

func (p *player) step() {
	p.pause()
	p.seek(p.tick + 1)
	p.phase = 0
}

// seek sets off for a tick, to wait there.
func (p *player) seek(tick int) {
	tick = max(0, min(tick, mostTicks))
	p.makeRoom(tick)
	p.playing, p.halted, p.phase, p.tick = false, false, 1, tick
}

// makeRoom lengthens a run that would end before a tick: to double, or to that tick.
func (p *player) makeRoom(tick int) {
	if ticks := p.scenario().Ticks(); tick > ticks {
		if longer, err := p.scenario().With(setting("ticks", min(mostTicks, max(tick, 2*ticks, 100)))); err == nil {
			p.revise(longer)
		}
	}
}
