package cli

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
)

// testdata/format1 holds what users of format 1 may have stored, each with its results. Every later
// release must pass with these files as they are: add to them, but never write them again.

// wantStoredCells allows columns to have been added.
func wantStoredCells(t *testing.T, got, storedPath string) {
	t.Helper()
	stored := read(t, storedPath)
	names := strings.Split(strings.Fields(stored)[0], ",")
	if pick(got, names...) != pick(stored, names...) {
		t.Errorf("%s holds\n%s\nbut the result is now\n%s", storedPath, stored, got)
	}
}

func TestFormat1ScenariosAndLinks(t *testing.T) {
	t.Chdir("testdata/format1")
	files, _ := filepath.Glob("*.toml")
	links, _ := filepath.Glob("*.link")
	if len(files) == 0 || len(links) == 0 {
		t.Fatal("the samples are missing")
	}
	for _, file := range files {
		wantStoredCells(t, edem(t, "run --every 500 "+file), strings.TrimSuffix(file, "toml")+"csv")
	}
	for _, link := range links {
		wantStoredCells(t, edem(t, "run --every 500 "+read(t, link)), strings.TrimSuffix(link, "link")+"csv")
	}
}

func TestFormat1Sweeps(t *testing.T) {
	inCopyOf(t, "testdata/format1/sweep")
	const flags = " --vary sigma=5:10:5 --vary accept_rule=netlogo,prose --seeds 1,3"
	wantStoredCells(t, edem(t, "sweep whole.csv.toml"+flags), "whole.csv")
	wantStoredCells(t, edem(t, "merge shard1.csv shard2.parquet"), "whole.csv")
	edem(t, "sweep run5a --ticks 3500 --resume --out cut.csv"+flags)
	wantStoredCells(t, read(t, "cut.csv"), "whole.csv")
}

func TestFormat1SweepsOfFormulas(t *testing.T) {
	inCopyOf(t, "testdata/format1/formula-sweep")
	wantStoredCells(t, edem(t, "sweep whole.csv"), "whole.csv")
	wantStoredCells(t, edem(t, "merge shard1.csv shard2.parquet"), "whole.csv")
	edem(t, "sweep cut.csv.partial.toml --resume --out cut.csv")
	wantStoredCells(t, read(t, "cut.csv"), "whole.csv")
	wantFailure(t, "sweep estimated.csv", 2, "a file never starts a program")
	wantStoredCells(t, edem(t, "merge estimated.csv"), "estimated.csv")
}

func TestFormat1HorizonsAndSensitivity(t *testing.T) {
	for samples, command := range map[string]string{"horizons": "sweep", "sensitivity": "sensitivity"} {
		t.Run(samples, func(t *testing.T) {
			inCopyOf(t, "testdata/format1/"+samples)
			wantFailure(t, command+" cut.csv.partial.toml --resume --out cut.csv", 0, "resuming after")
			for _, got := range []string{read(t, "cut.csv"), edem(t, command+" whole.csv"), edem(t, "merge shard1.csv shard2.parquet")} {
				wantStoredCells(t, got, "whole.csv")
			}
		})
	}
}

func TestFormat1Search(t *testing.T) {
	inCopyOf(t, "testdata/format1/search")
	wantStoredCells(t, edem(t, "run best.toml --every 500"), "best.csv")
	wantStoredCells(t, edem(t, "search best.toml --out again.toml"), "report.csv")
	wantStoredCells(t, edem(t, "search best.toml --resume --out best.toml"), "report.csv")
	write(t, "seeded.toml.partial", read(t, "cut.toml.partial"))
	write(t, "seeded.toml.partial.toml", strings.Replace(read(t, "cut.toml.partial.toml"), "buyers/9", "buyers/9+0*seed", 1))
	wantNote(t, "search seeded.toml.partial.toml --resume --out seeded.toml", "they are done again")
	wantStoredCells(t, edem(t, "search cut.toml.partial.toml --resume --out cut.toml"), "report.csv")
}

