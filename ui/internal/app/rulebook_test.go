package app

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

const (
	bid     = "set-rules.bid"
	chasing = "estimate * (1 + chase * trend)"
)

// linkWith adds pairs of key and value to a link.
func linkWith(link string, pairs ...string) string {
	for pair := range slices.Chunk(pairs, 2) {
		link += "&" + pair[0] + "=" + url.PathEscape(pair[1])
	}
	return link
}

func ruler(t *testing.T, link string, pairs ...string) *user {
	u := newUser(t, linkWith(link, pairs...), Options{})
	u.goTo(base.RulesTab)
	return u
}

// types replaces a formula's text, and leaves the caret at a place.
func (u *user) types(id, text string, caret int) {
	u.Helper()
	u.node(id).Edit(text, panel.Span{From: caret, To: caret})
}

func (u *user) holds(id, want string) {
	u.Helper()
	if got := u.node(id).Value; got != want {
		u.Fatalf("%s holds %q, want %q", id, got, want)
	}
}

func (u *user) isAt(tick int, forked bool) {
	u.Helper()
	if p := u.Player; p.Tick != tick || !p.Arrived() || (p.Original != nil) != forked {
		u.Fatalf("at tick %d, forked %v; want %d, %v", p.Tick, p.Original != nil, tick, forked)
	}
	u.hasNumbersOf(u.Player.Link())
}

func TestARuleIsMendedMadeAKnobOfAndForks(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=300")
	u.holds(bid, "estimate")
	u.set(bid, "estimate × (1 + chase * trnd)")
	u.hasErrorsAt(bid)
	if u.node(bid).Mistake != (panel.Span{From: 16, To: 21}) {
		t.Errorf("the mistake is marked at %v", u.node(bid).Mistake)
	}
	u.press(bid + "-knob")
	u.isAt(300, false)
	u.press(bid + "-meant")
	u.hasErrorsAt()
	u.hasShocks(core.Shock{Tick: 300, Key: "rules.bid", Value: "estimate × (1 + chase * trend)"})
	u.set("set-knobs.chase", "0.5")
	u.set("tick", "600")
	u.isAt(600, true)
	plain := rowOf(t, "preset=run6&tick=600")
	if got := exactRow(u.Player.Original.Sim); !slices.Equal(got, plain) || slices.Equal(plain, exactRow(u.Player.Current.Sim)) {
		t.Errorf("the original has %v", got)
	}
	if got := u.watch.Stage.View.Captions; got[0] != "Without: What a buyer bids: built in" ||
		!strings.Contains(got[1], "chase: 0.5 · What") {
		t.Errorf("the captions are %q", got)
	}
	u.reload().isAt(600, true)

	u.goTo(base.InspectTab)
	u.sees("Your rule for the latest bid", "chase | 0.5", "Result")
	u.goTo(base.SteerTab)
	u.holds("set-knobs.chase", "0.5")
	u.sees("Changed under Rules: what a buyer bids.")
	u.press("undo", "undo")
	u.isAt(300, false)
	u.hasShocks()
	u.press("undo")
	u.hasNumbersOf("preset=run6&tick=300")
	if u.find("set-knobs.chase") != nil {
		t.Error("the knob outlasts its undoing")
	}
}

func TestBeforeTheFirstTickARuleIsTheStart(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=0")
	u.set(bid, chasing)
	u.press(bid + "-knob")
	u.isAt(0, false)
	slider := *u.node("set-knobs.chase")
	for _, value := range []string{"1", "0.02", "0", "-0.7"} {
		u.set("set-knobs.chase", value)
		if u.node("set-knobs.chase").Max != slider.Max || u.node("set-knobs.chase").Min != slider.Min {
			t.Fatalf("the slider's range moved at %s", value)
		}
	}
	u.set("set-knobs.chase", "-30")
	if u.node("set-knobs.chase").Min > -30 {
		t.Error("the slider does not reach a typed value")
	}
	u.hasShocks()
	u.press(bid+"-remove", "remove-knobs.chase")
	if plain, _ := core.Preset("run6"); !u.Player.Scenario().Equal(plain) {
		t.Errorf("the run is %s", u.address)
	}
}

func TestWhatIsTypedOutlastsPlayAndTabsAndTakesNames(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=100")
	u.types(bid, "min(, σ)", 4)
	u.press("play")
	u.until(func() bool { return u.Player.Tick > 110 })
	u.goTo(base.ShareTab)
	u.goTo(base.RulesTab)
	u.press("names-rules.bid", bid+"-name-ask")
	u.holds(bid, "min(ask, σ)")
	if u.node(bid).FocusRequest == 0 || u.node(bid).Caret != 7 {
		t.Errorf("the caret is at %d", u.node(bid).Caret)
	}
	u.hasShocks()
	u.node(bid).Revert()
	u.holds(bid, "estimate")
}

