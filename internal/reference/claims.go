package reference

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/internal/table"
)

// Claim is a number that the paper reports, as computed here.
type Claim struct {
	Name             string // such as "run6.median_final"
	Label            string // in words
	Value, Reference float64
	// Uncertainty is set when our value comes from other seeds than the paper's.
	Uncertainty *Uncertainty
}

// Uncertainty is how much a claim depends on its seeds.
type Uncertainty struct {
	// Low and High bound the 95% confidence interval of the claim's value.
	Low, High float64
	// RepeatLow and RepeatHigh bound the middle 95% of what repeats of the paper's experiment,
	// with as few seeds as it used, would report.
	RepeatLow, RepeatHigh float64
}

// Claims gives our claims their published values, in the published order. One that we lack is NaN.
func Claims(ours []Claim) (claims []Claim) {
	for _, line := range strings.Fields(Published)[1:] {
		name, value, _ := strings.Cut(line, ",")
		c := Claim{Name: name, Value: math.NaN()}
		if i := slices.IndexFunc(ours, func(our Claim) bool { return our.Name == name }); i >= 0 {
			c = ours[i]
		}
		c.Reference = table.Number(value)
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
