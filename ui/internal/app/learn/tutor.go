// Package learn is the room for lessons.
package learn

import (
	"errors"
	"math"
	"slices"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/app/drawer"
	"edem/ui/internal/app/share"
	"edem/ui/internal/app/watch"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

type node = panel.Node

// Tutor leads the way through a lesson. It sets each step's runs up, and reads the outcome off them.
type Tutor struct {
	*base.Services
	*base.Learning
	settings *drawer.Settings
	watch    *watch.Room
	keeper   *share.Keeper
}

// New returns one with no lesson open.
func New(s *base.Services, controls *drawer.Settings, w *watch.Room, k *share.Keeper) *Tutor {
	return &Tutor{s, s.Learning, controls, w, k}
}

func (t *Tutor) Open(opened *lesson.Lesson, err error) {
	if err != nil {
		t.Messages.Complain("That lesson could not be opened, so the run is as it was.", err)
		return
	}
	t.Editor.Begin()
	*t.Learning = base.Learning{Lesson: opened}
	t.SetStep(0)
}

// leave keeps any run that the learner has changed, and finish only one that is more than the step invites.
func (t *Tutor) leave()  { t.end(t.Editor.Origin.Edited && !t.onScript() || t.beyondLesson()) }
func (t *Tutor) finish() { t.end(t.beyondLesson()) }

func (t *Tutor) end(ownRun bool) {
	if !ownRun {
		t.keepTry()
	}
	*t.Learning, t.Editor.Origin.Edited, t.Editor.Unstored = base.Learning{}, ownRun, true
}

// keepTry stores a run that the step invited, apart from the learner's own.
func (t *Tutor) keepTry() {
	if t.Outcome != nil && !t.onScript() {
		t.keeper.ShelveApart(shelf.Tried)
	}
}

// beyondLesson reports whether the learner has made more of the step's run than it invites: a fork,
// a name, or a change to a key that it has not handed over.
func (t *Tutor) beyondLesson() bool {
	step, w := t.Step(), t.Editor.Work()
	if !t.Editor.Origin.Edited && w.Scenario.Preset() != step.Run.Preset() { // a link named another run
		return false
	}
	invited := func(key string) bool { return key == "ticks" || slices.Contains(t.Controls(), key) }
	uninvited := func(s core.Scenario) []core.Shock {
		return slices.DeleteFunc(s.Shocks(), func(shock core.Shock) bool { return invited(shock.Key) })
	}
	differs := func(p core.Param) bool { return !invited(p.Key) && w.Scenario.Get(p.Key) != step.Run.Get(p.Key) }
	return t.forked() || t.keeper.Named() ||
		!slices.Equal(uninvited(w.Scenario), uninvited(step.Run)) ||
		slices.ContainsFunc(base.AllParams(w.Scenario, step.Run), differs)
}

func (t *Tutor) forked() bool { return t.Player.Original != nil && !t.Compares() }

// keepOwn stores the run as the learner's own work, before the lesson goes on.
func (t *Tutor) keepOwn() {
	if t.keeper.Named() {
		t.keeper.Shelve()
	} else {
		t.keeper.ShelveApart(shelf.OwnWork)
	}
}

// goToStep sets a step's run up, and waits for the learner's prediction.
func (t *Tutor) goToStep(at int) {
	if t.beyondLesson() {
		t.keepOwn()
	} else {
		t.keepTry()
	}
	t.Editor.Note("")
	t.SetStep(at)
}

func (t *Tutor) SetStep(at int) {
	*t.Learning = base.Learning{Lesson: t.Lesson, File: t.File, At: at}
	t.Editor.Origin.Edited, t.Editor.Unstored = false, true
	step := t.Step()
	t.Refusals.ForgetRun()
	clear(t.settings.Touched)
	clear(t.Typed)
	t.Editor.Replaced = nil
	t.Editor.Prepare(base.Work{Scenario: step.Run, Original: step.Compare})
	t.watch.Stage.Show(step.Overlay)
	t.watch.Stage.Both = t.Compares() && step.Spotlight == "map"
	t.Side.Tab, t.ChosenCharts[0] = base.WatchTab, step.Chart
}

func (t *Tutor) predict(answer int) {
	t.goToStep(t.At)
	t.Answered, t.Prediction = true, answer
	t.playStep()
}

func (t *Tutor) playStep() {
	wanted := t.Step().Speed
	at, _ := slices.BinarySearch(base.Speeds, wanted)
	t.Player.Speed = base.Speeds[min(at, len(base.Speeds)-1)]
	t.Player.Play()
}

// onScript reports whether the run on show is still the step's own.
func (t *Tutor) onScript() bool {
	step := t.Step()
	like, err := t.Player.Scenario().With(base.Setting("ticks", step.Run.Ticks()))
	compared := t.Player.Compared()
	return err == nil && like.Equal(step.Run) && (step.Compare.Market() == "" || compared.Equal(step.Compare))
}

// ConcludeStep reads the outcome off the run, once that is at the step's end.
func (t *Tutor) ConcludeStep() {
	if !t.Answered || t.Outcome != nil || !t.Player.Arrived() || t.Player.Tick < t.Step().Run.Ticks() || !t.onScript() {
		return
	}
	outcome := t.Step().Conclude(t.runs())
	t.Outcome = &outcome
}

func (t *Tutor) runs() lesson.Runs {
	var runs [2]lesson.Run
	for i, f := range t.Player.Futures() {
		runs[i] = lesson.Run{Simulation: f.Sim, Lowest: math.Inf(1), Highest: math.Inf(-1)}
		for _, p := range f.Levels() {
			runs[i].Lowest, runs[i].Highest = min(runs[i].Lowest, p.Y), max(runs[i].Highest, p.Y)
		}
	}
	return lesson.Runs{Run: runs[0], Compare: runs[1]}
}

// runAgain repeats the step from its start, with the values that the learner has given its keys.
func (t *Tutor) runAgain() {
	step := t.Step()
	sameMarket := t.Player.Scenario().Market() == step.Run.Market()
	var settings []core.Setting
	for _, p := range base.AllParams(step.Run, t.Player.Scenario()) {
		value := t.settings.Shown(p.Key)
		if typed, unapplied := t.Typed[base.ParamID(p.Key)]; unapplied && slices.Contains(t.Controls(), p.Key) {
			value = typed.Text
		}
		if sameMarket && value != step.Run.GetAt(p.Key, t.Player.Tick) && p.Key != "ticks" {
			settings = append(settings, core.Setting{Key: p.Key, Value: value})
		}
	}
	s, err := step.Run.With(settings...)
	if fault, _ := errors.AsType[*core.InputError](err); fault != nil && t.Typed[base.ParamID(fault.Key)].Text != "" {
		t.JudgeFormula(base.ParamID(fault.Key), t.Typed[base.ParamID(fault.Key)].Text, err)
		return
	} else if err != nil {
		t.Messages.Complain(base.NotTogether, err)
		return
	}
	if t.forked() || t.keeper.Named() {
		t.keepOwn()
	}
	for _, key := range t.Controls() {
		delete(t.Typed, base.ParamID(key))
	}
	t.Editor.Start(s)
	if !t.beyondLesson() {
		t.keepTry()
	}
	t.playStep()
}
