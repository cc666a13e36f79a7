package main

import (
	"context"
	"math/rand/v2"
	"strconv"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/tools/must"
)

const (
	knownSeries, knownYears = 200, 50
	// With so many runs and a warm-up of 40 years, a fit is the first release's default one, bit for bit.
	releasedRuns = 2000
)

// reportFit sets the default fit beside the first release's in that release's town, and then measures it in today's.
func reportFit() {
	town := must.Get(core.Preset("boom-and-bust"))
	young := must.Get(town.With(core.Set("warm_up", 40)))
	known := simulateKnown(young)
	now, released := scoreFit(young, fit.UsualRuns, known), scoreFit(young, releasedRuns, known)
	report("a fit's processor time over the released fit's", now.seconds/released.seconds, "at most 0.25",
		"%.0f s against %.0f s", now.seconds, released.seconds)
	for k, r := range fit.UsualRanges(town) {
		report("  its interval for "+r.Param().Key, now.width[k]/released.width[k], "at most 1.25",
			"%.3g wide against %.3g", now.width[k], released.width[k])
		report("  the share that hold the truth", float64(now.covered[k])/knownSeries, "0.9",
			"%d of %d against %d", now.covered[k], knownSeries, released.covered[k])
	}
	settled := scoreFit(town, fit.UsualRuns, simulateKnown(town))
	report("a fit after the whole warm-up, in minutes", settled.seconds/60, "", "%.0f s", settled.seconds)
	for k, r := range fit.UsualRanges(town) {
		report("  the share that hold the true "+r.Param().Key, float64(settled.covered[k])/knownSeries, "0.9",
			"%d of %d, %.3g wide", settled.covered[k], knownSeries, settled.width[k])
	}
}

// known is a series that the model made, and the values that its usual keys had.
type known struct {
	target fit.Target
	values []float64
}

func simulateKnown(town core.Scenario) (all []known) {
	chance, d := rand.New(rand.NewPCG(1, 2)), town.Description()
	for seed := range knownSeries {
		var values, prices []float64
		s := must.Get(town.With(core.Set("seed", float64(seed))))
		for _, r := range fit.UsualRanges(town) {
			s = must.Get(s.With(core.Setting{Key: r.Param().Key, Value: r.At(chance.Float64())}))
			values = append(values, s.Number(r.Param().Key))
		}
		for sim := must.Get(core.NewSimulation(s)); sim.Tick() <= knownYears*d.Year; sim.Advance(d.Year / 4) {
			prices = append(prices, must.Get(sim.Value(d.Index)))
		}
		all = append(all, known{must.Get(fit.NewTarget(4, prices)), values})
	}
	return all
}

type fitScore struct {
	seconds float64    // of one whole fit
	width   [2]float64 // of the mean interval, for each key
	covered [2]int
}

// scoreFit does one fit whole. Its exploring runs then serve every series, as they depend only on its length.
func scoreFit(town core.Scenario, runs int, all []known) (score fitScore) {
	start := func(k known) *fit.Fit { return must.Get(fit.New(town, k.target, 0, runs, fit.UsualRanges(town)...)) }
	var results [][]float64
	began := processorTime()
	_, _, err := start(all[0]).Run(context.Background(), experiment.Runner{Jobs: 1}, func(numbers []float64) error {
		results = append(results, numbers)
		return nil
	})
	score.seconds = must.Get(processorTime()-began, err).Seconds()
	for _, series := range all {
		f := start(series)
		_, exploring, _ := f.Runs()
		for _, numbers := range results[:exploring] {
			f.Tell(numbers)
		}
		for k, p := range must.Get(f.Posterior()).Parameters {
			low, high := must.Get(strconv.ParseFloat(p.Low, 64)), must.Get(strconv.ParseFloat(p.High, 64))
			score.width[k] += (high - low) / knownSeries
			if low <= series.values[k] && series.values[k] <= high {
				score.covered[k]++
			}
		}
	}
	return score
}
