package picture

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"edem/internal/number"
)

// Lead is the headline: a sentence that ends in one big number.
type Lead struct {
	Words  string // "A home worth 100,000 now costs"
	Number string // "294,000"
}

// Lead returns the headline. If there is another future, without some change, it gives the difference once they have parted.
func (r *Run) Lead(without *Run) Lead {
	if r.Sim.Err() != nil {
		return Lead{Words: r.Sentence()}
	}
	d := &r.description
	price, fair := r.logMoney()
	lead := Lead{strings.Replace(d.Lead, "{}", roundMoney(fair), 1), roundMoney(price)}
	if without == nil || without.Sim.Err() != nil {
		return lead
	}
	parted, _ := parting(r.Sim.Scenario(), without.Sim.Scenario())
	if other, _ := without.logMoney(); r.Sim.Tick() > parted && !math.IsNaN(price-other) {
		lead.Words, lead.Number = "So far, "+d.Prices+" are", difference(price-other)
		if lapse := d.Lapse(parted, r.Sim.Tick()); lapse != "" {
			lead.Words = "After " + lapse + ", " + d.Prices + " are"
		}
	}
	return lead
}

// Time writes the present as a short label: "Round 29", "Year 15".
func (r *Run) Time() string { return r.description.Time(r.Sim.Tick()) }

// logMoney returns log10 of the price, which is NaN until there is one, and of its benchmark.
func (r *Run) logMoney() (price, fair float64) {
	d, row := &r.description, r.Sim.Row(nil)
	fair = math.Log10(d.Money)
	if d.Fair != "" {
		fair += math.Log10(row[r.column(d.Fair)])
	}
	if math.IsNaN(row[r.column(cmp.Or(d.Index, d.Column))]) && math.Abs(r.Sim.Level()) < overflowLevel {
		return math.NaN(), fair
	}
	return fair + r.Sim.Level(), fair
}

// roundMoney writes 10^exponent to three digits.
func roundMoney(exponent float64) string {
	whole := math.Floor(exponent)
	return number.Money(whole + math.Log10(number.Round(math.Pow(10, exponent-whole), 3)))
}

// ratio keeps its last zeros, so that it does not change length as it runs.
func ratio(level float64) string {
	if math.Abs(level) >= 3 {
		return number.Power(level) + "×"
	}
	rounded := number.Round(math.Pow(10, level), 4)
	return strconv.FormatFloat(rounded, 'f', 3-int(math.Floor(math.Log10(rounded)+1e-9)), 64) + "×"
}

// difference words log10 of one price over another.
func difference(gap float64) string {
	percent := number.Round(100*math.Abs(math.Pow(10, gap)-1), 2)
	switch {
	case percent < 0.05:
		return "the same"
	case percent >= 100 && gap > 0:
		return roundMoney(gap) + " times as high"
	case gap <= -1:
		return roundMoney(-gap) + " times lower"
	case gap > 0:
		return number.Short(percent) + "% higher"
	}
	return number.Short(percent) + "% lower"
}
