package app

import (
	"strconv"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
	"edem/ui/internal/lesson"
	"edem/ui/internal/shelf"
)

const teachersLesson = "lesson = 'Die Blase'\r\n" + teachersStep + teachersStep

const teachersStep = `[[steps]]
run = "preset=run6&ticks=200"
question = 'Wie höch?'
answers = [Tief, Hoch]
bounds = 2
explain = '{ratio}-mal'
controls = ["sigma"]
`

// looks are the ways of using the app that make nothing of the user's own.
var looks = map[string]func(*user){
	"a link":   func(u *user) { u.OpenText("#preset=run1&tick=50") },
	"a preset": func(u *user) { u.set("preset", "run2") },
	"a file":   func(u *user) { u.OpenFile("other.toml", []byte("market = 'construction'")) },
	"a lesson": func(u *user) {
		u.OpenText("?lesson=bubble")
		u.press("answer-1-1", "lesson-skip", "lesson-next")
	},
	"a lesson's file, tried out and finished": func(u *user) {
		u.OpenFile("mine.toml", []byte(teachersLesson))
		u.press("answer-1-1", "lesson-skip", "lesson-next", "answer-2-1", "lesson-skip")
		u.set("set-sigma", "9")
		u.press("lesson-again", "lesson-finish")
	},
	"a lesson beside a run, left": func(u *user) {
		u.OpenText("?lesson=bubble#preset=run1")
		u.press("leave-lesson")
	},
	"playing and seeking": func(u *user) {
		u.set("preset", "run6")
		u.set("tick", "4000")
		u.press("reset", "step", "play")
		u.frames(100)
	},
	"the theme": func(u *user) { u.press("theme") },
}

func TestLookingNeverDisplacesWork(t *testing.T) {
	for name, look := range looks {
		t.Run(name, func(t *testing.T) {
			store := storing("")
			earlier := store.visitor(t, "run1", Options{}) // a tab that was open before the work was made
			first := store.fork(t)
			want := &user{address: first.address}
			for _, u := range []*user{earlier, store.visitor(t, "", Options{}), first.relaunch(), first} {
				look(u)
				u.frames(2)
				u.Flush()
				later := store.visitor(t, "", Options{})
				later.sees("Your last run, “" + run6Title + "”, is still here at tick 450.")
				later.press("resume-work")
				later.hasForkOf(want)
			}
		})
	}
}

func TestAForkMadeDuringALessonIsWork(t *testing.T) {
	for name, c := range map[string]struct{ before, after []string }{
		"an answer": {nil, []string{"answer-1-1"}},
		"Next":      {[]string{"answer-1-1", "lesson-skip"}, []string{"lesson-next"}},
		"Finish":    {[]string{"answer-1-1", "lesson-skip", "lesson-next", "answer-2-1", "lesson-skip"}, []string{"lesson-finish"}},
	} {
		t.Run(name, func(t *testing.T) {
			store := storing("")
			u := store.visitor(t, "", Options{})
			u.OpenFile("mine.toml", []byte(teachersLesson))
			u.press(c.before...)
			u.set("tick", "150")
			u.set("tick", "60")
			u.set("set-sigma", "4")
			u.set("tick", "120")
			want := u.Player.Link()
			u.press(c.after...)
			u.OpenText("#preset=run1&tick=50")
			u.Flush()
			later := store.visitor(t, "", Options{})
			later.press("resume-work")
			later.hasNumbersOf("#" + want)
			if later.Player.Original == nil {
				t.Error("the fork is lost")
			}
		})
	}
}

func TestLinksToStepsDisplaceNoLesson(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenFile("mine.toml", []byte(teachersLesson))
	u.press("answer-1-1")
	for _, name := range lesson.Names {
		u.OpenText("#lesson=" + name + "&step=2")
		u.OpenText("#lesson=" + name + "&step=3")
	}
	u.goTo(base.LearnTab)
	u.sees("Die Blase")
}

func TestTheDesktopReopensWorkRatherThanWhatWasOnlySeen(t *testing.T) {
	first := forked(t)
	withFile := first.visitor(t, "#preset=run1&tick=50", Options{Resume: true})
	withFile.sees("Your last run, “")
	withFile.relaunch().hasForkOf(first)

	newcomer := newUser(t, "#preset=run1&tick=50", Options{Resume: true})
	newcomer.relaunch().hasNumbersOf("#preset=run1&tick=50")
}

