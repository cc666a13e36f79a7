package base

import (
	"maps"
	"slices"
	"strconv"
	"time"

	"edem/core"
)

const (
	NotTogether     = "Those values cannot run together."
	ShocksUnchanged = "The shocks are as they were."

	mostUndos = 200
	// oneGesture joins changes to one control into one undo, if they follow each other this closely.
	oneGesture = time.Second
)

// Work is all that determines what is on show.
type Work struct {
	Scenario core.Scenario
	Original core.Scenario // the zero Scenario without a fork
	Tick     int
	drafts   drafts
	typed    map[string]Entry // in formulas' boxes
	origin   origin
}

// origin tells the user's own run from one that was only opened.
type origin struct {
	opening int // which preset, link, file or lesson it came from, counted from the start
	Edited  bool
}

// editor makes every change to what the player runs, so that each can be undone. It owns the rest
// of the work: the values that wait for a restart, and whose run it is.
type editor struct {
	*Services
	Leaving    func() // is called before other work takes the place of this
	EndingFork func() // is called before a new start ends a comparison

	Drafts   drafts
	Origin   origin // of what is on show
	openings int
	Unstored bool // the work has been opened or changed since it was stored

	Replaced []core.Shock // the shocks that the latest change has put an end to

	Past, Undone []Work
	control      string // that made the latest change
	at           time.Time
}

func Setting(key string, count int) core.Setting {
	return core.Setting{Key: key, Value: strconv.Itoa(count)}
}

func (e *editor) Work() Work {
	return Work{e.Player.Scenario(), e.Player.Compared(), e.Player.Tick, e.Drafts, maps.Clone(e.Typed), e.Origin}
}

// Note keeps the present for Undo, before a control changes it.
func (e *editor) Note(control string) {
	if !e.Frame.Starting() && (control == "" || control != e.control || e.Frame.Now.Sub(e.at) > oneGesture) {
		e.Past = append(e.Past[max(0, len(e.Past)-mostUndos+1):], e.Work())
	}
	e.Undone, e.control, e.at = nil, control, e.Frame.Now
}

// Remember is Note before a change that makes the run the user's own.
func (e *editor) Remember(control string) {
	e.Note(control)
	e.Origin.Edited, e.Unstored = true, true
}

// Begin is Note before something is opened, which is only looked at until it is changed.
func (e *editor) Begin() {
	e.Messages.Dismiss()
	e.leave()
	e.Note("")
	clear(e.Typed)
	e.Refusals.ForgetRun()
	e.openings++
	e.Origin = origin{opening: e.openings}
}

func (e *editor) leave() {
	e.Leaving()
	e.Replaced = nil
}

// Open shows a scenario paused at a tick, or without one playing from the start. If there is none it says why, and the run stays.
func (e *editor) Open(s core.Scenario, tick int, err error) {
	if err != nil {
		e.Messages.Complain("That could not be opened, so the run is as it was.", err)
		return
	}
	e.Begin()
	if !e.Frame.Starting() || e.Options.Lesson == "" {
		*e.Learning = Learning{}
	}
	e.ShowAt(s, tick)
}

// ShowAt is Open for the work that has just begun.
func (e *editor) ShowAt(s core.Scenario, tick int) {
	e.Prepare(Work{Scenario: s})
	e.Player.Playing = !e.Options.ReducedMotion
	e.Side.LeaveStage()
	if tick >= 0 {
		e.Player.Seek(tick)
	}
}

func (e *editor) Undo() { e.swap(&e.Past, &e.Undone) }
func (e *editor) Redo() { e.swap(&e.Undone, &e.Past) }

func (e *editor) swap(from, to *[]Work) {
	if len(*from) == 0 {
		return
	}
	w := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, e.Work())
	if w.origin.opening != e.Origin.opening {
		e.leave()
		e.Typed = w.typed
	}
	e.control, e.Origin, e.Unstored = "", w.origin, true
	e.Refusals.ForgetRun()
	e.Show(w)
}

// Show puts work on show, paused at its tick, and reuses what the present runs have computed.
func (e *editor) Show(w Work) {
	e.Drafts = w.drafts
	e.Player.Revise(w.Scenario)
	e.Player.compare(w.Original)
	e.Player.Seek(w.Tick)
}

