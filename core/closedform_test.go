package core_test

import (
	"math"
	"strings"
	"testing"

	"edem/core"
)

func TestClosedFormsSettleOnTheirFormulas(t *testing.T) {
	// The Nth highest of K uniform draws is beta distributed, which gives the sampling error too.
	for _, c := range []struct {
		words       string
		sigma, n, k float64
		want        float64
	}{
		{"one-house bids=1", 0.15, 1, 1, 1},
		{"one-house bids=2 sigma=30", 0.3, 1, 2, 1.1},
		{"one-house", 0.15, 1, 5, 1.1},
		{"one-house bids=39 sigma=20", 0.2, 1, 39, 1.19},
		{"miller investors=99 shares=10@500", 0.15, 10, 99, 1.12},
		{"miller investors=99 shares=50@500", 0.15, 50, 99, 1},
		{"miller investors=99", 0.15, 80, 99, 0.91},
	} {
		sim := finishRun(t, c.words+" ticks=10500")
		trials := cell(t, sim, "n_trials")
		sampling := 2 * c.sigma * math.Sqrt(c.n*(c.k+1-c.n)/((c.k+1)*(c.k+1)*(c.k+2))/trials)
		if got := cell(t, sim, "formula_price"); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: the formula gives %v, want %v", c.words, got, c.want)
		}
		mean := cell(t, sim, "mean_price")
		if math.Abs(mean-c.want) > 3*sampling || math.Abs(sim.Level()-math.Log10(mean)) > 1e-12 {
			t.Errorf("%s: mean %v and level %v, want %v ± %v", c.words, mean, sim.Level(), c.want, 3*sampling)
		}
		if got := cell(t, sim, "standard_error"); math.Abs(got/sampling-1) > 0.05 {
			t.Errorf("%s: standard error %v, want %v", c.words, got, sampling)
		}
	}
}

func TestClosedFormMeanRestartsOnlyWhenTheTermsChange(t *testing.T) {
	for words, want := range map[string]float64{"one-house bids=9@600": 400, "one-house bids=5@600": 1000} {
		if got := cell(t, finishRun(t, words), "n_trials"); got != want {
			t.Errorf("%s: %v trials, want %v", words, got, want)
		}
	}
}

func TestClosedFormSnapshotMarksWhoWon(t *testing.T) {
	for _, c := range []struct {
		words     string
		bids, won int
	}{{"one-house", 5, 1}, {"miller", 100, 20}, {"miller sigma=0", 100, 20}, {"one-house bids=100000", 4097, 1}} {
		sim := startRun(t, c.words)
		sim.Watch()
		sim.Advance(3)
		var s core.Snapshot
		sim.Snapshot(&s)
		won, price := 0, float32(cell(t, sim, "price"))
		for _, bid := range s.Bids {
			if bid.Won {
				won++
			}
			if bid.Won && bid.Amount < price || !bid.Won && bid.Amount > price {
				t.Errorf("%s: %+v at a price of %v", c.words, bid, price)
			}
		}
		if len(s.Bids) != c.bids || won != c.won || len(s.Sales) != 3 || s.Sales[2].Price != price {
			t.Errorf("%s: %d bids, %d won, sales %+v", c.words, len(s.Bids), won, s.Sales)
		}
	}
}

func TestMillerRefusesMoreSharesThanInvestors(t *testing.T) {
	_, err := core.NewScenario("miller", core.Setting{Key: "shares", Value: "101"})
	if err == nil || !strings.Contains(err.Error(), "at most investors") {
		t.Errorf("got %v", err)
	}
}
