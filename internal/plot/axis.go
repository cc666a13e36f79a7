package plot

import (
	"fmt"
	"math"
	"strings"

	"edem/internal/number"
)

// Axis is one direction of a chart. Its range covers Min to Max, if they differ, and all data.
type Axis struct {
	Label    string
	Min, Max float64
	Fixed    bool     // the range is Min to Max, whatever the data
	Least    float64  // the least span, as a share of the largest value, so that what is steady looks steady
	Inline   bool     // the label goes before the first number: "Round 0"
	Money    bool     // large amounts are written in words
	Log      bool     // values are log10 of what they stand for
	Whole    bool     // only whole numbers make sense
	Suffix   string   // follows every number: "%" or "×"
	Names    []string // the values 0, 1, … stand for these
	Per      float64  // if set, so many of the values make one of what is written, as days make a year
	Origin   float64  // with Per, the calendar year at 0, with its fraction; or 0
}

// Tick is a labelled place on an axis.
type Tick struct {
	At    float64
	Label string
}

// Text writes a value of the axis.
func (a *Axis) Text(v float64) string {
	switch {
	case math.IsNaN(v):
		return "–"
	case a.Per > 0 && a.Origin > 0:
		month := int(math.Floor(12*(a.Origin+v/a.Per) + 1e-6))
		return fmt.Sprintf("%d-%02d", month/12, month%12+1)
	case a.Per > 0:
		return number.Short(math.Round(100*v/a.Per)/100) + a.Suffix
	case a.Names != nil:
		return a.Names[min(len(a.Names)-1, max(0, int(math.Round(v))))]
	case a.Money && a.Log:
		return number.Money(v)
	case a.Money && v >= 1e6:
		return number.Money(math.Log10(v))
	case a.Log:
		return number.Power(v) + a.Suffix
	case a.Whole && v == math.Round(v) && math.Abs(v) < 1e15:
		return Minus(number.Count(int(v))) + a.Suffix
	}
	return Minus(number.Short(v)) + a.Suffix
}

// brief is Text to three digits.
func (a *Axis) brief(v float64) string {
	if a.Log {
		return strings.TrimSuffix(BriefRatio(v), "×") + a.Suffix
	}
	return a.Text(number.Round(v, 3))
}

// Minus gives a negative number a true minus sign.
func Minus(text string) string {
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		return "−" + rest
	}
	return text
}

// caption says so after a label, if there is one, when the axis is logarithmic.
func (a *Axis) caption(label string) string {
	if a.Log && label != "" {
		return label + " (log scale)"
	}
	return label
}

// RoundStep returns the least of 1, 2, 5, 10, 20… (and their tenths) that is at least size.
func RoundStep(size float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*decade >= size*(1-1e-9) {
			return factor * decade
		}
	}
	return 10 * decade
}

// places returns round values from low to high: no more than about most of them.
func (a *Axis) places(low, high float64, most int) (values []float64) {
	span, room := high-low, float64(max(2, most))
	switch {
	case !(span > 0) || math.IsInf(span, 0):
		return nil
	case a.Per > 0:
		step := RoundStep(max(0.01, span/a.Per/room))
		if span >= 2*a.Per {
			step = max(1, step)
		} else if a.Origin > 0 { // dates go by halves of a year at the finest
			step = 0.5
		}
		for _, v := range multiples(a.Origin+low/a.Per, a.Origin+high/a.Per, step) {
			values = append(values, (v-a.Origin)*a.Per)
		}
	case a.Log && span < 0.7 && math.Abs(low) < 300:
		from, to := math.Pow(10, low), math.Pow(10, high)
		for _, v := range multiples(from, to, RoundStep((to-from)/room)) {
			values = append(values, math.Log10(v))
		}
	case a.Log && span*2 <= room:
		factors := []float64{1, 3}
		if span*3 <= room {
			factors = []float64{1, 2, 5}
		}
		for _, decade := range multiples(low-1, high, 1) {
			for _, factor := range factors {
				if v := decade + math.Log10(factor); v >= low && v <= high {
					values = append(values, v)
				}
			}
		}
	case a.Log || a.Whole || a.Names != nil:
		values = multiples(low, high, max(1, RoundStep(span/room)))
	default:
		values = multiples(low, high, RoundStep(span/room))
	}
	return values
}

// Ticks returns the places with their labels.
func (a *Axis) Ticks(low, high float64, most int) []Tick {
	values := a.places(low, high, most)
	ticks := make([]Tick, len(values))
	for i, v := range values {
		ticks[i] = Tick{v, a.Text(v)}
		if a.Origin > 0 {
			ticks[i].Label = strings.TrimSuffix(ticks[i].Label, "-01")
		}
		if !a.Log && a.Names == nil && a.Per == 0 && high-low < math.Abs(v)/100 { // four digits would not tell these apart
			ticks[i].Label = Minus(number.Exact(v)) + a.Suffix
		}
	}
	return ticks
}

func multiples(low, high, step float64) []float64 {
	var values []float64
	first := math.Ceil(low/step - 1e-9)
	for i := 0.0; i < 50 && (first+i)*step <= high+step*1e-9; i++ {
		values = append(values, number.Round((first+i)*step, 12)+0)
	}
	return values
}
