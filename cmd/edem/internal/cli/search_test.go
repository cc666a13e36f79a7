package cli

import (
	"cmp"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/table"
)

const sought = "search run6 --ticks 45 --runs 200 --set rules.bid=estimate*(1+k) --vary knobs.k=0:0.2 --vary winner=leader,final " +
	"--maximize outcome --such-that k<0.1"

// The highest of n bids at σ = 15 averages 1 + 0.15(n − 1)/(n + 1), which is 1.1 for five.
func TestSearchWritesAKnownOptimumAndHowToCheckIt(t *testing.T) {
	t.Chdir(t.TempDir())
	const goal = " --maximize outcome --such-that outcome<1.1035"
	out, stderr, status := call(t, "search one-house --ticks 300 --vary bids=1:40 --out a.toml"+goal)
	if status != 0 || pick(out, "bids", "n", "missing") != "5/200/0" || !strings.Contains(stderr, "the condition held in") {
		t.Fatalf("status %d: %s%s", status, out, stderr)
	}
	found, checked := rows(out)[0], rows(edem(t, regexp.MustCompile(`sweep a.toml .*`).FindString(stderr)))[0]
	for _, end := range []string{"", "_low", "_high"} {
		if !(math.Abs(table.Number(found["score"+end])-table.Number(checked["mean"+end])) < 1e-7) {
			t.Errorf("it reports %v, and its check gives %v", found, checked)
		}
	}
	if ran, stderr, _ := call(t, "run a.toml"); ran != edem(t, "run one-house --ticks 300 --set bids=5") || stderr != "" {
		t.Errorf("the scenario runs otherwise: %s", stderr)
	}
	wantFiles(t, "a.toml")
}

// interrupted leaves the journal of a search after so many runs.
func interrupted(t *testing.T, finished, out string, runs int) {
	t.Helper()
	record, err := store.RecordOf(finished)
	if err != nil {
		t.Fatal(err)
	}
	leaveJournal(t, record.With("columns", "").With("found", "").With("met", ""), out, runs)
}

