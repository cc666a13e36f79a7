package experiment

import (
	"math"
	"slices"

	"edem/core"
	"edem/core/internal/portable"
)

// Statistics describes the summary of a run that ends a Result's Values. The ratio is the
// market's price over its benchmark, the deviation is the ratio less 1, and the level is the
// ratio's logarithm to base 10.
func Statistics() []core.Column {
	return []core.Column{
		{Name: "outcome", Label: "Outcome", Ratio: true, Help: "The ratio of price to benchmark at the last tick."},
		{Name: "log10_outcome", Label: "Outcome (log₁₀)",
			Help: "Its logarithm, which is there even when the ratio is too large to write."},
		{Name: "mean_deviation_pct", Label: "Mean deviation",
			Help: "The mean over all ticks, from 0, of the ratio less 1, in percent."},
		{Name: "min_deviation_pct", Label: "Least deviation", Help: "The least deviation at any tick, in percent."},
		{Name: "max_deviation_pct", Label: "Greatest deviation",
			Help: "The greatest deviation at any tick, in percent."},
		{Name: "growth_per_epoch_pct", Label: "Growth an epoch",
			Help: "The ratio's compound growth from tick 0 to the last, in percent an epoch (or a balance period, or else a tick)."},
		{Name: "mean_time_on_market", Label: "Time on market",
			Help: "The mean ticks from listing to sale; in the speculative market, to a listing's first winning bid."},
		{Name: "total_sales", Label: "Sales",
			Help: "Sales in the whole run, counted as for the time on market.", Count: true},
		{Name: "total_bids", Label: "Bids", Help: "Bids in the whole run.", Count: true},
		{Name: "late_level", Label: "Late level",
			Help: "The mean log₁₀ of the ratio over the last three quarters of the run."},
		{Name: "late_swing", Label: "Late swing", Help: "Its standard deviation over those ticks."},
		{Name: "late_trend", Label: "Late trend", Help: "The rise of its least-squares line over those ticks."},
		{Name: "benchmark_shift", Label: "Benchmark shift",
			Help: "The sum of the benchmark's moves, each as an absolute log₁₀, over those ticks."},
	}
}

// Typical reports whether so few of some runs are lost that the rest can stand for them all: at most one in twenty.
// Formulas mostly stop the runs that went furthest, so the survivors of more would mislead.
func Typical(lost, runs int) bool { return 20*lost <= runs }

// Rounding returns how far a stored run's outcome is from its logarithm, relative to their size. It is 0 unless another
// program has changed their digits. It takes any list that ends with the run's [Statistics].
func Rounding(values []float64) float64 {
	values = values[len(values)-len(statisticNames):]
	outcome, level := values[0], values[1]
	if math.IsNaN(outcome) {
		return 0
	}
	return math.Abs(outcome/portable.Pow10(level)-1) / max(1, math.Abs(level))
}

// meter measures a run's path in constant memory. Products are rounded by a conversion before
// they are added, or some processors would fuse the two and give other digits.
type meter struct {
	columns []core.Column
	ticks   int
	epoch   float64

	first, level, low, high float64
	deviation, deviationSum float64

	lateFrom              int
	origin                float64 // the first late level; sums about it keep their precision
	sum, squares, moments float64

	shocks           []core.Shock // still to come
	steered          bool         // a policy may shock the market at any tick
	benchmarkAt      int          // the column of the price's benchmark, or -1
	benchmark, shift float64
	row              []float64
}

// newMeters returns one for each of some ticks, or else one for the run's last.
func newMeters(s core.Scenario, at []int) (meters []meter) {
	m := meter{columns: s.Columns(), shocks: s.Shocks()}
	m.steered = slices.ContainsFunc(core.Params(s.Market()), func(p core.Param) bool { return p.Live && s.Steers(p.Key) })
	m.epoch = float64(s.Description().Period)
	m.benchmarkAt = slices.IndexFunc(m.columns, func(c core.Column) bool { return c.Benchmark && c.Chart == m.columns[0].Chart })
	if at == nil {
		at = []int{s.Ticks()}
	}
	for _, tick := range at {
		m.ticks, m.lateFrom = tick, tick/4
		meters = append(meters, m)
	}
	return meters
}

func (m *meter) observe(sim *core.Simulation, level float64) {
	tick := sim.Tick()
	if tick == 0 {
		m.first, m.low, m.high = level, level, level
	}
	if level != m.level {
		m.level, m.deviation = level, portable.Pow10(level)-1
		m.low, m.high = min(m.low, level), max(m.high, level)
	}
	m.deviationSum += m.deviation
	if tick == m.lateFrom {
		m.origin = level
	}
	if tick >= m.lateFrom {
		x := level - m.origin
		m.sum += x
		m.squares += float64(x * x)
		m.moments += float64(x * float64(2*tick-m.lateFrom-m.ticks))
	}
	// Only a shock moves the benchmark, so it is read on either side of each.
	if m.benchmarkAt >= 0 && (m.steered || len(m.shocks) > 0 && m.shocks[0].Tick <= tick) {
		m.observeBenchmark(sim)
	}
}

func (m *meter) observeBenchmark(sim *core.Simulation) {
	m.row = sim.Row(m.row[:0])
	now, tick := m.row[m.benchmarkAt], sim.Tick()
	if (m.steered || m.shocks[0].Tick < tick) && tick > m.lateFrom && now > 0 && m.benchmark > 0 {
		m.shift += math.Abs(portable.Log10(now / m.benchmark))
	}
	for len(m.shocks) > 0 && m.shocks[0].Tick < tick {
		m.shocks = m.shocks[1:]
	}
	m.benchmark = now
}

// appendStatistics follows the order of Statistics.
func (m *meter) appendStatistics(values []float64, totals core.Totals) []float64 {
	percent := func(level float64) float64 { return 100 * (portable.Pow10(level) - 1) }
	outcome, growth := portable.Pow10(m.level), math.NaN()
	if outcome < 0x1p-1022 {
		outcome = math.NaN()
	}
	if m.ticks > 0 {
		growth = percent((m.level - m.first) * m.epoch / float64(m.ticks))
	}
	late := float64(m.ticks - m.lateFrom + 1)
	mean := m.sum / late
	values = append(values, outcome, m.level,
		100*(m.deviationSum/float64(m.ticks+1)), percent(m.low), percent(m.high), growth,
		float64(totals.TicksOnMarket)/float64(totals.Sales), float64(totals.Sales), float64(totals.Bids),
		m.origin+mean, math.Sqrt(max(0, m.squares/late-float64(mean*mean))), 6*m.moments/(late*(late+1)), m.shift)
	for i, v := range values {
		if math.IsInf(v, 0) {
			values[i] = math.NaN()
		}
	}
	return values
}
