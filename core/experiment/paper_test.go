// These take too long under the race detector, and start goroutines only as other tests do.
//go:build !race

package experiment

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// All 40 claims are checked through the command line and the app, which share this package.

func TestUncertaintyOfAMeanIsItsStandardError(t *testing.T) {
	const seeds = 200
	studies, err := Paper(seedRange(1, seeds))
	if err != nil {
		t.Fatal(err)
	}
	study := studies[slices.IndexFunc(studies, func(s Study) bool { return s.Name == "run6" })]
	var evidence [][]float64
	var meanLogs []float64
	for run := range seeds {
		result, numbers, err := Runner{}.Evidence(t.Context(), study, run, nil)
		if err != nil {
			t.Fatal(err)
		}
		evidence, meanLogs = append(evidence, numbers), append(meanLogs, result.Level*math.Ln10/150)
	}
	claims := study.Claims(evidence)
	i := slices.IndexFunc(claims, func(c Claim) bool { return c.Name == "run6.multiplier.mean_log" })
	mean, deviation := stat.MeanStdDev(meanLogs, nil)
	if !near(claims[i].Value, mean) {
		t.Errorf("got %v, want %v", claims[i].Value, mean)
	}
	u := study.UncertainClaims(evidence)[i].Uncertainty
	for n, width := range map[float64]float64{seeds: u.High - u.Low, 10: u.RepeatHigh - u.RepeatLow} {
		if want := 2 * 1.96 * deviation / math.Sqrt(n); math.Abs(width/want-1) > 0.1 {
			t.Errorf("with %v seeds the interval is %v wide, and the normal one %v", n, width, want)
		}
	}
}

func TestExtremesAreAveragedOverGroupsOfThePapersSize(t *testing.T) {
	records := [][]float64{{-1, 5}, {-3, 1}, {-2, 2}, {-7, 9}, {-100, 100}}
	if got := extremeDeviations(0).values([][][]float64{records}, 2); !slices.Equal(got, []float64{-5, 7}) {
		t.Errorf("got %v", got)
	}
}

// The thresholds were chosen on seeds 1 to 40, so these are others.
func TestThePapersRunsHaveThePapersRegimes(t *testing.T) {
	for link, want := range map[string]Regime{
		"run1": Stable, "run2": Cycle, "run3": Overshoot, "run4": Undershoot, "run5a": Transition, "run5b": Transition,
		"run6": Runaway, "run8": Runaway, "run1&accept_rule=prose": Collapse,
		"run6&sigma=0": Stable, "run1&sigma=25": Cycle,
	} {
		if counts := regimesOf(t, link, 5); counts[want] < 4 {
			t.Errorf("%s: got %v, want %s", link, counts, want)
		}
	}
}

func TestChanceIsToldFromDrift(t *testing.T) {
	const seeds = 30
	for _, c := range []struct {
		link  string
		want  Regime
		least int
	}{
		{"median-update", Wandering, 16},
		{"median-update&ticks=30000", Wandering, 16},
		{"median-update&epoch=40", Wandering, 16},
		{"median-update&sigma=5", Wandering, 16},
		{"median-update&update_quantile=40", Collapse, seeds},
		{"median-update&epoch=5", Runaway, seeds},
		{"run6&sigma=0.2&ticks=30000", Runaway, seeds},
	} {
		if counts := regimesOf(t, c.link, seeds); counts[c.want] < c.least {
			t.Errorf("%s: got %v, want %d %s", c.link, counts, c.least, c.want)
		}
	}
	// A bubble that stalls or grows noisy does not wander, nor does a price that swings about one level.
	for link, most := range map[string]int{"run7-revert": 0, "run8": 0, "run2": 0, "bayesian": seeds / 5} {
		if counts := regimesOf(t, link, seeds); counts[Wandering] > most {
			t.Errorf("%s: got %v", link, counts)
		}
	}
}

func regimesOf(t *testing.T, link string, seeds int) map[Regime]int {
	counts := map[Regime]int{}
	sweep, _ := NewSweep(scenario(t, link), seedRange(101, 100+seeds))
	for _, r := range resultsOf(t, Runner{}, sweep) {
		counts[r.Regime]++
	}
	return counts
}
