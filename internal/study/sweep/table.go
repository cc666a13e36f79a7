package sweep

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/suggest"
	"edem/internal/table"
)

// Table is the runs of a sweep or a sample. Each has a row for every horizon, or else one: its tick, then its results.
type Table struct {
	Sweep *experiment.Sweep
	Price string // the column of the market's price, or "" if that is only its outcome again

	columns   []table.Column
	keys      int           // the cells before the tick
	kept      []int         // the sweep's columns that a row has
	described []core.Column // those same
}

// NewTable takes the varied keys. A market may have gained columns since a table was begun: that is then finished
// with the stored ones.
func NewTable(s *experiment.Sweep, varied []experiment.Axis, stored []string) Table {
	var keys []table.Column
	for _, axis := range varied {
		keys = append(keys, table.Column{Name: axis.Param().Key, Type: typeOf(axis)})
	}
	all := table.SweepColumns(keys, s)
	t := Table{Sweep: s, keys: len(keys) + 1, columns: slices.Clone(all[:len(keys)+2]), Price: priceColumn(s.Base())}
	results, described := all[t.keys+1:len(all)-1], s.Columns()
	for i, c := range results {
		isStatistic := i >= len(results)-statistics
		if isStatistic || slices.Contains(stored, c.Name) || !slices.Contains(stored, "regime") {
			t.columns, t.kept, t.described = append(t.columns, c), append(t.kept, i), append(t.described, described[i])
		}
	}
	t.columns = append(t.columns, all[len(all)-1])
	return t
}

var statistics = len(experiment.Statistics())

func typeOf(axis experiment.Axis) table.Type {
	switch p := axis.Param(); {
	case slices.Equal(p.Choices, []string{"true", "false"}):
		return table.Switch
	case axis.HasWords():
		return table.Text
	case p.Whole:
		return table.Whole
	}
	return table.Real
}

// Runs, Point, Layout and Do are those of a study.

func (t Table) Runs() (ready, total int)     { return t.Sweep.Len(), t.Sweep.Len() }
func (t Table) Point(run int) []core.Setting { return t.Sweep.Settings(run) }

func (t Table) Layout() study.Layout {
	return study.Layout{
		Columns: t.columns, Keys: t.keyCells, PerRun: t.perRun(), Rounding: experiment.Rounding,
		// Work that another release began must not end with two names for like runs, so no stored regime is believed.
		Label: func(row []float64) string { return string(t.Sweep.Regime(row)) },
	}
}

func (t Table) Do(ctx context.Context, runner experiment.Runner, run int, _ []core.Setting) (numbers []float64, err error) {
	results, err := runner.Results(ctx, t.Sweep, run)
	if err != nil {
		return nil, err
	}
	for _, result := range results {
		numbers = append(numbers, t.Row(result)...)
	}
	if stop := results[len(results)-1].Stop; stop != nil {
		return numbers, stop
	}
	return numbers, nil
}

// Row returns a result's numbers.
func (t Table) Row(result experiment.Result) []float64 {
	row := append(make([]float64, 0, t.Width()), float64(result.Tick))
	for _, i := range t.kept {
		row = append(row, result.Values[i])
	}
	return row
}

// Width returns how many numbers a row has.
func (t Table) Width() int { return 1 + len(t.kept) }

func (t Table) perRun() int { return max(1, len(t.Sweep.Horizons())) }

func (t Table) keyCells(run int) (cells []string) {
	for _, setting := range t.Sweep.Settings(run) {
		cells = append(cells, table.KeyCell(setting.Value))
	}
	return cells
}

// Find returns the column that a user names, in any case and a measure also by its key, and its place in a row.
// The regime's is just past the end.
func (t Table) Find(name string) (table.Column, int, error) {
	results := t.columns[t.keys+1:]
	names, plain := table.Names(results), strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "measures.")
	if at := slices.Index(names, plain); at >= 0 {
		return results[at], at + 1, nil
	}
	return table.Column{}, 0, fmt.Errorf("there is no column %s%s; it must be one of %s",
		suggest.Quote(name), suggest.Hint(plain, names), strings.Join(names, ", "))
}

// value returns NaN for a column that the table lacks.
func (t Table) value(row []float64, name string) float64 {
	at := slices.IndexFunc(t.columns[t.keys:], func(c table.Column) bool { return c.Name == name })
	if at < 0 {
		return math.NaN()
	}
	return row[at]
}

// Stopped reports whether a row is of a run that a formula stopped.
func (t Table) Stopped(row []float64) bool { return math.IsNaN(row[len(row)-statistics+1]) }
