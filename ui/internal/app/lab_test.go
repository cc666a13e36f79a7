package app

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

func TestABandLiesBehindItsOwnScenarioOnly(t *testing.T) {
	u := newUser(t, "#preset=run4&ticks=300&tick=300", Options{})
	u.goTo(base.LabTab)
	u.press("run-band")
	u.until(func() bool { return u.find("band-export") != nil })
	band := u.band()
	last := len(band.Low) - 1
	if last < 0 || math.Abs(band.Low[0].Y-50_000) > 1e-6 || band.Low[last].X != 300 || band.Low[last].Y >= band.High[last].Y {
		t.Fatalf("the band, in prices, is %v", band)
	}
	u.goTo(base.SteerTab)
	u.press("next-seed")
	if len(u.band().Low) == 0 {
		t.Error("another seed lost the band")
	}
	u.set("set-sigma", "9")
	if len(u.band().Low) != 0 {
		t.Error("the band outlived its scenario")
	}
}

func TestASweepFillsInAndACellOpensAsALiveRun(t *testing.T) {
	u := newUser(t, "#preset=run6&ticks=1500&tick=0", Options{})
	u.goTo(base.LabTab)
	u.vary(2, "0:1e18:1e-9")
	u.press("run-sweep")
	if u.find("sweep") != nil {
		t.Fatal("an endless range was accepted")
	}
	u.vary(1, "5,30")
	u.vary(2, "-1:1:1")
	u.press("run-sweep")
	u.until(func() bool { return u.find("sweep-export") != nil })
	u.press("sweep-as-table")
	u.sees("30 | 0 | 235× | Runaway") // the paper's largest cell
	u.press("sweep-as-table", "sweep-export")
	if lines := strings.Count(string(u.saved["edem-sweep.csv"]), "\n"); lines != 31 {
		t.Errorf("the CSV file has %d lines", lines)
	}

	heat := u.node("sweep").Picture
	u.draw(heat)
	heat.Point(panel.Pointer{Gesture: panel.Tap, At: paint.Point{X: 500, Y: 230}})
	u.set("tick", "1500")
	if got, _ := u.Player.Current.Sim.Value("value_over_true"); math.Abs(got/235.204138627-1) > 1e-9 {
		t.Errorf("the cell's run, %s, ends at %v", u.Player.Link(), got)
	}
}

func TestOneKeyIsACurveThatTheKeyboardOpens(t *testing.T) {
	u := newUser(t, "#preset=run6&ticks=200&tick=0", Options{})
	u.goTo(base.LabTab)
	u.set("sweep-2-key", "")
	u.press("run-sweep")
	u.until(func() bool { return u.find("sweep-export") != nil })
	points := u.jobOf(sweepName).Report().Figures[0].Panels[0].(*plot.Chart).Series[0].Points
	if len(points) != 6 || points[5].X != 30 || points[5].Y <= points[0].Y {
		t.Errorf("the curve is %v", points)
	}
	curve := u.node("sweep").Picture
	curve.Key("ArrowRight")
	curve.Key("Enter")
	if u.Player.Scenario().Get("sigma") != "10" || u.find("map") == nil {
		t.Errorf("opened %s", u.Player.Link())
	}
}

func TestThePaperIsTickedOffAndCanBeCancelledAndResumed(t *testing.T) {
	u := newUser(t, "", Options{})
	u.goTo(base.LabTab)
	u.press("run-claims", "claims-cancel")
	u.sees("0 of the paper's 40")
	u.press("claims-resume")
	u.until(func() bool { return u.find("claims-cancel") == nil })
	u.sees("40 of the paper's 40", "421.4658406 | 421.4658406 | ✓ yes")
}

func TestRunsBeyondTheLargestNumberCountInEverySummary(t *testing.T) {
	u := newUser(t, "#preset=run6&sigma=99&epoch=2&width=3&height=3&sellers=4&buyers=10&ticks=4580&tick=0", Options{})
	var levels []float64
	for seed := range 100 {
		s, _ := u.Player.Scenario().With(base.Setting("seed", seed+1))
		sim, _ := core.NewSimulation(s)
		sim.Advance(s.Ticks())
		levels = append(levels, sim.Level())
	}
	median, largest := experiment.LevelQuantile(levels, 0.5), math.Log10(math.MaxFloat64)
	if slices.Min(levels) > largest || median < largest {
		t.Fatalf("most runs should overflow, but not all: 10^%v, 10^%v", slices.Min(levels), median)
	}
	u.experiment("run-band", bandName)
	u.sees("the median run is at " + number.Power(median) + " times fair value")
	if band := u.band(); band.High[len(band.High)-1].Y < median {
		t.Error("the drawn band ends below its median")
	}
	u.vary(1, "99")
	u.vary(2, "0")
	u.set("sweep-seeds", "100")
	u.experiment("run-sweep", sweepName)
	u.press("sweep-as-table")
	u.sees("99 | 0 | "+number.Power(median)+"×", "balancer = 0: a median of "+number.Power(median)+"×")
}

