package reader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

func distinctDates(all []*observation) []series.Date {
	dates := make([]series.Date, len(all))
	for i, o := range all {
		dates[i] = o.date()
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// share returns the share of the steps between dates that pass a test.
func share(dates []series.Date, is func(earlier, later series.Date) bool) float64 {
	count := 0
	for i := 1; i < len(dates); i++ {
		if is(dates[i-1], dates[i]) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(dates)-1))
}

// frequencyOfDays returns Monthly for days that stand for months or longer periods.
func frequencyOfDays(dates []series.Date) series.Frequency {
	byDay := func(a, b series.Date) int { return a.Day() - b.Day() }
	earliest, latest := slices.MinFunc(dates, byDay).Day(), slices.MaxFunc(dates, byDay).Day()
	onePerMonth := share(dates, func(a, b series.Date) bool { return a.Months() != b.Months() }) == 1
	switch {
	case latest == 1, onePerMonth && latest-earliest <= 7:
		return series.Monthly
	case share(dates, func(a, b series.Date) bool { return b.Days()-a.Days() == 7 }) > 0.6:
		return series.Weekly
	}
	return series.Daily
}

// frequencyOfMonths finds the quarters or years that are written as one of their months.
func frequencyOfMonths(dates []series.Date) series.Frequency {
	for f := series.Yearly; f > series.Monthly && len(dates) > 1; f-- {
		inStep := share(dates, func(a, b series.Date) bool { return (b.Months()-a.Months())%f.Months() == 0 })
		next := share(dates, func(a, b series.Date) bool { return b.Months()-a.Months() == f.Months() })
		if inStep == 1 && (next >= 0.5 || dates[0].Months()%f.Months() == 0) {
			return f
		}
	}
	return series.Monthly
}

// byFrequency groups the observations by the length of their periods.
func (r *reading) byFrequency(all []*observation) map[series.Frequency][]*observation {
	groups := map[series.Frequency][]*observation{}
	for _, o := range all {
		groups[o.frequency] = append(groups[o.frequency], o)
	}
	wanted, given := series.ParseFrequency(r.get(series.Periods))
	regroup := func(from series.Frequency, infer func([]series.Date) series.Frequency) {
		if group := groups[from]; group != nil && (!given || wanted != from) {
			to := infer(distinctDates(group))
			delete(groups, from)
			groups[to] = append(groups[to], group...)
		}
	}
	regroup(series.Daily, frequencyOfDays)
	regroup(series.Monthly, frequencyOfMonths)
	return groups
}

// keepOneFrequency drops years that only sum up the quarters or months beside them, and asks about any other mixture.
func (r *reading) keepOneFrequency(h *harvest) (series.Frequency, error) {
	groups := r.byFrequency(h.all)
	present := slices.Sorted(maps.Keys(groups))
	kept := present[0]
	wanted, given := series.ParseFrequency(r.get(series.Periods))
	if given && groups[wanted] != nil {
		kept = wanted
	} else if given && (wanted < kept || wanted == series.Weekly) ||
		!every(present[1:], func(f series.Frequency) bool { return covers(groups[kept], groups[f], f) }) {
		var options []series.Option
		for _, f := range present {
			dates := distinctDates(groups[f])
			label := fmt.Sprintf("%v: %s, %s to %s", f, counted(len(dates), "value"), f.Period(dates[0]), f.Period(dates[len(dates)-1]))
			options = append(options, r.option(series.Periods, f.String(), label))
		}
		if given {
			return 0, ask(options, "The series has no %v values. Which are meant?", wanted)
		}
		return 0, ask(options, "The series mixes periods of different lengths. Which are meant?")
	} else if len(present) > 1 {
		var others []string
		for _, f := range present[1:] {
			others = append(others, f.String())
		}
		r.note("the %v values are kept; the %v ones for the same time are left out", kept, strings.Join(others, " and "))
	}
	h.all = groups[kept]
	if at := slices.IndexFunc(h.all, func(o *observation) bool { return kept.Start(o.date()) != o.date() }); at >= 0 {
		r.note("each date stands for its whole period, so %s is %s", h.all[at].written, kept.Period(h.all[at].date()))
	}
	return kept, nil
}

func covers(fine, coarse []*observation, f series.Frequency) bool {
	covered := map[series.Date]bool{}
	for _, o := range fine {
		covered[f.Start(o.date())] = true
	}
	return every(coarse, func(o *observation) bool { return covered[f.Start(o.date())] })
}

const salesAdvice = "a fit needs one price for each period, so use a published index, or work out each month's median in a spreadsheet"

// oneForEachDate sorts the values, and asks what to do where a date has several.
func (r *reading) oneForEachDate(h *harvest, f series.Frequency) (dates []series.Date, values []float64, err error) {
	date := func(o *observation) series.Date { return f.Start(o.date()) }
	slices.SortStableFunc(h.all, func(a, b *observation) int { return cmp.Or(cmp.Compare(date(a), date(b)), cmp.Compare(a.line, b.line)) })
	rule, repeats := r.get(series.Duplicates), 0
	var clashes [][2]*observation
	for rest := h.all; len(rest) > 0; {
		first, last, other := rest[0], rest[0], rest[0]
		sum, count := 0.0, 0
		for ; len(rest) > 0 && date(rest[0]) == date(first); rest = rest[1:] {
			o := rest[0]
			sum, count = sum+float64(o.value*float64(o.count)), count+o.count
			if o.lastLine >= last.lastLine {
				last = o
			}
			if other.value == first.value {
				other = o
			}
		}
		value := first.value
		if other.value != first.value {
			clashes = append(clashes, [2]*observation{first, other})
			value = map[string]float64{"first": first.value, "last": last.value, "mean": sum / float64(count)}[rule]
		} else {
			repeats += count - 1
		}
		dates, values = append(dates, date(first)), append(values, value)
	}
	if repeats > 0 {
		r.note("left out: %s with the date and the value of another", counted(repeats, "row"))
	}
	if clashes == nil {
		return dates, values, nil
	} else if rule != "" {
		r.note("the %s is kept of the several values for %s", rule, counted(len(clashes), "date"))
		return dates, values, nil
	}
	a, b := clashes[0][0], clashes[0][1]
	advice := ""
	if len(clashes) > 1 && len(clashes) >= len(dates)/5 && (h.others == nil || f < series.Monthly) {
		advice = " If this is a list of single sales, " + salesAdvice + "."
	}
	return nil, nil, ask(append(h.others,
		r.option(series.Duplicates, "first", "the first in the file"),
		r.option(series.Duplicates, "last", "the last in the file"),
		r.option(series.Duplicates, "mean", "their mean"),
	), "There are different values for %s: %s has %s on line %d and %s on line %d.%s Which is meant?", counted(len(clashes), "date"),
		f.Period(date(a)), suggest.Quote(a.text), a.line, suggest.Quote(b.text), b.line, advice)
}
