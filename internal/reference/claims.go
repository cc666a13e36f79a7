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
	file, _ := Files.ReadFile("claims.csv") // it is embedded
	var claims []Claim
	for _, line := range strings.Fields(string(file))[1:] {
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

// ClaimsCSV returns claims.csv. A claim that is not yet computed has empty cells.
func ClaimsCSV(claims []Claim) []byte {
	file := []byte("claim,reference,ours,match")
	if len(claims) > 0 && claims[0].Uncertainty != nil {
		file = append(file, ",low,high,repeat_low,repeat_high"...)
	}
	for _, c := range claims {
		file = table.AppendValues(append(append(file, '\n'), c.Name...), []float64{c.Reference, c.Value})
		file = append(file, ',')
		if !math.IsNaN(c.Value) {
			file = strconv.AppendBool(file, c.Match())
		}
		if u := c.Uncertainty; u != nil {
			file = table.AppendValues(file, []float64{u.Low, u.High, u.RepeatLow, u.RepeatHigh})
		}
	}
	return append(file, '\n')
}