func leaveJournal(t *testing.T, record study.Plan, out string, runs int) {
	t.Helper()
	work, err := store.OpenWork(record)
	if err != nil {
		t.Fatal(err)
	}
	journal, err := store.NewDisk(t.Logf).OpenJournal(out, work, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer journal.Close()
	for run := 0; run < runs && err == nil; run++ {
		if _, total := work.Runs(); run == total { // a search may end early
			break
		}
		numbers, _ := work.Do(t.Context(), experiment.Runner{}, run, work.Point(run))
		err = cmp.Or(journal.Add(work.Layout().Append(nil, run, numbers)), work.Take(run, numbers))
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestSearchIsTheSameHoweverItIsMade(t *testing.T) {
	t.Chdir(t.TempDir())
	report := edem(t, sought+" --jobs 1 --out whole.toml")
	same := func(line, note string) {
		t.Helper()
		if got, stderr, _ := call(t, line); got != report || read(t, "a.toml") != read(t, "whole.toml") || !strings.Contains(stderr, note) {
			t.Errorf("%s ends otherwise: %s%s", line, got, stderr)
		}
		wantFiles(t, "a.toml whole.toml")
	}
	same(sought+" --jobs 3 --out a.toml", "fresh seeds")
	same("search whole.toml --out a.toml", "")
	same(sought+" --resume --out a.toml", "is finished already")
	wantFailure(t, sought+" --set seed=2 --resume --out a.toml", 2, `different search: its seed is "1", not "2"`)
	for _, runs := range []int{1, 77, 200} {
		interrupted(t, "whole.toml", "a.toml", runs)
		write(t, "a.toml.partial", read(t, "a.toml.partial")+"78,1.0")
		same(sought+" --resume --out a.toml", "resuming after")
	}
}

func TestSearchRefusesAnothersJournalAndLosesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, sought+" --out whole.toml")
	interrupted(t, "whole.toml", "a.toml", 50)
	journal := read(t, "a.toml.partial")
	for change, how := range map[[2]string]string{
		{"maximize", "minimize"}: "its --minimize is none", {"k<0.1", "k<0.2"}: "its --such-that", {"200", "201"}: "its --runs",
		{"0:0.2", "0:0.3"}: "its --vary", {"45", "46"}: "its ticks",
	} {
		wantFailure(t, strings.Replace(sought, change[0], change[1], 1)+" --resume --out a.toml", 2, "different search: "+how)
	}
	for changed, how := range map[string]string{
		strings.Replace(journal, "\n9,", "\n9,x", 1): ":10: this row is damaged",
		journal + "51,7,true\n":                      ":52: this file is from a different search: this one gives other numbers",
	} {
		write(t, "a.toml.partial", changed)
		wantFailure(t, sought+" --resume --out a.toml", 2, how)
	}
	write(t, "a.toml.partial", journal)
	write(t, "a.toml", "preset = 'run1'")
	wantFailure(t, sought+" --set seed=2 --out a.toml", 0,
		"run edem search edem-kept/1/a.toml.partial.toml --resume --out edem-kept/1/a.toml")
	if read(t, "edem-kept/2/a.toml") != "preset = 'run1'" {
		t.Error("the user's scenario is lost")
	}
	wantFailure(t, "search edem-kept/1/a.toml.partial.toml --resume --out edem-kept/1/a.toml", 0, "resuming after 50 of 200")
	if read(t, "edem-kept/1/a.toml") != read(t, "whole.toml") {
		t.Error("the search that was set aside ends otherwise")
	}
}

func TestSearchSaysWhatIsWrongOrDoubtful(t *testing.T) {
	t.Chdir(t.TempDir())
	const search = "search one-house --ticks 5 --runs 100 --vary bids=1:9 "
	write(t, "mine.toml", "preset = 'one-house'")
	for line, want := range map[string]string{
		search + "--out a.toml":                                      "give one of --minimize and --maximize",
		search + "--minimize 1 --maximize 1 --out a.toml":            "give one of",
		search + "--minimize outcome":                                "ends in .toml",
		search + "--minimize outcom --out a.toml":                    `did you mean "outcome"`,
		search + "--minimize 1 --such-that ( --out a.toml":           "such-that: ",
		search + "--minimize 1 --seeds 3 --out a.toml":               "--set seed=N",
		search + "--minimize 1 --resume --out mine.toml":             "not from edem search",
		"search run6 --vary sellers=9:2000 --minimize 1 -o a.toml":   "with sellers=2000",
		"search mine.toml --vary bids=1:9 --minimize 1 -o mine.toml": "this command reads this file",
	} {
		wantFailure(t, line, 2, want)
	}
	wantFiles(t, "mine.toml")
	wantFailure(t, search+"--maximize bids --out a.toml", 0, "bids=9 is at the high end of its range; a wider")
	wantFailure(t, search+"--minimize bids --out a.toml", 0, "also the key's limit")
	wantFailure(t, search+"--minimize 1/(bids-bids) --out a.toml", 1, "nothing that was tried has a score")
	os.Remove("a.toml")
	for range 2 {
		wantFailure(t, search+"--minimize bids --such-that outcome>9 --resume --out a.toml", 1, "no finalist met the condition")
	}
}

func TestNoAnalysisReplacesWorkOrHidesACatch(t *testing.T) {
	t.Chdir(t.TempDir())
	const search = "search one-house --ticks 5 --runs 100 --vary bids=1:9 --out best.toml --minimize "
	edem(t, search+"bids")
	edited := strings.Replace(read(t, "best.toml"), "sigma = 15", "sigma = 3", 1)
	write(t, "best.toml", edited)
	edem(t, search+"outcome")
	if read(t, "edem-kept/best.toml") != edited {
		t.Error("an edited result is lost")
	}
	wantFailure(t, search+"log(-1) --such-that 1<2", 1, "nothing that was tried has a score")

	edem(t, "sensitivity one-house --ticks 5 --runs 40 --vary bids=1:9 --shard 1/1 --out all.csv")
	wantFailure(t, "sensitivity all.csv --plot all.png --out all.csv", 2, "this command reads this file")

	wantFailure(t, "sweep run6 --ticks 1 --baseline knobs.typo=5 --summary", 0, "no formula reads knobs.typo")
	wantFailure(t, "sweep run6 --vary sigma=5,10 --seeds 1-500000000 --baseline sigma=7 --summary", 2, "the limit")
}