func TestNewWorkPutsTheOldOnTheShelf(t *testing.T) {
	first := forked(t)
	want := &user{address: first.address}
	second := first.relaunch() // a second window on the same work
	second.set("set-balancer", "0.5")
	first.set("speed", "50")
	first.relaunch().hasNumbersOf(second.Player.Link())

	for i := range 8 {
		second.OpenText("#preset=run1&tick=0")
		second.set("set-seed", strconv.Itoa(i+2))
		second.set("set-sigma", "7") // the same piece of work
		second.frames(30)
	}
	last := second.relaunch()
	last.goTo(base.ShareTab)
	last.press("shelved")
	last.sees("A steady market", "Tick 0, sigma = 7, seed = 2", "Tick 450, seed = 7, sigma = 3 from tick 200, forked")
	last.press("shelved-9")
	last.hasForkOf(want)
	last.relaunch().hasForkOf(want)
}

func TestAForkOutlivesResetAndUndoOfAnOpening(t *testing.T) {
	u := forked(t)
	u.press("keep-changed")
	u.set("timeline", "100")
	u.set("set-sigma", "8") // so only the original has the first change
	want := &user{address: u.address}
	u.set("preset", "run8")
	u.set("set-sigma", "9")
	u.frames(100)
	u.press("undo", "undo", "redo", "undo", "reset")
	again := u.relaunch()
	again.set("tick", "100")
	again.isAt(100, true)
	if again.address != want.address {
		t.Errorf("it came back as %s", again.address)
	}
}

func TestALessonFromAFileAndThePlaceInItSurviveAReload(t *testing.T) {
	u := forked(t)
	u.OpenFile("mine.toml", []byte(teachersLesson))
	u = u.reload()
	u.sees("Die Blase · 1 of 2", "Wie höch?")
	u.press("answer-1-1", "lesson-skip", "lesson-next", "answer-2-2")
	u = u.reload()
	u.sees("Die Blase · 2 of 2", "You said: Hoch")
	u.press("lesson-skip")
	explanation := u.node("explanation").Label
	u.set("set-sigma", "9")
	u.reload().sees("The lesson's run said “Tief”", explanation)
	u.relaunch().sees("Die Blase · 2 of 2", explanation, "Your last run, “")

	other := u.visitor(t, "?lesson=bubble", Options{})
	other.press("answer-1-1")
	other.goTo(base.LearnTab)
	other.press("shelved-1")
	other.sees("Die Blase · 2 of 2", explanation)
}

func TestAReloadBringsBackNoLessonThatWasLeftOnTheSameRun(t *testing.T) {
	u := newUser(t, "?lesson=bubble", Options{})
	u.press("answer-1-1", "lesson-skip")
	u.OpenText("#" + u.Player.Link())
	if again := u.reload(); again.Learning.Lesson != nil {
		t.Error("the lesson is back")
	}
}

func TestARunChangedBesideALessonsFirstQuestionIsKept(t *testing.T) {
	u := newUser(t, "?lesson=bubble", Options{})
	u.set("set-sigma", "3")
	u.set("preset", "run1")
	if got := u.relaunch().Player.Scenario().Get("sigma"); got != "3" {
		t.Errorf("σ is %s", got)
	}
}

func TestAnEmbeddedAppNeitherReadsNorWritesTheStore(t *testing.T) {
	first := forked(t)
	before := first.texts[shelf.StateName]
	embedded := first.visitor(t, "#"+first.address, Options{Embed: true})
	embedded.set("set-sigma", "8")
	embedded.press("theme")
	embedded.Flush()
	if first.texts[shelf.StateName] != before || embedded.node("overlay").Value == "traffic" {
		t.Errorf("the store holds %q, and the embed shows %s", first.texts, embedded.words())
	}
}

func TestAShelvedRunThatCannotBeOpenedLeavesTheRunOnShowAsItWas(t *testing.T) {
	u := newUser(t, "#preset=run1&tick=0", Options{})
	u.set("set-sigma", "3")
	u.set("preset", "run8")
	u.set("set-sigma", "9")
	u.texts[shelf.StateName] = strings.Replace(u.texts[shelf.StateName], "run1", "run111", 1)
	u = u.relaunch()
	u.goTo(base.ShareTab)
	u.press("shelved-1")
	u.sees("could not be reopened", "run111")
	u.set("tick", "70")
	u.relaunch().hasNumbersOf("#preset=run8&sigma=9&tick=70")
}

func TestWorkThatIsTakenUpIsNotHiddenBehindAnExperiment(t *testing.T) {
	u := forked(t).visitor(t, "#preset=run6&ticks=5&tick=0", Options{})
	u.experiment("run-sweep", sweepName)
	u.press("resume-work")
	if u.find("map") == nil {
		t.Errorf("the screen has %s", u.words())
	}
}
