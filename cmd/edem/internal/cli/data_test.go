package cli

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

const twoRegions = "region,date,index\nNorth,2004Q1,100\nNorth,2004Q2,110\nNorth,2004Q3,120\nSouth,2004Q1,-1\nSouth,2004Q2,2\n"

func TestDataWritesTheChosenSeries(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "hpi.csv", twoRegions)
	write(t, "cpi.csv", "date,all,food\n2004Q1,50,1\n2004Q2,100,1\n")
	for flags, want := range map[string]string{
		"":                                       "2004-01-01,100\n2004-04-01,110\n2004-07-01,120\n",
		"--from 2004-05 --to 2004":               "2004-04-01,110\n2004-07-01,120\n",
		"--deflate cpi.csv --deflate-column all": "2004-01-01,200\n2004-04-01,110\n",
	} {
		if got := edem(t, "data hpi.csv --where region=North "+flags); got != "date,value\n"+want {
			t.Errorf("with %q: %s", flags, got)
		}
	}
	wantFailure(t, "data hpi.csv --where region=South", 0, "South · index: 2 quarterly values, from 2004-Q1 (-1) to 2004-Q2 (2)")
	wantFailure(t, "data hpi.csv --where region=South", 0, "needs prices above 0")
	wantFailure(t, "data hpi.csv --where region=North", 0, "too short to fit")
	for line, want := range map[string]string{
		"hpi.csv": "\n  --where region=North\n  --where region=South\n",
		"hpi.csv --where region=North --deflate cpi.csv": "\n  --deflate-column all\n",
		"hpi.csv --where region=North --from 2005":       "leave none of its 3 quarterly values",
		"hpi.csv --from 01/02/2004":                      "--from",
		"hpi.csv --from 2005 --to 2004":                  "is before --from",
		"hpi.csv --column a --column b":                  "given twice",
		"hpi.csv --deflate-column a":                     "--deflate: it is missing",
		"absent.csv":                                     "absent.csv: cannot read it",
		".":                                              "folder",
	} {
		wantFailure(t, "data "+line, exitBadInput, want)
	}
}

func TestTheChoicesPasteIntoAShell(t *testing.T) {
	const name, file = "it's $HOME; `a` \\ *", "date,it's $HOME; `a` \\ *,b\n2004,1,2\n2005,3,4\n"
	var out, messages bytes.Buffer
	Main(t.Context(), []string{"data", "-"}, strings.NewReader(file), &out, &messages)
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	words, err := exec.Command("sh", "-c", `printf '%s\n' `+strings.Split(messages.String(), "\n")[1]).Output()
	if err != nil || string(words) != "--column\n"+name+"\n" {
		t.Fatalf("%s became %q: %v", &messages, words, err)
	}
	Main(t.Context(), []string{"data", "-", "--column", name}, strings.NewReader(file), &out, &messages)
	if out.String() != "date,value\n2004-01-01,1\n2005-01-01,3\n" {
		t.Errorf("got %q: %s", &out, &messages)
	}
}

func TestAnOddFileGetsItsCornerAndFlagsThatReadIt(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "odd.csv", "A survey of prices, by others\nKey,When,Price\nx,1975,9.5\nx,1961,2.5\nx,1999,56.5\n")
	const flags = "--date-column 2 --column 3 --table-rows 3-"
	for _, want := range []string{"column 1        column 2   column 3\n", "row 1  A survey of p…  by others\n", "\n  " + flags} {
		wantFailure(t, "data odd.csv", exitBadInput, want)
	}
	if got := edem(t, "data odd.csv "+flags); got != "date,value\n1961-01-01,2.5\n1975-01-01,9.5\n1999-01-01,56.5\n" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyDataHasTheRecipeInItsHelp(t *testing.T) {
	for command, want := range map[string]bool{"data": true, "fit": false, "run": false} {
		if got := strings.Contains(edem(t, command+" --help"), "--date-order"); got != want {
			t.Errorf("%s: %v", command, got)
		}
	}
}