func TestASummarySaysWhenItIsNotOfEveryRunOrOfTheLiveOne(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.vary(1, "0:60:1")
	u.room = 400_000
	u.experiment("run-sweep", sweepName)
	u.room = u.size() + 50_000
	u.experiment("run-band", bandName)
	u = u.reload() // with the results that found room
	u.ask(bandName)
	u.sees("the median run of the " + number.Count(runsDone(u.jobOf(bandName))) + " so far")
	u.set("preset", "run1")
	u.ask("sweep")
	u.press("sweep-as-table")
	u.sees(" of its 5 seeds", "An even sample of the ", "This sweep is of “A bubble from nothing”")
}

func TestASweepOverrulesTheUsersEarlierChangesToItsKey(t *testing.T) {
	sweepAfter := func(change func(u *user)) (*user, []byte) {
		u := newUser(t, shortRun, Options{})
		change(u)
		u.goTo(base.LabTab)
		u.vary(1, "5, 30")
		u.set("sweep-2-key", "")
		if named := u.find("sweep-left-out") != nil; named != (len(u.Player.Scenario().Shocks()) > 0) {
			t.Errorf("before the sweep, its form says: %s", u.words())
		}
		return u, u.experiment("run-sweep", sweepName)
	}
	_, want := sweepAfter(func(*user) {})
	for _, pin := range []core.Shock{shock(1, "sigma", "0"), shock(1, "policy.sigma", "0")} {
		u, got := sweepAfter(func(u *user) {
			if err := u.Editor.Change("", []core.Shock{pin}); err != nil {
				t.Fatal(err)
			}
		})
		u.sees("This sweep leaves out the change to “", "at tick 1,")
		if !bytes.Equal(got, want) {
			t.Errorf("after %v the sweep gave\n%s\nand without it\n%s", pin, got, want)
		}
	}
}

func TestASweepKeepsTheEndOfAPolicyAndSaysWhenALinksChangeOverrulesIt(t *testing.T) {
	u := newUser(t, shortRun+"&policy.sigma=0", Options{})
	end := shock(1, "policy.sigma", "")
	if err := u.Editor.Change("", []core.Shock{end}); err != nil {
		t.Fatal(err)
	}
	u.goTo(base.LabTab)
	u.experiment("run-sweep", sweepName)
	if swept := u.jobOf(sweepName).Scenario().Shocks(); !slices.Contains(swept, end) {
		t.Errorf("the sweep has the shocks %v", swept)
	}

	pinned, err := u.Player.Scenario().WithShocks([]core.Shock{end, shock(2, "sigma", "0")})
	if err != nil {
		t.Fatal(err)
	}
	newUser(t, "#"+pinned.Link(0)+"&vary.sigma=5,30&seeds=1-2", Options{}).sees("a later change overrules what is varied")
}

func TestWhatMattersOverrulesTheUsersEarlierChangesToItsKeys(t *testing.T) {
	u := newUser(t, "#preset=one-house&seed=4&ticks=50&tick=0", Options{})
	if err := u.Editor.Change("", []core.Shock{shock(1, "sigma", "0")}); err != nil {
		t.Fatal(err)
	}
	u.askWhatMatters("2000")
	u.experiment("run-sensitivity", mattersName)
	u.sees("This leaves out the change to “")
	if shocks := u.jobOf(mattersName).Scenario().Shocks(); len(shocks) > 0 {
		t.Errorf("every run had the shocks %v", shocks)
	}
}

func TestEachMarketsFirstSweepIsOfItsOwnKeysAndInItsOwnWords(t *testing.T) {
	for preset, want := range map[string][2]string{
		"run6":   {"balancer", "Final price over fair value"},
		"run1":   {"patience", "Market price by"},
		"miller": {"shares", "Mean price over fair value"},
	} {
		u := newUser(t, "#preset="+preset+"&ticks=5&tick=0", Options{})
		u.goTo(base.LabTab)
		if u.node("sweep-1-key").Value != "sigma" || u.node("sweep-1-range-to").Value != "30" || u.node("sweep-2-key").Value != want[0] {
			t.Errorf("%s: the form is %v", preset, u.words())
		}
		u.press("run-sweep", "sweep-as-table")
		u.sees(want[1])
	}
}

