package fit

import (
	"fmt"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
)

func TestAVerdictSaysWhatWentWrong(t *testing.T) {
	for f, wanted := range map[*Fit][]string{
		must(fitOf("preset=run6&knobs.idle=0", "sigma=1:3 knobs.idle=0:1", must(NewTarget(4, wave(4, 30, 0))), 40, 100)): {
			"knobs.idle is not identified", "Swing is 8.9% in the data", "No setting tried reproduces it: the most",
			"Worst fall against the trend",
			"(sigma) is not identified: the market does not reach the data", "No setting tried reaches any of those",
			"had only 100 series",
		},
		must(fitOf("preset=credit-ceiling&width=4&height=4", "sigma=3:20 rate=3:7", must(Like("us")), 0, 100)): {"has no warm-up"},
		must(fitOf("preset=rate-rise&warm_up=40&width=4&height=4&rate=4", "sigma=3:20 stretch=9:30", must(Like("us")), 0, 100)): {
			"shocks, 1 in all, to rate.", "rate=4 at first",
		},
		must(fitOf("preset=shaded-bids", "sigma=5:30 knobs.shade=0:1.5", must(Like("spain")), 8, 150)): {
			"A formula stopped", "of the 180 runs", "Worst actual fall is 45%",
		},
	} {
		p, _, err := f.Run(t.Context(), experiment.Runner{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range append(wanted, "not a forecast") {
			if got := fmt.Sprint(p.Verdict()); !strings.Contains(got, want) {
				t.Errorf("%s\nlacks %q", got, want)
			}
		}
	}
}

func TestAnUnfinishedFitSaysSoAndIdentifiesNoKey(t *testing.T) {
	start := func() *Fit {
		return must(fitOf("preset=run6", "sigma=3:40", must(NewTarget(4, wave(4, 20, 0))), 8, 100))
	}
	f, worker := start(), start()
	for told, ready, total := f.Runs(); told < total; told, ready, total = f.Runs() {
		if p, err := f.Posterior(); told >= leastUsable {
			v := must(p, err).Verdict()
			if !strings.HasPrefix(v.Headline, "An early estimate") || v.Keys != nil || v.Misses != nil || p.Parameters[0].Identified {
				t.Fatalf("after %d runs: %+v, %+v", told, p.Parameters, v)
			}
		}
		numbers := must(worker.Simulate(t.Context(), experiment.Runner{}, told, f.Point(told)))
		if told >= ready || f.Tell(numbers[1:]) || !f.Tell(numbers) {
			t.Fatalf("run %d, of %d that are ready, gave %v", told, ready, numbers)
		}
	}
	whole, _, err := start().Run(t.Context(), experiment.Runner{}, nil)
	if got, want := fmt.Sprint(must(f.Posterior()).Verdict()), fmt.Sprint(must(whole, err).Verdict()); got != want {
		t.Errorf("%s\nnot %s", got, want)
	}
}

func TestEveryMarketHasUsualRanges(t *testing.T) {
	for _, market := range core.Markets() {
		s := must(core.NewScenario(market))
		ticksPerYear := 0
		if s.Description().Year == 0 {
			ticksPerYear = 40
		}
		ranges := UsualRanges(s)
		if _, err := New(s, must(Like("us")), ticksPerYear, UsualRuns, ranges...); err != nil || len(ranges) < len(s.Description().Fitted) {
			t.Errorf("%s has %v: %v", market, ranges, err)
		}
	}
	shocked := must(must(core.Preset("boom-and-bust")).WithShocks([]core.Shock{core.Set("sigma", 5).At(100)}))
	if got := fmt.Sprint(UsualRanges(shocked)); got != "[extrapolation=0:1.2]" {
		t.Errorf("with shocks to sigma: %s", got)
	}
}

// likeItself fits a market to its own mean moments at sigma=15.
func likeItself(t *testing.T, ranges string, years int) *Posterior {
	f := must(fitOf("preset=run6&knobs.k=0&rules.bid=estimate*(k<1)/(k<1)", ranges, must(NewTarget(4, wave(4, years, 0))), 20, 300))
	f.target.values = [momentCount]float64{}
	for seed := range 10 {
		point := []core.Setting{core.Set("sigma", 15), core.Set("seed", float64(seed))}
		for m, value := range must(f.Simulate(t.Context(), experiment.Runner{}, 0, point)) {
			f.target.values[m] += value / 10
		}
	}
	p, _, err := f.Run(t.Context(), experiment.Runner{}, nil)
	return must(p, err)
}

func TestAKeyIsIdentifiedOnlyWithinReachAndAwayFromItsRangesEnds(t *testing.T) {
	for ranges, want := range map[string]Doubt{
		"sigma=3:40": "", "sigma=14:60": AtLowEnd, "sigma=0:15.2": AtHighEnd, "sigma=0:6": OutOfReach,
	} {
		p := likeItself(t, ranges, 60)
		got, v := p.Parameters[0], p.Verdict()
		if got.Doubt != want || got.Identified != (want == "") || strings.Contains(v.Keys[0], "is about") != got.Identified {
			t.Errorf("%s: %+v: %s", ranges, got, v.Keys[0])
		}
	}
}

func TestAWideBandIsNoResemblance(t *testing.T) {
	if v := likeItself(t, "sigma=3:40", 12).Verdict(); len(v.Fits) > 2 || !strings.Contains(v.Headline, "vary too widely to judge") {
		t.Errorf("of twelve years: %+v", v)
	}
	if v := likeItself(t, "sigma=3:40", 60).Verdict(); strings.Contains(v.Headline, "too widely") {
		t.Errorf("of sixty: %+v", v)
	}
}

func TestAKeyThatOnlyStopsRunsIsNotIdentified(t *testing.T) {
	v := likeItself(t, "sigma=3:40 knobs.k=0:2", 60).Verdict()
	if !strings.Contains(v.Keys[1], "is not identified") || !strings.Contains(v.Keys[1], "the part of 0 to 2 where runs lasted") {
		t.Error(v.Keys[1])
	}
}
