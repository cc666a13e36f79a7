package equilibrium

import (
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"edem/core/internal/market"
	"edem/core/internal/world"
)

// openBids returns the bids as one side's lists have them.
func openBids(t *rapid.T, m *Market, side int, role world.Role) map[[2]world.Slot]float64 {
	bids := map[[2]world.Slot]float64{}
	for slot := range m.All(role) {
		for b := range m.book.of(side, slot) {
			if _, twice := bids[b.agent]; twice || b.agent[side] != slot {
				t.Fatalf("bid %+v is doubled or on the list of %d", *b, slot)
			}
			bids[b.agent] = b.amount
		}
	}
	return bids
}

func TestBidsAgreeOnBothSidesAndTheMeanAskIsTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(2, 12).Draw(t, "side")
		quantity := rapid.IntRange(1, side*side).Draw(t, "quantity")
		m := start(Settings{
			Run: market.Run{Seed: int(rapid.Int32Min(0).Draw(t, "seed"))}, Map: market.Map{Width: side, Height: side},
			Sigma: rapid.Float64Range(0, 99).Draw(t, "sigma"), Patience: rapid.IntRange(1, 80).Draw(t, "patience"),
			SupplySlope: 0.5, DemandIntercept: 2 * float64(quantity), DemandSlope: -0.5,
			BalancePeriod: rapid.IntRange(1, 50).Draw(t, "period"), SaleWindow: rapid.IntRange(1, 30).Draw(t, "window"),
			AcceptRule: rapid.SampledFrom([]string{"netlogo", "prose"}).Draw(t, "rule"),
		})
		for range 100 {
			m.Step()
			if !maps.Equal(openBids(t, m, ofBuyer, world.Buyer), openBids(t, m, ofSeller, world.Seller)) {
				t.Fatalf("tick %d: buyers and sellers hold different bids", m.Tick)
			}
			if got, want := m.meanAsk(1), m.sumAsks()/float64(m.Count(world.Seller)); math.Abs(got-want) > 1e-12*want {
				t.Fatalf("tick %d: mean ask %v, want %v", m.Tick, got, want)
			}
		}
	})
}

func TestALongBookFindsWhatASearchWould(t *testing.T) {
	for _, sigma := range []float64{0, 20} {
		m := start(Settings{
			Map: market.Map{Width: 12, Height: 12}, Sigma: sigma, Patience: 900, SupplySlope: 0.5, DemandIntercept: 260, DemandSlope: -0.5,
			BalancePeriod: 50, SaleWindow: 9, AcceptRule: "netlogo",
		})
		for range 1000 {
			m.Step()
			for seller := range m.All(world.Seller) {
				var best *bid
				for b := range m.book.of(ofSeller, seller) {
					if best == nil || b.amount > best.amount {
						best = b
					}
					if m.Tick%50 == 0 && m.book.find(b.buyer(), seller) != b {
						t.Fatalf("tick %d: the bid %+v is not found", m.Tick, *b)
					}
				}
				if got := m.book.best(seller); got != best {
					t.Fatalf("tick %d: the best bid is %+v, want %+v", m.Tick, got, best)
				}
			}
			if want := slices.Sorted(slices.Values(m.sales.prices)); want != nil && !slices.Equal(m.sales.inOrderOfSize(), want) {
				t.Fatalf("tick %d: the sales in order are %v, want %v", m.Tick, m.sales.inOrderOfSize(), want)
			}
		}
		if m.book.places == nil || m.Totals().Sales < 30 {
			t.Errorf("at σ %v no list grew long, or only %d homes sold", sigma, m.Totals().Sales)
		}
	}
}
