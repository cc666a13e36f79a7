package fit

import (
	"errors"
	"flag"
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
		if f.ticks[perYear*f.each] != 80 {
			t.Errorf("with %d periods a year they are read at %v", perYear, f.ticks)
		}
		return must(f.prices(t.Context(), experiment.Runner{}, f.Point(0)))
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

var wholeRecovery = flag.Bool("whole", false, "recover settings in the market with mortgages, which takes minutes")

// One exploration serves every series, as they share a length.
func TestKnownSettingsAreRecovered(t *testing.T) {
	link, ranges := "preset=trend-chasers&knobs.idle=0", "sigma=3:30 knobs.chase=0:0.8 knobs.idle=0:1"
	ticksPerYear, years, runs := 40, 40, 1200
	if *wholeRecovery {
		link, ranges = "preset=boom-and-bust&warm_up=40&knobs.idle=0", "sigma=3:20 extrapolation=0:1.2 knobs.idle=0:1"
		ticksPerYear, years, runs = 0, 50, 2000
	}
	const series = 200
	f := must(fitOf(link, ranges, must(NewTarget(4, wave(4, years, 0))), ticksPerYear, runs))
	if _, _, err := f.Run(t.Context(), experiment.Runner{}, nil); err != nil {
		t.Fatal(err)
	}
	all, chance := f.told[:f.exploring], rand.New(rand.NewPCG(1, 2))
	var truths [series][]core.Setting
	var moments [series][]float64
	for i := range truths {
		truths[i] = f.pointAt([]float64{chance.Float64(), chance.Float64(), chance.Float64()}, mostRuns+i)
		moments[i] = must(f.Simulate(t.Context(), experiment.Runner{}, 0, truths[i]))
	}
	for _, told := range []int{30, 200, len(all)} { // an early estimate must be honest too
		var covered, identified [3]int
		for i, truth := range truths {
			f.told, f.target.values = all[:told], [momentCount]float64(moments[i])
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

func TestWhatTheModelCannotMakeIsOutOfReach(t *testing.T) {
	f := must(fitOf("preset=run6&knobs.idle=0", "sigma=1:3 knobs.idle=0:1", must(NewTarget(4, wave(4, 30, 0))), 40, 500))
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
		if again.Tell(moments); len(again.told) == 127 {
			return interrupted
		}
		return nil
	})
	if want, got := result(start(), 1), result(again, 3); !errors.Is(err, interrupted) || got != want || again.Tell(noMoments()) {
		t.Errorf("%v: got\n%s\nnot\n%s", err, got, want)
	}
}
