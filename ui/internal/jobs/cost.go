package jobs

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/number"
)

// Work is counted in agents' turns, of which a core does about 50 million a second outside a browser.
const (
	turnsUnasked = 2e8 // that a link may start by itself
	turnsUsual   = 1e9 // for an experiment whose size the user has not chosen
	smallWorld   = 20_000
)

// turns estimates the work of a run. That of a large world is endless, as even building one takes time.
func turns(s core.Scenario) float64 {
	homes := s.Number("width") * s.Number("height")
	if homes > smallWorld {
		return math.Inf(1)
	}
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	if err != nil || sim.Agents() > smallWorld {
		return math.Inf(1)
	}
	ticks := float64(s.Ticks()) + s.Number("warm_up")*float64(s.Description().Year)
	return homes + (ticks+1)*(float64(sim.Agents()+1)+mostGrowth(s))
}

// UsualRuns returns how many runs to give a sensitivity analysis of a scenario. Fewer than 1,000 would tell little.
func UsualRuns(s core.Scenario) int {
	return int(number.Round(max(1000, min(turnsUsual/turns(s), 10_000)), 1))
}

// AffordableRuns returns how many runs of a scenario are some twenty seconds' work for one core.
func AffordableRuns(s core.Scenario) int { return int(turnsUsual / turns(s)) }

// Small reports whether the job is a few seconds' work.
func (j *Job) Small() bool {
	_, runs := j.Runs()
	return runs <= 1000 && !slices.ContainsFunc(extremes(j.Plan), func(s core.Scenario) bool {
		return float64(runs)*turns(s) > turnsUnasked
	})
}
