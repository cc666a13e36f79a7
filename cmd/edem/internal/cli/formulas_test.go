package cli

import (
	"encoding/csv"
	"encoding/xml"
	"html"
	"regexp"
	"strings"
	"testing"
)

// Of seeds 1 to 4 of run6, this stops 1 and 3 at their first bid after tick 50.
const stopOdd = " --set rules.bid=if(tick>50,estimate*(seed-1)*(seed-3)/((seed-1)*(seed-3)),estimate) --ticks 100 --seeds 1-4"

// cells reads CSV as other programs do.
func cells(t *testing.T, text string) [][]string {
	t.Helper()
	all, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return all
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %s", part, text)
		}
	}
}

// figureText returns the words of an SVG file, which must be well formed.
func figureText(t *testing.T, path string) string {
	t.Helper()
	svg := read(t, path)
	if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil || strings.Contains(svg, "NaN") {
		t.Fatalf("%s is damaged (%v)", path, err)
	}
	return html.UnescapeString(regexp.MustCompile(`(\s*<[^>]*>\s*)+`).ReplaceAllString(svg, "\n"))
}

func TestAKnobAndItsFormulaComeInAnyOrder(t *testing.T) {
	const rule = " --set rules.bid=estimate*a "
	want := pick(edem(t, "sweep run6 --ticks 200 --vary rules.bid=estimate*0.9,estimate*1.1"), "outcome")
	for _, flags := range []string{
		rule + "--vary knobs.a=0.9,1.1", "--vary knobs.a=0.9:1.1:0.2" + rule, "--vary rules.bid=estimate*a --vary knobs.a=0.9,1.1",
		"--set knobs.a=0.9 --vary rules.bid=estimate*a,estimate*1.1",
		"--set measures.b=2*m --vary measures.m=a --vary knobs.a=0.9,1.1" + rule,
	} {
		if got, stderr, _ := call(t, "sweep run6 --ticks 200 "+flags); stderr != "" || pick(got, "outcome") != want {
			t.Errorf("%s: %s%s", flags, stderr, got)
		}
	}
	for _, flags := range []string{rule + "--set knobs.a=0.9", "--set knobs.a=0.9" + rule} {
		if got := pick(edem(t, "run run6 --ticks 200 --every 200 "+flags), "value_over_true"); got[:14] != "1 "+want[:12] {
			t.Errorf("%s: %s, not %s", flags, got, want)
		}
	}
	wantIn(t, edem(t, "presets #preset=run6&knobs.a=2&rules.bid=estimate*a"), "[knobs]\na = 2\n", "[rules]\nbid = \"estimate*a\"\n")
}

func TestAKnobThatNothingReadsIsNoted(t *testing.T) {
	for _, command := range []string{"run run6 --set", "sweep run6 --vary"} {
		_, stderr, status := call(t, command+" knobs.chasr=1 --ticks 5 --set knobs.chase=1 --set rules.bid=chase")
		wantIn(t, stderr, "no formula reads knobs.chasr", "did you mean")
		if status != 0 || strings.Count(stderr, "\n") != 1 {
			t.Errorf("status %d: %s", status, stderr)
		}
	}
}

func TestAStoppedRunKeepsItsRowsAndTheOthersGoOn(t *testing.T) {
	t.Chdir(t.TempDir())
	_, stderr, status := call(t, "run run6 --every 50 --jobs 3 --out a.csv --events e.csv --plot a.svg"+stopOdd)
	wantIn(t, stderr, "seed 1: the run stopped at tick 5", "seed 3: ", `rules.bid = "if(tick>50,`, "estimate = ", "stopped 2 of 4 runs")
	if got := pick(read(t, "a.csv"), "seed", "tick"); status != 1 || got != "1/0 1/50 2/0 2/50 2/100 3/0 3/50 4/0 4/50 4/100" {
		t.Errorf("status %d, and the rows %s", status, got)
	}
	for _, row := range rows(read(t, "e.csv")) {
		if row["seed"] == "1" && len(row["tick"]) > 1 && row["tick"] > "50" {
			t.Errorf("an event of a tick without a row: %v", row)
		}
	}
	wantIn(t, figureText(t, "a.svg"), "count until then: 2", "rules.bid = if(tick>50,")
	wantFailure(t, "run run1 --set rules.ask=-1 --plot b.svg", 1, "the run stopped at tick 0")
	wantIn(t, figureText(t, "b.svg"), "count until then: 1")
}

func TestASweepCountsItsStoppedRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	const sweep = "sweep run6 --vary sigma=5,10" + stopOdd
	got, stderr, status := call(t, sweep+" --summary --out a.csv --plot a.svg")
	wantIn(t, stderr, "sigma=5, seed 1: the run stopped at tick 5", "sigma=10, seed 1: ", "stopped 4 of 8 runs")
	if status != 0 || strings.Count(stderr, "\n") != 4 {
		t.Errorf("status %d: %s", status, stderr)
	}
	if strings.Count(got, ",regime=") != len(rows(got)) {
		t.Errorf("half of the runs stand for all:\n%s", got)
	}
	few := edem(t, "sweep run6 --ticks 60 --seeds 1-20 --summary --set rules.bid=if(seed>1,estimate,-1)")
	wantIn(t, pick(few, "column", "n", "missing"), "outcome/19/1")
	wantIn(t, pick(got, "column", "mean"), "regime=stopped/0.5")
	wantIn(t, pick(read(t, "a.csv"), "seed", "outcome", "regime"), "1//stopped 2/1.")
	wantIn(t, figureText(t, "a.svg"), "formula stopped: 4 of 8")

	_, stderr, _ = call(t, "merge a.csv --plot b.svg --plot-column regime")
	wantIn(t, stderr+figureText(t, "b.svg"), "stopped 4 of 8 runs", "formula stopped: 4 of 8")
	for _, column := range []string{"outcome", "regime", "total_bids"} {
		edem(t, "sweep run6 --set rules.bid=-1 --vary sigma=5,10 --vary buyers=5,10 --plot c.svg --plot-column "+column)
		wantIn(t, figureText(t, "c.svg"), "4 of 4")
	}
}