func TestAMeasureAndAKnobKeepThePlaceAndTheFork(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=200")
	u.set(bid, "estimate * 0.9")
	u.set("tick", "400")
	u.press("additions")
	u.set("add-measure", "value_over_true")
	u.sees("a column already")
	u.set("add-measure", "Gap")
	u.types("set-measures.gap", "", 0) // the box stays while it is empty
	u.set("set-measures.gap", "scale * (value_over_true - 1)")
	u.press("set-measures.gap-knob")
	u.isAt(400, true)
	u.holds("choose-chart-1", "measures.gap")
	if len(u.chart(1).Series) != 2 {
		t.Error("the chart lacks the original's measure")
	}
	u.goTo(base.ShareTab)
	u.press("export-csv")
	if header, _, _ := strings.Cut(string(u.saved["a-bubble-from-nothing.csv"]), "\n"); !strings.Contains(header, ",gap,") {
		t.Errorf("the CSV's header is %q", header)
	}
	u.goTo(base.RulesTab)
	u.press("set-measures.gap-remove", "remove-knobs.scale")
	u.isAt(400, true)
	if len(base.OwnKeys(u.Player.Scenario(), u.Player.Compared())) != len(u.Player.Scenario().Rules()) {
		t.Errorf("%s is compared with %s", u.address, u.Player.Compared().Link(-1))
	}
}

func TestAKnobThatThePastReadStays(t *testing.T) {
	u := ruler(t, "#preset=run6&tick=200", "knobs.chase", "1", "rules.bid", chasing)
	u.press(bid+"-remove", "remove-knobs.chase")
	u.sees("The knob chase stays", "rules.bid reads it")
	u.isAt(200, true)
}

func TestControlsFollowAPolicy(t *testing.T) {
	u := ruler(t, "#preset=run1&sigma=15&tick=100")
	u.press("additions")
	u.set("add-policy", "sigma")
	u.set("set-policy.sigma", "7")
	u.set("tick", "200")
	u.goTo(base.SteerTab)
	u.holds("set-sigma", "7")
	u.sees("A policy sets this")
	if _, offered := u.Player.Current.Description().FindChart("sigma"); offered {
		t.Error("a chart of σ's shocks is on offer, though it cannot show the policy")
	}
	u.set("set-sigma", "15") // the starting value, and yet a change
	u.holds("set-sigma", "15")
	u.hasShocks(core.Shock{Tick: 100, Key: "policy.sigma", Value: "7"}, core.Set("sigma", 15).At(200))

	u.press("shocks")
	u.set("shock-0-value", "sigm - 1")
	u.press("shock-0-value-meant")
	u.isAt(200, true)
	u.press("start-from-here")
	if s := u.Player.Scenario(); s.Get("policy.sigma") != "sigma - 1" || len(s.Shocks()) > 0 {
		t.Errorf("it starts over as %s", u.address)
	}
}

func TestARuleAndTheKeysThatItReplacesAgree(t *testing.T) {
	u := newUser(t, "#preset=median-update&update=mean&tick=50", Options{})
	u.set("set-update", "quantile")
	u.goTo(base.RulesTab)
	u.holds("set-rules.update", "estimate")
	for formula, overruled := range map[string]bool{"max(bids)": true, "min(Estimate, 1)": false} {
		u.goTo(base.RulesTab)
		u.set("set-rules.update", formula)
		u.goTo(base.SteerTab)
		if (u.node("set-update").Note == base.OverruledNote) != overruled {
			t.Errorf("with %s the note is %q", formula, u.node("set-update").Note)
		}
	}
}

func TestEveryRecipeOpensOnItsFormula(t *testing.T) {
	u, count := ruler(t, "#preset=run6&tick=0"), 0
	for _, preset := range core.Presets() {
		if preset.Group != "Recipes" {
			continue
		}
		u.press("recipes", "recipe-"+preset.Name, "pause")
		for _, p := range u.Player.Scenario().Params() {
			if base.IsFormula(p.Key) || base.IsKnob(p.Key) {
				u.holds(base.ParamID(p.Key), u.Player.Scenario().Get(p.Key))
				count++
			}
		}
	}
	if count == 0 {
		t.Error("there are no recipes")
	}
}

func TestALessonCanHandAFormulaOver(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenFile("mine.toml", []byte(`format = 1
lesson = "Mine"
[[steps]]
run = "preset=run6&tick=40"
text = "t"
question = "q"
answers = ["a", "b"]
bounds = [1]
explain = "e"
controls = ["sigma"]`))
	if u.Learning.Lesson == nil {
		t.Fatal(u.words())
	}
	u.Learning.Step().Controls = []string{"rules.bid"}
	u.press("answer-1-1", "lesson-skip")
	u.set(bid, "estimate * 0.9")
	u.Present(true)
	u.holds(bid, "estimate * 0.9")
}

func TestAMendReplacesTheBrokenFormulaAndARuleThoseAfterIt(t *testing.T) {
	u := newUser(t, "#preset=run6&rules.bid=estimate-0.852&tick=500", Options{})
	u.press("mend")
	u.set("set-rules.bid", "max(0, estimate - 0.852)")
	u.arrive()
	u.hasShocks()
	if u.Player.Scenario().Get("rules.bid") != "max(0, estimate - 0.852)" {
		t.Errorf("the run is %s", u.Player.Scenario().TOML())
	}
	for _, change := range []core.Shock{{Tick: 100, Value: "0.9"}, {Tick: 50, Value: "0.5"}} {
		u.Player.Seek(change.Tick)
		u.arrive()
		u.set("set-rules.bid", change.Value)
	}
	u.hasShocks(core.Shock{Tick: 50, Key: "rules.bid", Value: "0.5"})
}

func TestAMeasureNamedLikeAKeyChartsIt(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=5", Options{})
	u.goTo(base.RulesTab)
	u.press("additions")
	u.set("add-measure", "sigma")
	u.holds("set-measures.sigma", "sigma")
}
