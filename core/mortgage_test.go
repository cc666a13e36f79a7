package core_test

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/core/internal/portable"
)

// lastValues runs a link over some seeds, and returns a column's last values by its name, in order of size.
func lastValues(t *testing.T, link, seeds string) func(column string) []float64 {
	s, _, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	sweep := must(experiment.NewSweep(s, must(experiment.ParseSeeds(seeds))))
	var results []experiment.Result
	if err := (experiment.Runner{}).Sweep(context.Background(), sweep, func(r experiment.Result) error {
		results = append(results, r)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return func(column string) []float64 {
		var values []float64
		for _, r := range results {
			values = append(values, must(sweep.Value(r, column)))
		}
		slices.Sort(values)
		return values
	}
}

// The values are those of two other implementations of the same rules, which agreed to about 2% in the
// price, 0.05 in the autocorrelation and 10% in the rest. The median of 20 seeds errs by about as much, so
// that range must meet its 95% interval. docs/mortgage.md has both sets of figures.
func TestTheMortgageMarketAgreesWithOtherImplementations(t *testing.T) {
	unknown := math.NaN()
	for settings, want := range map[string][5]float64{
		"sigma=10":          {5.1, 2.1, 0.2, 12, 65},
		"sigma=0":           {3.57, 0, unknown, 0, 59},
		"ltv_cap=0":         {3.6, 0.85, -0.25, 3.3, 26},
		"ltv_cap=80":        {4.4, 1.9, 0.1, 12, 63},
		"rate=2":            {6.8, 1.5, -0.1, 6.5, 48},
		"rate=10":           {4.1, 2.0, 0.15, 11, 66},
		"extrapolation=0.8": {5.2, 7.4, 0.72, 35, 65},
	} {
		got := lastValues(t, "market=mortgage&warm_up=40&ticks=28800&"+settings, "1-20")
		for i, column := range []string{
			"mean_price_to_income", "growth_sd_pct", "growth_autocorrelation", "worst_fall_pct", "mean_ownership_pct",
		} {
			const rounding = 0.005
			within := []float64{0.02 * want[i], 0.1*want[i] + rounding, 0.05, 0.1*want[i] + rounding, 0.1 * want[i]}[i]
			if low, high := got(column)[5], got(column)[14]; !math.IsNaN(want[i]) && !(low <= want[i]+within && high >= want[i]-within) {
				t.Errorf("%s: %s is from %v to %v, want %v ± %.2g", settings, column, low, high, want[i], within)
			}
		}
	}
}

func TestTheMortgagePresetsDoWhatTheirBlurbsSay(t *testing.T) {
	// A warm-up is most of a run's cost, so each town is run once, and read at the end of every year.
	yearly := func(preset string, years int) func(column string, year int) float64 {
		var ends [7][]*core.Simulation
		for i := range ends {
			sim := startRun(t, preset+" seed="+strconv.Itoa(i+1))
			for range years {
				sim.Advance(360)
				ends[i] = append(ends[i], sim.Clone())
			}
		}
		return func(column string, year int) float64 {
			var values []float64
			for _, run := range ends {
				values = append(values, cell(t, run[year-1], column))
			}
			return portable.Quantile(slices.Sorted(slices.Values(values)), 0.5)
		}
	}
	change := func(at func(string, int) float64, from, to int) float64 {
		return 100 * (at("price_index", to)/at("price_index", from) - 1)
	}
	median := func(preset, column string) float64 { return lastValues(t, "preset="+preset, "1-7")(column)[3] }
	crunch, recession, newcomers := yearly("credit-crunch", 30), yearly("recession", 14), yearly("newcomers", 15)
	for _, c := range []struct {
		what           string
		got, low, high float64
	}{
		{"rates double", change(yearly("rate-rise", 15), 5, 15), -26, -16},
		{"the crunch", crunch("worst_fall_pct", 30), 60, 70},
		{"its foreclosures", crunch("n_foreclosures", 15), 100, 145},
		{"the recession", change(recession, 5, 8), -14, -5},
		{"the recovery", change(recession, 5, 14), -5, math.Inf(1)},
		{"newcomers, at first", change(newcomers, 5, 8), -5, 6},
		{"newcomers, later", change(newcomers, 5, 15), 20, 50},
		{"newcomers who need no deposit", change(yearly("newcomers ltv_cap=100", 8), 5, 8), 20, 50},
		{"no standards", median("no-standards", "value_over_true"), 100, math.Inf(1)},
		{"negative equity under the cap", median("boom-capped", "peak_negative_equity_pct"), 0, 0},
	} {
		if !(c.got >= c.low && c.got <= c.high) {
			t.Errorf("%s: %.3g is not from %v to %v", c.what, c.got, c.low, c.high)
		}
	}
}

func TestAWarmUpGivesTheSameTownHoweverItIsRun(t *testing.T) {
	s := must(must(core.NewScenario("mortgage")).With(core.Set("warm_up", 3)))
	start := func(with ...core.Option) *core.Simulation { return must(core.NewSimulation(s, with...)) }
	whole, stepped, inParts := start(), start(core.DeferWarmUp()), start(core.DeferWarmUp())
	inParts.Watch()
	if first, second := inParts.WarmUp(0), inParts.WarmUp(270); first != 0 || second != 0.25 || whole.WarmUp(0) != 1 {
		t.Errorf("it is %v and then %v done", first, second)
	}
	inParts = inParts.Clone()
	for inParts.WarmUp(77) < 1 {
	}
	if inParts.Tick() != 0 || inParts.Totals() != (core.Totals{}) || must(inParts.Value("lent")) != must(inParts.Value("debt")) {
		t.Errorf("at tick %d the totals are %+v", inParts.Tick(), inParts.Totals())
	}
	for _, sim := range []*core.Simulation{whole, stepped, inParts} {
		sim.Advance(400)
		if must(sim.Value("price_index")) != must(whole.Value("price_index")) {
			t.Errorf("the index is %v, and %v", must(sim.Value("price_index")), must(whole.Value("price_index")))
		}
	}
}

func TestAWarmUpEndsEarlyOnlyWhereNothingSells(t *testing.T) {
	for settings, want := range map[string]int{
		"": 60, "&rules.bid=1": 40, "&rules.bid=1&skip_stall=false": 60, "&rules.bid=1&format=1": 60,
	} {
		s, _, err := core.ParseLink("market=mortgage&width=8&height=8&warm_up=60" + settings)
		if err != nil {
			t.Fatal(err)
		}
		sim, years := must(core.NewSimulation(s, core.DeferWarmUp())), 1
		for sim.WarmUp(360) < 1 {
			years++
		}
		if years != want {
			t.Errorf("%q: it took %d years, want %d", settings, years, want)
		}
	}
}

func TestARuleCanBuildOnBidsTooLowToSell(t *testing.T) {
	const link = "market=mortgage&width=8&height=8&warm_up=0&ticks=3600&rules.bid=best*3+1"
	got, want := lastValues(t, link, "1")("n_sales")[0], lastValues(t, link+"&skip_stall=false", "1")("n_sales")[0]
	if got != want || got == 0 {
		t.Errorf("%v homes sold, and %v without the shortcut", got, want)
	}
}

// The town forgets its set-up slowly: the first landlords' homes take centuries to sell. docs/mortgage.md measures a large town too.
func TestTheDefaultWarmUpSettlesTheTown(t *testing.T) {
	const town = "preset=boom-and-bust&width=24&height=24&ticks=7200"
	years := int(must(core.Preset("boom-and-bust")).Number("warm_up"))
	after := func(years int) func(string) []float64 {
		return lastValues(t, town+"&warm_up="+strconv.Itoa(years), "1-8")
	}
	short, usual, long := after(40), after(years), after(5*years)
	differ := func(a, b []float64) bool { return a[6] < b[1] || b[6] < a[1] }
	for _, column := range []string{"mean_ownership_pct", "landlord_pct", "mean_price_to_income", "growth_sd_pct", "worst_fall_pct"} {
		if differ(usual(column), long(column)) {
			t.Errorf("%s is %.3g, but %.3g after five times as long", column, usual(column), long(column))
		}
	}
	if !differ(short("mean_ownership_pct"), long("mean_ownership_pct")) {
		t.Error("these runs cannot tell even 40 years from a settled town")
	}
}

func TestATighterCapHoldsMoreBuyersBackByTheirDeposit(t *testing.T) {
	held := func(ltvCap float64) (float64, string) {
		town := must(must(core.Preset("credit-ceiling")).With(core.Set("ltv_cap", ltvCap), core.Set("warm_up", 40)))
		sim := must(core.NewSimulation(town))
		return must(sim.Value("held_by_deposit_pct")), sim.Sentence(nil)
	}
	last := -1.0
	for _, ltvCap := range []float64{100, 95, 90, 80, 70} {
		share, sentence := held(ltvCap)
		if share <= last || share > 50 != strings.HasSuffix(sentence, "the limit is the deposit.") {
			t.Errorf("at a cap of %v%% the deposit limits %.1f%%, after %.1f%%: %s", ltvCap, share, last, sentence)
		}
		last = share
	}
}

func TestALongWarmUpCanBeGivenUp(t *testing.T) {
	s := must(must(core.NewScenario("mortgage")).With(core.Set("warm_up", 1000), core.Set("width", 200), core.Set("height", 200)))
	ctx, cancel := context.WithCancel(context.Background())
	err := experiment.Runner{Progress: func(float64) { cancel() }}.Trace(ctx, s, func(*core.Simulation) error { return nil })
	if err != context.Canceled { //nolint:errorlint // it is not wrapped
		t.Error(err)
	}
}
