package app

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

// experiment presses a button of the lab, and returns the results once they are all in.
func (u *user) experiment(button, name string) []byte {
	u.Helper()
	u.goTo(base.LabTab)
	u.press(button)
	u.until(func() bool { return u.find(name+"-cancel") == nil })
	return u.exported(name)
}

// vary gives one of the sweep's keys "FROM:TO:STEP", a box at a time, or a list.
func (u *user) vary(key int, values string) {
	u.Helper()
	id, parts := base.SweepPrefix+strconv.Itoa(key), strings.Split(values, ":")
	if listed := len(parts) == 1; u.node(id+"-list").On != listed {
		u.set(id+"-list", strconv.FormatBool(listed))
	}
	if len(parts) == 1 {
		if !strings.Contains(values, ";") {
			values = strings.ReplaceAll(values, ",", ", ") // so that it has one reading
		}
		u.set(id+"-values", values)
		return
	}
	for i, part := range parts {
		u.set(id+"-range-"+[]string{"from", "to", "step"}[i], part)
	}
}

func (u *user) exported(name string) []byte {
	u.Helper()
	u.press(name + "-export")
	return u.saved["edem-"+name+".csv"]
}

const paperName, mattersName = "claims", "sensitivity"

func (u *user) jobOf(wanted string) *jobs.Job {
	for name, job := range u.lab.Jobs {
		if name == wanted {
			return job
		}
	}
	return nil
}

func runsDone(job *jobs.Job) int {
	done, _ := job.Runs()
	return done
}

const shortRun = "#preset=run6&ticks=100&tick=100"

func TestLabResultsSurviveAReloadAndASecondTab(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	idle := u.visitor(t, "run1", Options{})
	band, claims := u.experiment("run-band", bandName), u.experiment("run-claims", paperName)
	u.vary(1, "7,9")
	sweep := u.experiment("run-sweep", sweepName)
	idle.Flush()

	again := u.reload()
	again.ask(bandName)
	again.sees("100 of 100 runs")
	if again.node("sweep-1-values").Value != "7, 9" {
		t.Errorf("the form is %v", again.words())
	}
	if !bytes.Equal(again.exported(sweepName), sweep) || !bytes.Equal(again.exported(bandName), band) {
		t.Error("the sweep or the band came back changed")
	}
	again.ask("claims")
	again.sees("40 of the paper's 40")
	if !bytes.Equal(again.exported(paperName), claims) {
		t.Error("the claims came back changed")
	}
	again.press("close-lab")
	if len(again.band().Low) == 0 {
		t.Error("the band is not drawn")
	}
}

func TestAFullStoreGivesUpResultsForTheRunOnlyWhenAsked(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.room = 9000
	whole := u.experiment("run-sweep", sweepName)
	u.sees("no room to store all of these results")

	u.room = u.size() // not a byte to spare
	u.goTo(base.SteerTab)
	u.set("timeline", "40")
	stored := u.texts["lab-sweep"]
	u.set("set-sigma", "3")
	u.sees("cannot be stored here")
	if u.texts["lab-sweep"] != stored {
		t.Error("the results gave way unasked")
	}
	u.press("make-room")
	u.lists(base.ShareTab, run6Title)
	again := u.reload()
	again.hasNumbersOf(u.Player.Link())
	if again.Player.Original == nil || strings.Contains(u.words(), "cannot be stored here") {
		t.Fatalf("the fork was lost: %s", u.words())
	}
	again.goTo(base.LabTab)
	again.ask("sweep")
	if rows := bytes.Count(again.exported(sweepName), []byte("\n")); rows < 2 {
		t.Errorf("%d rows were kept", rows)
	}
	if !bytes.Equal(again.experiment("sweep-resume", sweepName), whole) {
		t.Error("carried on, the sweep differs")
	}
}

func TestAStoreThatHasRoomAgainIsUsedAgain(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.room = 1
	u.set("set-sigma", "3")
	u.sees("cannot be stored here")
	u.room = 0
	u.relaunch().hasShocks(shock(100, "sigma", "3"))
}

func TestOtherNewsDoesNotEndTheWarningThatWorkIsNotStored(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.room = 1
	u.set("set-sigma", "3")
	u.drop("a.csv", "nothing")
	u.Messages.Report(errors.New("something else"))
	u.frames(1)
	u.sees("cannot be stored here", "Something else")
	u.press("dismiss-unstored")
	if u.find("unstored") != nil {
		t.Error("the warning cannot be dismissed")
	}
}

func TestEachWarningLastsUntilItsOwnWorkIsStored(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.room = 1
	u.set("set-sigma", "3")
	u.drop("a.csv", priceFile(15, "Leeds"))
	u.room = 0
	u.goTo(base.SteerTab)
	u.set("set-sigma", "4")
	u.sees("The series cannot be stored")
	u.goTo(base.DataTab)
	u.choose("data-choose", "b.csv", priceFile(15, "Hull"))
	if u.find("unstored") != nil {
		t.Errorf("all is stored, but: %s", u.words())
	}
}

func TestDamagedResultsAreNotShown(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.experiment("run-band", bandName)
	u.texts["lab-band"] = strings.Replace(u.texts["lab-band"], "AAAA", "AAAB", 1)
	again := u.visitor(t, shortRun, Options{})
	again.sees("could not be reopened", "damaged")
	if again.jobOf(bandName) != nil {
		t.Error("the band was restored")
	}
}

func TestResultsThatReplacedAnUnreadableRecordGiveWayToWorkToo(t *testing.T) {
	store := storing("")
	store.texts["lab-band"] = "garbage"
	u := store.visitor(t, shortRun, Options{})
	u.experiment("run-band", bandName)
	u.room = u.size()
	u.goTo(base.SteerTab)
	u.set("set-sigma", "3")
	u.press("make-room")
	u.relaunch().hasShocks(shock(100, "sigma", "3"))
}

