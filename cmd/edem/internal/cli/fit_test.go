package cli

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"edem/cmd/edem/internal/store"
	"edem/internal/table"
)

const (
	smallTown = " --set width=6 --set height=6 --set warm_up=1"
	quickFit  = "fit run6 --vary sigma=3:30 --vary knobs.idle=0:1 --ticks-per-year 20 --runs 150 "
)

// writeWave writes quarterly prices from 1990, which swing about a trend.
func writeWave(t *testing.T, path, name string, years int) {
	text := "date," + name + "\n"
	for i := range 4*years + 1 {
		text += fmt.Sprintf("%d-%02d-01,%.2f\n", 1990+i/4, 1+i%4*3, 100*math.Exp(0.01*float64(i)+0.2*math.Cos(float64(i)/5)))
	}
	write(t, path, text)
}

var fitFiles = []string{"parameters.csv", "moments.csv", "posterior.csv", "report.html", "best.toml"}

func wantSameFit(t *testing.T, got, want string) {
	t.Helper()
	for _, name := range fitFiles {
		if read(t, got+"/"+name) != read(t, want+"/"+name) {
			t.Errorf("%s differs in %s and %s", name, got, want)
		}
	}
	if files, _ := os.ReadDir(got); len(files) != len(fitFiles) {
		t.Errorf("%s holds %v", got, files)
	}
}

func TestAFitWritesItsFolderAndItsRecordMakesItAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	writeWave(t, "prices.csv", "<b>Town</b> & co", 30)
	printed := edem(t, quickFit+"--data prices.csv --jobs 1 --out one")
	for name, header := range map[string]string{
		"parameters": "key,median,low,high,identified", "moments": "moment,data,low,high,inside", "posterior": "sigma,knobs.idle,weight",
	} {
		if text := read(t, "one/"+name+".csv"); !strings.HasPrefix(text, header+"\n") {
			t.Errorf("%s.csv is\n%s", name, text)
		}
	}
	if printed != read(t, "one/parameters.csv") || pick(printed, "key", "identified") != "sigma/false knobs.idle/false" {
		t.Errorf("it printed\n%s", printed)
	}
	total := 0.0
	for _, row := range rows(read(t, "one/posterior.csv")) {
		total += table.Number(row["weight"])
	}
	if best := read(t, "one/best.toml"); math.Abs(total-1) > 1e-9 || !strings.Contains(best, "\nsigma = "+rows(printed)[0]["median"]) {
		t.Errorf("the weights come to %v, and the best is\n%s", total, best)
	}
	page := regexp.MustCompile(`base64,[^"]*`).ReplaceAllString(read(t, "one/report.html"), "")
	for text, wanted := range map[string]bool{
		"&lt;b&gt;Town&lt;/b&gt; &amp; co": true, "(sigma) is not identified: the market does not reach": true,
		"No setting tried reproduces it": true,
		"not a forecast":                 true, "Worst fall against the trend": true, "<th>The data": true,
		"has no inflation": true, "s defaults: ": false,
		"<b>Town": false, "ZgotmplZ": false, "NaN": false, "http": false,
	} {
		if strings.Contains(page, text) != wanted {
			t.Errorf("the report has %q: %v", text, !wanted)
		}
	}
	edem(t, "fit one/best.toml --jobs 3 --out again")
	wantSameFit(t, "again", "one")
	edem(t, "fit one/best.toml --from 1995 --out later")
	edem(t, quickFit+"--data prices.csv --from 1995 --out cut")
	wantSameFit(t, "later", "cut")
	wantFailure(t, "fit one/best.toml --deflate prices.csv --out later", 2, "one finished series")
	wantFailure(t, "fit prices.csv --out later", 2, "as in boom-and-bust --data FILE")
	index := "year,cpi\n"
	for year := range 40 {
		index += fmt.Sprintf("%d,%d\n", 1990+year, 100+year)
	}
	write(t, "cpi.csv", index)
	if _, stderr, _ := call(t, quickFit+"--data prices.csv --deflate cpi.csv --out real"); strings.Contains(stderr, "no inflation") ||
		!strings.Contains(stderr, "mean growth is taken out") {
		t.Errorf("of deflated prices: %s", stderr)
	}
	wantFailure(t, quickFit+"--data prices.csv --resume --out one", 0, "finished already")
	wantFailure(t, quickFit+"--data prices.csv --to 2015 --resume --out one", 2, "different fit: it has other data")
}

