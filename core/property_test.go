package core_test

import (
	"flag"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edem/core"
	"edem/internal/number"
)

// The properties are seeded, so that a failure comes back. Explore with -rapid.seed=0.
func init() { _ = flag.Set("rapid.seed", "1") }

// drawValue draws from a key's declaration, so that new keys are covered without a word here.
func drawValue(t *rapid.T, p core.Param, extremes bool) string {
	low, high := p.Min, p.Max
	if p.Slider != (core.Slider{}) {
		low, high = p.Slider.Min, p.Slider.Max
	}
	switch {
	case p.Choices != nil:
		return rapid.SampledFrom(p.Choices).Draw(t, p.Key)
	case p.Month:
		return "2004-07"
	case p.Key == "width" || p.Key == "height":
		return fmt.Sprint(rapid.IntRange(1, 24).Draw(t, p.Key))
	case p.Key == "warm_up":
		return fmt.Sprint(rapid.IntRange(0, 3).Draw(t, p.Key))
	case p.Whole:
		return fmt.Sprint(rapid.IntRange(int(p.Min), int(min(high, p.Min+150))).Draw(t, p.Key))
	case extremes && p.Unit != "swaps" && rapid.IntRange(0, 7).Draw(t, "extreme") == 7:
		return number.Exact(rapid.SampledFrom([]float64{p.Min, p.Max}).Draw(t, p.Key))
	}
	return number.Exact(min(high, low+(high-low)*float64(rapid.IntRange(0, 200).Draw(t, p.Key))/200))
}

// drawScenario draws settings and shocks, and keeps those that the scenario accepts.
func drawScenario(t *rapid.T, market string, params []core.Param, extremes bool) core.Scenario {
	s, err := core.NewScenario(market)
	if err != nil {
		t.Fatal(err)
	}
	if brief, err := s.With(core.Set("warm_up", 2), core.Set("width", 12), core.Set("height", 12)); err == nil {
		s = brief
	}
	for _, p := range rapid.Permutation(params).Draw(t, "order") {
		if rapid.Bool().Draw(t, "keep "+p.Key) {
			continue
		}
		if changed, err := s.With(core.Setting{Key: p.Key, Value: drawValue(t, p, extremes)}); err == nil {
			s = changed
		}
	}
	for range rapid.IntRange(0, 12).Draw(t, "shocks") {
		p := rapid.SampledFrom(params).Draw(t, "shocked")
		shock := core.Shock{Tick: rapid.IntRange(0, 150).Draw(t, "tick"), Key: p.Key, Value: drawValue(t, p, extremes)}
		if changed, err := s.WithShocks(append(s.Shocks(), shock)); err == nil {
			s = changed
		}
	}
	t.Logf("#%s", s.Link(-1))
	return s
}

// drawFormulas gives one scenario in three some formulas, tame and wild.
func drawFormulas(t *rapid.T, s core.Scenario) core.Scenario {
	if rapid.IntRange(0, 2).Draw(t, "formulas") < 2 {
		return s
	}
	texts := []string{
		"estimate * (1 + clamp(trend, -0.5, 0.5) * random())", "value * 2 * agent", "best * 1.01 + ask", "max(bids)", "min(winners)",
		"median(sales)", "0", "1e30", "1e-30", "1e290", "1e-290", "10^(60 * random() - 30)", "1 / (tick - 99)", "k",
	}
	s, shocks := must(s.With(core.Set("knobs.k", 1), core.Setting{Key: "measures.m", Value: "random() + trend"})), s.Shocks()
	for _, p := range append(s.Rules(), core.Param{Key: "policy.sigma"}, core.Param{Key: "policy.k"}) {
		setting := core.Setting{Key: p.Key, Value: rapid.SampledFrom(texts).Draw(t, p.Key)}
		if changed, err := s.With(setting); err == nil && rapid.Bool().Draw(t, "at the start") {
			s = changed
		} else if err == nil {
			shocks = append(shocks, setting.At(rapid.IntRange(0, 150).Draw(t, "tick")))
		}
	}
	s = must(s.WithShocks(shocks))
	t.Logf("#%s", s.Link(-1))
	return s
}

// forAnyScenario checks a property of every market, over all of its keys.
func forAnyScenario(t *testing.T, property func(*rapid.T, core.Scenario)) {
	for _, market := range core.Markets() {
		t.Run(market, rapid.MakeCheck(func(t *rapid.T) {
			property(t, drawFormulas(t, drawScenario(t, market, core.Params(market), true)))
		}))
	}
}

// advance steps a run, unless it has grown too big for a quick test.
func advance(sim *core.Simulation, ticks int) bool {
	for range ticks {
		if sim.Agents() > 5000 {
			return false
		}
		sim.Step()
	}
	return sim.Agents() <= 5000
}

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

func checkRow(t *rapid.T, sim *core.Simulation) {
	row, columns := sim.Row(nil), sim.Scenario().Columns()
	if len(row) != len(columns) || !finite(sim.Level()) {
		t.Fatalf("tick %d: level %v, and %d values for %d columns", sim.Tick(), sim.Level(), len(row), len(columns))
	}
	for i, c := range columns {
		always := slices.Contains([]string{"market_price", "equi_price", "current_epsilon", "log10_value_over_true"}, c.Name)
		floored := (c.Name == "n_sellers" || c.Name == "n_buyers") && sim.Scenario().Market() != "mortgage"
		if v := row[i]; math.IsInf(v, 0) || always && !finite(v) || c.Count && finite(v) && v != math.Floor(v) || floored && !(v >= 1) {
			t.Fatalf("tick %d: %s is %v", sim.Tick(), c.Name, v)
		}
	}
}

