package app

import (
	"errors"
	"math"
	"slices"

	"edem/core"
	"edem/ui/internal/lesson"
	"edem/ui/internal/shelf"
)

// tutor leads the way through a lesson. It sets each step's runs up, and reads the outcome off them.
type tutor struct {
	*services
	*learning
	settings *settings
	watch    *watchRoom
	keeper   *keeper
}

// newTutor returns one with no lesson open.
func newTutor(s *services, controls *settings, w *watchRoom, k *keeper) *tutor {
	return &tutor{s, s.learning, controls, w, k}
}

func (t *tutor) open(opened *lesson.Lesson, err error) {
	if err != nil {
		t.messages.complain("That lesson could not be opened, so the run is as it was.", err)
		return
	}
	t.editor.begin()
	t.keeper.endWelcome()
	*t.learning = learning{lesson: opened}
	t.setStep(0)
}

// leave keeps a run that the learner has made their own.
func (t *tutor) leave() {
	t.editor.origin.edited, t.editor.unstored = t.editor.origin.edited && !t.onScript() || t.beyondLesson(), true
	if !t.editor.origin.edited {
		t.keepTry()
	}
	*t.learning = learning{}
}

// keepTry stores a run that the step invited, apart from the learner's own.
func (t *tutor) keepTry() {
	if t.outcome != nil && !t.onScript() {
		t.keeper.shelveApart(shelf.Tried)
	}
}

func (t *tutor) finish() {
	beyond := t.beyondLesson()
	if !beyond {
		t.keepTry()
	}
	t.editor.origin.edited = beyond
	*t.learning, t.editor.unstored = learning{}, true
}

// beyondLesson reports whether the learner has made more of the step's run than it invites: a fork,
// a name, or a change to a key that it has not handed over.
func (t *tutor) beyondLesson() bool {
	step, w := t.step(), t.editor.work()
	if !t.editor.origin.edited && w.scenario.Preset() != step.Run.Preset() { // a link named another run
		return false
	}
	invited := func(key string) bool { return key == "ticks" || slices.Contains(t.controls(), key) }
	uninvited := func(s core.Scenario) []core.Shock {
		return slices.DeleteFunc(s.Shocks(), func(shock core.Shock) bool { return invited(shock.Key) })
	}
	differs := func(p core.Param) bool { return !invited(p.Key) && w.scenario.Get(p.Key) != step.Run.Get(p.Key) }
	return t.forked() || t.keeper.named() ||
		!slices.Equal(uninvited(w.scenario), uninvited(step.Run)) ||
		slices.ContainsFunc(allParams(w.scenario, step.Run), differs)
}

func (t *tutor) forked() bool { return t.player.original != nil && !t.compares() }

// keepOwn stores the run as the learner's own work, before the lesson goes on.
func (t *tutor) keepOwn() {
	if t.keeper.named() {
		t.keeper.shelve()
	} else {
		t.keeper.shelveApart(shelf.OwnWork)
	}
}

// goToStep sets a step's run up, and waits for the learner's prediction.
func (t *tutor) goToStep(at int) {
	if t.beyondLesson() {
		t.keepOwn()
	} else {
		t.keepTry()
	}
	t.editor.note("")
	t.setStep(at)
}

func (t *tutor) setStep(at int) {
	*t.learning = learning{lesson: t.lesson, file: t.file, at: at}
	t.editor.origin.edited, t.editor.unstored = false, true
	step := t.step()
	t.refusals.forgetRun()
	clear(t.settings.touched)
	clear(t.typed)
	t.editor.replaced = nil
	t.editor.prepare(work{scenario: step.Run, original: step.Compare})
	t.watch.stage.show(step.Overlay)
	t.side.tab, t.chosenCharts[0] = steerTab, step.Chart
}

func (t *tutor) predict(answer int) {
	t.goToStep(t.at)
	t.answered, t.prediction = true, answer
	t.playStep()
}

func (t *tutor) playStep() {
	wanted := t.step().Speed
	at, _ := slices.BinarySearch(speeds, wanted)
	t.player.speed = speeds[min(at, len(speeds)-1)]
	t.player.play()
}

// onScript reports whether the run on show is still the step's own.
func (t *tutor) onScript() bool {
	step := t.step()
	like, err := t.player.scenario().With(setting("ticks", step.Run.Ticks()))
	compared := t.player.compared()
	return err == nil && like.Equal(step.Run) && (step.Compare.Market() == "" || compared.Equal(step.Compare))
}

// concludeStep reads the outcome off the run, once that is at the step's end.
func (t *tutor) concludeStep() {
	if !t.answered || t.outcome != nil || !t.player.arrived() || t.player.tick < t.step().Run.Ticks() || !t.onScript() {
		return
	}
	outcome := t.step().Conclude(t.runs())
	t.outcome = &outcome
}

func (t *tutor) runs() lesson.Runs {
	var runs [2]lesson.Run
	for i, f := range t.player.futures() {
		runs[i] = lesson.Run{Simulation: f.Sim, Lowest: math.Inf(1), Highest: math.Inf(-1)}
		for _, p := range f.Levels() {
			runs[i].Lowest, runs[i].Highest = min(runs[i].Lowest, p.Y), max(runs[i].Highest, p.Y)
		}
	}
	return lesson.Runs{Run: runs[0], Compare: runs[1]}
}

// runAgain repeats the step from its start, with the values that the learner has given its keys.
func (t *tutor) runAgain() {
	step := t.step()
	sameMarket := t.player.scenario().Market() == step.Run.Market()
	var settings []core.Setting
	for _, p := range allParams(step.Run, t.player.scenario()) {
		value := t.settings.shown(p.Key)
		if typed, unapplied := t.typed[paramID(p.Key)]; unapplied && slices.Contains(t.controls(), p.Key) {
			value = typed.text
		}
		if sameMarket && value != step.Run.GetAt(p.Key, t.player.tick) && p.Key != "ticks" {
			settings = append(settings, core.Setting{Key: p.Key, Value: value})
		}
	}
	s, err := step.Run.With(settings...)
	if fault, _ := errors.AsType[*core.InputError](err); fault != nil && t.typed[paramID(fault.Key)].text != "" {
		t.judgeFormula(paramID(fault.Key), t.typed[paramID(fault.Key)].text, err)
		return
	} else if err != nil {
		t.messages.complain(notTogether, err)
		return
	}
	if t.forked() || t.keeper.named() {
		t.keepOwn()
	}
	for _, key := range t.controls() {
		delete(t.typed, paramID(key))
	}
	t.editor.start(s)
	t.watch.reruns++
	if !t.beyondLesson() {
		t.keepTry()
	}
	t.playStep()
}
