package core_test

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
)

const everySection = `preset = run6
[measures]
gap = "100 * (value_over_true - 1)"
a = 5
[rules]
update = """median(
    bids)"""
bid = "estimate * (1 + Chase * trend)"
[policy]
sigma = "if(gap >= 2, 5, 15)"
[knobs]
Chase = 0,5
[[shocks]]
tick = 50
rules.bid = ""
sigma = 3
"rules.ask" = "-2^2 + 5"
knobs = {chase = 1e21}`

func TestOwnKeysSurviveFilesAndLinks(t *testing.T) {
	s := written(t, everySection)
	if s.Number("knobs.chase") != 0.5 || s.Get("Rules.Update") != "median( bids)" ||
		s.GetAt("rules.bid", 50) != "" || len(s.Shocks()) != 4 {
		t.Fatalf("read as\n%s", s.TOML())
	}
	fewer := must(must(s.WithShocks(nil)).With(core.Setting{Key: "rules.bid"}, core.Setting{Key: "knobs.chase"}))
	for _, s := range []core.Scenario{s, fewer} {
		link := s.Link(7)
		if back, _, err := core.ParseLink("(https://example.org/#" + link + ")."); err != nil || !back.Equal(s) {
			t.Errorf("%s changed in a link: %v", link, err)
		}
		if strings.Trim(strings.ToLower(link), "abcdefghijklmnopqrstuvwxyz0123456789_-.=&") != "" || !strings.Contains(link, "&x=1") {
			t.Errorf("%s needs escaping, or lacks its packed field", link)
		}
		if back := written(t, string(s.TOML())); !back.Equal(s) {
			t.Errorf("changed in a file:\n%s\n%s", s.TOML(), back.TOML())
		}
	}
	edited, _, err := core.ParseLink(strings.Replace(s.Link(-1), "knobs.chase=0.5", "knobs.chase=2", 1))
	if err != nil || edited.Number("knobs.chase") != 2 {
		t.Errorf("a knob cannot be edited in %s: %v", s.Link(-1), err)
	}
}

func TestAFormulaMayBeWrittenInALink(t *testing.T) {
	for _, text := range []string{"estimate * (1 + max(k, 0))", "if(k >= 1 and k == 1, 2, 3)", "estimate * 0.9", "estimate + 1"} {
		want := written(t, "preset = run6; [knobs]; k = 1; [rules]; bid = "+text)
		const start = "preset=run6&knobs.k=1&rules.bid="
		spaced := strings.ReplaceAll(text, " ", "%20")
		for _, link := range []string{
			"#" + start + text, "(see https://example.org/#" + start + spaced + ").", "?" + start + spaced, "#" + start + text + "&end",
			"#" + start + url.QueryEscape(text), "?" + start + url.QueryEscape(text), "#" + url.QueryEscape(start+spaced),
		} {
			if got, _, err := core.ParseLink(link); err != nil || !got.Equal(want) {
				t.Errorf("%s gives %q: %v", link, got.Get("rules.bid"), err)
			}
		}
	}
}

func TestOwnKeysAreRefusedWithTheirCause(t *testing.T) {
	many := func(line string) (lines string) {
		for i := range 101 {
			lines += fmt.Sprintf(line, i)
		}
		return lines
	}
	for lines, want := range map[string]string{
		"[rules]; bid = estimat":                      `:3: rules.bid: at character 1: unknown name "estimat" (did you mean "estimate"?)`,
		"[rules]; bid = chase":                        "set knobs.chase",
		"[rules]; bids = 1":                           `no such rule (did you mean "bid"?); it has bid, ask, update`,
		"[rules]; price = 1":                          "no such rule",
		"[rules]; sigma = 5":                          "sigma is a key and not a rule",
		"[rules]; ask = best":                         "best can be read only in rules.bid",
		"[rules]; bid = errors":                       "errors is a choice",
		"[rule]; bid = 1":                             `did you mean "rules"`,
		"rules = 5":                                   "this is a heading",
		"bid = 5":                                     `did you mean "rules.bid"`,
		"[knobs]; sigma = 5":                          "sigma is a key of this market",
		"[knobs]; value = 5":                          "formulas can read already",
		"[knobs]; trend = 5":                          "formulas can read already",
		"[knobs]; k = abc":                            "knobs.k",
		"[knobs]; k = [1]":                            "takes one value",
		"[knobs]; '<b>' = 1":                          "cannot be a name",
		"[measures]; ticks = 500":                     "goes above [measures]",
		"[measures]; n_buyers = 1":                    "a column already",
		"[knobs]; a = 1; [measures]; a = 2 * a":       "something else that formulas can read",
		"[measures]; a = b; b = 1":                    "only the measures before it",
		"[policy]; buyers = 1":                        "a policy sets a knob, or a number that can change",
		"[policy]; errors = 1":                        "a policy sets a knob",
		"[[shocks]]; tick = 1; knobs.k = 1":           ":4: knobs.k: in the shock at tick 1, there is no such knob",
		"[[shocks]]; tick = 1; measures.m = 1":        "a measure cannot change",
		"[[shocks]]; tick = 1; rules.bid = 1 +":       "the formula ends",
		"[measures];" + many("m%d = 1;"):              "too many formulas; the limit is 100",
		"[knobs];" + many("k%d = 1;"):                 "too many knobs",
		many("[[shocks]]; tick = %d; rules.bid = 1;"): "too many formulas",
		"rules.bid = 1" + strings.Repeat("+1", 2000):  "at most 4,000 characters",
	} {
		_, err := core.ParseScenario("f", []byte(strings.ReplaceAll("preset = run6;"+lines, ";", "\n")))
		if _, typed := errors.AsType[*core.InputError](err); !typed || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: %v; want %s", lines, err, want)
		}
	}
}

func TestAMistakeIsMarkedInTheTextAsGiven(t *testing.T) {
	_, err := must(core.Preset("run6")).With(core.Setting{Key: "rules.bid", Value: "  2 ×\n  trnd"})
	fault, _ := errors.AsType[*core.InputError](err)
	if m := fault.Mistake; m.From != 8 || m.To != 12 || m.Unknown != "trnd" || m.Meant != "trend" {
		t.Errorf("got %+v", *m)
	}
}

func TestASweepVariesKnobsAndFormulasAndOutlivesAStop(t *testing.T) {
	base := written(t, "preset = run6; ticks = 100; [knobs]; k = 1; [measures]; m = 2 * k")
	for _, column := range experiment.Statistics() {
		if _, err := base.With(core.Setting{Key: "measures." + column.Name, Value: "tick"}); err == nil {
			t.Errorf("a measure can hide the statistic %s", column.Name)
		}
	}
	sweep := must(experiment.ParseSweep(base, experiment.Seeds{}, "knobs.k=0:1:1", "rules.update=max(1, 2) / k, 1"))
	var got []string
	err := experiment.Runner{}.Sweep(t.Context(), sweep, func(r experiment.Result) error {
		got = append(got, fmt.Sprint(r.Tick, must(sweep.Value(r, "m")), must(sweep.Value(r, "value_over_true")),
			r.Stop != nil, sweep.Regime(r.Values) == experiment.Stopped))
		return nil
	})
	const want = "[19 NaN NaN true true 100 0 1 false false 100 2 32 false false 100 2 1 false false]"
	if err != nil || fmt.Sprint(got) != want {
		t.Errorf("got %v, %v", got, err)
	}
}
