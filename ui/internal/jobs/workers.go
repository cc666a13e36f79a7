package jobs

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/study"
)

const (
	mostWorkers = 8
	// hugeWorld is the number of homes and agents from which many runs at once could exhaust a tab's memory.
	hugeWorld = 250_000
)

// workersFor leaves the app a core where there are several, and runs few huge worlds at once.
func workersFor(plan study.Plan, cores int) int {
	switch {
	case cores <= 2:
		return cores
	case slices.ContainsFunc(extremes(plan), huge):
		return 2
	}
	return min(cores-1, mostWorkers)
}

// extremes returns the least and the greatest values that a plan or a shock gives to each key, beside the greatest of the
// plan's other keys, and all its least together. Each is the start of a run. One that is too extreme for that is the zero Scenario.
func extremes(plan study.Plan) []core.Scenario {
	if plan.Scenario.Market() == "" {
		return nil
	}
	base, _ := plan.Scenario.WithShocks(nil)
	var least, most []core.Setting
	for _, axis := range plan.Axes() {
		values := make([]string, axis.Len())
		for i := range values {
			values[i] = axis.Value(i)
		}
		both := ends(axis.Param().Key, values)
		least, most = append(least, both[0]), append(most, both[len(both)-1])
	}
	corners := [][]core.Setting{least, most}
	for i := range least {
		corners = append(corners, slices.Replace(slices.Clone(most), i, i+1, least[i]))
	}
	shocked := map[string][]string{}
	for _, shock := range plan.Scenario.Shocks() {
		shocked[shock.Key] = append(shocked[shock.Key], shock.Value)
	}
	for key, values := range shocked {
		for _, end := range ends(key, values) {
			corners = append(corners, []core.Setting{end})
		}
	}
	starts := make([]core.Scenario, len(corners))
	for i, corner := range corners {
		starts[i], _ = base.With(corner...)
	}
	return starts
}

func ends(key string, values []string) []core.Setting {
	bySize := func(a, b string) int {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return cmp.Compare(x, y)
	}
	least, most := slices.MinFunc(values, bySize), slices.MaxFunc(values, bySize)
	return slices.Compact([]core.Setting{{Key: key, Value: least}, {Key: key, Value: most}})
}

// huge asks the market for its agents, as each market sets their number by keys of its own.
func huge(s core.Scenario) bool {
	homes := int(s.Number("width") * s.Number("height"))
	if homes > hugeWorld {
		return true
	}
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	return err != nil || float64(homes+sim.Agents())+mostGrowth(s) > hugeWorld
}

// mostGrowth bounds what a run adds to a count that drifts: its largest cause, in every period.
func mostGrowth(s core.Scenario) float64 {
	d, each := s.Description(), 0.0
	for key, drift := range d.Drifts {
		if p, _ := s.Param(key); p.Whole {
			for _, cause := range drift.Causes {
				each = max(each, math.Abs(s.Number(cause)))
			}
		}
	}
	return each * float64(s.Ticks()) / float64(max(1, d.Period))
}
