package lab

import (
	"cmp"
	"math"

	"edem/core"
	"edem/ui/internal/task"
)

// LevelColumn is log10 of the price over its benchmark.
const LevelColumn = task.LevelColumn

// HeadlineColumn returns the column of a sweep that holds the number on screen. Where that is the price over
// its benchmark, the level stands for it, which no bubble can overflow.
func HeadlineColumn(s core.Scenario) string {
	if usual, _ := core.NewScenario(s.Market()); usual.BenchmarkAt(0) == 1 {
		return LevelColumn
	}
	return s.Description().Column
}

// measured returns the plan's column. A record that names none is of the level.
func (p *plan) measured() string { return cmp.Or(p.column, LevelColumn) }

// Column returns what the experiment measures.
func (j *Job) Column() string { return j.plan.measured() }

// log10In returns log10 of the number that a column's value stands for. It is finite, or NaN if the value is.
func log10In(column string, value float64) float64 {
	if column == LevelColumn {
		return value
	}
	return math.Log10(max(value, math.SmallestNonzeroFloat64))
}
