package market

import (
	"fmt"

	"edem/internal/number"
)

// MaxReportRows is the most rows a Report's table shows.
const MaxReportRows = 24

// AddFact appends a fact to a report.
func AddFact(r *Report, label, format string, args ...any) {
	r.Facts = append(r.Facts, Fact{label, fmt.Sprintf(format, args...)})
}

// AddRow appends a row to a report's table, unless the table is full.
func AddRow(r *Report, cells ...string) {
	if len(r.Rows) < MaxReportRows {
		r.Rows = append(r.Rows, cells)
	}
}

// Plural writes a count with its noun: "1 bid", "1,200 bids".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number.Count(n) + " " + noun
}

// Place writes a home's coordinates.
func Place(x, y int) string { return fmt.Sprintf("(%d, %d)", x, y) }
