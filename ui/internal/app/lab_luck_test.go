package app

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/ui/internal/lab"
)

func TestIsItLuckPairsTheFuturesSeedBySeed(t *testing.T) {
	u := newUser(t, "#preset=run6&seed=7&ticks=400&tick=400", Options{})
	if u.find("ask-luck") != nil {
		t.Fatal("it is offered without a fork")
	}
	u.set("timeline", "100")
	u.set("set-sigma", "3")
	u.press("ask-luck")
	u.until(u.lab.luck.job.Done)

	var mean experiment.Mean
	lower := 0
	for seed := 1; seed <= luckSeeds; seed++ {
		level := func(s core.Scenario) float64 {
			s, _ = s.With(setting("seed", seed))
			sim, _ := core.NewSimulation(s)
			sim.Advance(400)
			return sim.Level()
		}
		gap := level(u.player.scenario()) - level(u.player.compared())
		if mean.Add(gap); gap < 0 {
			lower++
		}
	}
	e := mean.Estimate()
	want := []string{
		"on average the change lowers the outcome", "At tick 400 the changed future's outcome is " + number.Power(e.Value) + " times",
		"interval " + number.Power(e.Low) + " to " + number.Power(e.High), "lower with " + number.Count(lower) + ".",
	}
	u.sees(want...)
	u.draw(u.node(luckName).Picture)
	file := u.exported(luckName)

	u = u.reload()
	if u.sees(want...); !bytes.Equal(u.exported(luckName), file) || strings.Contains(u.words(), "not those of the live run") {
		t.Errorf("it came back changed: %s", u.words())
	}
	u.press("close-lab", "keep-original", "show-luck")
	u.sees("not those of the live run")
}

func TestIsItLuckWarnsOfAMovedBenchmarkAndOfUnlikeSeeds(t *testing.T) {
	u := newUser(t, "#preset=run1&ticks=200&tick=200", Options{})
	u.set("timeline", "100")
	u.set("set-demand_intercept", "50")
	u.press("ask-luck")
	u.until(u.lab.luck.job.Done)
	u.sees("raises the ratio of price to textbook price", "the price itself may go the other way")

	steered, _ := u.player.compared().With(core.Setting{Key: "policy.demand_intercept", Value: "50"})
	v := newUser(t, "#"+steered.Link(200), Options{})
	v.player.compare(u.player.compared())
	v.experiment("run-luck", luckName)
	v.sees("the price itself may go the other way")

	other, _ := u.player.scenario().With(setting("seed", 2), setting("ticks", 150))
	u.player.compare(other)
	u.experiment("run-luck", luckName)
	u.sees("differ in seed", "At tick 200 the two futures have the same outcome with each of 100 seeds")
}

func TestTheVerdictOnLuckClaimsNoMoreThanThePairsShow(t *testing.T) {
	for _, c := range []struct {
		gaps             []float64
		done             bool
		verdict, account string
	}{
		{[]float64{1, -1, 1, -1, 1, 0}, true, "It may be luck", "higher with 3 of them and lower with 2"},
		{[]float64{1, 1, 1, 1, 1, 1.1}, true, "Unlikely to be luck: on average the change raises", "10.39 times"},
		{[]float64{1, 1, 1, 1, 1, 1.1}, false, isItLuck, "over 6 seeds"},
		{[]float64{1, 1, 1, 1, 1, 1.1, math.NaN()}, true, isItLuck, "leaves out 1 with which a formula stopped"},
		{[]float64{math.NaN()}, true, isItLuck, "Too few seeds"},
		{[]float64{1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 2e-6}, true, "Unlikely", "is 1.0000027 times"},
	} {
		var pairs []lab.Pair
		for _, gap := range c.gaps {
			pairs = append(pairs, lab.Pair{Changed: gap})
		}
		verdict, account := tallyOf(pairs).answer("the outcome", "at tick 9", c.done)
		if !strings.HasPrefix(verdict, c.verdict) || !strings.Contains(account, c.account) {
			t.Errorf("%v: %s; %s", c.gaps, verdict, account)
		}
	}
}
