package reader

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"edem/internal/series"
)

// The series' stamps become dates. Each step reads some of them, in the one way that fits them all or as the recipe says.

// latestYear bounds the dates of a file, to settle their century or their epoch.
const latestYear = 2039

func (t *table) readDates() error {
	inForm := func(f form) func(*entry) bool { return func(e *entry) bool { return e.form == f } }
	all := make([]*entry, len(t.entries))
	for i := range all {
		all[i] = &t.entries[i]
	}
	for _, step := range []struct {
		of   func(*entry) bool
		read func([]*entry) error
	}{
		{inForm(serial), t.readSerials}, {inForm(decimal), t.readDecimals}, {inForm(unordered), t.readOrder},
		{func(e *entry) bool { return e.short }, t.readCentury}, {inForm(day), t.readDays},
		{func(e *entry) bool { return e.frequency == series.Monthly && !e.joined }, unnameMonths}, {inForm(numbered), t.readNumbered},
		{func(e *entry) bool { return e.form == period && e.frequency.Months()%12 > 0 }, t.readFinancial},
		{func(e *entry) bool { return e.joined || e.form == period }, checkCarried},
	} {
		if some := those(all, step.of); some != nil {
			if err := step.read(some); err != nil {
				return err
			}
		}
	}
	for _, e := range all {
		e.date = e.stamp.date()
		if e.date == 0 {
			return fmt.Errorf("%v: its date, %s, is not in the calendar", e, quote(e.written))
		}
	}
	return nil
}

func (t *table) readSerials(all []*entry) error {
	since := func(epoch string, e *entry) stamp {
		return dayOf(1900, 1, e.day+map[string]int{"1900": -1, "1904": 1461, "1960": 21915, "1970": 25568}[epoch])
	}
	startMonths := func(epoch string) bool { return every(all, func(e *entry) bool { return since(epoch, e).day == 1 }) }
	usual := map[bool]string{false: "1900", true: "1904"}[t.sheet.From1904]
	fitting := those(series.Allowed[series.Epoch], func(epoch string) bool {
		past := every(all, func(e *entry) bool { return since(epoch, e).year <= latestYear })
		return epoch == usual || past && (epoch > "1904" || t.sheet.Separator != 0 && startMonths(epoch))
	})
	if len(fitting) > 1 && !startMonths(usual) && !t.has(series.Epoch) {
		return ask(each(fitting, func(epoch string) series.Option {
			return t.option(series.Epoch, epoch, "so it is "+since(epoch, all[0]).date().String())
		}), "The date %s counts days. From which year?", quote(all[0].written))
	}
	for _, e := range all {
		e.stamp = since(cmp.Or(t.Word(series.Epoch), usual), e)
	}
	return nil
}

// readDecimals reads 2004.25 as a quarter of the way through, and 2004.01 to 2004.12, or 2004.1 to 2004.4, as periods.
func (t *table) readDecimals(all []*entry) error {
	padded := slices.ContainsFunc(all, func(e *entry) bool { return e.fraction[0] == '0' })
	counted := every(all, func(e *entry) bool { return len(e.fraction) <= 2 && atoi(e.fraction) <= 12 })
	for i, e := range t.entries { // among fractions, 2004 is the start of its year
		near := t.entries[max(0, i-1):min(i+2, len(t.entries))]
		if e.isYear() && slices.ContainsFunc(near, func(next entry) bool { return next.form == decimal && next.year <= e.year }) {
			all, counted = append(all, &t.entries[i]), false
		}
	}
	for _, e := range all {
		switch share, _ := strconv.ParseFloat("0."+e.fraction, 64); {
		case counted && padded: // a spreadsheet drops October's nought
			e.stamp = stamp{form: numbered, year: e.year, n: int(math.Round(100 * share)), padded: true}
		case counted:
			e.stamp = stamp{form: numbered, year: e.year, n: atoi(e.fraction)}
		case math.Abs(24*share-math.Round(24*share)) > 0.15:
			return fmt.Errorf("%v: its date, %s, is no month; write such dates as 2004-01-31", e, quote(e.written))
		default:
			e.stamp = stamp{form: period, frequency: series.Monthly, year: e.year, n: int(12*share+0.1) + 1, named: true}
		}
	}
	return nil
}

// ordered returns the days that three numbers are in an order.
func ordered(all []*entry, order string) []stamp {
	return each(all, func(e *entry) stamp {
		s := e.stamp
		s.form, s.named = day, true
		switch order {
		case "mdy":
			s.day, s.n = s.n, s.day
		case "ymd":
			s.day, s.year = s.year, s.day
		}
		return s
	})
}

// keepsItsDay reports whether days are one of each month, over several years.
func keepsItsDay(days []stamp) bool {
	return distinct(each(days, func(s stamp) int { return s.day })) == 1 && distinct(each(days, func(s stamp) int { return s.n })) > 1 &&
		distinct(each(days, func(s stamp) int { return s.year })) > 1
}

