package run

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"edem/core"
	"edem/internal/history"
)

func open(t rapid.TB, link string) *Run {
	t.Helper()
	s, _, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	r, err := New(s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *Run) goTo(tick int) {
	for !r.Toward(tick, 700) {
		continue
	}
}

// firstColumn is a plain run's first column at every tick.
func firstColumn(s core.Scenario, last int) []float64 {
	sim, _ := core.NewSimulation(s)
	values := []float64{sim.Row(nil)[0]}
	for range last {
		sim.Step()
		values = append(values, sim.Row(nil)[0])
	}
	return values
}

func checkAgainstPlainRun(t rapid.TB, r *Run) {
	t.Helper()
	want := firstColumn(r.Scenario(), r.Reached())
	if got := r.Sim.Row(nil)[0]; got != want[r.Tick()] {
		t.Fatalf("at tick %d the run has %v, a plain run %v", r.Tick(), got, want[r.Tick()])
	}
	low, high, last := math.Inf(1), math.Inf(-1), -1.0
	for _, p := range r.History.Points(0) {
		if p.X <= last || p.Y != want[int(p.X)] {
			t.Fatalf("after tick %v the history has %v; a plain run has %v", last, p, want[int(p.X)])
		}
		low, high, last = min(low, p.Y), max(high, p.Y), p.X
	}
	if low != slices.Min(want) || high != slices.Max(want) || int(last) != r.Reached() {
		t.Fatalf("the history spans %v to %v up to tick %v; the run %v to %v up to %d",
			low, high, last, slices.Min(want), slices.Max(want), r.Reached())
	}
}

func TestSeeksRevisionsAndForksAgreeWithAPlainRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := open(t, rapid.SampledFrom([]string{
			"preset=run2&demand_intercept=12&width=6&height=6", "preset=run6&buyers=4&sellers=4&width=5&height=5",
		}).Draw(t, "link"))
		tick := rapid.IntRange(0, 2500)
		for range 6 {
			r.goTo(tick.Draw(t, "tick"))
			shock := core.Shock{Tick: tick.Draw(t, "shock"), Key: "sigma", Value: strconv.Itoa(rapid.IntRange(0, 30).Draw(t, "sigma"))}
			shocks := append(r.Scenario().Shocks(), shock)
			revised, _ := r.Scenario().WithShocks(shocks[rapid.IntRange(0, 1).Draw(t, "dropped"):])
			twin := r.Fork()
			if err := r.Revise(revised); err != nil {
				t.Fatal(err)
			}
			checkAgainstPlainRun(t, r)
			twin.goTo(twin.Tick() / 2)
			checkAgainstPlainRun(t, twin)
		}
	})
}

func TestALongRunStaysBoundedAndKeepsItsPastWhenRevised(t *testing.T) {
	r := open(t, "preset=run2&demand_intercept=40")
	r.goTo(150_000)
	if len(r.checkpoints) > mostCheckpoints || r.Reached()/r.History.Stride() >= history.MostSpans {
		t.Errorf("%d checkpoints and %d spans", len(r.checkpoints), r.Reached()/r.History.Stride()+1)
	}
	revised, _ := r.Scenario().WithShocks([]core.Shock{{Tick: 120_001, Key: "patience", Value: "90"}})
	if err := r.Revise(revised); err != nil {
		t.Fatal(err)
	}
	if r.Reached() > 120_001 || r.Reached() < 120_001-r.stride {
		t.Errorf("the run kept its past up to tick %d", r.Reached())
	}
	r.goTo(130_000)
	r.goTo(77_777)
	checkAgainstPlainRun(t, r)
}

func TestAnotherStartIsANewRun(t *testing.T) {
	r := open(t, "preset=run6")
	r.goTo(100)
	other := open(t, "preset=run1&seed=4").Scenario()
	if err := r.Revise(other); err != nil || r.Reached() != 0 {
		t.Fatalf("error %v, reached %d", err, r.Reached())
	}
	r.goTo(300)
	checkAgainstPlainRun(t, r)
}

// BenchmarkSeek goes to the ticks that are furthest from a checkpoint, in a run of a million.
func BenchmarkSeek(b *testing.B) {
	for _, preset := range []string{"run1", "run6"} {
		r := open(b, "preset="+preset)
		r.goTo(1_000_000)
		b.Run(preset, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				r.goTo((1+i*37%(len(r.checkpoints)-1))*r.stride - 1)
			}
			b.ReportMetric(float64(len(r.checkpoints)*r.Sim.Clone().Size())/1e6, "MB-kept")
		})
	}
}
