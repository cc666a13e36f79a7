package mortgage

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/shown"
)

// The charts. Columns name theirs by title.
var (
	homeChart     = shown.Chart{ID: "home", Title: "Price of a home", Also: []string{"price_index", "fair_value"}}
	priceChart    = shown.Chart{ID: "price", Title: "Price, in years of income"}
	moneyChart    = shown.Chart{ID: "money", Title: "Price and budgets, in money"}
	growthChart   = shown.Chart{ID: "growth", Title: "Growth in a year (%)"}
	salesChart    = shown.Chart{ID: "sales", Title: "Sales (% of homes)"}
	daysChart     = shown.Chart{ID: "days", Title: "Days on the market"}
	sidesChart    = shown.Chart{ID: "sides", Title: "Buyers and sellers"}
	ownersChart   = shown.Chart{ID: "ownership", Title: "Ownership (%)"}
	distressChart = shown.Chart{ID: "distress", Title: "Arrears and foreclosures (%)"}
	limitsChart   = shown.Chart{ID: "limits", Title: "What limits buyers (%)"}
	ltvChart      = shown.Chart{ID: "ltv", Title: "Loan to value (%)"}
	workChart     = shown.Chart{ID: "work", Title: "Unemployment (%)"}
	booksChart    = shown.Chart{ID: "books", Title: "The bank's books"}
)

// The market's own overlays.
const (
	ltvOverlay    = "ltv"
	ownerOverlay  = "owner"
	affordOverlay = "afford"
)

// Places in the description's Buyers and Sellers.
const (
	landlordBuyer = 1
	bankSeller    = 1
)

// Describe says how the market is shown.
func (s Settings) Describe() shown.Description {
	following := shown.Unless("households follow the trend", "extrapolation≠0")
	usual := shown.Overlays("Price to fair value", "Last sale to price", "Best bid to ask")
	overlay, charts := shown.LevelOverlay, []string{priceChart.ID, distressChart.ID}
	switch {
	case s.LTVCap >= 100: // without a deposit, any fall is negative equity
		overlay, charts = ltvOverlay, []string{distressChart.ID, priceChart.ID}
	case s.Extrapolation > 0:
		charts = []string{distressChart.ID, ownersChart.ID}
	}
	return shown.Description{
		Lead: "A home worth {} now costs", Prices: "prices", Money: 1, Fair: "fair_value",
		Headline: "Price to income", Column: "price_to_income", Index: "price_index", Per: "income",
		Price: "price", Benchmark: "fair value", Anchor: "the going price",
		Fitted:   []string{"sigma=3:20", "extrapolation=0:1.2"},
		Needs:    map[string]shown.Need{"memory": following, "expectation_cap": following},
		TimeUnit: "Day", Period: month, Year: year, Start: s.firstMonth(), Pace: 200,
		Buyers: []shown.Kind{
			{ID: "household", Name: "Buyer", Legend: "Buyer", Look: shown.Walker},
			landlordBuyer: {ID: "landlord", Name: "Landlord", Legend: "Landlord", Look: shown.Follower},
		},
		Sellers: []shown.Kind{
			{ID: "seller", Name: "Seller", Legend: "For sale", Look: shown.Sign},
			bankSeller: {ID: "bank", Name: "Bank", Legend: "The bank's sale", Look: shown.FlaggedSign, Colour: 3},
		},
		Winner: "Best bidder", Bid: "Bid", Sale: "Sale", Incident: "Foreclosure",
		Overlays: slices.Insert(usual, 1,
			shown.Overlay{ID: ltvOverlay, Title: "Loan to value, where there is a loan (%)", Span: 100,
				Alarm: "Negative equity"},
			shown.Overlay{ID: ownerOverlay, Title: "Who owns",
				Classes: []string{"A household's", "A landlord's", "The bank's", "An estate's"}},
			shown.Overlay{ID: affordOverlay, Title: "Price to the median renter's budget", Ratio: true, Span: 4},
		),
		Overlay: overlay,
		Charts: []shown.Chart{
			homeChart, priceChart, moneyChart, growthChart, salesChart, daysChart, sidesChart, ownersChart, distressChart,
			limitsChart, ltvChart, workChart, booksChart, shown.BidsChart, shown.WaitsChart,
		},
		Usual:   charts,
		Effects: map[string]string{"ltv_cap": distressChart.ID, "job_loss": workChart.ID, "households": ownersChart.ID},
		Former: map[string]string{
			"bids": shown.FormerBids, "value": "Value to fair value", "sale": "Last sale to value",
			affordOverlay: "Value to the median renter's budget",
		},
	}
}

// Benchmark returns fair value in years of income.
func (s Settings) Benchmark() float64 { return s.fairValue() / s.Income }

// Headline writes the price index over the median income.
func (m *Market) Headline() string {
	return number.Short(number.Round(m.values.index()/m.settings.Income, 3))
}

var limitNames = [...]string{byDeposit: "the deposit", byIncome: "the cap on loan to income", byPayment: "the cap on payments"}

// Sentence says where prices stand, and which cap holds back the most of those who would buy.
func (m *Market) Sentence(shown.Past) string {
	sentence := "Homes cost " + money(m.values.index()) + ", " + market.Gap(m.Level()) + " fair value"
	switch growth := m.growth(); {
	case growth >= 0.0005:
		sentence += ", and rose " + market.Percentage(growth) + " in a year"
	case growth <= -0.0005:
		sentence += ", and fell " + market.Percentage(-growth) + " in a year"
	}
	c := m.count()
	if c.wouldBuy == 0 {
		return sentence + ". No household is looking."
	}
	if c.budgets > 100*float64(c.looking)*m.values.index() {
		return sentence + ". No cap holds buyers back."
	}
	most := slices.Index(c.held[:], slices.Max(c.held[:]))
	who := market.Percentage(float64(c.held[most])/float64(c.wouldBuy)) + " of"
	if c.held[most] == c.wouldBuy {
		who = "all"
	}
	return sentence + ". For " + who + " would-be buyers the limit is " + limitNames[most] + "."
}

// money writes an amount to three digits.
func money(amount float64) string {
	amount = number.Round(amount, 3)
	if math.Abs(amount) >= 1e7 && math.Abs(amount) < 1e15 {
		return number.Count(int(amount))
	}
	return number.Short(amount)
}

func (s Settings) firstMonth() int {
	before, after, given := strings.Cut(s.StartsIn, "-")
	if !given {
		return 0
	}
	year, _ := strconv.Atoi(before) // it is in standard form
	month, _ := strconv.Atoi(after)
	return 12*year + month - 1
}
