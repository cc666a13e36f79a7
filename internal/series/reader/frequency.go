package reader

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/series"
)

func (t *table) frequencyOption(f series.Frequency) series.Option {
	return t.option(series.Periods, f.String(), f.String())
}

// stepOf returns how often some dates come. Days stand for longer periods if they keep one place in their months.
func stepOf(dates []series.Date, written series.Frequency) series.Frequency {
	dates = slices.Compact(slices.Sorted(slices.Values(dates)))
	weeks, least, days := 0, 12, each(dates, series.Date.Day)
	for i, d := range dates[1:] {
		if gap := d.Days() - dates[i].Days(); gap >= 5 && gap <= 9 {
			weeks++
		}
		least = min(least, d.Months()-dates[i].Months())
	}
	switch steady := least > 0 && (distinct(days) == 1 || slices.Min(days) >= 25 || slices.Max(days) <= 5); {
	case written > series.Monthly || written == series.Weekly || len(dates) < 2:
		return written
	case !steady && 5*weeks >= 4*(len(dates)-1):
		return series.Weekly
	case !steady:
		return series.Daily
	case distinct(each(dates, func(d series.Date) int { return d.Months() % least })) > 1:
		return series.Monthly
	}
	return max(series.Monthly, map[int]series.Frequency{3: series.Quarterly, 6: series.HalfYearly, 12: series.Yearly}[least])
}

// keepOneFrequency keeps the periods that the recipe names, or else the finest if they cover all the rest, as months do their years' means.
func (t *table) keepOneFrequency() error {
	dates, steps := map[series.Frequency][]series.Date{}, map[series.Frequency]series.Frequency{}
	for _, e := range t.entries {
		dates[e.frequency] = append(dates[e.frequency], e.date)
	}
	for written, all := range dates {
		steps[written] = stepOf(all, written)
	}
	groups, marks := map[series.Frequency][]entry{}, []string(nil)
	for _, e := range t.entries {
		e.frequency = steps[e.frequency]
		e.date = e.frequency.Start(e.date)
		if isMissing(e.text) || slices.Contains(t.All(series.Missing), series.Printable(e.text)) {
			marks = append(marks, e.text)
		} else {
			groups[e.frequency] = append(groups[e.frequency], e)
		}
	}
	if len(groups) == 0 {
		return errors.New("the series has no values, only marks such as " + quote(marks[0]))
	} else if marks != nil {
		t.note("left out as missing: %s marked as %s", counted(len(marks), "value"), quote(marks[0]))
	}
	all := slices.Sorted(maps.Keys(groups))
	t.entries = groups[all[0]]
	finest := slices.Sorted(slices.Values(each(t.entries, func(e entry) series.Date { return e.date })))
	covered := func(e entry) bool { return e.date <= finest[len(finest)-1] && e.frequency.End(e.date) >= finest[0] }
	switch wanted, given := series.ParseFrequency(t.Word(series.Periods)); {
	case given && groups[wanted] != nil:
		t.entries = groups[wanted]
	case given && wanted < max(all[0], series.Monthly):
		return ask(each(all, t.frequencyOption), "The series has no %v values. Which are meant?", wanted)
	case !every(all, func(f series.Frequency) bool { return every(groups[f], covered) }):
		return ask(each(all, t.frequencyOption), "The series has periods of several lengths, for different times. Which are meant?")
	case len(all) > 1:
		t.note("the %v values are kept, and those of longer periods in the same time are left out", all[0])
	}
	return nil
}

// series sorts the values, asks what to do where a date has several, and takes means if the recipe wants longer periods.
func (t *table) series() (series.Series, error) {
	s, way := series.Series{Name: t.name, Frequency: t.entries[0].frequency}, t.Word(series.Duplicates)
	entries := slices.SortedStableFunc(slices.Values(t.entries), func(a, b entry) int { return cmp.Compare(a.date, b.date) })
	for len(entries) > 0 {
		first, n, sum := entries[0], 0, 0.0
		for ; n < len(entries) && entries[n].date == first.date; n++ {
			sum += entries[n].value
			if e := entries[n]; e.value != first.value && way == "" {
				return s, point(t.either(series.Duplicates, "first", "keep the first", "last", "keep the last", "mean", "take their mean"),
					"%s has %s in %v, and %s in %v. If those are two series, name the one that is meant. If not, which value counts?",
					s.Frequency.Period(e.date), quote(first.text), first, quote(e.text), e)
			}
		}
		value := map[string]float64{"": first.value, "first": first.value, "last": entries[n-1].value, "mean": sum / float64(n)}[way]
		s.Dates, s.Values, entries = append(s.Dates, first.date), append(s.Values, value), entries[n:]
	}
	if wanted, _ := series.ParseFrequency(t.Word(series.Periods)); wanted > s.Frequency {
		if len(s.Means(wanted).Dates) == 0 {
			return s, fmt.Errorf("no %v mean can be taken, as no such period is whole in the %s", wanted, s.Summary())
		}
		t.note("these are means of the %v values, for the periods that are whole", s.Frequency)
		s = s.Means(wanted)
	}
	if all, _ := s.Grid(); s.Frequency >= series.Monthly && len(all) > len(s.Dates) {
		t.note("there is no value for %s between the first and the last", counted(len(all)-len(s.Dates), "period"))
	}
	return s, nil
}

func counted(n int, noun string) string {
	return number.Count(n) + " " + noun + strings.Repeat("s", min(1, n-1))
}
