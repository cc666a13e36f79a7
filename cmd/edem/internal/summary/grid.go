package summary

import (
	"cmp"

	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

// Grid gathers what a figure shows of a sweep: one column's spread, and the commonest regime, in each cell.
type Grid struct {
	sweep  *experiment.Sweep
	name   string // of the column, as asked for
	column int
	cells  []sweep.Spread
}

// NewGrid prepares to draw a column of a sweep's table; "" is the outcome. It refuses a sweep that has no picture.
func NewGrid(s *experiment.Sweep, columns []table.Column, name string) (*Grid, error) {
	first := min(len(s.Axes())+2, len(columns))
	found, err := table.FindResult(columns[first:], cmp.Or(name, "outcome"))
	if err != nil {
		return nil, err
	}
	g := &Grid{sweep: s, name: columns[first+found].Name, column: first + found}
	if g.name == "outcome" {
		g.column = indexOf(columns, "log10_outcome")
	}
	return g, sweep.CheckFigure(s, g.name)
}

// Column returns the place in the table of the column that is drawn.
func (g *Grid) Column() int { return g.column }

// Add takes the cells in order.
func (g *Grid) Add(cell *Cell) {
	quantile, values := experiment.Quantile, cell.Samples[g.column].Values
	if g.name == "outcome" {
		quantile = experiment.LevelQuantile
	}
	spread := sweep.Spread{Runs: cell.Runs, Stopped: cell.Stopped(), Regime: experiment.Commonest(cell.Regimes)}
	spread.Low, spread.Median, spread.High = quantile(values, 0.1), quantile(values, 0.5), quantile(values, 0.9)
	if len(values) > 0 {
		spread.Missing = cell.Runs - cell.Stopped() - len(values)
	}
	g.cells = append(g.cells, spread)
}

// Figure draws a full grid.
func (g *Grid) Figure() plot.Figure { return sweep.Figure(g.sweep, g.name, g.cells) }