func TestAFitGoesOnFromItsJournal(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, quickFit+"--like us --out whole")
	record, err := store.RecordOf("whole/best.toml")
	if err := cmp.Or(err, os.Mkdir("cut", 0o777)); err != nil {
		t.Fatal(err)
	}
	leaveJournal(t, record, "cut/best.toml", 12)
	journal := read(t, "cut/best.toml.partial")
	const resume = "fit cut/best.toml.partial.toml --resume --out cut"
	for damaged, want := range map[string]string{
		strings.Replace(journal, "\n3,", "\n3,x", 1):   "partial:4: this row is damaged",
		strings.Replace(journal, "\n12,", "\n12,1", 1): "other numbers",
	} {
		write(t, "cut/best.toml.partial", damaged)
		wantFailure(t, resume, 2, want)
	}
	write(t, "cut/best.toml.partial", journal+"13,3.2") // as kill -9 may leave it
	wantFailure(t, resume+" --set seed=2", 2, "different fit: its seed")
	wantFailure(t, resume, 0, "resuming after 12 of")
	wantSameFit(t, "cut", "whole")
}

func TestAFitBeginsWhereItsDataDo(t *testing.T) {
	t.Chdir(t.TempDir())
	writeWave(t, "prices.csv", "price", 14)
	write(t, "rates.csv", "date,rate\n1992-01-01,4\n1993-01-01,5\n1994-01-01,6\n")
	const fit = " --data prices.csv --runs 100 --out f" + smallTown
	wantFailure(t, "fit rate-rise --set start=1992-01"+fit, 2, "--from 1992-01 fits the data from then")
	wantFailure(t, "fit rate-rise --set start=1980-01"+fit, 2, "only begin in 1990-01")
	wantFailure(t, "fit boom-and-bust --drive rate=rates.csv"+fit, 2, "begin there, with --from 1992-01")
	wantFailure(t, "fit boom-and-bust --set start=2020-01 --drive rate=rates.csv --from 1992"+fit, 0, "start is now 1992-01")
	best := read(t, "f/best.toml")
	for _, want := range []string{`start = "1992-01"`, "ticks = 4320", "tick = 720\nrate = 6", `"extrapolation=0:1.2"`} {
		if !strings.Contains(best, want) {
			t.Errorf("best.toml lacks %q:\n%s", want, best)
		}
	}
}

func TestAFitRefusesAndLosesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	writeWave(t, "short.csv", "price", 8)
	writeWave(t, "moments.csv", "price", 20)
	write(t, "change.csv", "date,change\n2001-01-01,2\n2002-01-01,-1\n2003-01-01,1\n")
	for line, want := range map[string]string{
		quickFit + "--out f":                              "give one of --data",
		quickFit + "--like us --data short.csv --out f":   "give one of --data",
		quickFit + "--like us":                            "name the folder",
		quickFit + "--like span --out f":                  `did you mean "spain"`,
		quickFit + "--like us --ticks 9 --out f":          "as long as the series",
		quickFit + "--like us --out short.csv":            "is a file",
		quickFit + "--data short.csv --out f":             "too short to fit",
		quickFit + "--data change.csv --out f":            "below zero in 2002",
		quickFit + "--data moments.csv --out .":           "this command reads this file",
		"fit run6 --like us --out f":                      "--ticks-per-year: this market has no calendar",
		"fit recession --like us --ticks-per-year 4 -o f": "leave the flag out",
	} {
		wantFailure(t, line, 2, want)
	}
	wantFiles(t, "change.csv moments.csv short.csv")
	write(t, "best.toml", "preset = 'run1'")
	wantFailure(t, quickFit+"--like uk --out .", 0, "kept the earlier best.toml, moments.csv in edem-kept/1")
	if got := pick(read(t, "moments.csv"), "data"); got != "8.9 0.43 33" || !strings.Contains(read(t, "report.html"), "Worst actual fall") {
		t.Errorf("the UK's moments are %s", got)
	}
	wantFailure(t, quickFit+"--like uk --set width=20 --out narrow", 0, "not the market's defaults: width=20.")
}
