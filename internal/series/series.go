// Package series holds a real time series, and the terms in which one is chosen from a file. It is plain data,
// small enough for the page; its subpackage reader does the parsing.
package series

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"edem/internal/number"
)

// Series is finite values by date, oldest first, with no date twice. Missing values are left out, and
// a period of a month or more is dated by its first day. Methods never change a series.
type Series struct {
	Name      string // from the file, so it is the user's text; it has no control characters, and may be empty
	Frequency Frequency
	Dates     []Date
	Values    []float64
}

// Summary writes "202 quarterly values, from 1975-Q1 (59.65) to 2025-Q2 (703.91)".
func (s Series) Summary() string {
	at := func(i int) string {
		value := number.Round(s.Values[i], 10)
		if value != math.Trunc(value) && value != s.Values[i] { // it was worked out, and not read
			value = number.Round(value, 6)
		}
		return fmt.Sprintf("%s (%s)", s.Frequency.Period(s.Dates[i]), number.Exact(value))
	}
	switch len(s.Dates) {
	case 0:
		return "no values"
	case 1:
		return "one value, for " + at(0)
	}
	return fmt.Sprintf("%s %v values, from %s to %s", number.Count(len(s.Dates)), s.Frequency, at(0), at(len(s.Dates)-1))
}

// Between keeps the periods that have a day from one date to another, both included. Zero is no limit.
func (s Series) Between(from, to Date) Series {
	first, end := 0, len(s.Dates)
	if from != 0 {
		first, _ = slices.BinarySearch(s.Dates, s.Frequency.Start(from))
	}
	if to != 0 {
		end, _ = slices.BinarySearch(s.Dates, to+1)
	}
	end = max(first, end)
	s.Dates, s.Values = s.Dates[first:end:end], s.Values[first:end:end]
	return s
}

// Means returns the mean of each longer period, as of each month, unless one of its months has no value.
// A series that is no finer comes back as it is.
func (s Series) Means(f Frequency) Series {
	if s.Frequency >= f {
		return s
	}
	means := Series{Name: s.Name, Frequency: f}
	for i := 0; i < len(s.Dates); {
		start, first, sum, months := f.Start(s.Dates[i]), i, 0.0, 0
		for ; i < len(s.Dates) && f.Start(s.Dates[i]) == start; i++ {
			sum += s.Values[i]
			if i == first || s.Dates[i].Months() != s.Dates[i-1].Months() {
				months += max(1, s.Frequency.Months())
			}
		}
		if months == f.Months() {
			means.Dates, means.Values = append(means.Dates, start), append(means.Values, sum/float64(i-first))
		}
	}
	return means
}

// Standing returns each month's mean over its days, where a value stands until the next, as a bank's rate does. A month that
// changes nothing is left out, unless it has a value of its own. The month after the last is there if the last value changes it.
// A series of months or longer periods comes back as it is.
func (s Series) Standing() Series {
	if s.Frequency >= Monthly || len(s.Dates) == 0 {
		return s
	}
	months := Series{Name: s.Name, Frequency: Monthly}
	at, last := 0, s.Dates[len(s.Dates)-1].Months()
	for month := s.Dates[0].Months(); month <= last+1 && FirstOfMonth(month) != 0; month++ {
		start := FirstOfMonth(month)
		sum, days := 0.0, 0.0
		for day := max(start, s.Dates[0]); day <= Monthly.End(start); day++ {
			if at+1 < len(s.Dates) && s.Dates[at+1] == day {
				at++
			}
			sum, days = sum+s.Values[at], days+1
		}
		mean := number.Round(sum/days, 12) // its last digits are noise
		if n := len(months.Values); n == 0 || mean != months.Values[n-1] || s.Dates[at].Months() == month {
			months.Dates, months.Values = append(months.Dates, start), append(months.Values, mean)
		}
	}
	return months
}

// Grid returns a value for every period from the first to the last, NaN where one is missing, and the number of
// periods in a year: 12, 4, 2 or 1. Days and weeks become monthly means.
func (s Series) Grid() (values []float64, perYear int) {
	s = s.Means(Monthly)
	step := s.Frequency.Months()
	for i, d := range s.Dates {
		for len(values) < (d.Months()-s.Dates[0].Months())/step {
			values = append(values, math.NaN())
		}
		values = append(values, s.Values[i])
	}
	return values, 12 / step
}

// NotPositive counts the values at or below zero, which have no logarithm, and returns the date of the first.
func (s Series) NotPositive() (count int, first Date) {
	for i, v := range slices.Backward(s.Values) {
		if v <= 0 {
			count, first = count+1, s.Dates[i]
		}
	}
	return count, first
}

// Deflated ends the name of a series that travels without the index that it was divided by.
const Deflated = ", deflated"

// Deflate divides by an index of prices, into the money of the last period that both have. Each value takes the
// index's mean over its period, or the index of the longer period that holds it. Periods that the index does not span are left out.
func (s Series) Deflate(index Series) (Series, error) {
	if count, first := index.NotPositive(); count > 0 {
		return s, fmt.Errorf("the price index is at or below zero in %s; deflating needs its level, and this may be a rate of change",
			index.Frequency.Period(first))
	} else if len(index.Dates) == 0 {
		return s, errors.New("the price index has no values")
	}
	index = index.Means(Monthly)
	means, base := index.Means(s.Frequency), 0.0
	deflated := Series{Name: s.Name, Frequency: s.Frequency}
	for i, d := range slices.Backward(s.Dates) {
		at, found := slices.BinarySearch(means.Dates, means.Frequency.Start(d))
		if !found {
			continue
		}
		if base == 0 {
			base = means.Values[at]
		}
		v := s.Values[i] * (base / means.Values[at])
		if math.IsInf(v, 0) || math.IsNaN(v) {
			return s, fmt.Errorf("the deflated value of %s is too large", s.Frequency.Period(d))
		}
		deflated.Dates, deflated.Values = append(deflated.Dates, d), append(deflated.Values, v)
	}
	if base == 0 {
		return s, fmt.Errorf("the price index spans none of the series' periods: it has %s, and the series %s",
			index.Summary(), s.Summary())
	}
	slices.Reverse(deflated.Dates)
	slices.Reverse(deflated.Values)
	return deflated, nil
}
