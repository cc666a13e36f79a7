package speculative

import "edem/core/internal/market"

// Definition is the speculative market.
var Definition = market.Define[Settings]("speculative", market.SigmaKey("15"), publishedKeys, market.ErrorsKey("The market"),
	switchKeys, auctionKeys, learningKeys, market.RunKeys("3000"), market.MapKeys)

// Settings has the value of each key.
type Settings struct {
	market.Run
	market.Map
	Sigma           float64 // percent
	Errors          string
	SigmaGrowth     float64 // percentage points an epoch
	Balancer        float64 // swaps an epoch
	Epoch           int     // ticks
	Buyers, Sellers int
	FairValue       float64
	Extensions
}

// CheckStart refuses more agents than there is room for.
func (s Settings) CheckStart() *market.Refusal {
	return s.CheckRoom("sellers", float64(s.Sellers), float64(s.Buyers))
}

var publishedKeys = []market.Param{{
	Key: "balancer", Label: "Response to prices", Unit: "swaps", Default: "0", Live: true,
	Min: -market.MaxAgents, Max: market.MaxAgents, Slider: market.Slide(-2, 2, 0.1),
	Help: "Above 0, a rising price turns buyers into sellers each epoch. " +
		"Below 0 it turns sellers into buyers. A falling price does the opposite.",
}, {
	Key: "buyers", Label: "Buyers", Default: "20",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: market.Slide(1, 300, 1),
	Help: "How many buyers walk the neighbourhood at the start.",
}, {
	Key: "sellers", Label: "Sellers", Group: "The market", Default: "20",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: market.Slide(1, 300, 1), Scale: true,
	Help: "How many homes are listed at the start.",
}, {
	Key: "sigma_growth", Label: "Growth of disagreement", Unit: "% an epoch", Group: "The market",
	Default: "0", Live: true, Min: -1e6, Max: 1e6, Slider: market.Slide(-1, 2, 0.05),
	Help: "Percentage points added to σ after each epoch. σ stays between 0 and 99.",
}, {
	Key: "balancer_demand", Label: "Buyers' own response to prices", Unit: "swaps", Group: "The market",
	Default: "same", Word: "same", Live: true,
	Min: -market.MaxAgents, Max: market.MaxAgents, Slider: market.Slide(-2, 2, 0.1),
	Help: "A separate C for the buyers' side: above 0, a rising price sends buyers away. While it is \"same\", balancer drives both sides.",
}, {
	Key: "epoch", Label: "Epoch", Unit: "ticks", Group: "The market", Default: "20",
	Whole: true, Min: 2, Max: market.MaxTicks, Slider: market.Slide(2, 100, 1),
	Help: "How often winning bids become the new value of the homes.",
}, {
	Key: "fair_value", Label: "Fair value", Group: "The market", Default: "100", Min: 1e-300, Max: 1e300,
	Help: "What a home is really worth, and its value at the start. No agent sees it.",
}}
