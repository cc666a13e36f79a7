package app

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
)

// showsTheRun fails if a control of Steer shows a value that the run does not use, and does not say so.
func (u *user) showsTheRun() {
	u.Helper()
	for _, p := range append(base.KnobsOf(u.Player.Scenario()), core.Params(u.Player.Scenario().Market())...) {
		if u.Player.Scenario().Steers(p.Key) { // TestControlsFollowAPolicy
			continue
		}
		n, used := u.find(base.ParamID(p.Key)), u.Player.Scenario().GetAt(p.Key, u.Player.Tick)
		if n != nil && n.InUse() != p.Spell(used) && !strings.HasPrefix(n.Note, "Needs a restart") && u.settings.Dragged.Key != p.Key {
			u.Fatalf("%s shows %q, but the run uses %s", p.Key, n.Value, used)
		}
	}
}

// hasErrorsAt checks which controls are marked.
func (u *user) hasErrorsAt(want ...string) {
	u.Helper()
	var got []string
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		if n.Error != "" {
			got = append(got, n.ID)
		}
	})
	u.showsTheRun()
	if !slices.Equal(got, want) {
		u.Fatalf("errors at %v, want %v: %s", got, want, u.words())
	}
}

func TestARefusedEntryHoldsUpNoOther(t *testing.T) {
	for _, link := range []string{"#preset=run6&tick=0", "#preset=run6&tick=40"} {
		u := newUser(t, link, Options{})
		u.press("more", "group-learning-and-algorithms")
		u.set("set-sigma", "abc")
		u.set("set-buyers", "50")
		u.hasErrorsAt("set-sigma")
		u.set("set-avm_share", "0.5")
		u.set("set-sigma", "30")
		u.set("timeline", "41")
		u.hasErrorsAt("set-avm_share")
		u.sees("avm is none", "The value stays 0.")
		if got := u.Player.Scenario().GetAt("sigma", u.Player.Tick); got != "30" || u.node("set-buyers").Value != "50" {
			t.Errorf("%s: the run is %s", link, u.Player.Link())
		}

		u.set("set-avm", "mean") // which mends the share
		u.hasErrorsAt()
		u.press("restart")
		if s := u.Player.Scenario(); s.Get("avm_share") != "0.5" || s.Get("buyers") != "50" {
			t.Errorf("%s: restarted, the run is %s", link, u.Player.Link())
		}
	}
}

func TestALiveValueThatSuitsOnlyTheNextRunWaitsWithIt(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=40", Options{})
	u.press("more", "group-learning-and-algorithms")
	u.set("set-avm", "mean")
	u.set("set-avm_share", "0.5")
	u.hasErrorsAt()
	u.press("restart")
	u.set("tick", "90")
	u.hasNumbersOf("#preset=run6&avm=mean&avm_share=0.5&tick=90")
}

func TestAnErrorStaysUntilItsEntryIsMendedReplacedOrTakenBack(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=500", Options{})
	u.set("set-sigma", "120")
	u.set("set-buyers", "-1")
	u.press("play", "pause", "step", "theme", "next-seed", "reset", "copy-link")
	u.goTo(base.LabTab)
	u.goTo(base.SteerTab)
	u.set("set-balancer", "1")
	u.hasErrorsAt("set-sigma", "set-buyers")
	if n := u.node("set-sigma"); n.Value != "120" || n.InUse() != "15" || !strings.HasPrefix(n.Error, "120 is out of range") {
		t.Errorf("σ shows %s, with its knob at %s: %s", n.Value, n.InUse(), n.Error)
	}
	u.node("set-buyers").Revert()
	u.hasErrorsAt("set-sigma")
	u.set("set-sigma", "12")
	u.hasErrorsAt()
	for _, replace := range []func(){
		func() { u.press("undo") }, func() { u.set("preset", "run8") }, func() { u.press("step", "take-back") },
	} {
		u.set("set-seed", "x")
		replace()
		u.hasErrorsAt()
	}
}

func TestEveryNewStartUsesWhatWaitsForARestart(t *testing.T) {
	for button, want := range map[string]string{"next-seed": "&seed=2", "reset": "", "restart": "", "start-from-here": ""} {
		u := newUser(t, "#preset=run6&tick=500", Options{})
		u.press("shocks", "add-shock")
		u.set("set-buyers", "60")
		u.press(button)
		u.hasErrorsAt()
		u.set("tick", "100")
		u.hasNumbersOf("#preset=run6&buyers=60&tick=100" + want)
	}
}

