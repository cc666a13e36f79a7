package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/suggest"
)

// maxKeys bounds the labels that are weighed together.
const maxKeys = 40

var errSales = errors.New("this looks like a list of single sales; " + salesAdvice)

// choose gathers the one series that the choice leaves, or asks which is meant.
func (r *reading) choose(l *layout) (*harvest, error) {
	if l.listsSales() && r.get(series.Duplicates) == "" {
		return nil, errSales
	}
	if r.choice.Get(series.Column) == anything && l.continues() {
		return r.joinPanels(l)
	}
	conditions, err := l.conditionsOf(r.choice)
	if err != nil {
		return nil, err
	}
	f, chosen, err := r.chosenField(l)
	if err != nil {
		return nil, err
	}
	h, err := r.gather(l, f, conditions)
	if err != nil {
		return nil, err
	}
	var offered []field
	for i, f := range l.fields {
		if h.valued[i] && !chosen {
			offered = append(offered, f)
		}
	}
	switch {
	case len(h.series.texts) > 1 && (len(l.datings) < 2 || len(offered) < 2): // else the labels may be those of another panel
		return nil, r.askSeries(h, offered)
	case len(offered) > 1:
		options := r.fieldOptions(l, offered)
		if l.continues() {
			options = append(options, r.option(series.Column, anything, "all of these as one series, since no date is in two"))
		}
		return nil, ask(options, "There are values in %d columns. Which is meant?", len(offered))
	case len(offered) == 1 && offered[0].columns[0] != f.columns[0]:
		// What follows an empty column of values may be only its errors or its changes. One before the dates is a label.
		empty := l.fields[slices.Index(h.valued, true)-1].columns[0]
		if !l.across() && empty > l.datingOf(offered[0]).column && !valueWords.is(offered[0].name) {
			return nil, ask(r.fieldOptions(l, offered), "There are no values in %s. Is another column meant?", l.title(empty))
		}
		h, err = l.scan(offered[0], conditions, h.keys)
		if err != nil {
			return nil, err
		}
	}
	if h.clash && r.get(series.Duplicates) == "" {
		if err := r.consultSpares(h); err != nil {
			return nil, err
		}
	}
	return h, r.account(h)
}

// chosenField returns the first field if none is chosen, which is mostly the only one.
func (r *reading) chosenField(l *layout) (f field, chosen bool, err error) {
	name := r.choice.Get(series.Column)
	if name == "" {
		return l.fields[0], false, nil
	}
	if l.across() {
		if at := find(name, fieldNames(l.fields)); len(at) == 1 {
			return l.fields[at[0]], true, nil
		} else if len(l.fields) == 1 {
			without := slices.DeleteFunc(slices.Clone(r.choice), func(s series.Setting) bool { return s.Name == series.Column })
			_, err := (&reading{choice: without}).choose(l)
			q, asked := errors.AsType[*series.Question](err)
			if !asked {
				return f, false, errors.New("the periods of this table run across it, so there is no column to choose; leave that out")
			}
			q.Ask = "The periods of this table run across it, so a series is a row. " + q.Ask
			return f, false, q
		}
		return f, false, ask(r.fieldOptions(l, l.fields), "No values are headed %s. Which are meant?", suggest.Quote(name))
	}
	at := l.find(name, l.names[:l.sample.width])
	switch {
	case len(at) == 1 && !l.dates(at[0]) && l.mayHaveValues(at[0]):
		return field{l.names[at[0]], at}, true, nil
	case len(at) == 1:
		return f, false, ask(r.fieldOptions(l, l.fields), "There are no values in %s. Which column is meant?", l.title(at[0]))
	}
	near := slices.DeleteFunc(slices.Clone(l.fields), func(f field) bool {
		return !strings.Contains(strings.ToLower(f.name), strings.ToLower(name)) && !slices.Contains(at, f.columns[0])
	})
	if len(near) == 0 {
		near = l.fields
	}
	return f, false, ask(r.fieldOptions(l, near), "No one column is called %s. Which is meant?", suggest.Quote(name))
}

func (l *layout) mayHaveValues(column int) bool {
	p := profileOf(l.rowsOfData(), column)
	offered := slices.ContainsFunc(l.fields, func(f field) bool { return f.columns[0] == column })
	return offered || p.numbers > 0 || p.priced() || profileOf(l.body(), column).filled == 0
}

func fieldNames(fields []field) []string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.name
	}
	return names
}

func (r *reading) fieldOptions(l *layout, fields []field) (options []series.Option) {
	for _, f := range fields[:min(len(fields), maxListed)] {
		names, at := l.names[:l.sample.width], f.columns[0]
		if l.across() {
			names = fieldNames(l.fields)
			at = slices.Index(names, f.name)
		}
		name, label := refer(at, names), f.name
		if name != f.name {
			label = cmp.Or(f.name, fmt.Sprintf("column %d", f.columns[0]+1))
			if i := slices.IndexFunc(l.body(), func(r row) bool { return hasDigit(r.at(f.columns[0])) }); i >= 0 {
				label += ", such as " + l.body()[i].at(f.columns[0])
			}
		}
		options = append(options, r.option(series.Column, name, label))
	}
	return options
}

