package core_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/core/internal/portable"
)

func medianOver(t *testing.T, words string, seeds int, column string) float64 {
	t.Helper()
	finals := overSeeds(t, words, seeds, column)
	slices.Sort(finals)
	return portable.Quantile(finals, 0.5)
}

// The medians were measured on separate implementations, whose draws come in another order.
func TestSwitchesGiveTheIndependentlyMeasuredMedians(t *testing.T) {
	const asWritten = "ask_filter=false winner=final opinion=individual"
	for settings, want := range map[string]float64{
		"": 483, "ask_filter=false": 0.55, "opinion=individual": 30, "winner=final": 675, asWritten: 1.26,
		asWritten + " buyers=200": 671, "winner=random": 330, "update=winsorised": 556, "update=quantile": 1.01,
	} {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			if got := medianOver(t, "run6 "+settings, 400, "value_over_true"); math.Abs(got/want-1) > 0.25 {
				t.Errorf("median %v, want %v within 25%%", got, want)
			}
		})
	}
}

func TestSettingsThatShouldChangeNothing(t *testing.T) {
	const base = "run6 buyers=80 balancer=0.3 ticks=1000 "
	want := finishRun(t, base).Row(nil)
	for _, settings := range []string{
		"auction=open auction_strength=0", "auction=disclosed auction_strength=0",
		"avm=mean", "avm=median", "avm=censored", "learning=bayesian learner_share=0", "learning=reinforcement learner_share=0",
		"balancer_demand=0.3", "balancer_demand=1 balancer_demand=SAME@0", "increment=9 update_quantile=3 holding=9 avm_window=2",
		"update_when=bid",
	} {
		if got := finishRun(t, base+settings).Row(nil)[:len(want)]; !slices.Equal(got, want) {
			t.Errorf("%s: row %v, want %v", settings, got, want)
		}
	}
}

func TestWithoutDisagreementEveryMechanismStaysAtTheWalrasianPrice(t *testing.T) {
	for _, info := range core.Presets() {
		if info.Market != "speculative" && info.Name != "run1" || info.Name == "run8" {
			continue
		}
		words := info.Name + " ticks=500 sigma=0"
		if info.Name == "open-auction" || info.Name == "english-auction" {
			words += " increment=0" // equal bidders would top each other
		}
		// A learner allows for a σ of a millionth, so as not to divide by zero.
		if level := finishRun(t, words).Level(); math.Abs(level) > 1e-5 {
			t.Errorf("%s: level %v", info.Name, level)
		}
	}
}

func TestTheSecondCoefficientMovesBuyersAlone(t *testing.T) {
	sim := startRun(t, "run6 balancer_demand=-1")
	want := 20.0
	for sim.Advance(19); sim.Tick() < 1000; sim.Advance(20) {
		if cell(t, sim, "n_winners") > 0 {
			want += math.Copysign(1, cell(t, sim, "multiplier")-1)
		}
		if cell(t, sim, "n_buyers") != want || cell(t, sim, "n_sellers") != 20 {
			t.Fatalf("tick %d: row %v, want 20 sellers and %v buyers", sim.Tick(), sim.Row(nil), want)
		}
	}
}

func TestTheUpdateRulesAreTheirDefinitions(t *testing.T) {
	for _, rule := range []string{"mean", "winsorised", "quantile"} {
		sim := startRun(t, "run6 buyers=200 update_quantile=30 ticks=19 update="+rule)
		sim.Watch()
		sim.Advance(19)
		var s core.Snapshot
		sim.Snapshot(&s)
		var bids, wins []float64
		for _, bid := range s.Bids {
			bids = append(bids, float64(bid.Amount))
		}
		for _, sale := range s.Sales {
			wins = append(wins, float64(sale.Price))
		}
		slices.Sort(bids)
		slices.Sort(wins)
		clipped := slices.Clone(wins)
		for i, win := range wins {
			clipped[i] = min(max(win, portable.Quantile(wins, 0.1)), portable.Quantile(wins, 0.9))
		}
		want := map[string]float64{
			"mean": plainMean(wins), "winsorised": plainMean(clipped), "quantile": portable.Quantile(bids, 0.3),
		}[rule]
		if got := cell(t, sim, "multiplier"); math.Abs(got-want) > 1e-6 { // the journal holds float32
			t.Errorf("%s: multiplier %v, want %v", rule, got, want)
		}
	}
}

