package study

import (
	"math"
	"strings"

	"edem/core"
)

// LevelColumn is log10 of the price over its benchmark.
const LevelColumn = "log10_outcome"

// HeadlineColumn returns the column of a sweep that holds the number on the app's screen. Where that is the price over
// its benchmark, the level stands for it, which no bubble can overflow.
func HeadlineColumn(s core.Scenario) string {
	if usual, _ := core.NewScenario(s.Market()); usual.BenchmarkAt(0) == 1 {
		return LevelColumn
	}
	return s.Description().Column
}

// FigureColumn is the HeadlineColumn as a sweep's figure is asked for it.
func FigureColumn(s core.Scenario) string { return strings.TrimPrefix(HeadlineColumn(s), "log10_") }

// Log10 returns log10 of the number that a column's value stands for. It is finite, or NaN if the value is.
func Log10(column string, value float64) float64 {
	if column == LevelColumn {
		return value
	}
	return math.Log10(max(value, math.SmallestNonzeroFloat64))
}
