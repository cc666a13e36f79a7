package app

import (
	"bytes"
	"errors"
	"image/png"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/shelf"
)

// forked returns a user with a comparison under way, all of it stored.
func forked(t *testing.T) *user { return storing("").fork(t) }

func (m *memory) fork(t *testing.T) *user {
	u := m.visitor(t, "#preset=run6&seed=7&tick=500", Options{})
	u.set("timeline", "200")
	u.set("set-sigma", "3")
	u.set("tick", "450")
	u.set("overlay", "traffic")
	u.Flush()
	return u
}

func (u *user) hasForkOf(other *user) {
	u.Helper()
	u.hasNumbersOf(other.address)
	if u.Player.Original == nil || u.node("overlay").Value != "traffic" || u.Player.Playing {
		u.Fatalf("the work is not as it was left: %s", u.words())
	}
}

func TestWorkSurvivesARestartAndAReload(t *testing.T) {
	first := forked(t)
	first.relaunch().hasForkOf(first)
	first.reload().hasForkOf(first)

	// The address of a playing run is a little behind by the time the page is gone.
	first.press("play")
	behind := first.address
	first.frames(30)
	first.Flush()
	if again := first.visitor(t, "#"+behind, Options{}); again.Player.Original == nil || first.address == behind {
		t.Errorf("reloaded while it played, it is %s", again.words())
	}
}

func TestAnOverlayThatFormat1StoredByItsTitleComesBack(t *testing.T) {
	state, err := os.ReadFile("testdata/format1.state")
	if err != nil {
		t.Fatal(err)
	}
	titled := strings.Replace(string(state), "overlay traffic", "overlay Best bid to ask", 1)
	if got := storing(titled).visitor(t, "", Options{Resume: true}).node("overlay").Value; got != "bid" {
		t.Errorf("the overlay is %q", got)
	}
}

// The file is state as format 1 stored it. It must open in every later release, and give these numbers.
func TestStateOfFormat1Opens(t *testing.T) {
	state, err := os.ReadFile("testdata/format1.state")
	if err != nil {
		t.Fatal(err)
	}
	u := storing(string(state)).visitor(t, "", Options{Resume: true})
	u.sees("The bubble · 2 of")
	if u.Player.Original == nil || u.Player.Speed != 200 || u.node("overlay").Value != "traffic" ||
		u.Theme() != plot.Dark || u.node("choose-chart-1").Value != "waits" {
		t.Errorf("not all of it came back: %s", u.words())
	}
	u = u.relaunch() // from what it has become
	if !strings.Contains(u.texts[shelf.StateName], "\nchart waits\n") {
		t.Errorf("the chart is not stored by its ID: %s", u.texts[shelf.StateName])
	}
	u.inspects("value_over_true = 1.9741731453045597")
	page := storing(string(state)).visitor(t, "#"+u.address, Options{})
	page.inspects("value_over_true = 1.9741731453045597")
	page.sees("The bubble · 2 of")
	if page.Player.Original == nil {
		t.Error("a reload lost its fork")
	}
}

// So are these, of a lesson from a file and of a sweep.
func TestAShelfAndResultsOfFormat1Open(t *testing.T) {
	store := storing("")
	for _, name := range []string{shelf.OlderName, "lab-sweep"} {
		text, err := os.ReadFile("testdata/format1." + name)
		if err != nil {
			t.Fatal(err)
		}
		store.texts[name] = string(text)
	}
	u := store.visitor(t, "", Options{Resume: true})
	u.sees("4 of 4 runs")
	u.goTo(base.WatchTab)
	u.sees("Die Blase · 2 of 2", "The run says: Tief")
	if stored := u.exported(sweepName); !bytes.Equal(stored, u.experiment("run-sweep", sweepName)) {
		t.Errorf("the stored sweep is not what its plan gives: %s", stored)
	}
}

func TestDamagedStateIsReportedAndNeverDestroyed(t *testing.T) {
	good := forked(t).texts[shelf.StateName]
	for want, state := range map[string]string{"not in a form": "\x00{garbage", "it is cut": good[:len(good)-20]} {
		u := storing(state).visitor(t, "", Options{Resume: true})
		u.sees("could not be reopened", want)
		u.press("theme")
		u.set("preset", "run1")
		u.Flush()
		if u.texts[shelf.StateName] != state {
			t.Errorf("%s: the store was written over", want)
		}
		u.set("set-sigma", "20")
		u.set("tick", "30")
		u.relaunch().hasNumbersOf(u.Player.Link())
		if u.texts["state.unreadable-1"] != state {
			t.Errorf("%s: after a change the store holds %q", want, u.texts)
		}
	}
}

func TestANewerReleasesStateIsLeftAlone(t *testing.T) {
	state := strings.ReplaceAll(forked(t).texts[shelf.StateName], "edem-state 2", "edem-state 3")
	u := storing(state).visitor(t, "", Options{Resume: true})
	u.sees("could not be reopened", "newer release")
	u.press("theme")
	u.set("set-sigma", "20")
	u.sees("cannot be stored")
	u.Flush()
	if u.texts[shelf.StateName] != state {
		t.Errorf("the store holds %q", u.texts)
	}
}

