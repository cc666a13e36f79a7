package reader

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/suggest"
)

var placeholder = regexp.MustCompile(`^(-9+|9{3,}|-?9{2,}[78]|-(6{3,}|7{3,}|8{3,}))(\.9+)?$|^99\.9+$`)

// settlePlaceholders asks about numbers such as -999 that lie far from all the others.
func (r *reading) settlePlaceholders(h *harvest) error {
	low, high, codes := math.Inf(1), math.Inf(-1), map[float64]bool{}
	for _, o := range h.all {
		if placeholder.MatchString(number.Exact(o.value)) {
			codes[o.value] = true
		} else {
			low, high = min(low, o.value), max(high, o.value)
		}
	}
	isCode := func(o *observation) bool {
		return codes[o.value] && low <= high && (o.value < 0 && (low > 0 || o.value < 2*low-high) || o.value > 2*max(high, -low))
	}
	at, chosen := slices.IndexFunc(h.all, isCode), r.get(series.Placeholders)
	if at < 0 || chosen == "values" {
		return nil
	}
	example, before := h.all[at], len(h.all)
	if chosen == "" {
		return ask([]series.Option{
			r.option(series.Placeholders, "missing", "a mark for a missing value"),
			r.option(series.Placeholders, "values", "a value, as it stands"),
		}, "The number %s on line %d is far from the others. What is it?", suggest.Quote(example.text), example.line)
	}
	h.all = slices.DeleteFunc(h.all, isCode)
	r.note("left out as missing: %s such as %s", counted(before-len(h.all), "value"), suggest.Quote(example.text))
	return nil
}

// settleLostMarks asks about 23048 beside 22.4927, which a spreadsheet makes of 23.048 where points group thousands.
func (r *reading) settleLostMarks(all []*observation, decimal byte) error {
	for i, o := range all {
		if r.get(series.Decimal) != "" || o.value != math.Trunc(o.value) || placeholder.MatchString(number.Exact(o.value)) {
			continue
		}
		for _, next := range all[max(0, i-1):min(len(all), i+2)] {
			if next.value > 1 && next.value != math.Trunc(next.value) && o.value > 300*next.value {
				return ask([]series.Option{r.option(series.Decimal, markNames[decimal], "as it stands")},
					"The number %s on line %d stands beside %s. If a spreadsheet took decimals for thousands, "+
						"use the file as it was downloaded. Is it right?", suggest.Quote(o.text), o.line, suggest.Quote(next.text))
			}
		}
	}
	return nil
}

// scattered tells whether values are as those of single sales: large, on days that keep no step, and each far from the last.
func scattered(all []*observation) bool {
	all = slices.SortedStableFunc(slices.Values(all), func(a, b *observation) int { return cmp.Compare(a.date(), b.date()) })
	large, jumps := 0, 0
	for i, o := range all[1:] {
		large += oneIf(o.value >= 5000)
		jumps += oneIf(math.Abs(o.value-all[i].value) > 0.04*o.value)
	}
	dates := distinctDates(all)
	steady := share(dates, func(a, b series.Date) bool { return b.Days()-a.Days() == 1 }) > 0.6 && len(dates) == len(all)
	monthly := share(dates, func(a, b series.Date) bool { return a.Months() != b.Months() }) > 0.9
	return len(all) >= 10 && 10*large > 8*len(all) && 2*jumps > len(all) && !steady && !monthly
}
