package reference

import (
	"math"
	"strconv"
	"strings"

	"edem/internal/table"
)

// Claim is one of the paper's numbers beside ours.
type Claim struct {
	Name, Label      string
	Value, Reference float64
	// Uncertainty is set when our value comes from other seeds than the paper's.
	Uncertainty *Uncertainty
}

// Uncertainty is an experiment.Uncertainty.
type Uncertainty struct{ Low, High, RepeatLow, RepeatHigh float64 }

// computed has the fields of an experiment.Claim.
type computed = struct {
	Name, Label string
	Value       float64
}

// Claims pairs our claims with the published values, in the published order.
func Claims[C ~computed](ours []C) []Claim {
	var claims []Claim
	for _, line := range strings.Fields(Published)[1:] {
		name, value, _ := strings.Cut(line, ",")
		c := Claim{Name: name, Value: math.NaN(), Reference: table.Number(value)}
		for _, our := range ours {
			if our := computed(our); our.Name == name {
				c.Label, c.Value = our.Label, our.Value
			}
		}
		claims = append(claims, c)
	}
	return claims
}

// Match reports whether ours is the published value or, with other seeds, whether the published
// value is within what repeats of the experiment would report.
func (c Claim) Match() bool {
	low, high, slack := c.Value, c.Value, Tolerance*math.Abs(c.Reference)
	if c.Uncertainty != nil {
		low, high = c.Uncertainty.RepeatLow, c.Uncertainty.RepeatHigh
	}
	return c.Reference >= low-slack && c.Reference <= high+slack
}

// Rows returns the table of claims.csv. A claim that is not yet computed has empty cells.
func Rows(claims []Claim) (columns []table.Column, rows [][]string) {
	columns = table.Named(table.Text, "claim reference ours match")
	if len(claims) > 0 && claims[0].Uncertainty != nil {
		columns = append(columns, table.Named(table.Real, "low high repeat_low repeat_high")...)
	}
	for _, c := range claims {
		row := []string{c.Name, table.NumberCell(c.Reference), table.NumberCell(c.Value), ""}
		if !math.IsNaN(c.Value) {
			row[3] = strconv.FormatBool(c.Match())
		}
		if u := c.Uncertainty; u != nil {
			row = append(row, table.NumberCells(u.Low, u.High, u.RepeatLow, u.RepeatHigh)...)
		}
		rows = append(rows, row)
	}
	return columns, rows
}
