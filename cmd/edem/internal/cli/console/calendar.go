package console

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/series"
)

// Calendar lays real months along a run.
type Calendar struct {
	Year  int    // ticks
	Start int    // the month of tick 0, as Date.Months counts
	flag  string // what sets that month, but for its value
}

func (c Calendar) tick(month int) int {
	return int(math.Round(float64(month-c.Start) * float64(c.Year) / 12))
}

// later says how to begin in another month.
func (c Calendar) later(month int) string { return "begin there, with " + c.flag + MonthText(month) }

func MonthText(month int) string { return series.Monthly.Period(series.FirstOfMonth(month)) }

// StartKey returns the key that dates tick 0, or "" in a market without a calendar.
func StartKey(s core.Scenario) string {
	params := s.Params()
	if i := slices.IndexFunc(params, func(p core.Param) bool { return p.Month }); i >= 0 {
		return params[i].Key
	}
	return ""
}

// TicksInYear returns the market's own, or else those of --ticks-per-year.
func TicksInYear(s core.Scenario, flag Flag) (int, error) {
	own := s.Description().Year
	year, err := flag.Count("--ticks-per-year", own, 1_000_000)
	switch {
	case err != nil:
		return 0, err
	case year == 0:
		return 0, BadInput("--ticks-per-year", "this market has no calendar, so say how many of its ticks make a year of the series")
	case own > 0 && year != own:
		return 0, BadInput("--ticks-per-year", "this market has a calendar, with %d ticks a year; leave the flag out", own)
	}
	return year, nil
}
