package reader

import (
	"fmt"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

func (r *reading) settleNumbers(h *harvest) (err error) {
	counts := h.ofForm(numbered)
	if counts == nil {
		return nil
	}
	first, most, years, numbers := counts[0], 0, map[int]bool{}, map[int]bool{}
	for _, o := range counts {
		most, years[o.year], numbers[o.month] = max(most, o.month), true, true
	}
	if (len(years) > 1 || most > 12) && every(counts, func(o *observation) bool { return o.spansYears() }) {
		r.note("dates such as %s are read as financial years, each dated by the year in which it starts", first.written)
		for _, o := range counts {
			o.stamp = period(o.year, 1, series.Yearly)
			o.financial = true
		}
		return nil
	}
	headed := unitOf(h.periodHeader())
	f := h.statedFrequency()
	if f == series.Daily && (!first.padded || numbers[2]) { // else 2004-01 and 2004-04 may be the months that start two quarters
		f = headed
	}
	switch {
	case most*f.Months() <= 12 && f >= series.Monthly:
	case first.ordinal && most < 12:
		f, err = r.chosenFrequency(most)
	case most > 4, first.padded && headed <= series.Monthly && (len(years) == 1 || most != 4):
		f = series.Monthly
	case most == 4 && len(years) > 1 && !first.padded && !h.mayNameMonths():
		f = series.Quarterly
		r.note("each year's periods are numbered up to 4, so they are read as quarters")
	default:
		f, err = r.chosenFrequency(most)
	}
	if err != nil {
		return err
	}
	if f == series.Monthly && isNumber(first.written) && strings.ContainsAny(first.written, ".,") {
		r.note("dates such as %s are read as a year and its month", first.written)
	}
	for _, o := range counts {
		o.padded = false // so 2004-05 is now May
		o.stamp = period(o.year, o.month, f).in(o.stamp)
	}
	return nil
}

func (r *reading) chosenFrequency(most int) (series.Frequency, error) {
	if f, given := series.ParseFrequency(r.get(series.Periods)); given && f >= series.Monthly && most*f.Months() <= 12 {
		return f, nil
	}
	var options []series.Option
	for f := series.Monthly; f < series.Yearly && most*f.Months() <= 12; f++ {
		options = append(options, r.option(series.Periods, f.String(), f.String()))
	}
	return 0, ask(options, "Each year's periods are numbered no higher than %d. How long are they?", most)
}

// settleRomans reads I to IV as months where the numerals go higher, and leaves to settleNumbers those that stop short of IV
// or that the corner puts in doubt.
func settleRomans(h *harvest) error {
	higher := func(s stamp) bool { return s.roman && s.frequency == series.Monthly }
	fourth := func(s stamp) bool { return s.roman && s.month == 10 }
	months := h.having(higher) != nil || slices.ContainsFunc(h.layout.banner.stamps, higher) || unitOf(h.periodHeader()) == series.Monthly
	if !months && !h.mayNameMonths() && (h.having(fourth) != nil || slices.ContainsFunc(h.layout.banner.stamps, fourth)) {
		return nil
	}
	for _, o := range h.having(func(s stamp) bool { return s.roman && !higher(s) }) {
		o.month, o.frequency = (o.month+2)/3, series.Monthly
		if !months {
			o.form, o.frequency = numbered, 0
		}
	}
	return nil
}

// checkWeeks refuses the weeks that would pass for months or quarters, as "2004 KW 1" is a quarter to the Dutch.
func checkWeeks(h *harvest) error {
	others := h.having(func(s stamp) bool { return s.form == numbered || s.form == fraction || s.frequency == series.Quarterly })
	if others == nil || unitOf(h.periodHeader()) != series.Weekly {
		return nil
	}
	return fmt.Errorf("line %d: %s is headed as a week; write weeks as 2004-W01, or give the year and the week a column each",
		others[0].line, suggest.Quote(others[0].written))
}
