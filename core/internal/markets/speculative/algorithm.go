package speculative

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/markets/speculative/valuation"
	"edem/core/internal/portable"
	"edem/core/internal/world"
	"edem/internal/number"
)

// algorithm is a valuation algorithm on which a share of buyers and sellers anchor.
type algorithm struct {
	noHooks
	bench valuation.Bench
}

// Algorithm makes the Settings market.Estimated.
func (c Settings) Algorithm() market.Algorithm {
	return market.Algorithm{Key: "avm", Example: "mean", On: c.AVM != "none"}
}

func newAlgorithm(c *Settings, estimator market.Estimator) *algorithm {
	if estimator == nil {
		estimator = valuation.Estimators[c.AVM]
	}
	return &algorithm{bench: valuation.NewBench(estimator, c.AVMWindow, c.Holding)}
}

func (m *Market) isGuided(slot world.Slot) bool {
	return m.among(slot, m.settings.AVMShare, goldenStep)
}

func (x *algorithm) advise(m *Market, slot world.Slot, view opinion) opinion {
	if m.isGuided(slot) {
		view.anchor = m.anchorAt(x.bench.Level)
	}
	return view
}

func (x *algorithm) learn(m *Market, wins []win) {
	for _, w := range wins {
		x.bench.Record(m.levelOf(w), w.ask/w.ratio, w.bids)
	}
	x.bench.EndEpoch(m.level, m.spread())
}

func (x *algorithm) columns() []market.Column {
	profit := profitChart.ID
	return []market.Column{
		{Name: "avm_over_true", Label: "Estimate over fair value", Ratio: true,
			Help: "The algorithm's estimate, as a multiple of fair value."},
		{Name: "log10_avm_over_true", Label: "The algorithm's estimate", Chart: levelChart.ID,
			Help: "log₁₀ of avm_over_true."},
		{Name: "avm_error_pct", Label: "Error against value", Chart: errorChart.ID,
			Help: "How far the estimate is above the present value, in percent."},
		{Name: "ibuyer_return_pct", Label: "The iBuyer's return",
			Help: "Its mean gain on a home so far, in percent of the price paid."},
		{Name: "ibuyer_profit", Label: "Selling at value", Sum: true, Chart: profit,
			Help: "The iBuyer's profit so far, in fair values of one home."},
		{Name: "ibuyer_profit_at_fair", Label: "Had it sold at fair value", Sum: true, Chart: profit, Benchmark: true,
			Help: "The same, had every home fetched its fair value."},
	}
}

func (x *algorithm) row(m *Market, dst []float64) []float64 {
	level, ibuyer := x.bench.Level, &x.bench.IBuyer
	return append(dst, value{portable.Exp(level), 0}.float(), level/math.Ln10, 100*x.errorAgainstValue(m),
		100*ibuyer.MeanReturn(), finiteOrEmpty(ibuyer.Profit), finiteOrEmpty(ibuyer.ProfitAtFair))
}

func (x *algorithm) errorAgainstValue(m *Market) float64 {
	return valuation.Multiple(x.bench.Level-m.level) - 1
}

func finiteOrEmpty(v float64) float64 {
	if math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

func (x *algorithm) describe(m *Market, r *market.Report, slot world.Slot) {
	if m.isGuided(slot) {
		market.AddFact(r, "Follows the algorithm", "whose estimate is %s on value", number.Percent(x.errorAgainstValue(m)))
	}
}

func (x *algorithm) explain(m *Market, r *market.Report) {
	market.AddFact(r, "The algorithm", "from %s, estimates %s × fair value (%s on value)", market.Plural(x.bench.Comps(), "winning bid"),
		number.Power(x.bench.Level/math.Ln10), number.Percent(x.errorAgainstValue(m)))
	market.AddFact(r, "The iBuyer", "has resold %s, at a mean return of %s",
		market.Plural(x.bench.IBuyer.Sold, "home"), number.Percent(x.bench.IBuyer.MeanReturn()))
}
