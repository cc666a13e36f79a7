package reader

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/internal/series"
)

const (
	maxValues = 100_000
	maxListed = 500
)

// condition is one of the recipe's COLUMN=VALUE.
type condition struct {
	label
	given, value string
	within       bool // the value need only be part of the text
	met          bool // by some row
}

func (t *table) conditions() (all []*condition, err error) {
	for _, given := range t.All(series.Where) {
		name, value, _ := strings.Cut(given, "=")
		labels := each(t.find(strings.TrimSpace(name)), func(at int) label { return label{t.refer(at), at, -1} })
		labels = append(labels, those(t.labels, func(l label) bool { return fold(l.name) == fold(name) })...)
		if labels == nil {
			names := each(t.labels, func(l label) string { return quote(l.name) })
			return nil, fmt.Errorf("there is no column %s; the labels are in %s", quote(name), strings.Join(names, ", "))
		}
		all = append(all, &condition{label: labels[0], given: given, value: series.Printable(value)})
	}
	return all, nil
}

func (c *condition) holds(w *walker) bool {
	meets := func(text string) bool {
		return w.fold(text) == w.fold(c.value) || c.within && strings.Contains(series.Searchable(text), series.Searchable(c.value))
	}
	return c.value == "*" || meets(w.text(c.label)) ||
		c.column < 0 && (slices.ContainsFunc(w.section.lines, meets) || c.value == "#"+strconv.Itoa(w.section.row))
}

// candidate is one of the series that the conditions leave.
type candidate struct {
	key     string
	texts   []string // by label
	section section
	exact   bool // it has the conditions' values just as they are written
}

// harvest is what one pass finds. It has the entries of the first candidate only.
type harvest struct {
	candidates       []candidate
	entries, undated []entry
	collides         bool          // some date has several values
	exact            map[bool]bool // whether some rows are exact, and whether some are not
	pointed          candidate     // of the recipe's row
}

// gather takes the rows that meet the conditions and are wanted.
func (t *table) gather(conditions []*condition, wanted func(candidate) bool) (h harvest, err error) {
	keys, dates, pointed := map[string]bool{}, map[[5]int]bool{}, atoi(t.Get(series.Row))
	h.exact = map[bool]bool{}
	err = t.walk(func(w *walker) bool {
		w.date(t.dateColumns) // which keeps its year for the rows beneath
		holds := true
		for _, c := range conditions {
			met := c.holds(w)
			c.met, holds = c.met || met, holds && met
		}
		if !holds {
			return true
		}
		found := w.candidate(conditions)
		if w.Number == pointed {
			h.pointed = found
		}
		for _, e := range w.entries() {
			switch {
			case wanted != nil && !wanted(found):
			case e.whole():
				if !keys[found.key] {
					keys[found.key], h.candidates = true, append(h.candidates, found)
				}
				date := [...]int{e.year, e.n, e.day, int(e.frequency), atoi(e.fraction)}
				h.exact[found.exact], h.collides = true, h.collides || dates[date] || len(dates) > maxValues
				if len(h.candidates) == 1 || !h.collides {
					dates[date], h.entries = true, append(h.entries, e)
				}
			case t.isNumber(e.text) && !w.isTotal(e) && len(h.undated) < maxValues:
				h.undated = append(h.undated, e)
			}
		}
		return (len(h.entries) <= maxValues || len(h.candidates) > 1) && (len(h.candidates) <= 4*maxListed || w.Number < pointed)
	})
	return h, err
}

// isTotal reports whether a value without a date says that it is a total or the like, in place of its date or else beside it.
func (w *walker) isTotal(e entry) bool {
	if e.written == "" {
		return totalWords.in(those(w.Cells, func(cell string) bool { return !slices.Contains(w.row(w.first).Cells, cell) })...)
	}
	return totalWords.in(e.written) && (!hasDigit(e.written) || len(w.dateColumns)+len(w.dateRows) > 1)
}

func (w *walker) candidate(conditions []*condition) candidate {
	found := candidate{section: w.section, texts: each(w.labels, w.text)}
	found.exact = every(conditions, func(c *condition) bool { return c.value == "*" || c.column < 0 || w.text(c.label) == c.value })
	for i, l := range w.labels {
		if !slices.ContainsFunc(conditions, func(c *condition) bool { return c.value == "*" && c.label == l }) {
			found.key += w.fold(found.texts[i]) + "\n"
		}
	}
	return found
}

// chooseRows gathers the one series that the recipe leaves, or asks which is meant.
func (t *table) chooseRows() error {
	conditions, err := t.conditions()
	if err != nil {
		return err
	}
	h, err := t.gather(conditions, nil)
	// A row's name stands for a series only if it has one, and other rows share it: remarks do not.
	named := h.pointed.key != "" && every(t.differing(h.candidates), func(i int) bool { return h.pointed.texts[i] != "" })
	switch sections := len(t.labels) - 1; {
	case err != nil:
	case t.has(series.Row) && h.pointed.key == "":
		return point(nil, "Row %s has no value of the series.", t.Get(series.Row))
	case t.has(series.Row) && len(h.candidates) > 1 && (h.collides || len(h.candidates) < len(h.entries) && named):
		h, err = t.gather(conditions, func(c candidate) bool { return c.key == h.pointed.key })
	case !h.collides:
	case len(h.exact) == 2:
		h, err = t.gather(conditions, func(c candidate) bool { return c.exact })
	case t.has(series.Duplicates) && slices.Equal(t.differing(h.candidates), []int{sections}): // which says which table counts
		h, err = t.gather(append(conditions, &condition{label: t.labels[sections], value: "*"}), nil)
	}
	switch {
	case err != nil:
		return err
	case len(h.candidates) > 1:
		return t.askWhich(h, "The file holds several series.", label{})
	case len(h.entries) > maxValues:
		return fmt.Errorf("the series has more than %s values, which is the limit", number.Count(maxValues))
	case h.undated != nil && !t.has(series.Undated):
		e := h.undated[0]
		return point(t.either(series.Undated, "skip", "leave out the values that have no date"),
			"In %v, the date of %s is %s, which cannot be read. Mend that, or leave it out.", e, quote(e.text), quote(e.written))
	case h.candidates == nil:
		return t.askInstead(conditions)
	case h.undated != nil:
		t.note("left out for lack of a date: %s, such as that in %v", counted(len(h.undated), "value"), h.undated[0])
	}
	t.entries, t.name, t.hints = h.entries, t.caption(h.candidates[0], conditions), append(t.hints, h.candidates[0].texts...)
	return nil
}

