package picture

import (
	"image"
	"iter"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
)

const (
	// holdSeconds is how long the last frame stays, so that it can be read before the film loops.
	holdSeconds = 2
	// turnsPerPause is how many agents act between two chances to stop.
	turnsPerPause = 10_000
)

// Film is a stretch of a scenario's run as a series of slides. It runs the scenario itself, so the
// same Film always gives the same frames, in memory that does not grow with their number.
type Film struct {
	Scenario core.Scenario
	// Original, unless it is the zero Scenario, is another future to show beside it.
	Original core.Scenario
	// From and To are the ticks of the first and last frames, with 0 ≤ From < To.
	From, To int

	// Seconds is how long the stretch plays, or 0 for a length that suits it. The last frame then stays for two.
	Seconds float64
	// Steady keeps one pace. Otherwise a long stretch opens slowly enough to follow a bid, and then gathers speed.
	Steady bool
	// FPS is the number of frames a second, at least 1.
	FPS int
	// Width is in pixels. A frame is 16:9.
	Width int

	Title string
	// Stage says how to look at the map. The film supplies its runs, phase and speed.
	Stage Stage
	// Chart is the ID of the second chart. Any other text gives the market's usual one.
	Chart    string
	Theme    *plot.Theme
	Typeface paint.Typeface

	// OnStop, if set, is told before the first frame that a formula stops a run. The film then ends at the
	// last good tick, and has no frames unless that is after From.
	OnStop func(error)
}

// Frames yields the share of the work that is done, with each frame in turn, to be read before the next.
// Between frames it yields nil after every short piece of work, so that the caller can stop or wait.
// A film of the zero Scenario has no frames.
func (f Film) Frames() iter.Seq2[float64, *image.RGBA] {
	return func(yield func(float64, *image.RGBA) bool) {
		s := shoot{Film: f, pace: newPace(&f), yield: yield}
		s.Stage.Run, s.Stage.Original = s.start(f.Scenario), s.start(f.Original)
		if s.Stage.Run != nil && !s.stopped && s.reach(&s.Stage, f.From, trailLength) && s.rehearse() {
			s.record()
		}
		if s.failed == nil {
			return
		}
		if f.OnStop != nil {
			f.OnStop(s.failed.Err())
		}
		shorter := f
		shorter.To = s.failed.Tick() - 1
		if shorter.To > f.From {
			shorter.Frames()(yield)
		}
	}
}

// start warms a run up. It returns nil for the zero Scenario, or once the caller has stopped.
func (s *shoot) start(scenario core.Scenario) *Run {
	const turns = 100_000
	sim, err := core.NewSimulation(scenario, core.DeferWarmUp())
	for err == nil && !s.stopped && sim.WarmUp(1+turns/(sim.Agents()+1)) < 1 {
		s.stopped = !s.yield(0, nil)
	}
	if err != nil || s.stopped {
		return nil
	}
	return new(NewRun(sim))
}

// shoot is a film being made. Its methods report false once the caller has stopped, or a run has.
type shoot struct {
	Film
	pace    pace
	stopped bool             // during a warm-up
	failed  *core.Simulation // that a formula has stopped
	axes    []axes           // of each chart
	yield   func(float64, *image.RGBA) bool

	turns, ticks, drawn int // the work done
}

// pause offers the caller a frame, or nil.
func (s *shoot) pause(frame *image.RGBA) bool {
	// A frame costs about as much as this many turns of an agent.
	const frameTurns = 1e6
	perTick := float64(max(1, s.turns)) / float64(max(1, s.ticks))
	whole := perTick*float64(2*s.To-s.From) + frameTurns*float64(s.pace.frames)
	return s.yield((perTick*float64(s.ticks)+frameTurns*float64(s.drawn))/whole, frame)
}

// reach brings a stage's runs to a tick, and looks at that one and at so many before it.
func (s *shoot) reach(n *Stage, tick, looks int) bool {
	runs := []*Run{n.Run, n.Original}
	if n.Original == nil {
		runs = runs[:1]
	}
	for paused := s.turns; ; s.ticks++ {
		left := tick - n.Run.Sim.Tick()
		for _, r := range runs {
			if left <= looks {
				r.Look()
			}
			if left > 0 {
				r.Sim.Step()
				r.Record()
				s.turns += 10 + r.Sim.Agents()
			}
			if r.Sim.Err() != nil {
				s.failed = r.Sim
				return false
			}
		}
		if left <= 0 {
			return true
		}
		if s.turns-paused >= turnsPerPause {
			paused = s.turns
			if !s.pause(nil) {
				return false
			}
		}
	}
}

// rehearse plays a copy of the stretch without drawing it, to find axes that hold all of it.
func (s *shoot) rehearse() bool {
	twin := Stage{Run: new(s.Stage.Run.Fork())}
	if s.Stage.Original != nil {
		twin.Original = new(s.Stage.Original.Fork())
	}
	for _, of := range twin.Run.description.ChartsFor(s.Chart) {
		s.axes = append(s.axes, axes{of: of, end: s.To})
	}
	for frame := range s.pace.frames {
		tick, _, _ := s.pace.at(frame)
		if !s.reach(&twin, tick, 0) || !s.pause(nil) {
			return false
		}
		for i := range s.axes {
			s.axes[i].cover(&twin)
		}
	}
	for i := range s.axes {
		s.axes[i].settle()
	}
	return true
}

func (s *shoot) record() {
	c, n := paint.NewCanvas(paint.NewAtlas(s.Typeface)), &s.Stage
	var raster paint.Raster
	var picture *image.RGBA
	for frame := range s.pace.frames {
		var tick, looks int
		tick, n.Phase, n.Speed = s.pace.at(frame)
		if n.Speed <= GlideSpeed {
			looks = GlideSpeed
		}
		if !s.reach(n, tick, looks) {
			return
		}
		slide := Slide{Title: s.Title, Stage: *n}
		for i := range s.axes {
			slide.Charts = append(slide.Charts, s.axes[i].chart(n))
		}
		slide.fill(c, s.Width, s.Theme)
		if !s.pause(nil) {
			return
		}
		picture, _ = raster.Draw(c)
		s.drawn++
		if !s.pause(nil) || !s.pause(picture) {
			return
		}
	}
	for range holdSeconds*s.FPS - 1 {
		if !s.pause(picture) {
			return
		}
	}
}
