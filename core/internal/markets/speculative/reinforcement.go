package speculative

import (
	"cmp"

	"edem/core/internal/market"
	"edem/core/internal/markets/speculative/learning"
	"edem/core/internal/world"
	"edem/internal/number"
)

// reinforcers are buyers who learn by trial how far to bid from their estimates.
type reinforcers struct {
	noHooks
	table           learning.Table
	state           learning.State // but for Stale, which is the listing's
	epochs, winners int            // so far
}

func newReinforcers(c *Settings) *reinforcers {
	return &reinforcers{table: learning.NewTable(c.Holding, c.Abstain)}
}

func (x *reinforcers) revise(m *Market, o offer) offer {
	if m.isLearner(o.buyer) {
		state := x.state
		state.Stale = 2*(m.Tick-m.sellers[o.seller].since) > m.settings.Epoch
		o.move = x.table.Choose(state, &m.Rand)
		o.amount *= 1 + o.move.Lean()*m.sigma/100
		o.withheld = o.move.Abstains()
	}
	return o
}

func (x *reinforcers) learn(m *Market, wins []win) {
	for _, w := range wins {
		x.table.Bought(w.move, w.ratio)
	}
	x.table.EndEpoch(m.latest.before, m.level)
	x.epochs, x.winners = x.epochs+1, x.winners+len(wins)
	x.state = learning.State{Trend: cmp.Compare(m.latest.ratio, 1), Busy: len(wins)*x.epochs > x.winners}
}

func (x *reinforcers) columns() []market.Column {
	chart := returnChart.ID
	return []market.Column{
		{Name: "learned_return_pct", Label: "Learned bids", Chart: chart,
			Help: "The mean reward so far of the bids that learners chose, in percent. A bid that loses earns 0."},
		{Name: "random_return_pct", Label: "Random bids", Chart: chart, Benchmark: true,
			Help: "The same for the bids that they made at random."},
	}
}

func (x *reinforcers) row(_ *Market, dst []float64) []float64 {
	return append(dst, 100*x.table.Chosen.PerBid(), 100*x.table.Random.PerBid())
}

func (x *reinforcers) describe(m *Market, r *market.Report, slot world.Slot) {
	if m.isLearner(slot) {
		x.explain(m, r)
	}
}

func (x *reinforcers) explain(m *Market, r *market.Report) {
	stale := x.state
	stale.Stale = true
	bid := func(state learning.State) string {
		if move := x.table.Best(state); !move.Abstains() {
			return number.Percent(move.Lean()*m.sigma/100) + " on their estimate"
		}
		return "nothing"
	}
	market.AddFact(r, "Learners now bid", "%s for a new listing, and %s for an old one", bid(x.state), bid(stale))
	market.AddFact(r, "Return on a bid", "%s when learned, %s at random",
		number.Percent(x.table.Chosen.PerBid()), number.Percent(x.table.Random.PerBid()))
}
