package closedform

import (
	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/shown"
)

var priceChart = shown.Chart{ID: "price", Title: "Price", Noise: "price"}

// Describe says how the market is shown.
func (House) Describe() shown.Description {
	d := describe("Mean highest bid against fair value", "Bidder", "Bid", "Highest bid")
	d.Lead, d.Money = "A house worth {} sells on average for", 100_000
	return d
}

// Describe says how the market is shown.
func (Stock) Describe() shown.Description {
	d := describe("Mean price against fair value", "Investor", "Valuation", "Holds a share")
	d.Lead, d.Money = "A share worth {} sells on average for", 100
	return d
}

func describe(headline, bidder, bid, winner string) shown.Description {
	return shown.Description{
		Prices: "mean prices", Headline: headline, Column: "mean_price",
		Price: "mean price", Benchmark: "fair value", Anchor: "the fair value", Spread: "sigma",
		TimeUnit: "Trial", Period: 1,
		Buyers: []shown.Kind{{ID: "bidder", Name: bidder, Legend: bidder}},
		Winner: winner, Bid: bid, Sale: "Prices of recent trials",
		Charts: []shown.Chart{priceChart},
		Former: map[string]string{"price": "Price over true value"},
	}
}

// Headline writes how far the mean price is from the fair value.
func (m *Market) Headline() string { return number.Percent(market.Deviation(m.Level())) }

// Sentence sets that beside the formula.
func (m *Market) Sentence(shown.Past) string {
	if m.trials == 0 {
		return market.NoPriceYet
	}
	return "After " + market.Plural(int(m.trials), "trial") + " prices average " + market.Gap(m.Level()) +
		" the fair value; the formula gives " + number.Percent(m.terms.formula()-1) + "."
}