func TestTheQuantileCanCountInAnEpochWithoutAWinner(t *testing.T) {
	for when, want := range map[string]bool{"winner": false, "bid": true} {
		sim, seen := startRun(t, "median-update epoch=5 update_when="+when), 0
		sim.Watch()
		for sim.Advance(4); sim.Tick() < 1000; sim.Advance(5) {
			if cell(t, sim, "n_winners") > 0 {
				continue
			}
			hadBids, moved := cell(t, sim, "mean_bid_ratio") != 1, cell(t, sim, "multiplier") != 1
			stays := strings.Contains(fmt.Sprint(sim.Explain()), "the value stays")
			if moved != (hadBids && want) || stays == moved {
				t.Fatalf("update_when=%s, tick %d: row %v, explained as %v", when, sim.Tick(), sim.Row(nil), sim.Explain())
			}
			if hadBids {
				seen++
			}
		}
		if seen == 0 {
			t.Errorf("update_when=%s: every epoch with a bid had a winner", when)
		}
	}
}

func TestAnAskErrsByItsShareOfSigma(t *testing.T) {
	for _, share := range []float64{0, 0.4} {
		sim := finishRun(t, fmt.Sprint("run6 sellers=500 ticks=1 ask_noise=", share))
		var s core.Snapshot
		sim.Snapshot(&s)
		widest := 0.0
		for _, seller := range s.Sellers {
			widest = max(widest, math.Abs(seller.Ask-1))
		}
		if limit := 0.15 * share; widest > limit || widest < 0.95*limit {
			t.Errorf("at a share of %v the widest of 500 asks is %v off", share, widest)
		}
	}
}

func TestAnOpenAuctionTopsTheStandingBidByTheIncrement(t *testing.T) {
	sim := startRun(t, "run6 auction=open auction_strength=1 increment=3 buyers=300 ask_filter=false")
	sim.Watch()
	sim.Advance(18)
	var s core.Snapshot
	sim.Snapshot(&s)
	standing, topped := map[int64]core.Bid{}, 0
	for _, bid := range s.Bids {
		best := standing[bid.Seller]
		if math.Abs(float64(bid.Amount/best.Amount)-1.03) < 1e-6 {
			topped++
		}
		if bid.Won {
			standing[bid.Seller] = bid
		} else if bid.Buyer != best.Buyer {
			t.Errorf("at full strength, %+v did not top %+v", bid, best)
		}
	}
	sim.Step()
	if topped == 0 || cell(t, sim, "n_topped") < float64(topped) {
		t.Errorf("%d bids topped another in the journal, and %v in the row", topped, cell(t, sim, "n_topped"))
	}
}

func TestInAnEnglishAuctionNobodyJumpsTheIncrement(t *testing.T) {
	jumps := func(auction string) (count, raises int) {
		sim := startRun(t, "run6 auction_strength=0 increment=3 buyers=300 auction="+auction)
		sim.Watch()
		sim.Advance(18)
		var s core.Snapshot
		sim.Snapshot(&s)
		standing := map[int64]core.Bid{}
		for _, bid := range s.Bids {
			if best, found := standing[bid.Seller]; found && bid.Won {
				raises++
				if math.Abs(float64(bid.Amount/best.Amount)-1.03) > 1e-6 || bid.Buyer == best.Buyer {
					count++
				}
			}
			if bid.Won {
				standing[bid.Seller] = bid
			}
		}
		return count, raises
	}
	if count, raises := jumps("english"); count > 0 || raises < 10 {
		t.Errorf("%d of %d raises were not by the increment", count, raises)
	}
	if count, _ := jumps("open"); count == 0 {
		t.Error("in an open auction a stronger bidder should offer its whole estimate")
	}
}

func TestDisclosureAndInferenceStopTheBubble(t *testing.T) {
	for _, preset := range []string{"disclosed-auction", "bayesian", "avm-censored"} {
		if got := medianOver(t, preset, 15, "value_over_true"); got < 0.5 || got > 2 {
			t.Errorf("%s: median %v, want about 1", preset, got)
		}
	}
	if got := medianOver(t, "bayesian", 15, "log10_belief_over_true"); math.Abs(got) > 0.02 {
		t.Errorf("learners miss fair value by a factor of 10^%v", got)
	}
}

