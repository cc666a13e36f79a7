package core_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
)

func TestRealtorsAreComparedWithTheSameSeedWithoutThem(t *testing.T) {
	const rest = " seed=7 ticks=3000 demand_intercept=70@1000"
	with, without := finishRun(t, "realtors"+rest), finishRun(t, "run1"+rest)
	totals := without.Totals()
	if cell(t, with, "price_without_realtors") != cell(t, without, "market_price") ||
		cell(t, with, "ticks_listed_without_realtors") != float64(totals.TicksOnMarket)/float64(totals.Sales) {
		t.Errorf("with realtors %v, without %v", with.Row(nil), without.Row(nil))
	}
	if cell(t, with, "market_price") == cell(t, without, "market_price") {
		t.Error("realtors changed nothing")
	}
	if off := finishRun(t, "run1 commission=9 listing_term=3 listing_cost=2"+rest); !slices.Equal(off.Row(nil), without.Row(nil)) {
		t.Errorf("terms without realtors gave %v", off.Row(nil))
	}
}

func TestCommissionIsAShareOfEachSaleWithinTheTerm(t *testing.T) {
	// Without disagreement every sale is at the textbook price of 100.
	sim := finishRun(t, "realtors sigma=0 commission=3 listing_term=60 ticks=3000")
	sales := cell(t, sim, "n_realtor_sales")
	if got := cell(t, sim, "commission_paid"); math.Abs(got-3*sales) > 1e-6 || sales == 0 || sim.Level() != 0 {
		t.Errorf("%v sales paid %v at level %v", sales, got, sim.Level())
	}
	if cell(t, sim, "n_lapsed") == 0 || sales >= float64(sim.Totals().Sales) {
		t.Errorf("no listing outlasted its term: %v", sim.Row(nil))
	}
}

func TestRealtorsHurryWhenListingsAreCostlyToCarry(t *testing.T) {
	free := overSeeds(t, "realtors listing_cost=0 ticks=5000", 5, "ticks_listed")
	costly := overSeeds(t, "realtors listing_cost=1 ticks=5000", 5, "ticks_listed")
	if slices.Max(costly) >= slices.Min(free) {
		t.Errorf("ticks on the market: %v at no cost, %v at a high cost", free, costly)
	}
}

func TestRealtorsKeepToTheirCapacityAndShowTheirPlans(t *testing.T) {
	sim := finishRun(t, "realtors realtors=2 portfolio=7 ticks=2000")
	var s core.Snapshot
	sim.Snapshot(&s)
	marked := 0.0
	for _, seller := range s.Sellers {
		r, _ := sim.InspectAgent(seller.ID)
		if seller.Realtor != strings.Contains(fmt.Sprint(r), "The realtor's plan") {
			t.Errorf("%+v is described as %v", seller, r)
		}
		if seller.Realtor {
			marked++
		}
	}
	if marked != cell(t, sim, "n_realtor_listings") || marked < 10 || marked > 14 {
		t.Errorf("%v listings are marked in %v", marked, sim.Row(nil))
	}
}
