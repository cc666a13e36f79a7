package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/internal/number"
	"edem/internal/shown"
)

// The charts. Columns name theirs by title.
var (
	levelChart     = shown.Chart{ID: "level", Title: "Price against fair value", Form: shown.Levels}
	sidesChart     = shown.Chart{ID: "sides", Title: "Buyers and sellers", Beneath: "n_buyers"}
	sigmaChart     = shown.Chart{ID: "sigma", Title: "Disagreement (%)"}
	epochChart     = shown.Chart{ID: "epoch", Title: "Each round, over the going price"}
	disclosedChart = shown.Chart{ID: "published-bids", Title: "Published bids over the price"}
	errorChart     = shown.Chart{ID: "algorithm-error", Title: "The algorithm's error against the price (%)"}
	profitChart    = shown.Chart{ID: "ibuyer-profit", Title: "The iBuyer's profit (in fair values)"}
	doubtChart     = shown.Chart{ID: "doubt", Title: "Learners' doubt (%)"}
	returnChart    = shown.Chart{ID: "return", Title: "Return on a bid (%)"}
	warsChart      = shown.Chart{ID: "bidding-wars", Title: "Bidding wars in the latest round"}
	bidsChart      = shown.Chart{ID: shown.BidsChart.ID, Title: "This round's bids", Form: shown.Bids}
)

// guidedBuyer is a place in the description's Buyers.
const guidedBuyer = 1

// Describe says how the market is shown.
func (s Settings) Describe() shown.Description {
	return shown.Description{
		Lead: "A home worth {} now costs", Prices: "prices", Money: 1000 * s.FairValue,
		Headline: "Price to fair value", Column: "value_over_true",
		Price: "price", Benchmark: "fair value", Anchor: "the going price", Unanchored: true,
		Drifts: map[string]shown.Drift{
			"sigma":   {Column: "current_epsilon", Causes: []string{"sigma_growth"}},
			"buyers":  {Column: "n_buyers", Causes: []string{"balancer", "balancer_demand"}},
			"sellers": {Column: "n_sellers", Causes: []string{"balancer"}},
		},
		Needs:     needs(),
		Overruled: map[string]string{"update": "rules.update", "update_quantile": "rules.update", "update_when": "rules.update"},
		TimeUnit:  "Tick", Round: "Round", Period: s.Epoch, Early: 1,
		Buyers: []shown.Kind{
			{ID: "buyer", Name: "Buyer", Legend: "Buyer", Look: shown.Walker},
			guidedBuyer: {ID: "guided", Name: "Buyer", Legend: "Follows the algorithm", Look: shown.Follower},
		},
		Sellers: []shown.Kind{{ID: "seller", Name: "Seller", Legend: "For sale", Look: shown.Sign}},
		Winner:  "Winner", Bid: "Bid", Sale: "Winning bid", SignsShowBids: true,
		Overlays: shown.Overlays("Price to fair value", "Last winning bid to price", "Best bid to ask"),
		Overlay:  shown.LevelOverlay,
		Charts: []shown.Chart{
			levelChart, sidesChart, sigmaChart, epochChart,
			disclosedChart, errorChart, profitChart, doubtChart, returnChart, warsChart,
			bidsChart, shown.WaitsChart,
		},
		Usual: s.usualCharts(),
		Former: map[string]string{
			"level": "Value to fair value", "sigma": "Disagreement (σ, %)", "epoch": "The latest epoch, over value",
			"published-bids": "Published bids over value", "algorithm-error": "The algorithm's error against value (%)",
			"bidding-wars": "Bidding wars in the latest epoch", "bids": shown.FormerBids,
			"value": "Value to fair value", "sale": "Last winning bid to value",
		},
	}
}

// usualCharts has disagreement and the two sides of the market only where something moves them.
func (s Settings) usualCharts() []string {
	if s.SigmaGrowth != 0 {
		return []string{sigmaChart.ID, bidsChart.ID}
	}
	if s.Balancer != 0 || s.BalancerDemand.Value != 0 {
		return []string{sidesChart.ID, bidsChart.ID}
	}
	return []string{bidsChart.ID, epochChart.ID}
}

func needs() map[string]shown.Need {
	quantile := shown.Unless("the new price is a quantile", "update=quantile")
	bayesian := shown.Unless("buyers are Bayesian learners", "learning=bayesian")
	algorithm := shown.Unless("there is a valuation algorithm", "avm≠none")
	return map[string]shown.Need{
		"update_quantile": quantile, "update_when": quantile,
		"forgetting": bayesian, "selection_correction": bayesian,
		"avm_share": algorithm, "avm_window": algorithm,
		"auction_strength": shown.Unless("buyers see others' bids", "auction≠blind"),
		"increment":        shown.Unless("the auction is open or English", "auction=open", "auction=english"),
		"learner_share":    shown.Unless("buyers learn", "learning≠none"),
		"abstain":          shown.Unless("buyers learn by reinforcement", "learning=reinforcement"),
		"holding": shown.Unless("there is a valuation algorithm, or buyers learn by reinforcement",
			"avm≠none", "learning=reinforcement"),
	}
}

// Headline writes the price as a multiple of fair value.
func (m *Market) Headline() string { return number.Power(m.Level()) + "×" }

// Sentence says where the price stands, and how it has lately moved.
func (m *Market) Sentence(past shown.Past) string {
	level := m.Level()
	where := market.Gap(level) + " their fair value"
	if level > math.Log10(2) {
		where = "at " + number.Power(level) + " times their fair value"
	}
	const epochsBack = 8
	epoch := m.settings.Epoch
	then, before := past("log10_value_over_true", m.Tick-epochsBack*epoch)
	epochs := (m.Tick+1)/epoch - (then+1)/epoch
	if epochs < 1 {
		return "Homes are priced " + where + ", and buyers are making their first bids."
	}
	// A few epochs cannot tell a bubble from a wander, so this reports and does not predict.
	const least = 0.00005
	lately := "that has not moved"
	switch growth := market.Deviation((level - before) / float64(epochs)); {
	case growth > least && (m.settings.Update == "quantile" || m.movedByRule > then): // losing bids count too
		lately = "that has risen by " + market.Percentage(growth) + " a round"
	case growth > least:
		lately = "winning bids have lifted that by " + market.Percentage(growth) + " a round"
	case growth < -least:
		lately = "that has fallen by " + market.Percentage(-growth) + " a round"
	case m.latest.bids.count == 0 && m.Rules.Decides(rule.Bid):
		lately += ", and in the last round nobody bid"
	}
	return "Homes are priced " + where + ". Lately " + lately + "."
}
