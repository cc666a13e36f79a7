package reader

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/series"
)

// headerRows returns the rows above the body, less the titles.
func headerRows(above []row, body row) (rows []row) {
	left := slices.IndexFunc(body.cells, func(cell string) bool { return cell != "" })
	for _, r := range above {
		if len(r.cells) > left+1 && !strings.HasPrefix(r.cells[0], "# ") || len(r.cells) > 1 && r.line == above[len(above)-1].line {
			rows = append(rows, r)
		}
	}
	return rows[max(0, len(rows)-16):]
}

// namesOf gives each column one name, from a header of any number of rows.
func namesOf(header []row, width, dateColumn int) []string {
	names := make([]string, width)
	if len(header) == 0 {
		return names
	}
	take := func(rows []row, spread bool) (distinct int) {
		clear(names)
		for i, r := range rows {
			merged := ""
			for column := range names {
				if cell := r.at(column); cell != "" || !spread || i == len(rows)-1 || column == dateColumn+1 {
					merged = cell
				}
				names[column] = series.Printable(names[column] + " " + merged)
			}
		}
		return len(slices.Compact(slices.Sorted(slices.Values(append([]string{""}, names...))))) - 1
	}
	last := header[len(header)-1]
	// Each row is a property, such as Title, Unit or Series ID, if each has its name over the dates.
	listed := len(header) > 2 && every(header[1:], func(r row) bool { return r.at(dateColumn) != "" })
	if _, filled := last.text(); take(header[len(header)-1:], false) == filled && filled+oneIf(last.at(0) == "") >= width &&
		(len(header) == 1 || namesADate(last.at(dateColumn)) && (!listed || !otherDateWords.in(last.at(dateColumn))) ||
			!listed && filled == width) {
		return names
	}
	if listed {
		best := slices.MaxFunc(header, func(a, b row) int {
			return cmp.Compare(distinctBeside(a, dateColumn), distinctBeside(b, dateColumn))
		})
		take([]row{best}, false)
		names[dateColumn] = ""
		return names
	}
	if plain := take(header, false); len(header) > 3 && plain >= width-1 || len(header) == 1 {
		return names
	}
	take(header, true)
	return names
}

func distinctBeside(r row, column int) int {
	seen := map[string]bool{"": true}
	for i, cell := range r.cells {
		if i != column {
			seen[cell] = true
		}
	}
	return len(seen)
}

// find returns the places of a name as it is written, or else in any letter case, or else as a number from 1.
// "#2" is always a number, for tables whose headers are numbers too.
func find(name string, names []string) (places []int) {
	name = series.Printable(name)
	for _, same := range []func(a, b string) bool{
		func(a, b string) bool { return a == b },
		func(a, b string) bool { return strings.EqualFold(narrow(a), narrow(b)) },
	} {
		for i, other := range names {
			if name != "" && same(name, series.Printable(other)) {
				places = append(places, i)
			}
		}
		if places != nil {
			return places
		}
	}
	if n, err := strconv.Atoi(strings.TrimPrefix(name, "#")); err == nil && n >= 1 && n <= len(names) {
		return []int{n - 1}
	}
	return nil
}

// find also takes what any one row of the header calls a column.
func (l *layout) find(name string, names []string) []int {
	at := find(name, names)
	for _, header := range l.header {
		if at == nil && !isWhole(name) {
			at = find(name, header.cells)
		}
	}
	return at
}

// refer returns what find needs to give the ith name alone.
func refer(i int, names []string) string {
	n := strconv.Itoa(i + 1)
	for _, name := range []string{series.Printable(names[i]), n} {
		if len(name) <= 100 && !strings.Contains(name, "=") && slices.Equal(find(name, names), []int{i}) {
			return name
		}
	}
	return "#" + n
}

// periodHeader returns what is written over the dates, and beside those that run across.
func (h *harvest) periodHeader() string {
	l, d := h.layout, h.layout.datingOf(h.field)
	texts := []string{d.header}
	if d.part >= 0 {
		texts = append(texts, headerAbove(l.sample, d.first, d.part))
	}
	if l.across() {
		if d.years && !yearWords.in(d.header) { // then it is the corner, and may name a unit
			texts[0] = strings.Join(slices.DeleteFunc(wordsOf(d.header), func(word string) bool { return monthWords[word] || weekWords[word] }), " ")
		}
	}
	for _, cell := range l.corner() {
		texts = append(texts, datePieces(cell)...)
	}
	return strings.Join(texts, " ")
}

// corner returns the cells that come before periods that run across.
func (l *layout) corner() (cells []string) {
	if !l.across() {
		return nil
	}
	for _, r := range l.sample.rows[l.banner.top : l.banner.bottom+1] {
		cells = append(cells, r.cells[:min(len(r.cells), l.fields[0].columns[0]+1)]...)
	}
	return cells
}

// mayNameMonths tells whether the corner has a month that is not clearly the unit of an amount, as it is in "Rent/month".
func (l *layout) mayNameMonths() bool {
	return slices.ContainsFunc(l.corner(), func(cell string) bool {
		words := wordsOf(cell)
		at := slices.IndexFunc(words, func(word string) bool { return len(word) > 2 && monthWords[word] })
		amount, _, divided := strings.Cut(cell, "/")
		unit := divided && isMoney(amount) || at > 0 && (perWords[words[at-1]] || amountWords[words[at-1]])
		return at >= 0 && !unit
	})
}

func isMoney(text string) bool { return strings.ContainsFunc(text, isCurrency) || currencies.in(text) }

// datePieces returns what a corner such as "Region / Quarter" says of the periods. A month or a week may be a unit there,
// as in "Rent/month", so it counts only beside places or dates. A week counts more readily, as it can lead only to a refusal.
func datePieces(corner string) []string {
	pieces := strings.FieldsFunc(corner, func(r rune) bool { return strings.ContainsRune(`/\()`, r) })
	amount, _, _ := strings.Cut(corner, "/")
	money := isMoney(amount)
	axes := strings.Contains(corner, `\`) ||
		!money && every(pieces, func(piece string) bool { return onlyDateWords(piece) || placeWords.is(piece) || currencies.is(piece) })
	return slices.DeleteFunc(pieces, func(piece string) bool {
		unit := monthWords.in(piece) || weekWords.in(piece) && (money || !strings.Contains(corner, " / "))
		return !onlyDateWords(piece) || hasDigit(piece) || unit && !axes
	})
}
