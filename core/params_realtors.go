package core

import (
	"edem/core/internal/equilibrium"
	"edem/core/internal/market"
)

var realtorParams = []Param{{
	Key: "realtors", Label: "Realtors", Group: "Realtors", Default: "0", Whole: true, Max: 100_000, Slider: Slider{0, 20, 1},
	Help:  "How many listing agents there are. Each sets the patience and the ask cuts of its listings to earn the most.",
	field: func(c *market.Config) any { return &c.Realtors },
}, {
	Key: "commission", Label: "Commission", Unit: "%", Group: "Realtors", Default: "5", Live: true, Max: 100, Slider: Slider{0, 20, 0.5},
	Help:  "A realtor's share of the price, if the home sells within the listing term.",
	field: func(c *market.Config) any { return &c.Commission },
}, {
	Key: "listing_term", Label: "Listing term", Unit: "ticks", Group: "Realtors", Default: "400", Live: true,
	Whole: true, Min: 1, Max: maxTicks, Slider: Slider{20, 1000, 10},
	Help:  "How long a realtor has to sell. After that the owner carries on alone and pays nothing.",
	field: func(c *market.Config) any { return &c.ListingTerm },
}, {
	Key: "listing_cost", Label: "Cost of carrying a listing", Unit: "% per 100 ticks", Group: "Realtors", Default: "0.1", Live: true,
	Max: 100, Slider: Slider{0, 1, 0.01},
	Help:  "What viewings and advertising cost a realtor, as a share of the market price.",
	field: func(c *market.Config) any { return &c.ListingCost },
}, {
	Key: "portfolio", Label: "Listings a realtor can run", Group: "Realtors", Default: "10",
	Whole: true, Min: 1, Max: market.MaxAgents, Slider: Slider{1, 50, 1},
	Help:  "A seller who finds every realtor this busy sells alone.",
	field: func(c *market.Config) any { return &c.Portfolio },
}}

func equilibriumColumns(c *market.Config) []Column {
	if c.Realtors > 0 {
		return equilibrium.BrokeredColumns(c)
	}
	return equilibrium.Columns(c)
}

func startEquilibrium(c market.Config, _ options) market.Market {
	if c.Realtors > 0 {
		return equilibrium.NewBrokered(c)
	}
	return equilibrium.New(c)
}
