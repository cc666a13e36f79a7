package app

import (
	"bytes"
	"errors"
	"image/gif"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
)

const filmName = "a-bubble-from-nothing.gif"

// filmmaker has Share open, and a short film set up.
func filmmaker(t *testing.T) *user {
	u := newUser(t, "#preset=run6&tick=50", Options{})
	u.goTo(base.ShareTab)
	u.press("film")
	u.set("film-seconds", "1")
	u.set("film-to", "90")
	u.set("film-from", "40")
	return u
}

// filmed waits for the film that is being made.
func (u *user) filmed() []byte {
	u.Helper()
	delete(u.saved, filmName)
	u.until(func() bool { return u.find("film-progress") == nil })
	return u.saved[filmName]
}

func TestAFilmAndTheLiveRunLeaveEachOtherAlone(t *testing.T) {
	u := filmmaker(t)
	u.press("export-gif")
	first := u.filmed()
	film, err := gif.DecodeAll(bytes.NewReader(first))
	if err != nil || len(film.Image) != filmFPS+1 || film.Config.Width != filmWidth {
		t.Fatalf("%v, in %d bytes", err, len(first))
	}
	u.sees("Saved " + filmName)
	u.hasNumbersOf("preset=run6&tick=50")

	u.press("export-gif")
	u.until(func() bool { return u.node("film-progress").Filled > 0.2 })
	u.goTo(base.SteerTab)
	u.press("shocks", "fork")
	u.set(base.ParamID("sigma"), "40")
	if !bytes.Equal(u.filmed(), first) {
		t.Error("steering changed the film that was being made")
	}

	u.goTo(base.ShareTab)
	u.press("export-gif")
	both := u.filmed()
	u.press("keep-changed", "export-gif")
	if changed := u.filmed(); len(both) == 0 || bytes.Equal(changed, both) || bytes.Equal(changed, first) {
		t.Error("the film lacks the other future, or the shock")
	}
}

func TestAFilmThatIsCancelledSavesNothingAndOneTooLargeEndsEarly(t *testing.T) {
	u := filmmaker(t)
	u.press("export-gif")
	u.until(func() bool { return u.node("film-progress").Filled > 0 })
	u.press("cancel-film")
	if u.find("film-progress") != nil {
		t.Error("it goes on")
	}
	if len(u.saved) > 0 {
		t.Errorf("%d files were saved", len(u.saved))
	}
	u.exporter.Film.MostBytes = 20_000
	u.press("export-gif")
	film, err := gif.DecodeAll(bytes.NewReader(u.filmed()))
	u.sees("The film ends early, at the app's limit of 0.02 MB")
	if err != nil || len(film.Image) > filmFPS {
		t.Errorf("what there is of the film: %v", err)
	}
}

func TestAFileThatTookWorkStaysUntilItIsSaved(t *testing.T) {
	u := filmmaker(t)
	u.refusal = errors.New("the disk is full")
	u.press("export-gif")
	u.until(func() bool { return u.node("film-progress").Filled > 0.2 })
	done := u.node("film-progress").Filled
	u.press("export-gif")
	if u.node("film-progress").Filled < done {
		t.Error("a second press gave the film up")
	}
	film := u.filmed()
	u.press("export-csv")
	table := u.saved["a-bubble-from-nothing.csv"]
	clear(u.saved)
	u.refusal = nil
	u.press("save-film-1", "save-csv-1")
	if !bytes.Equal(u.saved[filmName], film) || !bytes.Equal(u.saved["a-bubble-from-nothing.csv"], table) || len(table) == 0 {
		t.Error("they were not kept")
	}
	if strings.Contains(u.words(), "not saved yet") {
		t.Error("they are still on offer")
	}
}

func TestAFilmIsOfTheStretchThatItsBoxesShow(t *testing.T) {
	u := filmmaker(t)
	for _, entries := range [][]string{
		{"from", "300", "to", "700"}, {"from", "1000", "to", "1500"}, {"to", "700", "from", "300"}, {"to", "1500", "from", "1000"},
	} {
		u.set(filmPrefix+entries[0], entries[1])
		u.set(filmPrefix+entries[2], entries[3])
		from, to := u.stretch()
		u.hasErrorsAt()
		if !slices.Contains(entries, strconv.Itoa(from)) || !slices.Contains(entries, strconv.Itoa(to)) {
			t.Errorf("%v films %d to %d", entries, from, to)
		}
	}
	for id, entry := range map[string]string{"film-from": "1500", "film-to": "3001", "film-seconds": "6l"} {
		u.set(id, entry)
		u.press(filmFold, "export-gif")
		if u.find("film-progress") != nil {
			t.Fatalf("%s in %s did not stop the film", entry, id)
		}
		u.node(id).Revert()
	}
}

func TestAFilmsStretchStaysWithinTheRun(t *testing.T) {
	u := filmmaker(t)
	u.OpenText("#preset=run6&ticks=30&tick=0")
	u.goTo(base.ShareTab)
	if u.node("film-from").Value != "0" || u.node("film-to").Value != "30" {
		t.Errorf("a run of 30 ticks is filmed from %s to %s", u.node("film-from").Value, u.node("film-to").Value)
	}
}

func TestAStretchBelongsToItsScenario(t *testing.T) {
	u := newUser(t, "#preset=run6", Options{})
	u.goTo(base.ShareTab)
	u.press(filmFold)
	u.set("film-from", "400")
	u.set("film-to", "500")
	u.set("preset", "run5a")
	if from, to := u.stretch(); from != 0 || to != u.Player.Scenario().Ticks() {
		t.Errorf("another scenario's film runs from %d to %d", from, to)
	}
}

// stretch returns the ticks that the film's boxes show.
func (u *user) stretch() (from, to int) {
	return int(base.Parse(u.node("film-from").InUse())), int(base.Parse(u.node("film-to").InUse()))
}
