package fit

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fitOf(link, ranges string, target Target, ticksPerYear, runs int) (*Fit, error) {
	base, _, err := core.ParseLink(link)
	if err != nil {
		return nil, err
	}
	return New(base, target, ticksPerYear, runs, must(experiment.ParseRanges(base, strings.Fields(ranges)...))...)
}

// wave is a series whose logarithm swings by 0.2 every ten years, about a trend.
func wave(perYear, years int, trend float64) (prices []float64) {
	for i := range perYear*years + 1 {
		year := float64(i) / float64(perYear)
		prices = append(prices, 100*math.Exp(trend*year+0.2*math.Cos(2*math.Pi*year/10)))
	}
	return prices
}

func TestTheMomentsOfAWave(t *testing.T) {
	// A year's growth is a wave too, of height 0.4·sin(π/10), and so is its autocorrelation.
	want := []float64{
		40 * math.Sin(math.Pi/10) / math.Sqrt2, math.Cos(math.Pi / 5), math.Cos(2 * math.Pi / 5), -1, 100 * (1 - math.Exp(-0.4)),
	}
	for _, perYear := range []int{1, 4, 12} {
		for _, trend := range []float64{0, 0.07} {
			target := must(NewTarget(perYear, wave(perYear, 900, trend)))
			for i, got := range target.Values() {
				if math.Abs(got/want[i]-1) > 0.02 {
					t.Errorf("%d a year, trend %v: %s is %v, not %v", perYear, trend, Moments()[i].Name, got, want[i])
				}
			}
		}
	}
}

func TestAGapIsLeftOutOfSimulatedSeriesToo(t *testing.T) {
	prices, logs := wave(4, 30, 0.02), []float64(nil)
	for _, price := range prices {
		logs = append(logs, math.Log(price))
	}
	prices[17], logs[17] = math.NaN(), 1e6
	target := must(NewTarget(4, prices))
	for i, got := range must(ParseTarget(target.String())).Measure(logs) {
		if math.Abs(got-target.Values()[i]) > 1e-9 {
			t.Errorf("%s is %v, not %v", Moments()[i].Name, got, target.Values()[i])
		}
	}
}

func TestASimulatedYearIsTheMeanOfItsQuarters(t *testing.T) {
	logs := func(perYear int) []float64 {
		f := must(fitOf("preset=run6", "sigma=5:9", must(NewTarget(perYear, wave(perYear, 13+perYear/4, 0))), 80, 100))
		if year := f.tickOf(perYear * f.each); year != 80 {
			t.Errorf("with %d periods a year a year takes %v ticks", perYear, year)
		}
		return must(f.prices(t.Context(), experiment.Runner{}, f.Point(0), 1))[0]
	}
	years, q := logs(1), logs(4)
	if want := (q[52] + q[53] + q[54] + q[55] - q[0] - q[1] - q[2] - q[3]) / 4; len(years) != 14 || math.Abs(years[13]-want) > 1e-12 {
		t.Errorf("the years are %v, and the last should be %v", years, want)
	}
}

func TestWhatCannotBeFittedIsRefused(t *testing.T) {
	us, holes := must(Like(" US")), wave(4, 30, 0)
	for i := 20; i < 100; i++ {
		holes[i] = math.NaN()
	}
	second := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"too short":                  second(NewTarget(4, wave(4, 11, 0))),
		"but covers 11.7.":           second(NewTarget(4, wave(4, 12, 0)[:48])),
		"but covers 0.":              second(NewTarget(4, nil)),
		"not its changes":            second(NewTarget(1, append(wave(1, 30, 0), 0))),
		"is missing":                 second(NewTarget(4, holes)),
		"nothing to fit":             second(NewTarget(1, slices.Repeat([]float64{5}, 30))),
		`did you mean "spain"`:       second(Like("span")),
		"damaged":                    second(ParseTarget(strings.Replace(us.String(), "all213", "all2", 1))),
		"how many ticks make a year": second(fitOf("preset=run6", "sigma=1:9", us, 0, 100)),
		"has a calendar":             second(fitOf("preset=recession", "sigma=1:9", us, 12, 100)),
		"errors cannot be fitted":    second(fitOf("preset=recession", "errors=normal,uniform", us, 0, 100)),
		"from 100 to":                second(fitOf("preset=recession", "sigma=1:9", us, 0, 2e9)),
		"each holds one seller":      second(fitOf("preset=run6", "sellers=1:2000", us, 20, 100)),
	} {
		if _, typed := errors.AsType[*core.InputError](err); !typed || !strings.Contains(err.Error(), want) {
			t.Errorf("%v; want %s", err, want)
		}
	}
	if back := must(ParseTarget(us.String())); back.String() != us.String() {
		t.Errorf("%v came back as %v", us, back)
	}
}

