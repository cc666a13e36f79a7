package app

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/internal/series/reader"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// user works the app as a presenter would, and is its host.
type user struct {
	testing.TB
	*App
	canvas *paint.Canvas

	address, clipboard string
	*memory
	saved   map[string][]byte
	picks   string // the saved file that Choose gives, if not chosen.toml
	refusal error  // of the clipboard and the disk
}

// memory is a store, which several users share as tabs do.
type memory struct {
	texts map[string]string
	room  int // in bytes; 0 for no limit

	persistent bool // it has been asked to last
}

func storing(state string) *memory { return &memory{texts: map[string]string{shelf.StateName: state}} }

func (m *memory) size() (bytes int) {
	for _, text := range m.texts {
		bytes += len(text)
	}
	return bytes
}

func (m *memory) Kept(name string) (string, error) { return m.texts[name], nil }

func (m *memory) Keep(name, text string) error {
	if m.room > 0 && m.size()-len(m.texts[name])+len(text) > m.room {
		return errors.New("no space left")
	}
	m.texts[name] = text
	return nil
}

func newUser(tb testing.TB, link string, options Options) *user {
	return storing("").visitor(tb, link, options)
}

// soonWarm returns a link with a warm-up of one year at most, for tests that do not need a settled town.
func soonWarm(link string) string {
	if s, _, _ := core.ParseLink(link); base.Parse(s.Get("warm_up")) > 1 {
		return link + "&warm_up=1"
	}
	return link
}

// reload closes the page, and opens its address again.
func (u *user) reload() *user {
	u.Flush()
	return u.visitor(u.TB, "#"+u.address, Options{})
}

// relaunch closes the desktop app, and starts it with no argument.
func (u *user) relaunch() *user {
	u.Flush()
	return u.visitor(u.TB, "", Options{Resume: true})
}

func (m *memory) visitor(tb testing.TB, link string, options Options) *user {
	u := &user{TB: tb, saved: map[string][]byte{}, memory: m}
	options.Typeface = gofont.New()
	u.canvas = paint.NewCanvas(paint.NewAtlas(options.Typeface))
	u.App = New(u, options)
	if link != "" {
		u.OpenText(link)
	}
	if u.Side.Tab == base.WatchTab { // where most controls are
		u.Side.Tab = base.SteerTab
	}
	u.arrive()
	u.keeper.Keep(false) // as a frame would, which on a quick machine has not been needed yet
	tb.Cleanup(func() {
		u.lab.RestLuck()
		for _, job := range u.lab.Jobs {
			job.Cancel()
		}
	})
	return u
}

func (u *user) ShowLink(fragment string)                 { u.address = fragment }
func (u *user) Address(fragment string) (string, string) { return "#" + fragment, "<iframe>" }
func (u *user) SetTheme(string)                          {}
func (u *user) Persist()                                 { u.persistent = true }

func (u *user) Choose(_ string, done func(panel.File)) {
	name := cmp.Or(u.picks, "chosen.toml")
	done(memoryFile{name, string(u.saved[name]), u.refusal})
}

type memoryFile struct {
	name, text string
	refusal    error
}

func (f memoryFile) Name() string { return f.name }

func (f memoryFile) Head(most int, done func([]byte, error)) {
	done([]byte(f.text[:min(most, len(f.text))]), f.refusal)
}

func (f memoryFile) Series(ctx context.Context, choice series.Choice, _ func(float64)) (series.Reading, error) {
	return reader.Read(ctx, strings.NewReader(f.text), int64(len(f.text)), choice)
}

func (u *user) Copy(text string, done func(error)) {
	u.clipboard = text
	done(u.refusal)
}

func (u *user) Save(name string, data []byte, done func(string, error)) {
	u.saved[name] = data
	done(name, u.refusal)
}

func (u *user) frames(n int) {
	for range n {
		u.Update(u.Frame.Now.Add(time.Second / 60))
		u.Screen()
	}
}

func (u *user) until(done func() bool) {
	u.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); u.frames(1) {
		if time.Now().After(deadline) {
			u.Fatalf("gave up waiting at %s", u.Player.Link())
		}
	}
}

func (u *user) arrive() {
	u.Screen()
	u.until(func() bool { return u.Player.Arrived() && u.find("csv-progress") == nil && !u.isReading() })
}

func (u *user) isReading() bool { return u.find("data-progress") != nil }

func (u *user) find(id string) (found *node) {
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		if n.ID == id {
			found = n
		}
	})
	return found
}

