package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"edem/internal/table"
)

// sampled has a knob that only --vary declares, formulas with commas, and so few buyers that runs repeat.
const sampled = "sensitivity run6 --ticks 45 --runs 125 --set rules.bid=estimate*(1+k) --vary knobs.k=0:0.2 --vary buyers=20:21 " +
	"--vary rules.update=mean(winners),quantile(bids,75)"

func TestSensitivityFindsKnownShares(t *testing.T) {
	// Of a + 2b + c·d, all uniform from −1 to 1, the variances are 3, 12 and 1 ninths.
	out, stderr, _ := call(t, "sensitivity run6 --ticks 1 --runs 7000 --set measures.y=a+2*b+c*d --column Measures.Y "+
		"--vary knobs.a=-1:1 --vary knobs.b=-1:1 --vary knobs.c=-1:1 --vary knobs.d=-1:1")
	if !strings.HasPrefix(out, "key,first,first_low,first_high,total,total_low,total_high\n") ||
		!strings.Contains(stderr, "variance of y") || pick(out, "key") != "knobs.a knobs.b knobs.c knobs.d seed" {
		t.Fatalf("got %s%s", out, stderr)
	}
	for index, sixteenths := range map[string][]float64{"first": {3, 12, 0, 0, 0}, "total": {3, 12, 1, 1, 0}} {
		for i, row := range rows(out) {
			low, high := table.Number(row[index+"_low"]), table.Number(row[index+"_high"])
			if want := sixteenths[i] / 16; !(low <= want && want <= high && high-low < 0.2) {
				t.Errorf("%s should be %v in %v", index, want, row)
			}
		}
	}
}

func TestSensitivityIsTheSameHoweverItIsMade(t *testing.T) {
	t.Chdir(t.TempDir())
	want := edem(t, sampled+" --jobs 1")
	edem(t, sampled+" --jobs 3 --out whole.csv --plot whole.svg")
	edem(t, sampled+" --out whole.parquet")
	wantFiles(t, "whole.csv whole.csv.toml whole.parquet whole.svg whole.svg.toml")
	for i, format := range []string{"csv", "parquet", "csv"} {
		edem(t, fmt.Sprintf("%s --shard %d/3 --out part%[2]d.%s", sampled, i+1, format))
	}
	edem(t, "merge part* --out merged.csv --plot merged.svg")
	edem(t, "merge part* --out merged.parquet")
	edem(t, "sensitivity whole.csv --out again.csv")
	edem(t, "sensitivity whole.svg.toml --plot again.svg")
	edem(t, "sensitivity whole.parquet --out again.parquet")
	for _, suffix := range []string{".csv", ".csv.toml", ".parquet", ".svg"} {
		if whole := read(t, "whole"+suffix); read(t, "merged"+suffix) != whole || read(t, "again"+suffix) != whole {
			t.Errorf("merged%s or again%[1]s differs", suffix)
		}
	}
	edem(t, "sensitivity part1.csv --out remade.csv")
	if read(t, "remade.csv") != read(t, "part1.csv") || read(t, "whole.csv") != want {
		t.Error("a shard's record makes another file, or three jobs do")
	}
	if edem(t, "merge part* --column total_sales") != edem(t, sampled+" --column total_sales") || edem(t, sampled+" --set seed=2") == want {
		t.Error("--column differs in a merge, or another seed picks the same sample")
	}
	edem(t, sampled+" --shard 1/1 --out runs.csv")
	lines := slices.Collect(strings.Lines(read(t, "runs.csv")))
	slices.Sort(lines[1:])
	write(t, "runs.csv", strings.ToUpper(strings.Join(lines, "")))
	if edem(t, "merge runs.csv") != want {
		t.Error("once a spreadsheet has sorted the runs they give other shares")
	}
}

