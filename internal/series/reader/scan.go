package reader

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

// Limits on what a pass keeps, whatever the file's size.
const (
	maxObservations = 100_000 // over 270 years of days
	maxTriples      = 20_000
	maxListed       = 2000    // series, or values of a label
	maxListedBytes  = 8 << 20 // in all such lists
)

// observation is one value of the chosen series.
type observation struct {
	stamp
	written, text  string // the date and the value, as the file has them
	line, lastLine int
	count          int // of the rows that are the same
	value          float64
}

// harvest is what one pass over a table finds in the rows that meet some conditions.
type harvest struct {
	layout     *layout
	field      field
	conditions []*condition
	keys       []label

	rows    int    // that meet the conditions and have values
	valued  []bool // by the layout's fields
	series  listing
	byKey   []listing
	budget  int
	all     []*observation
	seen    map[sighting]*observation
	dated   map[stamp]bool
	clash   bool // some date has two values
	tooMany bool
	triples map[stamp]bool // from every row, as evidence of their order

	missing int
	marks   []string // some of those for a missing value
	undated int
	orphans int // those of them that may be the later periods of a year that is written once
	example row // the first row without a date
	suspect error
	fault   error // reported only once it is clear which series is meant

	crossed string // a name that may be a heading, with values of the series on both sides

	others []series.Option // what else would tell clashing dates apart
}

type sighting struct {
	stamp
	text string
}

// listing is distinct texts in the order met, up to a limit.
type listing struct {
	texts []string
	known map[string]bool
	more  bool
}

func (l *listing) add(text []byte, budget *int) {
	if l.more || l.known[string(text)] {
		return
	}
	l.more = len(l.texts) == maxListed || len(l.texts) > 1 && len(text) > *budget
	if l.more {
		return
	} else if l.known == nil {
		l.known = map[string]bool{}
	}
	kept := string(text)
	l.texts, l.known[kept], *budget = append(l.texts, kept), true, *budget-len(text)-64
}

// scanner is the state of a pass.
type scanner struct {
	*harvest
	dater    dater
	banner   banner
	section  string
	title    string   // the last section that was no year, which a further year only continues
	above    []string // the labels that are written once
	names    []string // and those after a date that is
	headings *headings
	loneName string // the first that may be a heading, once the series has begun
	key      []byte
	beneath  int // undated rows since the last dated one

	previous row     // the last with a digit, which may have the years of a further table
	order    []int   // where a further table has each of the first one's columns
	renamed  []error // by the row of the header, where a further table has other columns
}

func (l *layout) scan(f field, conditions []*condition, keys []label) (*harvest, error) {
	h := &harvest{
		layout: l, field: f, conditions: conditions, keys: keys, budget: maxListedBytes,
		valued: make([]bool, len(l.fields)), byKey: make([]listing, len(keys)),
		seen: map[sighting]*observation{}, dated: map[stamp]bool{}, triples: map[stamp]bool{},
	}
	s := scanner{harvest: h, dater: dater{dating: l.datingOf(f)}, banner: l.banner, above: make([]string, l.filled)}
	s.renamed, s.headings = make([]error, len(l.header)), headingsOf(s.dater.dating, l.sample)
	for _, r := range slices.Backward(l.sample.rows[max(0, l.first-2):l.first]) {
		if text, filled := r.text(); s.section == "" || filled == 1 {
			s.section = text
		}
	}
	if b := l.banner; b.bottom > b.top && b.top > 0 && parseStamp(s.section).isYear() { // the heading is above the year
		s.section, _ = l.sample.rows[b.top-1].text()
	}
	s.title = s.section
	var err error
	start := l.body()[0].line
	failure := l.each(func(r row) bool {
		if r.line >= start {
			err = s.take(r)
		}
		return err == nil
	})
	h.seen, h.dated = nil, nil
	return h, cmp.Or(failure, err)
}

