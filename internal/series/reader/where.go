package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edem/internal/series"
	"edem/internal/suggest"
)

// likeness is how nearly a cell has a condition's value.
type likeness uint8

const (
	exact   likeness = iota
	respelt          // in letter case, width or a final full stop
	within           // which never chooses a series, but narrows the list of them
	unlike
)

// anything is the value that lets a label vary within one series.
const anything = "*"

// condition is one setting of series.Where.
type condition struct {
	setting        series.Setting
	label          label
	value, lower   string
	allowed, found likeness

	spellings []string // the first two that meet it

	cell string // the last one tested, as rows often repeat it
	last likeness
}

func (c *condition) test(cell string) bool {
	if cell != c.cell {
		c.cell, c.last = cell, c.compare(cell)
	}
	c.found = min(c.found, c.last)
	if c.last <= respelt && c.value != anything && len(c.spellings) < 2 && !slices.Contains(c.spellings, printable(cell)) {
		c.spellings = append(c.spellings, printable(cell))
	}
	return c.last <= c.allowed
}

func (c *condition) compare(cell string) likeness {
	if cell == c.value || c.value == anything {
		return exact
	}
	cell = printable(cell)
	switch {
	case cell == c.value:
		return exact
	case strings.EqualFold(strings.TrimSuffix(narrow(cell), "."), strings.TrimSuffix(c.lower, ".")):
		return respelt
	case c.found > respelt && strings.Contains(strings.ToLower(narrow(cell)), c.lower):
		return within
	}
	return unlike
}

// printable is series.Printable for a trimmed cell, and quick for a plain one.
func printable(cell string) string {
	for i := range len(cell) {
		if c := cell[i]; c < ' ' || c > '~' || c == ' ' && (i == 0 || cell[i-1] == ' ' || i == len(cell)-1) {
			return series.Printable(cell)
		}
	}
	return cell
}

func (l *layout) conditionsOf(choice series.Choice) (all []*condition, err error) {
	for _, setting := range choice {
		if setting.Name != series.Where {
			continue
		}
		c, err := l.conditionOf(setting)
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	return all, nil
}

func (l *layout) conditionOf(setting series.Setting) (*condition, error) {
	text := setting.Value
	for i := range len(text) { // a header may have its own "=", as in 2015=100
		if text[i] != '=' {
			continue
		}
		if at := l.find(text[:i], l.names); len(at) == 1 {
			c := &condition{setting: setting, label: l.labelNamed(at[0]), allowed: respelt, found: unlike}
			c.value = series.Printable(text[i+1:])
			c.lower = strings.ToLower(narrow(c.value))
			c.last = c.compare("")
			return c, nil
		} else if at != nil {
			return nil, fmt.Errorf("columns %d and %d are both called %s; use a number", at[0]+1, at[1]+1, suggest.Quote(text[:i]))
		}
	}
	var names []string
	for _, b := range l.labels[:min(len(l.labels), 30)] {
		if b.column >= 0 {
			names = append(names, suggest.Quote(refer(b.name, l.names)))
		}
	}
	known := "this table has no labels to choose rows by"
	if names != nil {
		known = "the labels are in " + strings.Join(names, ", ")
	}
	name, _, found := strings.Cut(text, "=")
	if !found {
		return nil, fmt.Errorf("%s is not COLUMN=VALUE; %s", suggest.Quote(text), known)
	}
	return nil, fmt.Errorf("there is no column %s; %s", suggest.Quote(name), known)
}

// where returns the setting that picks the rows with a label's value.
func (l *layout) where(b label, value string) string {
	return refer(b.name, l.names) + "=" + series.Printable(value)
}

// seriesOptions lists the harvest's series by as few labels as tell them apart. If they are too many, it lists one label's values.
func (h *harvest) seriesOptions(base series.Choice) (options []series.Option, more string) {
	l := h.layout
	if h.series.more {
		widest := 0
		rank := func(i int) int {
			if h.byKey[i].more {
				return 1 + oneIf(!isWhole(h.byKey[i].texts[0]))
			}
			return 3 * (len(h.byKey[i].texts) - 1)
		}
		for i := range h.keys {
			if rank(i) > rank(widest) {
				widest = i
			}
		}
		for _, text := range h.byKey[widest].texts {
			choice := base.With(series.Where, l.where(h.keys[widest], text))
			options = append(options, series.Option{Label: shorten(cmp.Or(text, "(empty)")), Choice: choice})
		}
		if h.byKey[widest].more {
			more = refer(h.keys[widest].name, l.names)
		}
		return options, more
	}
	rows := make([][]string, len(h.series.texts))
	for i := range rows {
		rows[i] = h.cells(i)
	}
	needed := h.neededKeys(rows)
	prefixes := make([]string, len(h.keys))
	for _, k := range needed {
		prefixes[k] = l.where(h.keys[k], "")
	}
	for _, cells := range rows {
		choice := base
		var shown []string
		for k, b := range h.keys {
			if prefixes[k] != "" {
				choice = choice.With(series.Where, prefixes[k]+series.Printable(cells[k]))
			}
			if (prefixes[k] != "" || b.column >= 0 && len(h.byKey[k].texts) > 1) && !b.coded {
				shown = append(shown, cells[k])
			}
		}
		options = append(options, series.Option{Label: cmp.Or(caption(shown), "(empty)"), Choice: choice})
	}
	return options, ""
}

// neededKeys drops, from the right, each label that the rest can do without. It keeps one that a condition has only in part.
func (h *harvest) neededKeys(rows [][]string) (needed []int) {
	partial := func(k int) bool {
		return slices.ContainsFunc(h.conditions, func(c *condition) bool { return c.label.name == h.keys[k].name && c.allowed >= within })
	}
	for k := range h.keys {
		if len(h.byKey[k].texts) > 1 || partial(k) {
			needed = append(needed, k)
		}
	}
	for i := len(needed) - 1; i >= 0; i-- {
		rest, seen := slices.Delete(slices.Clone(needed), i, i+1), map[string]bool{}
		for _, cells := range rows {
			var key strings.Builder
			for _, k := range rest {
				key.WriteString(cells[k] + "\x00")
			}
			seen[key.String()] = true
		}
		if len(seen) == len(rows) && !partial(needed[i]) {
			needed = rest
		}
	}
	return needed
}
