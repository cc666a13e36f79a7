package mortgage

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// Columns describes a row.
func (Settings) Columns() []market.Column {
	return []market.Column{
		{Name: "price_to_income", Label: "Price", Chart: priceChart.ID, Help: "The price index over the median income."},
		{Name: "price_index", Label: "Price", Chart: moneyChart.ID, Help: "The mean value of a home."},
		{
			Name: "value_over_true", Label: "Value over fair value", Ratio: true,
			Help: "The price index over the mean fair value.",
		},
		{
			Name: "n_buyers", Label: "Looking", Count: true, Chart: sidesChart.ID,
			Help: "How many households and landlords are looking.",
		},
		{Name: "n_sellers", Label: "For sale", Count: true, Chart: sidesChart.ID, Help: "How many homes are listed."},
		{
			Name: "ownership_pct", Label: "Households that own", Chart: ownersChart.ID,
			Help: "The percentage of households that own their home.",
		},
		{
			Name: "negative_equity_pct", Label: "In negative equity", Chart: distressChart.ID,
			Help: "The percentage of owning households whose debt is above their home's value.",
		},
		{Name: "n_sales", Label: "Sales", Count: true, Help: "How many homes have sold since tick 0."},
		{Name: "n_foreclosures", Label: "Foreclosures", Count: true, Help: "How many homes the bank has taken since tick 0."},
		{
			Name: "fair_value", Label: "Fair value", Chart: moneyChart.ID, Benchmark: true,
			Help: "The price of the mean home at which owning costs what renting does.",
		},
		{
			Name: "fair_to_income", Label: "Fair value", Chart: priceChart.ID, Benchmark: true,
			Help: "The same over the median income.",
		},
		{
			Name: "borrowing_to_income", Label: "Median income's loan limit", Chart: priceChart.ID,
			Help: "The largest loan under the caps on income and on the payment, in years of income. Empty above 100.",
		},
		{
			Name: "mean_budget", Label: "Buyers' mean budget", Chart: moneyChart.ID,
			Help: "The mean budget of the households that are looking.",
		},
		{
			Name: "growth_pct", Label: "Growth of the index", Chart: growthChart.ID,
			Help: "The rise of the price index over the last 360 days, in percent.",
		},
		{
			Name: "turnover_pct", Label: "Homes sold in a year", Chart: salesChart.ID,
			Help: "Sales in the last twelve whole months, as a percentage of homes.",
		},
		{
			Name: "days_on_market", Label: "Days from listing to sale", Chart: daysChart.ID,
			Help: "How long those sales took, on average.",
		},
		{
			Name: "landlord_pct", Label: "Homes that landlords own", Chart: ownersChart.ID,
			Help: "The percentage of homes that landlords own.",
		},
		{
			Name: "bank_pct", Label: "Homes that the bank owns", Chart: ownersChart.ID,
			Help: "The percentage of homes that the bank has taken and not yet sold.",
		},
		{
			Name: "arrears_pct", Label: "In arrears", Chart: distressChart.ID,
			Help: "The percentage of owning households that missed their latest payment.",
		},
		{
			Name: "foreclosure_pct", Label: "Foreclosed in a year", Chart: distressChart.ID,
			Help: "Foreclosures in the last twelve whole months, as a percentage of homes.",
		},
		{
			Name: "unemployment_pct", Label: "Out of work", Chart: workChart.ID,
			Help: "The percentage of households without a job.",
		},
		{
			Name: "ltv_pct", Label: "All loans", Chart: ltvChart.ID,
			Help: "Debt over value, in percent: the mean among households with a debt.",
		},
		{
			Name: "new_ltv_pct", Label: "New loans", Chart: ltvChart.ID,
			Help: "Loan over price, in percent: the mean of the loans made in the last twelve whole months.",
		},
		{
			Name: "deposit_limited_pct", Label: "Lookers limited by their deposit",
			Help: "The percentage of looking households whose loan ltv_cap limits. held_by_deposit_pct also counts those who cannot look.",
		},
		{Name: "income_limited_pct", Label: "Lookers limited by their income", Help: "The same for lti_cap."},
		{Name: "payment_limited_pct", Label: "Lookers limited by the payment", Help: "The same for payment_cap."},
		{Name: "n_households", Label: "Households", Count: true, Help: "How many households there are."},
		{
			Name: "debt", Label: "Owed", Chart: booksChart.ID,
			Help: "All that households, estates and foreclosed homes owe. It equals lent + interest − repaid − written_off.",
		},
		{Name: "lent", Label: "Lent", Help: "What was owed at tick 0, and all loans since."},
		{Name: "interest", Label: "Interest", Help: "All interest charged since tick 0."},
		{Name: "repaid", Label: "Repaid", Help: "All payments since tick 0, and debts settled from sales and savings."},
		{
			Name: "written_off", Label: "Lost since the start", Chart: booksChart.ID,
			Help: "The bank's losses since tick 0: debts that a sale did not cover.",
		},
		{Name: "mean_price_to_income", Label: "Mean price", Help: "The mean of price_to_income at the end of each year since tick 0."},
		{Name: "mean_ownership_pct", Label: "Mean ownership", Help: "The same of ownership_pct."},
		{Name: "peak_negative_equity_pct", Label: "Most negative equity", Help: "The highest negative_equity_pct at those times."},
		{Name: "worst_fall_pct", Label: "Worst fall", Help: "The furthest that the price index was then under its earlier peak."},
		{Name: "growth_sd_pct", Label: "Swing", Help: "The standard deviation of the yearly change in its logarithm."},
		{Name: "growth_autocorrelation", Label: "Momentum", Help: "The correlation of that change with the year before's."},
		{
			Name: "held_by_deposit_pct", Label: "Their deposit", Chart: limitsChart.ID,
			Help: "The percentage of renters in work, looking or shut out, whose loan ltv_cap limits.",
		},
		{Name: "held_by_income_pct", Label: "Their income", Chart: limitsChart.ID, Help: "The same for lti_cap."},
		{Name: "held_by_payment_pct", Label: "The payment", Chart: limitsChart.ID, Help: "The same for payment_cap."},
	}
}