// keysOf returns the labels that must be the same throughout a series.
func (l *layout) keysOf(f field, conditions []*condition, spares bool) (keys []label) {
	for _, b := range l.labels {
		free := slices.ContainsFunc(conditions, func(c *condition) bool { return c.label.name == b.name && c.value == anything })
		spare := b.spare || b.column >= 0 && !l.across() && !l.datingOf(f).panel.has(b.column)
		if (spares || !spare) && !free && b.column != f.columns[0] && (len(keys) < maxKeys || b.column < 0) {
			keys = append(keys, b)
		}
	}
	for _, c := range conditions {
		if c.value != anything && !slices.ContainsFunc(keys, func(b label) bool { return b.name == c.label.name }) {
			keys = append(keys, c.label)
		}
	}
	return keys
}

// gather scans the table. Where no row meets the conditions as they are written, it offers the nearest series.
func (r *reading) gather(l *layout, f field, conditions []*condition) (*harvest, error) {
	keys := l.keysOf(f, conditions, false)
	h, err := l.scan(f, conditions, keys)
	if err != nil {
		return nil, err
	}
	again := false
	for _, c := range conditions {
		if c.found > respelt || c.found == exact && len(c.spellings) > 1 && h.clash { // then each spelling is a series
			c.allowed, again = c.found, true
		}
	}
	if again {
		h, err = l.scan(f, conditions, keys)
		if err != nil {
			return nil, err
		}
	}
	problem := "No row with values meets all those conditions."
	if h.rows == 0 && h.undated > 0 && !again { // the rows are there, but their dates are not
		return h, nil
	}
	for i := len(conditions) - 1; i >= 0 && h.rows == 0 && h.fault == nil; i-- {
		conditions[i].allowed = unlike
		h, err = l.scan(f, conditions, keys)
		if err != nil {
			return nil, err
		}
	}
	base := r.choice
	for _, c := range conditions {
		if c.allowed >= within {
			base = slices.DeleteFunc(slices.Clone(base), func(s series.Setting) bool { return s == c.setting })
		}
		if c.found >= within {
			problem = fmt.Sprintf("No row has just %s in %s.", suggest.Quote(c.value), l.title(c.label.name))
		}
	}
	if len(base) == len(r.choice) || h.rows == 0 {
		return h, nil
	}
	options, more := h.seriesOptions(base)
	q := ask(options, "%s Which of these is meant?", problem)
	q.More = more
	return nil, q
}

func (r *reading) askSeries(h *harvest, fields []field) error {
	options, more := h.seriesOptions(r.choice)
	count := number.Count(len(h.series.texts))
	if h.series.more {
		count = "more than " + count
	}
	if !h.clash && !h.tooMany && !h.series.more && len(fields) < 2 { // then they may be pieces of one
		whole := r.choice
		for k, b := range h.keys {
			if len(h.byKey[k].texts) > 1 {
				whole = whole.With(series.Where, h.layout.where(b, anything))
			}
		}
		options = append(options, series.Option{Label: "all of these as one series, since no date is in two", Choice: whole})
	}
	if len(fields) > 1 && len(fields)*len(options) <= 60 { // few enough for one question to settle both
		var both []series.Option
		for _, rows := range options {
			for _, column := range (&reading{choice: rows.Choice}).fieldOptions(h.layout, fields) {
				both = append(both, series.Option{Label: caption([]string{rows.Label, column.Label}), Choice: column.Choice})
			}
		}
		options, count = both, number.Count(len(both))
	}
	q := ask(options, "The file holds %s series. Which is meant?", count)
	q.More = more
	return q
}

// consultSpares looks for a column of codes, flags or other dates that would tell clashing values apart.
func (r *reading) consultSpares(h *harvest) error {
	l := h.layout
	wider, err := l.scan(h.field, h.conditions, l.keysOf(h.field, h.conditions, true))
	if err != nil {
		return err
	}
	best := -1
	for k, values := range wider.byKey {
		n := len(values.texts)
		divides := n > 1 && (2*n <= wider.rows || wider.keys[k].column == lineNumber) && !wider.onlyDates(k)
		if divides && (best < 0 || n < len(wider.byKey[best].texts)) {
			best = k
		}
	}
	if best < 0 {
		return nil
	}
	b := wider.keys[best]
	for _, text := range wider.byKey[best].texts {
		label := fmt.Sprintf("the rows with %s in %s", cmp.Or(text, "nothing"), l.title(b.name))
		h.others = append(h.others, series.Option{Label: shorten(label), Choice: r.choice.With(series.Where, l.where(b, text))})
	}
	if !h.tooMany && !wider.byKey[best].more {
		return nil
	}
	q := ask(h.others, "The file holds several series. Which is meant?")
	if wider.byKey[best].more {
		q.More = refer(b.name, l.names)
	}
	return q
}

