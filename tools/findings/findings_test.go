package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"edem/tools/must"
)

const mend = "run ./build.sh findings, and check the sentences round it"

func TestTheManualsTablesAgreeWithTheirCommands(t *testing.T) {
	programs := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", programs, "edem/cmd/edem").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	remade := 0
	for _, p := range readPages("../../docs") {
		for _, table := range p.tables {
			if !table.sealed() {
				t.Errorf("%s:%d: the table or its commands were edited; %s", p.path, table.line, mend)
			}
			if !table.short {
				continue
			}
			remade++
			printed := table.markdown()
			table.pictures = t.TempDir()
			if err := must.Try(func() { table.remake(programs) }); err != nil {
				t.Errorf("%s: %v", p.path, err)
			} else if table.markdown() != printed {
				t.Errorf("%s:%d: %s. Its commands now give\n%s", p.path, table.line, mend, table.markdown())
			}
		}
	}
	if remade == 0 {
		t.Error("no table is marked short")
	}
}

const (
	commands = "    edem sweep a # first\n    edem sweep b # second\n\n"
	recipe   = "<!-- table by case sigma: tick=10 | mean tick=20 column=bids -->\n\n"
	heading  = "| case | σ | early | bids |\n|---|---|---|---|"
	output   = `sigma,tick,column,median,median_low,median_high,mean
5,10,outcome,1.234,1.1,1.5,9
5,20,bids,7,6,8,7.25
5,20,outcome,9,9,9,9
2500,10,outcome,-0.5,-0.75,0.25,9`
)

// sample writes a page, and an edem that prints the output.
func sample(t *testing.T, text string) (path, programs string) {
	t.Helper()
	programs = t.TempDir()
	path = filepath.Join(programs, "page.md")
	for file, content := range map[string]string{path: text, programs + "/edem": "#!/bin/sh\n[ $1 = sweep ] && echo '" + output + "'"} {
		if err := os.WriteFile(file, []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	return path, programs
}

func remake(path, programs string) error {
	return must.Try(func() { readPage(path).remake(programs, true) })
}

func TestRemakingFillsATableAndAnyEditBreaksItsSeal(t *testing.T) {
	path, programs := sample(t, "# Title\n\n"+commands+recipe+heading+"\n| stale | 1 | 2 | 3 |\n\nAfter.\n")
	if err := remake(path, programs); err != nil {
		t.Fatal(err)
	}
	made, _ := os.ReadFile(path)
	rows := "\n| first | 5 | 1.23 (1.10–1.50) | 7.25 |\n| first | 2,500 | −0.50 (−0.75 to 0.25) |  |\n"
	if want := heading + rows + strings.ReplaceAll(rows[1:], "first", "second") + "\nAfter.\n"; !strings.HasSuffix(string(made), want) {
		t.Fatalf("got\n%s\nwant it to end in\n%s", made, want)
	}
	for old, edited := range map[string]string{
		"Title": "Name", "1.23": "1.24", "sweep b": "sweep c", "tick=10": "tick=20", "early": "late", "<!-- table": "<!-- short table",
	} {
		path, _ := sample(t, strings.Replace(string(made), old, edited, 1))
		if readPage(path).tables[0].sealed() != (old == "Title") {
			t.Errorf("the seal is wrong after %s became %s", old, edited)
		}
	}
}

func TestAPictureIsKeptAndSealedWithItsTable(t *testing.T) {
	path, programs := sample(t, strings.Replace(commands, "sweep a", "sweep a --plot p.png; echo drawn >p.png", 1)+recipe+heading)
	picture := filepath.Join(programs, "img", "p.png")
	if err := errors.Join(os.Mkdir(filepath.Dir(picture), 0o700), remake(path, programs)); err != nil {
		t.Fatal(err)
	}
	p := readPage(path)
	if kept, err := os.ReadFile(picture); err != nil || string(kept) != "drawn\n" || !p.tables[0].sealed() {
		t.Fatalf("the picture is %q, or the table is not sealed (%v)", kept, err)
	}
	if err := os.WriteFile(picture, []byte("another"), 0o600); err != nil || p.tables[0].sealed() {
		t.Errorf("the seal holds for another picture (%v)", err)
	}
}

func TestAPageThatIsEditedMeanwhileIsKept(t *testing.T) {
	path, programs := sample(t, commands+recipe+heading)
	p := readPage(path)
	if err := os.WriteFile(path, []byte("New words."), 0o600); err != nil {
		t.Fatal(err)
	}
	err := must.Try(func() { p.remake(programs, false) })
	if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), "edited meanwhile") || string(after) != "New words." {
		t.Errorf("got %v and %s", err, after)
	}
}

func TestAPageThatCannotBeCheckedIsRefusedAndKept(t *testing.T) {
	for want, text := range map[string]string{
		"line 3: a table needs":     "# Title\n\n" + heading,
		"line 4: a table needs":     commands + heading,
		"must be edem commands":     "Words.\n\n" + recipe + heading,
		"there must be a table":     commands + recipe + "Words.",
		"nothing remakes the":       "It ends at 4.5\n(4.1–4.9).",
		"the heading has 1 columns": commands + recipe + "| a |\n|---|",
		"name every varied key":     commands + strings.Replace(recipe, "case", "sigma", 1) + heading,
		`the field "sigam"`:         commands + strings.Replace(recipe, "sigma", "sigam", 1) + heading,
		`the field "tikc"`:          commands + strings.Replace(recipe, "tick=20", "tikc=20", 1) + heading,
		`"⁵ (1×10⁵–3×10⁵)"`:         "It ends at 2×10⁵ (1×10⁵–3×10⁵).",
		`"% (10–14)"`:               "It falls by 12% (10–14).",
		"give nothing for":          commands + strings.Replace(recipe, "bids", "sales", 1) + heading,
		"edem run a # first: exit":  strings.Replace(commands, "sweep", "run", 1) + recipe + heading,
	} {
		path, programs := sample(t, text)
		err := remake(path, programs)
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(after) != text {
			t.Errorf("want %q, got %v and\n%s", want, err, after)
		}
	}
}

func TestFiguresAreRoundedForReading(t *testing.T) {
	for cells, want := range map[string]string{
		"483.2,457.9,509.4":        "483 (458–509)",
		"50349,47811,52690":        "50,300 (47,800–52,700)",
		"0.996,0.0039,9.996":       "1.00 (0.0039–10.0)",
		"0.90203,0.9014,0.9026":    "0.902 (0.901–0.903)",
		"2.34e16,-1.1e-44,999999.": "2.3×10¹⁶ (−1.1×10⁻⁴⁴ to 1,000,000)",
		"1024,87,1024":             "1,024 (87–1,024)",
		"1.1357,1.1356,1.1358":     "1.136",
		"1.5,,":                    "1.50",
	} {
		v := strings.Split(cells, ",")
		if got := (record{"x": v[0], "x_low": v[1], "x_high": v[2]}).figure("x"); got != want {
			t.Errorf("%s gave %s, want %s", cells, got, want)
		}
	}
}