func checkSnapshot(t *rapid.T, s *core.Snapshot) {
	onMap := func(x, y int) bool { return x >= 0 && x < s.Width && y >= 0 && y < s.Height }
	listed := map[[2]int]bool{}
	for i, a := range s.Sellers {
		if listed[[2]int{a.X, a.Y}] || !onMap(a.X, a.Y) || !finite(a.Ask, a.Best) || i > 0 && a.ID <= s.Sellers[i-1].ID {
			t.Fatalf("tick %d: seller %+v", s.Tick, a)
		}
		listed[[2]int{a.X, a.Y}] = true
	}
	for i, a := range s.Buyers {
		if !onMap(a.X, a.Y) || i > 0 && a.ID <= s.Buyers[i-1].ID {
			t.Fatalf("tick %d: buyer %+v", s.Tick, a)
		}
	}
	for i, b := range s.Bids {
		if !onMap(int(b.X), int(b.Y)) || !finite(float64(b.Amount), float64(b.Ask)) || i > 0 && b.Tick < s.Bids[i-1].Tick {
			t.Fatalf("tick %d: bid %+v", s.Tick, b)
		}
	}
	wild := func(v float32) bool { return !finite(float64(v)) }
	if n := len(s.HomeLevels); n != 0 && n != s.Width*s.Height || slices.ContainsFunc(s.HomeLevels, wild) {
		t.Fatalf("tick %d: home levels %v", s.Tick, s.HomeLevels)
	}
}

func TestAnyRunKeepsItsInvariants(t *testing.T) {
	forAnyScenario(t, func(t *rapid.T, s core.Scenario) {
		sim := simulate(t, s)
		sim.Watch()
		var snapshot core.Snapshot
		for ok := advance(sim, 0); ok && sim.Tick() < 300 && sim.Err() == nil; ok = advance(sim, 13) {
			checkRow(t, sim)
			sim.Snapshot(&snapshot)
			checkSnapshot(t, &snapshot)
		}
	})
}

// look reads everything that can be seen of a run.
func look(t *rapid.T, sim *core.Simulation) (snapshot core.Snapshot, reports []core.Report) {
	sim.Snapshot(&snapshot)
	reports = append(sim.Workings(), sim.Explain(), sim.InspectHome(-1, 5000))
	var ids []int
	for _, a := range snapshot.Buyers[:min(2, len(snapshot.Buyers))] {
		ids = append(ids, a.ID)
	}
	for _, a := range snapshot.Sellers[:min(2, len(snapshot.Sellers))] {
		ids, reports = append(ids, a.ID), append(reports, sim.InspectHome(a.X, a.Y))
	}
	for _, id := range ids {
		report, found := sim.InspectAgent(id)
		if !found {
			t.Fatalf("agent %d is shown but cannot be inspected", id)
		}
		reports = append(reports, report)
	}
	for _, r := range reports {
		text := fmt.Sprint(r)
		ragged := slices.ContainsFunc(r.Rows, func(row []string) bool { return len(row) != len(r.Header) })
		if r.Title == "" || ragged || strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
			t.Fatalf("report %s", text)
		}
	}
	return snapshot, reports
}

func numbers(sim *core.Simulation) string {
	return fmt.Sprint(sim.Tick(), sim.Row(nil), sim.Level(), sim.Totals())
}

func TestLookingChangesNoNumber(t *testing.T) {
	forAnyScenario(t, func(t *rapid.T, s core.Scenario) {
		unseen, seen := simulate(t, s), simulate(t, s)
		for seen.Tick() < 200 && advance(seen, 29) {
			seen.Watch()
			look(t, seen)
			unseen.Advance(29)
			if numbers(seen) != numbers(unseen) {
				t.Fatalf("watched: %s\nunwatched: %s", numbers(seen), numbers(unseen))
			}
		}
	})
}

func TestACopyContinuesAsItsOriginal(t *testing.T) {
	forAnyScenario(t, func(t *rapid.T, s core.Scenario) {
		original := simulate(t, s)
		original.Watch()
		advance(original, rapid.IntRange(0, 120).Draw(t, "copied at"))
		copied := original.Clone()
		same := func(snapshot core.Snapshot, reports []core.Report) {
			gotSnapshot, gotReports := look(t, copied)
			layers := fmt.Sprint(snapshot.Layers) == fmt.Sprint(gotSnapshot.Layers) // as text, since they hold NaN
			snapshot.Layers, gotSnapshot.Layers = nil, nil
			if !layers || !reflect.DeepEqual(gotSnapshot, snapshot) ||
				!reflect.DeepEqual(gotReports, reports) {
				t.Fatalf("tick %d: the copy looks different", copied.Tick())
			}
		}
		// The original runs ahead first, so that anything the two share is spoilt for the copy.
		snapshot, reports := look(t, original)
		if !advance(original, 130) {
			return
		}
		same(snapshot, reports)
		copied.Advance(130)
		if numbers(copied) != numbers(original) {
			t.Fatalf("copy: %s\noriginal: %s", numbers(copied), numbers(original))
		}
		same(look(t, original))
	})
}
