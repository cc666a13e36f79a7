//go:build linux

package desktop

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/tools/xvfb"
	"edem/ui/internal/widgets"
)

const laptop = "1280x780"

// titleOf is the part of the title that the core gives for a link to a speculative market.
func titleOf(t *testing.T, link string) string {
	t.Helper()
	scenario, tick, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	sim, err := core.NewSimulation(scenario)
	if err != nil {
		t.Fatal(err)
	}
	sim.Advance(tick)
	return fmt.Sprintf(" · tick %d · %s× – EDEM", tick, number.Power(sim.Level()))
}

func (s *session) pixelsOf(id string) image.Rectangle {
	r, _ := s.view.Bounds(id)
	return image.Rect(int(r.X*s.scale), int(r.Y*s.scale), int(r.Right()*s.scale), int(r.Bottom()*s.scale))
}

func TestStartRunAndPause(t *testing.T) {
	s := newDisplay(t, laptop).start(1, request{})
	area := s.pixelsOf("map")
	first := image.NewRGBA(image.Rectangle{Max: s.area.Size()})
	s.until("a map of many colours", func() bool {
		first = s.shot()
		colours := map[[4]byte]bool{}
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				colours[[4]byte(first.Pix[first.PixOffset(x, y):])] = true
			}
		}
		return len(colours) > 100
	})
	s.until("the map to change", func() bool { return xvfb.Differing(first, s.shot(), area) > 3000 })
	s.tap(s.at("play", 0.5))
	s.wantTitle(" · tick ")
	_, rest, _ := strings.Cut(s.title(), " · tick ")
	tick, _, _ := strings.Cut(rest, " ")
	if want := titleOf(t, "preset=run6&tick="+tick); tick == "0" || !strings.HasSuffix(s.title(), want) {
		t.Errorf("the title is %q, want %q", s.title(), want)
	}
	s.stop(os.Interrupt)
}

func TestSteerShareRewindForkInspectAndRestart(t *testing.T) {
	xvfb.Need(t, "xclip")
	d := newDisplay(t, laptop)
	s := d.start(1, request{open: "#preset=run6&seed=1&tick=3000", reducedMotion: true})
	s.wantTitle(titleOf(t, "preset=run6&seed=1&tick=3000"))
	s.agree("the link")

	s.tap(s.at("set-sigma/knob", 0.7))
	s.agree("a new σ")
	s.click("open-drawer")
	s.click("tick")
	s.enter("3500")
	link := s.copiedLink()
	steered := titleOf(t, link)
	s.wantTitle(steered)
	if !strings.Contains(steered, "tick 3500") || steered == titleOf(t, "preset=run6&seed=1&tick=3500") {
		t.Errorf("%s gives %q, which is not the steered run", link, steered)
	}

	s.click("tabs/steer")
	s.tap(s.at("timeline", 0.1))
	s.agree("a rewind")
	s.click("set-sigma")
	s.enter("0,5")
	if s.app.Player.Original == nil || s.node("set-sigma").Value != "0.5" {
		t.Errorf("no fork, or σ is %s", s.node("set-sigma").Value)
	}
	s.click("tick")
	s.enter("3500")
	s.click("tabs/inspect")
	s.click("next-seller")
	if len(s.node("selected-facts").Rows) == 0 {
		t.Error("no seller is inspected")
	}
	xvfb.KeepShot(t, "fork", s.shot())
	forked := s.title()

	s.xdotool("windowsize", s.id, "1100", "640")
	s.until("a smaller window", func() bool { s.locate(); return s.area.Dx() == 1100 })
	s.agree("the new size")
	s.stop(syscall.SIGTERM)

	s = d.start(1, request{reducedMotion: true})
	s.wantTitle(forked)
	s.agree("the stored work")
	if s.area.Size() != image.Pt(1100, 640) || s.app.Player.Original == nil {
		t.Errorf("the window is %v, or the fork is lost", s.area)
	}

	s.click("share")
	s.click("open-link")
	s.xdotool("key", "ctrl+v", "Return")
	s.wantTitle(steered)
}

