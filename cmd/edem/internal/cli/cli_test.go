package cli

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/shown"
	"edem/internal/table"
)

// call runs a command line, split at spaces.
func call(t testing.TB, line string) (stdout, stderr string, status int) {
	t.Helper()
	var out, messages bytes.Buffer
	status = Main(t.Context(), strings.Fields(line), strings.NewReader("preset = 'run6'\nticks = 2"), &out, &messages)
	return out.String(), messages.String(), status
}

// edem runs a command line that must succeed.
func edem(t testing.TB, line string) string {
	t.Helper()
	stdout, stderr, status := call(t, line)
	if status != 0 {
		t.Fatalf("%s: status %d: %s", line, status, stderr)
	}
	return stdout
}

func wantFailure(t *testing.T, line string, wantStatus int, want string) {
	t.Helper()
	if _, stderr, status := call(t, line); status != wantStatus || !strings.Contains(stderr, want) {
		t.Errorf("%s: status %d and %q, want %d and %q", line, status, stderr, wantStatus, want)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func wantFiles(t *testing.T, want string) {
	t.Helper()
	if names, _ := filepath.Glob("*"); strings.Join(names, " ") != want {
		t.Errorf("the folder holds %q, want %q", names, want)
	}
}

// rows returns CSV's rows as cells by column name.
func rows(text string) (all []map[string]string) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = -1
	lines, _ := reader.ReadAll()
	for _, cells := range lines[min(1, len(lines)):] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = cells[i]
		}
		all = append(all, row)
	}
	return all
}

// pick writes some columns of every row, as "a/b a/b".
func pick(csv string, names ...string) string {
	var picked []string
	for _, row := range rows(csv) {
		var cells []string
		for _, name := range names {
			cells = append(cells, row[name])
		}
		picked = append(picked, strings.Join(cells, "/"))
	}
	return strings.Join(picked, " ")
}

func TestRunWritesTheRowsAskedFor(t *testing.T) {
	for line, want := range map[string]string{
		"run run6 --ticks 5 --every 2 --seeds 9,1":     "1/0 1/2 1/4 1/5 9/0 9/2 9/4 9/5",
		"run RUN1 --ticks 0 --set seed=7":              "7/0",
		"run #preset=run6&seed=3&tick=15 --every 2000": "3/0 3/15 3/2000 3/3000",
		"run -": "1/0 1/1 1/2",
	} {
		if got := pick(edem(t, line), "seed", "tick"); got != want {
			t.Errorf("%s: got %s", line, got)
		}
	}
	const start = "seed,tick,market_price,equi_price,n_sellers,n_buyers,n_sales_recorded,init_patience\n1,0,100,100,50,50,0,50\n"
	if got := edem(t, "run run1 --ticks 0"); got != start {
		t.Errorf("got %s", got)
	}
}

func TestRunDoesNotDependOnJobs(t *testing.T) {
	t.Chdir(t.TempDir())
	// Each seed's rows are several times what is held in memory.
	const run = "run run6 --seeds 1-7 --ticks 4000"
	want := edem(t, run+" --jobs 1")
	edem(t, run+" --jobs 1 --out one.parquet")
	edem(t, run+" --jobs 3 --out three.parquet")
	if edem(t, run+" --jobs 3") != want || read(t, "one.parquet") != read(t, "three.parquet") {
		t.Error("three jobs give other bytes than one")
	}
	t.Setenv("TMPDIR", "missing")
	if edem(t, run+" --jobs 3") != want {
		t.Error("without temporary files the bytes differ")
	}
}

func TestRecordRunsAsAScenario(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, "run run5b --ticks 2100 --set sigma=7 --set name==1+1 --out a.csv")
	wantFiles(t, "a.csv a.csv.toml")
	if record := read(t, "a.csv.toml"); !strings.Contains(record, `name = "=1+1"`) || !strings.Contains(record, "\nversion = ") {
		t.Errorf("the record is %s", record)
	}
	if edem(t, "run a.csv.toml") != read(t, "a.csv") {
		t.Error("the record gives another run")
	}
	write(t, "b.toml", edem(t, "presets run8"))
	if edem(t, "run b.toml --every 500") != edem(t, "run run8 --every 500") {
		t.Error("the printed preset gives another run")
	}
}

