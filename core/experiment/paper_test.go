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
	u := study.Uncertainty(evidence)[i]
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
		"run6": Runaway, "run8": Runaway, "run1&accept_rule=prose": Runaway,
		"run6&sigma=0": Stable, "run1&sigma=25": Cycle,
	} {
		sweep, _ := NewSweep(scenario(t, link), seedRange(101, 105))
		counts := map[Regime]int{}
		for _, r := range resultsOf(t, Runner{}, sweep) {
			counts[r.Regime]++
		}
		if counts[want] < 4 {
			t.Errorf("%s: got %v, want %s", link, counts, want)
		}
	}
}
