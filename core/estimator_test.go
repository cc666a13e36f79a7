package core_test

import (
	"math"
	"strings"
	"testing"

	"edem/core"
)

// fromEpoch answers NaN until a comp is so many epochs old.
type fromEpoch struct {
	age    int
	answer float64
}

func (e fromEpoch) Estimate(comps []core.Comp, _ float64) float64 {
	if comps[0].Age < e.age {
		return math.NaN()
	}
	return e.answer
}

func TestAnEstimatorsAbsurdAnswersStopTheRun(t *testing.T) {
	s := must(must(core.Preset("avm-mean")).With(core.Set("ticks", 200)))
	for estimator, want := range map[fromEpoch]string{
		{0, 250000}: "tick 19: avm: the estimator answered 250,000", {0, 100}: "answered 100,", {0, 0.01}: "answered 0.01,",
		{999, 1}: "tick 200: avm: the estimator never answered", {0, -1}: "never answered", {2, 1}: "", {0, 2}: "",
	} {
		sim := must(core.NewSimulation(s, core.WithEstimator(estimator)))
		sim.Advance(s.Ticks())
		if err := sim.Err(); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v, want %q", estimator, err, want)
		}
	}
}

func TestAnEstimatorsRecordIsNoScenario(t *testing.T) {
	record := []byte("preset = 'avm-mean'\n[provenance]\nestimator = 'python3 m.py'")
	if _, err := core.ParseScenario("a.toml", record); err == nil || !strings.Contains(err.Error(), "outside estimator") {
		t.Errorf("got %v", err)
	}
	if s, estimator, err := core.ParseRecord("a.toml", record); err != nil || estimator != "python3 m.py" || s.Get("avm") != "mean" {
		t.Errorf("got %q, %v", estimator, err)
	}
}
