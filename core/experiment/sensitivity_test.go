package experiment

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"edem/core"
)

func linked(t testing.TB, link string) core.Scenario {
	t.Helper()
	s, _, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func rangesOf(t testing.TB, s core.Scenario, texts string) []Range {
	t.Helper()
	ranges, err := ParseRanges(s, strings.Fields(texts)...)
	if err != nil {
		t.Fatal(err)
	}
	return ranges
}

// The indices are known in closed form; the last of each list is the seed's.
var analytic = []struct {
	name         string
	span         string
	of           func(x []float64) float64
	first, total []float64
}{{
	"Ishigami", "-3.141592653589793:3.141592653589793",
	func(x []float64) float64 {
		return math.Sin(x[0])*(1+0.1*math.Pow(x[2], 4)) + 7*math.Pow(math.Sin(x[1]), 2)
	},
	[]float64{0.313905, 0.442411, 0, 0}, []float64{0.557589, 0.442411, 0.243684, 0},
}, {
	"Sobol's G, far from 0", "0:1",
	func(x []float64) float64 {
		product := 1.0
		for i, a := range []float64{0, 1, 4.5, 9, 99, 99, 99, 99} {
			product *= (math.Abs(4*x[i]-2) + a) / (1 + a)
		}
		return 1e6 + product
	},
	[]float64{0.716192, 0.179048, 0.023676, 0.007162, 0.000072, 0.000072, 0.000072, 0.000072, 0},
	[]float64{0.787144, 0.242198, 0.034317, 0.010460, 0.000105, 0.000105, 0.000105, 0.000105, 0},
}}

// sharesOf samples a function of so many knobs.
func sharesOf(t *testing.T, keys int, span string, of func([]float64) float64, seed, groups int) []Share {
	base, texts := linked(t, fmt.Sprint("preset=one-house&seed=", seed)), ""
	for i := range keys {
		texts += fmt.Sprintf(" knobs.k%d=%s", i, span)
	}
	sweep := &Sweep{seeds: seedRange(seed, seed), ranges: rangesOf(t, base, texts), cells: groups * (keys + 3)}
	indices, x := NewIndices(sweep), make([]float64, keys+1)
	for run := range sweep.Len() {
		for i, setting := range sweep.Settings(run) {
			x[i], _ = strconv.ParseFloat(setting.Value, 64)
		}
		indices.Add(of(x))
	}
	shares, err := indices.Shares()
	if err != nil {
		t.Fatal(err)
	}
	return shares
}

func (e Estimate) holds(truth float64) bool { return e.Low <= truth && truth <= e.High }

func TestTheIntervalsCoverTheAnalyticIndices(t *testing.T) {
	for _, f := range analytic {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			const trials = 200
			keys, covered, all := len(f.first)-1, map[string]int{}, 0
			for seed := range trials {
				for i, share := range sharesOf(t, keys, f.span, f.of, seed, 300)[:keys] {
					first, total := share.First.holds(f.first[i]), share.Total.holds(f.total[i])
					for name, holds := range map[string]bool{"first": first, "total": total} {
						if holds {
							covered[share.Key+" "+name]++
							all++
						}
					}
				}
			}
			t.Log(covered)
			for index, count := range covered {
				if count < 0.89*trials { // four standard errors under 95%
					t.Errorf("%s is covered %d times in %d", index, count, trials)
				}
			}
			if share := float64(all) / float64(2*keys*trials); math.Abs(share-0.95) > 0.02 {
				t.Errorf("the intervals cover %.3f of the time", share)
			}
			for i, share := range sharesOf(t, keys, f.span, f.of, 1, 20_000) {
				if math.Abs(share.First.Value-f.first[i]) > 0.02 || math.Abs(share.Total.Value-f.total[i]) > 0.02 {
					t.Errorf("%+v, not %v and %v", share, f.first[i], f.total[i])
				}
			}
		})
	}
}

