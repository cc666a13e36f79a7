package app

import (
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"edem/ui/internal/app/base"
	"edem/ui/internal/shelf"
)

// onlooker opens a tab on a copy of the store, so that looking changes nothing.
func (u *user) onlooker(tab string) *user {
	other := (&memory{texts: maps.Clone(u.texts)}).visitor(u.TB, "", Options{})
	other.goTo(tab)
	if other.find("shelved") != nil {
		other.press("shelved")
	}
	return other
}

// listed returns the titles in the list of runs or lessons, the latest first.
func (u *user) listed() (titles []string) {
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		if strings.HasPrefix(n.ID, "shelved-") && strings.HasSuffix(n.ID, "-delete") && !strings.Contains(n.ID, "tried") {
			titles = append(titles, strings.TrimPrefix(n.Label, "Delete "))
		}
	})
	return titles
}

func (u *user) lists(tab string, want ...string) {
	u.Helper()
	u.frames(30)
	if got := u.onlooker(tab).listed(); !slices.Equal(got, want) {
		u.Fatalf("%s lists %q, want %q", tab, got, want)
	}
}

func (u *user) names(name string) {
	u.goTo(base.ShareTab)
	u.set("name", name)
	u.goTo(base.SteerTab)
}

func homework(t *testing.T) *user {
	u := newUser(t, "#preset=run1&tick=50", Options{})
	u.set("set-sigma", "9")
	u.names("Homework 1")
	return u
}

const run6Title = "A bubble from nothing"

func TestDiscardedFuturesTakeNoPlace(t *testing.T) {
	for _, end := range []string{"keep-original", "keep-changed", "undo"} {
		u := homework(t)
		u.OpenText("#preset=run6&tick=0")
		u.set("set-seed", "2")
		for i := range 12 {
			u.set("tick", "200")
			u.set("timeline", strconv.Itoa(100-i))
			u.set("set-sigma", strconv.Itoa(i+1))
			u.frames(70)
			u.press(end)
		}
		u.lists(base.ShareTab, run6Title, "Homework 1")
	}
}

func TestNoNumberOfRunsDisplacesOne(t *testing.T) {
	u := homework(t)
	for seed := range 25 {
		u.OpenText("#preset=run6&tick=0")
		u.set("set-seed", strconv.Itoa(seed+2))
	}
	u.lists(base.ShareTab, append(slices.Repeat([]string{run6Title}, 25), "Homework 1")...)
}

func TestANameGoesOnlyWhenItIsDeleted(t *testing.T) {
	u := homework(t)
	u.frames(70)
	u.names("Homework 2")
	u.lists(base.ShareTab, "Homework 2", "Homework 1")
	u.press("undo", "undo", "undo")
	u.lists(base.ShareTab, "Homework 1", "Homework 2")

	u.set("timeline", "20")
	u.set("set-sigma", "3")
	u.names("Homework 3")
	u.press("keep-original")
	u.lists(base.ShareTab, "Homework 3", "Homework 1", "Homework 2")

	u.goTo(base.ShareTab)
	u.sees(time.UnixMilli(u.keeper.Shelf.Visits[1].Stamp).Format("2 Jan 2006, 15:04"))
	u.press("shelved-1-delete", "shelved-1-for-good")
	u.lists(base.ShareTab, "Homework 3", "Homework 2")
}

func TestARunThatComesToEqualAnotherDoesNotTakeItsPlace(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=0", Options{})
	u.set("set-sigma", "5")
	u.OpenText("#preset=run6&tick=0")
	u.frames(1)
	u.set("set-sigma", "5")
	u.lists(base.ShareTab, run6Title)
	u.set("set-sigma", "6")
	u.onlooker(base.ShareTab).sees("sigma = 5", "sigma = 6")
}

func TestARunNamedInALessonIsKeptHoweverTheLessonGoesOn(t *testing.T) {
	for _, onward := range []string{"lesson-next", "lesson-again", "leave-lesson"} {
		u := newUser(t, "?lesson=bubble", Options{})
		u.press("answer-1-1", "lesson-skip")
		u.names("Homework 1")
		u = u.reload()
		u.press(onward)
		u.OpenText("run1")
		u.lists(base.ShareTab, "Homework 1")
	}
}