const variedFormulas = "sweep run6 --ticks 100 --seeds 1-2 --set measures.gap=value_over_true-a --vary knobs.a=-1,0.125 " +
	"--vary rules.update=quantile(bids,75),-a+2*Mean(winners),+1,-1,min(1,25)"

func TestVariedFormulasSurviveEveryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, variedFormulas+" --out whole.csv")
	want := read(t, "whole.csv")
	var formulas []string
	for _, row := range cells(t, want)[:11] {
		formulas = append(formulas, row[1])
	}
	wantIn(t, strings.Join(formulas, " "), "rules.update quantile(bids,75) ", " (-a+2*Mean(winners)) +1 +1 -1 -1 min(1,25)")
	wantIn(t, want, ",gap,", ",stopped\n")
	wantIn(t, read(t, "whole.csv.toml"), "\nupdate = \"quantile(bids,75)\"\n") // which an older release then refuses
	if summary := cells(t, edem(t, variedFormulas+" --summary")); summary[1][1] != "quantile(bids,75)" || summary[1][2] != "outcome" {
		t.Errorf("the summary starts %q", summary[:2])
	}

	edem(t, variedFormulas+" --shard 1/2 --out one.csv")
	edem(t, variedFormulas+" --shard 2/2 --out two.parquet")
	var sheet strings.Builder // as a spreadsheet saves it
	saved := csv.NewWriter(&sheet)
	saved.Comma, saved.UseCRLF = ';', true
	_ = saved.WriteAll(cells(t, want))
	write(t, "sheet.csv", sheet.String())
	write(t, "sheet.csv.toml", read(t, "whole.csv.toml"))
	for _, again := range []string{"sweep whole.csv", "merge one.csv two.parquet", "merge sheet.csv"} {
		if got := edem(t, again); got != want {
			t.Errorf("%s gives\n%s", again, got)
		}
	}
	for _, length := range []int{strings.Index(want, "bids,75"), strings.Index(want, ",stopped") + 4, len(want) - 9} {
		write(t, "cut.csv", want[:length])
		edem(t, variedFormulas+" --resume --out cut.csv")
		if read(t, "cut.csv") != want {
			t.Errorf("cut after %d bytes, it ends as\n%s", length, read(t, "cut.csv"))
		}
	}
}

func TestARowMayHoldTheLongestFormulas(t *testing.T) {
	t.Chdir(t.TempDir())
	long := "1" + strings.Repeat("×1.000000000", 330)
	sweep := "sweep run6 --ticks 5 --resume --out a.csv"
	for _, key := range []string{"rules.bid", "rules.ask", "rules.update", "measures.a", "measures.b"} {
		sweep += " --vary " + key + "=" + long
	}
	edem(t, sweep)
	if _, stderr, _ := call(t, sweep); !strings.Contains(stderr, "resuming after 1 of 1") {
		t.Error(stderr)
	}
}

func TestOtherFormulasMakeAnotherSweep(t *testing.T) {
	t.Chdir(t.TempDir())
	const sweep = "sweep run6 --ticks 5 --seeds 1-2 " // too short for any of these to change a number
	edem(t, sweep+"--set knobs.a=1 --set policy.sigma=a --shard 1/2 --out one.csv")
	for flags, message := range map[string]string{
		"--set knobs.a=2 --set policy.sigma=a":                      "its knobs.a is",
		"--set knobs.a=1 --set policy.sigma=2*a":                    "its policy.sigma is",
		"--set knobs.a=1":                                           "its policy.sigma is",
		"--set knobs.a=1 --set policy.sigma=a --set rules.update=a": "its rules.update is",
	} {
		wantFailure(t, sweep+flags+" --shard 1/2 --resume --out one.csv", 2, message)
		edem(t, sweep+flags+" --shard 2/2 --out two.csv")
		wantFailure(t, "merge one.csv two.csv", 2, message)
	}
}

func TestFiguresShowMeasuresAndFormulasAsText(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, "run run6 --ticks 100 --set measures.gap=if(tick<a,1,1) --set knobs.a=0 --plot a.svg")
	wantIn(t, figureText(t, "a.svg"), "\ngap\n", "knobs.a = 0", "measures.gap = if(tick<a,1,1)")
	for _, column := range []string{"gap", "measures.gap", "regime"} {
		edem(t, variedFormulas+" --plot b.svg --plot-column "+column)
		wantIn(t, figureText(t, "b.svg"), "quantile(bids,75)", "-a+2*Mean(winners)")
	}
}

func TestAFilmOfARunThatStopsSaysHowFarItCanGo(t *testing.T) {
	t.Chdir(t.TempDir())
	const film = "film run6 --set rules.update=if(tick>50,-1,1) --seconds 1 --fps 1 --width 480 --out a.gif"
	wantFailure(t, film, 1, "the run stopped at tick 59: rules.update")
	wantFailure(t, film, 1, "--to 58 films")
	wantFiles(t, "")
	edem(t, film+" --to 58")
}
