package core

import (
	"bytes"
	"errors"
	"net/url"
	"strconv"
	"strings"
	"testing"
)

// steered has all that a link can carry.
func steered(t testing.TB, shocks int) Scenario {
	t.Helper()
	list := make([]Shock, shocks)
	for i := range list {
		list[i] = Shock{i * 7, "sigma", strconv.Itoa(i%90) + ".25"}
	}
	base := presetWith(t, "run6", Setting{"name", "a&b=#1 <i>é</i>."}, Setting{"balancer", "-0.5"}, Setting{"fair_value", "1e20"})
	s, err := base.WithShocks(list)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestLinkIsReadable(t *testing.T) {
	s := presetWith(t, "run6", Setting{"sigma", "20"}, Setting{"seed", "3"})
	if got := s.Link(1500); got != "v=2&preset=run6&sigma=20&seed=3&tick=1500&end" {
		t.Errorf("got %s", got)
	}
	if got := presetWith(t, "run6").Link(-1); got != "v=2&preset=run6&seed=1&end" {
		t.Errorf("got %s", got)
	}
	for _, link := range []string{
		"#preset=run6&sigma=20&seed=3&tick=1500",
		"TICK=1500&Preset=RUN6&sigma=20%&seed=3.0",
		"v=1&preset=run6&tick=1500&end&seed=3&sigma=20%25",
	} {
		if got, tick, err := ParseLink(link); err != nil || tick != 1500 || !got.Equal(s) || !IsLink(link) {
			t.Errorf("%s: %v", link, err)
		}
	}
	got, _, err := ParseLink("market=speculative&name=A+%26%20%231&tick=5000")
	if err != nil || got.Name() != "A & #1" || got.Ticks() != 5000 {
		t.Errorf("got %q to tick %d, %v", got.Name(), got.Ticks(), err)
	}
}

func TestAnAddressOpensWhatItNames(t *testing.T) {
	want := presetWith(t, "run1", Setting{"sigma", "20"})
	for _, link := range []string{
		"?preset=run1&sigma=20", "?run1&sigma=20", "#run1&sigma=20", "run1&sigma=20", "#RUN1&sigma=20%25",
		"?width=800&height=600#preset=run1&sigma=20",
		"?preset=run1#sigma=20", "?preset=run1&sigma=5#sigma=20", "#preset=run1&sigma=20&lesson=bubble&step=2",
		"?seed=9#preset=run1&sigma=20", "?update=1&errors=0#run1&sigma=20", "?preset=run1&sigma=20&gad_source=1#_=_",
		"?preset=run6&seed=9#preset=run1&sigma=20", "?seed=9#" + want.Link(-1), "?" + want.Link(-1),
		"?embed=1&preset=run1&sigma=20&utm_source=list&fbclid=123&token=x1&lesson=bubble&meter",
		"?v=3&name=Ann&course=42&back=%2F%3Fa%3D1%26seed%3D4#preset=run1&sigma=20",
	} {
		forms := []string{link}
		if strings.ContainsAny(link[:1], "?#") {
			whole := "https://example.org/edem/" + link
			forms = append(forms, whole, "("+whole+").", "example.org/index.html"+link)
			if !strings.Contains(link, "name=") {
				forms = append(forms, url.QueryEscape(whole))
			}
		}
		for _, text := range forms {
			if got, tick, err := ParseLink(text); err != nil || tick != -1 || !got.Equal(want) || !IsLink(text) {
				t.Errorf("%q (a link: %v): %v", text, IsLink(text), err)
			}
		}
	}
	for _, p := range Presets() {
		for _, text := range []string{"#" + p.Name, "?" + p.Name, "index.html#" + p.Name} {
			if got, _, err := ParseLink(text); err != nil || got.Preset() != p.Name || !IsLink(text) {
				t.Errorf("%q: %v", text, err)
			}
		}
	}
}

func TestLinkSurvivesMessages(t *testing.T) {
	const page = "https://example.org/edem/?embed=1#"
	for fragment, want := range map[string]Scenario{
		steered(t, 20).Link(40):         steered(t, 20),
		"preset=run6&tick=40&sigma=2.5": presetWith(t, "run6", Setting{"sigma", "2.5"}),
	} {
		for _, link := range []string{
			page + fragment + ".", "(" + page + fragment + ").", "<" + page + fragment + ">", "[see](" + page + fragment + ")!",
			" #" + fragment + "\n", "“" + fragment + "”,", page + fragment + "%29",
			page + url.QueryEscape(fragment), url.QueryEscape(page + fragment), url.QueryEscape(url.QueryEscape(page + fragment)),
			page + strings.ReplaceAll(fragment, "&", "&amp;"), page + strings.ReplaceAll(fragment, "&", `\&`),
			page + fragment[:15] + "\r\n" + fragment[15:],
		} {
			if got, tick, err := ParseLink(link); err != nil || tick != 40 || !got.Equal(want) || !IsLink(link) {
				t.Errorf("%q: %v", link, err)
			}
		}
	}
}

func TestEveryCutOfALinkIsReported(t *testing.T) {
	links := []string{steered(t, 20).Link(1500), presetWith(t, "run1", Setting{"patience", "165"}).Link(-1)}
	for _, p := range Presets() {
		links = append(links, presetWith(t, p.Name).Link(-1))
	}
	for _, link := range links {
		for n := range len(link) {
			if _, _, err := ParseLink("#" + link[:n]); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Errorf("%q: got %v", link[:n], err)
			}
		}
	}
}

