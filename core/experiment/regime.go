package experiment

import (
	"math"
	"slices"
)

// Regime is one of the paper's six kinds of path. It is told from a run's statistics alone.
type Regime string

// The regimes. "Late" is the last three quarters of a run.
const (
	Stable     Regime = "band-stable"    // none of the others
	Cycle      Regime = "business-cycle" // the late price swings about its trend
	Overshoot  Regime = "overshoot"      // it stays over 10% above its benchmark
	Undershoot Regime = "undershoot"     // or as far below
	Runaway    Regime = "runaway"        // it ends 1.5 times off, up or down, and is still leaving
	Transition Regime = "transition"     // the late benchmark moves, or the price is still on its way
)

// Regimes returns the six regimes in the paper's order.
func Regimes() []Regime { return []Regime{Stable, Cycle, Overshoot, Undershoot, Runaway, Transition} }

// shape holds the measures of a path that decide its regime, all in log10: the statistics
// log10_outcome, late_level, late_swing, late_trend and benchmark_shift.
type shape struct{ last, level, swing, trend, shift float64 }

const (
	bandSwing  = 0.015               // about 3.5%: between the swings of the paper's runs 1 and 2
	tenPercent = 0.04139268515822507 // log10(1.1)
	halfAgain  = 0.17609125905568124 // log10(1.5)
)

func (s shape) regime() Regime {
	outward := s.trend * math.Copysign(1, s.last)
	persistent := math.Abs(s.level) > max(tenPercent, 2*s.swing)
	// A straight line that rises by trend accounts for trend²/12 of the variance.
	aboutTrend := float64(s.swing*s.swing) - s.trend*s.trend/12
	switch {
	case s.shift > tenPercent:
		return Transition
	case math.Abs(s.last) > halfAgain && outward > tenPercent:
		return Runaway
	case persistent && s.level > 0:
		return Overshoot
	case persistent:
		return Undershoot
	case aboutTrend > bandSwing*bandSwing:
		return Cycle
	case s.swing > bandSwing:
		return Transition
	}
	return Stable
}

// Commonest returns the regime with the highest count; on a tie, the earlier of Regimes.
func Commonest(counts map[Regime]int) Regime {
	return slices.MaxFunc(Regimes(), func(a, b Regime) int { return counts[a] - counts[b] })
}
