package main

import (
	"fmt"
	"math"
	"time"

	"edem/core"
	"edem/tools/must"
)

// workload is one of the paper's runs, and the same at a thousand times the agents or more.
type workload struct {
	preset         string
	agents, buyers int // of the floor's tick
	// Settings for 100, 100,000 and 1,000,000 agents. The first two are equally dense; the last
	// has the largest map there is.
	hundred, large, million string
}

var workloads = []workload{{
	"run1", 100, 50, "",
	"width=1012&height=1012&demand_intercept=100000&demand_slope=-500&supply_slope=500",
	"width=2048&height=2048&demand_intercept=1000000&demand_slope=-5000&supply_slope=5000",
}, {
	"run6", 40, 20, "width=51&height=50&buyers=50&sellers=50",
	"width=1597&height=1597&buyers=50000&sellers=50000",
	"width=2048&height=2048&buyers=500000&sellers=500000",
}}

// start returns a run that is past its first sales and epochs.
func start(preset, settings string) *core.Simulation {
	sim := must.Get(core.NewSimulation(linked(preset, settings)))
	sim.Advance(105)
	return sim
}

var launched = time.Now()

func clockTime() time.Duration { return time.Since(launched) }

// contender is something that ticks, and how many ticks make one timing of it.
type contender struct {
	advance func(ticks int)
	ticks   int
}

// race returns each contender's nanoseconds a tick: the best of many short timings, taken in
// turn, so that a busy machine slows all alike.
func race(now func() time.Duration, rounds int, contenders ...contender) []float64 {
	best := make([]float64, len(contenders))
	for i := range best {
		best[i] = math.Inf(1)
	}
	for range rounds {
		for i, c := range contenders {
			began := now()
			c.advance(c.ticks)
			best[i] = min(best[i], float64(now()-began)/float64(c.ticks))
		}
	}
	return best
}

// tickTimes returns the nanoseconds of a tick of the engine and of the floor.
func (w workload) tickTimes() (engine, floor float64) {
	times := race(clockTime, 400, contender{start(w.preset, "").Advance, 840}, contender{newFloor(w.agents, w.buyers).advance, 840})
	return times[0], times[1]
}

func reportTicks() {
	for _, w := range workloads {
		engine, floor := w.tickTimes()
		report(w.preset+": a tick over the floor", engine/floor, "1.5", "%.0f ns against %.0f ns", engine, floor)
	}
}

// reportRule times run 6 with a rule of ten operations that leaves it much as it is.
func reportRule() {
	const bid = "estimate*(1+chase*trend)*(1-agent/100)+min(best,ask)/1e3-0.001"
	ruled := start("run6", "knobs.chase=0.1&rules.bid="+bid)
	times := race(clockTime, 400, contender{ruled.Advance, 840}, contender{start("run6", "").Advance, 840})
	report("run6: with a bid rule over without", times[0]/times[1], "1.3", "%.0f ns against %.0f ns", times[0], times[1])
}

func reportScaling() {
	for _, w := range workloads {
		small, large := start(w.preset, w.hundred), start(w.preset, w.large)
		// These timings are too long to fall between other programs' turns.
		times := race(processorTime, 15, contender{small.Advance, 4200}, contender{large.Advance, 21})
		few, many := times[0]/float64(small.Agents()), times[1]/float64(large.Agents())
		report(w.preset+": an agent among 100,000 over one among 100", many/few, "3", "%.1f ns against %.1f ns", many, few)
	}
}

// printTickTimes is the part of the program that runs as WebAssembly.
func printTickTimes() {
	for _, w := range workloads {
		fmt.Println(w.tickTimes())
	}
}

// reportTown times a town with a calendar, ten years at a time, as some days and years are dearer than others.
func reportTown() {
	const preset, months = "credit-ceiling", 30
	town := start(preset, "warm_up=40")
	times := race(clockTime, 60, contender{town.Advance, 120 * months}, contender{start("run1", "").Advance, 6000})
	households := must.Get(town.Value("n_households"))
	report(preset+": a day over a tick of run 1", times[0]/times[1], "2.5",
		"%.0f ns against %.0f ns; %.0f million household-months a second", times[0], times[1], households*1000/(months*times[0]))

	small, large := start(preset, "warm_up=12"), start(preset, "warm_up=12&width=400&height=400")
	times = race(processorTime, 10, contender{small.Advance, 300 * months}, contender{large.Advance, 3 * months})
	report(preset+": a household among 100 times as many", times[1]/100/times[0], "3",
		"%.2f ns against %.2f ns a day", times[1]/100/households, times[0]/households)
}
