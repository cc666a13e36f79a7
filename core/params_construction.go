package core

import (
	"slices"

	"edem/core/internal/construction"
	"edem/core/internal/market"
)

var constructionMarket = declaration{
	name:   market.Construction,
	params: slices.Concat([]Param{sigmaParam("15")}, constructionParams, runParams("5000"), mapParams),
	checkStart: func(c *market.Config) *InputError {
		if homes := c.Width * c.Height; c.Sellers > homes {
			return refuse("projects", "there would be %d projects, but %d × %d is only %d homes and each holds one", c.Sellers, c.Width, c.Height, homes)
		}
		return checkPopulation(c, "contractors", float64(c.Sellers), float64(c.Buyers))
	},
	columns: construction.Columns,
	start:   func(c market.Config, _ options) market.Market { return construction.New(c) },
}

var constructionParams = []Param{{
	Key: "quotes", Label: "Quotes an owner wants (n)", Default: "5", Live: true,
	Whole: true, Min: 1, Max: 50, Slider: Slider{1, 12, 1},
	Help:  "An owner takes the lowest quote once it has this many.",
	field: func(c *market.Config) any { return &c.Quotes },
}, {
	Key: "markup", Label: "Contractors' markup", Unit: "%", Default: "0", Live: true, Max: 1000, Slider: Slider{0, 30, 0.5},
	Help:  "What a contractor adds to its estimate of the cost.",
	field: func(c *market.Config) any { return &c.Markup },
}, {
	Key: "contractors", Label: "Contractors", Group: "Contractors", Default: "60",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: Slider{1, 300, 1},
	Help:  "How many contractors there is room for. All are in business at the start.",
	field: func(c *market.Config) any { return &c.Buyers },
}, {
	Key: "capital", Label: "Starting capital", Unit: "% of a project", Group: "Contractors", Default: "30", Live: true,
	Min: 0.01, Max: 1e6, Slider: Slider{5, 200, 5},
	Help:  "The cash a new contractor enters with. It is bankrupt when losses have used that up.",
	field: func(c *market.Config) any { return &c.Capital },
}, {
	Key: "entry_delay", Label: "Time to replace a bankrupt", Unit: "ticks", Group: "Contractors", Default: "200", Live: true,
	Whole: true, Min: 1, Max: maxTicks, Slider: Slider{1, 1000, 1},
	Help:  "How long on average until a newcomer takes a bankrupt's place.",
	field: func(c *market.Config) any { return &c.EntryDelay },
}, {
	Key: "projects", Label: "Projects", Group: "Homeowners", Default: "40",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: Slider{1, 300, 1},
	Help:  "How many homes have a project at any time. When one ends, another opens.",
	field: func(c *market.Config) any { return &c.Sellers },
}, {
	Key: "patience", Label: "Owners' patience", Unit: "ticks", Group: "Homeowners", Default: "200", Live: true,
	Whole: true, Min: 1, Max: maxTicks, Slider: Slider{1, 500, 1},
	Help:  "After this long an owner settles for the quotes it has.",
	field: func(c *market.Config) any { return &c.Patience },
}, {
	Key: "build_time", Label: "Time to build", Unit: "ticks", Group: "Homeowners", Default: "60",
	Whole: true, Min: 1, Max: maxTicks, Slider: Slider{1, 300, 1},
	Help:  "How long a project takes. It is paid for as it is built.",
	field: func(c *market.Config) any { return &c.BuildTime },
}, {
	Key: "walk_away", Label: "Owners who walk away", Unit: "%", Group: "Homeowners", Default: "2", Live: true, Max: 100, Slider: Slider{0, 25, 0.5},
	Help:  "The chance that an owner abandons a contract partway, paying only for the work done.",
	field: func(c *market.Config) any { return &c.WalkAway },
}}
