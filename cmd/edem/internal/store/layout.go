package store

import (
	"slices"
	"strconv"

	"edem/core/experiment"
	"edem/internal/table"
)

// SweepColumns returns the columns of a sweep's table.
func SweepColumns(sweep *experiment.Sweep) []table.Column {
	var varied []table.Column
	for _, axis := range Varied(sweep) {
		varied = append(varied, table.Column{Name: axis.Param().Key, Type: typeOf(axis)})
	}
	return table.SweepColumns(varied, sweep)
}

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

// Line returns a result as a line under SweepColumns.
func Line(sweep *experiment.Sweep, r experiment.Result) []byte {
	return table.AppendResult(nil, sweep.Settings(r.Run), r.Tick, r.Values, string(r.Regime))
}

// RowsPerRun is one for each of a sweep's horizons, or else one.
func RowsPerRun(sweep *experiment.Sweep) int { return max(1, len(sweep.Horizons())) }

// Runs returns how many the record's shard has.
func (r Record) Runs() int { return r.Shard.Rows(r.Sweep.Len()) }

// keyCells returns how many cells at the start of a row tell it from the others.
func (r Record) keyCells() int { return len(r.Sweep.Settings(0)) + min(1, len(r.Sweep.Horizons())) }

// appendKeys appends those cells of a row of the shard, each with its comma. Past the last row there are none.
func (r Record) appendKeys(line []byte, row int) []byte {
	at := r.Sweep.Horizons()
	run := row / max(1, len(at))
	if run >= r.Runs() {
		return line
	}
	line = table.AppendKeys(line, r.Sweep.Settings(r.Shard.Run(run)))
	if at == nil {
		return line
	}
	return append(strconv.AppendInt(line, int64(at[row%len(at)]), 10), ',')
}
