package app

import (
	"slices"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
)

// A way back is how a user returns from tick 300 to an earlier one, there to change their mind.
var waysBack = map[string]func(*user) *user{
	"Reset":                 func(u *user) *user { u.press("reset"); return u },
	"a rewind":              func(u *user) *user { u.set("timeline", "50"); return u },
	"a rewind to the start": func(u *user) *user { u.set("timeline", "0"); return u },
	"Reset and a step":      func(u *user) *user { u.press("reset", "step"); return u },
	"Reset and a reload":    func(u *user) *user { u.press("reset"); return u.reload() },
	"a link elsewhere":      func(u *user) *user { return newUser(u.TB, "#"+u.Player.Scenario().Link(0), Options{}) },
	"a saved file": func(u *user) *user {
		other := newUser(u.TB, "", Options{ReducedMotion: true})
		other.OpenFile("mine.toml", u.Player.Scenario().TOML())
		return other
	},
}

func TestTheLatestChangeToAKeyWins(t *testing.T) {
	for _, c := range []struct{ tab, key, earlier, latest string }{
		{base.RulesTab, "rules.bid", "estimate * 1.05", "estimate * 0.9"},
		{base.RulesTab, "rules.bid", "estimate * 1.05", ""},
		{base.RulesTab, "policy.balancer", "1", "2"},
		{base.RulesTab, "policy.balancer", "1", ""},
		{base.SteerTab, "knobs.chase", "2", "3"},
		{base.SteerTab, "sigma", "30", "5"},
		{base.SteerTab, "sigma", "30", "15"}, // what it shows already
	} {
		for way, back := range waysBack {
			u := ruler(t, "#preset=run6&knobs.chase=1&tick=100")
			u.press("additions")
			u.set("add-policy", "balancer")
			u.goTo(c.tab)
			u.set(base.ParamID(c.key), c.earlier)
			u.set("tick", "300")

			u = back(u)
			u.goTo(c.tab)
			u.sees("At tick 100 a change makes it " + c.earlier)
			if c.latest == "" && !u.node(base.ParamID(c.key)+"-remove").Disabled {
				u.press(base.ParamID(c.key) + "-remove")
			} else {
				u.set(base.ParamID(c.key), c.latest)
			}
			u.sees("This replaces the change at tick 100.")
			u.set("tick", "300")
			if got := u.Player.Current.Sim.Get(c.key); got != c.latest {
				t.Errorf("after %s, %s ran as %q, want %q", way, c.key, got, c.latest)
			}
			u.hasNumbersOf(u.Player.Link())
		}
	}
}

func TestARuleAppliedAfterResetGivesItsOwnRun(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=100")
	u.set(bid, "estimate * 1.05")
	u.set("tick", "400")
	u.press("reset")
	u.set(bid, "estimate * 0.9")
	u.set("tick", "3000")
	u.hasNumbersOf(linkWith("#preset=run6&tick=3000", "rules.bid", "estimate * 0.9"))
}

func TestAShockFromTheListGivesWayButThePresetsStays(t *testing.T) {
	for _, tick := range []string{"0", "20"} {
		u := newUser(t, "#preset=run5a&tick="+tick, Options{})
		presets := u.Player.Scenario().Shocks()
		u.press("shocks", "add-shock")
		u.set("shock-2-key", "sigma")
		u.set("shock-2-value", "30")
		listed := u.Player.Scenario().Shocks()
		u.set("set-sigma", "7")
		u.sees("This replaces the change at tick 200.")
		if got := u.Player.Scenario().GetAt("sigma", 300); got != "7" {
			t.Errorf("sigma, set to 7 at tick %s, becomes %s", tick, got)
		}
		u.press("undo")
		u.hasShocks(listed...)

		u.set("set-demand_intercept", "90")
		u.sees("At tick 3,000 a change makes it 50.")
		if shocks := u.Player.Scenario().Shocks(); !slices.Equal(shocks[len(shocks)-len(presets):], presets) {
			t.Errorf("the preset's shocks are not among %v", shocks)
		}
	}
}