func TestOpenAndSaveFiles(t *testing.T) {
	d := newDisplay(t, laptop)
	const mine = "format = 1\nname = \"=1+1 <b>σ\"\nmarket = \"speculative\"\nsigma = 7\n"
	put(t, filepath.Join(d.Home, "mine.toml"), mine)
	put(t, filepath.Join(d.Home, "damaged.toml"), "format = 1\nmarket = \"specul")
	s := d.start(1, request{open: "#preset=run6&tick=500", reducedMotion: true})
	s.agree("the link")
	s.click("share")
	s.click("open")
	xvfb.KeepShot(t, "open", s.shot())
	s.enter("damaged.toml")
	if problem := s.node("problem").Children; len(problem) == 0 || !strings.Contains(problem[0].Label, "damaged.toml") {
		t.Errorf("the banner holds %v", problem)
	}
	s.wantTitle(titleOf(t, "preset=run6&tick=500"))

	s.click("open")
	s.enter("mine.toml")
	s.wantTitle("=1+1 <b>σ · tick 0")
	s.click("save")
	s.enter("damaged")
	xvfb.KeepShot(t, "replace", s.shot())
	s.tap(s.at("picker.Replace", 0.5))
	want, _ := core.ParseScenario("mine.toml", []byte(mine))
	s.until("the saved file", func() bool {
		data, _ := os.ReadFile(filepath.Join(d.Home, "damaged.toml"))
		got, err := core.ParseScenario("saved", data)
		return err == nil && got.Equal(want)
	})
	s.stop(syscall.SIGTERM)

	d.start(1, request{open: filepath.Join(d.Home, "damaged.toml"), reducedMotion: true}).wantTitle("=1+1 <b>σ · tick 0")
}

func TestAFileInNoUsualShapeIsReadByPointing(t *testing.T) {
	d := newDisplay(t, laptop)
	put(t, filepath.Join(d.Home, "odd.csv"), "A survey\nKey,When,Sales,Price\n7,1975,3,9.5\n2,1961,1,2.5\n5,1999,4,56.5\n")
	s := d.start(1, request{open: "#preset=run6&tick=5", reducedMotion: true})
	s.agree("the link")
	s.click("rooms/lab")
	s.click("question-fit")
	s.click("data-choose")
	s.enter("odd.csv")
	settle := func(id, words string) {
		s.until(words, func() bool {
			s.agree(words)
			return strings.Contains(s.node(id).Label, words)
		})
	}
	settle("data-grid", "cells")
	grid, _ := s.view.Bounds("data-grid")
	for _, column := range []float64{2, 4} {
		s.tap(paint.Point{X: grid.X + 104*column, Y: grid.Y + 3*32})
		s.agree("a click on a cell")
	}
	const summary = "3 yearly values, from 1961 (2.5) to 1999 (56.5)"
	settle("data-outcome", summary)
	xvfb.KeepShot(t, "pointing", s.shot())
	s.click("data-use")
	settle("data-summary", summary)
}

func TestPresentMagnifiesAndEscapeLeaves(t *testing.T) {
	s := newDisplay(t, "1366x828").start(1, request{open: "#preset=run6&tick=500", reducedMotion: true})
	s.agree("the link")
	if r := s.pixelsOf("map").Union(s.pixelsOf("legend")); r.Dx() < 600 || r.Dy() < 658 {
		t.Errorf("in a window of %v the map and its legend have %v", s.area, r)
	}
	s.view.Key(widgets.Key{Name: "p"})
	s.xdotool("key", "p")
	s.until("a full screen", func() bool { s.locate(); return s.area.Size() == image.Pt(1366, 828) })
	s.agree("the presentation")
	knob := s.at("set-sigma/knob", 0.8)
	zoom := s.view.Resize(s.area.Dx(), s.area.Dy(), 1)
	s.scale = zoom
	s.tap(knob)
	s.scale = 1
	s.agree("a magnified click")
	xvfb.KeepShot(t, "present", s.shot())
	if zoom != 1366.0/1100 || s.node("set-sigma").Value == "15" {
		t.Errorf("magnified %v times, σ is %s", zoom, s.node("set-sigma").Value)
	}
	s.view.Key(widgets.Key{Name: "Escape"})
	s.xdotool("key", "Escape")
	s.until("the window as it was", func() bool { s.locate(); return s.area.Dy() == 768 })
	s.moveTo(paint.Point{X: 2, Y: 2})
	s.agree("the workbench")
	if s.node("rooms").ID == "" {
		t.Error("Escape does not leave")
	}
}