func TestASeriesTakesTheRoomOfResultsOnlyWhenAsked(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.experiment("run-band", bandName)
	stored := u.texts["lab-band"]
	u.room = u.size()
	u.drop("a.csv", priceFile(15, "Leeds"))
	u.sees("The series cannot be stored")
	if u.texts["lab-band"] != stored {
		t.Error("the results gave way unasked")
	}
	u.press("make-room")
	if u.reload().lab.Data.Set.Title() != "Leeds" {
		t.Error("the series is not stored")
	}
}

// earlier returns the ID of the card that has some words, in the list of earlier work in the tab that is open.
func (u *user) earlier(words string) (id string) {
	u.Helper()
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		if n.Style != panel.Card || len(n.Children) < 3 || len(n.Children[2].Children) == 0 {
			return
		}
		open := n.Children[2].Children[0].ID
		if strings.HasPrefix(open, "earlier-") && strings.Contains(n.Label+n.Children[1].Label, words) {
			id = open
		}
	})
	if id == "" {
		u.Fatalf("no earlier work has %q: %s", words, u.words())
	}
	return id
}

func TestNoExperimentDisplacesAnother(t *testing.T) {
	for name, start := range map[string]string{
		bandName: "run-band", luckName: "run-luck", mattersName: "run-sensitivity", sweepName: "run-sweep", paperName: "run-claims",
	} {
		for _, inOneTab := range []bool{true, false} {
			if name == paperName && inOneTab { // once is enough for the slowest
				continue
			}
			a := newUser(t, "#preset=run6&name=Mine&ticks=10&tick=10", Options{})
			b := a.visitor(t, "", Options{})
			if inOneTab {
				b = a
			}
			a.set("timeline", "5")
			a.set("set-sigma", "3")
			a.askWhatMatters("300")
			finished := a.experiment(start, name)

			b.OpenText("#preset=run6&ticks=900000&tick=10")
			b.arrive()
			b.goTo(base.SteerTab)
			b.set("timeline", "5")
			b.set("set-sigma", "4")
			b.goTo(base.LabTab)
			b.press(start, name+"-cancel")
			b.Flush()

			later := b.visitor(t, "#preset=run1&tick=0", Options{})
			later.ask(name)
			if name != paperName { // which has one plan, of which the fuller record stays
				later.press(later.earlier("Mine"))
			}
			if !bytes.Equal(later.exported(name), finished) {
				t.Errorf("%s came back changed", name)
			}
		}
	}
}

func TestAFinishedFitOutlastsOneThatAnOlderTabCancels(t *testing.T) {
	a := newUser(t, smallTown+"&tick=0", Options{})
	b := a.visitor(t, smallTown+"&tick=0", Options{})
	a.drop("a.csv", priceFile(15, "Leeds"))
	a.press("fit-form")
	a.set("fit-runs", "100")
	a.press("run-fit")
	a.until(a.jobOf(fitName).Done)
	finished := a.exported(fitName)

	b.goTo(base.DataTab)
	b.press("fit-like-uk")
	b.until(func() bool { return !b.node("watch-fit").Disabled })
	b.press("fit-cancel")
	b.frames(200)
	b.earlier("Fit to “Leeds”")

	a = a.reload()
	a.sees("resemble “Leeds”")
	if !bytes.Equal(a.exported(fitName), finished) {
		t.Error("the fit came back changed")
	}
	a.press(a.earlier("Fit to the UKCut short after"))
	a.sees("resemble the UK")
	card := a.earlier("Fit to “Leeds”")
	a.press(card+"-delete", card+"-keep", card+"-delete", card+"-for-good")
	a = a.reload()
	if strings.Contains(a.words(), "Fit to “Leeds”") {
		t.Error("the deleted fit is back")
	}
}

func TestANewExperimentThatFindsNoRoomCostsNoEarlierOne(t *testing.T) {
	u := newUser(t, "#preset=run6&name=First&ticks=10&tick=0", Options{})
	first := u.experiment("run-band", bandName)
	u.room = u.size() + 5000
	u.OpenText("#preset=run6&name=Second&ticks=11&tick=0")
	second := u.experiment("run-band", bandName)
	u.sees("no room to store")
	u.press(u.earlier("First"))
	if !bytes.Equal(u.exported(bandName), first) {
		t.Error("the first band gave way")
	}
	u.press(u.earlier("Second"))
	if !bytes.Equal(u.exported(bandName), second) {
		t.Error("the tab forgot what it could not store")
	}
	card := u.earlier("First")
	u.press(card+"-delete", card+"-for-good")
	u.frames(1)
	again := u.visitor(t, "", Options{})
	again.goTo(base.LabTab)
	if !bytes.Equal(again.exported(bandName), second) {
		t.Error("the room that was made is not used")
	}
}

func TestAnExportSaysIfItWasCutShort(t *testing.T) {
	u := newUser(t, "#preset=run6&ticks=20000&tick=0", Options{})
	u.goTo(base.LabTab)
	u.press("run-sweep")
	job := u.jobOf(sweepName)
	u.until(func() bool { return runsDone(job) > 0 })
	u.press("sweep-cancel")
	done, total := job.Runs()
	rows, err := csv.NewReader(bytes.NewReader(u.exported(sweepName))).ReadAll()
	last := len(rows[0]) - 1
	if err != nil || rows[0][last] != "cut_short" || rows[1][last] != fmt.Sprintf("after %d of %d runs", done, total) {
		t.Errorf("%v: %q", err, rows[:2])
	}
}