func TestAWordAmongASweepsValuesIsNotDrawnAsZero(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.set("sweep-1-key", "balancer_demand")
	u.vary(1, "same,0,1")
	u.set("sweep-2-key", "")
	u.experiment("run-sweep", sweepName)
	curve := u.jobOf(sweepName).Report().Figures[0].Panels[0].(*plot.Chart)
	if points := curve.Series[0].Points; points[0].X == points[1].X || !slices.Contains(curve.X.Names, "same") {
		t.Errorf("the curve is %v over %q", points, curve.X.Names)
	}
}

func TestTheFormReturnsToTheSweepThatIsOnShow(t *testing.T) {
	u := newUser(t, "#preset=run6&ticks=40&tick=0", Options{})
	u.goTo(base.LabTab)
	u.vary(1, "5,15")
	u.press("run-sweep")
	for _, preset := range []string{"run1", "run6"} {
		u.OpenText(preset)
		u.goTo(base.LabTab)
	}
	if got := u.node("sweep-1-values").Value; got != "5, 15" {
		t.Errorf("the form has %s", got)
	}
}

func TestAListWithTwoReadingsIsRefused(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.set("sweep-2-key", "")
	for _, c := range []struct{ key, list, want string }{
		{"sigma", "5,10", "write “5, 10” for separate values, or 5.10 for one"},
		{"sigma", "0,5, 1,5", "write “0, 5” for separate values, or 0.5 for one"},
		{"ticks", "100,200", "write “100, 200” for separate values, or 100200 for one"},
		{"sigma", "5, 10", "sigma=5,10"}, {"sigma", "5,10,15", "sigma=5,10,15"}, {"sigma", "0,5;1", "sigma=0.5,1"},
		{"sigma", "0.5,1", "sigma=0.5,1"}, {"buyers", "5,10", "buyers=5,10"}, {"ticks", "100,200,300", "ticks=100,200,300"},
		{"sigma", "0,5:1,5:0,5", "sigma=0.5:1.5:0.5"},
	} {
		before := u.jobOf(sweepName)
		u.set("sweep-1-key", c.key)
		u.vary(1, c.list)
		if !strings.Contains(c.list, ":") {
			u.set("sweep-1-values", c.list)
		}
		u.press("run-sweep")
		if !strings.Contains(c.want, "=") {
			u.sees(c.want)
			if u.jobOf(sweepName) != before {
				t.Errorf("%s ran", c.list)
			}
		} else if got := u.jobOf(sweepName).Plan.Text("vary"); got != c.want {
			t.Errorf("%s ran as %s", c.list, got)
		}
	}
}

// A policy gives each seed a benchmark of its own, which the live run's cannot stand for.
func TestABandAndASweepAreOfTheNumberOnScreen(t *testing.T) {
	for _, c := range []struct{ link, key, values string }{
		{linkWith("#preset=run1&ticks=300&tick=300", "policy.demand_intercept", "3 * market_price"), "supply_intercept", "0,20"},
		{"#market=mortgage&width=8&height=8&warm_up=2&ticks=300&tick=300", "rate", "2,9"},
	} {
		u := newUser(t, c.link, Options{})
		s := u.Player.Scenario()
		d := s.Description()
		quantile := func(s core.Scenario, seeds int, q float64) float64 {
			var values []float64
			for seed := 1; seed <= seeds; seed++ {
				values = append(values, lastOf(s, seed, d.Column))
			}
			return experiment.Quantile(values, q)
		}
		u.experiment("run-band", bandName)
		u.sees("has a " + strings.ToLower(d.Headline) + " of " + number.Short(quantile(s, 100, 0.5)))
		high := u.band().High
		if got, want := high[len(high)-1].Y/money(s), quantile(s, 100, 0.9); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%s: the band ends at %v, and the runs at %v", c.link, got, want)
		}

		u.set("sweep-1-key", c.key)
		u.vary(1, c.values)
		u.set("sweep-2-key", "")
		u.experiment("run-sweep", sweepName)
		first, _ := s.With(core.Setting{Key: c.key, Value: c.values[:1]})
		u.sees("a median of " + number.Short(quantile(first, usualSeeds, 0.5)) + " (10–90%")
	}
}
