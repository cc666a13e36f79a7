package main

import (
	"context"
	"math"

	"edem/core"
	"edem/core/experiment"
	"edem/tools/must"
	"edem/tools/toolchain"
)

// analysis is a command line, and sweeps of the same runs.
type analysis struct {
	name, line string
	sweeps     []*experiment.Sweep
}

func analyses() []analysis {
	bubble := must.Get(core.Preset("run6"))
	sweep := func(s core.Scenario, seeds string, axes ...string) *experiment.Sweep {
		return must.Get(experiment.ParseSweep(s, must.Get(experiment.ParseSeeds(seeds)), axes...))
	}
	sample := func(runs int, ranges ...string) *experiment.Sweep {
		return must.Get(experiment.NewSensitivity(bubble, runs, must.Get(experiment.ParseRanges(bubble, ranges...))...))
	}
	// A search's runs are not known beforehand, so it is given a range too narrow to change their cost.
	const narrow = "sigma=14:16"
	goal := experiment.Goal{Score: "outcome"}
	search := must.Get(experiment.NewSearch(bubble, goal, 2000, must.Get(experiment.ParseRange(bubble, narrow))))
	must.Get(experiment.Runner{}.Search(context.Background(), search, nil))
	searched, _ := search.Runs()
	return []analysis{
		{"sweep --at", "sweep run6 --vary sigma=10,20 --seeds 1-50 --at 3000,12000,60000 --summary --out a.csv",
			[]*experiment.Sweep{must.Get(sweep(bubble, "1-50", "sigma=10,20").WithHorizons(3000, 12000, 60000))}},
		{"sweep --baseline", "sweep run6 --vary sigma=10,20,30 --seeds 1-500 --baseline sigma=15 --summary --out a.csv",
			[]*experiment.Sweep{sweep(bubble, "1-500", "sigma=10,20,30"), sweep(bubble, "1-500")}},
		{"sensitivity", "sensitivity run6 --vary sigma=5:30 --vary buyers=10:40 --runs 2000 --out b.csv",
			[]*experiment.Sweep{sample(2000, "sigma=5:30", "buyers=10:40")}},
		{"search", "search run6 --vary " + narrow + " --minimize outcome --out a.toml", []*experiment.Sweep{sample(searched, narrow)}},
	}
}

func reportAnalyses(dir string) {
	edem := toolchain.Native.Build("edem/cmd/edem", dir)
	for _, a := range analyses() {
		one, two, engine, bare := unmeasured, unmeasured, math.Inf(1), math.Inf(1)
		for range 3 {
			one.add(dir, edem, a.line+" --jobs 1")
			two.add(dir, edem, a.line+" --jobs 2")
			engine, bare = min(engine, a.timeRuns(measured)), min(bare, a.timeRuns(stepped))
		}
		report("edem "+a.name+": the engine's share", engine/one.seconds, "at least 0.9",
			"%.2f s of %.2f s; %.2f without the runs' statistics", engine, one.seconds, bare/one.seconds)
		report("edem "+a.name+": one job over two", one.clock/two.clock, "at least 1.8", "%.2f s against %.2f s", one.clock, two.clock)
	}
}

// timeRuns returns the processor seconds of doing each run in turn.
func (a analysis) timeRuns(do func(*experiment.Sweep, int)) float64 {
	began := processorTime()
	for _, sweep := range a.sweeps {
		for run := range sweep.Len() {
			do(sweep, run)
		}
	}
	return (processorTime() - began).Seconds()
}

func measured(sweep *experiment.Sweep, run int) {
	must.Get(experiment.Runner{}.Results(context.Background(), sweep, run))
}

func stepped(sweep *experiment.Sweep, run int) {
	s := must.Get(sweep.Scenario(run))
	must.Get(core.NewSimulation(s)).Advance(s.Ticks())
}
