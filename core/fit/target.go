// Package fit asks which settings make series like a real one, by approximate Bayesian computation. It reads
// no files and no clock, and its results are the same on every platform and for any number of jobs.
//
// Make a [Target] of a series, give it to [New] with some ranges, and call [Fit.Run]. The [Posterior] says
// what the data allow each key to be, and what the fitted market cannot reproduce. It is no forecast.
package fit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/internal/portable"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Moment is a statistic of a series of prices.
type Moment struct{ Name, Label, Help string }

// The places of the moments.
const (
	swing = iota
	afterOne
	afterTwo
	afterFive
	fall
	momentCount
)

// Moments describes the statistics, in the order of all lists of their values.
func Moments() []Moment {
	return []Moment{
		{"growth_sd_pct", "Swing", "The standard deviation of a year's growth, in percent."},
		{"autocorrelation_1", "Momentum after a year", "The correlation of a year's growth with the next year's."},
		{"autocorrelation_2", "Momentum after two years", "The same with the growth two years on."},
		{"autocorrelation_5", "Momentum after five years", "The same five years on. It is below 0 where booms turn to busts."},
		{"worst_fall_pct", "Worst fall", "The furthest that the price fell from an earlier peak, in percent."},
	}
}

// Moments is the function of that name, but says which worst fall is this target's.
func (t Target) Moments() []Moment {
	all := Moments()
	if t.keepTrend {
		all[fall].Label = "Worst actual fall"
		all[fall].Help += " The mean growth is left in."
	} else {
		all[fall].Label = "Worst fall against the trend"
		all[fall].Help += " The mean growth is removed first, so it is not the actual fall."
	}
	return all
}

// Format writes a value for reading: "5.7%" or "−0.21".
func (m Moment) Format(value float64) string {
	if math.IsNaN(value) {
		return "–"
	} else if strings.HasSuffix(m.Name, "_pct") {
		return number.Short(number.Round(value, 2+int(min(value/10, 1)))) + "%"
	}
	return strings.Replace(strconv.FormatFloat(math.Round(100*value)/100+0, 'f', 2, 64), "-", "−", 1)
}

// Limits on a series.
const (
	leastYears = 12
	mostYears  = 1000
)

// Target is what a fit is to resemble: some moments, and the shape of the series that they are of.
type Target struct {
	perYear   int
	known     string // for each period, "1" if it has a value and "0" if not
	keepTrend bool   // in the worst fall
	values    [momentCount]float64
}

// NewTarget takes prices at equal intervals, 1 to 12 a year, oldest first and with NaN for any that are missing.
// Their mean growth is removed, so steady inflation does not matter.
func NewTarget(perYear int, prices []float64) (Target, error) {
	if perYear < 1 || perYear > 12 {
		return Target{}, refuse("a series has from 1 to 12 values a year; give the means of its months")
	}
	logs, known := make([]float64, len(prices)), make([]byte, len(prices))
	for i, price := range prices {
		if price <= 0 || math.IsInf(price, 0) {
			return Target{}, refuse("the series has the value %s, and growth needs prices above 0; "+
				"choose a price or an index, and not its changes", number.Short(price))
		}
		logs[i], known[i] = math.NaN(), '0'
		if !math.IsNaN(price) {
			logs[i], known[i] = portable.Log(price), '1'
		}
	}
	t := Target{perYear: perYear, known: string(known)}
	growths := len(t.growths(logs))
	switch years := t.Years(); {
	case years < leastYears:
		return Target{}, refuse("the series is too short to fit: it takes at least %d years, and thirty or more to say much, "+
			"but covers %s. Look for a longer series, such as the national one", leastYears, number.Short(math.Floor(10*max(0, years))/10))
	case years > mostYears:
		return Target{}, refuse("the series covers more than %s years; fit a part of it", number.Count(mostYears))
	case known[0] == '0' || known[len(known)-1] == '0' || 2*growths < len(prices)-perYear:
		return Target{}, refuse("too much of the series is missing: it must have both ends, and half of its values " +
			"with one a year later. Fit a part without gaps")
	}
	t.values = [momentCount]float64(t.Measure(logs))
	if t.values[swing] == 0 {
		return Target{}, refuse("the series grows by the same every year, so there is nothing to fit")
	}
	return t, nil
}

// Countries returns the names that Like takes.
func Countries() []string { return []string{"us", "uk", "spain"} }

