package reader

import (
	"math"
	"slices"
	"strings"

	"edem/internal/series"
)

// about returns the headers that speak of a track: a column's own, or else the corner and the titles.
func (t *table) about(k track) (texts []string) {
	if !k.across && t.names(k.at) != nil {
		return t.names(k.at)
	}
	for _, row := range t.rows(t.first-headerRoom, t.first-1) {
		texts = append(texts, row.Cells...)
	}
	return texts
}

// findParts takes the likeliest row of the header, or column, that may be periods of the years.
func (t *table) findParts(years track) error {
	if distinct(years.parts) > 1 && !years.across { // they are beneath their years, in the same column
		_, err := t.arePeriods(years)
		return err
	}
	tracks := those(each(t.header, across), func(k track) bool { return k.dated() && k.years == nil && distinct(k.parts) > 1 })
	beside := map[bool]int{false: years.at, true: years.start}[years.across]
	for at := range t.columns {
		k, near := t.down(at), at == beside+1 || at == beside-1
		// A year that has periods is on several rows, or is written only on the first of them.
		repeats := years.across && at < years.start || !years.across && distinct(years.years) < len(k.parts)
		small := k.parts != nil && distinct(k.parts) > 1 && highest(k.parts) <= 12 && (near || !k.parts[0].bare)
		if k.dated() && k.years == nil && (t.columns[at].aside && (repeats || near) || repeats && small) {
			tracks = append(tracks, k)
		}
	}
	if tracks == nil {
		return nil
	}
	doubt := func(k track) int {
		isMonths, isSaid := k.parts[0].named || says(k.above, series.Monthly), k.parts[0].sure || k.headed() && !says(k.above, series.Daily)
		return 100*slices.Index([]bool{isMonths, isSaid, true}, true) + max(k.at-beside, beside-k.at)
	}
	best := slices.MinFunc(tracks, func(a, b track) int { return doubt(a) - doubt(b) })
	periods, err := t.arePeriods(best)
	if periods {
		t.use(best)
		for _, k := range those(tracks, func(k track) bool { return k.at != best.at && says(k.above, series.Daily) }) {
			t.use(k)
		}
	} else if !best.across {
		t.columns[best.at].label = true
	}
	return err
}

func highest(parts []stamp) int { return slices.Max(each(parts, func(s stamp) int { return s.n })) }

// says reports whether some header names a period. A quarter may be named among other words, but rents are by the month or week.
func says(headers []string, f series.Frequency) bool {
	return slices.ContainsFunc(headers, func(h string) bool { return periodWords[f].in(h) && (f > series.Monthly || namesDates(h)) })
}

// arePeriods tells periods from series such as quartiles and sizes of flat. To choose one of them says that they are series.
func (t *table) arePeriods(k track) (bool, error) {
	isChosen := func(choice string) bool {
		name, _, _ := strings.Cut(choice, "=")
		return slices.ContainsFunc(t.find(name), func(at int) bool { return k.across && at >= k.start || !k.across && at == k.at })
	}
	column := t.Get(series.Column)
	switch {
	case t.has(series.Parts):
		return t.Word(series.Parts) == "periods", nil
	case k.across && len(t.header) == 1 && isChosen(column) && !strings.HasPrefix(column, "#"): // such as a column of totals
		return false, nil
	case k.parts[0].sure, highest(k.parts) == 12, k.years == nil && k.headed(), says(t.about(k), series.Monthly),
		says(t.about(k), series.Quarterly) && highest(k.parts) <= 4, len(t.header) == 0 && k.parts[0].bare && t.runsOn(k):
		return true, nil
	case isChosen(column) || slices.ContainsFunc(t.All(series.Where), isChosen):
		return false, nil
	}
	return false, point(t.either(series.Parts, "periods", "periods of the year", "series", "separate series, each with a value a year"),
		"Beside the years are numbers up to %d, and no header says what they count. "+
			"Are they periods such as quarters, or series such as quartiles or sizes of home?", highest(k.parts))
}

// runsOn reports whether the values beside numbered rows follow one another as in time: most are nearer to the one before
// than to that of a year before. Quartiles and the like are not. Only a file with no header at all is judged so.
func (t *table) runsOn(k track) bool {
	values := those(t.numbers(k.at+1), func(v float64) bool { return !math.IsNaN(v) })
	step, nearer := highest(k.parts), 0
	for i := step; i < len(values); i++ {
		if math.Abs(values[i]-values[i-1]) < math.Abs(values[i]-values[i-step]) {
			nearer++
		}
	}
	return len(values) >= 3*step && 2*nearer > len(values)-step
}

// figures returns those of a column of the sample. Any other cell's has the value NaN.
func (t *table) figures(at int) []figure {
	return each(cellsOf(t.rows(t.first, t.last), at), func(cell string) figure {
		f, _ := parseFigure(cell)
		return f
	})
}

func (t *table) numbers(at int) []float64 {
	return each(t.figures(at), func(f figure) float64 { return f.value(".") })
}
