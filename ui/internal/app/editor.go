package app

import (
	"maps"
	"slices"
	"strconv"
	"time"

	"edem/core"
)

const (
	notTogether     = "Those values cannot run together."
	shocksUnchanged = "The shocks are as they were."

	mostUndos = 200
	// oneGesture joins changes to one control into one undo, if they follow each other this closely.
	oneGesture = time.Second
)

// work is all that determines what is on show.
type work struct {
	scenario core.Scenario
	original core.Scenario // the zero Scenario without a fork
	tick     int
	drafts   drafts
	typed    map[string]entry // in formulas' boxes
	origin   origin
}

// origin tells the user's own run from one that was only opened.
type origin struct {
	opening int // which preset, link, file or lesson it came from, counted from the start
	edited  bool
}

// editor makes every change to what the player runs, so that each can be undone. It owns the rest
// of the work: the values that wait for a restart, and whose run it is.
type editor struct {
	*services
	leaving    func() // is called before other work takes the place of this
	endingFork func() // is called before a new start ends a comparison

	drafts   drafts
	origin   origin // of what is on show
	openings int
	unstored bool // the work has been opened or changed since it was stored

	replaced []core.Shock // the shocks that the latest change has put an end to

	past, undone []work
	control      string // that made the latest change
	at           time.Time
}

func setting(key string, count int) core.Setting {
	return core.Setting{Key: key, Value: strconv.Itoa(count)}
}

func (e *editor) work() work {
	return work{e.player.scenario(), e.player.compared(), e.player.tick, e.drafts, maps.Clone(e.typed), e.origin}
}

// note keeps the present for Undo, before a control changes it.
func (e *editor) note(control string) {
	if !e.frame.starting() && (control == "" || control != e.control || e.frame.now.Sub(e.at) > oneGesture) {
		e.past = append(e.past[max(0, len(e.past)-mostUndos+1):], e.work())
	}
	e.undone, e.control, e.at = nil, control, e.frame.now
}

// remember is note before a change that makes the run the user's own.
func (e *editor) remember(control string) {
	e.note(control)
	e.origin.edited, e.unstored = true, true
}

// begin is note before something is opened, which is only looked at until it is changed.
func (e *editor) begin() {
	e.messages.dismiss()
	e.leave()
	e.note("")
	clear(e.typed)
	e.refusals.forgetRun()
	e.openings++
	e.origin = origin{opening: e.openings}
}

func (e *editor) leave() {
	e.leaving()
	e.replaced = nil
}

// open shows a scenario paused at a tick, or without one playing from the start. If there is none it says why, and the run stays.
func (e *editor) open(s core.Scenario, tick int, err error) {
	if err != nil {
		e.messages.complain("That could not be opened, so the run is as it was.", err)
		return
	}
	e.begin()
	if !e.frame.starting() || e.options.Lesson == "" {
		*e.learning = learning{}
	}
	e.showAt(s, tick)
}

// showAt is open for the work that has just begun.
func (e *editor) showAt(s core.Scenario, tick int) {
	e.prepare(work{scenario: s})
	e.player.playing = !e.options.ReducedMotion
	e.side.leaveStage()
	if tick >= 0 {
		e.player.seek(tick)
	}
}

func (e *editor) undo() { e.swap(&e.past, &e.undone) }
func (e *editor) redo() { e.swap(&e.undone, &e.past) }

func (e *editor) swap(from, to *[]work) {
	if len(*from) == 0 {
		return
	}
	w := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, e.work())
	if w.origin.opening != e.origin.opening {
		e.leave()
		e.typed = w.typed
	}
	e.control, e.origin, e.unstored = "", w.origin, true
	e.refusals.forgetRun()
	e.show(w)
}

// show puts work on show, paused at its tick, and reuses what the present runs have computed.
func (e *editor) show(w work) {
	e.drafts = w.drafts
	e.player.revise(w.scenario)
	e.player.compare(w.original)
	e.player.seek(w.tick)
}

