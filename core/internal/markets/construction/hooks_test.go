package construction

import (
	"math"
	"testing"

	"edem/core/internal/selling"
	"edem/core/internal/world"
)

// cartel never quotes under cost, makes owners take the first quote, and counts contracts and projects.
type cartel struct {
	selling.NoHooks[*Market]
	projects, contracts, ticks float64
}

func (*cartel) Bid(_ *Market, _, _ world.Slot, bid float64) float64 { return max(bid, 1) }
func (*cartel) Patience(*Market, world.Slot, int) int               { return 0 }
func (x *cartel) Listed(*Market, world.Slot)                        { x.projects++ }
func (x *cartel) Left(*Market, world.Slot)                          { x.projects-- }
func (x *cartel) Sold(*Market, world.Slot, world.Slot, float64)     { x.contracts++ }
func (x *cartel) EndTick(*Market)                                   { x.ticks++ }
func (x *cartel) Row(_ *Market, dst []float64) []float64            { return append(dst, x.contracts) }

func TestAMechanismSetsQuotesAndPatienceAndSeesEveryContract(t *testing.T) {
	x := &cartel{}
	m := start(Definition.Defaults.(Settings), x)
	for range 3000 {
		m.Step()
	}
	contracts := float64(m.Totals().Sales)
	if mean := m.history.priceSum / contracts; math.Abs(mean-1.0375) > 0.005 || m.history.bankruptcies > 0 {
		t.Errorf("contracts average %v, where one quote of max(1, 1 ± 15%%) gives 1.0375", mean)
	}
	if row := m.Row(nil); row[len(row)-1] != contracts || x.projects != 40 || x.ticks != 3000 {
		t.Errorf("it saw %+v of %v contracts", *x, contracts)
	}
}
