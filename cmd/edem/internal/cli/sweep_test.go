package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"edem/core"
)

const small = "sweep run1 --ticks 150 --vary sigma=0.1:0.3:0.1 --vary accept_rule=netlogo,prose --seeds 1-2"

func TestSweepHasEachRunOnceAndAnyCanBeRerunAlone(t *testing.T) {
	csv := edem(t, small+" --jobs 1")
	var want []string
	for _, sigma := range []string{"0.1", "0.2", "0.3"} {
		want = append(want, sigma+"/netlogo/1", sigma+"/netlogo/2", sigma+"/prose/1", sigma+"/prose/2")
	}
	if got := pick(csv, "sigma", "accept_rule", "seed"); got != strings.Join(want, " ") || edem(t, small+" --jobs 5") != csv {
		t.Errorf("got %s, or other bytes with five jobs", got)
	}
	for _, row := range rows(csv) {
		line := fmt.Sprintf("run run1 --ticks 150 --set sigma=%s --set accept_rule=%s --seeds %s",
			row["sigma"], row["accept_rule"], row["seed"])
		alone := rows(edem(t, line))
		for name, cell := range alone[150] {
			if row[name] != cell {
				t.Errorf("%s is %s alone, and in the sweep %v", name, cell, row)
			}
		}
	}
}

func TestSettingsNeedBeValidOnlyWithTheVariedKeys(t *testing.T) {
	got := pick(edem(t, "sweep run6 --ticks 1 --set sellers=2000 --vary width=64,128"), "width", "n_sellers")
	if got != "64/2000 128/2000" {
		t.Errorf("got %s", got)
	}
}

func TestResumeFromAnyCut(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out whole.csv")
	edem(t, small+" --out whole.parquet")
	whole, record := read(t, "whole.csv"), read(t, "whole.csv.toml")
	header := strings.Index(whole, "\n") + 1
	for _, cut := range []int{
		0, 9, header - 1, header, header + 2, header + 40, len(whole) / 2, len(whole) - 3, len(whole) - 1, len(whole),
	} {
		// The cut file is the output itself without its record, or the journal of either format.
		for _, name := range []string{"a.csv", "a.csv.partial", "a.parquet.partial"} {
			out, journal := strings.CutSuffix(name, ".partial")
			write(t, name, whole[:cut])
			if journal {
				write(t, name+".toml", record)
			}
			edem(t, small+" --resume --out "+out)
			if read(t, out) != read(t, "whole"+out[1:]) {
				t.Errorf("%s cut at byte %d ends otherwise", name, cut)
			}
			os.Remove(out)
			os.Remove(out + ".toml")
			wantFiles(t, "whole.csv whole.csv.toml whole.parquet")
		}
	}
	write(t, "cut.parquet", read(t, "whole.parquet")[:500])
	edem(t, small+" --resume --out cut.parquet")
	if read(t, "cut.parquet") != read(t, "whole.parquet") {
		t.Error("a cut Parquet file ends otherwise")
	}
	if _, stderr, _ := call(t, small+" --resume --out whole.parquet"); !strings.Contains(stderr, "after 12 of 12 runs") {
		t.Errorf("a finished file is done again: %s", stderr)
	}
}

func TestResumeRefusesAnotherSweep(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out a.csv")
	edem(t, small+" --out a.parquet")
	whole := read(t, "a.csv")
	write(t, "bare.csv", whole[:len(whole)/2])
	write(t, "b.csv.partial", whole[:len(whole)/2])
	write(t, "b.csv.partial.toml", read(t, "a.csv.toml"))
	for other, how := range map[string]string{
		small + " --set patience=60":                    `its patience is "50", not "60"`,
		small + " --shard 1/2":                          "it is shard 1/1, not 1/2",
		strings.Replace(small, "1-2", "1-3", 1):         "its --seeds",
		strings.Replace(small, "0.1:0.3", "0.2:0.3", 1): "its --vary",
		"sweep run6": "its market",
	} {
		for _, out := range []string{"a.csv", "a.parquet", "b.csv"} {
			wantFailure(t, other+" --resume --out "+out, 2, "different sweep: "+how)
		}
		wantFailure(t, other+" --resume --out bare.csv", 2, "different sweep")
	}
	write(t, "notes.csv", "my notes")
	wantFailure(t, small+" --resume --out notes.csv", 2, "notes.csv:1: this file is from a different sweep")
	write(t, "hurt.csv", strings.Replace(whole, ",150,", ",1\x00\x00,", 1))
	wantFailure(t, small+" --resume --out hurt.csv", 2, "hurt.csv:2: this row is damaged")
	wantFiles(t, "a.csv a.csv.toml a.parquet b.csv.partial b.csv.partial.toml bare.csv hurt.csv notes.csv")
	if read(t, "a.csv") != whole || read(t, "b.csv.partial") != whole[:len(whole)/2] {
		t.Error("a refused file was changed")
	}
	// Forgetting --resume loses nothing, and the same values may be written another way.
	_, stderr, _ := call(t, strings.Replace(small, "0.1:0.3:0.1", "0.1,0.2,0.3", 1)+" --out b.csv")
	if !strings.Contains(stderr, "resuming") || read(t, "b.csv") != whole {
		t.Errorf("the journal was not taken up: %s", stderr)
	}
}

