package figure

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
)

func titleOf(s core.Scenario) string { return cmp.Or(s.Name(), "The "+s.Market()+" market") }

func benchmarkLabel(s core.Scenario) string {
	labels := map[string]string{"speculative": "Fair value", "equilibrium": "Textbook price", "construction": "True cost"}
	return cmp.Or(labels[s.Market()], "True value")
}

// ratioLabel names what Level is the logarithm of.
func ratioLabel(s core.Scenario) string {
	if s.Market() == "speculative" {
		return "Value over fair value"
	}
	return "Price over " + strings.ToLower(benchmarkLabel(s))
}

// describe names a scenario's market, its σ, its keys that are not at their defaults, and the seeds.
func describe(s core.Scenario, seeds experiment.Seeds, except []string) string {
	parts := []string{"The " + s.Market() + " market"}
	for _, p := range core.Params(s.Market()) {
		if value := s.Get(p.Key); (value != p.Default || p.Key == "sigma") && p.Key != "seed" && p.Key != "ticks" && !slices.Contains(except, p.Key) {
			parts = append(parts, p.Key+" = "+strings.Replace(value, "-", "−", 1))
		}
	}
	noun := "; seeds "
	if seeds.Len() == 1 {
		noun = "; seed "
	}
	return strings.Join(parts, ", ") + noun + strings.ReplaceAll(seeds.String(), "-", "–")
}
