package report

import (
	"strconv"

	"edem/internal/table"
)

// Parameters returns the rows of parameters.csv, with its header.
func (f Fit) Parameters() [][]string {
	rows := [][]string{{"key", "median", "low", "high", "identified"}}
	for _, p := range f.Posterior.Parameters {
		rows = append(rows, []string{p.Key, p.Median, p.Low, p.High, strconv.FormatBool(p.Identified)})
	}
	return rows
}

// Moments is the same for moments.csv.
func (f Fit) Moments() [][]string {
	rows := [][]string{{"moment", "data", "low", "high", "inside"}}
	for _, c := range f.Posterior.Compare() {
		data, low, high := table.NumberCell(c.Data), table.NumberCell(c.Low), table.NumberCell(c.High)
		rows = append(rows, []string{c.Name, data, low, high, strconv.FormatBool(c.Inside)})
	}
	return rows
}

// Sample is the same for posterior.csv.
func (f Fit) Sample() [][]string {
	var header []string
	for _, p := range f.Posterior.Parameters {
		header = append(header, p.Key)
	}
	rows := [][]string{append(header, "weight")}
	for _, draw := range f.Posterior.Sample {
		var row []string
		for _, setting := range draw.Point {
			row = append(row, setting.Value)
		}
		rows = append(rows, append(row, table.NumberCell(draw.Weight)))
	}
	return rows
}
