package learning

import (
	"math"
	"testing"

	"edem/core/internal/stream"
)

// A buyer who estimated 100, give or take 15%, sees a price of 112 that was the highest of three.
//
//	prior      variance 0.15²/3 = 0.0075, so precision 133.33
//	selection  the highest of three averages 1.075, with variance 4·0.0225·3/(16·5) = 0.003375
//	evidence   112/1.075 = 104.186, with precision 1.075²/0.003375 = 342.41
//	posterior  100·1.04186^(342.41/475.74) = 102.996, with precision 475.74
func TestPosteriorMatchesAWorkedExample(t *testing.T) {
	b := Prior(math.Log(100), 0.15).Given(FromPrice(math.Log(112), 3, 0.15))
	if math.Abs(math.Exp(b.Mean)-102.996) > 0.001 || math.Abs(b.Precision-475.74) > 0.01 {
		t.Errorf("posterior at %v with precision %v", math.Exp(b.Mean), b.Precision)
	}
}

// trade runs a market in which bidding low pays on old listings and bidding high on new ones.
func trade(table *Table, seed uint32, epochs int) {
	var rand stream.Stream
	rand.Seed(seed)
	for range epochs {
		for i := range 20 {
			state := State{Stale: i%2 == 0}
			move := table.Choose(state, &rand)
			if price := 1 + 0.1*move.Lean(); state.Stale || price > 0.9+0.25*rand.Unit() {
				table.Bought(move, price)
			}
		}
		table.EndEpoch(0, math.Log(1.5))
	}
}

func TestTheTableLearnsAPolicyForEachState(t *testing.T) {
	table := NewTable(2, false)
	trade(&table, 1, 300)
	if stale, fresh := table.Best(State{Stale: true}).Lean(), table.Best(State{}).Lean(); stale != -1 || fresh != 1 {
		t.Errorf("it leans %v on old listings and %v on new ones, want -1 and 1", stale, fresh)
	}
	table.Chosen, table.Random = Score{}, Score{}
	trade(&table, 2, 100)
	if table.Chosen.PerBid() <= table.Random.PerBid() {
		t.Errorf("on another seed it earns %v, against %v at random", table.Chosen.PerBid(), table.Random.PerBid())
	}
}

func TestAHomeIsSoldAfterTheHoldingTime(t *testing.T) {
	var rand stream.Stream
	rand.Seed(1)
	table := NewTable(2, false)
	table.Bought(table.Choose(State{}, &rand), 1.1)
	table.EndEpoch(math.Log(100), math.Log(120))
	if table.Chosen.Bids+table.Random.Bids != 0 {
		t.Error("sold after one epoch of two")
	}
	table.EndEpoch(math.Log(120), math.Log(132))
	if earned := table.Chosen.Earned + table.Random.Earned; math.Abs(earned-0.2) > 1e-12 {
		t.Errorf("buying at 110 and selling at 132 earned %v", earned)
	}
}

func TestALearnerWhoMayAbstainBidsOnlyWhereThatPays(t *testing.T) {
	var rand stream.Stream
	rand.Seed(1)
	table := NewTable(1, true)
	for range 500 {
		for _, price := range []float64{0.9, 1.1} {
			if move := table.Choose(State{Stale: price < 1}, &rand); !move.Abstains() {
				table.Bought(move, price)
			}
		}
		table.EndEpoch(0, 0)
	}
	if cheap, dear := table.Best(State{Stale: true}), table.Best(State{}); cheap.Abstains() || !dear.Abstains() {
		t.Errorf("it makes the move %+v on cheap homes and %+v on dear ones", cheap, dear)
	}
}