func TestALessonsFileGoesOnlyWhenItIsDeleted(t *testing.T) {
	for _, way := range [][]string{
		{"leave-lesson"}, {"answer-1-1", "lesson-skip", "lesson-next", "answer-2-1", "lesson-skip", "lesson-finish"},
	} {
		u := newUser(t, "", Options{})
		u.OpenFile("mine.toml", []byte(teachersLesson))
		u.frames(1)
		u.press(way...)
		u = u.reload()
		if u.Learning.Lesson != nil {
			t.Error("a reload brought the lesson back")
		}
		u.lists(base.LearnTab, "Die Blase")
		u.goTo(base.LearnTab)
		u.press("shelved-1-delete", "shelved-1-for-good")
		u.lists(base.LearnTab)
	}
}

func TestAFullStoreLosesNothingAndSaysSo(t *testing.T) {
	u := homework(t)
	u.OpenText("#preset=run6&tick=0")
	u.names("Homework 2")
	u.OpenText("#preset=run8&tick=0")
	u.frames(1)
	u.room = u.size()
	u.names("Homework 3")
	u.sees("cannot be stored")
	u.press("dismiss-unstored")
	u.goTo(base.ShareTab)
	u.sees("This run is not stored")
	u.lists(base.ShareTab, "Homework 2", "Homework 1")

	u.press("shelved-2") // which leaves the run that found no room
	u.sees("Homework 3” cannot be stored")
	u.lists(base.ShareTab, "Homework 1", "Homework 2")
	u.press("undo", "shelved-2-delete", "shelved-2-for-good")
	u.lists(base.ShareTab, "Homework 3", "Homework 1")
}

func TestNoTabOverwritesAnothersWork(t *testing.T) {
	first := homework(t)
	second := first.reload()
	first.set("set-sigma", "1")
	second.set("set-sigma", "2")
	first.goTo(base.ShareTab)
	first.press("shelved-1-delete")
	stale := first.node("shelved-1-for-good")
	second.set("set-sigma", "3")
	stale.Do("")
	first.lists(base.ShareTab, "Homework 1", "Homework 1")

	second.press("theme")
	first.press("step")
	if !first.relaunch().Options.Dark {
		t.Error("the theme is lost")
	}
}

func TestTwoVersionsOfANamedRunCanBeToldApart(t *testing.T) {
	first := homework(t)
	second := first.reload()
	first.set("set-sigma", "1")
	second.set("set-sigma", "2")
	from := " from tick " + first.node("tick").Value
	first.onlooker(base.ShareTab).sees("sigma = 1"+from, "sigma = 2"+from)
}

func TestWhatIsNotYetAppliedSurvivesAReloadInItsOwnTab(t *testing.T) {
	const link = "#preset=run6&tick=100"
	first := newUser(t, link, Options{})
	second, plain := first.visitor(t, link, Options{}), first.visitor(t, link, Options{})
	first.set("set-buyers", "50")
	first.goTo(base.RulesTab)
	first.types(bid, "estimate * (1 &\n= σ", 0)
	first.press("additions")
	first.set("add-measure", "gap")
	second.set("set-buyers", "70")

	for _, u := range []*user{first.reload(), first.reload().reload()} {
		u.holds("set-buyers", "50")
		u.goTo(base.RulesTab)
		u.holds(bid, "estimate * (1 &\n= σ")
		u.holds("set-measures.gap", "value_over_true")
		u.sees("Not applied yet: the run has estimate.")
		u.isAt(100, false)
	}
	plain.reload().holds("set-buyers", "20")
	second = second.reload()
	second.press("discard")
	second.reload().holds("set-buyers", "20")

	first.OpenText("run1")
	first.press("undo")
	first.holds(bid, "estimate * (1 &\n= σ")
	first.holds("set-measures.gap", "value_over_true")
}

func TestAValueThatWaitsIsNeverFoldedAway(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=200", Options{})
	u.press("more", "group-the-market")
	u.set("set-sellers", "40")
	u = u.reload()
	u.holds("set-sellers", "40")
	u.sees("Needs a restart. This run has 20.")
}

