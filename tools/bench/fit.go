package main

import (
	"fmt"
	"os"
	"path/filepath"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/internal/series"
	"edem/tools/crossrun"
)

// reportFit times the default fit of two keys to 50 years, whole, against 3,000 bare runs of that length.
func reportFit(dir string) {
	const preset, years, runs = "boom-and-bust", 50, 3000
	s := must(core.Preset(preset))
	year := s.Description().Year
	s = must(s.With(core.Set("ticks", float64(years*year)), core.Set("warm_up", 40))) // the default takes an hour
	writePrices(filepath.Join(dir, "prices.csv"), s)

	edem := must(crossrun.Native.Build("edem/cmd/edem", dir))
	_, whole := timeEdem(edem, dir, "fit "+preset+" --set warm_up=40 --data prices.csv --out fitted")

	// A tenth of the runs is enough to time them, and they come from the same ranges, which affect their cost.
	sample := must(experiment.NewSensitivity(s, runs/10, fit.UsualRanges(s)...))
	bare := analysis{sweeps: []*experiment.Sweep{sample}}.timeRuns(stepped).Seconds() * runs / float64(sample.Len())
	report("edem fit over 3,000 runs of its length", whole.Seconds()/bare, "at most 1", "%.0f s against %.0f s", whole.Seconds(), bare)
}

// writePrices writes a run's quarterly prices, as a series to fit.
func writePrices(path string, s core.Scenario) {
	d, sim, text := s.Description(), must(core.NewSimulation(s)), []byte("date,price\n")
	for month := 12 * 1970; sim.Tick() <= s.Ticks(); month += 3 {
		text = fmt.Appendf(text, "%v,%v\n", series.FirstOfMonth(month), must(sim.Value(d.Index)))
		sim.Advance(d.Year / 4)
	}
	must(0, os.WriteFile(path, text, 0o600))
}
