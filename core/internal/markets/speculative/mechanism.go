package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/markets/speculative/valuation"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// mechanism is behaviour beyond the published rules, which call it at these points. One embeds
// noHooks and defines what it needs.
type mechanism interface {
	// admit is told of an agent that has just entered.
	admit(m *Market, slot world.Slot)
	// advise may change what a buyer or seller bases its estimate on.
	advise(m *Market, slot world.Slot, view opinion) opinion
	// revise may change or withhold a bid before its seller sees it.
	revise(m *Market, o offer) offer
	// learn follows the update of the value; m.latest tells how the epoch went.
	learn(m *Market, wins []win)

	columns() []market.Column
	row(m *Market, dst []float64) []float64
	// describe adds facts to an agent's report, and explain to the epoch's.
	describe(m *Market, r *market.Report, slot world.Slot)
	explain(m *Market, r *market.Report)
}

// mechanismsFor returns what the settings switch on. A later one has the last word.
func mechanismsFor(c *Settings, estimator market.Estimator) []mechanism {
	var on []mechanism
	if c.Opinion == "individual" {
		on = append(on, &individualOpinions{})
	}
	if c.Auction == "disclosed" {
		on = append(on, &disclosure{})
	}
	if c.AVM != "none" {
		on = append(on, newAlgorithm(c, estimator))
	}
	if c.Learning == "bayesian" {
		on = append(on, &bayesians{})
	}
	if c.Learning == "reinforcement" {
		on = append(on, newReinforcers(c))
	}
	if c.Auction == "open" || c.Auction == "english" {
		on = append(on, &openAuction{})
	}
	return on
}

type noHooks struct{}

func (noHooks) admit(*Market, world.Slot)                            {}
func (noHooks) advise(_ *Market, _ world.Slot, view opinion) opinion { return view }
func (noHooks) revise(_ *Market, o offer) offer                      { return o }
func (noHooks) learn(*Market, []win)                                 {}
func (noHooks) columns() []market.Column                             { return nil }
func (noHooks) row(_ *Market, dst []float64) []float64               { return dst }
func (noHooks) explain(*Market, *market.Report)                      {}

// opinion is what an estimate is drawn from.
type opinion struct {
	anchor float64 // a multiple of the home's value
	sigma  float64 // percent
}

// maxRatio is the furthest that a mechanism can take an anchor or a bid from a home's value, up
// or down. It keeps a runaway finite.
const maxRatio = 1000.0

func (m *Market) admit(slot world.Slot) {
	for _, x := range m.mechanisms {
		x.admit(m, slot)
	}
}

// advise returns what an agent takes for a home's value, and its σ.
func (m *Market) advise(slot world.Slot, value, sigma float64) (float64, float64) {
	view := opinion{anchor: 1, sigma: sigma}
	if m.Agents[slot].Role == world.Seller {
		view.sigma *= m.settings.AskNoise
	}
	for _, x := range m.mechanisms {
		view = x.advise(m, slot, view)
	}
	return value * view.anchor, view.sigma
}

func (m *Market) revise(o *offer) {
	for _, x := range m.mechanisms {
		if !o.withheld {
			*o = x.revise(m, *o)
		}
	}
}

func (m *Market) learn(wins []win) {
	m.ratios = m.ratios[:0]
	for _, x := range m.mechanisms {
		x.learn(m, wins)
	}
}

// anchorAt returns a level as a multiple of the present value.
func (m *Market) anchorAt(level float64) float64 {
	return min(max(valuation.Multiple(level-m.level), 1/maxRatio), maxRatio)
}

// levelOf returns a win of the epoch just ended as the level of the mean home at that price.
func (m *Market) levelOf(w win) float64 { return m.latest.before + portable.Log(w.ratio) }

// spread returns the half-width, as a share above 0, of even errors that vary as much as the
// market's do.
func (m *Market) spread() float64 {
	spread := m.sigma / 100 * m.errors.Width()
	if m.settings.Opinion == "individual" {
		spread /= math.Sqrt(3)
	}
	return max(spread, 1e-6)
}

// Steps whose multiples fill the unit interval evenly, and independently of each other.
const (
	goldenStep = 0x9e3779b97f4a7c15
	silverStep = 0x6a09e667f3bcc909
)

// among reports whether an agent is in a given share of all. It goes by the agent's number and
// draws nothing, so a share of 0 leaves a run as it was, and raising a share only adds agents.
func (m *Market) among(slot world.Slot, share float64, step uint64) bool {
	return float64(uint64(m.ID(slot))*step>>11) < share*(1<<53)
}