func TestWhatWaitsForARestartIsUndoneFirst(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=500", Options{})
	u.set("set-sigma", "9")
	u.set("set-buyers", "60")
	u.press("undo")
	u.hasShocks(shock(500, "sigma", "9"))
	if u.node("set-buyers").Value != "20" {
		t.Error("Undo left the entry")
	}
	u.press("redo", "restart", "undo")
	u.sees("Needs a restart. This run has 20.")
}

func TestASlidersLastMoveHoldsForWhatIsPressedNext(t *testing.T) {
	u := newUser(t, "", Options{})
	u.frames(30)
	u.node("set-sigma").Do("20")
	u.node("set-sigma").Do("21") // too soon for a shock of its own
	u.node("next-seed").Do("")
	if got := u.Player.Scenario().GetAt("sigma", 1000); got != "21" {
		t.Errorf("σ comes to %s", got)
	}
}

func TestMovingASliderMovesNoControl(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=500", Options{})
	u.set("timeline", "100")
	first := u.node("tabs").Children[0].ID
	u.set("set-sigma", "9")
	if u.node("tabs").Children[0].ID != first {
		t.Error("something above the controls went away")
	}
}

func TestAShockKeepsItsRowAndItsErrorWhileOthersChange(t *testing.T) {
	u := newUser(t, "#preset=run5a&tick=10", Options{})
	u.press("shocks")
	before := u.Player.Scenario().Shocks()
	remove := u.node("shock-1-remove") // as pressed before the entry below is handed over
	u.set("shock-0-tick", "9000")
	u.set("shock-0-value", "80,0")
	u.hasShocks(before[1], shock(9000, before[0].Key, "80"))
	u.set("shock-0-value", "lots")
	u.set("set-sigma", "3")
	remove.Do("")
	u.hasErrorsAt("shock-0-value")
	if shocks := u.Player.Scenario().Shocks(); len(shocks) != 2 || shocks[1].Tick != 9000 {
		t.Errorf("shocks = %v", shocks)
	}
}

func TestASweepDoesNotRunWithOtherValuesThanItsFormShows(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.set("sweep-seeds", "many")
	u.vary(2, "1:")
	u.vary(1, "5,6")
	u.press("run-sweep")
	u.hasErrorsAt("sweep-2-range", "sweep-seeds")
	if u.jobOf(sweepName) != nil {
		t.Fatal("it ran")
	}
	u.set("sweep-2-key", "")
	u.set("sweep-seeds", "3")
	u.experiment("run-sweep", sweepName)
	u.sees("6 of 6 runs")
	u.hasErrorsAt()
}

func TestTheSweepsFormWarnsOfValuesThatAreNotWhatTheySeem(t *testing.T) {
	u := newUser(t, "#preset=run5a", Options{})
	u.goTo(base.LabTab)
	u.set("sweep-1-key", "patience")
	u.sees("only until tick 7,000, when a change sets 165")
	u.OpenText("run6")
	u.goTo(base.LabTab)
	u.vary(1, "5:5:30")
	u.sees("sigma takes only the value 5.")
	u.set("sweep-1-range-from", "10")
	u.sees("Steps of 30 lead from 10 away from 5; change the step's sign.")
	if u.find("sweep-1-note") != nil {
		t.Error("the note is of values that are not shown")
	}
	u.node("sweep-1-range-from").Revert()
	u.hasErrorsAt()
	u.holds("sweep-1-range-from", "5")
}

func TestALessonRunsAgainWithWhatTheControlsShow(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenFile("mine.toml", []byte(teachersLesson))
	u.press("answer-1-1", "lesson-skip")
	u.set("set-sigma", "120")
	u.set("set-buyers", "60")
	u.press("lesson-again")
	u.hasErrorsAt("set-sigma")
	u.isAt(200, false)
	u.press("take-back", "lesson-again")
	u.set("tick", "100")
	u.hasNumbersOf("#preset=run6&buyers=60&tick=100")
	u.press("lesson-next")
	u.hasErrorsAt()
}

