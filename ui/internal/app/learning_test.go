package app

import (
	"slices"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// The explanations are prose about these outcomes, so a change of outcome must fail here.
var lessonOutcomes = map[string][]string{
	"one-house": {"About the fair value", "Above the fair value", "It keeps climbing"},
	"bubble":    {"Over a hundred times", "It grows more slowly", "It keeps growing"},
	"regimes": {
		"Close to it", "Much further apart", "Well above it, and stays",
		"Well below the textbook price", "It is often far behind", "It runs away",
	},
	"supply-and-demand": {"Several times too high", "Smaller", "Higher", "Bigger"},
	"cure":              {"It is gone", "Yes", "It hardly matters", "It cures the bubble", "Yes: the bubble is back"},
	"algorithm":         {"It loses money", "No: the bubble is back", "Is gone"},
	"bubbles-end": {
		"They rise, then level off", "Over thirty", "They fall by about a quarter", "By more than half",
		"They fall by a fifth or more",
	},
	"central-bank": {"No", "Yes", "Far fewer", "No: it costs about the same"},
	"own-cure":     {"It is much smaller", "They hardly matter", "The bubble is as big, or bigger", "Near fair value"},
}

func (u *user) answer() {
	u.Helper()
	i := slices.IndexFunc(u.screen.Guide, func(n node) bool { return n.Kind == panel.Button })
	u.press(u.screen.Guide[i].ID)
}

func TestEveryLessonRunsToTheOutcomeItExplains(t *testing.T) {
	u := newUser(t, "", Options{})
	u.press("first-lesson")
	for _, l := range lesson.All() {
		for i, step := range l.Steps {
			u.answer()
			u.frames(3)
			if !u.Player.Playing || !u.node(spotlit[step.Spotlight]).Spotlit {
				t.Errorf("%s %d: it is not playing under its spotlight", l.Name, i+1)
			}
			if step.Chart != "" && u.watch.Charts.OnShow()[1].ID != step.Chart {
				t.Errorf("%s %d: there is no chart %q", l.Name, i+1, step.Chart)
			}
			u.press("lesson-skip")
			verdict, explanation := u.node("verdict").Label, u.node("explanation").Label
			t.Log(verdict, "—", explanation)
			if !strings.HasSuffix(verdict, ": "+lessonOutcomes[l.Name][i]) || strings.ContainsAny(explanation, "{–") {
				t.Errorf("%s %d: %s. %s", l.Name, i+1, verdict, explanation)
			}
			if !u.node(base.ParamID(step.Controls[0])).Spotlit {
				t.Errorf("%s %d: its control is not offered", l.Name, i+1)
			}
			for _, onward := range []string{"lesson-next", "lesson-onward", "lesson-finish"} {
				if u.find(onward) != nil {
					u.press(onward)
					break
				}
			}
		}
	}
	if len(u.screen.Guide) != 0 || u.find("first-lesson") != nil {
		t.Errorf("after the last lesson: %s", u.words())
	}
}

func TestALessonLeavesTheControlsToTheLearner(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "bubble"})
	u.answer()
	u.frames(20)
	u.set("set-sigma", "1")
	u.set("tick", "3000")
	u.sees("This is your own run now") // its numbers would not fit the explanation
	u.press("lesson-back", "lesson-skip")
	u.sees("The run says: Over a hundred times", "424 times.")

	u.set("set-seed", "2")
	u.set("set-sigma", "10")
	u.press("lesson-again")
	u.set("tick", "3000")
	u.hasNumbersOf("#preset=run6&seed=2&sigma=10&tick=3000")
	u.sees("424 times.")
}

func TestATeachersLessonOpensFromAFile(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "bubbel"})
	u.sees(`did you mean "bubble"`)
	u.OpenFile("blase.toml", []byte("lesson = 'Die Blase'\n[[steps]]\nrun = run6\n"+
		"question = 'Wie hoch?'\nanswers = [Tief, Hoch]\nbounds = 2\nexplain = '{ratio}-mal'\n"))
	u.sees("Die Blase · 1 of 1", "Wie hoch?")
	u.press("answer-1-2", "lesson-skip")
	u.sees("You were right: Hoch", "424-mal")
}

func TestALessonMayPointAtWhatItsMarketLacks(t *testing.T) {
	u := newUser(t, "", Options{})
	step := strings.Replace(teachersStep, "preset=run6", "preset=miller", 1) + "overlay = 'sale'\nspotlight = 'second-chart'\n"
	u.OpenFile("mine.toml", []byte("lesson = 'Aktien'\n"+step))
	u.press("answer-1-1", "lesson-skip")
	u.sees("You were right: Tief")
}

