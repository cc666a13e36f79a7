package base

import (
	"fmt"
	"math"
	"strings"
	"time"

	"edem/core"
	"edem/internal/number"
	"edem/internal/picture"
	"edem/ui/internal/panel"
)

// Speeds, in ticks a second.
const (
	UsualSpeed = 50
	FullSpeed  = 1e9
)

var Speeds = []float64{1, 2, 5, 10, 20, UsualSpeed, 100, 200, 500, 2000, 10_000, FullSpeed}

const (
	// FrameBudget is how much of a frame is spent simulating, so that controls answer at any speed.
	FrameBudget = 10 * time.Millisecond
	// CommandBudget is how long a command may wait for its seek, which is quicker than spreading it over frames.
	CommandBudget = 50 * time.Millisecond
	// TurnsPerLook is how many agents act between two looks at the time.
	TurnsPerLook = 10_000
	// stepSeconds is how long one Step takes to play.
	stepSeconds = 0.25
	MostTicks   = 1_000_000_000
	// farBeyond is how many times its length a seek may make a run, and be taken as meant.
	farBeyond = 4
)

// clock is where the futures are going, and how fast.
type clock struct {
	Playing bool
	Speed   float64
	Slowed  float64 // the Speed that the opening has set, which is nobody's choice; or 0
	Tick    int     // where both futures are, or are on their way to
	Phase   float64 // how much of that tick has played, from 0 to 1
	seeking float64 // seconds spent on the way
	Halted  bool    // the user has cancelled a warm-up

	// A seek far past the end may be a slip of the finger, so the run gets its length back when the user returns.
	stretched core.Scenario // as that seek left it
	length    int           // before it
}

func (p *Player) Arrived() bool {
	return p.Current.Tick() == p.Tick && (p.Original == nil || p.Original.Tick() == p.Tick) && p.Warmth() == 1
}

// coldest returns the future whose warm-up comes next, if any does.
func (p *Player) coldest() *Future {
	if p.Original != nil && p.Current.Warmth() == 1 {
		return p.Original
	}
	return p.Current
}

// Warmth is the share of the warm-up under way that is done, or 1.
func (p *Player) Warmth() float64 { return p.coldest().Warmth() }

// warmUp does some steps of it. The original then takes the current future's, if the two start alike.
func (p *Player) warmUp(steps int) {
	f := p.coldest()
	f.Toward(0, steps)
	if f.Warmth() < 1 {
		return
	}
	p.Revision++ // its tick 0 is another
	if original := p.Compared(); p.Warmth() < 1 {
		p.fork()
		p.follow(p.Original, original)
	}
}

// stepsPerLook is how many ticks may pass between two looks at the time.
func (p *Player) stepsPerLook() int {
	agents := 10
	for _, f := range p.Futures() {
		agents += f.Sim.Agents()
	}
	return max(1, TurnsPerLook/agents)
}

// Travel spends at most a budget on bringing the futures to the clock's tick.
func (p *Player) Travel(budget time.Duration) {
	for start := time.Now(); !p.Arrived() && !p.Halted && time.Since(start) < budget; {
		steps := p.stepsPerLook()
		if p.Warmth() < 1 {
			p.warmUp(steps)
		} else {
			for _, f := range p.Futures() {
				f.Toward(p.Tick, steps)
			}
		}
		p.heedStops()
	}
}

// heedStops pauses at the last good tick of a future that a formula has stopped, and reports whether it had to.
func (p *Player) heedStops() (held bool) {
	for _, f := range p.Futures() {
		if last, why := f.Stop(); why != nil && p.Tick > last {
			p.Playing, p.Phase, p.Tick, p.Frame.Stale, held = false, 1, last, true, true
		}
	}
	return held
}

func (p *Player) Advance(seconds float64) {
	p.Halted = p.Halted && p.Warmth() < 1 // the cold future may have been dropped
	switch {
	case p.Halted:
		return
	case !p.Arrived():
		p.Travel(p.Frame.Budget)
		p.seeking += seconds
		p.Frame.Moved, p.Frame.Stale = true, p.Frame.Stale || p.Arrived()
		return
	case p.Playing:
		p.playOn(seconds)
	case p.Phase < 1:
		p.Phase = min(1, p.Phase+seconds/stepSeconds)
	}
	p.seeking = 0
}

