package cli

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"edem/internal/table"
)

const (
	unending = "sweep run6 --vary sigma=5,20 --seeds 1-3"
	horizons = unending + " --at 200,40,100"
)

func TestEachHorizonHasTheRowAndSummaryOfASweepOfThatLength(t *testing.T) {
	all, summary := edem(t, horizons), edem(t, horizons+" --summary")
	if got := pick(all, "sigma", "seed", "tick"); !strings.HasPrefix(got, "5/1/40 5/1/100 5/1/200 5/2/40 ") || len(rows(all)) != 18 {
		t.Errorf("got %s", got)
	}
	for _, ticks := range []string{"40", "100", "200"} {
		for line := range strings.Lines(edem(t, unending+" --ticks "+ticks)) {
			if !strings.Contains(all, line) {
				t.Errorf("no row is %s", line)
			}
		}
		for line := range strings.Lines(edem(t, unending+" --summary --ticks "+ticks)) {
			key, rest, _ := strings.Cut(line, ",")
			if !strings.Contains(summary, key+","+ticks+","+rest) && !strings.HasPrefix(summary, key+",tick,"+rest) {
				t.Errorf("at tick %s the summary lacks %s", ticks, line)
			}
		}
	}
	for flags, want := range map[string]string{
		"--at 40,100 --ticks 50":                    "--at: a run lasts until its last tick, 100, and ticks is set to 50",
		"--at 40 --set ticks=50":                    "--at: a run lasts",
		"--at 40 --vary ticks=10,20":                "--at: the key ticks cannot be varied",
		"--at 3,000":                                "ambiguous",
		"--at 5,5":                                  "given twice",
		"--at 1:1e9:1":                              "--at: give from 1 to 100 different ticks",
		"--at 1:5:1 --vary buyers=1,2 --plot a.png": "at most 4 ticks of --at",
	} {
		wantFailure(t, unending+" "+flags, 2, want)
	}
	edem(t, horizons+" --ticks 200")
}

func TestHorizonsAreResumedMergedAndRemade(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, horizons+" --out whole.csv")
	whole, record := read(t, "whole.csv"), read(t, "whole.csv.toml")
	lines := slices.Collect(strings.Lines(whole))
	for kept := 1; kept < 7; kept++ {
		write(t, "a.csv.partial", strings.Join(lines[:kept], "")+lines[kept][:7])
		write(t, "a.csv.partial.toml", record)
		if got := edem(t, horizons+" --resume --summary --out a.csv"); read(t, "a.csv") != whole || got != edem(t, horizons+" --summary") {
			t.Errorf("cut in line %d, it ends otherwise", kept+1)
		}
		os.Remove("a.csv")
	}
	wantFailure(t, unending+" --at 40,200 --resume --out whole.csv", 2, `its --at is "40,100,200", not "40,200"`)
	for i, format := range []string{"csv", "parquet", "csv", "parquet"} {
		edem(t, fmt.Sprintf("%s --shard %d/4 --out part%[2]d.%s", horizons, i+1, format))
	}
	slices.Reverse(lines[1:])
	write(t, "sheet.csv", strings.ReplaceAll(strings.Join(lines, ""), ",", ";"))
	write(t, "sheet.csv.toml", record)
	for _, line := range []string{"merge part*", "merge sheet.csv", "sweep whole.csv"} {
		if edem(t, line) != whole {
			t.Errorf("%s gives other rows", line)
		}
	}
	if got := pick(edem(t, "sweep whole.csv --ticks 9 --seeds 1"), "tick"); got != "9 9" {
		t.Errorf("--ticks does not replace the record's --at: %s", got)
	}
	for flags, want := range map[string]string{
		unending: "ticks = 100", unending + " --vary buyers=9,20": "After 100 ticks", "sweep run6": "by ticks",
	} {
		edem(t, flags+" --at 40,100 --plot a.svg")
		if !strings.Contains(read(t, "a.svg"), want) {
			t.Errorf("the figure of %s does not say %q", flags, want)
		}
	}
}

func TestAStoppedRunCountsOnceAndKeepsItsEarlierRows(t *testing.T) {
	out, stderr, _ := call(t, "sweep run6 --set rules.update=if(tick<50,1,-1) --at 20,100,200 --seeds 1-2")
	if got := pick(out, "tick", "regime"); strings.Count(got, "stopped") != 4 || !strings.Contains(stderr, "stopped 2 of 2 runs") {
		t.Errorf("got %s and %s", got, stderr)
	}
}

// overBaseline returns some fields of a summary's lines of that name.
func overBaseline(summary string, names ...string) string {
	lines := slices.Collect(strings.Lines(summary))
	kept := slices.DeleteFunc(lines[1:], func(line string) bool { return !strings.Contains(line, "outcome_over_baseline,") })
	return pick(lines[0]+strings.Join(kept, ""), names...)
}

