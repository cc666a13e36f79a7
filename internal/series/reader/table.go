package reader

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"edem/internal/grid"
	"edem/internal/series"
)

// The proposer sees no more than this.
const (
	sampleRows  = 1000
	sampleCells = 100_000
	headerRoom  = 60 // rows
)

// table is a sheet, and what is known so far of the series in it.
type table struct {
	recipe
	sheet    grid.Sheet
	head     []grid.Row     // the sample
	valuesIn map[int][2]int // by row of that: its first and last columns with a number or a sign for none, from 1
	notes    []string

	// These remember their answers, as a long file has the same dates and names again and again.
	stamp    func(cell string) stamp
	isNumber func(cell string) bool
	fold     func(name string) string

	first, last           int        // the rows that may have values
	header                []grid.Row // with the rows of dates, where those run across
	dateColumns, dateRows []int      // a year before its part
	hints                 []string   // the headers that may say what the dates count
	columns               []column
	labels                []label
	values                []int // the chosen columns

	name    string
	entries []entry
}

// entry is a cell of the series, and its date.
type entry struct {
	row, column   int
	text, written string // the value and the date
	afterGap      bool   // empty rows come before it
	stamp
	date  series.Date
	value float64
}

func (e entry) String() string { return fmt.Sprintf("row %d, column %d", e.row, e.column+1) }

// sample reads the first rows of a sheet, or of the table that the recipe names and of what is just above that.
func (r recipe) sample(sheet grid.Sheet) (*table, error) {
	t := &table{recipe: r, sheet: sheet, last: series.NoEnd, valuesIn: map[int][2]int{}}
	t.stamp, t.isNumber, t.fold = remembered(onlyStamp), remembered(isNumber), remembered(fold)
	if r.has(series.TableRows) {
		t.first, t.last = series.Span(r.Get(series.TableRows))
	}
	cells := 0
	return t, sheet.Each(func(row grid.Row) bool {
		if row.Number <= headerRoom || row.Number >= t.first-headerRoom {
			row.Cells, cells = slices.Clone(row.Cells), cells+len(row.Cells)
			backward := slices.Clone(row.Cells)
			slices.Reverse(backward)
			if at := slices.IndexFunc(row.Cells, t.isValue); at >= 0 {
				t.valuesIn[row.Number] = [2]int{at + 1, len(row.Cells) - slices.IndexFunc(backward, t.isValue)}
			}
			t.head, t.columns = append(t.head, row), append(t.columns, make([]column, max(0, len(row.Cells)-len(t.columns)))...)
		}
		return row.Number < t.first+headerRoom || len(t.head) < sampleRows && cells < sampleCells
	})
}

func remembered[T any](read func(string) T) func(string) T {
	known := map[string]T{}
	return func(text string) T {
		v, found := known[text]
		if !found {
			if len(known) == 20_000 {
				clear(known)
			}
			text = strings.Clone(text) // or it would keep its whole row
			v = read(text)
			known[text] = v
		}
		return v
	}
}

// onlyStamp reads a cell that holds a date and nothing else.
func onlyStamp(cell string) stamp {
	if s, rest := parseStamp(cell); rest == "" {
		return s
	}
	return stamp{}
}

// isNumber takes an unsaved formula for one, so that it is met where the values are read.
func isNumber(cell string) bool {
	if isSmall(cell) {
		return true
	}
	if _, ok := parseFigure(cell); !ok {
		return cell == grid.Unsaved
	}
	s := onlyStamp(cell)
	return s.bare || !s.sure && (!s.whole() || s.isYear())
}

func (t *table) isValue(cell string) bool {
	return cell != "" && (t.isNumber(cell) || isMissing(cell) && !aWord.MatchString(cell))
}

// rows returns those of the sample from one to another.
func (t *table) rows(from, to int) []grid.Row {
	place := func(number int) int {
		return sort.Search(len(t.head), func(i int) bool { return t.head[i].Number >= number })
	}
	return slices.Clip(t.head[place(from):place(max(from, to+1))])
}

// row returns one of the sample, which may be empty.
func (t *table) row(number int) grid.Row {
	return append(t.rows(number, number), grid.Row{Number: number})[0]
}

func (t *table) note(format string, args ...any) {
	t.notes = append(t.notes, series.Printable(fmt.Sprintf(format, args...)))
}

// corner returns the sample's first cells, and marks those that the series has.
func (t *table) corner() (c series.Corner) {
	const rows, columns, longest = 200, 60, 60
	uses := map[[2]int]series.Use{}
	for _, e := range t.entries {
		uses[[2]int{e.row, e.column}] = series.ForValue
		for _, at := range t.datesOf(e.column) {
			uses[[2]int{e.row, at}] = series.ForDate
		}
		for _, at := range t.dateRows {
			uses[[2]int{at, e.column}] = series.ForDate
		}
	}
	for _, row := range t.head[:min(rows, len(t.head))] {
		shown := series.CornerRow{Number: row.Number}
		for at, text := range row.Cells[:min(columns, len(row.Cells))] {
			shown.Cells = append(shown.Cells, series.Cell{Use: uses[[2]int{row.Number, at}], Text: shorten(text, longest)})
		}
		c.Rows = append(c.Rows, shown)
	}
	return c
}

func count[T any](all []T, holds func(T) bool) int { return len(those(all, holds)) }

func every[T any](all []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(all, func(v T) bool { return !holds(v) })
}

func those[T any](all []T, holds func(T) bool) (some []T) {
	for _, v := range all {
		if holds(v) {
			some = append(some, v)
		}
	}
	return some
}

func indices[T any](all []T, holds func(at int) bool) (some []int) {
	for at := range all {
		if holds(at) {
			some = append(some, at)
		}
	}
	return some
}

func each[T, U any](all []T, of func(T) U) (results []U) {
	for _, v := range all {
		results = append(results, of(v))
	}
	return results
}

func distinct[T comparable](all []T) int {
	seen := map[T]bool{}
	for _, v := range all {
		seen[v] = true
	}
	return len(seen)
}

func inOrder(all []int) bool {
	return slices.IsSorted(all) || slices.IsSortedFunc(all, func(a, b int) int { return b - a })
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(digits))
	return n
}

func filled(cell string) bool { return cell != "" }