func (t *table) readOrder(all []*entry) error {
	if at := slices.IndexFunc(t.entries, func(e entry) bool { return e.form == day && e.day <= 12 && e.day != e.n }); at >= 0 {
		return fmt.Errorf("%v: its date, %s, stands among others such as %s, as when a spreadsheet has exchanged some days and months; "+
			"write all in one form", t.entries[at], quote(t.entries[at].written), quote(all[0].written))
	}
	fitting := those(series.Allowed[series.DateOrder], func(order string) bool {
		dates := each(ordered(all, order), func(s stamp) int { return int(series.NewDate(2000+s.year%400, s.n, s.day)) })
		return !slices.Contains(dates, 0) && (order != "ymd" || inOrder(dates) && all[0].short && all[0].padded)
	})
	if steady := those(fitting, func(order string) bool { return keepsItsDay(ordered(all, order)) }); len(steady) == 1 {
		fitting = steady
	}
	switch at := max(0, slices.IndexFunc(all, func(e *entry) bool { return e.day != e.n })); {
	case t.has(series.DateOrder):
		fitting = []string{t.Word(series.DateOrder)}
	case fitting == nil:
		return fmt.Errorf("dates such as %s fit no one order of day, month and year; look for one that is mistyped", quote(all[0].written))
	case !slices.Equal(ordered(all, fitting[0]), ordered(all, fitting[len(fitting)-1])):
		return ask(each(fitting, func(order string) series.Option {
			s := ordered(all[at:at+1], order)[0]
			return t.option(series.DateOrder, order, fmt.Sprintf("%d %v %02d", s.day, time.Month(s.n), s.year))
		}), "The date %s on row %d has more than one reading. Which is it?", quote(all[at].written), all[at].row)
	}
	for i, s := range ordered(all, fitting[0]) {
		all[i].stamp = s
	}
	return nil
}

// readCentury lets years of two digits run on through the turn of a century, and end by the latest year.
func (t *table) readCentury(all []*entry) error {
	years, couldBeDays := []int{10_000 + all[0].year}, false
	for i, e := range all[1:] {
		years = append(years, years[i]+((e.year-years[i])%100+150)%100-50)
		couldBeDays = couldBeDays || e.frequency == series.Monthly && e.n == all[i].n && e.year != all[i].year
	}
	if couldBeDays && every(all, func(e *entry) bool { return e.year >= 1 && e.year <= 31 }) && !t.has(series.Century) {
		return ask(t.either(series.Century, "2000", "they are years, from 2000 on"),
			"Dates such as %s may be days that lack their year. If they are, add it to them.", quote(all[0].written))
	} else if !inOrder(years) {
		years = each(all, func(e *entry) int { return 10_000 + latestYear - (latestYear-e.year)%100 })
	}
	shift := -(slices.Max(years) - latestYear + 99) / 100 * 100
	if t.has(series.Century) {
		shift = atoi(t.Word(series.Century)) - slices.Min(years)/100*100
	}
	for i, e := range all {
		e.year = years[i] + shift
	}
	return nil
}

// readDays looks for what other programs do to months: they turn midnight into the evening before, or take a month or a year for a day.
func (t *table) readDays(all []*entry) error {
	evenings, exchanged := those(all, func(e *entry) bool { return e.evening }), ordered(all, "mdy")
	place := func(s stamp) int { return 1024*s.year + 32*s.n + s.day }
	fallsInOrder := len(all) > 3 && !inOrder(each(ordered(all, "dmy"), place)) && inOrder(each(exchanged, place))
	switch order := t.Word(series.DateOrder); {
	case evenings != nil && every(evenings, func(e *entry) bool { return dayOf(e.year, e.n, e.day+1).day == 1 }):
		if !t.has(series.Times) {
			return ask(t.either(series.Times, "utc", "midnight further east, so the next month", "local", "as it stands"),
				"The date %s is the eve of a month. How is it meant?", quote(evenings[0].written))
		}
		for _, e := range those(evenings, func(*entry) bool { return t.Word(series.Times) == "utc" }) {
			e.stamp = dayOf(e.year, e.n, e.day+1)
		}
	case order != "ymd" && (keepsItsDay(exchanged) || fallsInOrder) && every(all, func(e *entry) bool { return e.day <= 12 && !e.named }):
		if order == "" {
			return ask(t.either(series.DateOrder, "dmy", "yes, so exchange them back", "ymd", "no, they are right"),
				"The dates look as if a spreadsheet has exchanged their days and months. Has it?")
		}
		for i, e := range all {
			e.stamp = exchanged[i]
		}
	case fallsInOrder && order == "" && all[0].year == all[len(all)-1].year:
		return fmt.Errorf("%v: a spreadsheet seems to have taken the year of a month for the day %s; use the file as it was downloaded",
			all[0], quote(all[0].written))
	}
	return nil
}

