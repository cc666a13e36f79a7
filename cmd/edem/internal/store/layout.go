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

// Continuing returns the record with the columns of any work of its own that an earlier release began at a path, so that
// the file is finished as it was begun. Without resume, only unfinished work counts.
func (r Record) Continuing(path string, resume bool) Record {
	theirs := storedRecord(path + ".partial")
	if theirs == nil && resume {
		theirs = storedRecord(path)
	}
	if theirs != nil && r.difference(*theirs) == "" && theirs.isLabelled() && isNarrower(theirs.Columns, r.Columns) {
		r.Columns, r.computed = theirs.Columns, r.Columns
	}
	return r
}

// Line returns a result as a line under the record's Columns.
func (r Record) Line(result experiment.Result) []byte {
	return narrowed(Line(r.Sweep, result), r.computed, r.Columns)
}

// isLabelled reports whether the columns end with the statistics and the regime.
func (r Record) isLabelled() bool {
	ours, n := SweepColumns(r.Sweep), len(experiment.Statistics())+1
	return slices.Equal(r.Columns[max(0, len(r.Columns)-n):], ours[len(ours)-n:])
}

// isNarrower reports whether some columns are others less a few results.
func isNarrower(narrow, wide []table.Column) bool {
	left := slices.DeleteFunc(slices.Clone(wide), func(c table.Column) bool { return !slices.Contains(narrow, c) })
	keys := slices.IndexFunc(wide, func(c table.Column) bool { return c.Name == "tick" }) + 1
	return len(narrow) < len(wide) && slices.Equal(left, narrow) && slices.Equal(narrow[:min(keys, len(narrow))], wide[:keys])
}

// narrowed cuts a line down from some columns to narrower ones.
func narrowed(line []byte, wide, narrow []table.Column) (cut []byte) {
	if len(wide) <= len(narrow) || line == nil {
		return line
	}
	for i, cell := range table.AppendCells(nil, string(line[:len(line)-1])) {
		if slices.Contains(narrow, wide[i]) {
			cut = append(table.AppendText(cut, cell), ',')
		}
	}
	cut[len(cut)-1] = '\n'
	return cut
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
	if line = table.AppendKeys(line, r.Sweep.Settings(r.Shard.Run(run))); at == nil {
		return line
	}
	return append(strconv.AppendInt(line, int64(at[row%len(at)]), 10), ',')
}
