package app

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
)

// walker gives random commands in up to three tabs. It judges the app by its screens, by the engine, and by what it
// remembers having done, never by the app's own account.
type walker struct {
	monkey // in the tab in front
	behind []*user

	named     map[string]core.Scenario // each name, with the run as it was last changed under it
	scheduled map[core.Shock]bool      // by a preset
	did       []string
}

var (
	walkedRuns = []string{"#preset=run6&knobs.part=1&tick=0", "#preset=run5a&knobs.part=1&tick=30", "#preset=run6&knobs.part=2&tick=60"}
	walkedKeys = map[string][]string{
		"sigma": {"5", "15", "30"}, "demand_intercept": {"90", "110"}, "knobs.part": {"1", "2", "3"},
		"rules.bid": {"", "estimate * 1.05", "estimate * 0.9", "estimate + part / 100"}, "policy.balancer": {"", "0.5", "1"},
	}
	announced = regexp.MustCompile(`At tick ([\d,]+) a change`)
)

func (w *walker) fail(format string, args ...any) {
	w.Helper()
	w.Logf("after %s", strings.Join(w.did[max(0, len(w.did)-12):], "; "))
	w.Fatalf(format, args...)
}

// shared returns the run and the tick of the link under Share.
func (u *user) shared() (core.Scenario, int) {
	u.goTo(base.ShareTab)
	run, tick, err := core.ParseLink(u.node("link").Value)
	if err != nil {
		u.Fatal(err)
	}
	return run, tick
}

// control turns to a key's control, which is nil if the screen has none.
func (w *walker) control(key string) *node {
	w.goTo(base.SteerTab)
	if base.IsFormula(key) {
		w.goTo(base.RulesTab)
	}
	return w.find(base.ParamID(key))
}

func (w *walker) pressAny(ids ...string) {
	if n := w.find(pick(w.monkey, ids...)); n != nil && !n.Disabled {
		w.did = append(w.did, n.ID)
		w.press(n.ID)
	}
}

// change sets a key. From then on only a scheduled shock may take it from that value, and none of those may go.
func (w *walker) change() {
	key := pick(w.monkey, slices.Sorted(maps.Keys(walkedKeys))...)
	value := pick(w.monkey, walkedKeys[key]...)
	before, tick := w.shared()
	if w.control(key) == nil && key == "policy.balancer" && value != "" && before.Get("balancer") != "" {
		w.press("additions")
		w.set("add-policy", "balancer")
		w.press("additions")
	}
	if w.find(base.ParamID(key)) == nil {
		return
	}
	w.did = append(w.did, key+" = "+value)
	if value == "" && !w.node(base.ParamID(key)+"-remove").Disabled {
		w.press(base.ParamID(key) + "-remove")
	} else {
		w.set(base.ParamID(key), value)
	}
	run, _ := w.shared()
	if got := run.GetAt(key, tick); got != value {
		w.fail("%s is %q, and not the %q just entered", key, got, value)
	}
	for _, shock := range run.Shocks() {
		if shock.Key == key && shock.Tick > tick && !w.scheduled[shock] {
			w.fail("an earlier change comes back: %v", shock)
		}
	}
	for _, shock := range before.Shocks() {
		if shock.Tick > tick && w.scheduled[shock] && !slices.Contains(run.Shocks(), shock) {
			w.fail("the scheduled shock %v is gone", shock)
		}
	}
}

// schedule adds a shock to σ in the list, with a value that no control is ever given.
func (w *walker) schedule() {
	before, _ := w.shared()
	w.goTo(base.SteerTab)
	if len(before.Shocks()) >= shocksPerPage {
		return
	}
	rows := func() (ids []string) {
		for _, card := range w.node("shocks").Children {
			ids = append(ids, card.ID)
		}
		return ids
	}
	w.press("shocks")
	old := rows()
	w.press("add-shock")
	id := slices.DeleteFunc(rows(), func(id string) bool { return slices.Contains(old, id) })[0]
	w.set(id+"-tick", strconv.Itoa(400+len(w.did)))
	w.set(id+"-key", "sigma")
	w.set(id+"-value", "40")
	w.press("shocks")
}

// boxes returns what the boxes show, applied or not.
func (w *walker) boxes() map[string]string {
	shown := map[string]string{}
	for _, key := range append(slices.Collect(maps.Keys(walkedKeys)), "buyers") {
		if n := w.control(key); n != nil {
			shown[key] = n.Value
		}
	}
	return shown
}

func (w *walker) reloadTab() {
	before := w.boxes()
	w.user = w.reload()
	if after := w.boxes(); !maps.Equal(before, after) {
		w.fail("a reload turned %v into %v", before, after)
	}
}

