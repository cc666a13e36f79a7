package mortgage

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// Snapshot describes the market for drawing.
func (m *Market) Snapshot(dst *market.Snapshot) {
	m.Survey(dst, func(slot world.Slot, buyer *market.Buyer) {
		if m.lookers[slot] == landlord {
			buyer.Kind = landlordBuyer
		}
	}, func(slot world.Slot, seller *market.Seller) {
		l := &m.listings[slot]
		seller.Ask, seller.Listed = m.overValue(l.ask, l.home), l.since
		if m.owners[l.home] == bank {
			seller.Kind = bankSeller
		}
		if best := m.bestAffordable(slot, 0); best != nil {
			seller.Best = m.overValue(best.amount, l.home)
			leader, _ := slices.BinarySearchFunc(dst.Buyers, best.id, func(b market.Buyer, id int) int { return b.ID - id })
			dst.Buyers[leader].Winner = true
		}
	})
	dst.Incidents = append(dst.Incidents, m.incidents...)

	logFair := portable.Log(m.fair)
	for _, log := range m.values.logs {
		dst.HomeLevels = append(dst.HomeLevels, float32((log-logFair)/math.Ln10))
	}
	loans := market.AddLayer(dst, ltvOverlay)
	owners := market.AddLayer(dst, ownerOverlay)
	reach, budget := market.AddLayer(dst, affordOverlay), m.medianRentersBudget()
	const furthest = 2 // a budget may be nothing
	for home, who := range m.owners {
		if who.isHousehold() && m.households[who].debt > 0 {
			loans[home] = float32(m.overValue(100*m.households[who].debt, home))
		}
		owners[home] = ownerClass(who)
		reach[home] = float32(min(furthest, portable.Log10(m.values.of[home]/budget))) // NaN without renters
	}
}

func ownerClass(who owner) float32 {
	return float32(1 + slices.Index([]owner{landlord, bank, estate}, who))
}

// medianRentersBudget is NaN if there is no renter.
func (m *Market) medianRentersBudget() float64 {
	if c := m.count(); c.renterKnown {
		return c.renterBudget
	}
	var budgets []float64
	for i := range m.households {
		if h := &m.households[i]; h.home == none {
			budgets = append(budgets, m.budget(h))
		}
	}
	m.census.renterKnown, m.census.renterBudget = true, math.NaN()
	if len(budgets) > 0 {
		m.census.renterBudget = portable.Quantile(budgets, 0.5)
	}
	return m.census.renterBudget
}