func TestEachUnreadableTextIsSetAsideUnderANameOfItsOwn(t *testing.T) {
	store := storing("")
	for _, garbage := range []string{"first", "second"} {
		store.texts[shelf.OlderName], store.texts["lab-band"] = garbage, garbage
		u := store.visitor(t, "#preset=run6&ticks=20&tick=0", Options{})
		u.sees("could not be reopened")
		u.set("set-sigma", "3")
		u.goTo(base.LabTab)
		u.press("run-band")
		u.frames(1)
	}
	for _, name := range []string{shelf.OlderName, "lab-band"} {
		if store.texts[name+".unreadable-1"] != "first" || store.texts[name+".unreadable-2"] != "second" {
			t.Errorf("%s was not set aside: %q", name, store.texts)
		}
	}
}

func TestTheAddressFollowsACommandAtOnceButADragOnlyAsBrowsersAllow(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=700", Options{})
	u.node("step").Do("")
	u.node("step").Do("")
	if !strings.Contains(u.address, "tick=702") {
		t.Errorf("the address is %s", u.address)
	}
	addresses := map[string]bool{}
	for tick := range 600 { // ten seconds
		u.node("timeline").Do(strconv.Itoa(tick))
		u.frames(1)
		addresses[u.address] = true
	}
	u.frames(20)
	if len(addresses) > 95 || !strings.Contains(u.address, "tick=599") {
		t.Errorf("%d addresses, the last %s", len(addresses), u.address)
	}
}

func TestWhatTheAppOpensWithHidesNoMessageAndNoLesson(t *testing.T) {
	storing("garbage").visitor(t, "run1", Options{Lesson: "cure"}).sees("could not be reopened", "what cures it · 1 of")
}

func TestARefusingPlatformIsReported(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=5", Options{})
	u.refusal, u.room = errors.New("denied"), 1
	u.set("set-sigma", "20")
	u.frames(20)
	u.sees("cannot be stored", "no space left")
	u.press("copy-link")
	u.sees("Copy this by hand: #v=2&preset=run6")
	u.goTo(base.ShareTab)
	u.press("save")
	u.sees(".toml could not be saved")
	u.press("open")
	u.sees(`"chosen.toml" could not be read`)
}

func TestADamagedLinkOrFileIsNamedAndTheRunStays(t *testing.T) {
	u := forked(t)
	link := u.address
	u.OpenText("#" + link[:len(link)-12])
	u.sees(`link "v=2&preset=run6`, "cut short")
	u.OpenFile("mine.toml", []byte("market = \"speculative\"\nsigam = 3\n"))
	u.sees("mine.toml:2", `did you mean "sigma"`)
	u.OpenFile("class.toml", []byte("lesson = \"Mine\"\n"))
	u.sees("lesson could not be opened", "class.toml", "steps")
	u.hasForkOf(u)
}

func TestNewsOfAFailedOpeningGoesWithTheNextOpening(t *testing.T) {
	u := homework(t)
	for i, open := range []func(){
		func() { u.OpenText("#preset=run1&tick=0") },
		func() { u.goTo(base.ShareTab); u.press("shelved-1") },
		func() { u.Open(memoryFile{name: "a.csv", text: "year,price\n2000,1\n2001,2\n2002,3"}); u.arrive() },
		func() { u.press("data-remove", "earlier-series-1") },
	} {
		u.OpenFile("mine.toml", []byte("sigam = 3"))
		u.sees("could not be opened")
		open()
		if u.find("problem") != nil {
			t.Errorf("after opening %d: %s", i, u.Messages.Problem)
		}
	}
}

func TestExportsKeepANameAsText(t *testing.T) {
	const name = `=1+1 <img src=x onerror="alert(1)"> ../..`
	const stem = "1-1-img-src-x-onerror-alert-1"
	u := forked(t)
	u.goTo(base.ShareTab)
	u.set("name", name)
	u.press("save", "export-csv", "export-png")

	s, err := core.ParseScenario("saved", u.saved[stem+".toml"])
	if err != nil || !s.Equal(u.Player.Scenario()) || s.Name() != name {
		t.Errorf("the saved scenario is %q, %v", s.Name(), err)
	}
	lines := strings.Split(strings.TrimSpace(string(u.saved[stem+".csv"])), "\n")
	want := "7,450," + strings.Join(slices.Concat(rowOf(t, u.Player.Link()), rowOf(t, "#preset=run6&seed=7&tick=450")), ",")
	if len(lines) != 452 || lines[451] != want || !strings.HasPrefix(lines[0], "seed,tick,value_over_true,") {
		t.Errorf("the CSV file has %d lines, the last %q; want %q", len(lines), lines[len(lines)-1], want)
	}
	slide, err := png.Decode(bytes.NewReader(u.saved[stem+".png"]))
	if err != nil {
		t.Fatal(err)
	}
	colours := map[any]bool{}
	for x := range slide.Bounds().Dx() {
		colours[slide.At(x, 500)] = true
	}
	if len(colours) < 20 {
		t.Errorf("a line across the picture has %d colours", len(colours))
	}
}

func TestAReloadDoesNotBringBackAnOldForkThatWasLeftPlayingAtAnotherTick(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=50", Options{})
	u.Command(u.Editor.Fork)
	u.press("play")
	u.OpenText("#preset=run6&tick=0")
	if u.reload().Player.Original != nil {
		t.Error("the fork came back")
	}
}
