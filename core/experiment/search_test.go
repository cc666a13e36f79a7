package experiment

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
)

func searchOf(t *testing.T, link, ranges string, goal Goal, runs int) *Search {
	t.Helper()
	base := linked(t, link)
	s, err := NewSearch(base, goal, runs, rangesOf(t, base, ranges)...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func finish(t *testing.T, s *Search) Found {
	t.Helper()
	found, err := Runner{}.Search(t.Context(), s, nil)
	if done, _ := s.Runs(); err != nil || done > s.runs {
		t.Fatalf("after %d of %d runs: %v", done, s.runs, err)
	}
	return found
}

// The highest of n bids at σ = 15 averages 1 + 0.15(n − 1)/(n + 1).
func TestASearchFindsAKnownOptimum(t *testing.T) {
	for _, c := range []struct {
		ranges    string
		goal      Goal
		key       string
		low, high float64
	}{
		{"bids=1:40", Goal{Score: "abs(outcome - 1.1)"}, "bids", 5, 5},
		{"bids=1:40", Goal{Score: "outcome - 0.012 * bids", Maximize: true}, "bids", 4, 4},
		{"bids=1:40", Goal{Score: "bids", Maximize: true, SuchThat: "outcome < 1.094"}, "bids", 3, 4},
		{"sigma=0:60", Goal{Score: "(outcome - 1.2)^2"}, "sigma", 29.5, 30.5},
		{"sigma=0:60 knobs.outcome=0:1", Goal{Score: "abs(outcome - 1.2)"}, "sigma", 29, 31}, // the column keeps its name
		{"sigma=0:60 bids=1:12", Goal{Score: "outcome - bids / 30", Maximize: true}, "sigma", 59.5, 60},
		{"knobs.a=-2:2 knobs.b=-2:2", Goal{Score: "(1 - a)^2 + 10 * (b - a^2)^2"}, "knobs.a", 0.85, 1.15}, // a curved valley
		{"knobs.a=0:1 knobs.b=0:1", Goal{Score: "a + b", SuchThat: "a > 0.9 and b > 0.9"}, "knobs.a", 0.9, 0.92},
	} {
		t.Run(c.goal.Score, func(t *testing.T) {
			t.Parallel()
			for seed := range 5 {
				found := finish(t, searchOf(t, fmt.Sprint("preset=one-house&ticks=300&seed=", seed), c.ranges, c.goal, 2000))
				if got := found.Scenario.Number(c.key); got < c.low || got > c.high || !found.Met {
					t.Errorf("seed %d finds %v", seed, found.Point)
				}
			}
		})
	}
}

func TestTheReportedScoreIsUnbiased(t *testing.T) {
	const repeats = 300
	var reported, chosen Mean
	covered, luck := 0, Goal{Score: "outcome - (1 + 0.15 * (bids - 1) / (bids + 1))", Maximize: true} // 0 on average, everywhere
	for seed := range repeats {
		found := finish(t, searchOf(t, fmt.Sprint("preset=one-house&ticks=1&seed=", seed), "bids=1:20", luck, 200))
		reported.Add(found.Score.Value)
		chosen.Add(found.ChosenAt)
		if found.Score.holds(0) {
			covered++
		}
	}
	if !reported.Estimate().holds(0) || covered < 0.9*repeats || chosen.Estimate().Low < reported.Estimate().High {
		t.Errorf("reported %+v, covering %d of %d; chosen at %+v", reported.Estimate(), covered, repeats, chosen.Estimate())
	}
	t.Log(reported.Estimate(), chosen.Estimate(), covered)
}

func TestASearchCarriesOnFromItsTrials(t *testing.T) {
	start := func() *Search {
		return searchOf(t, "preset=run6&ticks=60", "sigma=1:30 winner=leader,final", Goal{Score: "outcome", SuchThat: "sigma > 9"}, 400)
	}
	want := finish(t, start())
	for _, cut := range []int{1, 137, 390} {
		var trials []Trial
		interrupted := errors.New("interrupted")
		_, err := Runner{Jobs: 3}.Search(t.Context(), start(), func(trial Trial) error {
			trials = append(trials, trial)
			if len(trials) == cut {
				return interrupted
			}
			return nil
		})
		again := start()
		for _, trial := range trials {
			again.Tell(trial)
		}
		if got := finish(t, again); !errors.Is(err, interrupted) || fmt.Sprint(got) != fmt.Sprint(want) || again.Tell(Trial{}) {
			t.Errorf("cut at %d (%v): %v, not %v", cut, err, got.Point, want.Point)
		}
	}
	check, _ := NewSweep(want.Scenario, want.Seeds)
	var mean Mean
	_ = Runner{}.Sweep(t.Context(), check, func(r Result) error {
		outcome, err := check.Value(r, "outcome")
		mean.Add(outcome)
		return err
	})
	if mean.Estimate() != want.Score {
		t.Errorf("its seeds give %+v, not %+v", mean.Estimate(), want.Score)
	}
}

func TestASearchSaysWhenNothingMeetsItsGoal(t *testing.T) {
	for _, runs := range []int{100, 101, 157, 999} {
		found := finish(t, searchOf(t, "preset=one-house&ticks=5", "bids=1:2", Goal{Score: "outcome", SuchThat: "outcome > 5"}, runs))
		if found.Met || found.Passed > 0 || found.Scored != found.Seeds.Len() {
			t.Errorf("got %+v", found)
		}
		found = finish(t, searchOf(t, "preset=run6&ticks=30&rules.update=0", "buyers=200:300 sigma=1:9", Goal{Score: "sigma"}, runs))
		if found.Met || found.Scored > 0 || !math.IsNaN(found.Score.Value) {
			t.Errorf("of stopped runs, got %+v", found)
		}
	}
	base := linked(t, "preset=run6")
	_, err := NewSearch(base, Goal{Score: "outcom"}, 100, rangesOf(t, base, "sigma=1:2")...)
	if err == nil || !strings.Contains(err.Error(), `minimize: at character 1: unknown name "outcom" (did you mean "outcome"?)`) {
		t.Error(err)
	}
}

func TestASearchMovesAWeakKeyBesideStrongOnes(t *testing.T) {
	goal := Goal{Score: "(0.2 + 6 * a) * (3 - 2 * b) * (1 + sqrt(sqrt(c))) + outcome"}
	for seed := range 20 {
		link := fmt.Sprint("preset=one-house&ticks=10&seed=", seed)
		found := finish(t, searchOf(t, link, "knobs.a=0:1 knobs.b=0:1 knobs.c=0:1", goal, 2000))
		if found.Scenario.Number("knobs.c") > 0.01 {
			t.Errorf("with seed %d, got %v", seed, found.Point)
		}
	}
}

func TestASearchFindsAConditionThatHoldsOnlyAtARangesEnd(t *testing.T) {
	for seed := range 10 {
		link := fmt.Sprint("preset=one-house&ticks=5&seed=", seed)
		if found := finish(t, searchOf(t, link, "sigma=1:30", Goal{"sigma", true, "sigma < 1.05"}, 200)); !found.Met {
			t.Errorf("with seed %d, got %v", seed, found.Point)
		}
	}
}

// The mean of 20 auctions is 1 + σ/150, with a deviation of σ/1,587. It is under 1.1 in four seeds of five up to σ = 13.9.
func TestASearchFindsAKnownOptimumAtTheEdgeOfANoisyCondition(t *testing.T) {
	var sigmas []float64
	for seed := range 40 {
		goal := Goal{Score: "outcome", Maximize: true, SuchThat: "outcome < 1.1"}
		found := finish(t, searchOf(t, fmt.Sprint("preset=one-house&ticks=20&seed=", seed), "sigma=1:30", goal, 2000))
		sigmas = append(sigmas, found.Scenario.Number("sigma"))
		if !found.Met || sigmas[seed] < 11.5 || sigmas[seed] > 14.4 {
			t.Errorf("seed %d finds %v, which passes %d of %d", seed, found.Point, found.Passed, found.Seeds.Len())
		}
	}
	if median := Quantile(sigmas, 0.5); median < 13.2 || median > 13.9 {
		t.Errorf("the median is %v", median)
	}
}

func TestAGoalReadsTheSeedOfEachRunAndDrawsFromIt(t *testing.T) {
	score := func(text string) Found {
		return finish(t, searchOf(t, "preset=one-house&ticks=1", "sigma=1:30", Goal{Score: text}, 100))
	}
	found := score("seed")
	if want := float64(found.Seeds.At(0)) + float64(found.Seeds.Len()-1)/2; found.Score.Value != want {
		t.Errorf("the mean of seeds %v is %v, not %v", found.Seeds, found.Score.Value, want)
	}
	if drawn := score("random()").Score; drawn.High-drawn.Low < 0.1 {
		t.Errorf("every run drew about the same number: %+v", drawn)
	}
}