func TestABaselinePairsRunsOfTheSameSeedKeysAndTick(t *testing.T) {
	t.Chdir(t.TempDir())
	const rest = " --vary epoch=5,10 --at 20,40 --seeds 1-30"
	const sweep = "sweep run6 --vary buyers=10,30 --vary sigma=5,10,20" + rest
	edem(t, sweep+" --out a.parquet")
	for _, sigma := range []string{"5", "10", "20", "7"} {
		levels, sums := map[string]float64{}, map[string]float64{}
		for _, r := range rows(edem(t, "sweep run6 --vary buyers=10,30 --set sigma="+sigma+rest)) {
			levels[fmt.Sprint([]string{r["buyers"], r["epoch"], r["tick"], r["seed"]})] = table.Number(r["log10_outcome"])
		}
		for _, r := range rows(edem(t, "merge a.parquet")) {
			paired := levels[fmt.Sprint([]string{r["buyers"], r["epoch"], r["tick"], r["seed"]})]
			cell := strings.Join([]string{r["buyers"], r["sigma"], r["epoch"], r["tick"], "30"}, "/")
			sums[cell] += table.Number(r["log10_outcome"]) - paired
		}
		summary := edem(t, sweep+" --summary --jobs 3 --baseline sigma="+sigma)
		means := strings.Fields(overBaseline(summary, "geomean"))
		for i, cell := range strings.Fields(overBaseline(summary, "buyers", "sigma", "epoch", "tick", "n")) {
			if want := math.Pow(10, sums[cell]/30); !(math.Abs(table.Number(means[i])/want-1) < 1e-7) {
				t.Errorf("over sigma=%s, %s has %s, not %v", sigma, cell, means[i], want)
			}
		}
		if len(means) != 24 || edem(t, "merge a.parquet --summary --jobs 1 --baseline sigma="+sigma) != summary {
			t.Errorf("over sigma=%s there are %d lines, or merge gives others", sigma, len(means))
		}
	}
}

func TestABaselineMayBeAKeyThatIsNotVariedOrAScenario(t *testing.T) {
	t.Chdir(t.TempDir())
	const rest, fields = " --vary buyers=10,30 --ticks 100 --seeds 1-8 --summary --baseline ", "buyers geomean geomean_low median"
	write(t, "a=b.toml", "preset = 'run6'\nseed = 9")
	want := overBaseline(edem(t, "sweep run6 --vary sigma=30,15"+rest+"sigma=15"), strings.Fields(fields)...)
	for _, baseline := range []string{"sigma=15", "run6", "#preset=run6&tick=5", "preset=run6&sigma=15", "a=b.toml"} {
		got := overBaseline(edem(t, "sweep run6 --set sigma=30"+rest+baseline), strings.Fields(fields)...)
		if want != got+" 10/1/1/1 30/1/1/1" {
			t.Errorf("over %s: %s, not %s", baseline, got, want)
		}
	}
	for baseline, want := range map[string]string{
		"sigm=5": `did you mean "sigma"`, "sigma=500": "--baseline: sigma: ", "seed=2": "the same seed", "run66": "unknown preset",
		"run1": "buyers", "sellers=5000": "--baseline: sellers: ",
	} {
		wantFailure(t, "sweep run6"+rest+baseline, 2, want)
	}
	wantFailure(t, "sweep run6 --baseline sigma=5", 2, "it needs --summary")
	_, stderr, _ := call(t, "sweep run6"+rest+"rules.update=if(tick<50,1,-1)")
	if !strings.Contains(stderr, "the baseline's buyers=10, seed 1: ") || !strings.Contains(stderr, "there is no outcome_over_baseline") {
		t.Errorf("of a baseline that stops: %s", stderr)
	}
}

func TestRunawaysCountAgainstABaseline(t *testing.T) {
	summary := edem(t, "sweep run6 --ticks 8000 --set epoch=2 --set rules.update=2 --seeds 1-3 --summary --baseline rules.update=2.0001")
	if got := overBaseline(summary, "n", "geomean"); !strings.HasPrefix(got, "3/0.") || rows(summary)[0]["geomean"] != "" {
		t.Errorf("got %s in %s", got, summary)
	}
}

func TestABaselineComparesPricesAsWellAsOutcomes(t *testing.T) {
	const town = "sweep credit-ceiling --ticks 720 --seeds 1-4" + smallTown
	prices := rows(edem(t, town+" --vary rate=5,9"))
	want := 1.0
	for seed := range 4 {
		want *= math.Pow(table.Number(prices[4+seed]["price_index"])/table.Number(prices[seed]["price_index"]), 0.25)
	}
	for _, flags := range []string{" --vary rate=5,9", " --set rate=9"} {
		got := map[string]float64{}
		for _, row := range rows(edem(t, town+flags+" --baseline rate=5 --summary")) {
			got[row["column"]] = table.Number(row["geomean"])
		}
		if !(math.Abs(got["price_over_baseline"]/want-1) < 1e-7 && want < 1 && got["outcome_over_baseline"] > 1) {
			t.Errorf("%s: the price is %v of the baseline's, and the summary has %v", flags, want, got)
		}
	}
}