func TestBadInputIsStatus2AndWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "bad.toml", "market = 'speculative'\nsigma = 120")
	write(t, "kept.csv", "precious")
	for line, want := range map[string]string{
		"run":                                       "name a preset",
		"run run66":                                 `did you mean "run6"`,
		"run absent.toml":                           "cannot read absent.toml",
		"run bad.toml":                              "bad.toml:2: sigma: 120 is out of range; it must be a number from 0 to 99",
		"run #v=1&preset=run6&tick=15":              "cut short",
		"run run6 --sigma 3":                        "--set sigma=VALUE",
		"film run6 --seed 3":                        "--set seed=VALUE",
		"run run6 --seed 3":                         `did you mean "--seeds"`,
		"run run6 --set sigma":                      "write KEY=VALUE",
		"run run6 --set patience=3":                 "belongs to the equilibrium market",
		"run run6 --set seed=3 --seeds 1-2":         "given twice",
		"run run6 --seeds 1 --seeds 2":              "given twice",
		"run run6 --every 0":                        "--every: 0 is out of range",
		"run run6 --jobs many":                      "--jobs",
		"run run6 --plot a.gif":                     ".png, .svg or .pdf",
		"sweep run6 --vary sigma=1,2 --set sigma=3": "given twice",
		"sweep run6 --vary sigma=0:1e18:1e-9":       "out of range",
		"sweep run6 --vary sellers=1:2000:1":        "with sellers=1025",
		"sweep run6 --shard 0/2":                    "I from 1 to N",
		"sweep run6 --shard 1/2 --summary":          "edem merge",
		"sweep run6 --plot a.png":                   "nothing is varied",
		"sweep run6 --vary sigma=1,2 --plot a.png --plot-column regim": `did you mean "regime"`,
		"merge absent.csv":      "cannot read absent.csv",
		"paper --seeds 1-20000": "limit",
		"rnu run6":              "unknown command",
	} {
		wantFailure(t, line+" --out kept.csv", 2, want)
	}
	wantFailure(t, "run run6 --out a.txt", 2, ".csv or .parquet")
	wantFailure(t, "sweep run6 --resume", 2, "needs --out")
	wantFiles(t, "bad.toml kept.csv")
	if read(t, "kept.csv") != "precious" {
		t.Error("the old output was touched")
	}
}

func TestUnwritablePathsFailBeforeAnyWork(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "file", "")
	if err := os.Mkdir("folder.csv", 0o777); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"run run6 --ticks 1e9", "sweep run6 --ticks 1e9 --vary sigma=1,2"} {
		wantFailure(t, command+" --out no/a.csv", 1, "cannot write no/a.csv: the folder no does not exist")
		wantFailure(t, command+" --out folder.csv", 1, "cannot write folder.csv")
		wantFailure(t, command+" --out a.csv --plot file/a.png", 1, "cannot write file/a.png")
	}
	wantFailure(t, "paper --out file", 1, "cannot write to file")
	wantFiles(t, "file folder.csv")
}

func TestHelpVersionAndPresets(t *testing.T) {
	for line, want := range map[string]string{
		"--version": "edem ", "--help": "exit status", "sweep --help": "--resume", "presets": "run7-revert",
	} {
		if got := edem(t, line); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", line, got)
		}
	}
}

func TestSummaryHasThePapersMedian(t *testing.T) {
	all := rows(edem(t, "sweep run6 --vary sigma=15,0 --seeds 1-10 --summary"))
	first, last := all[0], all[len(all)-1]
	if first["column"] != "outcome" || first["n"] != "10" || math.Abs(table.Number(first["median"])-421.46584) > 1e-5 {
		t.Errorf("the first row is %v", first)
	}
	if last["sigma"] != "0" || last["column"] != "regime=band-stable" || last["mean"] != "1" {
		t.Errorf("the last row is %v", last)
	}
}

func TestPlotsOfEveryShape(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"run run5a --ticks 3100 --seeds 1-2 --set name=<b>&":                             "&lt;b&gt;&amp;",
		"sweep run6 --ticks 40 --vary balancer_demand=same,0,1":                          ">same<",
		"sweep run6 --ticks 40 --vary balancer_demand=same,0,1,2,3,4,5 --vary sigma=1,2": ">same<",
		"run run6 --ticks 0":                                                                         "Fair value",
		"sweep run6 --ticks 40 --vary buyers=2,5,20,200":                                             "Buyers (log scale)",
		"sweep run1 --ticks 40 --vary accept_rule=netlogo,prose --vary sigma=1,2":                    "accept_rule = prose",
		"sweep run1 --ticks 40 --vary accept_rule=netlogo,prose --plot-column mean_time_on_market":   ">prose<",
		"sweep run6 --ticks 0 --vary sigma=1,2 --vary buyers=1,2":                                    ">1×<",
		"sweep run6 --ticks 0 --vary sigma=1,2 --vary buyers=1,2 --plot-column growth_per_epoch_pct": ">–<",
		"sweep run6 --ticks 1500 --vary sigma=0,20 --plot-column regime":                             ">Runaway<",
	} {
		edem(t, line+" --plot a.svg")
		picture := read(t, "a.svg")
		if !strings.Contains(picture, want) || strings.Contains(picture, "NaN") || strings.Contains(picture, "Inf") {
			t.Errorf("%s: the picture lacks %q, or has a point nowhere", line, want)
		}
	}
	wantFiles(t, "a.svg a.svg.toml edem-kept")
}

func TestFiguresUseTheWordsOfTheirMarket(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, market := range core.Markets() {
		s, _ := core.NewScenario(market)
		d, link := s.Description(), "#market="+market+soonWarm[market]
		if d.Year > 0 {
			d.TimeUnit = "Year"
		}
		price := shown.Label(d.Price)
		if d.Mapped() {
			price = "Final " + d.Price
		}
		for line, words := range map[string][]string{
			"run " + link + " --ticks 3": {">" + d.TimeUnit + "<"},
			"sweep " + link + " --vary ticks=2,3": {
				">" + price + " over " + d.Benchmark + " by ticks<", ">" + shown.Label(d.Benchmark) + "<",
			},
		} {
			edem(t, line+" --plot a.svg")
			for _, word := range words {
				if !strings.Contains(read(t, "a.svg"), word) {
					t.Errorf("%s: the figure lacks %s", line, word)
				}
			}
		}
	}
}

// soonWarm holds, by market, a flag for tests that do not need a settled town.
var soonWarm = map[string]string{"mortgage": " --set warm_up=5"}
