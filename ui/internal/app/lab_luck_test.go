package app

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/table"
	"edem/ui/internal/app/base"
)

func TestIsItLuckPairsTheFuturesSeedBySeed(t *testing.T) {
	u := newUser(t, "#preset=run6&seed=7&ticks=400&tick=400", Options{})
	if u.find("ask-luck") != nil {
		t.Fatal("it is offered without a fork")
	}
	u.set("timeline", "100")
	u.set("set-sigma", "3")
	u.press("ask-luck")
	u.until(u.jobOf(luckName).Done)

	var mean experiment.Mean
	lower := 0
	for seed := 1; seed <= 100; seed++ {
		level := func(s core.Scenario) float64 {
			s, _ = s.With(base.Setting("seed", seed))
			sim, _ := core.NewSimulation(s)
			sim.Advance(400)
			return sim.Level()
		}
		gap := level(u.Player.Scenario()) - level(u.Player.Compared())
		mean.Add(gap)
		if gap < 0 {
			lower++
		}
	}
	e := mean.Estimate()
	want := []string{
		"on average the change lowers the ratio of price to fair value", "in the changed future is " + number.Power(e.Value) + " times",
		"interval " + number.Power(e.Low) + " to " + number.Power(e.High), "lower with " + number.Count(lower) + ".",
	}
	u.sees(want...)
	u.draw(u.node(luckName).Picture)
	file := u.exported(luckName)

	u = u.reload()
	u.sees(want...)
	if !bytes.Equal(u.exported(luckName), file) || strings.Contains(u.words(), "not those of the live run") {
		t.Errorf("it came back changed: %s", u.words())
	}
	u.press("keep-original")
	u.ask(luckName)
	u.sees("not those of the live run")
}

// lastOf returns a column's value at the end of a scenario's run with a seed.
func lastOf(s core.Scenario, seed int, column string) float64 {
	s, _ = s.With(base.Setting("seed", seed))
	sim, _ := core.NewSimulation(s)
	sim.Advance(s.Ticks())
	value, _ := sim.Value(column)
	return value
}

// In both, the change lowers the benchmark by more than the price, so that the price over it rises.
func TestIsItLuckAnswersAboutTheNumberOnScreen(t *testing.T) {
	for link, change := range map[string]core.Shock{
		"#preset=run1&ticks=600&tick=600":                                  core.Set("demand_intercept", 50).At(100),
		"#market=mortgage&width=12&height=12&warm_up=3&ticks=900&tick=900": core.Set("rate", 12).At(100),
	} {
		u := newUser(t, link, Options{})
		u.set("timeline", "100")
		u.set(base.ParamID(change.Key), change.Value)
		u.experiment("run-luck", luckName)
		d := u.Player.Scenario().Description()
		var mean experiment.Mean
		for seed := 1; seed <= 100; seed++ {
			mean.Add(math.Log10(lastOf(u.Player.Scenario(), seed, d.Column) / lastOf(u.Player.Compared(), seed, d.Column)))
		}
		e := mean.Estimate()
		u.sees("the change lowers “"+d.Headline+"”", "in the changed future is "+number.Exact(math.Pow(10, e.Value))[:4])
		first := fmt.Sprintf("original_%[1]s,changed_%[1]s,log10_changed_over_original\n1,%d,%s,", d.Column,
			u.Player.Scenario().Ticks(), table.NumberCell(lastOf(u.Player.Compared(), 1, d.Column)))
		if file := string(u.exported(luckName)); !strings.Contains(file, first) {
			t.Errorf("%s is not in %.200s", first, file)
		}
	}
}

func TestEveryPresetsExperimentsMeasureItsBigNumber(t *testing.T) {
	for _, preset := range core.Presets() {
		s, _ := core.Preset(preset.Name)
		s, _ = s.With(base.Setting("ticks", 30))
		if quick, err := s.With(base.Setting("warm_up", 0)); err == nil {
			s = quick
		}
		seeds, _ := experiment.ParseSeeds("1")
		sweep, _ := experiment.NewSweep(s, seeds)
		result, _ := experiment.Runner{}.Run(t.Context(), sweep, 0)
		got, err := sweep.Value(result, study.HeadlineColumn(s))
		if study.HeadlineColumn(s) == study.LevelColumn {
			got = math.Pow(10, got)
		}
		if want := lastOf(s, 1, s.Description().Column); err != nil || !(math.Abs(got/want-1) < 1e-9) {
			t.Errorf("%s: %v for %v (%v)", preset.Name, got, want, err)
		}
	}
}

func TestIsItLuckPairsFuturesOfUnlikeSeeds(t *testing.T) {
	u := newUser(t, "#preset=run1&ticks=200&tick=200", Options{})
	other, _ := u.Player.Scenario().With(base.Setting("seed", 2), base.Setting("ticks", 150))
	u.Editor.Show(base.Work{Scenario: u.Player.Scenario(), Original: other, Tick: 200})
	u.experiment("run-luck", luckName)
	u.sees("differ in seed", "At tick 200, “Market price” is the same in both futures with each of 100 seeds")
}
