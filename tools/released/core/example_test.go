package core_test

import (
	"fmt"
	"log"

	"edem/core"
)

func Example() {
	scenario, err := core.Preset("run6")
	if err != nil {
		log.Fatal(err)
	}
	sim, err := core.NewSimulation(scenario)
	if err != nil {
		log.Fatal(err)
	}
	sim.Advance(scenario.Ticks())
	fmt.Printf("%s = %.4f\n", scenario.Columns()[0].Name, sim.Row(nil)[0])
	// Output: value_over_true = 423.7157
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleScenario_With() {
	scenario := must(core.Preset("run6"))
	scenario = must(scenario.With(core.Setting{Key: "sigma", Value: "20"}, core.Setting{Key: "seed", Value: "3"}))
	fmt.Println(scenario.Link(1500))

	_, err := scenario.With(core.Setting{Key: "sigma", Value: "120"})
	fmt.Println(err)
	// Output:
	// v=2&preset=run6&sigma=20&seed=3&tick=1500&end
	// sigma: 120 is out of range; it must be a number from 0 to 99
}

func ExampleSimulation_Clone() {
	sim := must(core.NewSimulation(must(core.Preset("run6"))))
	sim.Advance(1500)

	fork := sim.Clone()
	cured := must(sim.Scenario().WithShocks([]core.Shock{{Tick: 1500, Key: "update", Value: "quantile"}}))
	if err := fork.Reschedule(cured); err != nil {
		log.Fatal(err)
	}
	sim.Advance(1500)
	fork.Advance(1500)
	fmt.Printf("%.0f times fair value, or %.0f with the cure\n", sim.Row(nil)[0], fork.Row(nil)[0])
	// Output: 424 times fair value, or 13 with the cure
}

func ExampleSimulation_Explain() {
	sim := must(core.NewSimulation(must(core.Preset("run6"))))
	sim.Watch()
	sim.Advance(40)
	for _, fact := range sim.Explain().Facts {
		fmt.Printf("%s: %s\n", fact.Label, fact.Text)
	}
	// Output:
	// All bids: 6, on average −2.5% on value
	// Winners: 5, on average −1.3% on value
	// Value over fair value: 1.029 × 0.9871 = 1.016
}

// midpoint takes a home to be worth halfway between the ask and the bid that beat it.
type midpoint struct{}

func (midpoint) Estimate(comps []core.Comp, _ float64) float64 {
	sum := 0.0
	for _, comp := range comps {
		if comp.Ask > 0 {
			sum += (comp.Price + comp.Ask) / 2
		} else {
			sum += comp.Price
		}
	}
	return sum / float64(len(comps))
}

func ExampleWithEstimator() {
	scenario := must(core.Preset("avm-mean"))
	builtIn := must(core.NewSimulation(scenario))
	own := must(core.NewSimulation(scenario, core.WithEstimator(midpoint{})))
	builtIn.Advance(scenario.Ticks())
	own.Advance(scenario.Ticks())
	fmt.Printf("the mean leads to %.1f times fair value, the midpoint to %.1f\n", builtIn.Row(nil)[0], own.Row(nil)[0])
	// Output: the mean leads to 49.7 times fair value, the midpoint to 1.4
}
