package watch

import (
	"io"
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/table"
)

// eventColumns returns the columns of a table with a row for each bid and sale.
func eventColumns() []table.Column {
	return slices.Concat(
		table.Named(table.Whole, "seed tick"), table.Named(table.Text, "kind"), table.Named(table.Whole, "x y buyer seller"),
		table.Named(table.Real, "amount ask"), table.Named(table.Whole, "bids ticks_listed"),
		table.Named(table.Real, "value log10_value fair_value"),
	)
}

// appendEvent appends a line under eventColumns.
func appendEvent(line []byte, seed int, e core.Event) []byte {
	kind := ",bid"
	if e.Sale {
		kind = ",sale"
	}
	line = strconv.AppendInt(append(strconv.AppendInt(line, int64(seed), 10), ','), int64(e.Tick), 10)
	return append(table.AppendValues(append(line, kind...), []float64{
		float64(e.X), float64(e.Y), float64(e.Buyer), float64(e.Seller), e.Amount, e.Ask,
		float64(e.Bids), float64(e.Listed), e.Value, e.Log10Value, e.FairValue,
	}), '\n')
}

// eventWriter returns a visitor that writes the bids and sales of each tick once that has ended, so
// that a run which stops has none of a tick without a row.
func eventWriter(w io.Writer, seed int) func(*core.Simulation) error {
	var lines []byte
	return func(sim *core.Simulation) error {
		if sim.Tick() == 0 {
			sim.Listen(func(e core.Event) { lines = appendEvent(lines, seed, e) })
		}
		_, err := w.Write(lines)
		lines = lines[:0]
		return err
	}
}
