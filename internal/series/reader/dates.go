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
	"edem/internal/suggest"
)

// readDates makes every stamp plain, with its whole year. Each step sees all the dates, which mostly leave one reading.
func (r *reading) readDates(h *harvest) error {
	stored := h.having(func(s stamp) bool { return s.form == serial || s.form == plain && s.frequency == series.Daily })
	for _, settle := range []func(*harvest) error{
		checkNotedYears, checkWeeks, settleRomans,
		r.settleOrder, r.settleSerials, r.settleFractions, r.settleNumbers, r.settleCentury,
		r.restoreYears, r.restoreQuarters, r.settleFinancialYears, r.settleZones,
		func(h *harvest) error { return r.settleSwaps(h, stored) }, checkLostYears,
	} {
		if err := settle(h); err != nil {
			return err
		}
	}
	for _, o := range h.all {
		if o.date() == 0 {
			return o.notADate()
		}
	}
	return cmp.Or(checkCarriedYears(h.all), checkFirstPeriods(h.all))
}

func (s stamp) date() series.Date { return series.NewDate(s.year, s.month, s.day) }

func (o *observation) notADate() error {
	if p := new(phrase); p.read(strings.ToLower(o.written)) && p.until > 0 {
		return fmt.Errorf("line %d: %s is not a calendar quarter; if the periods overlap, date each by its last month alone",
			o.line, suggest.Quote(o.written))
	}
	return fmt.Errorf("line %d: %s is not a date; mend it, or delete the row", o.line, suggest.Quote(o.written))
}

func (h *harvest) having(is func(stamp) bool) (some []*observation) {
	for _, o := range h.all {
		if is(o.stamp) {
			some = append(some, o)
		}
	}
	return some
}

func (h *harvest) ofForm(f form) []*observation {
	return h.having(func(s stamp) bool { return s.form == f })
}

func every[T any](items []T, is func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !is(item) })
}

// oneWay tells whether a key never falls, or never rises.
func oneWay[T any](items []T, key func(T) int) bool {
	return slices.IsSortedFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) }) ||
		slices.IsSortedFunc(items, func(a, b T) int { return cmp.Compare(key(b), key(a)) })
}

func dayAfter(year, month, days int) stamp {
	t := time.Date(year, time.Month(month), days, 0, 0, 0, 0, time.UTC)
	return day(t.Year(), int(t.Month()), t.Day(), false)
}

// isoWeek dates a week by its Monday.
func isoWeek(year, week int) stamp {
	if week < 1 || week > 53 {
		return stamp{}
	}
	sinceMonday := (int(time.Date(year, 1, 4, 0, 0, 0, 0, time.UTC).Weekday()) + 6) % 7
	return dayAfter(year, 1, 4-sinceMonday+7*(week-1))
}

func (s stamp) since(epoch string) stamp {
	if year, _ := strconv.Atoi(epoch); year > 1900 {
		return dayAfter(year, 1, 1+s.day)
	}
	return dayAfter(1899, 12, 30+s.day)
}

var epochUsers = map[string]string{"1900": "in most spreadsheets", "1904": "on old Macs", "1960": "in Stata and SAS", "1970": "in R"}

// possibleEpochs returns the usual epoch, then any other that fits the counts as well.
func possibleEpochs(serials []*observation, stated string) []string {
	epochs := []string{cmp.Or(stated, "1900")}
	startMonths := func(epoch string) bool {
		return every(serials, func(o *observation) bool { return o.since(epoch).day == 1 })
	}
	if stated == "" && startMonths("1904") { // what starts a month from 1904 ends one from 1900
		epochs = append(epochs, "1904")
	}
	for _, epoch := range []string{"1960", "1970"} {
		if !startMonths(epochs[0]) && every(serials, func(o *observation) bool { return o.since(epoch).year <= latestShortYear }) {
			epochs = append(epochs, epoch)
		}
	}
	return epochs
}

func (r *reading) settleSerials(h *harvest) error {
	serials := h.ofForm(serial)
	if serials == nil {
		return nil
	}
	first := serials[0]
	if len(serials) > 2 && every(serials, func(o *observation) bool { return o.day/10 < 2100 && o.day/10 > 1800 && (o.day+9)%10 < 4 }) {
		r.note("dates such as %s are read as a year and its quarter", first.written)
		for _, o := range serials {
			o.stamp = period(o.day/10, o.day%10, series.Quarterly)
		}
		return nil
	}
	epoch := r.get(series.Epoch)
	if epoch == "" {
		epochs := possibleEpochs(serials, h.layout.epoch)
		var options []series.Option
		for _, e := range epochs {
			options = append(options, r.option(series.Epoch, e, fmt.Sprintf("from %s, as %s: %v", e, epochUsers[e], first.since(e).date())))
		}
		epoch = epochs[0]
		if len(epochs) > 1 {
			return ask(options, "Dates such as %s are a count of days. From when does it count?", first.written)
		}
	}
	for _, o := range serials {
		o.stamp = o.since(epoch)
	}
	r.note("dates are a count of days from %s, so %s is %v", epoch, first.written, first.date())
	return nil
}

