package core

import (
	"strings"
	"testing"
)

// opened reads a link, or else a file.
func opened(text string) (Scenario, error) {
	if IsLink(text) {
		s, _, err := ParseLink(text)
		return s, err
	}
	return ParseScenario("f.toml", []byte(text))
}

func wantWrittenAlike(t *testing.T, s Scenario) {
	t.Helper()
	for text, start := range map[string]string{s.Link(-1): "v=2&", string(s.TOML()): "format = 2\n"} {
		if back, err := opened(text); err != nil || !back.Equal(s) || !strings.HasPrefix(text, start) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestFormat1KeepsItsWarmUp(t *testing.T) {
	today := presetWith(t, "boom-and-bust").Get("warm_up")
	if today == "40" {
		t.Fatal("the formats cannot be told apart")
	}
	for text, want := range map[string]string{
		"#v=1&preset=boom-and-bust&seed=1&end":                "40",
		"#v=1&market=mortgage&seed=1&end":                     "40",
		"#format=1&boom-and-bust":                             "40",
		"?preset=boom-and-bust&format=1#sigma=5":              "40",
		"#v=1&preset=credit-ceiling&seed=1&end":               "0",
		"#v=1&preset=boom-and-bust&warm_up=" + today + "&end": today,
		"#preset=boom-and-bust":                               today,
		"#v=2&preset=boom-and-bust&end":                       today,
		"format = 1\nmarket = \"mortgage\"":                   "40",
		"format = 1\npreset = \"rate-rise\"":                  "40",
		"format = 1\npreset = \"no-standards\"":               "0",
		"format = 1\nmarket = \"mortgage\"\nwarm_up = 7":      "7",
		"market = \"mortgage\"":                               today,
		"format = 2\npreset = \"rate-rise\"":                  today,
	} {
		s, err := opened(text)
		if err != nil || s.Get("warm_up") != want {
			t.Errorf("%q: %s years, want %s; %v", text, s.Get("warm_up"), want, err)
			continue
		}
		wantWrittenAlike(t, s)
	}
	for link, want := range map[string]string{"preset=rate-rise": "40", "v=2&preset=rate-rise&end": today} {
		if s, _, err := ParseStoredLink(link, 1); err != nil || s.Get("warm_up") != want {
			t.Errorf("%q in format 1: %s years, %v", link, s.Get("warm_up"), err)
		}
	}
}

func TestTextWithTwoReadingsIsRefusedUnlessFormat1ReadIt(t *testing.T) {
	const link, file = "#market=mortgage&", "market = \"mortgage\"\n"
	for _, c := range []struct{ text, refusal, key, old string }{
		{link + "sigma=5,10", "write 5.10; to sweep them write vary.sigma=5,10", "sigma", "5.1"},
		{link + "ticks=100%20200", "write 100200; to sweep them write vary.ticks=100,200", "ticks", "100200"},
		{link + "knobs.a=0%2C5", "write 0.5", "knobs.a", "0.5"},
		{link + "income=50.000", "write 50000 or 50", "income", "50"},
		{link + "income=45.678", "write 45678 or 45.6780", "income", "45.678"},
		{link + "rules.bid=min(estimate,1,05)", "write 1.05 for one, or 1, 05 for two", "rules.bid", "min(estimate,1, 05)"},
		{link + "rules.bid=max(estimate*1,5,ask)", "write 1.5 for one", "rules.bid", "max(estimate*1, 5, ask)"},
		{link + "rules.bid=min(estimate,200,000)", "write 200000 or", "rules.bid", "min(estimate,200, 000)"},
		{link + "rules.bid=if(ask>0,estimate*1,05)", "write 1.05", "rules.bid", "if(ask>0, estimate*1, 05)"},
		{link + "rules.bid=min(estimate,250.000)", "write 250000 or 250", "rules.bid", "min(estimate,250.0000)"},
		{"#run6&rules.update=quantile(bids,%C2%A00.75)", "write (0.75)", "rules.update", "quantile(bids, (0.75))"},
		{"#run6&rules.update=quantile(bids,0.75)", "write (0.75)", "rules.update", "quantile(bids,(0.75))"},
		{"#run6&rules.update=quantile((bids),%C2%850.75)", "write (0.75)", "rules.update", "quantile((bids), (0.75))"},
		{"#run6&rules.update=quantile(bids,3/4)", "write (3/4)", "rules.update", "quantile(bids,(3)/4)"},
		{"#run6&rules.update=quantile(bids,%2B0.75)", "write (+0.75)", "rules.update", "quantile(bids,+(0.75))"},
		{link + "ticks=100%E2%80%AF200", "write 100200; to sweep them write vary.ticks=100,200", "ticks", "100200"},
		{link + "tick=100%20200", "write 100200", "ticks", "100200"},
		{file + "income = 52.500", "f.toml:2: income: ", "income", "52.5"},
		{file + "income = 45.678", "write 45678 or 45.6780", "income", "45.678"},
		{file + "[[shocks]]\ntick = 5\nincome = 45.678", "f.toml:4: income: ", "income", "45.678"},
		{"market = \"speculative\"\nfair_value = 250.000", "write 250000 or 250", "fair_value", "250"},
	} {
		if _, err := opened(c.text); err == nil || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.refusal)
		}
		stored := "format = 1\n" + c.text
		if IsLink(c.text) {
			stored = "#format=1&" + c.text[1:]
		}
		s, err := opened(stored)
		if err != nil || s.GetAt(c.key, 10) != c.old {
			t.Errorf("%q: got %q, want %q; %v", stored, s.GetAt(c.key, 10), c.old, err)
			continue
		}
		wantWrittenAlike(t, s)
	}
}

func TestTextWithOneReadingIsTaken(t *testing.T) {
	for _, text := range []string{
		"#market=mortgage&sigma=5.000&lti_cap=4.125&rate=0.500&income=1,000,000&name=1,5",
		"#market=mortgage&rules.bid=if(ask>1,2,3)*max(0,1-rate)*clamp(rate,1,5)*min(rate,%201,%205)*1.125",
		"market = \"mortgage\"\nsigma = 5,10\nincome = \"50.000,5\"",
	} {
		if _, err := opened(text); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
	income := Params("mortgage")[definitionOf("mortgage").Index("income")]
	if _, err := income.Parse("45.678"); err == nil {
		t.Error("a typed income of 45.678 was taken")
	}
	if s := presetWith(t, "rate-rise", Set("income", 45.678)); s.Number("income") != 45.678 {
		t.Errorf("a program's 45.678 became %s", s.Get("income"))
	}
}
