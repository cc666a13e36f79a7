// Package table lays out results as CSV, the same for the command line and the app. A row is one line.
package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
)

// Type is what a column holds.
type Type string

// The types of column.
const (
	Real   Type = "real"
	Whole  Type = "whole"
	Switch Type = "switch"
	Text   Type = "text"
)

// Column is one column of a table.
type Column struct {
	Name string
	Type Type
}

// Quantity describes one value of a row of results. The library calls it core.Column.
type Quantity struct {
	Name  string // as in output files
	Label string // for people
	Help  string
	Count bool // always a whole number

	Chart     string // ID of the chart over time that shows it, or ""; columns may share one
	Benchmark bool   // on that chart it is what the others are measured against

	// These two mark what can leave float64's range, and is then empty. A Ratio is positive and grows
	// by factors; a column named log10_ and its name, if there is one, still has it. A Sum has either sign.
	Ratio, Sum bool
}

// Source is what gives rows of results: a scenario or a sweep.
type Source interface{ Columns() []Quantity }

// Header returns the line that names the columns.
func Header(columns []Column) []byte { return []byte(strings.Join(Names(columns), ",") + "\n") }

// Names returns those of the columns.
func Names(columns []Column) (names []string) {
	for _, c := range columns {
		names = append(names, c.Name)
	}
	return names
}

// RunColumns returns the columns of a table with a row for each tick.
func RunColumns(s Source) []Column { return appendColumns(nil, s.Columns()) }

// SweepColumns returns the columns of a table with a row for each run. A result that is named
// like a varied key has "_result" after its name.
func SweepColumns(varied []Column, sweep Source) []Column {
	return append(appendColumns(slices.Clip(varied), sweep.Columns()), Column{"regime", Text})
}

func appendColumns(columns []Column, results []Quantity) []Column {
	columns = append(columns, Column{"seed", Whole}, Column{"tick", Whole})
	for _, result := range results {
		c := Column{result.Name, Real}
		if result.Count {
			c.Type = Whole
		}
		for slices.ContainsFunc(columns, func(other Column) bool { return other.Name == c.Name }) {
			c.Name += "_result"
		}
		columns = append(columns, c)
	}
	return columns
}

// AppendTick appends a line under RunColumns.
func AppendTick(line []byte, seed, tick int, row []float64) []byte {
	line = append(strconv.AppendInt(line, int64(seed), 10), ',')
	return append(AppendValues(strconv.AppendInt(line, int64(tick), 10), row), '\n')
}

// AppendValues appends a comma and a cell for each value.
func AppendValues(line []byte, values []float64) []byte {
	for _, v := range values {
		line = AppendNumber(append(line, ','), v)
	}
	return line
}

// AppendNumber appends the shortest text that reads back as v, and nothing if v is not finite.
func AppendNumber(line []byte, v float64) []byte {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return line
	case v == math.Trunc(v) && math.Abs(v) < 1e15:
		return strconv.AppendInt(line, int64(v), 10)
	}
	return number.AppendExact(line, v)
}

// NumberCell is AppendNumber as text.
func NumberCell(v float64) string { return string(AppendNumber(nil, v)) }

// Number reads a cell, and returns NaN for one that holds no number.
func Number(cell string) float64 {
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}
