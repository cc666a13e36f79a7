package reader

// manyNames is how many rows under one date show that it is merged, although no other date is in sight.
const manyNames = 20

// sharedBy tells whether each date is written once for several rows, which a column names. Totals and footers
// have no date either, but their names are not met under another date, or are in a column of values.
func (d dating) sharedBy(rows []row, column int) bool {
	lastUnder, recurs := map[string]int{}, false // the date that each name of an undated row was last under
	dates, run, first := 0, 0, ""
	for _, r := range rows {
		switch name := r.at(column); {
		case d.written(r) != "":
			if isNumber(name) {
				return false
			}
			dates, run, first = dates+1, 0, name
		case name == "":
		case name == first || lastUnder[name] == dates:
			return false
		default:
			run++
			recurs, lastUnder[name] = recurs || lastUnder[name] > 0 || run >= manyNames, dates
		}
	}
	return recurs
}