func TestResumedSummaryCoversAllRows(t *testing.T) {
	t.Chdir(t.TempDir())
	whole := edem(t, small)
	write(t, "a.csv", whole[:len(whole)/2])
	if edem(t, small+" --resume --out a.csv --summary") != edem(t, small+" --summary") {
		t.Error("the summary differs")
	}
}

func TestShardsMergeIntoTheUnbrokenFile(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out whole.csv")
	edem(t, small+" --out whole.parquet")
	for _, count := range []int{1, 5, 13} { // the last has more shards than runs
		for i := 1; i <= count; i++ {
			edem(t, fmt.Sprintf("%s --shard %d/%d --out of%d-%d.%s", small, i, count, count, i, []string{"csv", "parquet"}[i%2]))
		}
		edem(t, fmt.Sprintf("merge of%d-* --out merged.csv", count))
		edem(t, fmt.Sprintf("merge of%d-* --out merged.parquet", count))
		for _, suffix := range []string{".csv", ".csv.toml", ".parquet"} {
			if read(t, "merged"+suffix) != read(t, "whole"+suffix) {
				t.Errorf("from %d shards, merged%s differs", count, suffix)
			}
		}
	}
}

func TestMergeNamesWhatIsWrong(t *testing.T) {
	t.Chdir(t.TempDir())
	for i := 1; i <= 4; i++ {
		edem(t, fmt.Sprintf("%s --shard %d/4 --out %d.csv", small, i, i))
	}
	edem(t, small+" --set patience=9 --shard 4/4 --out other.csv")
	edem(t, small+" --shard 4/5 --out fifth.csv")
	edem(t, "run run1 --ticks 1 --out run.csv")
	last, record := read(t, "4.csv"), read(t, "4.csv.toml")
	for name, text := range map[string]string{
		"cut.csv": last[:len(last)-4], "long.csv": last + last, "crlf.csv": strings.ReplaceAll(last, "\n", "\r\n"),
	} {
		write(t, name, text)
		write(t, name+".toml", record)
	}
	write(t, "bare.csv", last)
	write(t, "busy.csv.partial", last)
	write(t, "junk.parquet", "PAR1")
	wantFailure(t, "merge 2.csv 2.csv --out all.csv", 2,
		"shard 1/4 is missing; shard 2/4 is given twice, as 2.csv and 2.csv; shards 3/4 to 4/4 are missing")
	for file, want := range map[string]string{
		"other.csv":  "its patience",
		"fifth.csv":  "split otherwise: it is one of 5 shards",
		"4.csv.toml": "a record goes to edem sweep",
		"run.csv":    "not by edem sweep",
		"cut.csv":    "shard 4/4 is cut short, after 2 of 3 rows",
		"long.csv":   "more rows", "bare.csv": "record is missing", "busy.csv": "unfinished", "junk.parquet": "not a whole Parquet file",
	} {
		wantFailure(t, "merge 1.csv 2.csv 3.csv --out all.csv "+file, 2, want)
	}
	if _, err := os.Stat("all.csv"); err == nil {
		t.Error("a failed merge left a file")
	}
	if edem(t, "merge crlf.csv 3.csv 2.csv 1.csv") != edem(t, small) {
		t.Error("a shard with CRLF merges otherwise")
	}
}