// unnameMonths takes months back to their numbers where a spreadsheet has made Apr-03 of the year 2003-04, or of the quarter 2003-4.
func unnameMonths(all []*entry) error {
	months := each(all, func(e *entry) int { return e.n })
	quarters := slices.Max(months) == 4 && distinct(months) == 4 && all[0].year != all[len(all)-1].year
	if quarters || len(all) > 1 && every(all, func(e *entry) bool { return e.n == (e.year+1)%100 }) {
		for _, e := range all {
			e.form, e.padded = numbered, true
		}
	}
	return nil
}

// readNumbered settles what the 3 of 2004-3 counts, by the header or by how far the numbers go.
func (t *table) readNumbered(all []*entry) error {
	numbers := each(all, func(e *entry) int { return e.n })
	most, inner := slices.Max(numbers), slices.Contains(numbers, 2) && slices.Contains(numbers, 3)
	fitting := those([]series.Frequency{series.Weekly, series.Monthly, series.Quarterly, series.HalfYearly}, func(f series.Frequency) bool {
		return most <= perYear[f] && (f > series.Weekly || periodWords[f].in(t.hints...))
	})
	said := those(fitting, func(f series.Frequency) bool { return says(t.hints, f) })
	asMonths, wraps := all[0].padded && !all[0].joined, most == 4 && inner && all[0].year != all[len(all)-1].year
	switch wanted, _ := series.ParseFrequency(t.Word(series.Periods)); {
	case len(t.entries) > 1 && every(all, (*entry).spans):
		fitting = []series.Frequency{series.Yearly}
	case len(said) == 1 && (!asMonths || said[0] != series.Quarterly || inner):
		fitting = said
	case fitting == nil, said == nil && asMonths && !wraps && fitting[0] == series.Monthly, said == nil && most == 12:
		fitting = []series.Frequency{series.Monthly}
	case wraps && !asMonths && !periodWords[series.Monthly].in(t.hints...):
		fitting = []series.Frequency{series.Quarterly}
	case slices.Contains(fitting, wanted):
		fitting = []series.Frequency{wanted}
	case len(fitting) > 1 && !every(all, func(e *entry) bool { return isMissing(e.text) }):
		return ask(each(fitting, t.frequencyOption), "The periods are numbered, as in %s. How long are they?", quote(all[0].written))
	}
	for _, e := range all {
		e.form, e.frequency, e.named = period, fitting[0], asMonths && fitting[0] == series.Monthly
		if e.frequency == series.Yearly {
			e.n = 0
		}
	}
	return nil
}

// readFinancial moves the months and quarters of financial years into the calendar.
func (t *table) readFinancial(all []*entry) error {
	all = those(all, func(e *entry) bool { return e.joined || !e.named })
	headed := slices.ContainsFunc(t.about(track{across: true}), func(text string) bool {
		return financialWords.in(text) && (namesDates(text) || wordList("fy year").in(text))
	})
	starts, doubt, opening, latest := []int{4, 7, 10}, (*entry)(nil), map[int]int{}, map[int]int{}
	for _, e := range all {
		if e.joined && e.n == 1 && opening[e.year] > 1 && latest[e.year] == perYear[e.frequency] && e.frequency < series.HalfYearly {
			starts, doubt = []int{(opening[e.year]-1)*e.frequency.Months() + 1}, e
		} else if e.financial || headed && !e.named {
			doubt = cmp.Or(doubt, e)
		}
		opening[e.year], latest[e.year] = cmp.Or(opening[e.year], e.n), e.n
	}
	if doubt != nil && !t.has(series.FinancialYear) {
		return ask(append(each(series.YearSpans(starts...), func(span string) series.Option {
			return t.option(series.FinancialYear, span, "the year written 2004 runs "+strings.Replace(span, "-", " ", 1)+" 2004")
		}), t.option(series.FinancialYear, "calendar", "they are calendar years")),
			"Dates such as %s seem to be in financial years. How do those lie?", quote(doubt.written))
	}
	at := slices.Index(series.Allowed[series.FinancialYear], t.Word(series.FinancialYear))
	for _, e := range those(all, func(*entry) bool { return at >= 0 }) {
		start, length := at/2%12, e.frequency.Months() // from January to the year's first month
		month := (e.n-1)*length + start
		if e.named || len(starts) == 1 { // periods that pass the new year are the calendar's
			month = start + ((e.n-1)*length-start+12)%12
		}
		month += 12 * (e.year - min(at%2, start))
		e.year, e.n, e.carried = month/12, month%12/length+1, false
	}
	return nil
}

// checkCarried refuses periods that take their year from above, unless they run through it in order from its first.
func checkCarried(all []*entry) error {
	rising, falling := false, false
	for i, e := range all[1:] {
		if before := all[i]; e.carried && e.joined && e.year == before.year {
			rising, falling = rising || e.n > before.n && before.n > 0, falling || e.n < before.n
			if rising && falling || e.n < before.n-1 || before.n == 0 && e.n == 2 {
				return fmt.Errorf("%v: the year of %s is not clear; write the year and the period on every row", e, quote(e.written))
			}
		}
	}
	return nil
}