// Row appends a value for each column. A percentage of nobody is NaN.
func (m *Market) Row(dst []float64) []float64 {
	s, c, past, index := &m.settings, m.count(), m.lastYear(), m.values.index()
	years := float64(m.years.count)
	swing, momentum := m.years.swing()
	return append(dst,
		index/s.Income,                               // price_to_income
		index,                                        // price_index
		index/m.fair,                                 // value_over_true
		float64(m.Count(world.Buyer)),                // n_buyers
		float64(m.Count(world.Seller)),               // n_sellers
		percent(c.owners, len(m.households)),         // ownership_pct
		percent(c.underWater, c.owners),              // negative_equity_pct
		float64(m.Totals().Sales),                    // n_sales
		float64(m.foreclosures),                      // n_foreclosures
		m.fair,                                       // fair_value
		m.fair/s.Income,                              // fair_to_income
		m.loanLimit(),                                // borrowing_to_income
		c.budgets/float64(c.looking),                 // mean_budget
		100*m.growth(),                               // growth_pct
		100*past.sales/float64(len(m.owners)),        // turnover_pct
		past.daysListed/past.sales,                   // days_on_market
		percent(c.landlords, len(m.owners)),          // landlord_pct
		percent(c.banks, len(m.owners)),              // bank_pct
		percent(c.inArrears, c.owners),               // arrears_pct
		100*past.foreclosures/float64(len(m.owners)), // foreclosure_pct
		percent(c.jobless, len(m.households)),        // unemployment_pct
		100*c.loanShares/float64(c.borrowers),        // ltv_pct
		100*past.loanShares/past.loans,               // new_ltv_pct
		percent(c.limited[byDeposit], c.looking),     // deposit_limited_pct
		percent(c.limited[byIncome], c.looking),      // income_limited_pct
		percent(c.limited[byPayment], c.looking),     // payment_limited_pct
		float64(len(m.households)),                   // n_households
		c.debt,                                       // debt
		m.books.lent,                                 // lent
		m.books.interest,                             // interest
		m.books.repaid,                               // repaid
		m.books.writtenOff,                           // written_off
		m.years.prices/years,                         // mean_price_to_income
		m.years.ownership/years,                      // mean_ownership_pct
		m.years.mostUnderWater,                       // peak_negative_equity_pct
		100*m.years.fall,                             // worst_fall_pct
		swing,                                        // growth_sd_pct
		momentum,                                     // growth_autocorrelation
		percent(c.held[byDeposit], c.wouldBuy),       // held_by_deposit_pct
		percent(c.held[byIncome], c.wouldBuy),        // held_by_income_pct
		percent(c.held[byPayment], c.wouldBuy),       // held_by_payment_pct
	)
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

// loanLimit is in years of income, and NaN where it is no limit to speak of.
func (m *Market) loanLimit() float64 {
	if years := min(m.standards.ofIncome, m.standards.ofPayment); years <= 100 {
		return years
	}
	return math.NaN()
}
