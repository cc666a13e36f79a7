package app

import (
	"strings"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// failsAt100 stops a run at its first bid from that tick on.
const failsAt100 = "estimate / if(tick < 100, 1, 0)"

// lastGood runs a link plainly until it stops.
func lastGood(t *testing.T, link string) int {
	s, _, _ := core.ParseLink(link)
	sim, _ := core.NewSimulation(s)
	for sim.Err() == nil {
		sim.Step()
		if sim.Tick() > s.Ticks() {
			t.Fatalf("%s does not stop", link)
		}
	}
	return max(0, sim.Tick()-1)
}

// seesNoNaN looks at every tab and chart.
func (u *user) seesNoNaN() {
	u.Helper()
	look := func() {
		screen, _ := u.Screen()
		screen.Walk(func(n *node) {
			if n.Kind == panel.Drawing {
				u.draw(n.Picture)
			}
		})
		if words := u.words() + screen.Title; strings.Contains(words, "NaN") {
			u.Fatal(words)
		}
	}
	for _, tab := range u.node("tabs").Options {
		u.goTo(tab.Value)
		look()
	}
	for _, chart := range u.Player.Current.Description().Charts {
		for _, asTable := range []bool{true, false} {
			u.ChosenCharts[0], u.Frame.Stale = chart.ID, true
			if latch := u.find("chart-1-as-table"); latch != nil && latch.On != asTable {
				latch.Do("")
			}
			look()
		}
	}
}

func TestAStoppedRunWaitsToBeMended(t *testing.T) {
	for _, c := range []struct{ link, key, formula, mended, read string }{
		{"#preset=run6", "rules.bid", failsAt100, "estimate * 0.99", "estimate = "},
		{"#preset=one-house", "policy.sigma", "10 / if(tick < 100, 1, 0)", "5", "tick = 100"},
		{"#preset=run1", "rules.ask", "0 - estimate", "estimate + 1", "before its start"},
		{"#market=mortgage", "rules.bid", "0 - estimate", "estimate + 1", "before its start"},
	} {
		t.Run(c.link, func(t *testing.T) {
			link := linkWith(c.link, c.key, c.formula)
			last := lastGood(t, link)
			u := newUser(t, link+"&tick=200", Options{})
			u.isAt(last, false)
			u.sees("A formula stopped the run", c.key+" = "+c.formula, c.read)
			u.seesNoNaN()
			u.press("step", "reset", "play")
			u.until(func() bool { return !u.Player.Playing && u.Player.Arrived() })
			u.isAt(last, false)

			u.press("mend")
			u.sees("This formula stopped the run")
			u.set(base.ParamID(c.key), c.mended)
			u.set("tick", "200")
			if strings.Contains(u.words(), "stopped the run") {
				t.Error(u.words())
			}
			u.isAt(200, false)
			u.press("undo", "step")
			u.isAt(last, false)
			u.sees("This formula stopped the run")
		})
	}
}

func TestEitherFutureOfAForkMayStop(t *testing.T) {
	link := linkWith("#preset=run6", "rules.bid", failsAt100)
	last := lastGood(t, link)
	u := ruler(t, "#preset=run6&tick=50")
	u.set(bid, failsAt100)
	u.set("tick", "300")
	u.isAt(last, true)
	u.set(bid, "estimate * 0.9")
	u.set("tick", "300")
	u.isAt(300, true)

	u = ruler(t, link+"&tick=50")
	u.press(bid + "-remove")
	u.set("tick", "300")
	u.isAt(last, true)
	u.sees("A formula stopped the original")
	u.press("drop-original")
	u.set("tick", "300")
	u.hasNumbersOf("preset=run6&tick=300")
}

func TestExportsOfAStoppedRun(t *testing.T) {
	u := newUser(t, linkWith("#preset=run6&tick=300", "rules.bid", failsAt100), Options{})
	u.goTo(base.ShareTab)
	u.press("export-csv", "film")
	if rows := strings.Count(string(u.saved["a-bubble-from-nothing.csv"]), "\n"); rows != u.Player.Tick+2 {
		t.Errorf("%d lines for %d ticks", rows, u.Player.Tick)
	}
	u.set("film-from", "200")
	u.press("export-gif")
	u.until(func() bool { return u.find("film-progress") == nil })
	u.sees(filmName + " was not saved.\nthe run stopped")
	u.set("film-from", "90")
	u.set("film-seconds", "1")
	u.press("export-gif")
	if len(u.filmed()) == 0 {
		t.Error("there is no film")
	}
	u.sees("The film ends early")

	u = newUser(t, linkWith("#preset=run1", "rules.ask", "0 - 1"), Options{})
	u.goTo(base.ShareTab)
	u.press("export-csv")
	if len(u.saved) > 0 {
		t.Error("a run without a row was saved")
	}
	u.sees("was not saved")
}

func TestTheLabTellsOfStoppedRuns(t *testing.T) {
	u := newUser(t, linkWith("#preset=run6&ticks=100&tick=0", "knobs.part", "0", "rules.bid", "estimate / part"), Options{})
	u.goTo(base.LabTab)
	u.press("run-band")
	u.until(func() bool { return !u.jobOf(bandName).Running() })
	u.sees("A band needs every run to reach its end, and a formula stopped the one with seed")
	other := u.reload()
	other.ask(bandName)
	other.press("open-stopped-run")
	other.frames(5)
	other.sees("part = 0")

	u.holds("sweep-1-key", "knobs.part")
	u.set("sweep-2-key", "")
	for _, values := range []string{"1,2", "0,1,2"} {
		u.vary(1, values)
		u.press("run-sweep")
		u.until(func() bool { return u.jobOf(sweepName).Done() })
		if told := strings.Contains(u.words(), "Runs that a formula stopped"); told != (values[0] == '0') {
			t.Errorf("for %s it says %s", values, u.words())
		}
	}
	u.sees("Runs that a formula stopped: 5 of 15", "knobs.part = 0: Stopped by a formula")
	u.draw(u.node("sweep").Picture)
	u.press("sweep-as-table")
	u.sees("0 | – | – to – | 1 | 1.189×")
	u.reload().sees("Runs that a formula stopped: 5 of 15")

	u.OpenText("run6")
	u.holds("sweep-1-key", "sigma")
}
