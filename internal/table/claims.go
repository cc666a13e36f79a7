package table

import (
	"math"
	"strconv"
	"strings"

	"edem/core/experiment"
	"edem/internal/reference"
)

// Claim is one of the paper's numbers beside ours.
type Claim struct {
	experiment.Claim
	Reference float64
	// Uncertainty is set when our value comes from other seeds than the paper's.
	Uncertainty *experiment.Uncertainty
}

// Claims pairs our claims with the published values, in the published order.
func Claims(ours []experiment.Claim) []Claim {
	file, _ := reference.Files.ReadFile("claims.csv") // it is embedded
	var claims []Claim
	for _, line := range strings.Fields(string(file))[1:] {
		name, value, _ := strings.Cut(line, ",")
		c := Claim{Claim: experiment.Claim{Name: name, Value: math.NaN()}, Reference: Number(value)}
		for _, our := range ours {
			if our.Name == name {
				c.Claim = our
			}
		}
		claims = append(claims, c)
	}
	return claims
}

// Match reports whether ours is the published value or, with other seeds, whether the published
// value is within what repeats of the experiment would report.
func (c Claim) Match() bool {
	low, high, slack := c.Value, c.Value, reference.Tolerance*math.Abs(c.Reference)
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
		file = appendValues(append(append(file, '\n'), c.Name...), []float64{c.Reference, c.Value})
		if file = append(file, ','); !math.IsNaN(c.Value) {
			file = strconv.AppendBool(file, c.Match())
		}
		if u := c.Uncertainty; u != nil {
			file = appendValues(file, []float64{u.Low, u.High, u.RepeatLow, u.RepeatHigh})
		}
	}
	return append(file, '\n')
}