// One exploration serves every series, as they share a length.
func TestKnownSettingsAreRecovered(t *testing.T) {
	const series, ranges = 200, "sigma=3:30 knobs.chase=0:0.8 knobs.idle=0:1"
	f := must(fitOf("preset=trend-chasers&knobs.idle=0", ranges, must(NewTarget(4, wave(4, 40, 0))), 40, UsualRuns))
	if _, _, err := f.Run(t.Context(), experiment.Runner{}, nil); err != nil {
		t.Fatal(err)
	}
	all, chance := f.explored, rand.New(rand.NewPCG(1, 2))
	var truths [series][]core.Setting
	var moments [series][]float64
	for i := range truths {
		truths[i] = f.pointAt([]float64{chance.Float64(), chance.Float64(), chance.Float64()}, mostRuns+i)
		moments[i] = must(f.Simulate(t.Context(), experiment.Runner{}, 0, truths[i]))
	}
	for _, told := range []int{30, len(all)} { // an early estimate must be honest too
		var covered, identified [3]int
		for i, truth := range truths {
			f.told, f.explored, f.target.values = told, all[:told], [momentCount]float64(moments[i])
			for k, p := range must(f.Posterior()).Parameters {
				number := func(text string) float64 { return must(strconv.ParseFloat(text, 64)) }
				if value := number(truth[k].Value); number(p.Low) <= value && value <= number(p.High) {
					covered[k]++
				}
				if p.Doubt == "" {
					identified[k]++
				}
			}
		}
		t.Logf("after %d runs, of %d series: covered %v, identified %v", told, series, covered, identified)
		// Three standard errors either side of 90%; a first estimate may be wider than it need be.
		if slices.Min(covered[:]) < 0.835*series || told == len(all) && slices.Max(covered[:]) > 0.965*series {
			t.Errorf("after %d runs the intervals cover %v of %d", told, covered, series)
		}
		if told == len(all) && (identified[0] < series/2 || identified[2] > 0) {
			t.Errorf("identified %v times in %d", identified, series)
		}
	}
}

const settledTown = "preset=boom-and-bust&width=3&height=3"

func TestOnlyASettledTownGivesSeveralSeriesInARun(t *testing.T) {
	for _, c := range []struct {
		link, ranges string
		series, runs int
	}{
		{settledTown, "sigma=3:20", 400, 100},
		{settledTown, "sigma=3:20", 2001, 501},
		{settledTown, "sigma=3:20", 250, 125},
		{settledTown, "sigma=3:20", 100, 120},
		{settledTown + "&warm_up=499", "sigma=3:20", 400, 480},
		{settledTown, "warm_up=40:900", 400, 480},
		{settledTown + "&policy.rate=5", "sigma=3:20", 400, 480},
		{"preset=rate-rise&warm_up=500", "sigma=3:20", 400, 480},
		{"preset=recession", "sigma=3:20", 400, 480},
		{"preset=recession", "sigma=3:20", 2000, 2000},
	} {
		f := must(fitOf(c.link, c.ranges, must(Like("uk")), 0, c.series))
		if _, _, total := f.Runs(); total != c.runs {
			t.Errorf("%+v takes %d runs", c, total)
		}
		f.AsStored()
		if _, _, total := f.Runs(); total != c.series || !f.Tell(noMoments()) {
			t.Errorf("as stored, %+v takes %d runs, or other numbers", c, total)
		}
	}
}

func TestTheSeriesOfARunFollowEachOther(t *testing.T) {
	const town, quarters = "preset=boom-and-bust&width=6&height=6", 49
	f := must(fitOf(town, "sigma=3:20", must(NewTarget(4, wave(4, 12, 0))), 0, UsualRuns))
	numbers := must(f.Simulate(t.Context(), experiment.Runner{}, 0, f.Point(0)))
	sim := must(core.NewSimulation(must(f.Base().With(f.Point(0)...))))
	var want []float64
	for range mostWindows {
		var prices []float64
		for range quarters {
			prices = append(prices, must(sim.Value("price_index")))
			sim.Advance(90)
		}
		want = append(want, must(NewTarget(4, prices)).Values()...)
	}
	if !slices.EqualFunc(numbers, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v\nnot %v", numbers, want)
	}
	for f.told < f.exploring {
		f.Tell(numbers)
	}
	p, _, err := f.Run(t.Context(), experiment.Runner{}, nil)
	if len(must(p, err).checks) != mostChecks || len(p.Paths()) != mostPaths || len(p.Paths()[0]) != quarters {
		t.Errorf("%d checks gave %d paths", len(p.checks), len(p.Paths()))
	}
}