// Start replaces the run by a new one at tick 0, which plays if the old one did.
func (e *editor) Start(s core.Scenario) {
	e.EndingFork()
	e.Remember("")
	playing := e.Player.Playing
	e.Prepare(Work{Scenario: s, Original: e.Learning.beside(s)})
	e.Player.Playing = playing
}

// Prepare shows work at its start, paused.
func (e *editor) Prepare(w Work) {
	e.Show(w)
	e.Player.startOver()
	e.Player.On.NewStart()
}

// Change replaces the shocks of the running scenario. If the run has been rewound, the future it
// had is kept beside the new one.
func (e *editor) Change(control string, shocks []core.Shock) error {
	s, err := e.Player.Scenario().WithShocks(shocks)
	if err != nil || s.Equal(e.Player.Scenario()) {
		return err
	}
	e.Remember(control)
	if e.Player.Rewound() && e.Player.Original == nil {
		e.Player.fork()
	}
	e.Player.Revise(s)
	return nil
}

// ReplaceShocks is Change for a control that cannot show a refusal.
func (e *editor) ReplaceShocks(control string, shocks []core.Shock) {
	e.Messages.Complain(ShocksUnchanged, e.Change(control, shocks))
}

// Amend is Change for a scenario that may have other knobs and measures, which the original future then
// gets too. Such a run is replayed to the present tick. With compared set it forks even if it was not rewound.
func (e *editor) Amend(s core.Scenario, compared bool) {
	p, before := e.Player, e.Player.Scenario()
	if s.Equal(before) {
		return
	}
	e.Remember("")
	if p.Original == nil && !slices.Equal(s.Shocks(), before.Shocks()) && (compared && !e.AtStart() || p.Rewound()) {
		p.fork()
	}
	p.Revise(s)
	if p.Original == nil {
		return
	}
	original := p.Compared()
	for _, key := range OwnKeys(before, s) {
		if value := s.Get(key); value != before.Get(key) && (IsKnob(key) || IsMeasure(key)) && original.Get(key) == before.Get(key) {
			if like, err := original.With(core.Setting{Key: key, Value: value}); err == nil {
				original = like
			}
		}
	}
	p.follow(p.Original, original)
}

// Fork starts a comparison without a change yet.
func (e *editor) Fork() {
	e.Remember("")
	e.Player.fork()
}

// KeepOnly ends a comparison. The work keeps its name, whenever it was given.
func (e *editor) KeepOnly(f *Future) {
	e.Remember("")
	named, _ := f.Scenario().With(core.Setting{Key: "name", Value: e.Player.Scenario().Name()})
	e.Player.follow(f, named)
	e.Player.keepOnly(f)
}

// Reset starts the same scenario again, shocks and all, with the values that waited for a restart.
func (e *editor) Reset() {
	e.Player.Pause()
	if len(e.Drafts) > 0 {
		e.Restart()
		return
	}
	if e.Player.Original != nil {
		e.EndingFork()
		e.Remember("")
	}
	e.Player.Original = nil
	e.Player.startOver()
}

// AtStart reports whether nothing has run yet, so that a restart loses nothing.
func (e *editor) AtStart() bool {
	return e.Player.Tick == 0 && e.Player.Current.Reached() == 0 && e.Player.Original == nil
}

// SetsStart reports whether a key's new value is to be its starting one, and not a shock.
func (e *editor) SetsStart(key string) bool {
	s := e.Player.Scenario()
	return e.AtStart() && s.GetAt(key, 0) == s.Get(key) || e.Player.Current.Sim.Err() != nil
}

func (e *editor) DiscardDrafts() {
	e.Note("")
	e.Drafts = nil
}

// StartWith starts a scenario with other starting values.
func (e *editor) StartWith(s core.Scenario, values drafts) {
	s, err := e.Restarted(s, values...)
	if err != nil {
		e.Messages.Complain(NotTogether, err)
		return
	}
	e.Start(s)
}

func (e *editor) Restart() { e.StartWith(e.Player.Scenario(), e.Drafts) }

func (e *editor) Rename(name string) {
	if s, err := e.Player.Scenario().With(core.Setting{Key: "name", Value: name}); !e.Refusals.Judge("name", name, err) {
		e.Remember("name")
		e.Player.Revise(s)
	}
}
