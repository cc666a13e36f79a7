package core

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/stream"
	"edem/internal/number"
)

// Limits on a scenario.
const (
	maxSide   = 2048
	maxTicks  = 1_000_000_000
	maxShocks = 100_000
)

// runParams are the keys of every market.
func runParams(defaultTicks string) []Param {
	return []Param{{
		Key: "seed", Label: "Seed", Default: "1", Whole: true, Max: math.MaxUint32,
		Help:  "Picks the random draws. The same seed always gives the same run.",
		field: func(c *market.Config) any { return &c.Seed },
	}, {
		Key: "ticks", Label: "Length of the run", Unit: "ticks", Group: "The run", Default: defaultTicks,
		Whole: true, Max: maxTicks,
		Help:  "How long the run lasts. In one tick every agent acts once.",
		field: func(c *market.Config) any { return &c.Ticks },
	}}
}

// mapParams are the keys of every market that has a neighbourhood.
var mapParams = []Param{{
	Key: "width", Label: "Width", Unit: "homes", Group: "The run", Default: "32",
	Whole: true, Min: 1, Max: maxSide, Slider: Slider{8, 128, 1},
	Help:  "Homes from west to east. The map wraps round at its edges.",
	field: func(c *market.Config) any { return &c.Width },
}, {
	Key: "height", Label: "Height", Unit: "homes", Group: "The run", Default: "32",
	Whole: true, Min: 1, Max: maxSide, Slider: Slider{8, 128, 1},
	Help:  "Homes from south to north. The map wraps round at its edges.",
	field: func(c *market.Config) any { return &c.Height },
}}

func sigmaParam(byDefault string) Param {
	return Param{
		Key: "sigma", Label: "Disagreement (σ)", Unit: "%", Default: byDefault, Live: true,
		Max: 99, Slider: Slider{0, 50, 0.5},
		Help:  "The most by which an estimate can miss, up or down. On average estimates are right.",
		field: func(c *market.Config) any { return &c.Sigma },
	}
}

func errorsParam(group string) Param {
	return Param{
		Key: "errors", Label: "Shape of errors", Group: group, Default: "uniform", Live: true, Choices: stream.ShapeNames,
		Help:  "How estimates scatter within ±σ: evenly, in a triangle, or in a bell with a standard deviation of σ/3.",
		field: func(c *market.Config) any { return &c.Errors },
	}
}

// checkPopulation refuses a starting population that the map or the agent limit cannot hold.
func checkPopulation(c *market.Config, key string, sellers, buyers float64) *InputError {
	if homes := c.Width * c.Height; sellers > float64(homes) {
		return refuse(key, "the market would start with %s sellers, but %d × %d is only %d homes and each holds one seller",
			number.Exact(sellers), c.Width, c.Height, homes)
	}
	if sellers+buyers > market.MaxAgents {
		return refuse(key, "the market would start with %s agents; the limit is %d",
			number.Exact(sellers+buyers), market.MaxAgents)
	}
	return nil
}