func TestALessonsShockStaysAfterAReloadToo(t *testing.T) {
	u := newUser(t, "", Options{ReducedMotion: true})
	run, _ := u.Player.Scenario().WithShocks([]core.Shock{shock(100, "sigma", "1")})
	u.OpenFile("class.toml", []byte("lesson = 'A'\n[[steps]]\nrun = '"+run.Link(200)+
		"'\nquestion = 'Q'\nanswers = [A, B]\nbounds = 2\nexplain = 'E'\n"))
	u = u.reload()
	u.set("set-sigma", "7")
	u.hasShocks(shock(100, "sigma", "1"))

	u.goTo(base.LabTab)
	u.vary(1, "5, 30")
	u.set("sweep-2-key", "")
	u.experiment("run-sweep", sweepName)
	if swept := u.jobOf(sweepName).Scenario().Shocks(); !slices.Contains(swept, shock(100, "sigma", "1")) {
		t.Errorf("a sweep of sigma has the shocks %v", swept)
	}
}

func TestReplacedShocksCanBePutBack(t *testing.T) {
	u := newUser(t, "", Options{ReducedMotion: true})
	u.OpenFile("class.toml", []byte("preset = 'run6'\n[[shocks]]\ntick = 100\nsigma = 1\n[[shocks]]\ntick = 200\nsigma = 2\n"))
	given := u.Player.Scenario().Shocks()
	u.set("set-sigma", "16")
	u.set("set-sigma", "17")
	u.hasShocks()
	u.sees("This replaces 2 changes, from tick 100.")
	u.press("put-back")
	u.hasShocks(given...)
	if u.find("replaced") != nil || u.Player.Scenario().Get("sigma") != "17" {
		t.Error(u.words())
	}
}

func TestAKeyAndItsPolicyAreOneMatter(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=100")
	u.press("additions")
	u.set("add-policy", "sigma")
	u.set("set-policy.sigma", "7")
	u.press("reset")
	u.goTo(base.SteerTab)
	u.sees("At tick 100 a policy takes over.", "Changed under Rules")
	u.set("tick", "50")
	u.set("set-sigma", "20")
	u.hasShocks(shock(50, "sigma", "20"))

	u.press("reset")
	u.goTo(base.RulesTab)
	u.set("add-policy", "sigma")
	u.set("set-policy.sigma", "9")
	u.hasShocks()
}

func TestAMendAndAValueThatWaitedWinToo(t *testing.T) {
	u := newUser(t, "", Options{ReducedMotion: true})
	const file = "preset = 'run6'\n[[shocks]]\ntick = 50\nrules.bid = '0 - 1'\n[[shocks]]\ntick = 200\nrules.bid = '2'\n"
	u.OpenFile("mine.toml", []byte(file))
	u.set("tick", "100")
	u.press("mend")
	u.set(bid, "estimate * 0.9")
	u.hasShocks(shock(50, "rules.bid", "estimate * 0.9"))

	u = newUser(t, "#preset=run6&avm=mean&avm_share=0.5&tick=40", Options{})
	u.press("more", "group-learning-and-algorithms")
	u.set("set-avm_share", "0.2")
	u.Command(func() { u.Editor.Drafts = []core.Setting{core.Set("avm_share", 0.9)} })
	u.press("restart")
	u.set("tick", "90")
	u.hasNumbersOf("#preset=run6&avm=mean&avm_share=0.9&tick=90")
}

func TestNoShockInTheListHidesAnother(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=10", Options{})
	u.press("shocks", "add-shock", "add-shock")
	u.set("shock-0-value", "30")
	shocks := u.Player.Scenario().Shocks()
	if got := u.Player.Scenario().GetAt(shocks[0].Key, 200); got != "30" {
		t.Errorf("the shock gives %s, among %v", got, shocks)
	}
	u.set("shock-1-tick", "200")
	u.sees("Another change sets that setting at that tick")
	if !slices.Equal(u.Player.Scenario().Shocks(), shocks) {
		t.Errorf("shocks = %v", u.Player.Scenario().Shocks())
	}
}