func TestABayesianWhoForgetsAllBelievesTheLatestPrices(t *testing.T) {
	for correction, discounts := range map[string]bool{"false": false, "true": true} {
		sim := startRun(t, "bayesian buyers=100 forgetting=100 selection_correction="+correction)
		sim.Watch()
		sim.Advance(198)
		before := sim.Level()
		sim.Step()
		var s core.Snapshot
		sim.Snapshot(&s)
		var prices []float64
		for _, sale := range s.Sales {
			if int(sale.Tick) == sim.Tick() {
				prices = append(prices, before+math.Log10(float64(sale.Price)))
			}
		}
		gap := plainMean(prices) - cell(t, sim, "log10_belief_over_true")
		if discounts && !(gap > 0.01) || !discounts && !(math.Abs(gap) < 1e-6) { // the journal holds float32
			t.Errorf("selection_correction=%s: the belief is 10^%v under the latest prices", correction, gap)
		}
	}
}

func TestTheLearnerBeatsRandomBiddingOnUnseenSeeds(t *testing.T) {
	for _, market := range []string{"reinforcement", "reinforcement update=quantile"} {
		ahead := 0
		for seed := 1001; seed <= 1040; seed++ {
			sim := finishRun(t, fmt.Sprint(market, " seed=", seed))
			if cell(t, sim, "learned_return_pct") > cell(t, sim, "random_return_pct") {
				ahead++
			}
		}
		// By chance, 31 or more of 40 would happen once in 3,000 tries.
		if ahead < 31 {
			t.Errorf("%s: learned bids earned more on %d of 40 seeds", market, ahead)
		}
	}
}

func TestAnAlgorithmFittedToWinnersOverpays(t *testing.T) {
	naive, censored := medianOver(t, "ibuyer", 15, "ibuyer_return_pct"), medianOver(t, "ibuyer avm=censored", 15, "ibuyer_return_pct")
	if naive > -3 || math.Abs(censored) > 2 {
		t.Errorf("the iBuyer returns %v%% on the mean and %v%% on the censored estimate", naive, censored)
	}
	if got := medianOver(t, "avm-mean", 15, "value_over_true"); got < 10 {
		t.Errorf("following the mean gives a median of only %v", got)
	}
}

type estimatorFunc func([]core.Comp, float64) float64

func (f estimatorFunc) Estimate(comps []core.Comp, spread float64) float64 { return f(comps, spread) }

func TestAnEstimatorOfOnesOwn(t *testing.T) {
	run := func(f estimatorFunc) *core.Simulation {
		sim, err := core.NewSimulation(describe(t, "avm-censored"), core.WithEstimator(f))
		if err != nil {
			t.Fatal(err)
		}
		sim.Advance(1000)
		return sim
	}
	own := run(func(comps []core.Comp, spread float64) float64 {
		var prices []float64
		for _, c := range comps {
			prices = append(prices, c.Price)
			if c.Price <= c.Ask || c.Bids < 1 || c.Age < 0 || spread != 0.15 {
				t.Fatalf("comp %+v with a spread of %v", c, spread)
			}
		}
		return plainMean(prices)
	})
	if want := finishRun(t, "avm-mean ticks=1000"); numbers(own) != numbers(want) {
		t.Errorf("a mean of one's own gives %s, and the built-in one %s", numbers(own), numbers(want))
	}
	for _, wild := range []float64{math.NaN(), math.Inf(1), 0, -1} {
		if sim := run(func([]core.Comp, float64) float64 { return wild }); cell(t, sim, "avm_over_true") != 1 {
			t.Errorf("an estimate of %v was taken up", wild)
		}
	}
	if sim := run(func([]core.Comp, float64) float64 { return 1e300 }); !finite(sim.Level()) {
		t.Errorf("a huge estimate gives a level of %v", sim.Level())
	}
	for _, words := range []string{"run6", "run1"} {
		if _, err := core.NewSimulation(describe(t, words), core.WithEstimator(estimatorFunc(nil))); err == nil {
			t.Errorf("%s has no algorithm to replace, yet was accepted", words)
		}
	}
}

