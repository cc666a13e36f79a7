package app

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/ui/internal/app/base"
)

// smallRise has a built-in change at tick 1800.
const smallRise = "#preset=rate-rise&width=8&height=8&warm_up=1&ticks=2200"

// compares checks the original future's shocks, and that the numbers on show are those of its scenario.
func (u *user) compares(want ...core.Shock) {
	u.Helper()
	p := u.Player
	if p.Original == nil {
		u.Fatalf("%s has no original", p.Link())
	}
	if got := p.Compared().Shocks(); !slices.Equal(got, want) {
		u.Fatalf("the original's shocks = %v, want %v", got, want)
	}
	if got, want := exactRow(p.Original.Sim), rowOf(u, p.Compared().Link(p.Tick)); !slices.Equal(got, want) {
		u.Fatalf("the original has %v, want %v", got, want)
	}
	u.hasNumbersOf(p.Link())
}

func TestAnyChangeKeepsTheUnchangedFuture(t *testing.T) {
	for name, change := range map[string]func(u *user){
		"slider": func(u *user) { u.set("set-sigma", "3") },
		"rule":   func(u *user) { u.goTo(base.RulesTab); u.set(bid, "estimate * 0.9") },
		"shock":  func(u *user) { u.press("shocks", "add-shock") },
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t, "#preset=run6&tick=100", Options{})
			change(u)
			u.set("tick", "500")
			u.compares()
		})
	}
}

func TestABuiltInChangeOpensComparedUntilTheUserMakesOne(t *testing.T) {
	u := newUser(t, smallRise+"&tick=0", Options{})
	u.set("set-sigma", "9")
	u.hasShocks(shock(1800, "rate", "10"))
	u.set("tick", "1900")
	u.compares()
	if got := u.Player.Compared().Get("sigma"); got != "9" {
		t.Errorf("the original starts with σ = %s", got)
	}
	u.set("set-sigma", "2")
	u.set("tick", "2000")
	u.set("set-rate", "3")
	u.compares(shock(1800, "rate", "10"))
	u.press("undo", "undo")
	u.compares()
}

func TestAChangeTakenBackLeavesNothingToCompare(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.set("set-sigma", "3")
	u.set("set-sigma", "15")
	if u.Player.Original != nil {
		t.Errorf("it is compared with %s", u.Player.Compared().Link(-1))
	}
}

func TestOneDragIsOneChangeHoweverSlow(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	drag := func(framesBetween int, values ...string) (began int) {
		began = u.Player.Tick
		for _, value := range values {
			u.set("set-sigma", value)
			u.frames(framesBetween)
		}
		return began
	}
	u.press("play")
	u.settings.Grip(true)
	drag(100, "14", "15", "9", "4")
	u.settings.Grip(false)
	if !u.Player.Playing || u.Player.Tick < 300 {
		t.Errorf("the run has waited, at tick %d", u.Player.Tick)
	}
	byKeys := drag(30, "5", "6", "7")
	u.frames(70)
	later := drag(1, "20")
	u.press("pause")
	u.hasShocks(shock(100, "sigma", "4"), shock(byKeys, "sigma", "7"), shock(later, "sigma", "20"))
	u.compares()
	u.press("undo", "undo", "undo")
	u.hasShocks()
}

func TestADragGoesOnAfterAScheduledShockToItsKey(t *testing.T) {
	u := newUser(t, "#preset=run5a&tick=2990", Options{})
	u.press("play")
	u.settings.Grip(true)
	u.set("set-demand_intercept", "90")
	u.until(func() bool { return u.Player.Tick > 3050 })
	u.set("set-demand_intercept", "80")
	u.settings.Grip(false)
	if got := u.Player.Value("demand_intercept"); got != "80" {
		t.Errorf("the slider shows %s", got)
	}
}

func TestResetAndRestartKeepTheComparison(t *testing.T) {
	u := newUser(t, "#preset=run5a&tick=100", Options{})
	given := u.Player.Scenario().Shocks()
	u.set("set-sigma", "3")
	for _, id := range []string{"reset", "next-seed"} {
		u.press(id)
		u.set("tick", "300")
		u.compares(given...)
	}
	if got := u.Player.Compared().Get("seed"); got != "2" {
		t.Errorf("the original has seed %s", got)
	}
}

