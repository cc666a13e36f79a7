package reader

import (
	"fmt"
	"slices"

	"edem/internal/series"
)

// panel is the columns of one of the tables that stand side by side, each with its own dates.
type panel struct{ from, to int }

func (p panel) has(column int) bool { return column >= p.from && column < p.to }

// byPanel returns the likely datings of every panel, and the one that dates each, unless that is in doubt.
func byPanel(s sample, all, whole []dating) (offered, settled []dating) {
	panels, sure := panelsOf(s, all), true
	for i, p := range panels {
		down := whole
		if len(panels) > 1 {
			all = slices.DeleteFunc(datingsOf(s, p), func(d dating) bool { return d.parts })
			down = likelyDatings(s, all)
			if len(all) == 0 {
				return whole, nil
			} else if len(down) == 0 {
				down, sure = all[:1:1], false
			}
		}
		best := finest(down)
		// Numbers that run as dates do, before values, may start a table that nothing else sets apart.
		for _, d := range all {
			if d.column > down[len(down)-1].column && !d.evident() && !otherDateWords.in(d.header) && d.runs(s) &&
				hasValues(s, d, panel{d.column, p.to}) && !agree(s, best, d) {
				down = append(down, d)
			}
		}
		sure = sure && every(down, func(d dating) bool { return agree(s, best, d) }) && (i == 0 || best.beyondDoubt(s))
		offered, settled = append(offered, down...), append(settled, best)
	}
	if !sure {
		return offered, nil
	}
	return offered, settled
}

// panelsOf starts a panel where further dates follow an empty column or share a header, if there are values on both sides.
func panelsOf(s sample, all []dating) []panel {
	all = slices.DeleteFunc(slices.Clone(all), func(d dating) bool {
		return d.parts || d.distinct < 2 || otherDateWords.in(d.header) || !d.plausible(s) && !d.years ||
			!d.evident() && d.part < 0 && !d.runs(s) && !d.inOrder(s)
	})
	panels := []panel{{0, s.width}}
	for i := 1; i < len(all); i++ {
		last, before, d := &panels[len(panels)-1], all[i-1], all[i]
		if slices.ContainsFunc(all[:i], func(e dating) bool { return last.has(e.column) && d.restates(s, e) }) {
			continue
		}
		from, to := d.column, s.width
		for from > before.column && !isGap(s, d.first, from-1) {
			from--
		}
		if from == before.column {
			from = repeatedFrom(s, all, i, *last)
		} else if !d.evident() && !d.runs(s) { // it may be values between columns of flags
			from, to = max(from, d.column), d.column+2
		}
		if from > last.from && hasValues(s, before, panel{last.from, from}) && hasValues(s, d, panel{from, to}) {
			last.to = from
			panels = append(panels, panel{from, s.width})
		}
	}
	return panels
}

func isGap(s sample, first, column int) bool {
	return every(s.rows[max(0, first-1):], func(r row) bool { return r.at(column) == "" })
}

// repeatedFrom returns where the ith dating's table starts, if another has its header, or else 0.
func repeatedFrom(s sample, all []dating, i int, last panel) int {
	d := all[i]
	twins := slices.DeleteFunc(slices.Clone(all), func(e dating) bool { return !slices.Equal(wordsOf(e.header), wordsOf(d.header)) })
	if len(twins) < 2 || d.header == "" || !d.evident() && !d.runs(s) {
		return 0
	}
	from := d.column
	if at := slices.IndexFunc(twins, func(e dating) bool { return last.has(e.column) }); twins[at].column < d.column {
		for twin := twins[at].column; twin > last.from && from > twins[at].column+1 &&
			headerAbove(s, d.first, twin-1) == headerAbove(s, d.first, from-1); twin-- {
			from--
		}
	}
	// Dates at the very end have their values before them.
	if end := twins[len(twins)-1]; from == d.column && !hasValues(s, end, panel{end.column, s.width}) {
		return 0
	}
	return from
}

func hasValues(s sample, d dating, p panel) bool {
	for column := p.from; column < min(p.to, d.column+maxKeys); column++ {
		if held := profileOf(s.rows[d.first:s.head], column); column != d.column && (held.numeric() || held.priced()) &&
			(!d.uses(column) || !namesADate(headerAbove(s, d.first, column))) {
			return true
		}
	}
	return false
}

// checkGrids refuses a second grid of years by their parts, unless its rows are dated as the first one's are.
func (l *layout) checkGrids(all []dating) error {
	for _, d := range all {
		if l.datings == nil || d.column <= l.fields[0].columns[0] || d.column >= l.fields[len(l.fields)-1].last() ||
			!d.evident() && !d.runs(l.sample) || d.header != l.datings[0].header && !isGap(l.sample, l.first, d.column-1) {
			continue
		}
		if slices.ContainsFunc(l.body(), func(r row) bool { return r.at(d.column) != "" && r.at(d.column) != r.at(l.datings[0].column) }) {
			return fmt.Errorf("column %d starts another table, with other dates; put each in a file of its own", d.column+1)
		}
	}
	return nil
}

// continues tells whether tables side by side may be one that was folded to fit a page: they share a header, and no date.
func (l *layout) continues() bool {
	if len(l.datings) < 2 || len(l.fields) != len(l.datings) || !every(l.fields, func(f field) bool { return f.name == l.fields[0].name }) {
		return false
	}
	panels := map[stamp]int{}
	for i, d := range l.datings {
		dates := dater{dating: d}
		for _, r := range l.body() {
			s := dates.read(r)
			if other, seen := panels[s]; seen && other != i && s.form != none {
				return false
			}
			panels[s] = i
		}
	}
	return true
}

func (r *reading) joinPanels(l *layout) (whole *harvest, err error) {
	for _, f := range l.fields {
		panel := reading{choice: r.option(series.Column, fmt.Sprint("#", f.columns[0]+1), "").Choice}
		h, err := panel.choose(l)
		if err != nil {
			return nil, err
		}
		r.notes = append(r.notes, panel.notes...)
		if whole == nil {
			whole = h
		} else {
			whole.all = append(whole.all, h.all...)
		}
	}
	return whole, nil
}
