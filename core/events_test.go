package core_test

import (
	"math"
	"slices"
	"testing"

	"edem/core"
)

// heard steps a run so many times, and returns its bids and sales.
func heard(t *testing.T, sim *core.Simulation, ticks int) (bids, sales []core.Event) {
	t.Helper()
	tick := 0
	sim.Listen(func(e core.Event) {
		if e.Tick != tick {
			t.Fatalf("in tick %d: %+v", tick, e)
		} else if e.Sale {
			sales = append(sales, e)
		} else {
			bids = append(bids, e)
		}
	})
	for range ticks {
		tick = sim.Tick() + 1
		sim.Step()
	}
	return bids, sales
}

func TestEventsAgreeWithTotalsAndChangeNoNumber(t *testing.T) {
	for _, info := range core.Presets() {
		const ticks = 300
		sim := simulate(t, soonWarm(must(core.Preset(info.Name))))
		quiet := sim.Clone()
		bids, sales := heard(t, sim, ticks)
		quiet.Advance(ticks)
		same := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
		if !slices.EqualFunc(sim.Row(nil), quiet.Row(nil), same) || sim.Totals() != quiet.Totals() {
			t.Errorf("%s: listening changed the run", info.Name)
		}
		got := core.Totals{Bids: int64(len(bids)), Sales: int64(len(sales))}
		for _, sale := range sales {
			got.TicksOnMarket += int64(sale.Listed)
		}
		if want := sim.Totals(); got.Bids != want.Bids || len(sales) == 0 || got != want && info.Market != "speculative" {
			t.Errorf("%s: the events come to %+v, and the totals to %+v", info.Name, got, want)
		}
		for _, e := range slices.Concat(bids, sales) {
			if !(math.Abs(math.Log10(e.Value)-e.Log10Value) < 1e-12) || e.Sale != (e.Bids > 0) || e.Buyer < 1 || !(e.FairValue > 0) {
				t.Fatalf("%s: %+v", info.Name, e)
			}
		}
	}
}

func TestEventsAreTheJournalsInFullPrecision(t *testing.T) {
	for _, name := range []string{"run1", "run6", "districts", "construction", "boom-and-bust", "miller"} {
		sim := startRun(t, name)
		sim.Watch()
		_, sales := heard(t, sim, 300)
		var snapshot core.Snapshot
		sim.Snapshot(&snapshot)
		if len(sales) != len(snapshot.Sales) {
			t.Fatalf("%s: %d sales, and %d in the journal", name, len(sales), len(snapshot.Sales))
		}
		for i, e := range sales {
			price := e.Amount
			if name == "run1" { // the journal's anchor is the textbook price
				price *= e.Value / e.FairValue
			}
			want := snapshot.Sales[i]
			if got := (core.Sale{
				Tick: int32(e.Tick), X: int16(e.X), Y: int16(e.Y), Buyer: int64(e.Buyer), Seller: int64(e.Seller),
				Price: float32(price), Waited: int32(e.Listed),
			}); got != want {
				t.Fatalf("%s: %+v, and in the journal %+v", name, e, want)
			}
		}
		if last := sales[len(sales)-1].Amount; float64(float32(last)) == last {
			t.Errorf("%s: %v was rounded", name, last)
		}
	}
}

func TestSpeculativeEventsExplainTheValueAndTheTotals(t *testing.T) {
	sim := startRun(t, "run6 sigma=99 buyers=200 sellers=200 epoch=4 width=15 height=15")
	bids, sales := heard(t, sim, 10_000)
	if last := sales[len(sales)-1]; !math.IsNaN(last.Value) || last.Log10Value < 309 {
		t.Fatalf("the value is still in range: %+v", last)
	}
	level, sum, count := 2.0, 0.0, 0.0
	for i, e := range sales {
		if math.Abs(e.Log10Value-level) > 1e-9 || e.Amount <= e.Ask {
			t.Fatalf("at level %v: %+v", level, e)
		}
		sum, count = sum+e.Amount, count+1
		if i+1 == len(sales) || sales[i+1].Tick != e.Tick {
			level, sum, count = level+math.Log10(sum/count), 0, 0
		}
	}
	// Totals count the listings that drew a bid above the ask.
	listings := map[[2]int]bool{}
	for _, e := range bids {
		if e.Amount > e.Ask {
			listings[[2]int{e.Seller, e.Tick - e.Listed}] = true
		}
	}
	if int64(len(listings)) != sim.Totals().Sales {
		t.Errorf("%d listings, and %+v", len(listings), sim.Totals())
	}
}

func TestNobodyHearsAWarmUpOrAClone(t *testing.T) {
	for _, name := range []string{"boom-and-bust", "miller"} {
		sim := must(core.NewSimulation(describe(t, name), core.DeferWarmUp()))
		var bids int64
		sim.Listen(func(e core.Event) {
			if !e.Sale {
				bids++
			}
		})
		sim.Advance(50)
		sim.Clone().Advance(50)
		want := sim.Totals().Bids
		sim.Listen(nil)
		sim.Advance(50)
		if bids != want || bids == 0 {
			t.Errorf("%s: heard %d bids of %d", name, bids, want)
		}
	}
}

func TestAListenerOutlastsAFirstFormulaAndHearsNothingTwice(t *testing.T) {
	sim := startRun(t, "run6")
	var bids int64
	sim.Listen(func(e core.Event) {
		if !e.Sale {
			bids++
		}
	})
	sim.Advance(50)
	for _, run := range []*core.Simulation{sim.Clone(), sim} {
		if err := run.Reschedule(describe(t, "run6 rules.bid=1.1@60")); err != nil {
			t.Fatal(err)
		}
		run.Advance(50)
	}
	if bids != sim.Totals().Bids {
		t.Errorf("heard %d bids of %d", bids, sim.Totals().Bids)
	}
}
