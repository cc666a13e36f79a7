package equilibrium

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Columns describes a row.
func (s Settings) Columns() []market.Column {
	price, sides := priceChart.ID, sidesChart.ID
	columns := []market.Column{
		{Name: "market_price", Label: "Market price", Chart: price, Help: "The mean of the latest sale prices."},
		{Name: "equi_price", Label: "Textbook price", Chart: price, Benchmark: true,
			Help: "Where the supply and demand lines cross."},
		{Name: "n_sellers", Label: "Sellers", Count: true, Chart: sides, Help: "How many homes are for sale."},
		{Name: "n_buyers", Label: "Buyers", Count: true, Chart: sides, Help: "How many buyers are looking."},
		{Name: "n_sales_recorded", Label: "Sales in the price", Count: true,
			Help: "How full the window of latest sales is."},
		{Name: "init_patience", Label: "Patience", Count: true, Help: "The patience setting in force, in ticks."},
	}
	if s.Realtors > 0 {
		columns = append(columns, realtorColumns...)
	}
	return columns
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	return m.mechanisms.Row(m, append(dst, m.price, m.settings.textbookPrice(),
		float64(m.Count(world.Seller)), float64(m.Count(world.Buyer)),
		float64(len(m.sales.prices)), float64(m.settings.Patience)))
}
