package equilibrium

import (
	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/internal/number"
	"edem/internal/shown"
)

// The charts. Columns name theirs by title.
var (
	priceChart     = shown.Chart{ID: "price", Title: "Price", Twin: "price_without_realtors"}
	sidesChart     = shown.Chart{ID: "sides", Title: "Buyers and sellers", Beneath: "n_buyers"}
	listedChart    = shown.Chart{ID: "time-listed", Title: "Time on the market (ticks)"}
	patienceChart  = shown.Chart{ID: "realtor-patience", Title: "Realtors' patience over owners'"}
	sigmaChart     = shown.Chart{ID: "sigma", Title: "Disagreement (%)", Form: shown.Setting, Key: "sigma"}
	schedulesChart = shown.Chart{ID: "schedules", Title: "Supply and demand", Form: shown.Schedules, Cross: shown.Cross{
		Supply: shown.Schedule{Intercept: "supply_intercept", Slope: "supply_slope"},
		Demand: shown.Schedule{Intercept: "demand_intercept", Slope: "demand_slope"},
		Price:  "market_price", Benchmark: "equi_price", Sellers: "n_sellers", Buyers: "n_buyers",
	}}
)

// brokeredSeller is a place in the description's Sellers.
const brokeredSeller = 1

// Describe says how the market is shown.
func (s Settings) Describe() shown.Description {
	realtors := shown.Unless("there are realtors", "realtors≠0")
	return shown.Description{
		Lead: "The textbook says {}, and homes sell for", Prices: "prices", Money: 1000, Fair: "equi_price",
		Headline: "Market price", Column: "market_price",
		Price: "price", Benchmark: "textbook price", Anchor: "the textbook price",
		Needs: map[string]shown.Need{
			"commission": realtors, "listing_term": realtors, "listing_cost": realtors, "portfolio": realtors,
		},
		TimeUnit: "Tick", Round: "Round", Period: s.BalancePeriod,
		Buyers: []shown.Kind{{ID: "buyer", Name: "Buyer", Legend: "Buyer", Look: shown.Walker}},
		Sellers: []shown.Kind{
			{ID: "seller", Name: "Seller", Legend: "For sale", Look: shown.Sign},
			brokeredSeller: {ID: "brokered", Name: "Seller", Legend: "Realtor's listing", Look: shown.FlaggedSign},
		},
		Winner: "Best bidder", Bid: "Bid", Sale: "Sale", BidsFollowPrice: true,
		Overlays: shown.Overlays("Price to textbook price", "Last sale to textbook price", "Best bid to ask"),
		Overlay:  shown.LevelOverlay,
		Charts: []shown.Chart{
			priceChart, sidesChart, listedChart, patienceChart, schedulesChart, sigmaChart, shown.BidsChart, shown.WaitsChart,
		},
		Usual: []string{schedulesChart.ID, shown.BidsChart.ID},
		Former: map[string]string{
			"sigma": "Disagreement (σ, %)", "bids": shown.FormerBids,
			"value": "Market to equilibrium price", "sale": "Last sale to equilibrium price",
		},
	}
}

// Benchmark returns the textbook price.
func (s Settings) Benchmark() float64 { return s.textbookPrice() }

// Headline writes the market price.
func (m *Market) Headline() string { return number.Short(m.price) }

// Sentence says where the price stands, and which way it has gone.
func (m *Market) Sentence(past shown.Past) string {
	if m.Totals().Sales == 0 {
		return "No home has sold yet: sellers are collecting bids."
	}
	const roundsBack = 5
	ticksBack := roundsBack * m.settings.BalancePeriod
	trend, then := "about where it was", market.Plural(roundsBack, "round")+" ago"
	if m.Tick <= ticksBack {
		then = "at the start"
	}
	if _, before := past("market_price", m.Tick-ticksBack); m.price > before*1.01 {
		trend = "higher than"
	} else if m.price < before*0.99 {
		trend = "lower than"
	}
	subject := "Homes sell "
	if m.Rules.Decides(rule.Price) { // which need not be what they sell for
		subject = "Your rule puts the price "
	}
	return subject + market.Gap(m.Level()) + " the textbook price. The price is " + trend + " " + then + "."
}
