package core_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
)

// written reads a scenario file whose lines are parted by semicolons.
func written(t testing.TB, lines string) core.Scenario {
	t.Helper()
	s, err := core.ParseScenario("test.toml", []byte(strings.ReplaceAll(lines, ";", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// sameRuns compares the columns that two runs share, at every tick.
func sameRuns(t *testing.T, a, b *core.Simulation, ticks int, tolerance float64) {
	t.Helper()
	var p, q []float64
	for range ticks + 1 {
		p, q = a.Row(p[:0]), b.Row(q[:0])
		for i := range min(len(p), len(q)) {
			if math.IsNaN(p[i]) != math.IsNaN(q[i]) || math.Abs(p[i]-q[i]) > tolerance*math.Abs(q[i]) {
				t.Fatalf("tick %d: %s is %v and %v (%v, %v)", a.Tick(), a.Scenario().Columns()[i].Name, p[i], q[i], a.Err(), b.Err())
			}
		}
		a.Step()
		b.Step()
	}
}

const smallTown = "preset = credit-ceiling; width = 16; height = 16; warm_up = 5;"

func TestTheBuiltInFormulasGiveEveryPresetsRun(t *testing.T) {
	for _, info := range core.Presets() {
		plain := soonWarm(must(core.Preset(info.Name)))
		var settings []core.Setting
		for _, p := range plain.Rules() {
			if plain.Get(p.Key) == "" {
				settings = append(settings, core.Setting{Key: p.Key, Value: p.Default})
			}
		}
		ticks := plain.Ticks()
		if !strings.HasPrefix(info.Name, "run") {
			ticks = min(ticks, 1500)
		}
		t.Run(info.Name, func(t *testing.T) {
			sameRuns(t, simulate(t, must(plain.With(settings...))), simulate(t, plain), ticks, 1e-9)
		})
	}
}

func TestFormulasDoWhatTheSameSettingsAndShocksDo(t *testing.T) {
	for _, pair := range [][2]string{
		{"preset = run6; [rules]; update = median(bids)", "preset = median-always"},
		{"preset = run6; [rules]; ask = value", "preset = run6; ask_noise = 0"},
		{"preset = run6; [rules]; bid = estimate + 0 * random(); ask = if(RANDOM() < 2, Estimate, 9)", "preset = run6"},
		{"preset = run6; [rules]; bid = balancer_demand * 2; [policy]; sigma = balancer_demand", "preset = run6"}, // nothing
		{"preset = run6; [policy]; sigma = if(tick < 100, 15, 5)", "preset = run6; [[shocks]]; tick = 119; sigma = 5"},
		{"preset = run6; [policy]; sigma = 1000", "preset = run6; [[shocks]]; tick = 19; sigma = 99"},
		{"preset = run6; [policy]; ask_filter = tick < 50", "preset = run6; [[shocks]]; tick = 59; ask_filter = false"},
		{"preset = run1; [policy]; patience = 99.6", "preset = run1; [[shocks]]; tick = 100; patience = 100"},
		{"preset = realtors; [policy]; demand_intercept = 80", "preset = realtors; [[shocks]]; tick = 100; demand_intercept = 80"},
		{smallTown + "rate = 5; [policy]; rate = if(tick >= 360, 7, 5)", smallTown + "rate = 5; [[shocks]]; tick = 360; rate = 7"},
		{"preset = one-house; [policy]; sigma = 3", "preset = one-house; [[shocks]]; tick = 1; sigma = 3"},
		{
			"preset = run6; [knobs]; k = 1; [rules]; bid = k * estimate; [policy]; knobs.k = 0.9",
			"preset = run6; [[shocks]]; tick = 19; rules.bid = 0.9 * estimate",
		},
		{
			"preset = run1; [knobs]; k = 1; [rules]; bid = k * estimate;" +
				"[[shocks]]; tick = 7; knobs.k = 2; [[shocks]]; tick = 90; rules.bid = ''",
			"preset = run1; [rules]; bid = if(tick > 7 and tick <= 90, 2, 1) * estimate",
		},
	} {
		t.Run(pair[0], func(t *testing.T) {
			sameRuns(t, simulate(t, written(t, pair[0])), simulate(t, written(t, pair[1])), 1200, 1e-12)
		})
	}
}

func TestFormulasReadTheLastPeriod(t *testing.T) {
	for _, c := range []struct {
		start, price  string
		first, period int
	}{
		{"preset = run6;", "mean_value", 19, 20}, {"preset = run5b;", "market_price", 100, 100},
		{smallTown, "price_index", 30, 30}, {"preset = construction;", "contract_price", 1, 1},
	} {
		sim := simulate(t, written(t, c.start+"[measures]; last = "+c.price+"; growth = trend; next = tick + 1; twice = 2 * next"))
		last, growth, moved := cell(t, sim, c.price), cell(t, sim, "growth"), false
		for sim.Tick() < 600 {
			sim.Step()
			if sim.Tick()%c.period == c.first%c.period {
				last, growth = cell(t, sim, c.price), cell(t, sim, c.price)/last-1
			}
			moved = moved || growth != 0
			if cell(t, sim, "last") != last || math.Abs(cell(t, sim, "growth")-growth) > 1e-14 ||
				cell(t, sim, "twice") != float64(2*sim.Tick()+2) {
				t.Fatalf("%s tick %d: %v; want %v and %v", c.start, sim.Tick(), sim.Row(nil), last, growth)
			}
		}
		if !moved {
			t.Errorf("%s never moved", c.start)
		}
	}
	beyond := simulate(t, written(t, "preset = run6; [rules]; update = 1e20; [measures]; growth = trend"))
	beyond.Advance(2000)
	if !math.IsNaN(cell(t, beyond, "mean_value")) || math.Abs(cell(t, beyond, "growth")/1e20-1) > 1e-9 {
		t.Errorf("beyond float64's range the row is %v", beyond.Row(nil))
	}
}

func TestARuleReadsItsAgentAndItsHome(t *testing.T) {
	for _, start := range []string{"preset = run6;", "preset = run1;", "preset = construction;", smallTown} {
		sim := simulate(t, written(t, start+"[rules]; bid = if(x < 8 and y >= 4, estimate, 0)"))
		sim.Watch()
		sim.Advance(600)
		var seen core.Snapshot
		sim.Snapshot(&seen)
		if len(seen.Bids) == 0 || slices.ContainsFunc(seen.Bids, func(b core.Bid) bool { return b.X >= 8 || b.Y < 4 }) {
			t.Errorf("%s has the bids %v", start, seen.Bids)
		}
	}
	sim := simulate(t, written(t, "preset = run6; buyers = 100; [rules]; bid = if(agent < 0.2, estimate, 0)"))
	sim.Watch()
	sim.Advance(2000)
	var seen core.Snapshot
	sim.Snapshot(&seen)
	bidders := map[int64]bool{}
	for _, b := range seen.Bids {
		bidders[b.Buyer] = true
	}
	if len(bidders) < 18 || len(bidders) > 22 {
		t.Errorf("%d of 100 buyers are one in five", len(bidders))
	}
}

func TestRulesKeepToWhatEachMarketPromises(t *testing.T) {
	first := simulate(t, written(t, "preset = run2; [rules]; ask = market_price * 2"))
	var seen core.Snapshot
	first.Snapshot(&seen)
	if slices.ContainsFunc(seen.Sellers, func(s core.Seller) bool { return s.Ask != 2 }) {
		t.Errorf("the first sellers are %v", seen.Sellers)
	}
	lavish := simulate(t, written(t, smallTown+"[rules]; bid = 1e200"))
	sameRuns(t, lavish, simulate(t, written(t, smallTown+"[rules]; bid = budget")), 400, 0)

	capped := simulate(t, written(t, "preset = construction; [rules]; ask = 0.9 * value"))
	capped.Watch()
	capped.Advance(3000)
	capped.Snapshot(&seen)
	if len(seen.Sales) == 0 || slices.ContainsFunc(seen.Sales, func(s core.Sale) bool { return s.Price > 0.9 }) {
		t.Errorf("owners who pay at most 0.9 awarded %v", seen.Sales)
	}

	const chasing = "[rules]; bid = estimate * (1 + trend * random())"
	with := simulate(t, written(t, "preset = realtors;"+chasing))
	without := simulate(t, written(t, "preset = realtors; realtors = 0;"+chasing))
	with.Advance(1500)
	without.Advance(1500)
	if cell(t, with, "price_without_realtors") != cell(t, without, "market_price") {
		t.Errorf("the market beside the realtors' is not the one without them: %v, %v", with.Row(nil), without.Row(nil))
	}
}

func TestAMeasureMovesNothingAndStopsNothing(t *testing.T) {
	const lucky = "preset = run6; [rules]; bid = estimate * (0.9 + 0.2 * random());"
	measured := simulate(t, written(t, lucky+"[measures]; luck = random(); none = 1 / 0"))
	sameRuns(t, measured, simulate(t, written(t, lucky)), 500, 0)
	sum := 0.0
	for range 10_000 {
		measured.Step()
		sum += cell(t, measured, "luck")
	}
	if !math.IsNaN(cell(t, measured, "none")) || math.Abs(sum/10_000-0.5) > 0.01 {
		t.Errorf("the row is %v, and random() has a mean of %v", measured.Row(nil), sum/10_000)
	}
	d := measured.Scenario().Description()
	if chart := d.ChartsFor("")[1]; chart.ID != "measures.luck" || measured.Scenario().Columns()[chart.Columns[0]].Name != "luck" {
		t.Errorf("the second chart is %+v", chart)
	}
}

func TestWhatTheMarketCannotUseStopsTheRun(t *testing.T) {
	for _, c := range [][2]string{
		{
			"preset = run6; [knobs]; k = 0; [rules]; bid = 1 / k",
			`rules.bid = "1 / k": at character 3: this divides by zero; it read k = 0`,
		},
		{"preset = run6; [rules]; bid = -value", "it gives -1, and it cannot be below 0; it read value = 1"},
		{"preset = run6; [rules]; update = 0 * mean(bids)", "tick 19: rules.update = \"0 * mean(bids)\": it gives 0, and"},
		{"preset = run1; [rules]; ask = -1", "tick 0: rules.ask"},
		{"preset = run1; [rules]; price = log(count(sales) - 1)", "it read sales = a list of 1 with a mean of"},
		{"preset = run1; [policy]; sigma = 1 / (tick - 300)", "tick 300: policy.sigma"},
		{
			"preset = run1; [policy]; supply_slope = -0.5",
			"tick 100: policy.supply_slope = \"-0.5\": supply_slope: supply and demand never cross",
		},
		{"preset = run1; [policy]; demand_slope = 5; sigma = 5", "tick 100: policy.demand_slope"},
		{smallTown + "[rules]; bid = -1", "tick 0: rules.bid"},
		{
			"preset = run1; [policy]; demand_slope = 0.3; [[shocks]]; tick = 150; supply_slope = 0.2",
			"tick 150: supply_slope: after a policy",
		},
	} {
		lines, want := c[0], c[1]
		sim := simulate(t, written(t, lines))
		sim.Advance(1000)
		stop, stopped := errors.AsType[*core.StopError](sim.Clone().Err())
		if !stopped || !strings.Contains(stop.Error(), want) || sim.Tick() != 1000 ||
			finite(slices.Min(sim.Row(nil))) || !finite(sim.Level()) {
			t.Errorf("%s: %v with the row %v; want %s", lines, sim.Err(), sim.Row(nil), want)
		}
	}
}

type tiring struct{ calls *int }

var errTired = errors.New("it is tired")

func (e tiring) Estimate([]core.Comp, float64) float64 { *e.calls++; return 1 }

func (e tiring) Err() error {
	if *e.calls >= 3 {
		return errTired
	}
	return nil
}

func TestAnEstimatorsErrorStopsTheRun(t *testing.T) {
	e := tiring{new(int)}
	sim := must(core.NewSimulation(must(core.Preset("avm-mean")), core.WithEstimator(e)))
	sim.Advance(500)
	if !errors.Is(sim.Err(), errTired) || *e.calls != 3 {
		t.Errorf("after %d calls: %v", *e.calls, sim.Err())
	}
}

func TestARuleCanBeAddedToARunUnderWay(t *testing.T) {
	for _, start := range []string{"preset = run6;", "preset = realtors;", smallTown} {
		for _, tick := range []int{0, 215} {
			ruled := written(t, fmt.Sprintf("%s [[shocks]]; tick = %d; rules.bid = estimate * (1 + trend * random())", start, tick))
			for _, watched := range []bool{false, true} {
				sim, fresh := must(core.NewSimulation(written(t, start), core.DeferWarmUp())), simulate(t, ruled)
				if watched {
					sim.Watch()
				}
				sim.WarmUp(math.MaxInt)
				sim.Advance(tick)
				if err := sim.Reschedule(ruled); err != nil {
					t.Fatal(err)
				}
				fresh.Advance(tick)
				sameRuns(t, sim, fresh, 300, 0)
			}
		}
	}
	ramp := written(t, "preset = run6; [policy]; sigma = 20 * tick / ticks")
	for _, other := range []core.Setting{core.Set("ticks", 50), core.Set("knobs.new", 1), {Key: "policy.sigma"}} {
		if simulate(t, ramp).Reschedule(must(ramp.With(other))) == nil {
			t.Errorf("%v was taken for the same start", other)
		}
	}
}

func TestTheInputsAndWorkingsOfAWatchedRun(t *testing.T) {
	sim := simulate(t, written(t, "preset = run6; [knobs]; k = 2; [rules]; bid = k * ask; [policy]; k = 3"))
	sim.Watch()
	sim.Advance(100)
	var seen core.Snapshot
	sim.Snapshot(&seen)
	last, workings := seen.Bids[len(seen.Bids)-1], sim.Workings()
	if len(workings) != 1 || !strings.HasSuffix(workings[0].Title, fmt.Sprint("tick ", last.Tick)) {
		t.Fatalf("the latest bid is %+v, and the workings are %v", last, workings)
	}
	facts := workings[0].Facts
	if facts[1].Text != "3" || math.Abs(parseNumber(t, facts[2].Text)/float64(last.Ask)-1) > 1e-5 ||
		math.Abs(parseNumber(t, facts[3].Text)/float64(last.Amount)-1) > 1e-5 || sim.Get("knobs.k") != "3" {
		t.Errorf("the latest bid is %+v, and its workings are %v", last, facts)
	}
	for _, market := range core.Markets() {
		s := must(core.NewScenario(market))
		if brief, err := s.With(core.Set("warm_up", 0)); err == nil {
			s = brief
		}
		sim := simulate(t, s)
		sim.Watch()
		sim.Advance(900)
		for _, p := range append(s.Rules(), core.Param{Key: "measures.m"}) {
			for _, input := range sim.Inputs(p.Key) {
				text := input.Name
				if strings.Contains(input.Value, "list") {
					text = "mean(" + text + ")"
				}
				if _, err := s.With(core.Setting{Key: p.Key, Value: text}); err != nil || input.Help == "" || input.Value == "" {
					t.Errorf("%s, %s: %+v: %v", market, p.Key, input, err)
				}
			}
		}
	}
}

func TestWatchingKeepsNoLongListForFormulasThatAreNotThere(t *testing.T) {
	sim := simulate(t, written(t, "preset = run6; epoch = 1000000; buyers = 2000; sellers = 500"))
	sim.Watch()
	sim.Advance(50)
	before := sim.Clone().Size()
	sim.Advance(200)
	if sim.Clone().Size() > before {
		t.Errorf("a copy grew from %d to %d bytes", before, sim.Clone().Size())
	}
}