// start replaces the run by a new one at tick 0, which plays if the old one did.
func (e *editor) start(s core.Scenario) {
	e.endingFork()
	e.remember("")
	playing := e.player.playing
	e.prepare(work{scenario: s, original: e.learning.beside(s)})
	e.player.playing = playing
}

// prepare shows work at its start, paused.
func (e *editor) prepare(w work) {
	e.show(w)
	e.player.startOver()
	e.player.on.newStart()
}

// change replaces the shocks of the running scenario. If the run has been rewound, the future it
// had is kept beside the new one.
func (e *editor) change(control string, shocks []core.Shock) error {
	s, err := e.player.scenario().WithShocks(shocks)
	if err != nil || s.Equal(e.player.scenario()) {
		return err
	}
	e.remember(control)
	if e.player.rewound() && e.player.original == nil {
		e.player.fork()
	}
	e.player.revise(s)
	return nil
}

// replaceShocks is change for a control that cannot show a refusal.
func (e *editor) replaceShocks(control string, shocks []core.Shock) {
	e.messages.complain(shocksUnchanged, e.change(control, shocks))
}

// amend is change for a scenario that may have other knobs and measures, which the original future then
// gets too. Such a run is replayed to the present tick. With compared set it forks even if it was not rewound.
func (e *editor) amend(s core.Scenario, compared bool) {
	p, before := e.player, e.player.scenario()
	if s.Equal(before) {
		return
	}
	e.remember("")
	if p.original == nil && !slices.Equal(s.Shocks(), before.Shocks()) && (compared && !e.atStart() || p.rewound()) {
		p.fork()
	}
	p.revise(s)
	if p.original == nil {
		return
	}
	original := p.compared()
	for _, key := range ownKeys(before, s) {
		if value := s.Get(key); value != before.Get(key) && (isKnob(key) || isMeasure(key)) && original.Get(key) == before.Get(key) {
			if like, err := original.With(core.Setting{Key: key, Value: value}); err == nil {
				original = like
			}
		}
	}
	p.follow(p.original, original)
}

// fork starts a comparison without a change yet.
func (e *editor) fork() {
	e.remember("")
	e.player.fork()
}

// keepOnly ends a comparison. The work keeps its name, whenever it was given.
func (e *editor) keepOnly(f *future) {
	e.remember("")
	named, _ := f.Scenario().With(core.Setting{Key: "name", Value: e.player.scenario().Name()})
	e.player.follow(f, named)
	e.player.keepOnly(f)
}

// reset starts the same scenario again, shocks and all, with the values that waited for a restart.
func (e *editor) reset() {
	e.player.pause()
	if len(e.drafts) > 0 {
		e.restart()
		return
	}
	if e.player.original != nil {
		e.endingFork()
		e.remember("")
	}
	e.player.original = nil
	e.player.startOver()
}

// atStart reports whether nothing has run yet, so that a restart loses nothing.
func (e *editor) atStart() bool {
	return e.player.tick == 0 && e.player.current.Reached() == 0 && e.player.original == nil
}

// setsStart reports whether a key's new value is to be its starting one, and not a shock.
func (e *editor) setsStart(key string) bool {
	s := e.player.scenario()
	return e.atStart() && s.GetAt(key, 0) == s.Get(key) || e.player.current.Sim.Err() != nil
}

func (e *editor) discardDrafts() {
	e.note("")
	e.drafts = nil
}

// startWith starts a scenario with other starting values.
func (e *editor) startWith(s core.Scenario, values drafts) {
	s, err := e.restarted(s, values...)
	if err != nil {
		e.messages.complain(notTogether, err)
		return
	}
	e.start(s)
}

func (e *editor) restart() { e.startWith(e.player.scenario(), e.drafts) }

func (e *editor) rename(name string) {
	if s, err := e.player.scenario().With(core.Setting{Key: "name", Value: name}); !e.refusals.judge("name", name, err) {
		e.remember("name")
		e.player.revise(s)
	}
}
