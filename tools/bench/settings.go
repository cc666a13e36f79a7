package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"edem/core"
	"edem/internal/number"
	"edem/tools/must"
)

// usualTown has its market's defaults.
const usualTown = "boom-and-bust&extrapolation=0&ticks=10800"

// hardCases are settings under which little sells, or a formula reads a long list, each after the run that it changes.
var hardCases = [][2]string{
	{usualTown, "rules.bid=estimate*0.5"},
	{usualTown, "rules.bid=1"},
	{usualTown, "patience=3600"},
	{usualTown, "stay=0.1"},
	{"median-sales", "sale_window=10000"},
}

// linked reads a run from the parts of its link, of which the last may be empty.
func linked(parts ...string) core.Scenario {
	s, _, err := core.ParseLink("#" + strings.TrimSuffix(strings.Join(parts, "&"), "&"))
	return must.Get(s, err)
}

// reportHardCases times whole runs, with any warm-up.
func reportHardCases() {
	whole := func(s core.Scenario) contender {
		return contender{func(int) { must.Get(core.NewSimulation(s)).Advance(s.Ticks()) }, 1}
	}
	for _, c := range hardCases {
		times := race(processorTime, 2, whole(linked(c[0], c[1])), whole(linked(c[0])))
		report(c[1]+" over its default", times[0]/times[1], "30", "%.3f s against %.3f s", times[0]/1e9, times[1]/1e9)
	}
}

// anyValue draws from a key's whole range: an end of it, or a number of any order of magnitude.
func anyValue(r *rand.Rand, p core.Param) string {
	if p.Choices != nil {
		return p.Choices[r.IntN(len(p.Choices))]
	}
	size := math.Pow(10, -3+r.Float64()*(3+math.Log10(min(1e7, max(1, p.Max, -p.Min)))))
	value := [...]float64{p.Min, p.Max, size, size, size, size, -size}[r.IntN(7)]
	if p.Unit == "swaps" { // each is work that the rules ask for, but that a run does not count
		value = math.Mod(value, 50)
	} else if p.Whole {
		value = math.Round(value)
	}
	return number.Exact(number.Round(value, 3))
}

var anyFormulas = []string{"estimate * 0.9", "max(estimate, best * 1.01)", "median(sales)", "mean(sales)", "quantile(bids, 75)"}

// anyScenario changes a few of a market's settings, but not its length or its warm-up.
func anyScenario(r *rand.Rand, s core.Scenario) core.Scenario {
	params := slices.DeleteFunc(append(s.Params(), s.Rules()...), func(p core.Param) bool { return p.Key == "ticks" || p.Key == "warm_up" })
	for range 1 + r.IntN(12) {
		p := params[r.IntN(len(params))]
		value := anyValue(r, p)
		if p.Formula {
			value = anyFormulas[r.IntN(len(anyFormulas))]
		}
		if changed, err := s.With(core.Setting{Key: p.Key, Value: value}); err == nil {
			s = changed
		}
	}
	return s
}

// stepCost runs for a moment, with a row at each tick, and returns the nanoseconds of a step of work:
// an agent's turn, a bid or a sale.
func stepCost(s core.Scenario) float64 {
	sim, steps, began := must.Get(core.NewSimulation(s)), int64(1), processorTime()
	var row []float64
	for stride := 1; sim.Tick() < 100_000 && sim.Err() == nil && processorTime()-began < 100*time.Millisecond; stride += stride/8 + 1 {
		for range stride {
			sim.Step()
			row, steps = sim.Row(row[:0]), steps+1+int64(sim.Agents())
		}
	}
	totals := sim.Totals()
	return float64(processorTime()-began) / float64(steps+totals.Bids+totals.Sales)
}

// reportAnySettings looks for settings that cost more than their agents, bids and sales explain.
func reportAnySettings() {
	const tries = 300
	for _, market := range core.Markets() {
		type trial struct {
			cost float64
			link string
		}
		base := must.Get(core.NewScenario(market))
		if cold, err := base.With(core.Set("warm_up", 0)); err == nil {
			base = cold
		}
		r, usual, trials := rand.New(rand.NewPCG(2, 1)), stepCost(base), make([]trial, tries)
		for i := range trials {
			s := anyScenario(r, base)
			trials[i] = trial{stepCost(s) / usual, s.Link(-1)}
		}
		slices.SortFunc(trials, func(a, b trial) int { return cmp.Compare(b.cost, a.cost) })
		report(market+": dearest step over the default's", trials[0].cost, "",
			"of %d settings, whose median is %.1f", tries, trials[tries/2].cost)
		for _, t := range trials[:3] {
			fmt.Printf("%57.0f  #%s\n", t.cost, t.link)
		}
	}
}
