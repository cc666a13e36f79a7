package study

import (
	"slices"
	"strconv"

	"edem/internal/table"
)

// Layout is the table of a study's runs, as in a journal, a shard or a sweep's file.
// Each row holds a run's keys and then some of its numbers.
type Layout struct {
	Columns []table.Column
	Keys    func(run int) []string
	PerRun  int // rows, which share a run's numbers equally

	// Label, if set, gives a row's last cell from its numbers. Without it, a row may have more numbers than columns.
	Label func(row []float64) string
	// Rounding, if set, tells by what share another program has changed a row's digits.
	Rounding func(row []float64) float64
}

// Numbered returns a layout whose rows begin with the run's number, from 1.
func Numbered(columns ...table.Column) Layout {
	return Layout{
		Columns: append([]table.Column{{Name: "run", Type: table.Whole}}, columns...),
		Keys:    func(run int) []string { return []string{strconv.Itoa(run + 1)} },
		PerRun:  1,
	}
}

// Type returns that of a row's cell.
func (l Layout) Type(cell int) table.Type {
	if cell >= len(l.Columns) {
		return table.Real
	}
	return l.Columns[cell].Type
}

// Append appends a run's lines of CSV.
func (l Layout) Append(lines []byte, run int, numbers []float64) []byte {
	keys := l.Keys(run)
	for row := range slices.Chunk(numbers, len(numbers)/l.PerRun) {
		for _, key := range keys {
			lines = append(table.AppendText(lines, key), ',')
		}
		for i, v := range row {
			if l.Type(len(keys)+i) == table.Switch {
				lines = append(strconv.AppendBool(lines, v == 1), ',')
			} else {
				lines = append(table.AppendNumber(lines, v), ',')
			}
		}
		if l.Label != nil {
			lines = append(append(lines, l.Label(row)...), ',')
		}
		lines[len(lines)-1] = '\n'
	}
	return lines
}
