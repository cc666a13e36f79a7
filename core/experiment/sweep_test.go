package experiment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"edem/core"
)

func sweepOf(t testing.TB, link string, seeds int, axes ...string) *Sweep {
	t.Helper()
	sweep, err := ParseSweep(scenario(t, link), seedRange(1, seeds), axes...)
	if err != nil {
		t.Fatal(err)
	}
	return sweep
}

func resultsOf(t *testing.T, r Runner, sweep *Sweep) (results []Result) {
	t.Helper()
	if err := r.Sweep(t.Context(), sweep, func(result Result) error {
		results = append(results, result)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return results
}

func valueOf(sweep *Sweep, r Result, name string) float64 {
	return r.Values[slices.IndexFunc(sweep.Columns(), func(c core.Column) bool { return c.Name == name })]
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

func TestSweepOrderDoesNotDependOnJobs(t *testing.T) {
	sweep := sweepOf(t, "run6&ticks=100", 2, "buyers=200,2", "sigma=5:10:5")
	var order []string
	for run := range sweep.Len() {
		s, _ := sweep.Scenario(run)
		order = append(order, s.Get("buyers")+"/"+s.Get("sigma")+"/"+s.Get("seed"))
	}
	if got := strings.Join(order, " "); got != "200/5/1 200/5/2 200/10/1 200/10/2 2/5/1 2/5/2 2/10/1 2/10/2" {
		t.Errorf("got %s", got)
	}
	if one, many := resultsOf(t, Runner{Jobs: 1}, sweep), resultsOf(t, Runner{Jobs: 7}, sweep); fmt.Sprint(one) != fmt.Sprint(many) {
		t.Error("seven jobs give other results than one")
	}
}

func TestSweepTakesTheUnionOfColumns(t *testing.T) {
	sweep := sweepOf(t, "run1&ticks=300", 1, "realtors=0,3")
	results := resultsOf(t, Runner{}, sweep)
	without, with := scenario(t, "run1").Columns(), scenario(t, "run1&realtors=3").Columns()
	if len(with) <= len(without) || len(sweep.Columns()) != len(with)+len(Statistics()) {
		t.Fatalf("%d columns from %d and %d", len(sweep.Columns()), len(without), len(with))
	}
	if extra := len(without); !math.IsNaN(results[0].Values[extra]) || math.IsNaN(results[1].Values[extra]) {
		t.Errorf("%s is %v without realtors and %v with", with[extra].Name, results[0].Values[extra], results[1].Values[extra])
	}
}

func TestEveryPresetSweeps(t *testing.T) {
	for _, p := range core.Presets() {
		link := p.Name
		if p.Market == "mortgage" {
			link += "&warm_up=1"
		}
		sweep := sweepOf(t, link, 1, "ticks=0,60")
		for _, r := range resultsOf(t, Runner{}, sweep) {
			if len(r.Values) != len(sweep.Columns()) || !near(valueOf(sweep, r, "outcome"), math.Pow(10, r.Level)) {
				t.Errorf("%s: %+v", p.Name, r)
			}
		}
	}
}

func TestInvalidCellsAreRefusedUpFront(t *testing.T) {
	for want, axes := range map[string][]string{
		"with width=2 height=2: demand_intercept: the market would start with 50 sellers": {"width=32,2", "height=32,2"},
		"must be above demand_slope": {"sigma=0:99:0.01", "demand_slope=-1:0.6:0.0001"},
		"the limit is 1,000,000,000": {"sigma=0:99:0.0001", "patience=1:100000:1"},
		"given twice":                {"sigma=1,2", "sigma=3"},
	} {
		_, err := ParseSweep(scenario(t, "run1&width=64"), Seeds{}, axes...)
		wantRefusal(t, fmt.Sprint(axes), err, want)
	}
	if n := len(sweepOf(t, "run6", 1, "sigma=0:99:0.001", "buyers=1:10000:1").probes()); n > 25 {
		t.Errorf("a billion cells took %d probes", n)
	}
}

func TestStatisticsAgreeWithTheRows(t *testing.T) {
	sweep := sweepOf(t, "run5a&ticks=8000", 1)
	var ticks, levels, deviations []float64
	var totals core.Totals
	err := Runner{}.Trace(t.Context(), sweep.Base(), func(sim *core.Simulation) error {
		row := sim.Row(nil)
		ticks, levels = append(ticks, float64(sim.Tick())), append(levels, math.Log10(row[0]/row[1]))
		deviations, totals = append(deviations, 100*(row[0]/row[1]-1)), sim.Totals()
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	late := levels[2000:]
	_, slope := stat.LinearRegression(ticks[2000:], late, nil, false)
	result := resultsOf(t, Runner{}, sweep)[0]
	for name, want := range map[string]float64{
		"log10_outcome":        levels[8000],
		"mean_deviation_pct":   stat.Mean(deviations, nil),
		"min_deviation_pct":    slices.Min(deviations),
		"max_deviation_pct":    slices.Max(deviations),
		"growth_per_epoch_pct": 100 * (math.Pow(1+deviations[8000]/100, 1./80) - 1),
		"mean_time_on_market":  float64(totals.TicksOnMarket) / float64(totals.Sales),
		"total_bids":           float64(totals.Bids),
		"late_level":           stat.Mean(late, nil),
		"late_swing":           stat.PopStdDev(late, nil),
		"late_trend":           slope * 6000,
		"benchmark_shift":      math.Log10(2),
	} {
		if got := valueOf(sweep, result, name); !near(got, want) {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestOutcomeBeyondRangeKeepsItsLogarithm(t *testing.T) {
	sweep := sweepOf(t, "run6&width=4&height=4&sellers=4&buyers=8&sigma=99&epoch=2&ticks=20000", 1)
	r := resultsOf(t, Runner{}, sweep)[0]
	growth := valueOf(sweep, r, "growth_per_epoch_pct")
	if r.Level < 309 || !math.IsNaN(valueOf(sweep, r, "outcome")) || !(growth > 0) || r.Regime != Runaway {
		t.Errorf("%+v", r)
	}
}

func TestCancellingStopsALongRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	runner := Runner{Progress: func(float64) { cancel() }}
	if err := runner.Sweep(ctx, sweepOf(t, "run6&ticks=1e9", 1000), func(Result) error { return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestProgressAddsUp(t *testing.T) {
	sum := 0.0
	resultsOf(t, Runner{Jobs: 1, Progress: func(runs float64) { sum += runs }}, sweepOf(t, "run6", 1, "ticks=0,1,12000"))
	if !near(sum, 3) {
		t.Errorf("got %v", sum)
	}
}

func TestQuantile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n < 200; n++ {
		values, levels := make([]float64, n), make([]float64, n)
		for i := range values {
			values[i] = float64(1 + random.IntN(30)) // with ties
			levels[i] = math.Log10(values[i]) + 400
		}
		sorted, q := slices.Sorted(slices.Values(values)), random.Float64()
		k, share := math.Modf(q * float64(n-1))
		want := sorted[int(k)]*(1-share) + sorted[min(n-1, int(k)+1)]*share
		if got, level := Quantile(values, q), LevelQuantile(levels, q); !near(got, want) || !near(math.Pow(10, level-400), want) {
			t.Fatalf("quantile %v of %v: got %v and level %v", q, sorted, got, level)
		}
	}
}

func TestSampleTicks(t *testing.T) {
	for last, want := range map[int]string{0: "[0]", 3: "[0 1 2 3]", 7: "[0 2 4 6 7]", 130: "[0 50 100 130]"} {
		if got := fmt.Sprint(SampleTicks(last, 5)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
