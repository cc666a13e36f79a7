package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"edem/tools/must"
)

// page is a Markdown file, cut at its blank lines.
type page struct {
	path   string
	blocks []string
	tables []*table
}

var (
	commandsBlock = regexp.MustCompile(`^(    edem .*\n?)+$`)
	recipeBlock   = regexp.MustCompile(`^<!-- ((short )?table by ([^:]+): (.+?))(?: #([0-9a-f]{8}))? -->$`)
	excuseBlock   = regexp.MustCompile(`^<!-- not measured: .+ -->$`)
	anyComment    = regexp.MustCompile(`(?m)^<!-- (short table|table|not measured)`)
	tableBlock    = regexp.MustCompile(`(?m)^[ |:]*---[ |:-]*$`)
	interval      = regexp.MustCompile(`[\d%×⁰¹²³⁴⁵⁶⁷⁸⁹]\s\([−\d][^ )]*(–| to )[−\d][^ )]*\)`)
)

// readPages returns the pages of a folder that have a comment for this program.
func readPages(folder string) (pages []*page) {
	for _, path := range must.Get(filepath.Glob(filepath.Join(folder, "*.md"))) {
		if anyComment.Match(must.Get(os.ReadFile(path))) {
			pages = append(pages, readPage(path))
		}
	}
	return pages
}

// readPage refuses a table that has neither commands nor a reason for having none, and a measurement outside a table.
func readPage(path string) *page {
	defer must.Within(path)
	p, line := &page{path: path, blocks: readBlocks(path)}, 1
	for i, block := range p.blocks {
		p.readBlock(i, line)
		line += strings.Count(block, "\n") + 2
	}
	return p
}

func (p *page) readBlock(i, line int) {
	defer must.Within(fmt.Sprint("line ", line))
	block := p.blocks[i]
	switch isTable := tableBlock.MatchString(block); {
	case recipeBlock.MatchString(block):
		p.addTable(i, line)
	case isTable && recipeBlock.MatchString(p.block(i-1)):
	case isTable && !excuseBlock.MatchString(p.block(i-1)):
		must.Fail("a table needs <!-- table by KEY: CELL | CELL --> or <!-- not measured: WHY --> above it, between blank lines")
	case interval.MatchString(block):
		must.Fail("nothing remakes the figure that ends in %q; move it into a measured table", interval.FindString(block))
	}
}

func readBlocks(path string) []string {
	text := strings.ReplaceAll(string(must.Get(os.ReadFile(path))), "\r\n", "\n")
	return strings.Split(strings.TrimRight(text, "\n"), "\n\n")
}

func (p *page) block(i int) string {
	if i < 0 || i >= len(p.blocks) {
		return ""
	}
	return p.blocks[i]
}

func (p *page) addTable(i, line int) {
	if !commandsBlock.MatchString(p.block(i - 1)) {
		must.Fail("above this comment there must be edem commands, each on a line that is indented by four spaces")
	}
	recipe, rows := recipeBlock.FindStringSubmatch(p.blocks[i]), strings.Split(p.block(i+1), "\n")
	if len(rows) < 2 || !tableBlock.MatchString(rows[1]) {
		must.Fail("below this comment there must be a table, or its two lines of heading")
	}
	t := &table{
		block: i, line: line, commands: strings.Split(p.block(i-1), "\n"),
		recipe: recipe[1], short: recipe[2] != "", keys: strings.Fields(recipe[3]), cells: strings.Split(recipe[4], " | "), seal: recipe[5],
		heading: rows[:2], rows: rows[2:], pictures: filepath.Join(filepath.Dir(p.path), "img"),
	}
	if columns := strings.Count(rows[0], "|") - 1; columns != len(t.keys)+len(t.cells) {
		must.Fail("the heading has %d columns, and the comment %d", columns, len(t.keys)+len(t.cells))
	}
	p.tables = append(p.tables, t)
}

// save writes a remade table into the page, unless that was edited meanwhile.
func (p *page) save(t *table) {
	if !slices.Equal(readBlocks(p.path), p.blocks) {
		must.Fail("the page was edited meanwhile, and is left as it is")
	}
	p.blocks[t.block], p.blocks[t.block+1] = "<!-- "+t.recipe+" #"+t.seal+" -->", t.markdown()
	must.Do(os.WriteFile(p.path, []byte(strings.Join(p.blocks, "\n\n")+"\n"), 0o644))
}
