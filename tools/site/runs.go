package main

import (
	"context"
	"html/template"
	"math"
	"os"

	"github.com/pelletier/go-toml/v2"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/tools/must"
)

// runFuncs let a page link to a run or a lesson and quote from it, so that neither can go stale.
var runFuncs = template.FuncMap{"run": runAddress, "median": medianOfTen, "outcome": outcome, "lessons": readLessons}

// runAddress returns the simulator's address for a link's fragment, which must be valid.
func runAddress(fragment string) (template.URL, error) {
	_, _, err := core.ParseLink(fragment)
	return template.URL("index.html#" + fragment), err
}

// medianOfTen returns the median of a column's last value over seeds 1 to 10, to three digits.
func medianOfTen(fragment, column string) (string, error) {
	scenario, _, err := core.ParseLink(fragment)
	must.Do(err)
	ensemble := must.Get(experiment.NewSweep(scenario, must.Get(experiment.ParseSeeds("1-10"))))
	var values []float64
	err = experiment.Runner{}.Sweep(context.Background(), ensemble, func(r experiment.Result) error {
		value, err := ensemble.Value(r, column)
		values = append(values, value)
		return err
	})
	return number.Short(number.Round(experiment.Quantile(values, 0.5), 3)), err
}

// outcome returns a preset's last price over its benchmark, to three digits.
func outcome(preset string) string {
	scenario := must.Get(core.Preset(preset))
	sim := must.Get(core.NewSimulation(scenario))
	sim.Advance(scenario.Ticks())
	return number.Short(number.Round(math.Pow(10, sim.Level()), 3))
}

// lessonHead is how a built-in lesson introduces itself.
type lessonHead struct{ Name, Lesson, Summary string }

func readLessons(names ...string) []lessonHead {
	heads := make([]lessonHead, len(names))
	for i, name := range names {
		file := must.Get(os.ReadFile("ui/internal/lesson/lessons/" + name + ".toml"))
		if err := toml.Unmarshal(file, &heads[i]); err != nil {
			must.Fail("lesson %s: %w", name, err)
		}
		heads[i].Name = name
	}
	return heads
}
