package core_test

import (
	"errors"
	"math"
	"runtime"
	"testing"

	"edem/core"
)

func TestAFullMapDoesNotStopTheRun(t *testing.T) {
	sim, most := startRun(t, "run1 width=8 height=8 demand_intercept=110 sigma=6 seed=5"), 0.0
	for sim.Tick() < 20_000 {
		sim.Advance(100)
		most = max(most, cell(t, sim, "n_sellers"))
	}
	if price := cell(t, sim, "market_price"); most != 64 || !(price > 0) {
		t.Errorf("at most %v sellers on 64 homes, and a final price of %v", most, price)
	}
}

func TestValueOutgrowsFloat64(t *testing.T) {
	sim := finishRun(t, "run6 ticks=1000000")
	// The published mean growth is 0.0411 in natural logarithms an epoch.
	if got, want := cell(t, sim, "log10_value_over_true"), 50_000*0.0411/math.Ln10; math.Abs(got/want-1) > 0.05 {
		t.Errorf("log10 of value over fair is %v, want about %v", got, want)
	}
	if !math.IsNaN(cell(t, sim, "value_over_true")) || !math.IsNaN(cell(t, sim, "mean_value")) {
		t.Errorf("row %v should begin with two empty cells", sim.Row(nil))
	}
}

func TestSigmaStopsGrowingAt99(t *testing.T) {
	sim := finishRun(t, "run6 sigma_growth=10 ticks=400 sigma=3@400")
	if got := cell(t, sim, "current_epsilon"); got != 99 {
		t.Errorf("σ grew to %v", got)
	}
	sim.Step()
	if cell(t, sim, "current_epsilon") != 3 {
		t.Errorf("a shock left σ at %v", cell(t, sim, "current_epsilon"))
	}
}

func TestTheBalancerStopsAtTheAgentLimit(t *testing.T) {
	sim := finishRun(t, "run6 balancer=-1000000 width=4 height=4 sellers=16 epoch=2 sigma=0.001 ticks=5")
	if sim.Agents() != 1_000_000 {
		t.Errorf("%d agents, want the limit", sim.Agents())
	}
}

func TestASteadyTickAllocatesNothing(t *testing.T) {
	for _, words := range []string{"run1", "run2", "run6", "as-written", "median-update", "bayesian", "ibuyer avm=median"} {
		for _, watched := range []bool{false, true} {
			sim := startRun(t, words)
			if watched {
				sim.Watch()
			}
			sim.Advance(30_000)
			row := sim.Row(nil)
			if n := testing.AllocsPerRun(5, func() { sim.Advance(1000); row = sim.Row(row[:0]) }); n != 0 {
				t.Errorf("%s, watched %v: %v allocations in 1,000 ticks", words, watched, n)
			}
		}
	}
}

func TestACloneCostsByAgentsAndNotByHomes(t *testing.T) {
	for _, words := range []string{"run1", "run6"} {
		sim := finishRun(t, words+" width=2048 height=2048 ticks=100")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		size := sim.Clone().Size()
		runtime.ReadMemStats(&after)
		if used := int(after.TotalAlloc - before.TotalAlloc); used > 40_000 || size < used/2 || size > used*2 {
			t.Errorf("%s: a clone took %d bytes and claims %d", words, used, size)
		}
	}
}

func TestRescheduleChangesOnlyTheFuture(t *testing.T) {
	sim := startRun(t, "run6 sigma=20@50")
	sim.Advance(100)
	for _, words := range []string{"run6", "run6 sigma=20@50 seed=2", "run6 sigma=20@50 sigma=5@99", "run1"} {
		var input *core.InputError
		if err := sim.Reschedule(describe(t, words)); !errors.As(err, &input) {
			t.Errorf("%s: got %v, want a refusal", words, err)
		}
	}
	const steered = "run6 ticks=500 sigma=20@50 sigma=5@100"
	if err := sim.Reschedule(describe(t, steered)); err != nil {
		t.Fatal(err)
	}
	sim.Advance(400)
	if numbers(sim) != numbers(finishRun(t, steered)) {
		t.Error("a steered run differs from its replay")
	}
	for tick, want := range map[int]string{49: "15", 50: "20", 99: "20", 100: "5", math.MaxInt: "5"} {
		if got := sim.Scenario().GetAt("sigma", tick); got != want {
			t.Errorf("sigma at tick %d is %s, want %s", tick, got, want)
		}
	}
}

func TestTheJournalAgreesWithTheTotals(t *testing.T) {
	sim := startRun(t, "run1")
	sim.Watch()
	sim.Advance(500)
	var s core.Snapshot
	sim.Snapshot(&s)
	seen, won := core.Totals{Bids: int64(len(s.Bids)), Sales: int64(len(s.Sales))}, 0
	for _, sale := range s.Sales {
		seen.TicksOnMarket += int64(sale.Waited)
	}
	for _, bid := range s.Bids {
		if bid.Won {
			won++
		}
	}
	if seen != sim.Totals() || won != len(s.Sales) || won == 0 {
		t.Errorf("the journal has %+v and %d winning bids; the totals are %+v", seen, won, sim.Totals())
	}
}

func TestTheZeroScenarioIsRefused(t *testing.T) {
	if _, err := core.NewSimulation(core.Scenario{}); err == nil {
		t.Error("got no error")
	}
}

func TestAKeyReadsBackHoweverItWasWritten(t *testing.T) {
	for _, key := range []string{"sigma_growth", "Sigma-Growth", " SIGMA growth "} {
		s := must(describe(t, "run6").With(core.Setting{Key: key, Value: "0.5"}))
		s = must(s.WithShocks([]core.Shock{{Tick: 9, Key: key, Value: "2"}}))
		if s.Number(key) != 0.5 || s.Get(key) != "0.5" || s.GetAt(key, 8) != "0.5" || s.GetAt(key, 9) != "2" {
			t.Errorf("%q reads back as %v, and as %q after its shock", key, s.Number(key), s.GetAt(key, 9))
		}
	}
}