func TestFormat1Fit(t *testing.T) {
	inCopyOf(t, "testdata/format1/fit")
	wantStoredCells(t, edem(t, "run whole/best.toml --every 500"), "best.csv")
	edem(t, "fit whole/best.toml --out again")
	write(t, "whole/report.html", "a page")
	wantNote(t, "fit whole/best.toml --resume --out whole", "finished already")
	wantNote(t, "fit cut/best.toml.partial.toml --resume --out cut", "they are done again; it is kept in cut/edem-kept/1")
	for _, name := range fitFiles {
		if read(t, "cut/"+name) != read(t, "again/"+name) {
			t.Errorf("the fit that was cut ends with another %s", name)
		}
	}
}

// The files of testdata/six-regimes were written by a release that had no wandering and no collapse.
func TestWorkFromBeforeANewRegimeEndsAsAnUnbrokenSweep(t *testing.T) {
	inCopyOf(t, "testdata/six-regimes")
	const sweep = "sweep median-update --vary update_quantile=40,50 --seeds 1-4"
	want := edem(t, sweep)
	stored := read(t, "whole.csv")
	if !strings.Contains(want, "wandering") || !strings.Contains(want, "collapse") || strings.Count(stored, "runaway") < 5 {
		t.Fatalf("the samples need no new label:\n%s", stored)
	}
	edem(t, sweep+" --shard 2/2 --out new2.csv")
	for _, files := range []string{"whole.csv", "shard1.csv shard2.parquet", "shard1.csv new2.csv"} {
		if got, stderr, _ := call(t, "merge "+files); got != want || !strings.Contains(stderr, "told again") {
			t.Errorf("%s: %s%s", files, stderr, got)
		}
	}
	for _, out := range []string{"cut.csv", "whole.csv"} {
		if edem(t, sweep+" --summary --resume --out "+out) != edem(t, sweep+" --summary") || read(t, out) != want {
			t.Errorf("%s or its summary ends otherwise:\n%s", out, read(t, out))
		}
	}
}

func inCopyOf(t *testing.T, samples string) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(samples)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

// The mortgage market has since gained columns and a longer warm-up, and lost its regimes.
const storedTown = " boom-and-bust --set width=6 --set height=6 --ticks 360 "

// wantStoredNumbers is wantStoredCells but for the regime.
func wantStoredNumbers(t *testing.T, got, storedPath string) {
	t.Helper()
	stored := read(t, storedPath)
	names := strings.Split(strings.TrimSuffix(strings.Fields(stored)[0], ",regime"), ",")
	if pick(got, names...) != pick(stored, names...) || pick(got, "regime") != "none none none none" {
		t.Errorf("%s holds\n%s\nbut the result is now\n%s", storedPath, stored, got)
	}
}

func TestFormat1MortgageSweeps(t *testing.T) {
	inCopyOf(t, "testdata/format1/mortgage-sweep")
	wantStoredCells(t, edem(t, "run run.csv"), "run.csv")
	edem(t, "sweep shard2.parquet --out new2.csv")
	edem(t, "sweep cut.csv.partial.toml --resume --out cut.csv")
	edem(t, "merge shard1.csv new2.csv --out mixed.parquet")
	for _, line := range []string{
		"sweep whole.csv", "merge shard1.csv shard2.parquet", "merge mixed.parquet", "merge cut.csv", "sweep cut.csv",
	} {
		wantStoredNumbers(t, edem(t, line), "whole.csv")
	}
	write(t, "stored.csv", read(t, "whole.csv"))
	write(t, "whole.csv", read(t, "whole.csv")[:2000])
	summary := wantNote(t, "sweep whole.csv --resume --summary --out whole.csv", "resuming after 2 of 4")
	wantStoredNumbers(t, read(t, "whole.csv"), "stored.csv")
	if summary != edem(t, "merge cut.csv --summary") {
		t.Errorf("the summary is\n%s", summary)
	}
}