func TestARefusedEntryStopsWhateverWouldUseAnEarlierValue(t *testing.T) {
	refusals := map[string]string{"set-sigma": "2O", "set-seed": "x", "shock-0-tick": "3OOO", "shock-0-value": "lots", bid: "estimate *"}
	actions := map[string][]string{
		base.SteerTab: {"play", "step", "reset", "restart", "next-seed", "add-shock", "fork", "start-from-here", "copy-link"},
		base.ShareTab: {"copy-embed", "save", "export-csv", "export-png", "export-gif"},
		base.LabTab:   {"run-band", "run-sweep", "run-sensitivity"},
	}
	for control, entry := range refusals {
		u := newUser(t, "#preset=run5a&tick=50", Options{})
		u.press("shocks")
		u.set("set-seed", "2")
		if control == bid {
			u.goTo(base.RulesTab)
		}
		u.set(control, entry)
		before, original := u.Player.Link(), u.Player.Original
		stopped := func(action string) {
			t.Helper()
			u.sees("First mend your entry for")
			busy := u.Player.Playing || u.Player.Original != original || u.find("film-progress") != nil || len(maps.Collect(u.lab.Jobs)) > 0
			if u.Player.Link() != before || busy || u.clipboard != "" || len(u.saved) > 0 {
				t.Fatalf("%s went ahead with %q in %s", action, entry, control)
			}
			u.press("dismiss-problem")
		}
		for tab, buttons := range actions {
			u.goTo(tab)
			for _, id := range buttons {
				u.press(id)
				stopped(id)
			}
		}
		u.Key(" ", false, false)
		stopped("Space")
		u.set("tick", "90")
		stopped("a tick")
		u.goTo(base.RulesTab)
		if control != bid {
			u.types(bid, "estimate * 0.9", 0)
			u.press(bid + "-apply")
			stopped("Apply")
			u.holds(bid, "estimate * 0.9")
		}
		u.press("step", "take-back", "step")
		u.isAt(51, true)
	}
}

func TestAnEntryThatWentWithItsControlStopsNothing(t *testing.T) {
	u := ruler(t, "#preset=run5a&knobs.spare=1&tick=50")
	u.set("set-knobs.spare", "lots")
	u.press("remove-knobs.spare")
	u.goTo(base.SteerTab)
	u.press("shocks")
	u.set("shock-0-value", "lots")
	u.set("shock-1-tick", "soon")
	u.press("shock-0-remove", "clear-shocks", "step")
	u.isAt(51, true)
}

func TestASumWithTwoReadingsIsRefusedInEveryBoxAndShownWithOne(t *testing.T) {
	const small = "#market=mortgage&width=8&height=8&warm_up=0"
	for _, tick := range []string{"0", "5"} {
		u := newUser(t, small+"&tick="+tick, Options{})
		income, _ := u.Player.Scenario().Param("income")
		u.press("more", "group-"+base.Slug(income.Group), "shocks", "add-shock")
		u.set("shock-0-key", "income")
		before := u.Player.Link()
		u.set("set-income", "45.678")
		u.set("shock-0-value", "45.678")
		u.hasErrorsAt("set-income", "shock-0-value")
		if u.Player.Link() != before {
			t.Fatalf("the run is %s", u.Player.Link())
		}
		u.set("set-seed", "2") // which gives refused entries another try
		u.hasErrorsAt("set-income", "shock-0-value")

		for _, box := range []string{"shock-0-value", "set-income"} {
			u.set(box, "45.6780")
			u.holds(box, "45.6780")
		}
		u.frames(70)
		u.set("set-income", "50000")
		u.press("undo")
		u.holds("set-income", "45.6780")
	}
}

func TestWhatIsNotYetInTheRunStopsWhateverWouldLeaveItOut(t *testing.T) {
	actions := map[string][]string{
		base.LabTab:   {"run-band", "run-sweep", "run-sensitivity", "run-luck"},
		base.DataTab:  {"fit-like-uk"},
		base.ShareTab: {"copy-link", "copy-embed", "save"},
	}
	for _, typed := range []bool{false, true} {
		u := newUser(t, "#preset=run6&ticks=20&tick=20", Options{})
		u.press("shocks", "fork")
		want := "“Buyers” waits for a restart"
		u.set("set-buyers", "60")
		if typed {
			u.press("discard")
			u.goTo(base.RulesTab)
			u.types(bid, "estimate * 0.9", 0)
			want = "“What a buyer bids” is not applied"
		}
		for tab, buttons := range actions {
			u.goTo(tab)
			for _, id := range buttons {
				u.press(id)
				if len(maps.Collect(u.lab.Jobs)) > 0 || u.clipboard != "" || len(u.saved) > 0 {
					t.Fatalf("%s went ahead, though %s", id, want)
				}
				u.sees(want)
				u.press("dismiss-problem")
			}
		}
		u.goTo(base.LabTab)
		way, buyers := "restart-first", "60"
		if typed {
			way, buyers = "take-back", "20"
		}
		u.press("run-band", way, "run-band")
		if u.jobOf(bandName).Scenario().Get("buyers") != buyers || u.find("problem") != nil {
			t.Errorf("the band is of %s: %s", u.jobOf(bandName).Scenario().Link(-1), u.words())
		}
	}
}
