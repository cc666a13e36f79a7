package render_test

import (
	"math"
	"testing"

	"edem/core"
	"edem/render"
)

func TestAViewPlaysItsScenarioAtItsSpeedToItsEnd(t *testing.T) {
	s, _ := core.Preset("run6")
	view, err := render.NewView(s)
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		speed, seconds float64
		tick           int
	}{{20, 0.125, 3}, {20, 0.125, 6}, {0, 9, 6}, {-5, 1, 6}, {math.NaN(), 1, 6}, {math.Inf(1), 1, s.Ticks()}, {20, 1, s.Ticks()}} {
		view.Speed = step.speed
		view.Update(step.seconds)
		if view.Simulation().Tick() != step.tick {
			t.Fatalf("after %+v it is at tick %d", step, view.Simulation().Tick())
		}
	}
	plain, _ := core.NewSimulation(s)
	plain.Advance(s.Ticks())
	if plain.Level() != view.Simulation().Level() {
		t.Errorf("it ends at %v, and a plain run at %v", view.Simulation().Level(), plain.Level())
	}
	if _, err := render.NewView(core.Scenario{}); err == nil {
		t.Error("no scenario, and yet a view")
	}
}

func TestAViewStaysWhereAFormulaStopsItsRun(t *testing.T) {
	s, _, _ := core.ParseLink("preset=run6&policy.sigma=15/(tick<50)")
	view, err := render.NewView(s)
	if err != nil {
		t.Fatal(err)
	}
	view.Update(100)
	if view.Simulation().Err() == nil || view.Simulation().Tick() != 60 {
		t.Errorf("it is at tick %d, with the error %v", view.Simulation().Tick(), view.Simulation().Err())
	}
	s, _, _ = core.ParseLink("preset=run1&rules.ask=0-1")
	if _, err := render.NewView(s); err == nil {
		t.Error("a run that stops before its start has a view")
	}
}