func TestKeyboardAlone(t *testing.T) {
	s := newDisplay(t, laptop).start(1, request{open: "#preset=run1&tick=100", reducedMotion: true, theme: "dark"})
	s.agree("the link")
	s.tabTo("preset", false)
	s.press(widgets.Key{Name: "ArrowDown"})
	s.press(widgets.Key{Name: "ArrowRight"})
	xvfb.KeepShot(t, "presets", s.shot())
	s.press(widgets.Key{Name: "Escape"})
	s.tabTo("open-drawer", false)
	s.press(widgets.Key{Name: "Enter"})
	s.tabTo("tick", true)
	s.enter("900")
	s.wantTitle("tick 900 ")
	s.tabTo("timeline", true)
	s.press(widgets.Key{Name: "ArrowLeft"})
	s.wantTitle("tick 899 ")
	s.tabTo("step", false)
	s.press(widgets.Key{Name: " "})
	s.wantTitle("tick 900 ")
	s.tabTo("map", false)
	s.press(widgets.Key{Name: "+", Shift: true})
	s.press(widgets.Key{Name: "b"})
	if s.node("zoom-out").Disabled || len(s.node("selected-facts").Rows) == 0 {
		t.Error("the map's keys neither zoom nor select")
	}
}

func TestASweepIsExportedAndOpenedAsALiveRun(t *testing.T) {
	d := newDisplay(t, laptop)
	s := d.start(1, request{open: "#preset=run6&ticks=300&tick=0", reducedMotion: true})
	s.agree("the link")
	s.click("rooms/lab")
	xvfb.KeepShot(t, "questions", s.shot())
	s.click("question-sweep")
	s.click("sweep-seeds")
	s.enter("2")
	s.click("run-sweep")
	s.until("the sweep to end", func() bool { s.app.Update(time.Now()); return s.node("sweep-export").ID != "" })
	s.agree("the whole sweep")
	xvfb.KeepShot(t, "sweep", s.shot())

	s.click("sweep-export")
	s.press(widgets.Key{Name: "Enter"})
	if want := string(*s.saved); strings.Count(want, "\n") < 12 {
		t.Errorf("the sweep gave %q", want)
	} else {
		wantFile(t, filepath.Join(d.Home, "edem-sweep.csv"), want)
	}
	s.click("open-cell")
	if s.node("map").ID == "" {
		t.Error("the cell did not open as a live run")
	}
}

func TestALessonStep(t *testing.T) {
	s := newDisplay(t, laptop).start(1, request{lesson: "bubble", reducedMotion: true})
	s.agree("the question")
	s.tap(s.at("answer-1-1", 0.5))
	s.until("the run to play", func() bool { return !strings.Contains(s.title(), " · tick ") })
	s.tap(s.at("lesson-skip", 0.5))
	s.until("the step to end", func() bool { s.app.Update(time.Now()); return s.node("verdict").ID != "" })
	s.agree("the verdict")
	xvfb.KeepShot(t, "lesson", s.shot())
	s.press(widgets.Key{Name: "Enter"})
	if s.node("answer-2-1").ID == "" {
		t.Error("Enter does not lead on to the second step")
	}
}

func TestDeviceScales(t *testing.T) {
	xvfb.Need(t, "xprop")
	for _, scale := range []float64{1.5, 2, 3} {
		d := newDisplay(t, fmt.Sprint(int(401*scale)+1, "x", 500*scale))
		d.painter = "card"
		d.ask("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", fmt.Sprint("Xft.dpi:\t", 96*scale))
		s := d.start(scale, request{open: "#preset=run6&tick=200", reducedMotion: true})
		s.agree("every pixel in its place")
		s.click("open-drawer")
		corner, _ := s.view.Bounds("step")
		s.tap(paint.Point{X: corner.Right() - 1, Y: corner.Bottom() - 1})
		s.wantTitle("tick 201 ")
		s.agree("a step")
		xvfb.KeepShot(t, fmt.Sprint("scale-", scale), s.shot())
		s.stop(syscall.SIGTERM)
	}
}

