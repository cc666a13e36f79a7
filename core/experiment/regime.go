package experiment

import (
	"math"
	"slices"

	"edem/core"
	"edem/core/internal/portable"
)

// Regime is a kind of path. It is told from a run's market and statistics alone.
type Regime string

// The regimes. "Late" is the last three quarters of a run.
const (
	Stable     Regime = "band-stable"    // none of the others
	Cycle      Regime = "business-cycle" // the late price swings about its trend
	Overshoot  Regime = "overshoot"      // it stays over 10% above its benchmark
	Undershoot Regime = "undershoot"     // or as far below
	Runaway    Regime = "runaway"        // it ends over 1.5 times its benchmark, and is still rising
	Transition Regime = "transition"     // the late benchmark moves, or the price is still on its way
	Wandering  Regime = "wandering"      // nothing holds the price, and it goes no further than chance would take it
	Collapse   Regime = "collapse"       // it ends under two thirds of its benchmark, and is still falling
	Stopped    Regime = "stopped"        // a formula stopped the run, which has no statistics

	// NoRegime is given to every run that ends in a market which has no regimes.
	NoRegime Regime = "none"
)

// Regimes returns the paper's six regimes in its order, then Wandering, Collapse and Stopped.
func Regimes() []Regime {
	return []Regime{Stable, Cycle, Overshoot, Undershoot, Runaway, Transition, Wandering, Collapse, Stopped}
}

// HasRegimes reports whether a scenario is of one of the paper's two markets. The rules were made for those, and
// elsewhere would call a town's ordinary boom a runaway, or the noise in a mean of trials a cycle.
func HasRegimes(s core.Scenario) bool {
	return s.Market() == "equilibrium" || s.Market() == "speculative"
}

// Regime tells a run's regime from its Result's Values, or any list that ends with its
// [Statistics]. So a stored run can be labelled without being run again.
func (s *Sweep) Regime(values []float64) Regime {
	p := shapeOf(values)
	if math.IsNaN(p.last) {
		return Stopped
	} else if !HasRegimes(s.base) {
		return NoRegime
	}
	if regime := p.regime(); regime == Stable || !s.unanchored || p.directed() || p.held() {
		return regime
	}
	return Wandering
}

// shape holds the measures of a path that decide its regime, all in log10.
type shape struct {
	last, mean, low, high      float64 // of the whole run; NaN or infinite beyond float64's range
	level, swing, trend, shift float64 // of its late part
}

func shapeOf(values []float64) shape {
	get := func(name string) float64 {
		return values[len(values)-len(statisticNames)+slices.Index(statisticNames, name)]
	}
	level := func(name string) float64 { return portable.Log10(1 + get(name)/100) }
	return shape{
		get("log10_outcome"), level("mean_deviation_pct"), level("min_deviation_pct"), level("max_deviation_pct"),
		get("late_level"), get("late_swing"), get("late_trend"), get("benchmark_shift"),
	}
}

var statisticNames = func() (names []string) {
	for _, column := range Statistics() {
		names = append(names, column.Name)
	}
	return names
}()

const (
	bandSwing  = 0.015               // about 3.5%: between the swings of the paper's runs 1 and 2
	tenPercent = 0.04139268515822507 // log10(1.1)
	halfAgain  = 0.17609125905568124 // log10(1.5)
)

// regime judges a path by where it went, as if chance had no part in that.
func (s shape) regime() Regime {
	persistent := math.Abs(s.level) > max(tenPercent, 2*s.swing)
	switch {
	case s.shift > tenPercent:
		return Transition
	case s.last > halfAgain && s.trend > tenPercent:
		return Runaway
	case s.last < -halfAgain && s.trend < -tenPercent:
		return Collapse
	case persistent && s.level > 0:
		return Overshoot
	case persistent:
		return Undershoot
	case s.wobble() > bandSwing:
		return Cycle
	case s.swing > bandSwing:
		return Transition
	}
	return Stable
}

// wobble is the late swing about the trend: a line that rises by trend accounts for trend²/12 of
// the variance. A random walk looks the same in wobbles, whatever its length and its steps.
func (s shape) wobble() float64 {
	return math.Sqrt(max(0, float64(s.swing*s.swing)-s.trend*s.trend/12))
}

// directed reports whether the path did what a walk without drift seldom does: went far, or
// kept to one side of the benchmark from the start.
func (s shape) directed() bool {
	otherSide := -s.low
	if s.level < 0 {
		otherSide = s.high
	}
	return math.Abs(s.level) > 5*s.wobble() || otherSide < 0.15*s.wobble()
}

// held reports whether the path swung about one level throughout, as a walk seldom does either.
func (s shape) held() bool {
	return math.Abs(s.trend) < 1.2*s.wobble() && math.Abs(s.mean-s.level) < 0.25*s.wobble()
}

// Commonest returns the regime with the highest count; on a tie, the earlier of Regimes.
func Commonest(counts map[Regime]int) Regime {
	return slices.MaxFunc(append(Regimes(), NoRegime), func(a, b Regime) int { return counts[a] - counts[b] })
}