func TestFormat1MortgageSensitivity(t *testing.T) {
	inCopyOf(t, "testdata/format1/mortgage-sensitivity")
	wantNote(t, "sensitivity cut.csv.partial.toml --resume --out cut.csv", "resuming after")
	edem(t, "sensitivity shard1.csv --out new1.csv")
	for _, got := range []string{
		read(t, "cut.csv"), edem(t, "sensitivity whole.csv"),
		edem(t, "merge shard1.csv shard2.parquet"), edem(t, "merge new1.csv shard2.parquet"),
	} {
		wantStoredCells(t, got, "whole.csv")
	}
}

func TestAnOldCommandThatNowMeansAnotherWarmUpGivesTheOneThatFinishesItsWork(t *testing.T) {
	for command, flags := range map[string]string{
		"sweep": "--vary ltv_cap=80,95 --seeds 1-2", "sensitivity": "--vary sigma=3:20 --runs 60",
	} {
		t.Run(command, func(t *testing.T) {
			inCopyOf(t, "testdata/format1/mortgage-"+command)
			before := tree(t)
			_, stderr, status := call(t, command+storedTown+flags+" --resume --out cut.csv")
			cause, finish, _ := strings.Cut(stderr, "run edem ")
			if status != 2 || !strings.Contains(cause, `its warm_up is "40"`) || !maps.Equal(tree(t), before) {
				t.Fatalf("status %d, or the folder has changed: %s", status, stderr)
			}
			wantNote(t, finish, "resuming after")
			if got := pick(read(t, "cut.csv"), "outcome", "first"); got != pick(before["whole.csv"], "outcome", "first") {
				t.Errorf("it ends as %s", got)
			}
		})
	}
}

func TestAKeysWordIsTextInParquet(t *testing.T) {
	inCopyOf(t, "testdata/format1/mortgage-sweep")
	edem(t, "sweep run6 --ticks 40 --vary balancer_demand=same,0.5 --out new.parquet")
	edem(t, "merge words.parquet --out merged.parquet")
	edem(t, "sweep run6 --ticks 40 --vary balancer_demand=0,0.5 --out numbers.parquet")
	for name, want := range map[string]parquet.Kind{"new": parquet.ByteArray, "merged": parquet.ByteArray, "numbers": parquet.Double} {
		data := read(t, name+".parquet")
		file, err := parquet.OpenFile(strings.NewReader(data), int64(len(data)))
		if err != nil || file.Schema().Fields()[0].Type().Kind() != want {
			t.Errorf("%s: %v: %v", name, file.Schema(), err)
		}
	}
	for _, name := range []string{"words", "new", "merged"} {
		wantStoredCells(t, edem(t, "merge "+name+".parquet"), "words.csv")
	}
}

func TestFormat1RecordsKeepTheReadingsOfTheirVariedValuesAndGoals(t *testing.T) {
	inCopyOf(t, "testdata/format1/two-readings")
	wantNote(t, "sweep cut.csv.partial.toml --resume --out cut.csv", "resuming after 3 of 4")
	edem(t, "sweep shard1.csv --out new1.csv")
	want := pick(read(t, "whole.csv"), "income", "total_bids", "outcome")
	for _, line := range []string{
		"sweep whole.csv", "merge whole.csv", "merge cut.csv", "merge shard1.csv shard2.parquet", "merge new1.csv shard2.parquet",
	} {
		got := edem(t, line)
		if pick(got, "income", "total_bids", "outcome") != want || !strings.Contains(got, "\nestimate*1.1000,45.678,") {
			t.Errorf("%s gives\n%s", line, got)
		}
	}
	wantStoredCells(t, edem(t, "search best.toml --out again.toml"), "report.csv")
	wantStoredCells(t, edem(t, "search best.toml --resume --out best.toml"), "report.csv")
}
