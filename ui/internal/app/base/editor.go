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
	ShocksUnchanged = "The changes are as they were."

	mostUndos = 200
	// oneGesture joins changes to one control, if they follow each other this closely, as those of a key that is held down do.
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
	forked  bool // a change of the user's has started the comparison
}

// editor makes every change to what the player runs, so that each can be undone. It owns the rest
// of the work: the values that wait for a restart, and whose run it is.
type editor struct {
	*Services
	Leaving func() // is called before other work takes the place of this

	Drafts   drafts
	Origin   origin // of what is on show
	openings int
	Unstored bool // the work has been opened or changed since it was stored

	Replaced []core.Shock // the shocks that the latest change has put an end to

	Past, Undone []Work
	control      string // that made the latest change
	at           time.Time
	Gripped      bool // a pointer holds a slider
}

func Setting(key string, count int) core.Setting {
	return core.Setting{Key: key, Value: strconv.Itoa(count)}
}

func (e *editor) Work() Work {
	return Work{e.Player.Scenario(), e.Player.Compared(), e.Player.Tick, e.Drafts, maps.Clone(e.Typed), e.Origin}
}

// Continues reports whether a control's change is one gesture with the latest change.
func (e *editor) Continues(control string) bool {
	return control != "" && control == e.control && (e.Gripped || e.Frame.Now.Sub(e.at) <= oneGesture)
}

// Grip is told when a pointer takes hold of a slider, and when it lets go. Either ends a gesture.
func (e *editor) Grip(held bool) { e.Gripped, e.control = held, "" }

// Note keeps the present for Undo, before a control changes it.
func (e *editor) Note(control string) {
	if !e.Frame.Starting() && !e.Continues(control) {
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
	run, original := s.Futures()
	e.Prepare(Work{Scenario: run, Original: original})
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
	e.Remember("")
	playing := e.Player.Playing
	e.Prepare(e.Restarting(s))
	e.Player.Playing = playing
}

// Prepare shows work at its start, paused.
func (e *editor) Prepare(w Work) {
	e.Show(w)
	e.Player.startOver()
	e.Player.On.NewStart()
}

// Change replaces the shocks of the running scenario. The future that it had is kept beside the new one.
func (e *editor) Change(control string, shocks []core.Shock) error {
	s, err := e.Player.Scenario().WithShocks(shocks)
	if err != nil || s.Equal(e.Player.Scenario()) {
		return err
	}
	e.Remember(control)
	e.keepUnchanged()
	e.Player.Revise(s)
	e.Player.compare(e.unlike(s, e.Player.Compared()))
	return nil
}

// ReplaceShocks is Change for a control that cannot show a refusal.
func (e *editor) ReplaceShocks(control string, shocks []core.Shock) {
	e.Messages.Complain(ShocksUnchanged, e.Change(control, shocks))
}

// Amend is Change for a scenario that may have other starting values, such as knobs and measures, which the original
// future then gets too. Such a run is replayed to the present tick. Other shocks start a comparison if compared is set.
func (e *editor) Amend(s core.Scenario, compared bool) {
	p := e.Player
	if s.Equal(p.Scenario()) {
		return
	}
	e.Remember("")
	reshocked := !slices.Equal(s.Shocks(), p.Scenario().Shocks())
	if reshocked && (compared && !e.AtStart() || p.Rewound()) {
		e.keepUnchanged()
	}
	original, err := e.sharing(s, p.Compared())
	if err != nil || e.Learning.Compares() && compared { // a lesson's other run is there to differ in its rules
		original = p.Compared()
	}
	if reshocked {
		original = e.unlike(s, original)
	}
	p.Revise(s)
	p.compare(original)
}

// Reset starts the same futures again, shocks and all, with the values that waited for a restart.
func (e *editor) Reset() {
	e.Player.Pause()
	if len(e.Drafts) > 0 {
		e.Restart()
		return
	}
	e.Player.Seek(0)
	e.Player.startOver()
}

// AtStart reports whether nothing has run yet, so that a restart loses nothing.
func (e *editor) AtStart() bool {
	return e.Player.Tick == 0 && e.Player.Current.Reached() == 0 && !e.Learning.Compares()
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
