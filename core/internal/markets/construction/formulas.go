package construction

import (
	"edem/core/internal/rule"
	"edem/core/internal/world"
)

// dearest keeps the ledger finite. A quote that is as far below the true cost is none.
const dearest = 1e30

// Decisions returns those that a formula can take over.
func (Settings) Decisions() []rule.Decision {
	const value = "The project's true cost, which is 1."
	return []rule.Decision{{
		Kind: rule.Bid, Label: "What a contractor quotes", BuiltIn: "estimate", Most: dearest,
		Help: "As built in, a contractor quotes its estimate of the cost, with the markup. A quote of 0 is no quote.",
		Numbers: rule.Knows("estimate", "The true cost, give or take an error, with the markup.", "value", value,
			"best", "The lowest quote in this tender so far, or 0.", "days_listed", "The ticks since the tender began."),
	}, {
		Kind: rule.Ask, Label: "The most that an owner pays", BuiltIn: "estimate", Most: dearest,
		Help:    "As built in, an owner pays the lowest quote, whatever it is. If this gives less, the tender starts again.",
		Numbers: rule.Knows("estimate", "The lowest quote.", "value", value),
	}}
}

func (m *Market) quoteByRule(bidder, site world.Slot, estimate float64) float64 {
	project, facts := &m.projects[site], m.Facts(bidder, estimate, 1)
	facts.Listed = m.Tick - project.opened
	for _, q := range project.quotes {
		if !m.lapsed(q) && (facts.Best == 0 || q.amount < facts.Best) {
			facts.Best = q.amount
		}
	}
	if amount := m.Rules.Offer(rule.Bid, &facts); amount >= 1/dearest {
		return amount
	}
	return 0
}

func (m *Market) limitByRule(site world.Slot, lowest float64) float64 {
	facts := m.Facts(site, lowest, 1)
	return m.Rules.Offer(rule.Ask, &facts)
}