func TestSensitivityResumes(t *testing.T) {
	t.Chdir(t.TempDir())
	// A column without variance leaves all the runs in the journal.
	wantFailure(t, sampled+" --column n_sellers --out a.csv", 2, "nothing to share out; choose another; all 120 runs are saved")
	runs, record := read(t, "a.csv.partial"), read(t, "a.csv.partial.toml")
	for flags, how := range map[string]string{"--set seed=2": `its seed is "1", not "2"`, "--vary sigma=1:2": "its --vary"} {
		wantFailure(t, sampled+" --resume --out a.csv "+flags, 2, how)
	}
	wantFailure(t, "sweep run6 --resume --out a.csv", 2, `its command is "sensitivity", not "sweep"`)
	for _, cut := range []int{0, len(runs) / 2, len(runs)} {
		os.Remove("a.csv")
		write(t, "a.csv.partial", runs[:cut])
		write(t, "a.csv.partial.toml", record)
		_, stderr, _ := call(t, sampled+" --resume --out a.csv")
		wantFiles(t, "a.csv a.csv.toml")
		if read(t, "a.csv") != edem(t, sampled) || strings.Contains(stderr, "resuming") != (cut > 0) {
			t.Errorf("cut at byte %d it ends otherwise: %s", cut, stderr)
		}
	}
	wantFailure(t, sampled+" --resume --out a.csv", 0, "a.csv is finished already")
	wantFailure(t, sampled+" --resume --out a.csv --column outcome", 2, `its --column is "log10_outcome", not "outcome"`)
	wantFailure(t, sampled+" --resume --out a.csv --shard 1/1", 2, "it holds a result, not runs")
	wantFailure(t, "merge a.csv", 2, "edem merge takes runs")
	write(t, "a.csv", read(t, "a.csv")[:100])
	edem(t, sampled+" --resume --out a.csv")
	if read(t, "a.csv") != edem(t, sampled) {
		t.Error("a file that was cut stays so")
	}
}

func TestSensitivitySaysWhatIsWrongOrLeftOut(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"":                                          "give at least one key a range",
		"--vary sigma=1:9 --seeds 1-9":              "--set seed=N picks another sample",
		"--vary sigma=1:9:1":                        "with no step",
		"--vary sigma=1:9 --vary sigma=2:3":         "twice",
		"--vary sigma=1:9 --set sigma=2":            "twice",
		"--vary sellers=9:2000":                     "with sellers=2000",
		"--vary sigma=1:9 --runs 2e9":               "from 1 to 1000000000",
		"--vary sigma=1:9 --runs 5":                 "too few",
		"--vary sigma=1:9 --column outcom":          `did you mean "outcome"`,
		"--vary sigma=1:9 --column regime":          "regime is a word",
		"--vary sigma=1:9 --shard 1/2":              "it needs --out",
		"--vary sigma=1:9 --resume":                 "it needs --out",
		"--vary sigma=1:9 --plot a.gif":             "must end in .png",
		"--vary sigma=1:9 --shard 1/2 --plot a.png": "give --plot to edem merge",
	} {
		wantFailure(t, "sensitivity run6 "+flags, 2, want)
	}
	wantFiles(t, "")
	const short = "sensitivity run6 --ticks 45 --runs 200 --vary sigma=1:9 --vary knobs.k=0:1"
	wantFailure(t, short, 0, "no formula reads knobs.k")
	wantFailure(t, short+" --vary increment=0:5", 0, "increment changes nothing here; it acts only with auction=open")
	if _, stderr, _ := call(t, short+" --vary increment=0:5 --vary auction=blind,open"); strings.Contains(stderr, "increment") {
		t.Error(stderr)
	}
	wantFailure(t, short+" --set policy.sigma=sigma+1", 0, "only the starting value of sigma")
	wantFailure(t, short+" --set rules.update=if(k<0.8,1.1,-1)+sigma/99", 2, "the rest are not typical")
	wantFailure(t, "sensitivity run6 --ticks 45 --runs 900 --vary knobs.k=0:1 --set rules.update=if(k<0.99,1+k,-1)", 0,
		"groups of runs are left out")
	wantFailure(t, "sensitivity credit-ceiling --set width=8 --set height=8 --set warm_up=0 --ticks 1 --runs 400 "+
		"--vary income=30000:80000 --column fair_to_income", 2, "nothing to share out")
	edem(t, short+" --shard 1/1 --out runs.csv")
	wantFailure(t, "merge runs.csv --summary", 2, "no --summary")
	wantFailure(t, "merge runs.csv --out runs.csv", 2, "this command reads this file")
}