func TestBothPaintersFollowAStepAndAResize(t *testing.T) {
	for _, painter := range []string{"card", "software"} {
		d := newDisplay(t, laptop)
		d.painter = painter
		s := d.start(1, request{open: "#preset=run6&tick=700", reducedMotion: true, theme: "dark"})
		s.agree("the link by " + painter)
		s.click("open-drawer")
		s.click("step")
		s.xdotool("windowsize", s.id, "1001", "643")
		s.until("a smaller window", func() bool { s.locate(); return s.area.Dx() == 1001 })
		s.agree("a smaller picture by " + painter)
		s.stop(syscall.SIGTERM)
	}
}

func TestCommandLine(t *testing.T) {
	home := t.TempDir()
	for arguments, want := range map[string]struct {
		status int
		words  string
	}{
		"--help":       {0, "--reduced-motion"},
		"--version":    {0, "edem-desktop version "},
		"run6":         {1, "there is no display"},
		"--theme blue": {1, "neither light nor dark"},
		"--colour":     {2, "--help"},
		"one two":      {2, "at most 1"},
	} {
		cmd := exec.Command(program(t), strings.Fields(arguments)...)
		cmd.Env = []string{"XDG_CONFIG_HOME=" + home}
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != want.status || !bytes.Contains(out, []byte(want.words)) ||
			bytes.Contains(out, []byte("goroutine")) {
			t.Errorf("%s: %v\n%s", arguments, cmd.ProcessState, out)
		}
	}
	if entries, _ := os.ReadDir(home); len(entries) > 0 {
		t.Errorf("stored without a window: %v", entries)
	}
}

func TestTypeARuleMakeAKnobAndShareIt(t *testing.T) {
	xvfb.Need(t, "xclip")
	d := newDisplay(t, laptop)
	s := d.start(1, request{open: "#preset=run6&tick=300", reducedMotion: true})
	s.click("open-drawer")
	s.click("tabs/rules")
	s.click("set-rules.bid")
	s.enter("if(agent < 0.5, estimate * (1 + chase * trend), estimate)")
	xvfb.KeepShot(t, "mistake", s.shot())
	s.click("set-rules.bid-knob")
	s.scrollTo("set-knobs.chase/knob")
	s.tap(s.at("set-knobs.chase/knob", 0.3))
	s.agree("a turn of the knob")
	s.click("tick")
	s.enter("900")
	s.click("names-rules.bid")
	xvfb.KeepShot(t, "rule", s.shot())
	link := s.copiedLink()
	s.wantTitle(titleOf(t, link))
	if run, _, _ := core.ParseLink(link); run.GetAt("rules.bid", 300) == "" || run.GetAt("knobs.chase", 300) == run.Get("knobs.chase") {
		t.Errorf("%s lacks the rule or the knob's turn", link)
	}
}

func (s *session) copiedLink() (link string) {
	s.click("share")
	s.tap(s.at("copy-link", 0.5))
	s.until("a link on the clipboard", func() bool {
		link = s.ask("xclip", "-out", "-selection", "clipboard")
		return link != ""
	})
	return link
}

func TestAFilmOutlastsACancelledDialogAndReplacesNoFileUnasked(t *testing.T) {
	d := newDisplay(t, laptop)
	taken := filepath.Join(d.Home, "a-bubble-from-nothing.gif")
	put(t, taken, "mine")
	s := d.start(1, request{open: "#preset=run6&ticks=20&tick=0", reducedMotion: true})
	s.agree("the link")
	s.click("share")
	s.click("film")
	s.click("film-seconds")
	s.enter("1")
	s.tap(s.at("export-gif", 0.5))
	s.until("the film to end", func() bool { s.app.Update(time.Now()); return *s.saved != nil })
	s.agree("the dialog")
	s.press(widgets.Key{Name: "Escape"})
	xvfb.KeepShot(t, "unsaved", s.shot())

	s.click("save-film-1")
	s.press(widgets.Key{Name: "Enter"}) // to the question about the file that is there
	s.press(widgets.Key{Name: "Enter"}) // which starts on Cancel
	s.enter("another")
	wantFile(t, filepath.Join(d.Home, "another.gif"), string(*s.saved))
	wantFile(t, taken, "mine")
	if s.node("save-film-1").ID != "" {
		t.Error("the saved film is still on offer")
	}
}