func TestLinkHoldsTheMostShocks(t *testing.T) {
	s := steered(t, maxShocks)
	if back, _, err := ParseLink(s.Link(-1)); err != nil || !back.Equal(s) {
		t.Error(err)
	}
	cleared, _ := presetWith(t, "run5a", Setting{"name", ""}).WithShocks(nil)
	if back, _, err := ParseLink(cleared.Link(-1)); err != nil || !back.Equal(cleared) {
		t.Errorf("the preset's name or shocks came back: %v", err)
	}
}

func TestBadLinks(t *testing.T) {
	whole := steered(t, 20).Link(-1)
	for link, want := range map[string]string{
		"preset=run6&sigma=":                       "cut short",
		"#lesson=bubble":                           `"bubble" is a lesson`,
		"https://example.org/?embed=1&lesson=cure": `"cure" is a lesson`,
		"#rnu1":                                                 `unknown preset "rnu1"`,
		"?sigma=20":                                             "names no preset",
		"?preset=run1&sigam=low":                                `did you mean "sigma"`,
		"?preset=run1&disagreement=20":                          "disagreement",
		"?v=1&preset=run1&tick=15":                              "cut short",
		"#preset=run1&realtors=":                                "cut short",
		"#market=equilibrium&sigma=9&realtors=":                 "cut short",
		"#preset=run6&step=500":                                 `unknown key "step"`,
		"preset=run6&sig":                                       "cut short",
		"preset=run6&tick=15…":                                  "cut short",
		"https://example.org/":                                  "names no preset",
		"preset=run6&sigma=1&Sigma=2":                           `"sigma" is given twice`,
		"preset=run6&sigma=100":                                 `link "preset=run6&sigma=100": sigma: 100 is out of range`,
		"preset=run6&tick=1e10":                                 "from 0 to 1000000000",
		"preset=run5a&demand_slope=0.5":                         "never cross",
		"preset=run6&market=equilibrium":                        "market is speculative",
		"v=3&preset=run6&end":                                   "newer",
		"preset=run6&x=3AAAA":                                   "newer",
		whole[:len(whole)-20] + "&end":                          "damaged",
		strings.Repeat("a=1&", 1<<20):                           "too many keys",
		strings.Repeat("a", 17<<20):                             "too long",
		"name=" + strings.Repeat("%25", 5<<20) + "&preset=run6": "name is too long",
		"preset=run6&x=" + packLines(bytes.Repeat([]byte("0"), 64<<20)) + "&end":                             "expands",
		"preset=run6&x=" + packLines([]byte("shocks\n"+strings.Repeat("1 sigma 1\n", maxShocks+1))) + "&end": "limit is 100000",
		"preset=run6&x=" + packLines([]byte("shocks\n9223372036854775807 sigma 1\n")) + "&end":               "damaged",
	} {
		var err error
		spent := bytesAllocated(func() { _, _, err = ParseLink(link) })
		if err == nil || !strings.Contains(err.Error(), want) || spent > 120<<20 {
			t.Errorf("%.60q: allocated %d MB and got %v, want %q", link, spent>>20, err, want)
		}
	}
}

func TestPathsAreNotLinks(t *testing.T) {
	for _, text := range []string{
		"run6", "mine.toml", `C:\lesson #2\sigma=5.toml`, "runs/preset=run6.toml", "", "why?.toml", "?embed=1&v=3&utm_source=x",
	} {
		if IsLink(text) {
			t.Errorf("%q is taken for a link", text)
		}
	}
}

func FuzzParseLink(f *testing.F) {
	f.Add(steered(f, 3).Link(7), "shocks\n1 sigma 2\n")
	f.Add("https://x/%23market%3Dequilibrium%26name%3Da%2526b).", "name \"x\"\n")
	f.Fuzz(func(t *testing.T, link, lines string) {
		// The checksum would keep the fuzzer from what lies behind it.
		for _, text := range []string{link, "preset=run5a&x=" + packLines([]byte(lines)) + "&end"} {
			IsLink(text)
			s, tick, err := ParseLink(text)
			if _, refused := errors.AsType[*InputError](err); refused {
				continue
			}
			if back, backTick, err := ParseLink(s.Link(tick)); err != nil || backTick != tick || !back.Equal(s) {
				t.Fatalf("%q became %q: %v", text, s.Link(tick), err)
			}
		}
	})
}
