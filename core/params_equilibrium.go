package core

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/internal/number"
)

// maxSchedule keeps prices, and their sums over a million agents, far from overflow.
const maxSchedule = 1e12

var equilibriumMarket = declaration{
	name:       market.Equilibrium,
	params:     slices.Concat([]Param{sigmaParam("5")}, equilibriumParams, []Param{errorsParam("Sales")}, realtorParams, runParams("20000"), mapParams),
	checkStart: checkEquilibriumQuantity,
	checkLive:  checkSchedules,
	columns:    equilibriumColumns,
	start:      startEquilibrium,
}

var equilibriumParams = []Param{{
	Key: "patience", Label: "Sellers' patience", Unit: "ticks", Default: "50", Live: true,
	Whole: true, Min: 1, Max: maxTicks, Slider: Slider{1, 300, 1},
	Help:  "The longest a seller collects bids before it sells or cuts its ask.",
	field: func(c *market.Config) any { return &c.Patience },
}, {
	Key: "demand_intercept", Label: "Demand at a price of zero", Unit: "buyers", Default: "100", Live: true,
	Min: -maxSchedule, Max: maxSchedule, Slider: Slider{10, 300, 1},
	Help:  "Shifts the demand line. More means more buyers at every price.",
	field: func(c *market.Config) any { return &c.Demand.Intercept },
}, {
	Key: "demand_slope", Label: "Demand slope", Group: "Supply and demand", Default: "-0.5", Live: true,
	Min: -maxSchedule, Max: maxSchedule, Slider: Slider{-2, 0, 0.05},
	Help:  "Buyers gained when the price rises by one; normally negative.",
	field: func(c *market.Config) any { return &c.Demand.Slope },
}, {
	Key: "supply_intercept", Label: "Supply at a price of zero", Unit: "sellers", Group: "Supply and demand",
	Default: "0", Live: true, Min: -maxSchedule, Max: maxSchedule, Slider: Slider{-50, 90, 1},
	Help:  "Shifts the supply line. More means more sellers at every price.",
	field: func(c *market.Config) any { return &c.Supply.Intercept },
}, {
	Key: "supply_slope", Label: "Supply slope", Group: "Supply and demand", Default: "0.5", Live: true,
	Min: -maxSchedule, Max: maxSchedule, Slider: Slider{0, 2, 0.05},
	Help:  "Sellers gained when the price rises by one. It must exceed the demand slope.",
	field: func(c *market.Config) any { return &c.Supply.Slope },
}, {
	Key: "balance_period", Label: "Entry and exit interval", Unit: "ticks", Group: "Supply and demand",
	Default: "100", Whole: true, Min: 1, Max: maxTicks, Slider: Slider{1, 500, 1},
	Help:  "How often each side gains or loses one agent, according to its line.",
	field: func(c *market.Config) any { return &c.BalancePeriod },
}, {
	Key: "sale_window", Label: "Sales in the market price", Unit: "sales", Group: "Sales",
	Default: "25", Whole: true, Min: 1, Max: 1_000_000, Slider: Slider{1, 100, 1},
	Help:  "The market price is the mean of this many of the latest sales.",
	field: func(c *market.Config) any { return &c.SaleWindow },
}, {
	Key: "accept_rule", Label: "When a buyer signs", Group: "Sales", Default: "netlogo", Live: true,
	Choices: []string{"netlogo", "prose"},
	Help:    "netlogo: when the bid is at least the mean of its open bids. prose: when it is below that mean.",
	field:   func(c *market.Config) any { return &c.AcceptRule },
}}

func checkSchedules(c *market.Config) *InputError {
	supply, demand := number.Exact(c.Supply.Slope), number.Exact(c.Demand.Slope)
	if c.Supply.Slope == c.Demand.Slope {
		return refuse("supply_slope", "supply and demand never cross, as both slopes are %s; supply_slope must be above demand_slope", supply)
	}
	if c.Supply.Slope < c.Demand.Slope {
		return refuse("supply_slope", "%s must be above demand_slope, which is %s, or supply and demand cross the wrong way", supply, demand)
	}
	price := c.EquilibriumPrice()
	if price <= 0 {
		return refuse("demand_intercept", "supply and demand cross at a price of %s, which must be above zero: demand_intercept (%s) must be above supply_intercept (%s)",
			number.Short(price), number.Exact(c.Demand.Intercept), number.Exact(c.Supply.Intercept))
	}
	if price < 1e-100 || price > 1e100 {
		return refuse("supply_slope", "supply and demand must cross at a price from 1e-100 to 1e100")
	}
	return nil
}

func checkEquilibriumQuantity(c *market.Config) *InputError {
	quantity := math.RoundToEven(c.Supply.At(c.EquilibriumPrice()))
	if quantity < 1 {
		return refuse("demand_intercept", "supply and demand cross at a quantity of %s; the market needs at least 1 seller and 1 buyer",
			number.Short(quantity))
	}
	return checkPopulation(c, "demand_intercept", quantity, quantity)
}
