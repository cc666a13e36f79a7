package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/markets/speculative/learning"
	"edem/core/internal/portable"
	"edem/core/internal/world"
	"edem/internal/number"
)

func (m *Market) isLearner(slot world.Slot) bool {
	return m.Agents[slot].Role == world.Buyer && m.among(slot, m.settings.LearnerShare, silverStep)
}

// bayesians are buyers who bid on their own posterior over fair value.
type bayesians struct {
	noHooks
	beliefs []learning.Belief // by slot
}

func (x *bayesians) admit(m *Market, slot world.Slot) {
	if m.isLearner(slot) {
		estimate := m.level + portable.Log(1+m.Rand.Error(m.errors, m.sigma))
		world.Put(&x.beliefs, slot, learning.Prior(estimate, m.spread()))
	}
}

func (x *bayesians) advise(m *Market, slot world.Slot, view opinion) opinion {
	if m.isLearner(slot) {
		view.anchor = m.anchorAt(x.beliefs[slot].Mean)
	}
	return view
}

// learn shows every learner the epoch's prices. An ask that had to be beaten counts as one more
// estimate that the price was the highest of.
func (x *bayesians) learn(m *Market, wins []win) {
	if len(wins) == 0 {
		return
	}
	var evidence learning.Belief
	for _, w := range wins {
		if !m.settings.SelectionCorrection {
			w.bids = 1
		} else if w.ask > 0 {
			w.bids++
		}
		evidence = evidence.Given(learning.FromPrice(m.levelOf(w), w.bids, m.spread()))
	}
	for slot := range m.All(world.Buyer) {
		if m.isLearner(slot) && m.buyers[slot].entered < m.Tick {
			x.beliefs[slot] = x.beliefs[slot].Faded(m.settings.Forgetting / 100).Given(evidence)
		}
	}
}

func (x *bayesians) columns() []market.Column {
	return []market.Column{
		{Name: "log10_belief_over_true", Label: "Learners' belief", Chart: levelChart.ID,
			Help: "log₁₀ of what learners take fair value to be, over what it is; their mean."},
		{Name: "belief_sd_pct", Label: "Learners' doubt", Chart: doubtChart.ID,
			Help: "The standard deviation of a learner's posterior, in percent; their mean."},
	}
}

func (x *bayesians) row(m *Market, dst []float64) []float64 {
	var means, doubts, learners float64
	for slot := range m.All(world.Buyer) {
		if m.isLearner(slot) {
			b := x.beliefs[slot]
			means, doubts, learners = means+b.Mean, doubts+100/math.Sqrt(b.Precision), learners+1
		}
	}
	return append(dst, means/learners/math.Ln10, doubts/learners)
}

func (x *bayesians) describe(m *Market, r *market.Report, slot world.Slot) {
	if m.isLearner(slot) {
		b := x.beliefs[slot]
		market.AddFact(r, "Believes fair value is", "%s × the true one, with a standard deviation of %s%%",
			number.Power(b.Mean/math.Ln10), number.Short(100/math.Sqrt(b.Precision)))
	}
}
