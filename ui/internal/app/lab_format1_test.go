package app

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/band"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
)

// storedBefore opens a store that holds one text of the first release. Never rewrite those samples.
func storedBefore(t *testing.T, name, sample string) *user {
	text, err := os.ReadFile("testdata/" + sample)
	if err != nil {
		t.Fatal(err)
	}
	store := storing("")
	store.texts[name] = string(text)
	return store.visitor(t, "#format=1&market=mortgage&width=6&height=6&ticks=20&tick=20", Options{})
}

// showing puts a stored experiment on show.
func showing(t *testing.T, name, sample string) *user {
	u := storedBefore(t, "lab-"+name, "format1-lab/"+name+"."+sample)
	u.ask(name)
	if name == fitName {
		u.press("show-fit")
	}
	return u
}

func (u *user) carryOn(name string) []byte {
	u.Helper()
	if !bytes.Contains(u.exported(name), []byte("cut_short")) {
		u.Fatalf("%s is not cut short", name)
	}
	u.press(name + "-resume")
	u.until(func() bool { return u.find(name+"-cancel") == nil })
	return u.exported(name)
}

// The samples are of a mortgage market whose links name no warm-up, which then was 40 years.
func TestExperimentsOfFormat1CarryOnWithTheRunsThatTheyHad(t *testing.T) {
	for _, name := range []string{bandName, luckName, mattersName, fitName} {
		whole, cut := showing(t, name, "whole").exported(name), showing(t, name, "cut")
		if got := cut.carryOn(name); !bytes.Equal(got, whole) || bytes.Count(whole, []byte("\n")) < 3 {
			t.Errorf("carried on, %s gives\n%.400s\nand not\n%.400s", name, got, whole)
		}
		again := cut.reload()
		if !bytes.Equal(again.exported(name), whole) {
			t.Errorf("%s changed when it was stored again", name)
		}
	}
	paper := showing(t, paperName, "cut")
	paper.carryOn(paperName)
	paper.sees("40 of the paper's 40")
}

func TestASweepOfFormat1LacksOnlyTheLaterColumns(t *testing.T) {
	rows := func(file []byte) [][]string {
		all, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
		if err != nil || len(all) != 5 {
			t.Fatalf("%v in %s", err, file)
		}
		return all
	}
	u := showing(t, sweepName, "whole")
	whole, carriedOn := rows(u.exported(sweepName)), rows(showing(t, sweepName, "cut").carryOn(sweepName))
	u.OpenText("#" + u.jobOf(sweepName).Scenario().Link(0))
	fresh := rows(u.experiment("run-sweep", sweepName))
	for i, want := range fresh[1:] {
		for column, name := range fresh[0] {
			old, later := whole[i+1][column], strings.HasPrefix(name, "held_by_")
			if later && old != "" || !later && (old != want[column] || carriedOn[i+1][column] != old) {
				t.Errorf("run %d has %s = %q, carried on %q, and afresh %q", i, name, old, carriedOn[i+1][column], want[column])
			}
		}
	}
	if !slices.Contains(fresh[0], "twice") {
		t.Error("the sample's measure is gone")
	}
}

func TestAnswersOfFormat1DoNotPassForAnswersAboutTheNumberOnScreen(t *testing.T) {
	u := showing(t, luckName, "whole")
	u.sees("An earlier answer, about the ratio of price to fair value")
	u.goTo(base.SteerTab)
	u.set("timeline", "5")
	u.set(base.ParamID("rate"), "9")
	u.hasShocks(core.Set("rate", 9).At(5))
	u.ask(luckName)
	if u.find("luck-title") == nil || strings.Contains(u.words(), "not those of the live run") {
		t.Fatal("these are not the sample's futures")
	}
	u.experiment("run-luck", luckName)
	u.sees("“Price to income”")
	u.earlier("Is it luck?")

	u = showing(t, mattersName, "whole")
	u.sees("Final price over fair value, in logarithms: what matters")
	u.press("run-sensitivity")
	u.sees("Price to income: what matters")
	if u.jobOf(mattersName).Plan.Text("column") == study.LevelColumn {
		t.Error("the old runs were carried on")
	}
}

func TestAFitOfFormat1KeepsItsCautions(t *testing.T) {
	u := showing(t, fitName, "whole") // of deflated prices
	if words := u.words(); !strings.Contains(words, "mean growth is taken out") || strings.Contains(words, "no inflation") {
		t.Error(words)
	}
}

func TestASeriesOfFormat1Opens(t *testing.T) {
	u := storedBefore(t, dataName, "format1.data")
	u.goTo(base.DataTab)
	u.set("data-trend", "true")
	u = u.reload()
	u.goTo(base.DataTab)
	u.sees("York", "14 yearly values, from 1991 (293.06) to 2004 (292.18), deflated")
	flags := u.lab.Data.Set.Flags()
	if flags != "--data 'my prices.csv' --column York --deflate cpi.csv --from 1991" || u.find("earlier-series-1") != nil {
		t.Error(flags, u.texts[dataName])
	}
}

func TestABandOfFormat1IsDrawnAsAFreshOneIs(t *testing.T) {
	u := showing(t, bandName, "whole")
	s := u.Player.Scenario()
	job, _ := jobs.Open(study.Plan{Kind: bandName, Scenario: s}.With("seeds", "1-4").With("column", study.HeadlineColumn(s)))
	job.Resume()
	u.until(func() bool { return job.Poll() && job.Done() })
	job.Report()
	fresh := job.Study.(*band.Study)
	for i, point := range u.band().Low {
		if want := money(s) * math.Pow(10, fresh.Band.Low[i]); math.Abs(point.Y/want-1) > 1e-9 {
			t.Errorf("at tick %v it is %v, not %v", point.X, point.Y, want)
		}
	}
	u.sees("has a price to income of " + number.Power(fresh.Band.Median[20]))
}