func TestAMistypedTickDoesNotStretchTheRunForGood(t *testing.T) {
	for name, back := range map[string]func(u *user){
		"another tick": func(u *user) { u.set("tick", "600") },
		"reset":        func(u *user) { u.press("reset") },
		"undo":         func(u *user) { u.press("undo") },
	} {
		u := newUser(t, "#preset=run6&tick=100", Options{})
		u.node("tick").Do("6000000")
		u.until(func() bool { return u.Player.Current.Tick() > 20_000 })
		back(u)
		if p := u.Player; p.Scenario().Ticks() != 3000 || p.Current.Reached() > 3000 {
			t.Errorf("after %s it is %s, and has reached %d", name, p.Link(), p.Current.Reached())
		}
	}
}

func TestLinksAndFilesGiveBothFuturesInAnEmptyProfile(t *testing.T) {
	u := newUser(t, smallRise+"&tick=1850", Options{})
	u.set("set-rate", "12")
	u.set("tick", "2000")
	u.goTo(base.ShareTab)
	u.press("copy-link", "save")
	filed := newUser(t, "", Options{})
	filed.OpenFile("rates-double.toml", u.saved["rates-double.toml"])
	filed.set("tick", "2000")
	for _, friend := range []*user{newUser(t, u.clipboard, Options{}), newUser(t, u.node("link").Value, Options{Embed: true}), filed} {
		friend.compares(shock(1800, "rate", "10"))
		friend.hasNumbersOf(u.clipboard)
	}

	both := u.clipboard
	u.Command(func() { u.Editor.KeepOnly(u.Player.Current) })
	if newUser(t, "#"+u.address, Options{}).Player.Original != nil {
		t.Error("a comparison that was ended comes back")
	}
	u.OpenText(both)
	u.arrive()
	u.compares(shock(1800, "rate", "10"))
}

func TestTheCSVHasTheColumnsOfBothFutures(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.set("set-sigma", "3")
	u.set("tick", "300")
	u.goTo(base.ShareTab)
	u.press("export-csv")
	rows, err := csv.NewReader(bytes.NewReader(u.saved["a-bubble-from-nothing.csv"])).ReadAll()
	if err != nil || len(rows) != 302 {
		t.Fatalf("%d rows (%v)", len(rows), err)
	}
	for column, link := range map[string]string{"value_over_true": u.Player.Link(), "original_value_over_true": "#preset=run6&tick=300"} {
		if got, want := rows[301][slices.Index(rows[0], column)], rowOf(t, link)[0]; got != want {
			t.Errorf("%s ends at %s, want %s", column, got, want)
		}
	}
}

// checksLuck lets some frames pass, and returns the sentence.
func (u *user) checksLuck(frames int) string {
	u.Cleanup(u.lab.RestLuck)
	for range frames {
		u.frames(1)
		u.lab.CheckLuck()
	}
	return u.lab.LuckSentence()
}

func (u *user) luckVerdict() string {
	u.until(func() bool { return strings.Contains(strings.ToLower(u.checksLuck(1)), "over ") })
	return u.lab.LuckSentence()
}

func TestLuckIsCheckedWithoutAClick(t *testing.T) {
	u := newUser(t, "#preset=run6&seed=7&tick=100", Options{})
	u.set("set-sigma", "3")
	u.set("tick", "300")
	stored := slices.Sorted(maps.Keys(u.texts))
	said := u.luckVerdict()
	var mean experiment.Mean
	for seed := 1; seed <= 100; seed++ {
		changed, _ := u.Player.Scenario().With(base.Setting("ticks", 300))
		original, _ := changed.WithShocks(nil)
		mean.Add(math.Log(lastOf(changed, seed, "value_over_true") / lastOf(original, seed, "value_over_true")))
	}
	least, most := -100*math.Expm1(mean.Estimate().High), -100*math.Expm1(mean.Estimate().Low)
	want := fmt.Sprintf("at tick 300 averages %d%% to %d%% lower.", int(least), int(most)+1)
	if !strings.HasPrefix(said, "Luck plays a part in any one run, but over 100 towns, the ratio of ") || !strings.HasSuffix(said, want) {
		t.Errorf("it says %q, want %q", said, want)
	}
	u.Flush()
	if u.jobOf(luckName) != nil || !slices.Equal(slices.Sorted(maps.Keys(u.texts)), stored) {
		t.Error("the check is among the user's results")
	}
	u.set("set-sigma", "20")
	if said := u.lab.LuckSentence(); said != "" {
		t.Errorf("of another change it says %q", said)
	}
}