func TestAStepThatIsRunAgainSharesWhatItShouldAndOwnsItsNumbers(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "cure"})
	u.tutor.SetStep(4)
	u.frames(1)
	u.answer()
	u.press("lesson-skip")
	const warning = "The run on show is now your own."
	if strings.Contains(u.words(), warning) {
		t.Error("the lesson's own run is disowned")
	}
	u.set("set-buyers", "200")
	u.set("set-sigma", "3")
	u.press("lesson-again")
	u.sees(warning)
	if s := u.Player.Original.Scenario(); s.Get("buyers") != "200" || s.Get("sigma") == "3" {
		t.Errorf("the compared run is %s", s.Link(0))
	}
	want := [2]string{
		"Without: Disagreement: 15 · The percentile counts after: bid",
		"With: Disagreement: 3 · The percentile counts after: winner",
	}
	if got := u.watch.Stage.View.Captions; got != want {
		t.Errorf("the captions are %q", got)
	}
}

func TestWhatALessonInvitedIsKeptAndDisplacesNoWork(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "supply-and-demand"})
	u.answer()
	u.press("lesson-skip")
	u.set("set-balancer", "3")
	u.press("lesson-again")
	u.set("tick", "500")
	tried := u.address
	u.press("lesson-next", "undo")
	u.sees("The run on show is not this step's.")
	u.press("redo", "leave-lesson")
	for range 2 { // looking at it leaves it there
		u = u.reload()
		u.OpenText("run1")
		u.goTo(base.LearnTab)
		u.sees("Runs that you tried in lessons", "balancer = 3")
		u.press("shelved-tried-1")
		if u.address != tried || u.Player.Original == nil {
			t.Errorf("%s came back as %s", tried, u.address)
		}
	}
	if v := u.keeper.Shelf.Latest(func(v *shelf.Visit) bool { return v.Worth == shelf.OwnWork }); v != nil {
		t.Errorf("%s takes the room of the user's own work", v.Link)
	}
}

func TestARestartInALessonKeepsItsComparison(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "cure"})
	u.tutor.SetStep(4)
	u.frames(1)
	u.answer()
	u.press("lesson-skip")
	u.set("set-buyers", "200")
	u.press("restart")
	if u.Player.Compared().Get("buyers") != "200" || u.Player.Compared().Get("update_when") != "bid" {
		t.Errorf("it is compared with %s", u.Player.Compared().Link(0))
	}
}

func TestEveryTryOfAStepIsKeptHoweverItIsLeft(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "bubble"})
	u.tutor.SetStep(1)
	u.frames(1)
	u.answer()
	u.press("lesson-skip")
	for _, sigma := range []string{"3", "2"} {
		u.set("set-sigma", sigma)
		u.press("lesson-again")
		u.set("tick", "100")
	}
	u.set("set-sigma", "1") // a shock, and no second run
	u = u.reload()
	u.press("leave-lesson")
	u.OpenText("run1")
	u.goTo(base.LearnTab)
	u.sees("sigma = 3", "sigma = 2, forked", "sigma = 2, sigma = 1 from tick 100")

	u = newUser(t, "", Options{Lesson: "bubble"})
	u.answer()
	u.press("lesson-skip")
	u.set("tick", "100")
	u.set("set-sigma", "9")
	u.press("lesson-again")
	u.goTo(base.ShareTab)
	u.sees("sigma = 9 from tick 100, forked")
}

func TestTheFirstLessonLeadsOnToHowBubblesEnd(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "one-house"})
	for step := range 3 {
		u.answer()
		u.press("lesson-skip")
		if step < 2 && u.find("sequel-bubbles-end") == nil {
			u.press("lesson-next")
		}
	}
	u.sees("You are the central bank")
	u.press("sequel-bubbles-end")
	u.sees("How bubbles end · 1 of 5")
}

func TestALearnersOwnRunIsMeasuredAsTheLessonsWas(t *testing.T) {
	u := newUser(t, "#lesson=central-bank&step=3", Options{})
	u.answer()
	u.press("lesson-skip")
	u.set("set-ltv_cap", "70")
	u.press("lesson-again")
	u.set("tick", "18000")
	u.sees("Your own run: a swing of 2.41%, and on average 56.9% own") // as the step before found
}

func TestTheLearnersOwnCureIsRunAndJudged(t *testing.T) {
	u := newUser(t, "?lesson=own-cure&step=3", Options{})
	u.answer()
	u.press("lesson-skip")
	u.types("set-rules.update", "aim / value_over_true", 0)
	u.press("lesson-again", "set-rules.update-knob")
	u.arrive()
	u.sees("the price ends at 1 times")

	u.set("set-knobs.aim", "2")
	if strings.Contains(u.words(), "the price ends at") {
		t.Errorf("a change at the last tick is credited with the result: %s", u.words())
	}
	u.types("set-rules.update", "2 * aim / value_over_true", 0)
	u.press("lesson-again")
	u.Player.Seek(3000)
	u.arrive()
	u.sees("the price ends at 4 times")

	u.types("set-rules.update", "max(bids)", 0)
	u.press("lesson-next")
	u.answer()
	u.press("lesson-skip")
	u.holds("set-rules.update", "mean(winners) / sqrt(value_over_true)")
}
