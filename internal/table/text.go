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

// AppendCells appends the cells of a line that this package wrote, less its end.
func AppendCells(cells []string, line string) []string {
	for more := true; more; {
		var cell string
		cell, line, more = cutCell(line)
		if strings.HasPrefix(cell, `"`) {
			cell = strings.ReplaceAll(strings.TrimSuffix(cell[1:], `"`), `""`, `"`)
		}
		cells = append(cells, cell)
	}
	return cells
}

// cutCell cuts at the first comma outside quotes.
func cutCell(line string) (cell, rest string, found bool) {
	quoted := false
	for i := range len(line) {
		if line[i] == '"' {
			quoted = !quoted
		} else if line[i] == ',' && !quoted {
			return line[:i], line[i+1:], true
		}
	}
	return line, "", false
}
