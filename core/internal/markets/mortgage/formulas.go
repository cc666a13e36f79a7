package mortgage

import (
	"edem/core/internal/rule"
	"edem/core/internal/world"
)

// dearest keeps the sum of all asks finite.
const dearest = 1e290

// Decisions returns those that a formula can take over.
func (Settings) Decisions() []rule.Decision {
	const (
		estimate = "The home's value, give or take an error, and with any weight on the trend."
		value    = "The home's present value, in money."
	)
	return []rule.Decision{{
		Kind: rule.Bid, Label: "What a buyer bids", BuiltIn: "estimate", Most: dearest,
		Help: "As built in, a buyer bids its estimate of the home. Its budget caps any bid, and a bid of 0 is no bid.",
		Numbers: rule.Knows("estimate", estimate, "value", value, "ask", "What the seller asks.",
			"best", "The best bid on this home that its bidder can still pay, or 0.", "days_listed", "The days since the home was listed.",
			"budget", "The most that the buyer can pay: savings and loan, or for a landlord fair value."),
	}, {
		Kind: rule.Ask, Label: "What a seller asks", BuiltIn: "estimate", Most: dearest,
		Help:    "As built in, a home is listed at its owner's estimate. Later cuts are not up to this rule.",
		Numbers: rule.Knows("estimate", estimate, "value", value),
	}}
}

// numberOf numbers those who are no household from −1 down, by whatever tells them apart.
func (m *Market) numberOf(who owner, otherwise int) int {
	if who.isHousehold() {
		return int(m.households[who].number)
	}
	return -1 - otherwise
}

func (m *Market) askByRule(home int, estimate float64) float64 {
	at := m.placeOf(home)
	return m.Rules.Offer(rule.Ask, &rule.Facts{
		Estimate: estimate, Value: m.values.of[home], X: at.X, Y: at.Y, Agent: m.numberOf(m.owners[home], home),
	})
}

func (m *Market) bidByRule(buyer, seller world.Slot, estimate, budget float64) float64 {
	if !m.Rules.Minds(rule.Bid) {
		return estimate
	}
	l, at, best := &m.listings[seller], m.HomeOf(buyer), 0.0
	if m.Rules.WantsBest() {
		if b := m.bestAffordable(seller, 0); b != nil {
			best = b.amount
		}
	}
	return m.Rules.Offer(rule.Bid, &rule.Facts{
		Estimate: estimate, Value: m.values.of[l.home], X: at.X, Y: at.Y, Agent: m.numberOf(m.lookers[buyer], m.ID(buyer)),
		Ask: l.ask, Best: best, Listed: m.Tick - l.since, Budget: budget,
	})
}
