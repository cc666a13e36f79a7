package store

import (
	"slices"

	"edem/core/experiment"
	"edem/internal/table"
)

// A market may gain columns, which the stored rows of a sweep then lack.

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