// onlyDates tells whether a label says no more than a row's date does.
func (h *harvest) onlyDates(k int) bool {
	l, b := h.layout, h.keys[k]
	if b.column < 0 {
		return false
	}
	labels, d, repeated := map[string]string{}, l.datingOf(h.field), false
	for _, r := range l.rowsOfData() {
		earlier, seen := labels[d.written(r)]
		if seen && earlier != b.of(r, "") {
			return false
		}
		labels[d.written(r)], repeated = b.of(r, ""), repeated || seen
	}
	return repeated
}

// account reports what the pass met in the series that is now chosen.
func (r *reading) account(h *harvest) error {
	l := h.layout
	doubtful, err := l.checkHeader(h.field)
	switch {
	case err != nil:
		return err
	case h.fault != nil:
		return h.fault
	case h.tooMany:
		return fmt.Errorf("the series has more than %s values; if they are single sales, %s", number.Count(maxObservations), salesAdvice)
	case len(h.all) == 0 && h.undated > 0, h.orphans > max(2, len(h.all)/2): // then those with a date may be only each year's first period
		return h.lackOfDates()
	case len(h.all) == 0:
		return errors.New("the chosen rows and column have no values; choose others")
	}
	r.note("%s", l.describe(h.field))
	if err := r.accountForBanner(l); err != nil {
		return err
	}
	if doubtful > 0 {
		r.note("line %d is taken for part of the header, although it has a number above the values", doubtful)
	}
	for _, column := range l.passed {
		if column != h.field.columns[0] && r.choice.Get(series.Column) == "" {
			r.note("%s seems to hold standard errors, and is passed over", l.title(column))
		}
	}
	if at := slices.Index(h.valued, false); at >= 0 && !l.across() && r.choice.Get(series.Column) == "" && !valueWords.is(h.field.name) {
		r.note("%s has no values", l.title(l.fields[at].columns[0]))
	}
	for _, c := range h.conditions {
		if c.allowed == respelt && len(c.spellings) > 1 {
			r.note("%s and %s are taken for the same", suggest.Quote(c.spellings[0]), suggest.Quote(c.spellings[1]))
		}
	}
	if h.crossed != "" {
		r.note("%s stands alone on a row, and is taken for a name without values; if it is a heading, the series joins two sections",
			suggest.Quote(h.crossed))
	}
	if h.missing > 0 {
		r.note("left out as missing: %s marked %s", counted(h.missing, "value"), strings.Join(h.marks, " or "))
	}
	if text, _ := h.example.text(); h.undated > 0 {
		r.note("left out for lack of a date: %s, such as line %d, %s", counted(h.undated, "row"), h.example.line, suggest.Quote(text))
	}
	return nil
}

func (h *harvest) lackOfDates() error {
	text, _ := h.example.text()
	more := ""
	if h.undated > 1 {
		more = ", nor have " + number.Count(h.undated-1) + " more"
	}
	return fmt.Errorf("line %d: %s has no date that can be read%s; give each row its date, as 2004-01-31, 2004-01 or 2004Q1",
		h.example.line, suggest.Quote(text), more)
}

// listsSales tells whether each row seems to be one home, by its headers or by dates that keep no step beside texts that never recur.
func (l *layout) listsSales() bool {
	if l.across() {
		return false
	}
	body, d := l.rowsOfData(), dater{dating: l.datings[0]}
	days, dates := map[int]bool{}, map[stamp]bool{}
	for _, r := range body {
		s := d.read(r)
		dates[s] = true
		if s.form == triple && s.day < 28 && s.month < 28 {
			days[max(s.day, s.month)/13*max(s.day, s.month)] = true
		} else if s.form == plain && s.day < 28 {
			days[s.day] = true
		}
	}
	named, individual := 0, false
	for column, name := range l.names[:l.sample.width] {
		p := profileOf(body, column)
		unique := !l.dates(column) && p.unique() && !p.numeric() && 2*p.filled > len(body) && !looksDated(body, column)
		named += oneIf(saleWords.in(name) && (unique || len(days) > 2 && (!p.numeric() || p.distinct < p.filled && p.wholes == p.filled)))
		individual = individual || unique && !flagWords.in(name)
	}
	return named > 0 && len(days) > 2 || individual && len(days) > 2 && (len(dates) < len(body) || l.header == nil) && !weekly(dates) ||
		named > 0 && len(dates) < len(body) && slices.ContainsFunc(l.names, vocabularyOf("address street adresse").in)
}

func weekly(dates map[stamp]bool) bool {
	weekdays := map[int]bool{}
	for s := range dates {
		weekdays[s.date().Days()%7] = true
	}
	return len(weekdays) == 1
}