func TestChanceHasItsShare(t *testing.T) {
	// One bid at σ = 30 has a variance of 0.03, as has the knob.
	base := linked(t, "preset=one-house&ticks=1&bids=1&sigma=30&knobs.k=0&knobs.idle=0&measures.sum=mean_price%2Bk")
	sweep, err := NewSensitivity(base, 10_004, rangesOf(t, base, "knobs.k=0:0.6 knobs.idle=0:1")...)
	if err != nil || sweep.Len() != 10_000 {
		t.Fatal(sweep, err)
	}
	var seen []string
	for _, jobs := range []int{1, 3} {
		indices, err := Runner{Jobs: jobs}.Sensitivity(t.Context(), sweep, "sum")
		if err != nil {
			t.Fatal(err)
		}
		shares, _ := indices.Shares()
		for i, want := range []float64{0.5, 0, 0.5} {
			if math.Abs(shares[i].First.Value-want) > 0.05 || math.Abs(shares[i].Total.Value-want) > 0.05 {
				t.Errorf("%+v, not %v", shares[i], want)
			}
		}
		seen = append(seen, fmt.Sprint(shares))
	}
	if seen[0] != seen[1] {
		t.Errorf("the number of jobs matters: %q", seen)
	}
}

func TestIndicesSayWhyThereAreNone(t *testing.T) {
	base := linked(t, "preset=run6")
	sweep, _ := NewSensitivity(base, 400, rangesOf(t, base, "sigma=1:2")...)
	for want, value := range map[string]func(int) float64{
		"the same in nearly every run": func(int) float64 { return 7 },
		"too large":                    func(run int) float64 { return 1e200 * float64(run%7) },
		"nothing to share out":         func(run int) float64 { return 3.3 + float64(run%7)*4e-16 },
		"too few runs move":            func(run int) float64 { return float64(min(run%130, 1)) },
		"100 of 100 groups":            func(run int) float64 { return math.Sqrt(float64(run%4 - 1)) },
	} {
		indices := NewIndices(sweep)
		for run := range sweep.Len() {
			indices.Add(value(run))
		}
		if _, err := indices.Shares(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v; want %s", err, want)
		}
	}
}

func TestARangeTakesItsWholeValuesEvenly(t *testing.T) {
	for text, want := range map[string]string{
		"buyers=2:4": "2 2 3 4 4", "sigma=5:6": "5 5.33 5.34 5.67 6", "winner=final,random": "final final final random random",
	} {
		r, got := rangesOf(t, linked(t, "preset=run6"), text)[0], ""
		for _, share := range []float64{0, 0.33, 0.34, 0.67, 1} {
			got += " " + r.At(share)
		}
		if got[1:] != want || r.String() != text {
			t.Errorf("%v gives%s", r, got)
		}
	}
}

func TestARequestIsRefusedWithItsCause(t *testing.T) {
	base := linked(t, "preset=run1")
	for _, c := range []struct {
		ranges string
		runs   int
		want   string
	}{
		{"sigma=5:30:5", 1000, "with no step"}, {"sigma=30:5", 1000, "30 is not below 5"}, {"sigma=0:200", 1000, "out of range"},
		{"seed=1:9", 1000, "chance is always varied"}, {"patience=1:2.5", 1000, "whole number"}, {"", 1000, "from 1 to 100 keys"},
		{"sigma=1:2 sigma=2:3", 1000, "given twice"}, {"errors=normal", 1000, "two or more"},
		{"supply_slope=0.1:1 demand_slope=-1:0.2", 1000, "must be above demand_slope"},
		{"width=8:32 height=6:32", 1000, "with width=8 height=6: demand_intercept: the market would start with 50 sellers"},
		{"sigma=1:2", 1e9 + 1, "the limit is 1,000,000,000"}, {"sigma=1:2", 39, "too few"},
	} {
		ranges, err := ParseRanges(base, strings.Fields(c.ranges)...)
		errs := []error{err}
		if err == nil {
			_, sampled := NewSensitivity(base, c.runs, ranges...)
			_, searched := NewSearch(base, Goal{Score: "outcome"}, c.runs, ranges...)
			errs = []error{sampled, searched}
		}
		for _, err := range errs {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: %v; want %s", c.ranges, err, c.want)
			}
		}
	}
}

