package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// page is a Markdown file, cut at its blank lines.
type page struct {
	path   string
	blocks []string
	tables []*table
}

var (
	commandsBlock = regexp.MustCompile(`^(    edem .*\n?)+$`)
	recipeBlock   = regexp.MustCompile(`^<!-- (short )?table by ([^:]+): (.+?)(?: #([0-9a-f]{8}))? -->$`)
	excuseBlock   = regexp.MustCompile(`^<!-- not measured: .+ -->$`)
	anyComment    = regexp.MustCompile(`(?m)^<!-- (short table|table|not measured)`)
	tableBlock    = regexp.MustCompile(`(?m)^[ |:]*---[ |:-]*$`)
	interval      = regexp.MustCompile(`[\d%×⁰¹²³⁴⁵⁶⁷⁸⁹]\s\([−\d][^ )]*(–| to )[−\d][^ )]*\)`)
)

// readPages returns the pages of a folder that have a comment for this program.
func readPages(folder string) (pages []*page, err error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.md"))
	for _, path := range paths {
		if text, err := os.ReadFile(path); err != nil {
			return nil, err
		} else if !anyComment.Match(text) {
			continue
		}
		p, err := readPage(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		pages = append(pages, p)
	}
	return pages, err
}

// readPage refuses a table that has neither commands nor a reason for having none, and a measurement outside a table.
func readPage(path string) (*page, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p := &page{path: path, blocks: strings.Split(strings.TrimRight(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n"), "\n\n")}
	line := 1
	for i, block := range p.blocks {
		switch isTable := tableBlock.MatchString(block); {
		case recipeBlock.MatchString(block):
			err = p.addTable(i, line)
		case isTable && recipeBlock.MatchString(p.block(i-1)):
		case isTable && !excuseBlock.MatchString(p.block(i-1)):
			err = errors.New("a table needs <!-- table by KEY: CELL | CELL --> or <!-- not measured: WHY --> above it, between blank lines")
		case interval.MatchString(block):
			err = fmt.Errorf("nothing remakes the figure that ends in %q; move it into a measured table", interval.FindString(block))
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		line += strings.Count(block, "\n") + 2
	}
	return p, nil
}

func (p *page) block(i int) string {
	if i < 0 || i >= len(p.blocks) {
		return ""
	}
	return p.blocks[i]
}

func (p *page) addTable(i, line int) error {
	if !commandsBlock.MatchString(p.block(i - 1)) {
		return errors.New("above this comment there must be edem commands, each on a line that is indented by four spaces")
	}
	recipe, rows := recipeBlock.FindStringSubmatch(p.blocks[i]), strings.Split(p.block(i+1), "\n")
	if len(rows) < 2 || !tableBlock.MatchString(rows[1]) {
		return errors.New("below this comment there must be a table, or its two lines of heading")
	}
	t := &table{
		block: i, line: line, commands: strings.Split(p.block(i-1), "\n"),
		short: recipe[1] != "", keys: strings.Fields(recipe[2]), cells: strings.Split(recipe[3], " | "), seal: recipe[4],
		heading: rows[:2], rows: rows[2:], pictures: filepath.Join(filepath.Dir(p.path), "img"),
	}
	if columns := strings.Count(rows[0], "|") - 1; columns != len(t.keys)+len(t.cells) {
		return fmt.Errorf("the heading has %d columns, and the comment %d", columns, len(t.keys)+len(t.cells))
	}
	p.tables = append(p.tables, t)
	return nil
}

// save refuses to write over a page that was edited while its tables were being made.
func (p *page) save() error {
	now, err := readPage(p.path)
	if err != nil {
		return err
	} else if !slices.Equal(now.blocks, p.blocks) {
		return errors.New("the page was edited meanwhile, and is left as it is")
	}
	for _, t := range p.tables {
		p.blocks[t.block], p.blocks[t.block+1] = t.comment(), t.markdown()
	}
	return os.WriteFile(p.path, []byte(strings.Join(p.blocks, "\n\n")+"\n"), 0o644)
}
