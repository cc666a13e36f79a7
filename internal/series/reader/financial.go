package reader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"edem/internal/series"
	"edem/internal/suggest"
)

const calendar = "calendar"

// yearSpan is how a year lies: the month that starts it, and whether it is called after the year of its end.
type yearSpan struct {
	start int
	byEnd bool
}

func (y yearSpan) String() string {
	if y.start == 1 {
		return calendar
	} else if y.byEnd {
		return "to-" + strings.ToLower(time.Month(y.start-1).String())
	}
	return "from-" + strings.ToLower(time.Month(y.start).String())
}

var everyStart = []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}

func spansFrom(starts []int) (all []yearSpan) {
	for _, start := range starts {
		all = append(all, yearSpan{start, false}, yearSpan{start, true})
	}
	return append(all, yearSpan{start: 1})
}

func yearSpans() (names []string) {
	for _, y := range spansFrom(everyStart) {
		names = append(names, y.String())
	}
	return names
}

// place moves a period to the calendar. Unless it is named as the calendar does, it is counted from the year's start.
func (y yearSpan) place(s stamp, named bool) stamp {
	since := s.month - 1
	if named {
		since = (s.month - y.start + 12) % 12
	}
	month := 12*(s.year-oneIf(y.byEnd)) + y.start - 1 + since
	s.year, s.month = month/12, month%12+1
	return s
}

// startsShown returns the months from which every year runs in sequence, if some year runs over the end of December.
func startsShown(parts []*observation) []int {
	years, wraps := map[[2]int][]int{}, false
	for _, o := range parts {
		key := [2]int{o.year, int(o.frequency)}
		if earlier := years[key]; earlier != nil {
			step := o.month - earlier[len(earlier)-1]
			wraps = wraps || max(step, -step) == 12-o.frequency.Months()
		}
		years[key] = append(years[key], o.month)
	}
	breaks := func(start int) bool {
		for key, months := range years {
			if (start-1)%series.Frequency(key[1]).Months() != 0 ||
				!oneWay(months, func(month int) int { return (month - start + 12) % 12 }) {
				return true
			}
		}
		return false
	}
	if !wraps || !breaks(1) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(everyStart), breaks)
}

var financialTitle = regexp.MustCompile(`(?i)(fiscal|financial)[ -](year|quarter)`)

// settleFinancialYears asks where the months or quarters lie, if their years may not be the calendar's.
func (r *reading) settleFinancialYears(h *harvest) error {
	parts := h.having(func(s stamp) bool {
		return s.form == plain && s.frequency >= series.Monthly && s.frequency < series.Yearly
	})
	if parts == nil {
		return nil
	}
	starts := startsShown(parts)
	named := len(starts) > 0 || hasMonth(parts[0].written)
	first, chosen := parts[0], r.get(series.FinancialYear)
	for _, y := range spansFrom(everyStart) {
		if y.String() == chosen {
			for _, o := range parts {
				o.stamp = y.place(o.stamp, named)
			}
			r.note("with the years as chosen, %s is %s", first.written, first.frequency.Period(first.date()))
			return nil
		}
	}
	stated := financialWords.in(h.periodHeader()) || slices.ContainsFunc(parts, func(o *observation) bool { return o.financial }) ||
		!named && (first.frequency > series.Monthly || h.layout.datingOf(h.field).part >= 0) &&
			slices.ContainsFunc(h.layout.sample.rows[:h.layout.first], func(title row) bool {
				return slices.ContainsFunc(title.cells, financialTitle.MatchString)
			})
	// Years that are written once also seem to wrap when the rows have been reversed, which checkCarriedYears refuses.
	if !stated && (len(starts) == 0 || slices.ContainsFunc(parts, func(o *observation) bool { return o.carried })) {
		return nil
	} else if len(starts) == 0 {
		starts = []int{4, 7, 10}
	}
	var options []series.Option
	for _, y := range spansFrom(starts) {
		from := series.FirstOfMonth(12*(first.year-oneIf(y.byEnd)) + y.start - 1)
		label := fmt.Sprintf("that year starts in %v %d, so it is %s",
			time.Month(y.start), from.Year(), first.frequency.Period(y.place(first.stamp, named).date()))
		options = append(options, r.option(series.FinancialYear, y.String(), label))
	}
	return ask(options, "The years seem to be financial ones. When is %s, on line %d?", suggest.Quote(first.written), first.line)
}