func (s *scanner) take(r row) error {
	l := s.layout
	if taken, err := s.takeParts(r); taken || s.takeHeader(r) {
		return err
	}
	r = s.reordered(r)
	date := s.dater.read(r)
	if err := s.checkWidth(r, date); err != nil {
		return err
	}
	if date.form == triple && len(s.triples) < maxTriples {
		s.triples[date] = true
	}
	if s.headings != nil {
		text, doubtful := s.headings.above(s.dater.dating, r)
		s.section = cmp.Or(text, s.section)
		if s.loneName == "" && s.all != nil {
			s.loneName = strings.Clone(doubtful)
		}
	}
	if s.takeBanner(r, date) || s.takeHeading(r, date) {
		return nil
	}
	for column := range s.above {
		if r.at(column) != "" {
			copy(s.above[column:], r.cells[column:])
			break
		} else if column < len(r.cells) {
			r.cells[column] = s.above[column]
		}
	}
	s.names = s.dater.complete(r, s.names)
	met := true
	for _, c := range s.conditions {
		met = c.test(c.label.of(r, s.section)) && met
	}
	switch {
	case !met:
	case l.datings != nil && (date.form == none || date.isPart() && !l.across()):
		s.takeUndated(r, date)
	default:
		s.takeValues(r, date)
	}
	return nil
}

// checkWidth refuses a row whose cells have slipped from under their headers, as those of 1,234 do without quotes.
func (s *scanner) checkWidth(r row, date stamp) error {
	l := s.layout
	if l.separator == ' ' && date.form != none && len(r.cells) != len(l.body()[0].cells) && len(r.cells) > 1 {
		return fmt.Errorf("line %d has %s and line %d has %d, and spaces cannot show which is missing; save the table as CSV",
			r.line, counted(len(r.cells), "cell"), l.body()[0].line, len(l.body()[0].cells))
	}
	if l.separator != ',' || len(l.header) == 0 || !every(l.header, func(h row) bool { return len(r.cells) > h.width }) {
		return nil
	}
	if isNumber(r.cells[len(r.cells)-1]) && (l.datings == nil && s.field.hasValue(r) && isNumber(r.cells[len(r.cells)-2]) ||
		date.form != none || l.datings != nil && parseStamp(r.at(s.dater.column+1)).form != none && len(r.cells) > 3) {
		return fmt.Errorf("line %d has %d cells, which is more than the header; a number or a name with a comma in it needs quotes",
			r.line, len(r.cells))
	}
	return nil
}

func (s *scanner) takeHeading(r row, date stamp) bool {
	if date.form != none || slices.ContainsFunc(s.field.columns, func(column int) bool { return isNumber(r.at(column)) }) {
		return false
	}
	text, filled := r.text()
	if s.layout.datings == nil && filled > 1 {
		return false
	}
	if s.layout.datings == nil || !hasDigit(s.dater.written(r)) || filled == 1 {
		s.section = text
		if !parseStamp(text).isYear() {
			s.title = text
		}
	}
	return true
}

// takeUndated passes over a total, but not a date that is mistyped or in a form unknown here.
func (s *scanner) takeUndated(r row, date stamp) {
	if !s.field.hasValue(r) {
		return
	}
	s.undated++
	if s.undated == 1 {
		s.example = r.clone()
		if s.dater.written(r) == "" && s.dater.above.form != none {
			clear(s.dater.names.of(s.example)) // they were lent by the row above
		}
	}
	s.beneath++ // a value may have a change or two beneath it, but three rows are likelier to be the other quarters
	s.orphans += oneIf(r.at(s.dater.column) == "" && (s.beneath > 2 || !s.isChange(r.at(s.field.columns[0]))))
	written := s.dater.written(r)
	if date.isPart() || parsePart(written).form != none && s.dater.part >= 0 {
		s.fault = cmp.Or(s.fault, fmt.Errorf("line %d: %s has no year, on its row or above it", r.line, suggest.Quote(written)))
	} else if hasDigit(written) && s.suspect == nil && written != strconv.Itoa(s.dater.year.year)+" Total" {
		s.suspect = (&observation{line: r.line, written: written}).notADate()
		if isDigit(written[0]) {
			s.fault = cmp.Or(s.fault, s.suspect)
		}
	}
}

// isChange tells a change or an error, written beneath its value, from the value of a later period.
func (s *scanner) isChange(text string) bool {
	f, _ := parseFigure(text)
	if f.bracketed || len(s.all) == 0 {
		return f.bracketed || f.percent
	}
	above := s.all[len(s.all)-1].text
	last, _ := parseFigure(above)
	return f.percent && !last.percent ||
		last.value > 0 && above[0] != '+' && (strings.HasPrefix(text, "+") || math.Abs(f.value) < last.value/5)
}