func TestDistrictsForm(t *testing.T) {
	sim := finishRun(t, "districts")
	var s core.Snapshot
	sim.Snapshot(&s)
	gap := func(distance int) (sum float64) {
		for at, level := range s.HomeLevels {
			sum += math.Abs(float64(level - s.HomeLevels[(at+distance*s.Width)%len(s.HomeLevels)]))
		}
		return sum
	}
	if near, far := gap(1), gap(s.Height/2); !(far > 3*near) {
		t.Errorf("homes differ by %v from their neighbours and %v from the far side", near, far)
	}
	hottest, coldest := cell(t, sim, "log10_hottest_over_true"), cell(t, sim, "log10_coldest_over_true")
	if float32(hottest) != slices.Max(s.HomeLevels) || float32(coldest) != slices.Min(s.HomeLevels) ||
		hottest < s.Level || coldest > s.Level {
		t.Errorf("the row has levels from %v to %v round %v", coldest, hottest, s.Level)
	}
}

func TestFairValuesVaryAndAllHomesStillMoveTogether(t *testing.T) {
	sim := finishRun(t, "run6 fair_spread=40 ticks=500")
	mean := cell(t, sim, "mean_value")
	if furthest := max(cell(t, sim, "max_value")/mean-1, 1-cell(t, sim, "min_value")/mean); !matches(furthest, 0.4) || mean < 200 {
		t.Errorf("the furthest home is %v from the mean of %v", furthest, mean)
	}
}

func TestSenselessCombinationsAreRefused(t *testing.T) {
	for settings, reason := range map[[4]string]string{
		{"update", "quantile", "comp_radius", "3"}:       "comp_radius moves homes",
		{"avm", "none", "avm_share", "0.5"}:              "avm is none",
		{"auction", "disclosed", "learning", "bayesian"}: "learner_share",
		{"seed", "1", "balancer_demand", "other"}:        "same, or a number",
		{"seed", "1", "realtors", "3"}:                   "belongs to the equilibrium market",
	} {
		_, err := core.NewScenario("speculative",
			core.Setting{Key: settings[0], Value: settings[1]}, core.Setting{Key: settings[2], Value: settings[3]})
		if input := new(core.InputError); !errors.As(err, &input) || !strings.Contains(err.Error(), reason) {
			t.Errorf("%v: got %v, want a refusal that says %q", settings, err, reason)
		}
	}
	if _, err := describe(t, "districts").WithShocks([]core.Shock{{Tick: 9, Key: "update", Value: "quantile"}}); err == nil {
		t.Error("a shock slipped a senseless combination in")
	}
}

func TestEachMechanismShowsInTheInspector(t *testing.T) {
	for settings, label := range map[string]string{
		"opinion=individual": "Its own σ", "auction=open": "Open auction",
		"auction=english": "English auction", "auction=disclosed": "Published bids",
		"learning=bayesian": "Believes fair value", "learning=reinforcement": "Learners now bid",
		"avm=median avm_share=1": "Follows the algorithm", "comp_radius=2": "Against the whole market",
		"winner=final ask_filter=false buyers=2000": "Its winner so far",
	} {
		sim := finishRun(t, "run6 ticks=110 "+settings)
		seller, _ := sim.InspectAgent(1)
		buyer, _ := sim.InspectAgent(21)
		if text := fmt.Sprint(seller, buyer, sim.InspectHome(0, 0)); !strings.Contains(text, label) {
			t.Errorf("%s: no %q in %s", settings, label, text)
		}
	}
}

func TestMechanismsOutlastTheRangeOfFloat64(t *testing.T) {
	const wild = "run6 width=6 height=6 sellers=9 buyers=9 epoch=3 sigma=90 ticks=60000 "
	for _, settings := range []string{
		"avm=mean avm_share=0.5", "avm=median update=quantile update_quantile=0", "learning=bayesian learner_share=0.2",
		"learning=reinforcement", "auction=open increment=100 auction_strength=1", "auction=disclosed", "comp_radius=2 fair_spread=99",
	} {
		sim := finishRun(t, wild+settings)
		if math.Abs(sim.Level()) < 310 || !finite(sim.Level()) {
			t.Errorf("%s: a level of %v does not test the range", settings, sim.Level())
		}
		if row := sim.Row(nil); slices.ContainsFunc(row, func(v float64) bool { return math.IsInf(v, 0) }) {
			t.Errorf("%s: row %v", settings, row)
		}
	}
}