func TestAFormulaTypedIntoAShockSurvivesACrash(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=100")
	u.set(bid, "estimate * 0.9")
	u.goTo(base.SteerTab)
	u.press("shocks", "add-shock")
	u.set("shock-1-tick", "10") // so the formula's shock comes second
	u.types("shock-0-value", "estimate * 0.8", 0)
	u.frames(70)
	again := u.visitor(t, "", Options{Resume: true})
	again.press("shocks")
	again.holds("shock-1-value", "estimate * 0.8")
}

func TestWorkAsksForLastingStorageAndLookingDoesNot(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=5", Options{})
	u.press("step", "theme")
	u.goTo(base.ShareTab)
	u.sees("A link or a saved file is what lasts.")
	if u.persistent {
		t.Error("looking asked")
	}
	u.set("name", "Mine")
	if !u.persistent {
		t.Error("work did not ask")
	}
}

// The files are what the first release stored, and the numbers are what it showed.
func TestMortgageVisitsOfFormat1GiveTheRunsThatTheyGave(t *testing.T) {
	stored := func() *memory {
		store := storing("")
		for _, name := range []string{shelf.StateName, shelf.OlderName} {
			text, err := os.ReadFile("testdata/format1-mortgage." + name)
			if err != nil {
				t.Fatal(err)
			}
			store.texts[name] = string(text)
		}
		return store
	}
	open := func(tab, id string) *user {
		u := stored().visitor(t, "#preset=run1&tick=1", Options{}) // which stores them all in the present format
		if u.texts[shelf.OlderName] != "" || strings.Contains(u.texts[shelf.StateName], "edem-state 1") {
			t.Fatalf("the store holds %q", u.texts)
		}
		u = u.reload()
		u.goTo(tab)
		u.press(id)
		return u
	}
	open(base.ShareTab, "shelved-2").inspects("price_to_income = 3.109434332781794")
	open(base.LearnTab, "shelved-2").inspects("price_to_income = 3.555534210861901")
	stored().visitor(t, "#v=1&preset=newcomers&seed=1&tick=90&end", Options{}).inspects("price_to_income = 4.897741620590689")

	address := "#v=1&preset=rate-rise&seed=1&tick=250&x=12mnvMSrOyE_OLuYyNDBQyCkpi09OLFCwMOAyNDcwUChKLElVMDTgAgQAAP__&end"
	for _, fork := range []*user{open(base.ShareTab, "shelved-1"), stored().visitor(t, address, Options{})} {
		fork.inspects("price_to_income = 4.796654459060828")
		fork.press("keep-original")
		fork.inspects("price_to_income = 4.8610820550310505")
	}

	fromFile := open(base.LearnTab, "shelved-1")
	fromFile.sees("The run says: Hoch")
	fromFile.press("lesson-next", "answer-2-2", "lesson-skip") // the same run, now read from the lesson's text
	fromFile.inspects("price_to_income = 6.31913115809243")
}

func TestAPlaceInAMortgageLessonOfFormat1IsStillTheLessons(t *testing.T) {
	for step, runs := range map[string]string{
		"3": "link v=1&preset=rate-rise&seed=1&tick=120&end\n",
		"2": "link v=1&preset=no-standards&seed=1&ticks=1800&tick=120&end\noriginal v=1&preset=credit-ceiling&ticks=1800&end\n",
	} {
		stored := storing("edem-state 1\n" + runs + "lesson bubbles-end " + step + "\nprediction 0\nworth lesson\nend\n")
		u := stored.visitor(t, "", Options{Resume: true}).relaunch()
		u.sees("You said")
		before := u.Player.Scenario()
		u.press("lesson-skip")
		if !u.Player.Scenario().Equal(before) || before.Get("skip_stall") != "false" || strings.Contains(u.words(), "your own") {
			t.Errorf("the run is %s: %s", u.Player.Link(), u.words())
		}
		u.node("lesson-next").Do("")
		u.Flush()
		if len(u.keeper.Shelf.Visits) != 1 || u.Player.Scenario().Get("skip_stall") == "false" {
			t.Errorf("the next step is %s, and the shelf has %v", u.Player.Link(), u.keeper.Shelf.Visits)
		}
	}
}
