package lesson

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// cause is a sentence of a lesson that gives a reason, with the runs that would show it false.
type cause struct {
	lesson string
	step   int // from 1
	says   string
	holds  func(trial)
}

// Settings are changes to the step's own run. Most take the named cause away.
var causes = []cause{
	{"one-house", 1, "High and low guesses cancel", func(x trial) {
		x.between("sigma=50 ticks=10000", "ratio", 0.99, 1.01)
	}},
	{"one-house", 2, "it picks the one who erred furthest upward", func(x trial) {
		x.between("", "ratio", 1.09, 1.11)
		x.between("bids=1", "ratio", 0.99, 1.01)
		x.between("sigma=0", "ratio", 1, 1)
	}},
	{"one-house", 3, "Only the winners count", func(x trial) {
		x.between("", "ratio", 2, 6)
		x.between("update=quantile update_when=bid", "ratio", 0.7, 1.4)
	}},
	{"one-house", 3, "a low guess seldom beats the ask", func(x trial) {
		x.between("ask_filter=false", "ratio", 0.6, 1.3)
	}},
	{"one-house", 3, "Each round builds on the last", func(x trial) {
		x.between("learning=bayesian ticks=6000", "ratio", 1, 1.3) // guesses do not start from the last price
	}},

	{"bubble", 1, "that compounds like interest", func(x trial) {
		x.alike("ticks=30000", "", "growth", 0.1)
		x.between("update=quantile update_when=bid", "growth", -0.005, 0.005)
	}},
	{"bubble", 1, "most bids have no rival, and it is the ask that picks out the high ones", func(x trial) {
		x.between("", "share_unrivalled", 0.5, 1)
		x.between("ask_filter=false", "ratio", 0, 1.2)
		x.between("ask_filter=false ticks=30000", "ratio", 0, 1.2)
	}},
	{"bubble", 1, "In a crowd, rivalry would make a bubble without the ask", func(x trial) {
		x.between("ask_filter=false buyers=200", "ratio", 3, math.Inf(1))
		x.between("ask_filter=false buyers=200 ticks=30000", "ratio", 1e4, math.Inf(1))
	}},
	{"bubble", 2, "half as much gives about half the growth a round", func(x trial) {
		for _, sigmas := range [][2]string{{"2.5", "5"}, {"7.5", "15"}, {"30", "60"}} {
			x.within("the share of growth left at sigma="+sigmas[0],
				x.median("sigma="+sigmas[0], "growth")/x.median("sigma="+sigmas[1], "growth"), 0.45, 0.55)
		}
		x.between("sigma=0", "growth", 0, 0)
	}},
	{"bubble", 3, "Nobody here remembers what homes used to be worth, so nothing pulls back", func(x trial) {
		x.alike("ticks=60000", "", "growth", 0.1)
		x.between("learning=bayesian selection_correction=false", "ratio", 1, 2)
		x.between("learning=bayesian selection_correction=false forgetting=100", "ratio", 10_000, math.Inf(1))
	}},

	{"regimes", 1, "The bids that end in a sale are the high ones, which turns disagreement into an upward pull", func(x trial) {
		x.between("", "ratio", 1.02, 1.1)
		x.between("sigma=0", "ratio", 1, 1)
		x.between("accept_rule=prose", "ratio", 0, 0.9) // a buyer then backs out of its high bids
	}},
	{"regimes", 1, "What holds the price is mainly that buyers leave as it rises", func(x trial) {
		x.between(fixedSellers+"ticks=60000", "ratio", 1.02, 1.12)
		x.between(noResponse+"ticks=60000", "ratio", 2, 10)
	}},
	{"regimes", 1, "Extra sellers alone would hold it too, but higher up", func(x trial) {
		x.between(fixedBuyers+"ticks=60000", "ratio", 1.12, 1.4)
	}},
	{"regimes", 2, "wider guesses move the price further", func(x trial) {
		x.rising("swing", "sigma=1", "sigma=5", "sigma=12", "")
	}},
	{"regimes", 2, "entry and exit bring it back", func(x trial) {
		x.between("ticks=30000", "ratio", 0.95, 1.25)
		x.between(noResponse+"ticks=30000", "ratio", 5, math.Inf(1))
	}},
	{"regimes", 2, "They keep no regular beat", func(x trial) {
		// A beat would show as a strongly negative correlation half a period later.
		x.within("the least autocorrelation", x.leastAutocorrelation("ticks=300000", 100, 100), -0.2, 0)
	}},
	{"regimes", 3, "a patient seller collects more bids, and the best of more is higher", func(x trial) {
		x.rising("bids_a_sale", "patience=50", "")
		x.between("", "ratio", 1.12, 1.25)
		x.between("width=45", "ratio", 1, 1.08) // as patient, but with no more bids than before
		x.alike("width=45", "patience=50", "bids_a_sale", 0.1)
	}},
	{"regimes", 3, "The rise ends once enough buyers have left", func(x trial) {
		x.between(fixedSellers+"ticks=30000", "ratio", 1.12, 1.3)
		x.between(fixedBuyers+"ticks=30000", "ratio", 1.4, 3)
	}},
	{"regimes", 4, "they seldom meet", func(x trial) {
		x.between("", "ratio", 0.6, 0.9)
		x.between("ticks=100000", "ratio", 0.6, 0.9)
		x.between("patience=200", "ratio", 0.97, 1.15)
	}},
	{"regimes", 4, "On half the land, the same people would pay a little over the textbook price", func(x trial) {
		x.between("height=16", "ratio", 1, 1.1)
	}},
	{"regimes", 5, "With ten times as long between changes, it would", func(x trial) {
		x.between("ticks=6000", "ratio", 1.3, 2)
		x.stretched(10).between("ticks=60000", "ratio", 0.85, 1.15)
	}},
	{"regimes", 6, "The calm market of the first step runs away too, more slowly", func(x trial) {
		x.of("run1").between(noResponse+"ticks=30000", "ratio", 1.3, 2.5)
		x.of("run1").between(noResponse+"ticks=120000", "ratio", 4, 20)
	}},

	{"supply-and-demand", 1, "what slowed it most is that buyers are down to", func(x trial) {
		x.between("", "ratio", 2, 8)
		x.between("balancer=0 balancer_demand=1", "ratio", 2, 8) // no extra sellers
		x.between("balancer_demand=0", "ratio", 50, 300)         // no buyer leaves
	}},
	{"supply-and-demand", 1, "the bid has still beaten an ask, so the climb goes on", func(x trial) {
		x.between("ticks=30000", "ratio", 10, math.Inf(1))
		x.between("ask_filter=false", "ratio", 0, 1.2)
	}},
	{"supply-and-demand", 2, "sellers are down to", func(x trial) {
		x.between("", "ratio", 4, 20)
		x.between("balancer_demand=0", "ratio", 4, 20)                        // no extra buyers
		x.between("balancer=0 balancer_demand=-1", "ratio", 600, math.Inf(1)) // no seller leaves
	}},
	{"supply-and-demand", 3, "so each rare deal makes a bigger leap", func(x trial) {
		x.between("", "ratio", 15, math.Inf(1))
		x.between("sigma_growth=0", "ratio", 1, 3)
		x.alike("", "sigma_growth=0", "sales", 0.2)
	}},
	{"supply-and-demand", 4, "More buyers make a bubble faster", func(x trial) {
		x.rising("growth", "balancer_demand=0", "balancer_demand=0 buyers=40", "balancer_demand=0 buyers=100")
		x.rising("growth", "balancer_demand=0", "")
	}},
	{"supply-and-demand", 4, "each listing gets more bids, and the best of more is higher", func(x trial) {
		// With the winner drawn by lot, the best of more no longer counts.
		x.within("the gain from five times the buyers",
			x.median("balancer_demand=0 winner=random buyers=100", "growth")/x.median("balancer_demand=0 winner=random", "growth"),
			0.9, 1.2)
		x.within("the same with the best bid",
			x.median("balancer_demand=0 buyers=100", "growth")/x.median("balancer_demand=0", "growth"), 1.2, 1.5)
	}},

	{"cure", 1, "It was the ask that turned the low guesses away, and an exact ask would do so even better", func(x trial) {
		x.between("", "ratio", 0, 1)
		x.between("ask_filter=true winner=random", "ratio", 100, math.Inf(1)) // no rivalry
		x.rising("growth", "", "ask_filter=true", "ask_filter=true ask_noise=0")
	}},
	{"cure", 1, "a home seldom gets two bids, so rivalry selects little", func(x trial) {
		x.within("what rivalry adds a round", x.median("", "growth")-x.median("winner=random", "growth"), 0, 0.01)
	}},
	{"cure", 1, "Left to run, the price slowly sinks", func(x trial) {
		x.between("ticks=30000", "ratio", 0, 0.05)
	}},
	{"cure", 2, "In a crowd, rivalry does the selecting", func(x trial) {
		x.between("", "ratio", 50, math.Inf(1))
		x.between("winner=random", "ratio", 0, 1.2)
	}},
	{"cure", 3, "trimming its ends leaves it where it is", func(x trial) {
		x.alike("", "update=mean", "growth", 0.1)
		x.alike("buyers=200", "buyers=200 update=mean", "growth", 0.1)
		x.between("ask_filter=false winner=random", "ratio", 0, 1) // the pile is no longer shifted
	}},
	{"cure", 4, "with the losers counted a step down is as likely as a step up", func(x trial) {
		x.between("ticks=30000", "share_of_rises", 0.48, 0.52)
		x.between("update=mean", "share_of_rises", 0.75, 1)
	}},
	{"cure", 4, "nothing ties the price to fair value: it wanders ever further off, more often down than up", func(x trial) {
		x.rising("swing", "", "ticks=30000")
		x.between("ticks=100000", "ratio", 0, 0.5)
		x.between("ticks=30000 learning=bayesian", "ratio", 0.9, 1.1) // buyers who remember
	}},
	{"cure", 5, "Rounds of low bids are skipped and rounds of high bids count", func(x trial) {
		x.between("", "ratio", 50, math.Inf(1))
		x.between("update_when=bid", "ratio", 0, 1.5)
		x.between("ask_filter=false", "ratio", 0, 1.5)
	}},
	{"cure", 5, "in a busy market the two rules agree", func(x trial) {
		x.between("buyers=300 sellers=60", "ratio", 0.5, 2)
		x.alike("buyers=300 sellers=60", "buyers=300 sellers=60 update_when=bid", "ratio", 0.05)
	}},

	{"algorithm", 1, "a perfectly good mean of the wrong sample", func(x trial) {
		x.between("", "ibuyer_return_pct", -7, -4)
		x.between("avm_window=100", "ibuyer_return_pct", -7, -3)
		x.between(fairSample, "ibuyer_return_pct", -1.5, 1.5)
	}},
	{"algorithm", 2, "The algorithm carries the winners' error into its followers' next guesses", func(x trial) {
		x.between("", "ratio", 20, math.Inf(1))
		x.between("avm_share=0", "ratio", 0.5, 2)
		x.between(fairSample, "ratio", 0.3, 1.5)
	}},
	{"algorithm", 2, "only for as long as the rise outruns its overpaying", func(x trial) {
		x.between("", "ibuyer_return_pct", 2, 10)
		x.between("avm_share=0.05", "ibuyer_return_pct", -10, -1)
	}},
	{"algorithm", 3, "feeding back a selected sample as if it were a fair one", func(x trial) {
		x.between("", "ratio", 0.8, 1.25)
		x.between("avm=mean", "ratio", 20, math.Inf(1))
		x.between("avm=mean "+fairSample, "ratio", 0.3, 1.5)
	}},
	{"algorithm", 3, "fitted to only a handful of bids, this algorithm drags the price down", func(x trial) {
		x.between("avm_window=5", "ratio", 0, 0.3)
	}},

	{"bubbles-end", 1, "Disagreement starts the rise", func(x trial) {
		x.between("sigma=0", "ratio", 0.98, 1.001)
	}},
	{"bubbles-end", 1, "savings and credit set its height", func(x trial) {
		x.rising("price_to_income", "saving=3", "")
		x.rising("price_to_income", "ltv_cap=0", "lti_cap=3", "", "ltv_cap=100")
	}},
	{"bubbles-end", 1, "neither grows nor bursts", func(x trial) {
		x.between("ticks=72000 width=30 height=30", "price_to_income", 4.5, 5.7)
		x.between("", "worst_fall_pct", 0, 14)
	}},
	{"bubbles-end", 2, "without disagreement even this bank makes no bubble", func(x trial) {
		x.between("sigma=0", "ratio", 0.98, 1.001)
	}},
	{"bubbles-end", 2, "cannot meet their payments, but they sell on at a profit", func(x trial) {
		x.between("", "arrears_pct", 3, 100)
		x.between("", "written_off", 0, 0)
	}},
	{"bubbles-end", 3, "If the bank did not look at payments, prices would hardly move", func(x trial) {
		x.between("", "worst_fall_pct", 20, 30)
		x.between("payment_cap=1000000", "worst_fall_pct", 0, 11) // as in twenty years without a shock
	}},
	{"bubbles-end", 4, "the same crunch after ordinary lending costs under half as much", func(x trial) {
		x.between("ltv_cap=90 lti_cap=4.5 payment_cap=35 rate=5", "worst_fall_pct", 0, x.median("", "worst_fall_pct")/2)
	}},
	{"bubbles-end", 5, "Following the trend turns the ceiling into a cycle", func(x trial) {
		x.between("", "worst_fall_pct", 25, 45)
		x.between("", "growth_autocorrelation", 0.6, 0.85)
		x.between("extrapolation=0", "worst_fall_pct", 0, 15)
	}},

	{"central-bank", 1, "A higher rate lowers the ceiling, and the cycle goes on beneath it", func(x trial) {
		x.rising("mean_price_to_income", "", "rate=5")
		x.between("", "growth_sd_pct", 5, 10)
	}},
	{"central-bank", 1, "It lowers fair value even more", func(x trial) {
		over := func(rate string) float64 {
			return x.median(rate, "mean_price_to_income") / x.median(rate+" ticks=1", "fair_to_income")
		}
		x.within("price to fair value, over that at 5%", over("")/over("rate=5"), 1.1, 2)
	}},
	{"bubbles-end", 3, "Fair value falls further than they do", func(x trial) {
		x.rising("ratio", "ticks=1790", "")
	}},
	{"central-bank", 2, "Landlords add to the calm", func(x trial) {
		x.rising("growth_sd_pct", "", "landlords=0")
	}},
	{"central-bank", 2, "the cap takes a third or more off the swing even without them", func(x trial) {
		x.within("the share left", x.median("landlords=0", "growth_sd_pct")/x.median("landlords=0 ltv_cap=90", "growth_sd_pct"), 0, 2./3)
	}},
	{"central-bank", 3, "they outbid those who are still saving", func(x trial) {
		x.between("", "mean_ownership_pct", 40, 48)
		x.between("landlords=0", "mean_ownership_pct", 65, 67)
	}},
	{"central-bank", 3, "If households saved twice as fast, the cost would be far smaller", func(x trial) {
		cost := func(saving string) float64 {
			return x.median(saving+" ltv_cap=90", "mean_ownership_pct") - x.median(saving, "mean_ownership_pct")
		}
		x.within("the share of the cost left", cost("saving=12")/cost("saving=6"), 0, 1./3)
	}},
	{"central-bank", 4, "Where households save twice as fast, it calms by itself", func(x trial) {
		const town = "saving=12 landlords=0"
		x.within("the share of the swing left", x.median(town, "growth_sd_pct")/x.median(town+" lti_cap=4.5", "growth_sd_pct"), 0, 0.8)
	}},
	{"central-bank", 4, "In this town the cap on income needs the landlords, and hardly calms without them", func(x trial) {
		x.between("", "growth_sd_pct", 2, 3.5)
		x.between("", "mean_ownership_pct", 53, 59)
		x.between("landlords=0", "growth_sd_pct", 5.5, 10)
	}},

	{"own-cure", 1, "The shade takes back most of what selection adds, and the rest still compounds", func(x trial) {
		x.within("the share of growth left", x.median("", "growth")/x.median("knobs.shade=0", "growth"), 0.1, 0.3)
		x.between("ticks=30000", "growth", 0.006, 0.011)
		x.between(fairSample, "growth", -0.07, -0.04) // nothing selects, so it sinks by about the shade
	}},
	{"own-cure", 2, "Those who know better bid under the ask, so their bids never become prices", func(x trial) {
		x.alike("ticks=30000", "ticks=30000 knobs.informed=0", "growth", 0.1)
		x.between("ask_filter=false buyers=200", "ratio", 1, 1.5)
		x.between("ask_filter=false buyers=200 knobs.informed=0", "ratio", 50, 300)
	}},
	{"own-cure", 3, "The middle winner is a winner too", func(x trial) {
		x.between("ticks=30000", "growth", 0.04, 0.05)
		x.between("ticks=30000 rules.update=median(bids)", "growth", -0.003, 0.003)
	}},
	{"own-cure", 4, "that removes the push, but nothing pulls back", func(x trial) {
		x.between("rules.update=mean(bids)", "share_of_rises", 0.47, 0.53)
		x.rising("swing", "rules.update=mean(bids) ticks=3000", "rules.update=mean(bids)", "rules.update=mean(bids) ticks=300000")
	}},
	{"own-cure", 4, "Leaning holds the price because it reads the fair value", func(x trial) {
		x.between("ticks=300000", "ratio", 1, 1.2)
		x.between("rules.update=mean(winners)/sqrt(multiplier)", "ratio", 1e6, math.Inf(1)) // leans against the last move instead
	}},
}

const (
	fixedSellers = "supply_slope=0 supply_intercept=50 "
	fixedBuyers  = "demand_slope=0 demand_intercept=50 "
	noResponse   = "balance_period=1000000000 "
	fairSample   = "ask_filter=false winner=random "
)

func TestEachCauseThatALessonNamesSurvivesItsCounterfactual(t *testing.T) {
	for _, c := range causes {
		t.Run(c.lesson+"/"+c.says, func(t *testing.T) {
			t.Parallel()
			l, err := Builtin(c.lesson)
			if err != nil {
				t.Fatal(err)
			}
			step := l.Steps[c.step-1]
			if !strings.Contains(step.Explain, c.says) {
				t.Errorf("step %d no longer says this; test what it says now", c.step)
			}
			c.holds(trial{t, step.Run})
		})
	}
}

func TestEveryStepHasACauseUnderTest(t *testing.T) {
	for _, l := range All() {
		for i := range l.Steps {
			if !slices.ContainsFunc(causes, func(c cause) bool { return c.lesson == l.Name && c.step == i+1 }) {
				t.Errorf("%s, step %d: add its explanation to causes", l.Name, i+1)
			}
		}
	}
}