// At worst the series of a run are all alike. Made-up moments, which follow the key with noise, make many fits cheap.
func TestSeriesThatShareARunAreNotCountedAsIndependent(t *testing.T) {
	const fits = 1000
	chance := rand.New(rand.NewPCG(3, 4))
	momentsAt := func(x float64) []float64 {
		noisy := func(mean float64) float64 { return mean + 0.1*chance.NormFloat64() }
		return []float64{math.Exp(noisy(1 + x)), noisy(x / 2), noisy(x / 4), noisy(0), 10 * math.Exp(noisy(x/2))}
	}
	f, covered := must(fitOf(settledTown, "extrapolation=0:1", must(Like("uk")), 0, UsualRuns)), 0
	for range fits {
		truth := chance.Float64()
		f.told, f.explored, f.checks, f.target.values = 0, nil, nil, [momentCount]float64(momentsAt(truth))
		for run := range f.exploring {
			f.Tell(slices.Repeat(momentsAt(f.place(run)[0]), mostWindows))
		}
		p := must(f.Posterior()).Parameters[0]
		if must(strconv.ParseFloat(p.Low, 64)) <= truth && truth <= must(strconv.ParseFloat(p.High, 64)) {
			covered++
		}
	}
	if covered < 0.87*fits || covered > 0.93*fits { // three standard errors either side of 90%
		t.Errorf("the intervals cover %d of %d", covered, fits)
	}
}

func TestWhatTheModelCannotMakeIsOutOfReach(t *testing.T) {
	f := must(fitOf("preset=run6&knobs.idle=0", "sigma=1:3 knobs.idle=0:1", must(NewTarget(4, wave(4, 30, 0))), 40, 100))
	posterior, checks, err := f.Run(t.Context(), experiment.Runner{}, nil)
	if err != nil || len(posterior.Paths()) != 16 || len(posterior.Paths()[0]) != 121 || posterior.Parameters[0].Identified {
		t.Fatalf("%d checks, %+v: %v", len(checks), posterior.Parameters, err)
	}
	if c := checks[swing]; c.Inside || c.Data < c.Most || c.Low > c.High || c.High > c.Most {
		t.Errorf("the swing is %+v", c)
	}
	if best := must(posterior.Best()); best.Ticks() != 1200 || best.Number("sigma") < 2 {
		t.Errorf("the best is %s", best.Link(-1))
	}
}

func TestAKeyThatChangesNothingIsNotIdentifiedWhereAllRunsAreAlike(t *testing.T) {
	f := must(fitOf("preset=run6&sigma=0", "buyers=1:50", must(Like("uk")), 4, 200))
	posterior, checks, err := f.Run(t.Context(), experiment.Runner{}, nil)
	if err != nil || posterior.Parameters[0].Identified || len(checks) != 3 {
		t.Errorf("%+v: %v", posterior.Parameters, err)
	}
}

func TestAFitCarriesOnAndOutlivesStoppedRuns(t *testing.T) {
	start := func() *Fit {
		return must(fitOf("preset=shaded-bids", "sigma=5:30 knobs.shade=0:1.5", must(Like("spain")), 8, 150))
	}
	result := func(f *Fit, jobs int) string {
		p, checks, err := f.Run(t.Context(), experiment.Runner{Jobs: jobs}, nil)
		if err != nil || p.stopped < 30 || p.stopped > 50 {
			t.Fatalf("%+v: %v", p, err)
		}
		return fmt.Sprint(p.Parameters, p.Sample, checks, p.Paths())
	}
	again, interrupted := start(), errors.New("interrupted")
	_, _, err := start().Run(t.Context(), experiment.Runner{}, func(moments []float64) error {
		again.Tell(moments)
		if again.told == 127 {
			return interrupted
		}
		return nil
	})
	if want, got := result(start(), 1), result(again, 3); !errors.Is(err, interrupted) || got != want || again.Tell(noMoments()) {
		t.Errorf("%v: got\n%s\nnot\n%s", err, got, want)
	}
}