// FuzzResume gives --resume and merge any file and record. Each must refuse them and leave the
// file be, or end with a whole table.
func FuzzResume(f *testing.F) {
	const sweep = "sweep run6 --ticks 1 --vary sigma=1,2 --seeds 1-2 --jobs 1"
	path := f.TempDir() + "/a.csv"
	edem(f, sweep+" --out "+path)
	whole := read(f, path)
	f.Add(whole, read(f, path+".toml"))
	f.Add(whole[:len(whole)-30]+"\x00\x00", "")
	f.Fuzz(func(t *testing.T, file, record string) {
		path := t.TempDir() + "/a.csv"
		write(t, path, file)
		if record != "" {
			write(t, path+".toml", record)
		}
		if _, stderr, status := call(t, "merge --summary "+path); status != 0 && status != 2 {
			t.Fatalf("merge: %s", stderr)
		}
		_, stderr, status := call(t, sweep+" --resume --out "+path)
		if status == 2 && read(t, path) == file {
			return
		}
		if status != 0 || pick(read(t, path), "sigma", "seed") != "1/1 1/2 2/1 2/2" {
			t.Fatalf("status %d, %s:\n%s", status, stderr, read(t, path))
		}
	})
}

func TestValuesThatMayNotBeThoseMeantGetANote(t *testing.T) {
	for flags, want := range map[string]string{
		"--vary sigma=7:7:1":   "only the value 7\n",
		"--vary sigma=0:1:0.3": "no step lands on 1\n",
		"--vary sigma=5:30:5":  "",
		"--vary sigma=0:10:10": "",
		"--vary sigma=5,30":    "",
	} {
		wantNote(t, "sweep run6 --ticks 1 "+flags, want)
	}
	wantNote(t, "sweep #preset=run6&ticks=9&tick=5", "--ticks 5 ends the runs there")
	for vary, want := range map[string]string{
		"sigma=10:5:30": "write sigma=10:30:5", "sigma=30:-5:5": "write sigma=30:5:-5",
		"sigma=5-30": "a range is FROM:TO:STEP", "sigma=5..30": "a range is FROM:TO:STEP",
	} {
		wantFailure(t, "sweep run6 --vary "+vary, 2, want)
	}
}

func TestAnAxisThatChangesNothingGetsANote(t *testing.T) {
	for flags, want := range map[string]string{
		"": "every value of update_quantile gave the same results; it acts only with update=quantile",
		"--vary sigma=5,10 --seeds 1-2 --summary": "every value of update_quantile gave",
		"--vary update=mean,quantile":             "",
		"--set update=quantile":                   "",
	} {
		wantNote(t, "sweep run6 --ticks 500 --vary update_quantile=10,90 "+flags, want)
	}
}

func TestALinksSweepIsDoneAsItsFlagsWouldBe(t *testing.T) {
	const link = "sweep #preset=run6&ticks=50&vary.sigma=5:10:5&vary.buyers=20,30&seeds=1-2"
	for given, flags := range map[string]string{
		"":                         "--vary sigma=5:10:5 --vary buyers=20,30 --seeds 1-2",
		" --set sigma=7 --seeds 9": "--set sigma=7 --vary buyers=20,30 --seeds 9",
	} {
		if got := edem(t, link+given); got != edem(t, "sweep run6 --ticks 50 "+flags) {
			t.Errorf("with%s it gives\n%s", given, got)
		}
	}
}

func TestOnlyThePapersMarketsHaveRegimes(t *testing.T) {
	for _, market := range core.Markets() {
		sweep := "sweep #market=" + market + " --vary ticks=20,30"
		if s, _ := core.NewScenario(market); s.Get("warm_up") != "" {
			sweep += smallTown
		}
		labelled := market == "equilibrium" || market == "speculative"
		if got := pick(edem(t, sweep), "regime"); (got != "none none") != labelled {
			t.Errorf("%s: %s", market, got)
		}
		if strings.Contains(edem(t, sweep+" --summary"), "regime=") != labelled {
			t.Errorf("%s: its summary has regimes, or lacks them", market)
		}
	}
	wantFailure(t, "sweep construction --vary sigma=1,2 --plot a.svg --plot-column regime", 2, "have regimes")
}
