package construction

import (
	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/shown"
)

// The charts. Columns name theirs by title.
var (
	priceChart      = shown.Chart{ID: "price", Title: "Contract price"}
	peopleChart     = shown.Chart{ID: "contractors", Title: "Contractors"}
	bankruptcyChart = shown.Chart{ID: "bankruptcies", Title: "Bankruptcies per contractor per 1,000 days"}
)

// Describe says how the market is shown.
func (Settings) Describe() shown.Description {
	return shown.Description{
		Lead: "A job that costs {} is won for", Prices: "contract prices", Money: 100_000,
		Headline: "Contract price against true cost", Column: "contract_price",
		Price: "price", Benchmark: "true cost", Anchor: "the true cost",
		TimeUnit: "Day", Period: 1,
		Buyers:  []shown.Kind{{ID: "contractor", Name: "Contractor", Legend: "Contractor", Look: shown.HardHat}},
		Sellers: []shown.Kind{{ID: "project", Name: "Project", Legend: "Open for bids", Look: shown.Site}},
		Winner:  "At work", Bid: "Bid", Sale: "Contract", Askless: true,
		Overlays: shown.Overlays("Contract prices to true cost", "Last contract to true cost", "Lowest bid to budget"),
		Overlay:  shown.LevelOverlay,
		Charts:   []shown.Chart{priceChart, peopleChart, bankruptcyChart, shown.BidsChart, shown.WaitsChart},
		Usual:    []string{shown.BidsChart.ID, bankruptcyChart.ID},
		Former: map[string]string{
			"price": "Contract price over true cost", "bankruptcies": "Bankruptcies per contractor per 1,000 ticks",
			"bids": shown.FormerBids,
		},
	}
}

// Headline writes how far contracts are from their true cost.
func (m *Market) Headline() string { return number.Percent(market.Deviation(m.Level())) }

// Sentence says so in words, and names only a cause that is at work.
func (m *Market) Sentence(shown.Past) string {
	sentence := "Contracts go " + market.Gap(m.Level()) + " their true cost"
	switch {
	case m.Totals().Sales == 0:
		return market.NoPriceYet
	case m.settings.Markup != 0:
		return sentence + ", with a markup of " + number.Exact(m.settings.Markup) + "% on estimates that are right on average."
	case market.Deviation(m.Level()) <= -0.0005:
		return sentence + ", though estimates are right on average."
	}
	return sentence + "."
}
