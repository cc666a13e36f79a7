package reader

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/series"
)

// numbersOf returns those of a column's numbers that could be dates.
func numbersOf(rows []row, column int) (values []float64) {
	for _, r := range rows {
		if f, ok := parseFigure(r.at(column)); ok && parseStamp(r.at(column)).form != none {
			values = append(values, f.value)
		}
	}
	return values
}

// evenlySpaced tells whether numbers, once sorted, advance as dates do and prices do not.
func evenlySpaced(rows []row, column int) bool {
	return stepEvenly(slices.Sorted(slices.Values(numbersOf(rows, column))))
}

// runs asks the same of them as they stand, since rents too may fill a range of whole numbers.
func (d dating) runs(s sample) bool {
	values := slices.Compact(numbersOf(s.rows[d.first:s.head], d.column))
	newestFirst := slices.Clone(values)
	slices.Reverse(newestFirst)
	return len(values) > 2 && (stepEvenly(values) || stepEvenly(newestFirst))
}

// evident tells whether a column has dates by their form or by its header.
func (d dating) evident() bool { return !d.bare || namesADate(d.header) }

// beyondDoubt is for a further table's dates. Rents and incomes can run as years and days do, and be headed "Rent/month".
func (d dating) beyondDoubt(s sample) bool {
	return !d.bare || onlyDateWords(d.header) && (d.evident() || d.runs(s))
}

// inOrder tells whether a column's numbers only rise, or only fall.
func (d dating) inOrder(s sample) bool {
	values := numbersOf(s.rows[d.first:s.head], d.column)
	rising := slices.IsSorted(values)
	slices.Reverse(values)
	return rising || slices.IsSorted(values)
}

// restates tells whether a column only gives the year or the quarter of another's dates, row for row.
func (d dating) restates(s sample, other dating) bool {
	return d.distinct < other.distinct && d.dated == other.dated && agree(s, other, d)
}

func (d dating) plausible(s sample) bool {
	return d.evident() || d.part >= 0 || evenlySpaced(s.rows[d.first:s.head], d.column) || evenlySpaced(s.rows[d.first:], d.column)
}

func stepEvenly(values []float64) bool {
	var steps []float64
	values = slices.Compact(values)
	for i := 1; i < len(values); i++ {
		steps = append(steps, values[i]-values[i-1])
	}
	if steps == nil {
		return false
	}
	slices.Sort(steps)
	usual, even := steps[(len(steps)-1)/2], 0
	for _, step := range steps {
		even += oneIf(math.Abs(step-usual) <= 0.15*usual)
	}
	return 5*even >= 3*len(steps) && (usual <= 1.01 || values[0] >= 10000 && (usual == 7 || usual >= 28 && usual <= 366) || usual == 3)
}

// likelyDatings drops the columns that only look like dates, and those that date something other than the values.
func likelyDatings(s sample, all []dating) []dating {
	keep := func(is func(dating) bool) {
		if slices.ContainsFunc(all, is) {
			all = slices.DeleteFunc(all, func(d dating) bool { return !is(d) })
		}
	}
	all = slices.DeleteFunc(slices.Clone(all), func(d dating) bool { return !d.plausible(s) })
	keep(func(d dating) bool { return !d.parts })
	keep(func(d dating) bool { return !otherDateWords.in(d.header) })
	keep(func(d dating) bool { return d.distinct > 1 })
	keep(dating.evident)
	if len(all) > 1 && !all[0].evident() {
		return all[:1]
	}
	return all
}

// agree tells whether two datings put every row in the same month, as far as each says.
func agree(s sample, a, b dating) bool {
	ours, theirs := dater{dating: a}, dater{dating: b}
	slack := oneIf(a.unit == series.Weekly || b.unit == series.Weekly) // a week may start in the month before
	return every(s.rows[max(a.first, b.first):s.head], func(r row) bool {
		x, y := ours.read(r), theirs.read(r)
		return x.form == none || y.form == none || slices.ContainsFunc(spans(x), func(p [2]int) bool {
			return slices.ContainsFunc(spans(y), func(q [2]int) bool { return p[0] < q[1]+slack && q[0] < p[1]+slack })
		})
	})
}

// spans returns the months of its century that a stamp may stand for, as ranges without their ends.
func spans(s stamp) [][2]int {
	from := func(month, length int) [2]int { return [2]int{s.year%100*12 + month, s.year%100*12 + month + length} }
	switch s.form {
	case serial:
		return spans(s.since("1900"))
	case triple:
		return [][2]int{from(s.month, 1), from(s.day, 1)}
	case numbered:
		if s.padded {
			return [][2]int{from(s.month, 1)}
		}
		return [][2]int{from(s.month, 1), from(3*s.month-2, 3)}
	case fraction:
		return [][2]int{from(1, 12)}
	}
	return [][2]int{from(s.month, max(1, s.frequency.Months()))}
}

// finest prefers the dating that tells most dates apart, then the one that needs least settling.
func finest(all []dating) dating {
	return slices.MinFunc(all, func(a, b dating) int { return cmp.Or(b.distinct-a.distinct, a.unsettled-b.unsettled) })
}
