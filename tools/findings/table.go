package main

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"edem/tools/must"
)

// table is a measured table, with what makes it.
type table struct {
	block, line int // of its comment
	commands    []string
	recipe      string   // the comment, without its seal
	short       bool     // the tests remake it
	keys        []string // the fields that label a row
	cells       []string // for each other column, the field to show and the FIELD=VALUE that pick its record
	seal        string   // the checksum when it was made
	pictures    string   // the folder of those that its commands draw
	heading     []string
	rows        []string
}

func (t *table) markdown() string { return strings.Join(slices.Concat(t.heading, t.rows), "\n") }

var pictureName = regexp.MustCompile(`[\w.-]+\.png`)

// checksum covers all that a reader takes on trust: the commands, the table and the pictures that they draw.
func (t *table) checksum() string {
	parts := slices.Concat(t.commands, []string{t.recipe, t.markdown()})
	for _, name := range pictureName.FindAllString(strings.Join(t.commands, " "), -1) {
		picture, _ := os.ReadFile(filepath.Join(t.pictures, name)) // a missing one changes the sum too
		parts = append(parts, string(picture))
	}
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(strings.Join(parts, "\n"))))
}

// sealed tells, without running anything, that the figures and the commands are as when the table was made.
func (t *table) sealed() bool { return t.seal == t.checksum() }

// fields returns every name in the recipe. A record fits a condition on a field that it lacks, so a misspelt one would pass.
func (t *table) fields() (names []string) {
	for word := range strings.FieldsSeq(strings.Join(slices.Concat(t.keys, t.cells), " ")) {
		name, _, _ := strings.Cut(word, "=")
		names = append(names, strings.Split(name, "/")...)
	}
	return names
}

// remake makes a row for each combination of the keys, in the order in which the commands gave them.
func (t *table) remake(programs string) {
	defer must.Within(fmt.Sprint("line ", t.line))
	records := t.run(programs)
	for _, name := range t.fields() {
		if !slices.ContainsFunc(records, func(r record) bool { _, has := r[name]; return has }) {
			must.Fail("no command prints the field %q", name)
		}
	}
	var labels []string
	groups := map[string][]record{}
	for _, r := range records {
		label := r.label(t.keys)
		if groups[label] == nil {
			labels = append(labels, label)
		}
		groups[label] = append(groups[label], r)
	}
	var rows []string
	filled := make([]bool, len(t.cells))
	for _, label := range labels {
		figures := make([]string, len(t.cells))
		for i, cell := range t.cells {
			figures[i] = pick(label, groups[label], cell)
			filled[i] = filled[i] || figures[i] != ""
		}
		if cmp.Or(figures...) != "" {
			rows = append(rows, "| "+label+" | "+strings.Join(figures, " | ")+" |")
		}
	}
	if i := slices.Index(filled, false); i >= 0 {
		must.Fail("the commands give nothing for %q", t.cells[i])
	}
	t.rows = rows
	t.seal = t.checksum()
}

// pick returns the figure that a cell asks for, or "" if no record has it.
func pick(row string, records []record, cell string) string {
	field, wanted := "median", map[string]string{"column": "outcome"}
	for word := range strings.FieldsSeq(cell) {
		if name, value, isCondition := strings.Cut(word, "="); isCondition {
			wanted[name] = value
		} else {
			field = word
		}
	}
	records = slices.DeleteFunc(slices.Clone(records), func(r record) bool { return !r.matches(wanted) })
	if len(records) == 0 {
		return ""
	} else if len(records) > 1 {
		must.Fail("in the row %q: %d lines of output fit %q; name every varied key", row, len(records), cell)
	}
	return records[0].figure(field)
}
