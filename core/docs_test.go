package core_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"edem/core"
)

var updateReference = flag.Bool("update", false, "rewrite docs/reference.md")

const referenceHead = `# Reference

Every preset, scenario key, output column, chart and overlay. This page is generated from their declarations by
'go test ./core -run ReferencePage -update'.

Besides its market’s keys, a scenario has 'format' (2), 'name', 'market' and '[[shocks]]'. A shock has a 'tick' and
any keys marked *live*; it applies after that tick’s row is recorded. A run holds at most 1,000,000 agents and
100,000 shocks. Every row of output begins with 'seed' and 'tick', and a value beyond float64’s range is an empty cell.
`

func tableRow(page *strings.Builder, cells ...string) {
	fmt.Fprintf(page, "| %s |\n", strings.Join(cells, " | "))
}

func table(page *strings.Builder, heading string, header ...string) {
	fmt.Fprintf(page, "\n%s\n\n", heading)
	tableRow(page, header...)
	fmt.Fprintf(page, "%s|\n", strings.Repeat("|---", len(header)))
}

func code(text string) string { return "`" + text + "`" }

// listColumns lists a market's columns, and finds those that only some settings add by trying
// each key in turn.
func listColumns(page *strings.Builder, base core.Scenario) {
	var listed []string
	list := func(s core.Scenario, when string) {
		for _, c := range s.Columns() {
			if !slices.Contains(listed, c.Name) {
				listed = append(listed, c.Name)
				tableRow(page, code(c.Name), when, c.Help)
			}
		}
	}
	list(base, "always")
	for _, p := range core.Params(base.Market()) {
		var tried []core.Scenario
		for _, choice := range p.Choices {
			if s, err := base.With(core.Setting{Key: p.Key, Value: choice}); err == nil && choice != p.Default {
				tried = append(tried, s)
			}
		}
		differs := func(s core.Scenario) bool { return !slices.Equal(s.Columns(), tried[0].Columns()) }
		if len(tried) > 1 && !slices.ContainsFunc(tried, differs) {
			list(tried[0], code(p.Key)+" is not "+code(p.Default))
		}
		for _, s := range tried {
			list(s, code(p.Key+"="+s.Get(p.Key)))
		}
		if s, err := base.With(core.Setting{Key: p.Key, Value: "1"}); err == nil {
			list(s, code(p.Key)+" is above 0")
		}
	}
}

// listViews lists the charts and overlays of a market's defaults and presets.
func listViews(page *strings.Builder, market string) {
	descriptions := []core.Description{must(core.NewScenario(market)).Description()}
	for _, info := range core.Presets() {
		if info.Market == market {
			descriptions = append(descriptions, must(core.Preset(info.Name)).Description())
		}
	}
	var listed []string
	list := func(kind, id, title string) {
		if !slices.Contains(listed, kind+id) {
			listed = append(listed, kind+id)
			tableRow(page, kind, code(id), title)
		}
	}
	for _, d := range descriptions {
		for _, c := range d.Charts {
			if !strings.HasPrefix(c.ID, "measures.") { // a recipe's own
				list("chart", c.ID, c.Title)
			}
		}
	}
	for _, o := range descriptions[0].Overlays {
		list("overlay", o.ID, o.Title)
	}
}

func referencePage() string {
	page := new(strings.Builder)
	page.WriteString(strings.ReplaceAll(referenceHead, "'", "`"))
	table(page, "## Presets", "preset", "market", "title", "shows")
	for _, info := range core.Presets() {
		tableRow(page, code(info.Name), info.Market, info.Title, info.Blurb)
	}
	for _, market := range core.Markets() {
		table(page, fmt.Sprintf("## Keys of the %s market", market), "key", "default", "values", "live", "meaning")
		for _, p := range core.Params(market) {
			label, live := p.Label, ""
			if p.Unit != "" {
				label += ", " + p.Unit
			}
			if p.Live {
				live = "yes"
			}
			tableRow(page, code(p.Key), p.Default, p.Allowed(), live, "**"+label+".** "+p.Help)
		}
		table(page, fmt.Sprintf("## Columns of the %s market", market), "column", "when", "meaning")
		listColumns(page, must(core.NewScenario(market)))
		table(page, fmt.Sprintf("## Charts and overlays of the %s market", market), "kind", "ID", "title")
		listViews(page, market)
	}
	return page.String()
}

func TestTheReferencePageIsCurrent(t *testing.T) {
	const path = "../docs/reference.md"
	want := referencePage()
	if *updateReference {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if string(must(os.ReadFile(path))) != want {
		t.Errorf("%s is out of date; run go test ./core -run ReferencePage -update", path)
	}
	for _, info := range core.Presets() {
		for _, c := range must(core.Preset(info.Name)).Columns() {
			if !strings.Contains(want, "| "+code(c.Name)+" |") && must(core.Preset(info.Name)).Get("measures."+c.Name) == "" {
				t.Errorf("column %s of %s is not listed", c.Name, info.Name)
			}
		}
	}
}

func TestTheLibraryPageQuotesCompiledCode(t *testing.T) {
	var source strings.Builder
	for _, path := range []string{
		"example_test.go", "experiment/example_test.go", "fit/example_test.go", "../render/example_view_test.go",
		"internal/markets/speculative/opinion.go", "internal/markets/testdata/flipping/flipping.go",
	} {
		source.Write(must(os.ReadFile(path)))
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	blocks := strings.Split(string(must(os.ReadFile("../docs/library.md"))), "```go\n")[1:]
	if len(blocks) == 0 {
		t.Fatal("the page has no code")
	}
	for _, block := range blocks {
		if quoted, _, _ := strings.Cut(block, "```"); !strings.Contains(squeeze(source.String()), squeeze(quoted)) {
			t.Errorf("this is in no example:\n%s", quoted)
		}
	}
}

func TestTheModelsPageNamesEveryPublishedRule(t *testing.T) {
	_, section, _ := strings.Cut(string(must(os.ReadFile("../docs/model.md"))), "## Where each rule is")
	listed := map[string][]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` .*\\| `(.*)` \\|$").FindAllStringSubmatch(section, -1) {
		listed[row[1]] = append(listed[row[1]], strings.Split(row[2], "`, `")...)
	}
	for _, folder := range []string{"equilibrium", "speculative", "closedform"} {
		var defined []string
		source := string(must(os.ReadFile("internal/markets/" + folder + "/rules.go")))
		for _, function := range regexp.MustCompile(`(?m)^func (?:\(.*?\) )?(\w+)`).FindAllStringSubmatch(source, -1) {
			defined = append(defined, function[1])
		}
		slices.Sort(defined)
		slices.Sort(listed[folder])
		if !slices.Equal(listed[folder], defined) {
			t.Errorf("%s: the page lists %v, and rules.go has %v", folder, listed[folder], defined)
		}
	}
}