func (w *walker) switchTab() {
	w.Flush()
	w.behind = append(w.behind, w.user)
	if len(w.behind) < 3 {
		w.user = w.visitor(w.TB, pick(w.monkey, "#"+w.address, walkedRuns[0]), Options{})
		return
	}
	w.user, w.behind = w.behind[0], w.behind[1:]
	w.Flush()
}

func (w *walker) step() {
	commands := map[string]func(){
		"change": w.change, "change again": w.change, "and again": w.change, "schedule": w.schedule,
		"run on": func() { w.set("tick", strconv.Itoa(w.Player.Tick%200+1+w.IntN(50))) },
		"rewind": func() { w.set("timeline", strconv.Itoa(w.IntN(1+w.Player.Tick))) },
		"start":  func() { w.goTo(base.SteerTab); w.pressAny("reset", "reset", "restart", "next-seed") },
		"fork":   func() { w.goTo(base.SteerTab); w.press("shocks"); w.pressAny("fork"); w.press("shocks") },
		"keep":   func() { w.goTo(base.WatchTab); w.pressAny("keep-original", "keep-changed") },
		"undo":   func() { w.goTo(base.SteerTab); w.pressAny("undo", "undo", "redo") },
		"name":   func() { w.names("Homework " + strconv.Itoa(len(w.did))) },
		"open":   func() { w.OpenText(pick(w.monkey, walkedRuns...)); w.arrive() },
		"resume": func() { w.goTo(base.ShareTab); w.pressAny("shelved-1", "shelved-2", "shelved-3") },
		"reload": w.reloadTab, "another tab": w.switchTab,
		"leave unapplied": func() {
			if w.control("buyers") != nil {
				w.set("set-buyers", strconv.Itoa(10+w.IntN(20)))
			}
			w.control("rules.bid")
			w.types(bid, "estimate * ", 0)
		},
	}
	name := pick(w.monkey, slices.Sorted(maps.Keys(commands))...)
	before, _ := w.shared()
	w.did = append(w.did, name)
	commands[name]()
	w.press("pause")
	w.frames(70)
	run, _ := w.shared()
	if strings.HasPrefix(run.Name(), "Homework") && !run.Equal(before) {
		w.named[run.Name()] = run
	}
}

// findsNamedWork looks for every name in a new tab, and opens one of them.
func (w *walker) findsNamedWork() {
	names, listed := slices.Sorted(maps.Keys(w.named)), w.onlooker(base.ShareTab).listed()
	for _, name := range names {
		if !slices.Contains(listed, name) {
			w.fail("%s is gone from %q", name, listed)
		}
	}
	if names == nil {
		return
	}
	name := pick(w.monkey, names...)
	for i := range listed {
		if listed[i] != name {
			continue
		}
		other := w.onlooker(base.ShareTab)
		other.press("shelved-" + strconv.Itoa(i+1))
		if run, _ := other.shared(); run.Equal(w.named[name]) {
			return
		}
	}
	w.fail("%s is no longer the run that it was", name)
}

// obeysTheScreen runs the link plainly. It must give the numbers on show, and go on with what each control shows
// for as long as that announces nothing else.
func (w *walker) obeysTheScreen() {
	run, tick := w.shared()
	sim, _ := core.NewSimulation(run)
	sim.Advance(tick)
	w.inspects(run.Columns()[0].Name + " = " + exactRow(sim)[0])
	for _, key := range slices.Sorted(maps.Keys(walkedKeys)) {
		var shown, note string
		if n := w.control(key); n != nil {
			shown, note = n.InUse(), n.Note
		}
		if key == "rules.bid" && shown == "estimate" {
			shown = ""
		}
		until := run.Ticks()
		if match := announced.FindStringSubmatch(note); match != nil {
			until, _ = strconv.Atoi(strings.ReplaceAll(match[1], ",", ""))
		}
		for at := tick; at < until; at++ {
			if got := run.GetAt(key, at); got != shown {
				w.fail("%s shows %q at tick %d, but is %q at tick %d", key, shown, tick, got, at)
			}
		}
	}
}

func TestARandomWalkLosesNoNamedWorkAndRunsWhatTheScreenShows(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(strconv.Itoa(int(seed)), func(t *testing.T) {
			w := walker{named: map[string]core.Scenario{}, scheduled: map[core.Shock]bool{}}
			w.monkey = monkey{newUser(t, walkedRuns[0], Options{}), rand.New(rand.NewPCG(seed, 20))}
			w.set("set-seed", "2")
			preset, _ := core.Preset("run5a")
			for _, shock := range preset.Shocks() {
				w.scheduled[shock] = true
			}
			for range 150 {
				w.step()
				w.findsNamedWork()
				w.obeysTheScreen()
			}
		})
	}
}