func TestAMeanHasStudentsInterval(t *testing.T) {
	for count, tolerance := range map[int]float64{6: 2e-4, 20: 1e-6, 100: 1e-9} {
		var m Mean
		for i := range count {
			m.Add(1e9 + float64(i%2))
			m.Add(math.NaN())
		}
		want := distuv.StudentsT{Sigma: 1, Nu: float64(count - 1)}.Quantile(0.975) * 0.5 / math.Sqrt(float64(count-1))
		if e := m.Estimate(); math.Abs(e.Value-1e9-0.5) > 1e-6 || math.Abs(marginOf(count, float64(count)/4)/want-1) > tolerance ||
			math.Abs(e.High-e.Value-want) > 1e-3 {
			t.Errorf("of %d: %+v, with a margin of %v", count, e, want)
		}
	}
}

func TestEachHorizonGivesWhatARunOfThatLengthDoes(t *testing.T) {
	for _, link := range []string{"preset=run5b", "preset=run8", "preset=run6&policy.sigma=1/(tick-2499)"} {
		seeds := seedRange(1, 2)
		plain, _ := NewSweep(linked(t, link), seeds)
		sweep, err := plain.WithHorizons(4500, 0, 2100)
		if err != nil {
			t.Fatal(err)
		}
		rows := 0
		err = Runner{}.Sweep(t.Context(), sweep, func(got Result) error {
			alone, _ := NewSweep(linked(t, fmt.Sprint(link, "&ticks=", got.Tick)), seeds)
			want, err := Runner{}.Run(t.Context(), alone, rows/3)
			if got.Tick != sweep.Horizons()[rows%3] || fmt.Sprint(got.Values, got.Regime) != fmt.Sprint(want.Values, want.Regime) {
				t.Errorf("%s: %v, not %v", link, got, want)
			}
			rows++
			return err
		})
		if err != nil || rows != 6 {
			t.Errorf("%d rows: %v", rows, err)
		}
	}
	varied, _ := ParseSweep(linked(t, "preset=run6"), Seeds{}, "ticks=1,2")
	if _, err := varied.WithHorizons(5); err == nil {
		t.Error("ticks may be varied too")
	}
}

// Where a and b must both pass 0.9, each has a first index of 1/11 and a total of 10/11.
func TestARareOutcomeGetsTrueIndicesOrNone(t *testing.T) {
	for runs, leastGiven := range map[int]int{400: 0, 4000: 0, 40_000: 18} {
		given, covered := 0, 0
		for seed := range 20 {
			base := linked(t, fmt.Sprint("preset=run6&knobs.a=0&knobs.b=0&seed=", seed))
			sweep, _ := NewSensitivity(base, runs, rangesOf(t, base, "knobs.a=0:1 knobs.b=0:1")...)
			indices := NewIndices(sweep)
			for run := range sweep.Len() {
				point, value := sweep.Settings(run), 0.0
				if point[0].Value > "0.9" && point[1].Value > "0.9" && !strings.Contains(point[0].Value+point[1].Value, "e") {
					value = 1
				}
				indices.Add(value)
			}
			shares, err := indices.Shares()
			if err != nil {
				continue
			}
			given++
			if s := shares[0]; s.First.Low <= 1./11 && 1./11 <= s.First.High && s.Total.Low <= 10./11 && 10./11 <= s.Total.High {
				covered++
			}
		}
		if given < leastGiven || 4*covered < 3*given {
			t.Errorf("of %d runs, %d samples have indices, and %d hold the truth", runs, given, covered)
		}
	}
}