// node returns a part of the screen. It goes to the study that the ID names, or opens or shuts the drawer, if need be.
func (u *user) node(id string) *node {
	u.Helper()
	study, _, _ := strings.Cut(strings.TrimPrefix(id, "run-"), "-")
	switch {
	case u.find(id) != nil || u.find("rooms") == nil:
	case slices.Contains([]string{bandName, fitName, luckName, sweepName, mattersName, paperName, "peak"}, study):
		u.ask(study)
	case study == "choose" || strings.HasPrefix(id, "chart-") && strings.HasSuffix(id, "-as-table"):
		u.goTo(base.ChartsTab)
	case study == "export" || id == "copy-link":
		u.goTo(base.ShareTab)
	case study == "keep" || slices.Contains([]string{"status", "chart-1", "first-lesson", "overlay", "ask-luck", "both-maps"}, id):
		u.goTo(base.WatchTab)
	case slices.Contains([]string{"set", "tick", "step", "undo", "redo", "reset", "play", "timeline", "speed", "map"}, study):
		u.goTo(base.SteerTab)
	}
	n := u.find(id)
	if n == nil {
		u.Fatalf("there is no %s on the screen: %s", id, u.words())
	}
	return n
}

func (u *user) set(id, value string) {
	u.Helper()
	u.node(id).Do(value)
	u.arrive()
}

// goTo walks to a room, to a tab of the drawer, or to the Lab's question about real prices.
func (u *user) goTo(place string) {
	u.Helper()
	switch place {
	case base.WatchTab, base.LearnTab, base.LabTab:
		u.set("rooms", place)
	case base.DataTab:
		u.ask(fitName)
	default:
		if u.find("tabs") == nil {
			u.set("rooms", base.WatchTab)
			u.press("open-drawer")
		}
		u.set("tabs", place)
	}
}

// ask goes to one of the Lab's questions.
func (u *user) ask(study string) {
	u.Helper()
	u.set("rooms", base.LabTab)
	if u.find("questions") != nil {
		u.press("questions")
	}
	u.press("question-" + study)
}

func (u *user) press(ids ...string) {
	u.Helper()
	for _, id := range ids {
		if id != "play" && id != "pause" {
			u.set(id, "")
		} else if u.Player.Playing != (id == "play") { // they are one button
			u.set("play", "")
		}
	}
}

// words is all the text on the screen.
func (u *user) words() string {
	var all []string
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		all = append(all, n.Label, n.Note, n.Error)
		all = append(append(all, n.Header...), slices.Concat(n.Rows...)...)
	})
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " | ")
}

func (u *user) sees(texts ...string) {
	u.Helper()
	for _, text := range texts {
		if !strings.Contains(u.words(), text) {
			u.Fatalf("%q is not on the screen: %s", text, u.words())
		}
	}
}

// draw draws a picture at 600 × 500.
func (u *user) draw(p *panel.Picture) {
	p.Draw(u.canvas, u.canvas.Begin(600, 500, 1))
	u.canvas.Atlas().Recover()
}

// rowOf runs a link plainly, as edem run does.
func rowOf(tb testing.TB, link string) []string {
	tb.Helper()
	s, tick, err := core.ParseLink(link)
	if err != nil {
		tb.Fatal(err)
	}
	sim, _ := core.NewSimulation(s)
	sim.Advance(tick)
	return exactRow(sim)
}

func exactRow(sim *core.Simulation) (cells []string) {
	for _, v := range sim.Row(nil) {
		cells = append(cells, number.Exact(v))
	}
	return cells
}

func (u *user) hasNumbersOf(link string) {
	u.Helper()
	if got, want := exactRow(u.Player.Current.Sim), rowOf(u, link); !slices.Equal(got, want) {
		u.Fatalf("the app has %v, but %s gives %v", got, link, want)
	}
}

func (u *user) hasShocks(want ...core.Shock) {
	u.Helper()
	if got := u.Player.Scenario().Shocks(); !slices.Equal(got, want) {
		u.Fatalf("shocks = %v, want %v", got, want)
	}
}

// inspects checks the whole number under Inspect, and goes back to the tab that was open.
func (u *user) inspects(want string) {
	u.Helper()
	tab := u.Side.Tab
	if strings.Contains(u.words(), want) && tab != base.InspectTab {
		u.Errorf("%q shows under %s", want, tab)
	}
	u.goTo(base.InspectTab)
	u.sees(want)
	u.goTo(tab)
}

// chart returns the one in a slot.
func (u *user) chart(slot int) *plot.Chart { return u.watch.Charts.Slots[slot].Shown.(*plot.Chart) }
