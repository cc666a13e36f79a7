package core_test

import (
	"strconv"
	"strings"
	"testing"

	"edem/core"
)

// describe builds a scenario from words such as "run6 sigma=20 sigma=5@300": a preset, then
// settings and shocks.
func describe(t testing.TB, words string) core.Scenario {
	t.Helper()
	fields := strings.Fields(words)
	s, err := core.Preset(fields[0])
	if err != nil {
		t.Fatal(err)
	}
	var settings []core.Setting
	shocks := s.Shocks()
	for _, field := range fields[1:] {
		key, value, _ := strings.Cut(field, "=")
		if value, at, isShock := strings.Cut(value, "@"); isShock {
			tick, _ := strconv.Atoi(at)
			shocks = append(shocks, core.Shock{Tick: tick, Key: key, Value: value})
		} else {
			settings = append(settings, core.Setting{Key: key, Value: value})
		}
	}
	s, err = s.With(settings...)
	if err == nil {
		s, err = s.WithShocks(shocks)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func simulate(t failer, s core.Scenario) *core.Simulation {
	t.Helper()
	sim, err := core.NewSimulation(s)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return sim
}

func startRun(t testing.TB, words string) *core.Simulation {
	t.Helper()
	return simulate(t, describe(t, words))
}

func finishRun(t testing.TB, words string) *core.Simulation {
	t.Helper()
	sim := startRun(t, words)
	sim.Advance(sim.Scenario().Ticks())
	return sim
}

// cell returns the present value of a column.
func cell(t testing.TB, sim *core.Simulation, column string) float64 {
	t.Helper()
	value, err := sim.Value(column)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// overSeeds returns a column's final value for seeds 1 to n.
func overSeeds(t testing.TB, words string, n int, column string) []float64 {
	t.Helper()
	finals := make([]float64, n)
	for i := range finals {
		finals[i] = cell(t, finishRun(t, words+" seed="+strconv.Itoa(i+1)), column)
	}
	return finals
}
