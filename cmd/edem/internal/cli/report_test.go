package cli

import (
	"html"
	"regexp"
	"strings"
	"testing"
)

func TestAReportIsOfItsOwnStudyAndHoldsItsWholeRecord(t *testing.T) {
	t.Chdir(t.TempDir())
	const sample = "sensitivity run6 --ticks 60 --runs 200 --vary "
	edem(t, sample+"sigma=5:30 --out a.csv --report r.html")
	edem(t, sample+"buyers=5:90 --out b.csv")
	edem(t, sample+"buyers=5:90 --out b.csv --resume --report r.html")
	if !strings.Contains(read(t, "r.html"), "buyers=5:90") {
		t.Error("another study's report passed for this one's")
	}
	wantNote(t, sample+"buyers=5:90 --out b.csv --resume --report r.html", "finished already")

	edem(t, small+" --plot-column total_bids --report bids.html")
	record := regexp.MustCompile(`(?s)<pre>(.*)</pre>`).FindStringSubmatch(read(t, "bids.html"))[1]
	write(t, "record.toml", html.UnescapeString(record))
	edem(t, "sweep record.toml --report again.html")
	if read(t, "again.html") != read(t, "bids.html") {
		t.Error("its record makes another report")
	}
	wantFailure(t, "sweep run6 --ticks 1 --report x.html", 2, "--report: it holds a figure, but nothing is varied")
}

func TestAHopelessFitLeavesNoJournal(t *testing.T) {
	t.Chdir(t.TempDir())
	_, stderr, status := call(t, "fit run6 --ticks-per-year 4 --like uk --vary sigma=3:20 --runs 100 --set rules.bid=0-1 --out o")
	if status != 2 || strings.Contains(stderr, "--resume") || len(tree(t)) > 0 {
		t.Errorf("status %d, %s, and the files %v", status, stderr, tree(t))
	}
}
