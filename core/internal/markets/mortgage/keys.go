// Package mortgage is the paper's mechanism among people with budgets: estimates are fair, the highest
// bid sells and sales set the next estimates, but a bid is limited by savings and by what a bank will
// lend. A tick is a day.
package mortgage

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/internal/number"
)

// Definition is what the list of markets names.
var Definition = market.Define[Settings]("mortgage",
	creditKeys, market.SigmaKey("10"), townKeys, market.ErrorsKey(selling), market.RunKeys("10800"), mapKeys(), timeKeys)

// Settings has a field named like each key, in that key's unit.
type Settings struct {
	market.Run
	market.Map
	WarmUp    int
	SkipStall bool
	StartsIn  string `key:"start"`

	Sigma  float64
	Errors string

	Rate, Term, VariableShare  float64
	LTVCap, LTICap, PaymentCap float64
	Arrears                    int

	Households, Income, IncomeSpread float64
	Saving, Essentials               float64
	JobLoss, JobFinding, Benefit     float64
	Stay, Lifetime                   float64

	Rent, Upkeep, Landlords, FairSpread float64

	Stretch, AskCut, ForcedCut float64
	Patience, CompRadius       int
	CompWeight                 float64

	Extrapolation, Memory, ExpectationCap float64
}

func (s *Settings) homeCount() int { return s.Width * s.Height }
func (s *Settings) householdCount() int {
	return int(math.Round(s.Households * float64(s.homeCount())))
}
func (s *Settings) landlordCount() int {
	return int(math.Round(s.Landlords * float64(s.homeCount()) / 100))
}

// Check refuses a town too large to hold.
func (s Settings) Check() *market.Refusal {
	if people := s.householdCount() + s.landlordCount(); people > market.MaxAgents {
		return market.Refuse("households", "%d × %d homes would have %s households and landlords; the limit is %s",
			s.Width, s.Height, number.Count(people), number.Count(market.MaxAgents))
	}
	return nil
}

// The groups of keys.
const (
	lending = "Lending"
	people  = "Households"
	work    = "Work"
	homes   = "Homes and landlords"
	selling = "Selling"
	trend   = "The trend"
)

var creditKeys = []market.Param{{
	Key: "rate", Label: "Mortgage rate", Unit: "% a year",
	Default: "5", Live: true, Max: 100, Slider: market.Slide(0, 15, 0.25), Sweep: "2:10:2",
	Help: "Interest on new loans and on variable ones. It also sets fair value, at which owning costs what renting does.",
}, {
	Key: "ltv_cap", Label: "Most loan to value", Unit: "%",
	Default: "90", Live: true, Max: 100, Slider: market.Slide(0, 100, 1), Sweep: "60:100:10",
	Help: "The largest loan, as a share of the price. The rest is the deposit. At 0 there are no mortgages.",
}, {
	Key: "lti_cap", Label: "Most loan to income", Unit: "years",
	Default: "4.5", Live: true, Max: 1e18, Slider: market.Slide(0, 12, 0.25),
	Help: "The largest loan, in years of the buyer's income.",
}}

