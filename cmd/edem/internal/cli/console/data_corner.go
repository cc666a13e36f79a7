package console

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"edem/internal/series"
)

// writeCorner shows a file's first cells, with the numbers by which flags name their rows and columns.
func writeCorner(b *strings.Builder, corner series.Corner) {
	const rows, columns, longest = 15, 7, 14
	lines, widest := "", 0
	for _, row := range corner.Rows[:min(rows, len(corner.Rows))] {
		lines += fmt.Sprintf("    row %d", row.Number)
		for _, cell := range row.Cells[:min(columns, len(row.Cells))] {
			if letters := []rune(cell.Text); len(letters) > longest {
				cell.Text = string(letters[:longest-1]) + "…"
			}
			lines += "\t" + cell.Text
		}
		lines, widest = lines+strings.Repeat("\t", columns-min(columns, len(row.Cells)))+"\n", max(widest, min(columns, len(row.Cells)))
	}
	header := ""
	for column := range widest {
		header += fmt.Sprint("\tcolumn ", column+1)
	}
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, header, strings.Repeat("\t", columns-widest), "\n", lines)
	_ = table.Flush() // a Builder cannot fail
	b.WriteString("\n\n")
	for line := range strings.Lines(aligned.String()) {
		b.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
}

// examples points at the first row that has two cells with digits, once for dates that run down and once for dates across.
func examples(corner series.Corner, choice series.Choice) []series.Option {
	number, columns := 1, []string{"1", "2"}
	for _, row := range slices.Backward(corner.Rows) {
		var digits []string
		for at, cell := range row.Cells {
			if strings.ContainsAny(cell.Text, "0123456789") {
				digits = append(digits, strconv.Itoa(at+1))
			}
		}
		if len(digits) > 1 {
			number, columns = row.Number, digits
		}
	}
	row, choice := strconv.Itoa(number), choice.Without(series.DateColumn, series.DateRow, series.TableRows, series.Column, series.Row)
	down := choice.With(series.DateColumn, columns[0]).With(series.Column, columns[1]).With(series.TableRows, row+"-")
	return []series.Option{
		{Label: "the dates run down", Choice: down},
		{Label: "the dates run across", Choice: choice.With(series.DateRow, row).With(series.Row, strconv.Itoa(number+1))},
	}
}
