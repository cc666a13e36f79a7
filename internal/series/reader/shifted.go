package reader

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"edem/internal/series"
	"edem/internal/suggest"
)

func (s stamp) swapped() stamp { return day(s.year, s.day, s.month, s.short) }

// settleSwaps finds the dates that a spreadsheet took with day and month exchanged. Those stored had no order left to settle.
func (r *reading) settleSwaps(h *harvest, stored []*observation) error {
	at := slices.IndexFunc(stored, func(o *observation) bool { return o.day != o.month })
	if at < 0 || !every(stored, func(o *observation) bool { return o.frequency == series.Daily && o.day <= 12 }) {
		return nil
	}
	var stamps []stamp
	for _, o := range stored {
		stamps = append(stamps, o.stamp)
	}
	example, order := stored[at], r.get(series.DateOrder)
	switch {
	case len(stored) < len(h.all): // a spreadsheet leaves as text what it cannot take, which is any day after the 12th
		rest := h.having(func(s stamp) bool { return s.frequency == series.Daily && s.day > 12 })
		if len(stored)+len(rest) < len(h.all) || oneWay(h.all, func(o *observation) int { return int(o.date()) }) ||
			!oneWay(h.all, func(o *observation) int { return int(cmp.Or(o.swapped().date(), o.date())) }) {
			return nil
		}
	case order == "ymd" || !keepsItsDay(stamps, "mdy"):
		return nil
	case order == "":
		return ask([]series.Option{
			r.option(series.DateOrder, "dmy", "day and month were exchanged: it is "+example.swapped().date().String()),
			r.option(series.DateOrder, "ymd", "as it stands: "+example.date().String()),
		}, "Every date is in the first twelve days of the same month, as when a spreadsheet exchanges day and month. "+
			"What is %s on line %d?",
			suggest.Quote(example.written), example.line)
	}
	for _, o := range stored {
		o.stamp = o.swapped()
	}
	r.note("a spreadsheet exchanged day and month, so %s is read as %v", example.written, example.date())
	return nil
}

// checkLostYears refuses the days of one year that are in sequence only if each day is really a year.
func checkLostYears(h *harvest) error {
	days := h.having(func(s stamp) bool { return s.frequency == series.Daily && s.day > 1 })
	if len(days) < 4 || !every(days, func(o *observation) bool { return o.year == days[0].year }) ||
		oneWay(days, func(o *observation) int { return int(o.date()) }) ||
		!oneWay(days, func(o *observation) int { return 12*o.day + o.month }) {
		return nil
	}
	return fmt.Errorf("line %d: %s seems to be a month whose year was taken for a day, as a spreadsheet does with Jan-04; "+
		"use the file as it was downloaded", days[0].line, suggest.Quote(days[0].written))
}

// easternMidnight matches what midnight east of Greenwich is in UTC.
var easternMidnight = regexp.MustCompile(`[T ](1[13-9]|2[0-3]):[03]0(:00(\.0+)?)? ?(?P<zone>Z|UTC|GMT|\+00(:?00)?)?$`)

// settleZones moves on to the first of the month the dates that UTC has put on its eve.
func (r *reading) settleZones(h *harvest) error {
	eves := h.having(func(s stamp) bool { return s.frequency == series.Daily && s.day != 1 })
	if eves == nil || r.get(series.Times) == "local" || !every(eves, func(o *observation) bool {
		return easternMidnight.MatchString(o.written) && dayAfter(o.year, o.month, o.day+1).day == 1
	}) {
		return nil
	}
	first := eves[0]
	if zone := easternMidnight.FindStringSubmatch(first.written)[easternMidnight.SubexpIndex("zone")]; zone+r.get(series.Times) == "" {
		next := dayAfter(first.year, first.month, first.day+1)
		return ask([]series.Option{
			r.option(series.Times, "utc", "midnight further east, written in UTC: "+next.date().String()),
			r.option(series.Times, "local", "as it stands: "+first.date().String()),
		}, "Every date is late on the last day of a month. What is %s on line %d?", suggest.Quote(first.written), first.line)
	}
	for _, o := range eves {
		o.stamp = dayAfter(o.year, o.month, o.day+1)
	}
	r.note("times such as %s are taken for local midnight, so that is %v", first.written, first.date())
	return nil
}

// restoreYears finds the financial years that a spreadsheet took for months, as it takes 2003-04 for April 2003.
func (r *reading) restoreYears(h *harvest) error {
	taken := h.having(func(s stamp) bool { return !s.isYear() })
	if taken == nil || !every(h.all, func(o *observation) bool {
		return o.isYear() && o.financial || o.frequency <= series.Monthly && o.day == 1 && o.month == (o.year+1)%100
	}) || len(distinctDates(h.all)) < 2 {
		return nil
	}
	r.note("a spreadsheet took financial years for months, so %s is read as the year that starts in %d", taken[0].written, taken[0].year)
	for _, o := range taken {
		o.stamp = period(o.year, 1, series.Yearly)
	}
	return nil
}

// restoreQuarters does the same for 2004-2, where no month is beyond the count of the quarters or halves that the header names.
// Without such a header, years that each stop at April are asked about.
func (r *reading) restoreQuarters(h *harvest) error {
	unit, years := unitOf(h.periodHeader()), map[int]bool{}
	for _, o := range h.having(func(s stamp) bool { return s.month == 4 }) {
		years[o.year] = true
	}
	chosen, doubtful := r.get(series.Periods), unit == series.Daily && len(years) > 1
	if doubtful {
		unit = series.Quarterly
	}
	second := h.having(func(s stamp) bool { return s.month == 2 })
	if unit <= series.Monthly || second == nil || len(second) == len(h.all) || doubtful && chosen == series.Monthly.String() ||
		!every(h.all, func(o *observation) bool {
			return o.frequency <= series.Monthly && o.day == 1 && o.month*unit.Months() <= 12
		}) {
		return nil
	} else if doubtful && chosen == "" {
		return ask([]series.Option{
			r.option(series.Periods, series.Monthly.String(), "February, as it stands"),
			r.option(series.Periods, unit.String(), "the second quarter"),
		}, "No year goes beyond April, as when a spreadsheet takes numbered quarters for months. What is %s on line %d?",
			suggest.Quote(second[0].written), second[0].line)
	}
	for _, o := range h.all {
		o.stamp = period(o.year, o.month, unit)
	}
	r.note("a spreadsheet took the numbered periods for months, so %s is %s", second[0].written, unit.Period(second[0].date()))
	return nil
}