var townKeys = []market.Param{{
	Key: "extrapolation", Label: "Trend-following",
	Default: "0", Live: true, Max: 2, Slider: market.Slide(0, 2, 0.05),
	Help: "How much of the yearly trend a household adds to its estimates. At 0 nobody is biased.",
}, {
	Key: "payment_cap", Label: "Most payment to income", Unit: "%",
	Group: lending, Default: "35", Live: true, Max: 1e18, Slider: market.Slide(0, 100, 1),
	Help: "The largest payment on a new loan, as a share of the buyer's income.",
}, {
	Key: "term", Label: "Term of a loan", Unit: "years",
	Group: lending, Default: "25", Live: true, Min: 1, Max: 100, Slider: market.Slide(5, 50, 1),
	Help: "Over how long a new loan is repaid.",
}, {
	Key: "variable_share", Label: "Loans at a variable rate", Unit: "%",
	Group: lending, Default: "50", Live: true, Max: 100, Slider: market.Slide(0, 100, 5),
	Help: "The share of new loans whose interest follows the mortgage rate. The rest keep the rate that they began with.",
}, {
	Key: "arrears", Label: "Missed payments before foreclosure", Unit: "months",
	Group: lending, Default: "6", Live: true, Whole: true, Min: 1, Max: 120, Slider: market.Slide(1, 24, 1),
	Help: "After so many in a row the bank takes the home and sells it.",
}, {
	Key: "households", Label: "Households for each home",
	Group: people, Default: "1.5", Live: true, Min: 1, Max: 20, Slider: market.Slide(1, 3, 0.05),
	Help: "Those who own no home rent. A change lets newcomers in, or random households leave, at the month's end.",
}, {
	Key: "income", Label: "Median income", Unit: "a year",
	Group: people, Default: "50000", Live: true, Min: 0.001, Max: 1e12, Slider: market.Slide(10000, 150000, 1000),
	Help: "In constant prices. A change scales every household's income, and the rent with it.",
}, {
	Key: "income_spread", Label: "Spread of incomes", Unit: "%",
	Group: people, Default: "50", Max: 200, Slider: market.Slide(0, 100, 5),
	Help: "The standard deviation of the logarithm of income. A household keeps the income that it draws.",
}, {
	Key: "saving", Label: "Saving", Unit: "% of income",
	Group: people, Default: "6", Live: true, Max: 100, Slider: market.Slide(0, 30, 1),
	Help: "The most that a household puts by.",
}, {
	Key: "essentials", Label: "Essentials", Unit: "% of income",
	Group: people, Default: "50", Live: true, Max: 100, Slider: market.Slide(0, 90, 1),
	Help: "What an owner must spend besides the mortgage, even when out of work.",
}, {
	Key: "stay", Label: "Stay before selling", Unit: "years",
	Group: people, Default: "25", Live: true, Min: 0.1, Max: 1e6, Slider: market.Slide(2, 60, 1),
	Help: "How long on average until an owner or a landlord chooses to sell.",
}, {
	Key: "lifetime", Label: "Life of a household", Unit: "years",
	Group: people, Default: "40", Min: 0.1, Max: 1e6, Slider: market.Slide(10, 80, 1),
	Help: "How long on average until a household leaves, and a new one without savings takes its place.",
}, {
	Key: "job_loss", Label: "Job losses", Unit: "% a year",
	Group: work, Default: "3", Live: true, Max: 1200, Slider: market.Slide(0, 30, 0.5),
	Help: "The chance of losing a job.",
}, {
	Key: "job_finding", Label: "Job finding", Unit: "% a month",
	Group: work, Default: "15", Live: true, Max: 100, Slider: market.Slide(0, 50, 1),
	Help: "The chance that a household without a job finds one.",
}, {
	Key: "benefit", Label: "Benefit", Unit: "% of income",
	Group: work, Default: "40", Live: true, Max: 100, Slider: market.Slide(0, 100, 5),
	Help: "What an owner receives while out of work.",
}, {
	Key: "rent", Label: "Rent, for fair value", Unit: "% of income",
	Group: homes, Default: "25", Live: true, Min: 0.001, Max: 1000, Slider: market.Slide(5, 60, 1),
	Help: "The mean home's yearly rent, against median income. No household pays it: it only raises fair value, and so landlords' bids.",
}, {
	Key: "upkeep", Label: "Upkeep, for fair value", Unit: "% a year",
	Group: homes, Default: "2", Live: true, Min: 0.001, Max: 100, Slider: market.Slide(0.5, 6, 0.25),
	Help: "A home's yearly costs, as a share of its price. No household pays them: they only lower fair value, and so landlords' bids.",
}, {
	Key: "landlords", Label: "Landlords looking", Unit: "% of homes",
	Group: homes, Default: "2", Max: 100, Slider: market.Slide(0, 10, 0.5),
	Help: "They pay cash, never more than fair value, and never stop looking.",
}, {
	Key: "fair_spread", Label: "Spread of quality", Unit: "%",
	Group: homes, Default: "30", Max: 99.99, Slider: market.Slide(0, 60, 5),
	Help: "Quality, and so fair value, varies smoothly over the map, by up to this much either side of its mean.",
}, {
	Key: "stretch", Label: "Stretch", Unit: "%",
	Group: selling, Default: "20", Live: true, Max: 100, Slider: market.Slide(0, 100, 5),
	Help: "By how much a budget may fall short of the mean ask while its household still looks.",
}, {
	Key: "patience", Label: "Sellers' patience", Unit: "days",
	Group: selling, Default: "30", Live: true, Whole: true, Min: 1, Max: 3600, Slider: market.Slide(5, 120, 5),
	Help: "How often a listing takes its best bid, or cuts its ask.",
}, {
	Key: "ask_cut", Label: "Cut in the ask", Unit: "%",
	Group: selling, Default: "4", Live: true, Max: 50, Slider: market.Slide(0, 20, 0.5),
	Help: "What a seller takes off the ask when no bid has reached it.",
}, {
	Key: "forced_cut", Label: "The bank's cut", Unit: "%",
	Group: selling, Default: "10", Live: true, Max: 50, Slider: market.Slide(0, 50, 1),
	Help: "The same, for a home that the bank has taken.",
}, {
	Key: "comp_radius", Label: "Reach of a sale", Unit: "homes",
	Group: selling, Default: "8", Whole: true, Max: 64, Slider: market.Slide(0, 20, 1),
	Help: "A sale moves the value of the homes this near, less with distance.",
}, {
	Key: "comp_weight", Label: "Weight of a sale", Unit: "share",
	Group: selling, Default: "0.5", Live: true, Max: 1, Slider: market.Slide(0, 1, 0.05),
	Help: "How far a sale moves its own home's value toward the price.",
}, {
	Key: "memory", Label: "Memory of the trend", Unit: "years",
	Group: trend, Default: "2", Live: true, Min: 0.25, Max: 100, Slider: market.Slide(0.25, 10, 0.25),
	Help: "Over about how long the trend averages the growth of prices.",
}, {
	Key: "expectation_cap", Label: "Most effect of the trend", Unit: "%",
	Group: trend, Default: "5", Live: true, Max: 10, Slider: market.Slide(0, 10, 0.5),
	Help: "The furthest that the trend can move an estimate, up or down.",
}}

var timeKeys = []market.Param{{
	Key: "warm_up", Label: "Warm-up", Unit: "years",
	Group: "The run", Default: "500", Whole: true, Max: 10000, Slider: market.Slide(0, 1000, 10), Scale: true,
	Help: "How long the town runs before tick 0, with the starting settings, to forget how it was set up. Totals start after that.",
}, {
	Key: "skip_stall", Label: "Shortcuts when nothing sells", Group: "The run", Default: "true", Choices: market.Switch, Scale: true,
	Help: "Sellers throw away bids under 1% of fair value, and after 40 years a warm-up ends once nothing has sold for ten.",
}, {
	Key: "start", Label: "First month", Group: "The run", Default: "none", Word: "none", Month: true, Scale: true,
	Help: "The month of tick 0, as 2004-01. It puts a calendar on the axes, and changes no number.",
}}

func mapKeys() []market.Param {
	keys := slices.Clone(market.MapKeys)
	for i := range keys {
		keys[i].Default = "40"
	}
	return keys
}