func TestTheCheckOfLuckClaimsNothingOfAChangeWithoutEffect(t *testing.T) {
	u := newUser(t, "#preset=run1&ticks=300&tick=100", Options{})
	u.set("set-sigma", "5.01")
	u.set("tick", "300")
	if said := u.luckVerdict(); !strings.HasSuffix(said, "at tick 300 shows no difference that can be told from luck.") {
		t.Errorf("it says %q", said)
	}
}

func TestTheCheckOfLuckWaitsItsTurn(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.settings.Grip(true)
	u.set("set-sigma", "3")
	u.set("tick", "120")
	if said := u.checksLuck(90); said != "" {
		t.Errorf("during a drag it says %q", said)
	}
	u.settings.Grip(false)
	if said := u.checksLuck(90); said == "" {
		t.Error("after the drag it says nothing")
	}
	for _, link := range []string{"?lesson=cure", "#preset=run5a&width=300&height=300&tick=0"} {
		u := newUser(t, link, Options{})
		if said := u.checksLuck(90); said != "" || u.Player.Original == nil {
			t.Errorf("%s says %q", link, said)
		}
	}
}

func TestALinkOpensTheStudyOnShow(t *testing.T) {
	for _, name := range []string{"band", luckName, mattersName} {
		u := newUser(t, "#preset=one-house&seed=4&ticks=50&tick=20", Options{})
		u.set("set-bids", "9")
		u.askWhatMatters("1500")
		sent := u.experiment("run-"+name, name)
		u.press("copy-link")
		u.hasNumbersOf("#" + u.address)
		friend := newUser(t, u.clipboard, Options{})
		if name == mattersName { // which is too large to start by itself
			friend.press(name + "-resume")
		}
		friend.until(friend.jobOf(name).Done)
		if !bytes.Equal(friend.exported(name), sent) {
			t.Errorf("%s gave another %s", u.clipboard, name)
		}
	}
	newUser(t, "#preset=run6&study=abc", Options{}).sees("The run is open, but not its study", "damaged")
}

func TestALinkHoldsAFitOnlyWithTheUsersLeaveAndWithoutTheirFile(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("private.csv", priceFile(15, "Leeds"))
	u.press("run-fit", "fit-cancel", "copy-link")
	if strings.Contains(u.clipboard, "study=") || u.lab.LinkLacks() == "" {
		t.Errorf("copied %s", u.clipboard)
	}
	u.set("data-link", "true")
	u.press("copy-link")
	friend := newUser(t, u.clipboard, Options{})
	sent, got := u.jobOf(fitName).Plan, friend.jobOf(fitName).Plan
	if got.Text("series") != sent.Text("series") || got.Text("vary") != sent.Text("vary") || !got.Scenario.Equal(sent.Scenario) {
		t.Errorf("the link holds %s", got.TOML())
	}
	friend.press("fit-resume", "fit-cancel")
	if bytes.Contains(got.TOML(), []byte("private")) {
		t.Errorf("the link names the file: %s", got.TOML())
	}
}

func TestTwoFuturesShareOneWarmUp(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenText("#preset=rate-rise&tick=0")
	for u.Player.Current.Warmth() < 1 {
		if u.Player.Original.Warmth() > 0 {
			t.Fatal("the original warms up by itself")
		}
		u.frames(1)
	}
	if u.Player.Original.Warmth() < 1 {
		t.Error("the original is still cold")
	}
}

func TestAChangeToAFileIsComparedWithTheFileAsItWas(t *testing.T) {
	u := newUser(t, "", Options{})
	u.drop("mine.toml", "market = 'speculative'\n[[shocks]]\ntick = 20\nsigma = 5\n")
	u.set("tick", "100")
	u.set("set-balancer", "1")
	u.set("tick", "150")
	u.set("set-sigma", "9")
	u.press("keep-original")
	u.hasShocks(shock(20, "sigma", "5"))
}

func TestLuckIsAboutThePriceThatTheHeadlineGives(t *testing.T) {
	u := newUser(t, "#market=mortgage&width=8&height=8&warm_up=20&ticks=720&tick=10", Options{})
	u.set("tick", "10")
	u.Editor.ReplaceShocks("", []core.Shock{shock(10, "income", "75000")})
	u.set("tick", "720")
	if said := u.luckVerdict(); !strings.Contains(said, "the price in year") || !strings.HasSuffix(said, "higher.") {
		t.Errorf("higher incomes, and it says %q", said)
	}
}

func TestBothFuturesHaveOneLength(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.set("set-sigma", "3")
	u.press("more", "group-the-run")
	u.set("set-ticks", "500")
	if got := u.Player.Compared().Ticks(); got != 500 {
		t.Errorf("the original has %d ticks", got)
	}
}