// playOn runs the ticks that are due. Those that the budget has no time for are not owed later.
func (p *Player) playOn(seconds float64) {
	due, phase := math.Modf(p.Phase + seconds*p.Speed)
	p.Phase = phase
	end := p.Scenario().Ticks()
	goal := min(p.Tick+int(due), end)
	for start := time.Now(); p.Tick < goal && time.Since(start) < p.Frame.Budget; p.Frame.Moved = true {
		steps := p.stepsPerLook()
		if p.Gliding() {
			p.On.Glide()
			steps = 1
		}
		p.Tick = min(goal, p.Tick+steps)
		for _, f := range p.Futures() {
			f.Toward(p.Tick, steps)
		}
		if p.heedStops() {
			p.Command(func() {})
			return
		}
	}
	if p.Tick >= end {
		p.Command(p.Pause)
	}
}

func (p *Player) Gliding() bool {
	return !p.Options.ReducedMotion && (!p.Playing || p.Speed <= picture.GlideSpeed)
}

func (p *Player) Play() {
	p.makeRoom(p.Tick + 1)
	p.Playing, p.Halted = true, false
	p.Side.LeaveStage()
}

// Pause also gives up a seek, where it has got to.
func (p *Player) Pause() {
	p.Playing, p.Phase, p.Tick = false, 1, p.Current.Tick()
}

func (p *Player) Step() {
	p.Pause()
	p.Seek(p.Tick + 1)
	p.Phase = 0
}

// Seek sets off for a tick, to wait there.
func (p *Player) Seek(tick int) {
	tick = max(0, min(tick, MostTicks))
	if p.stretched.Equal(p.Scenario()) && !isFar(tick, p.length) {
		short, _ := p.stretched.With(Setting("ticks", p.length)) // as it was
		p.stretched = core.Scenario{}
		p.Revise(short)
	}
	p.makeRoom(tick)
	p.Playing, p.Halted, p.Phase, p.Tick = false, false, 1, tick
}

// isFar reports whether a tick lies beyond anything that a run of a length suggests.
func isFar(tick, length int) bool { return tick/farBeyond > max(100, length) }

// makeRoom lengthens a run that would end before a tick: to double, or to that tick.
func (p *Player) makeRoom(tick int) {
	if ticks := p.Scenario().Ticks(); tick > ticks {
		if longer, err := p.Scenario().With(Setting("ticks", min(MostTicks, max(tick, 2*ticks, 100)))); err == nil {
			p.Revise(longer)
		}
	}
}

const tickUnchanged = "The run stays at its tick."

func (p *Player) GoTo(text string) {
	tick, err := number.ParseCount(text)
	if err == nil && (tick < 0 || tick > MostTicks) {
		err = fmt.Errorf("a tick is a whole number from 0 to %s", number.Count(MostTicks))
	}
	if err != nil {
		p.Messages.Complain(tickUnchanged, err)
		return
	}
	if strings.HasPrefix(p.Messages.Problem, tickUnchanged) {
		p.Messages.Problem = ""
	}
	before := p.Scenario()
	if !isFar(int(tick), before.Ticks()) {
		p.Seek(int(tick))
		return
	}
	p.Editor.Note("")
	if !p.stretched.Equal(before) {
		p.length = before.Ticks()
	}
	p.Seek(int(tick))
	p.stretched = p.Scenario()
}

// Banner shows a seek that takes long enough to be noticed.
func (p *Player) Banner() []node {
	if p.Arrived() || p.seeking <= 0.2 {
		return nil
	}
	if done := p.Warmth(); p.Halted {
		return []node{panel.NewMessage("warming", panel.Notice,
			"The warm-up has stopped, so this town is not yet at its start.",
			panel.NewButton("resume-warm-up", "Carry on", func() { p.Halted = false }))}
	} else if done < 1 {
		return []node{panel.NewBusy("warm-up", "Warming up", done, func() { p.Halted, p.Playing = true, false })}
	}
	done := float64(p.Current.Tick()) / float64(max(1, p.Tick))
	return []node{panel.NewBusy("seek", "Running to "+p.Unit()+" "+number.Count(p.Tick), done, p.Pause)}
}