func (s *scanner) takeValues(r row, date stamp) {
	s.fault, s.beneath = cmp.Or(s.fault, s.suspect), 0
	s.fault = cmp.Or(s.fault, cmp.Or(s.renamed...))
	valued := s.field.hasValue(r)
	for i, f := range s.layout.fields {
		if !s.valued[i] || !valued {
			has := f.hasValue(r)
			s.valued[i], valued = s.valued[i] || has, valued || has
		}
	}
	if valued {
		s.rows++
		s.key = s.key[:0]
		for i, b := range s.keys {
			start := len(s.key)
			s.key = append(s.key, s.labelOf(r, b)...)
			s.byKey[i].add(s.key[start:], &s.budget)
			s.key = append(s.key, 0)
		}
		s.series.add(s.key, &s.budget)
	}
	if s.tooMany || s.clash && len(s.series.texts) > 1 {
		return // there will be a question
	}
	for _, column := range s.field.columns {
		stamp, written := date, s.dater.aboveWritten
		if across := s.banner.at(column); s.layout.across() {
			if across.form == none {
				continue
			}
			written = strings.TrimSpace(written + " " + s.banner.written[column])
			stamp = across
			if across.isPart() {
				stamp = across.in(date)
			} else if date.isPart() {
				stamp = date.in(across)
			}
		}
		if s.tooMany {
			return
		}
		s.observe(stamp, written, r.at(column), r.line)
	}
}

// labelOf gives one spelling to what a condition takes for the same label.
func (s *scanner) labelOf(r row, b label) string {
	for _, c := range s.conditions {
		if c.label.name == b.name && c.allowed == respelt && c.spellings != nil {
			return c.spellings[0]
		}
	}
	return printable(b.of(r, s.section))
}

func (s *scanner) observe(date stamp, written, text string, line int) {
	if !hasDigit(text) || text[0] == '[' && !isNumber(strings.Trim(text, "[]")) || text == "#DIV/0!" {
		s.missing += oneIf(text != "")
		if text != "" && len(s.marks) < 4 && !slices.Contains(s.marks, suggest.Quote(text)) {
			s.marks = append(s.marks, suggest.Quote(text))
		}
		return
	}
	key := sighting{date, text[:min(len(text), 100)]}
	key.carried, key.bare = false, false
	if o := s.seen[key]; o != nil {
		o.count, o.lastLine = o.count+1, line
		s.clash = s.clash || len(s.series.texts) > 1
		return
	}
	s.tooMany = len(s.all) == maxObservations
	if s.tooMany {
		s.all, s.seen, s.dated = nil, nil, nil
		return
	}
	key.text, s.crossed = strings.Clone(key.text), s.loneName
	o := &observation{stamp: date, written: strings.Clone(written), text: key.text, line: line, lastLine: line, count: 1}
	s.clash = s.clash || s.dated[key.stamp]
	s.all, s.seen[key], s.dated[key.stamp] = append(s.all, o), o, true
}

// cells returns the labels of the ith series.
func (h *harvest) cells(i int) []string {
	return strings.SplitN(h.series.texts[i], "\x00", len(h.keys)+1)[:len(h.keys)]
}

// statedFrequency returns the one that a label names, or Daily.
func (h *harvest) statedFrequency() series.Frequency {
	for _, cell := range h.cells(0) {
		if f, ok := series.ParseFrequency(strings.ToLower(cell)); ok {
			return f
		}
	}
	return series.Daily
}

// name joins what tells the series from the file's others.
func (h *harvest) name() string {
	var parts []string
	cells := h.cells(0)
	for i, b := range h.keys {
		chosen := slices.ContainsFunc(h.conditions, func(c *condition) bool { return c.label.name == b.name })
		if (b.varies || chosen) && !b.coded && len(h.byKey[i].texts) == 1 {
			parts = append(parts, cells[i])
		}
	}
	if parts == nil && len(h.keys) > 0 && h.keys[0].column >= 0 && !strings.Contains(cells[0], ":") {
		parts = cells[:1]
	}
	if !valueWords.is(h.field.name) || parts == nil {
		parts = append(parts, h.field.name)
	}
	return caption(parts)
}

// caption joins labels, without addresses and repeats.
func caption(parts []string) string {
	var kept []string
	for _, part := range parts {
		if part != "" && !strings.Contains(part, "://") && !slices.Contains(kept, part) {
			kept = append(kept, part)
		}
	}
	return shorten(strings.Join(kept, " · "))
}
