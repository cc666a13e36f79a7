package speculative

import (
	"math"

	"edem/core/internal/world"
)

// balance moves agents between the sides after a rise or a fall. With one coefficient, each
// entrant is swapped for an agent of the other side. With two, the sides change apart.
func (m *Market) balance(rose bool) {
	supply, demand := m.config.Balancer, m.config.BalancerDemand
	if demand.Given && demand.Value != supply {
		m.resize(world.Seller, m.swaps(supply), rose == (supply > 0))
		m.resize(world.Buyer, m.swaps(demand.Value), rose != (demand.Value > 0))
		return
	}
	enters, leaves := world.Buyer, world.Seller
	if rose == (supply > 0) {
		enters, leaves = leaves, enters
	}
	for range m.swaps(supply) {
		m.enter(enters)
		m.world.RemoveRandom(leaves)
	}
}

// swaps draws a whole number whose mean is the size of a coefficient.
func (m *Market) swaps(coefficient float64) int {
	whole, part := math.Modf(math.Abs(coefficient))
	if coefficient != 0 && m.world.Rand.Unit() < part {
		whole++
	}
	return int(whole)
}

func (m *Market) resize(side world.Role, by int, grows bool) {
	for range by {
		if grows {
			m.enter(side)
		} else {
			m.world.RemoveRandom(side)
		}
	}
}

// enter adds an agent, unless the market is at its limit or every home is listed.
func (m *Market) enter(role world.Role) {
	w := &m.world
	if !w.HasRoom() {
		return
	}
	var slot world.Slot
	if role == world.Buyer {
		slot = w.AddBuyer()
		world.Put(&m.buyers, slot, buyer{entered: w.Tick})
	} else if home, found := w.FindHome(); found {
		slot = w.AddSeller(home)
		world.Put(&m.sellers, slot, seller{listed: w.Tick})
	} else {
		return
	}
	for _, x := range m.mechanisms {
		x.admit(m, slot)
	}
}
