package equilibrium

import (
	"math"

	"edem/core/internal/formula"
	"edem/core/internal/market"
	"edem/core/internal/rule"
	"edem/core/internal/world"
)

// Decisions returns those that a formula can take over.
func (Settings) Decisions() []rule.Decision {
	const value = "The market price at this moment."
	return []rule.Decision{{
		Kind: rule.Bid, Label: "What a buyer bids", BuiltIn: "estimate", Most: maxAsk,
		Help: "As built in, a buyer bids its estimate of what sellers ask on average. A bid of 0 is no bid.",
		Numbers: rule.Knows("estimate", "The mean of all asks, give or take the buyer's error.", "value", value,
			"ask", "What this seller asks.", "best", "The best open bid on this home, or 0.",
			"days_listed", "The ticks since the home was listed."),
	}, {
		Kind: rule.Ask, Label: "What a seller asks", BuiltIn: "estimate", Most: maxAsk,
		Help:    "As built in, a new seller asks its estimate of the market price. Later cuts are not up to this rule.",
		Numbers: rule.Knows("estimate", "The market price, give or take an error.", "value", value),
	}, {
		Kind: rule.Price, Label: "What the market price is", BuiltIn: "mean(sales)", Least: 1 / maxAsk, Most: maxAsk,
		Help:    "After each sale, this becomes the market price.",
		Numbers: map[string]string{"estimate": "What the built-in rule gives."},
		Lists:   []rule.List{{Name: "sales", Help: "The prices of the latest sales, as many as sale_window."}},
	}}
}

// Reopen puts the first sellers' asks to the formula.
func (m *Market) Reopen() {
	for seller := range m.All(world.Seller) {
		if ask := m.askByRule(seller, m.traders[seller].ask); ask != m.traders[seller].ask {
			m.setAsk(seller, ask)
		}
	}
}

// Twin returns the market without realtors, if this one has them.
func (m *Market) Twin() market.Market {
	for _, x := range m.mechanisms {
		if x, ok := x.(*realtors); ok {
			return x.without
		}
	}
	return nil
}

func (m *Market) askByRule(seller world.Slot, estimate float64) float64 {
	facts := m.Facts(seller, estimate, m.price)
	return m.Rules.Offer(rule.Ask, &facts)
}

func (m *Market) bidByRule(buyer, seller world.Slot, estimate float64) float64 {
	facts := m.Facts(buyer, estimate, m.price)
	facts.Ask, facts.Listed = m.traders[seller].ask, m.Tick-m.traders[seller].entered
	if m.Rules.WantsBest() {
		if best := m.book.best(seller); best != nil {
			facts.Best = best.amount
		}
	}
	return m.Rules.Offer(rule.Bid, &facts)
}

// priceByRule follows the built-in rule, which has just set the price.
func (m *Market) priceByRule(before float64) float64 {
	if !m.Rules.Decides(rule.Price) {
		m.Rules.Note(rule.Price, m.price, rule.Summary{Count: len(m.sales.prices), Mean: m.price})
		return m.price
	}
	sales := formula.Values{All: m.sales.prices, Sorted: m.sales.inOrderOfSize()}
	if price := m.Rules.Pool(rule.Price, m.price, sales); !math.IsNaN(price) {
		return price
	}
	return before
}