func (r *reading) settleFractions(h *harvest) error {
	fractions := h.ofForm(fraction)
	if fractions == nil {
		return nil
	}
	years := h.having(func(s stamp) bool { return s.isYear() && s.bare })
	// Shiller writes January as 1871.01 and October as 1871.1; others write the first quarter as 1871.1.
	for _, unit := range []struct{ millionths, most int }{{100_000, 4}, {10_000, 12}} {
		counts := func(o *observation) bool { return o.day%unit.millionths == 0 && o.day/unit.millionths <= unit.most }
		if years == nil && every(fractions, counts) {
			for _, o := range fractions {
				o.stamp = numberedPeriod(o.year, o.day/unit.millionths, unit.most/6)
			}
			return nil
		}
	}
	digits := slices.MaxFunc(fractions, func(a, b *observation) int { return cmp.Compare(a.digits, b.digits) }).digits
	slack := max(math.Pow10(-int(digits))*0.7, 1e-4)
	r.note("dates such as %s are read as decimal years", fractions[0].written)
	for _, middle := range []float64{0, 0.5} {
		for f := series.Yearly; f >= series.Monthly; f-- {
			perYear := float64(12 / f.Months())
			place := func(o *observation) float64 { return float64(float64(o.day)/1e6*perYear) - middle }
			if !every(fractions, func(o *observation) bool {
				return math.Abs(place(o)-math.Round(place(o))) <= min(slack*perYear, 0.25) && math.Round(place(o)) < perYear
			}) {
				continue
			}
			if middle == 0 {
				fractions = append(fractions, years...)
			}
			for _, o := range fractions {
				o.stamp = period(o.year, int(math.Round(place(o)))+1, f)
			}
			return nil
		}
	}
	for _, o := range append(fractions, years...) {
		length := series.NewDate(o.year, 12, 31).Days() - series.NewDate(o.year-1, 12, 31).Days()
		o.stamp = dayAfter(o.year, 1, 1+(o.day*length+500_000)/1_000_000)
	}
	return nil
}

// latestShortYear is the last that two digits are taken to mean.
const latestShortYear = 2039

func (r *reading) settleCentury(h *harvest) error {
	shorts := h.having(func(s stamp) bool { return s.short })
	if shorts == nil {
		return nil
	}
	if len(shorts) > 1 && shorts[0].leading && shorts[1].month == shorts[0].month && shorts[1].year != shorts[0].year {
		return fmt.Errorf("line %d: %s seems to have no year; save the dates with four-digit years",
			shorts[0].line, suggest.Quote(shorts[0].written))
	}
	years := unwrap(shorts)
	shift := (latestShortYear - slices.Max(years)) / 100 * 100
	if century, err := strconv.Atoi(r.get(series.Century)); err == nil {
		shift = century - slices.Min(years)/100*100
	}
	for i, o := range shorts {
		o.year, o.short = years[i]+shift, false
	}
	r.note("years have two digits, and are read as %d to %d", slices.Min(years)+shift, slices.Max(years)+shift)
	return nil
}

// unwrap puts two-digit years on one line: in the file's sequence if it has one, or else starting after the longest gap.
func unwrap(shorts []*observation) []int {
	years, seen := make([]int, len(shorts)), [100]bool{}
	for i, o := range shorts {
		years[i], seen[o.year] = 1000+o.year, true
		if i > 0 {
			years[i] = years[i-1] + (o.year-shorts[i-1].year+150)%100 - 50
		}
	}
	if oneWay(years, func(year int) int { return year }) && slices.Min(years) > 600 && slices.Max(years) < 1500 {
		return years
	}
	start, longest := 0, 0
	for year, gap := 0, 0; year < 200; year++ {
		if !seen[year%100] {
			gap++
			continue
		} else if gap > longest {
			start, longest = year%100, gap
		}
		gap = 0
	}
	for i, o := range shorts {
		years[i] = start + (o.year-start+100)%100
	}
	return years
}

// checkCarriedYears refuses years that are written once unless each heads its periods, which then run one way.
func checkCarriedYears(all []*observation) error {
	direction := 0
	for i, o := range all {
		if i == 0 || !o.carried || o.frequency != all[i-1].frequency || o.year != all[i-1].year || o.month == all[i-1].month {
			continue
		}
		step := cmp.Compare(o.month, all[i-1].month)
		wraps := o.line == all[i-1].line+1 && o.frequency < series.HalfYearly && step*(o.month-all[i-1].month) == 12-o.frequency.Months()
		if direction == -step || wraps {
			return fmt.Errorf("line %d: the year of %s is not clear, as the periods are out of order; write the year on each",
				o.line, suggest.Quote(o.written))
		}
		direction = step
	}
	return nil
}

// checkFirstPeriods refuses 2004, Feb, Mar, where each year's value is really its first period's.
func checkFirstPeriods(all []*observation) error {
	var years []*observation
	for i, o := range all {
		if o.isYear() {
			continue
		} else if o.month == 1 {
			return nil
		} else if i > 0 && all[i-1].isYear() && o.carried && o.month == 1+o.frequency.Months() {
			years = append(years, all[i-1])
		}
	}
	if len(years) < 2 {
		return nil
	}
	return fmt.Errorf("line %d: %s stands in the place of its first month or quarter; write that beside each year, as Jan 2004",
		years[0].line, suggest.Quote(years[0].written))
}

// checkNotedYears refuses 20061 or "2006 1" where it stands in the place of 2006.
func checkNotedYears(h *harvest) error {
	years := map[int]bool{}
	for _, o := range h.having(stamp.isYear) {
		years[o.year] = true
	}
	for _, o := range h.all {
		year := o.year
		if o.form == serial {
			year = o.day / 10
		} else if o.form != numbered || o.padded || !strings.Contains(o.written, " ") {
			continue
		}
		if 2*len(years) > len(h.all) && !years[year] && (years[year-1] || years[year+1]) {
			return fmt.Errorf("line %d: %s seems to be a year with a footnote's number; delete that number",
				o.line, suggest.Quote(o.written))
		}
	}
	return nil
}
