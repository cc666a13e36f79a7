package core_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"edem/core"
)

func TestLowestOfNQuotesAveragesTheFormula(t *testing.T) {
	for quotes, want := range map[float64]float64{1: 1, 2: 0.95, 5: 0.9, 9: 0.88} {
		// Owners who never tire always have all their quotes.
		sim := finishRun(t, fmt.Sprintf("construction quotes=%v patience=1000000 ticks=20000", quotes))
		sampling := 0.3 * math.Sqrt(quotes/((quotes+1)*(quotes+1)*(quotes+2))/cell(t, sim, "n_contracts"))
		if got := cell(t, sim, "mean_contract_price"); !(math.Abs(got-want) < 3*sampling) {
			t.Errorf("%v quotes: mean price %v, want %v ± %v", quotes, got, want, 3*sampling)
		}
		if got := cell(t, sim, "mean_formula_price"); math.Abs(got-want) > 1e-9 || cell(t, sim, "mean_quotes") != quotes {
			t.Errorf("%v quotes: the formula gives %v for %v quotes", quotes, got, cell(t, sim, "mean_quotes"))
		}
	}
}

func TestConstructionConservesMoney(t *testing.T) {
	for _, words := range []string{
		"construction", "construction-markup", "construction sigma=99 capital=1 build_time=1",
		"construction walk_away=100 capital=5 capital=80@700", "construction contractors=1 width=2 height=2 projects=4",
	} {
		sim := startRun(t, words)
		for range 50 {
			sim.Advance(100)
			in := cell(t, sim, "capital_invested") + cell(t, sim, "owners_paid") + cell(t, sim, "unpaid_debts")
			out := cell(t, sim, "building_costs") + cell(t, sim, "contractor_cash")
			if math.Abs(in-out) > 1e-9*in || cell(t, sim, "n_contractors") < 1 {
				t.Fatalf("%s at tick %d: %v came in and %v is accounted for: %v", words, sim.Tick(), in, out, sim.Row(nil))
			}
		}
		if cell(t, sim, "n_bankruptcies") == 0 {
			t.Errorf("%s: no bankruptcy was accounted for", words)
		}
	}
}

func TestBankruptciesComeFromTheLowestQuoteWinning(t *testing.T) {
	rate := func(words string) float64 { return cell(t, finishRun(t, "construction "+words), "bankruptcy_rate") }
	cursed := rate("")
	if single, marked := rate("quotes=1"), rate("markup=15"); single > cursed/2 || marked > cursed/10 {
		t.Errorf("bankruptcy rates: %v with five quotes, %v with one, %v with a 15%% markup", cursed, single, marked)
	}
	if exact := finishRun(t, "construction sigma=0"); cell(t, exact, "n_bankruptcies") != 0 || exact.Level() != 0 {
		t.Errorf("exact estimates gave %v", exact.Row(nil))
	}
}

func TestBankruptcyRateIsPerContractorPerThousandTicks(t *testing.T) {
	sim := finishRun(t, "construction entry_delay=1") // so there are always 60
	if got, want := cell(t, sim, "bankruptcy_rate"), cell(t, sim, "n_bankruptcies")/60/5; math.Abs(got-want) > 1e-12 || want == 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOwnersRarelyWalkAway(t *testing.T) {
	sim := finishRun(t, "construction markup=30 ticks=20000")
	contracts := cell(t, sim, "n_contracts")
	if share := cell(t, sim, "n_walk_aways") / contracts; math.Abs(share-0.02) > 3*math.Sqrt(0.02*0.98/contracts) {
		t.Errorf("%v of owners walked away, want 0.02", share)
	}
}

func TestConstructionShowsItsState(t *testing.T) {
	sim := startRun(t, "construction")
	sim.Watch()
	sim.Advance(1000)
	var s core.Snapshot
	sim.Snapshot(&s)
	strained, building, won := 0, 0, 0
	for _, contractor := range s.Buyers {
		if r, _ := sim.InspectAgent(contractor.ID); contractor.Strain > 0 && strings.Contains(fmt.Sprint(r), "−") {
			strained++
		}
	}
	for _, project := range s.Sellers {
		if r := sim.InspectHome(project.X, project.Y); project.Progress > 0 && strings.Contains(fmt.Sprint(r), "with contractor") {
			building++
		}
	}
	for _, bid := range s.Bids {
		if bid.Won {
			won++
		}
	}
	if strained == 0 || building == 0 || won != len(s.Sales) || !strings.Contains(fmt.Sprint(sim.Explain().Rows), "won") {
		t.Errorf("%d strained, %d building, %d won of %d contracts; %v", strained, building, won, len(s.Sales), sim.Explain())
	}
}
