package equilibrium

import (
	"testing"

	"edem/core/internal/selling"
	"edem/core/internal/world"
)

// priceControl fixes every ask and caps every bid, and counts who comes and goes.
type priceControl struct {
	selling.NoHooks[*Market]
	listed, sold, left int
}

func (*priceControl) Ask(*Market, world.Slot, float64) float64            { return 40 }
func (*priceControl) Bid(_ *Market, _, _ world.Slot, bid float64) float64 { return min(bid, 40) }
func (x *priceControl) Listed(*Market, world.Slot)                        { x.listed++ }
func (x *priceControl) Sold(*Market, world.Slot, world.Slot, float64)     { x.sold++ }

func (x *priceControl) Left(m *Market, agent world.Slot) {
	if m.Agents[agent].Heading == 0 { // a seller
		x.left++
	}
}

func TestAMechanismSetsAsksAndBidsAndSeesEverySale(t *testing.T) {
	x := &priceControl{}
	m := start(Definition.Defaults.(Settings), x)
	for range 2000 {
		m.Step()
	}
	if m.price > 40 || m.price < 30 {
		t.Errorf("the price is %v under a cap of 40", m.price)
	}
	if int64(x.sold) != m.Totals().Sales || x.sold == 0 || x.listed-x.left != m.Count(world.Seller) {
		t.Errorf("it saw %+v; there were %d sales, and there are %d sellers", *x, m.Totals().Sales, m.Count(world.Seller))
	}
}
