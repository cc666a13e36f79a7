package released

import (
	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/render/picture"
)

// The first release's manual shows these outside its examples, and `go doc ./core` is its index. This file fails to compile without one.
var _ = []any{
	core.DeferWarmUp, core.Markets, core.NewScenario, core.Params, core.ParseLink, core.ParseScenario, core.Presets, core.InputError{},
	core.Scenario.Columns, core.Scenario.Description, core.Scenario.Rules, core.Scenario.TOML,
	(*core.Simulation).Headline, (*core.Simulation).Inputs, (*core.Simulation).InspectAgent, (*core.Simulation).InspectHome,
	(*core.Simulation).Level, (*core.Simulation).Listen, (*core.Simulation).Row, (*core.Simulation).Sentence,
	(*core.Simulation).Snapshot, (*core.Simulation).Step, (*core.Simulation).WarmUp, (*core.Simulation).Workings,
	(*experiment.Sweep).WithHorizons, experiment.Runner{}.Options,
	fit.NewTarget, fit.UsualRanges, (*fit.Fit).Tell, (*fit.Posterior).Best,
	picture.Thumbnail,
}
