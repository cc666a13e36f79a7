package speculative

import (
	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Columns describes a row.
func (s Settings) Columns() []market.Column {
	const level = 5
	sides, epoch := sidesChart.ID, epochChart.ID
	columns := []market.Column{
		{Name: "value_over_true", Label: "Value over fair value", Ratio: true,
			Help: "What homes are valued at, as a multiple of their fair value."},
		{Name: "mean_value", Label: "Value", Ratio: true, Help: "The mean value of a home."},
		{Name: "n_sellers", Label: "Sellers", Count: true, Chart: sides, Help: "How many homes are for sale."},
		{Name: "n_buyers", Label: "Buyers", Count: true, Chart: sides, Help: "How many buyers are looking."},
		{Name: "current_epsilon", Label: "Disagreement", Chart: sigmaChart.ID,
			Help: "The σ in force, in percent."},
		level: {Name: "log10_value_over_true", Label: "The market's value",
			Help: "log₁₀ of value_over_true; still there when that is too large or small to write."},
		{Name: "n_winners", Label: "Winners", Count: true, Help: "How many buyers won in the latest epoch."},
		{Name: "multiplier", Label: "Next price", Ratio: true, Chart: epoch,
			Help: "The factor by which the latest epoch moved the value."},
		{Name: "mean_bid_ratio", Label: "Mean of all bids", Ratio: true, Chart: epoch, Benchmark: true,
			Help: "The latest epoch's mean bid, winning or not, over value; 1 without a bid."},
	}
	if s.FairSpread > 0 {
		columns = append(columns,
			market.Column{Name: "max_value", Label: "Dearest home", Ratio: true,
				Help: "The highest value of any home."},
			market.Column{Name: "min_value", Label: "Cheapest home", Ratio: true, Help: "The lowest."})
	}
	if s.CompRadius > 0 {
		columns = append(columns,
			market.Column{Name: "log10_hottest_over_true", Label: "Hottest home", Chart: levelChart.ID,
				Help: "log₁₀ of the highest ratio of value to fair value on the map."},
			market.Column{Name: "log10_coldest_over_true", Label: "Coldest home", Chart: levelChart.ID,
				Help: "log₁₀ of the lowest."})
	}
	for _, x := range mechanismsFor(&s, nil) {
		columns = append(columns, x.columns()...)
	}
	for _, column := range columns {
		if column.Chart == levelChart.ID {
			columns[level].Chart, columns[level].Benchmark = levelChart.ID, true
		}
	}
	return columns
}

// Row appends the values that Columns describes.
func (m *Market) Row(dst []float64) []float64 {
	dst = append(dst, m.value.over(m.fair).float(), m.value.float(),
		float64(m.Count(world.Seller)), float64(m.Count(world.Buyer)), m.sigma, m.Level(),
		float64(m.latest.winners), m.latest.ratio, m.latest.bids.mean())
	if m.settings.FairSpread > 0 {
		extremes := m.districts.Extremes()
		dst = append(dst, m.value.times(extremes.Dearest).float(), m.value.times(extremes.Cheapest).float())
	}
	if m.settings.CompRadius > 0 {
		extremes := m.districts.Extremes()
		dst = append(dst, m.Level()+extremes.Hottest, m.Level()+extremes.Coldest)
	}
	for _, x := range m.mechanisms {
		dst = x.row(m, dst)
	}
	return dst
}