// Like returns the target of a country: three moments of the Bank for International Settlements' real residential
// property prices, from about 1970 to 2023. Their worst fall is the actual one, with the trend left in.
func Like(country string) (Target, error) {
	i, none := slices.Index(Countries(), strings.ToLower(strings.TrimSpace(country))), math.NaN()
	if i < 0 {
		return Target{}, refuse("there are no statistics for %s%s; there are for %s",
			suggest.Quote(country), suggest.Hint(country, Countries()), strings.Join(Countries(), ", "))
	}
	values := [][momentCount]float64{{5.7, 0.64, none, none, 39}, {8.9, 0.43, none, none, 33}, {8.7, 0.61, none, none, 45}}
	return Target{perYear: 4, known: strings.Repeat("1", 4*53+1), keepTrend: true, values: values[i]}, nil
}

// Values returns one for each of the Moments, or NaN for one that is not known.
func (t Target) Values() []float64 { return t.values[:] }

// PerYear returns how many periods make a year.
func (t Target) PerYear() int { return t.perYear }

// Years returns the time from the first value to the last.
func (t Target) Years() float64 { return float64(len(t.known)-1) / float64(t.perYear) }

// growth is the change in the logarithm over the year from a period.
type growth struct {
	period int
	change float64
}

func (t Target) growths(logs []float64) (all []growth) {
	for i := t.perYear; i < min(len(logs), len(t.known)); i++ {
		if t.known[i] == '1' && t.known[i-t.perYear] == '1' {
			all = append(all, growth{i - t.perYear, logs[i] - logs[i-t.perYear]})
		}
	}
	return all
}

// Measure returns the Moments of the natural logarithms of prices at the target's intervals. It passes over
// the periods that the target lacks, so that a gap biases both alike. All are NaN for under two years' growth.
func (t Target) Measure(logs []float64) []float64 {
	growths, values := t.growths(logs), make([]float64, momentCount)
	if len(growths) <= t.perYear {
		return noMoments()
	}
	mean, squares := 0.0, 0.0
	for _, g := range growths {
		mean += g.change / float64(len(growths))
	}
	surprises := make([]float64, len(logs)) // 0 in a gap
	for _, g := range growths {
		surprises[g.period] = g.change - mean
		squares += float64(surprises[g.period] * surprises[g.period])
	}
	if deviation := math.Sqrt(squares / float64(len(growths)-1)); deviation > 1e-9 { // or only rounding moved it
		values[swing] = 100 * deviation
		for i, years := range []int{afterOne: 1, afterTwo: 2, afterFive: 5} {
			for p := years * t.perYear; years > 0 && p < len(surprises); p++ {
				values[i] += surprises[p] * surprises[p-years*t.perYear] / squares
			}
		}
	}
	if t.keepTrend {
		mean = 0
	}
	peak, deepest := math.Inf(-1), 0.0
	for i := range min(len(logs), len(t.known)) {
		if level := logs[i] - mean*float64(i)/float64(t.perYear); t.known[i] == '1' {
			peak = max(peak, level)
			deepest = max(deepest, peak-level)
		}
	}
	values[fall] = float64(100 * (1 - portable.Exp(-deepest)))
	return values
}

func noMoments() []float64 { return slices.Repeat([]float64{math.NaN()}, momentCount) }

// String returns one line that ParseTarget reads as the same target. It holds no price.
func (t Target) String() string {
	known := t.known
	if !strings.Contains(known, "0") {
		known = "all" + strconv.Itoa(len(known))
	}
	text := fmt.Sprint(t.perYear, " ", known, " ", t.keepTrend)
	for _, value := range t.values {
		text += " " + strconv.FormatFloat(value, 'g', -1, 64)
	}
	return text
}

// ParseTarget reads what String wrote.
func ParseTarget(text string) (t Target, err error) {
	fields := append(strings.Fields(text), make([]string, 3+momentCount)...)
	t.perYear, _ = strconv.Atoi(fields[0])
	t.known, t.keepTrend = fields[1], fields[2] == "true"
	if count, err := strconv.ParseUint(strings.TrimPrefix(t.known, "all"), 10, 16); err == nil && t.known[0] == 'a' {
		t.known = strings.Repeat("1", int(count))
	}
	for i := range t.values {
		t.values[i], _ = strconv.ParseFloat(fields[3+i], 64)
	}
	if t.String() != text || t.perYear < 1 || t.perYear > 12 || t.Years() < leastYears || t.Years() > mostYears ||
		strings.Trim(t.known, "01") != "" || !(t.values[swing] > 0) {
		return Target{}, refuse("the statistics to fit are damaged")
	}
	return t, nil
}

func refuse(format string, args ...any) error {
	return &core.InputError{Cause: fmt.Sprintf(format, args...)}
}