// askInstead lists the series that a condition might have meant: those that contain its value, or else all.
func (t *table) askInstead(conditions []*condition) error {
	if conditions == nil {
		return errors.New("the table has dates, but no values in " + quote(t.title(t.values[0])))
	}
	c := append(those(conditions, func(c *condition) bool { return !c.met }), conditions[len(conditions)-1])[0]
	others := those(conditions, func(other *condition) bool { return other != c })
	t.Choice, c.within = those(t.Choice, func(s series.Setting) bool { return s.Value != c.given }), true
	for _, looser := range [][]*condition{conditions, others} {
		if h, err := t.gather(looser, nil); err != nil {
			return err
		} else if h.candidates != nil {
			return t.askWhich(h, fmt.Sprintf("No series with values has just %s in %s.", quote(c.value), quote(c.name)), c.label)
		}
	}
	return t.askInstead(others)
}

// groups parts candidates by their text in a label.
func groups(all []candidate, label int) (groups [][]candidate) {
	places := map[string]int{}
	for _, c := range all {
		text := fold(c.texts[label])
		if places[text] == 0 {
			groups = append(groups, nil)
			places[text] = len(groups)
		}
		groups[places[text]-1] = append(groups[places[text]-1], c)
	}
	return groups
}

// differing returns the labels in which some candidates differ.
func (t *table) differing(all []candidate) []int {
	return indices(t.labels, func(i int) bool { return len(groups(all, i)) > 1 })
}

// askWhich offers the values of one label: the one preferred, or else the one that tells most candidates apart, and a name before a code.
func (t *table) askWhich(h harvest, why string, preferred label) error {
	differing, sections := t.differing(h.candidates), len(t.labels)-1
	worth := func(i int) int {
		if i == sections || slices.Contains(t.All(series.Where), t.labels[i].name+"=*") {
			return 0
		}
		return 2*len(groups(h.candidates, i)) + count(h.candidates[0].texts[i:i+1], isName)
	}
	best := slices.Index(t.labels, preferred)
	if best < 0 {
		best = slices.MaxFunc(append(differing, sections), func(a, b int) int { return worth(a) - worth(b) })
	}
	q, all := ask(nil, "%s Which is meant?", why), groups(h.candidates, best)
	for _, group := range all[:min(len(all), maxListed)] {
		value, open := series.Printable(group[0].texts[best]), t.differing(group)
		shared := those(differing, func(i int) bool { return i != sections && !slices.Contains(open, i) })
		name := joinNames(each(shared, func(i int) string { return group[0].texts[i] }))
		if best == sections {
			value, name = group[0].section.name(all)
		}
		q.Options = append(q.Options, t.option(series.Where, t.labels[best].name+"="+value, cmp.Or(name, value, "(no name)")))
	}
	if len(all) > maxListed || len(h.candidates) > 4*maxListed {
		q.More = t.labels[best].name
	} else if !h.collides && preferred.name == "" {
		joined := each(differing, func(i int) series.Setting { return series.Setting{Name: series.Where, Value: t.labels[i].name + "=*"} })
		q.Options = append(q.Options, series.Option{Label: "all as one; they share no date", Choice: slices.Concat(t.Choice, joined)})
	}
	return q
}

// name returns a heading that no other section has, or else the section's row; and all such headings.
func (s section) name(others [][]candidate) (value, label string) {
	own := those(s.lines, func(line string) bool {
		return count(others, func(g []candidate) bool { return slices.Contains(each(g[0].section.lines, fold), fold(line)) }) == 1
	})
	return append([]string{"#" + strconv.Itoa(s.row)}, own...)[len(own)], cmp.Or(strings.Join(own, " / "), fmt.Sprint("from row ", s.row))
}

var smallLetter = regexp.MustCompile(`[\p{Ll}\p{Lo}]`)

func isName(text string) bool { return smallLetter.MatchString(text) && !strings.Contains(text, "://") }

// joinNames leaves out codes where there are names.
func joinNames(texts []string) string {
	if names := those(texts, isName); names != nil {
		texts = names
	}
	return shorten(strings.Join(slices.Compact(those(texts, filled)), " · "), 160)
}

// caption names the series by the labels that chose it, or else its first, and by its column.
func (t *table) caption(chosen candidate, conditions []*condition) string {
	names := each(those(conditions, func(c *condition) bool { return c.value != "*" }), func(c *condition) string {
		if at := slices.Index(t.labels, c.label); at >= 0 && c.column >= 0 {
			return chosen.texts[at]
		}
		return c.value
	})
	if conditions == nil && len(chosen.texts) > 1 {
		names = those(chosen.texts[:1], isName)
	}
	if column := cmp.Or(t.columns[t.values[0]].name, t.lowest(t.values[0])); names == nil || !every(wordsOf(column), valueWords.has) {
		names = append(names, column)
	}
	return shorten(strings.Join(those(names, filled), " · "), 160)
}
