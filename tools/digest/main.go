// Digest prints a hash of every bit of every row, for each preset and for long runs of both
// published markets, and then three analyses. A test runs it on each platform and compares.
package main

import (
	"context"
	"fmt"
	"math"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/tools/must"
)

func main() {
	defer must.Report("digest")
	for _, info := range core.Presets() {
		var settings []core.Setting
		if must.Get(core.Preset(info.Name)).Number("warm_up") > 20 { // it is the same arithmetic, and an emulator takes minutes
			settings = append(settings, core.Set("warm_up", 20))
		}
		digest(info.Name, settings...)
	}
	digest("boom-and-bust") // with its whole warm-up
	long := core.Setting{Key: "ticks", Value: "100000"}
	digest("run2", long)
	digest("run6", long)
	// Settings that no preset has, each with arithmetic of its own.
	for _, errors := range []string{"triangular", "normal"} {
		digest("run2", core.Setting{Key: "errors", Value: errors}, core.Setting{Key: "supply_slope", Value: "0.43"})
	}
	analyse()
}

// analyse prints a sensitivity analysis, a search and a fit in full.
func analyse() {
	ctx, base := context.Background(), must.Get(must.Get(core.Preset("run6")).With(core.Set("ticks", 100)))
	ranges := must.Get(experiment.ParseRanges(base, "sigma=1:30", "buyers=5:60", "balancer=-1:1"))
	sample := must.Get(experiment.NewSensitivity(base, 200, ranges...))
	fmt.Println(must.Get(must.Get(experiment.Runner{}.Sensitivity(ctx, sample, "outcome")).Shares()))
	search := must.Get(experiment.NewSearch(base, experiment.Goal{Score: "abs(outcome - 1.1)"}, 300, ranges...))
	found := must.Get(experiment.Runner{}.Search(ctx, search, nil))
	fmt.Println(found.Point, found.Score)
	posterior, checks, err := must.Get(fit.New(base, must.Get(fit.Like("us")), 4, 200, ranges...)).Run(ctx, experiment.Runner{}, nil)
	fmt.Println(must.Get(posterior, err).Parameters, checks)
}

func digest(preset string, settings ...core.Setting) {
	s := must.Get(must.Get(core.Preset(preset)).With(settings...))
	sim := must.Get(core.NewSimulation(s))
	var hash uint64
	var row []float64
	for ; sim.Tick() <= s.Ticks(); sim.Step() {
		row = append(sim.Row(row[:0]), sim.Level())
		for _, value := range row {
			if math.IsNaN(value) { // processors differ in which NaN they make
				value = math.NaN()
			}
			hash = (hash ^ hash>>29 ^ math.Float64bits(value)) * 0x9e3779b97f4a7c15
		}
	}
	fmt.Printf("%s %016x\n", s.Link(-1), hash)
}
