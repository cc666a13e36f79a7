package table

import (
	"math"
	"strings"
)

// KeyCell returns a varied key's value as a table holds it. A formula that a spreadsheet would run,
// such as -x, is put in brackets, which leaves it the same formula.
func KeyCell(value string) string {
	if value != "" && strings.ContainsAny(value[:1], "=+-@") && math.IsNaN(Number(value)) {
		return "(" + value + ")"
	}
	return value
}

// AppendText appends a cell of one line, in quotes if it needs them.
func AppendText(line []byte, cell string) []byte {
	if !strings.ContainsAny(cell, `,"`) {
		return append(line, cell...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
}

// Lines returns rows as CSV.
func Lines(rows [][]string) (lines []byte) {
	for _, row := range rows {
		for _, cell := range row {
			lines = append(AppendText(lines, cell), ',')
		}
		lines[len(lines)-1] = '\n'
	}
	return lines
}

// NumberCells is NumberCell for each value.
func NumberCells(values ...float64) (cells []string) {
	for _, v := range values {
		cells = append(cells, NumberCell(v))
	}
	return cells
}

// Named returns columns of one type, whose names are parted by spaces.
func Named(of Type, names string) (columns []Column) {
	for name := range strings.FieldsSeq(names) {
		columns = append(columns, Column{name, of})
	}
	return columns
}
