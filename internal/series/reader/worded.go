package reader

import (
	"slices"
	"strings"
)

// wordedBanner returns the first row whose cells each have a period and the name of their values, as "Index 2004K1" has.
// Such cells head the columns of other tables too, so it is a last resort.
func wordedBanner(s sample) (banner, bool) {
	for i := range min(s.head, len(s.rows)-1, 20) {
		periods, names := splitPeriods(s.rows[i])
		if b, ok := bannerAt([]row{periods}, 0, true); ok && !b.parts {
			b.top, b.bottom, b.names = i, i, names
			first := slices.IndexFunc(b.stamps, func(s stamp) bool { return s.form != none })
			unread := false // a period in a form that splitPeriod does not know would be lost
			for column, cell := range s.rows[i].cells {
				unread = unread || b.at(column).form == none && hasDigit(cell) && strings.Contains(cell, names[first])
			}
			if !unread && slices.Contains(names[first+1:], names[first]) && b.headsNumbers(s) {
				return b, true
			}
		}
	}
	return banner{}, false
}

func splitPeriods(r row) (periods row, names []string) {
	periods.cells, names = make([]string, len(r.cells)), make([]string, len(r.cells))
	for column, cell := range r.cells {
		if len(cell) < 300 {
			periods.cells[column], names[column] = splitPeriod(cell)
		}
	}
	return periods, names
}

// splitPeriod takes the longest period from either end of a cell, or from among pieces such as "I kwartał;ogółem;2004".
func splitPeriod(cell string) (period, name string) {
	if pieces := strings.Split(cell, ";"); len(pieces) > 1 {
		dated := func(piece string) bool { return parseStamp(piece).form != none }
		name = strings.Join(slices.DeleteFunc(slices.Clone(pieces), dated), " ")
		return strings.Join(slices.DeleteFunc(pieces, func(piece string) bool { return !dated(piece) }), " "), name
	}
	words := strings.Fields(cell)
	// In "Rent T2 2004" and "Zone II 2004", only the year is surely a period.
	code := func(word string) bool { return isPartCode(word) && word[0] != 'Q' }
	for n := min(3, len(words)-1); n > 0; n-- {
		for _, at := range []int{len(words) - n, 0} {
			period = strings.Join(words[at:at+n], " ")
			s := parseStamp(period)
			if (s.form == plain || s.padded) && !s.isPart() && !s.short && !slices.ContainsFunc(words[at:at+n], code) {
				return period, strings.Join(slices.Delete(words, at, at+n), " ")
			}
		}
	}
	return "", ""
}
