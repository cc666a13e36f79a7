package app

import (
	"strconv"
	"testing"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

func shock(tick int, key, value string) core.Shock {
	return core.Shock{Tick: tick, Key: key, Value: value}
}

func TestALiveChangeIsAShockThatTheLinkReplays(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.set("set-sigma", "30")
	u.set("set-sigma", " 22,5 % ")
	u.set("tick", "250")
	u.set("set-balancer", "0,5")
	u.set("tick", "400")
	u.hasShocks(shock(100, "sigma", "22.5"), shock(250, "balancer", "0.5"))
	u.press("copy-link")
	u.hasNumbersOf(u.clipboard)
	u.frames(10)
	if "#"+u.address != u.clipboard || u.node("set-sigma").Value != "22.5" {
		t.Errorf("the address is %s and the control shows %s", u.address, u.node("set-sigma").Value)
	}
}

func TestASliderDraggedInAPlayingRunMakesOneShockAndOneUndo(t *testing.T) {
	u := newUser(t, "", Options{})
	u.frames(30)
	for value := 16; value <= 46; value++ {
		u.node("set-sigma").Do(strconv.Itoa(value))
		u.frames(2)
	}
	u.press("pause")
	if shocks := u.Player.Scenario().Shocks(); len(shocks) != 1 || shocks[0].Value != "46" {
		t.Errorf("shocks = %v", shocks)
	}
	u.press("undo")
	u.hasShocks()
}

func TestAChangeThatNeedsARestartSaysSoAndOffersOne(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.set("set-buyers", "50.0")
	u.sees("Needs a restart. This run has 20.")
	u.hasNumbersOf("#preset=run6&tick=100")
	u.press("restart")
	u.set("set-sigma", "5") // before the first tick, so it is where the run starts
	u.set("tick", "100")
	u.hasShocks()
	u.hasNumbersOf("#preset=run6&buyers=50&sigma=5&tick=100")
}

func TestAWrongValueIsRefusedBesideItsControl(t *testing.T) {
	u := newUser(t, "#preset=run1&tick=100", Options{})
	for id, c := range map[string]struct{ value, want string }{
		"set-sigma":            {"120", "from 0 to 99"},
		"set-patience":         {"1,500", `"1,500"`},
		"set-demand_intercept": {"-5", "must be above zero"},
		"set-seed":             {"NaN", "whole number"},
	} {
		u.set(id, c.value)
		u.sees(c.want)
		if u.node(id).Error == "" {
			t.Errorf("%s has no error", id)
		}
	}
	u.hasShocks()
}

func TestEveryKeyOfEveryMarketHasAControlWithHelp(t *testing.T) {
	for _, market := range core.Markets() {
		u := newUser(t, "#market="+market+"&tick=1", Options{})
		u.press("more")
		for _, fold := range u.node("more").Children {
			u.press(fold.ID)
		}
		for _, p := range core.Params(market) {
			if n := u.node(base.ParamID(p.Key)); len(n.Help) < 40 || n.Value != u.Player.Scenario().Get(p.Key) {
				t.Errorf("%s: %s shows %q with help %q", market, p.Key, n.Value, n.Help)
			}
		}
	}
}

func TestShocksAreScheduledEditedAndRemoved(t *testing.T) {
	u := newUser(t, "#preset=run5a&tick=10", Options{})
	u.press("shocks", "add-shock")
	u.set("shock-2-key", "patience")
	u.set("shock-2-value", "80")
	u.set("shock-2-tick", "5000")
	u.press("shock-0-remove")
	u.hasShocks(shock(5000, "patience", "80"), shock(7000, "patience", "165"))
	u.set("shock-1-tick", "-3")
	u.sees("the tick must be a whole number from 0")
	u.node("shock-1-tick").Revert()
	u.set("tick", "7000")
	u.press("start-from-here")
	u.hasShocks()
	if u.Player.Scenario().Get("patience") != "165" {
		t.Errorf("patience starts at %s", u.Player.Scenario().Get("patience"))
	}
}

func TestAChangeAfterARewindPlaysBothFutures(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=1000", Options{})
	u.set("timeline", "400")
	u.set("set-sigma", "2")
	u.set("speed", "2000")
	u.press("play")
	u.until(func() bool { return !u.Player.Playing })
	changed := u.Player.Link()
	u.hasNumbersOf(changed)
	if got, want := exactRow(u.Player.Original.Sim)[0], rowOf(t, "#preset=run6&tick=3000")[0]; got != want {
		t.Errorf("the original future ends at %s, want %s", got, want)
	}
	if lines := u.chart(0).Series; lines[0].Label != "With disagreement 2%" || lines[1].Label != picture.OriginalName {
		t.Errorf("the chart has %s and %s", lines[0].Label, lines[1].Label)
	}

	u.press("keep-original")
	u.hasNumbersOf("#preset=run6&tick=3000")
	u.press("undo", "undo")
	u.hasNumbersOf("#preset=run6&tick=400")
	if u.Player.Original != nil {
		t.Error("undoing the change left the fork")
	}
	u.Key("z", true, true)
	u.arrive()
	u.hasNumbersOf(changed)
	if u.Player.Original == nil {
		t.Error("redoing the change did not bring the fork back")
	}
}

func TestATapSelectsWhatIsThereAndTheCameraFollows(t *testing.T) {
	u := newUser(t, "#preset=run1&tick=200", Options{})
	stage := u.node("map").Picture
	u.draw(stage)
	stage.Key("b")
	u.set("follow", "true")
	u.press("step", "step", "step")
	u.frames(30)
	u.draw(stage)
	buyer := u.watch.Stage.View.Selected.Agent
	stage.Key("Escape")
	var tapped []int
	for x := 0.0; x < 600; x += 10 {
		for y := 0.0; y < 440; y += 10 {
			stage.Point(panel.Pointer{Gesture: panel.Tap, At: paint.Point{X: x, Y: y}})
			if u.watch.Stage.View.Selected.Agent == buyer {
				tapped = append(tapped, int(x))
				u.sees("Buyer " + strconv.Itoa(buyer))
			}
		}
	}
	if len(tapped) == 0 || !stage.Pans {
		t.Errorf("buyer %d is not in the zoomed view", buyer)
	}
}

func TestAControlTellsWhereTheRunHasTakenItsKey(t *testing.T) {
	for link, want := range map[string]string{
		"#preset=run7-revert&tick=3000": "In the run it is now 1.",
		"#preset=run7-revert&tick=0":    "In the run it is now 20.",
		"#preset=run6&tick=3000":        "",
	} {
		u := newUser(t, link, Options{})
		u.arrive()
		if u.node("set-buyers").Note != want {
			t.Errorf("%s: the note is %q, want %q", link, u.node("set-buyers").Note, want)
		}
	}
}

func TestAKeyThatTheRunIgnoresSaysSo(t *testing.T) {
	const warning = "No effect unless the new price is a quantile."
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.press("more", "group-how-values-move")
	if got := u.node("set-update_quantile").Note; got != warning {
		t.Errorf("under Steer: %q", got)
	}
	u.goTo(base.LabTab)
	u.set("sweep-1-key", "update_quantile")
	if got := u.node("sweep-1-note").Label; got != warning {
		t.Errorf("in the Lab: %q", got)
	}
	u.set("sweep-2-key", "update")
	if u.find("sweep-1-note") != nil {
		t.Error("the Lab warns, though the sweep switches the rule on")
	}
	u.goTo(base.SteerTab)
	u.set("set-update", "quantile")
	if u.node("set-update_quantile").Note != "" {
		t.Error("Steer warns, though the rule is on")
	}
}

func TestATapInspectsTheFutureThatItIsOn(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=500", Options{})
	u.set("timeline", "100")
	u.set("set-sigma", "1")
	u.set("tick", "500")
	u.press("both-maps")
	stage := u.node("map").Picture
	for _, c := range []struct {
		x      float64
		future *base.Future
	}{{150, u.Player.Original}, {450, u.Player.Current}, {150, u.Player.Original}} {
		u.draw(stage)
		for first := true; first || !u.watch.Stage.View.Selected.Home; first = false {
			stage.Point(panel.Pointer{Gesture: panel.Tap, At: paint.Point{X: c.x, Y: 220}})
		}
		home := u.watch.Stage.View.Selected
		for _, fact := range c.future.Sim.InspectHome(home.X, home.Y).Facts {
			u.sees(fact.Label + " | " + fact.Text)
		}
		u.sees("value_over_true = " + exactRow(c.future.Sim)[0])
	}
	u.set("inspected", "false")
	u.sees("value_over_true = " + exactRow(u.Player.Current.Sim)[0])
}

func TestCaptionsNameOnlyWhatHasActed(t *testing.T) {
	original, _ := core.Preset("run6")
	changed, _ := original.WithShocks([]core.Shock{
		shock(100, "sigma", "3"), shock(100, "update_quantile", "10"), shock(200, "sigma", "15"), shock(300, "policy.sigma", "9"),
	})
	for tick, want := range map[int]string{
		100: "With",
		101: "With: Disagreement: 3",
		200: "With: Disagreement: 3",
		300: "With: Disagreement: 3 until tick 200",
		301: "With: Disagreement: 3 until tick 200 · Policy for sigma: 9",
	} {
		if got := base.Captions(original, changed, tick)[1]; got != want {
			t.Errorf("at tick %d the caption is %q, want %q", tick, got, want)
		}
	}
}

func TestShareSaysWhereALinkPauses(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.goTo(base.ShareTab)
	u.sees("paused here, in a page or on the desktop. Given to edem run, it runs to the last tick.")
}
