package speculative

import (
	"math"
	"slices"

	"edem/core/internal/formula"
	"edem/core/internal/rule"
	"edem/core/internal/world"
	"edem/internal/number"
)

const (
	// furthest is the most by which a formula can differ from a home's value, up or down. A smaller bid is none.
	furthest = 1e30
	// mostBidsListed bounds the memory of a long epoch.
	mostBidsListed = 1 << 22
	// mostBidsInCase are listed while no formula has the update, for one that comes before the epoch ends.
	mostBidsInCase = 1 << 12
	// byFormula is an epoch's rule if a formula moved the value.
	byFormula = "formula"
)

// Decisions returns those that a formula can take over.
func (s Settings) Decisions() []rule.Decision {
	const value = "The home's present value, which is 1: amounts here are multiples of it. Fair value is then 1 / value_over_true."
	update := "mean(winners)"
	if s.Update != "mean" || s.CompRadius > 0 {
		update = "estimate"
	}
	return []rule.Decision{{
		Kind: rule.Bid, Label: "What a buyer bids", BuiltIn: "estimate", Most: furthest,
		Help: "As built in, a buyer bids its estimate of the home's value. A bid of 0 is no bid.",
		Numbers: rule.Knows("estimate", "What the buyer thinks the home is worth: its value, give or take an error.", "value", value,
			"ask", "What the seller asks, or 0 if it has not asked yet.", "best", "The best bid on this listing so far, or 0.",
			"days_listed", "The ticks since the home was listed."),
	}, {
		Kind: rule.Ask, Label: "What a seller asks", BuiltIn: "estimate", Most: furthest,
		Help:    "As built in, a seller asks its estimate of the home's value.",
		Numbers: rule.Knows("estimate", "What the seller thinks the home is worth: its value, give or take an error.", "value", value),
	}, {
		Kind: rule.Update, Label: "How the value moves", BuiltIn: update, Least: 1 / furthest, Most: furthest,
		Help:    "After each epoch that had a bid, the value of the homes is multiplied by this.",
		Numbers: map[string]string{"estimate": "What the built-in rule gives; nothing if it would leave the value alone."},
		Lists: []rule.List{
			{Name: "bids", Help: "All the epoch's bids, as multiples of value."},
			{Name: "winners", Help: "The winning bids, one for each buyer who won."},
		},
	}}
}

func (m *Market) followBidRule(o *offer) {
	if m.Rules != nil {
		m.bidByRule(o)
	}
}

func (m *Market) bidByRule(o *offer) {
	s, value := &m.sellers[o.seller], m.valueAt(m.HomeOf(o.seller))
	facts := rule.Facts{Ask: s.ask / value, Best: s.best / value, Listed: m.Tick - s.since}
	o.amount = m.offerByRule(rule.Bid, o.buyer, o.amount, &facts)
	o.withheld = o.amount < value/furthest
}

func (m *Market) followAskRule(slot world.Slot) {
	if m.Rules != nil {
		m.askByRule(slot)
	}
}

func (m *Market) askByRule(slot world.Slot) {
	m.sellers[slot].ask = m.offerByRule(rule.Ask, slot, m.sellers[slot].ask, &rule.Facts{})
}

func (m *Market) offerByRule(kind rule.Kind, slot world.Slot, amount float64, f *rule.Facts) float64 {
	home := m.HomeOf(slot)
	value := m.valueAt(home)
	f.Estimate, f.Value, f.X, f.Y, f.Agent = amount/value, 1, home.X, home.Y, m.ID(slot)
	if ratio := m.Rules.Offer(kind, f); ratio != f.Estimate { // or dividing and multiplying would round it
		return ratio * value
	}
	return amount
}

func (m *Market) listBid(ratio float64) {
	if n := len(m.allBids); n < mostBidsInCase || n < mostBidsListed && m.Rules.Decides(rule.Update) {
		m.allBids = append(m.allBids, ratio)
	}
}

// followUpdateRule also runs for winners who are left from the epoch before, as the built-in rule does.
func (m *Market) followUpdateRule(wins []win, factor float64, moves bool) (float64, bool) {
	bids, r := m.allBids, m.Rules.Rule(rule.Update)
	m.allBids = bids[:0]
	if len(bids)+len(wins) == 0 {
		return factor, moves
	}
	if !moves {
		factor = math.NaN()
	}
	if all := m.latest.bids; r.Program == nil {
		m.Rules.Note(rule.Update, factor,
			rule.Summary{Count: all.count, Mean: all.mean()}, rule.Summary{Count: len(wins), Mean: meanRatio(wins)})
		return factor, moves
	}
	m.winRatios = m.winRatios[:0]
	for _, w := range wins {
		m.winRatios = append(m.winRatios, w.ratio)
	}
	if len(bids) == mostBidsListed && slices.Contains(r.Program.ReadsLists, 0) {
		m.Rules.Fail(&r.Formula, "the list of bids holds fewer than "+number.Count(mostBidsListed)+"; shorten the epoch")
	}
	factor = m.Rules.Pool(rule.Update, factor, formula.Values{All: bids}, formula.Values{All: m.winRatios})
	if m.Watched() {
		m.latest.rule, m.movedByRule = byFormula, m.Tick
	}
	return factor, !math.IsNaN(factor)
}
