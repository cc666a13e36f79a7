package core

import (
	"strings"
	"testing"
)

func linked(t *testing.T, link string, shocks ...Shock) Scenario {
	t.Helper()
	s, _, err := ParseLink(link)
	if err == nil && shocks != nil {
		s, err = s.WithShocks(shocks)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestLinksAndFilesHoldAnyOriginalFuture(t *testing.T) {
	calm, rise := Set("sigma", 3).At(100), Set("rate", 10).At(1800)
	for name, c := range map[string]struct {
		run, original Scenario
		named         bool
	}{
		"no change":        {linked(t, "preset=run6"), Scenario{}, false},
		"the usual":        {linked(t, "preset=run6", calm), linked(t, "preset=run6"), false},
		"none":             {linked(t, "preset=rate-rise"), Scenario{}, true},
		"a preset's":       {linked(t, "preset=rate-rise", calm, rise), linked(t, "preset=rate-rise"), true},
		"a change removed": {linked(t, "preset=run6"), linked(t, "preset=run6", calm), true},
		"the same":         {linked(t, "preset=run6"), linked(t, "preset=run6"), true},
		"another start":    {linked(t, "preset=run6&rules.bid=estimate*2"), linked(t, "preset=run6&sigma=1.500e0&update_when=bid"), true},
		"another knob":     {linked(t, "preset=run6&knobs.a=1&knobs.b=1"), linked(t, "preset=run6&knobs.a=2&knobs.c=3"), true},
		"a length in use":  {linked(t, "preset=run6&rules.bid=ticks"), linked(t, "preset=run6&rules.bid=ticks&ticks=9"), true},
	} {
		both := c.run.Beside(c.original)
		filed, err := ParseScenario("saved", both.TOML())
		if err != nil || strings.Contains(both.Link(5), originalKey) != c.named {
			t.Fatalf("%s: %s (%v)", name, both.Link(5), err)
		}
		for _, read := range []Scenario{filed, linked(t, both.Link(5)), linked(t, "?"+both.Link(5))} {
			run, original := read.Futures()
			if !run.Equal(c.run) || !original.Equal(c.original) || strings.Contains(run.Link(5), originalKey) {
				t.Errorf("%s: %s beside %s", name, run.Link(-1), original.Link(-1))
			}
		}
	}
}

func TestASettingEditedInALinkChangesBothFutures(t *testing.T) {
	link := linked(t, "preset=run5b").Beside(linked(t, "preset=run5b", Set("sigma", 3).At(100))).Link(-1)
	_, original := linked(t, strings.Replace(link, "seed=1", "seed=8", 1)).Futures()
	if original.Get("seed") != "8" || len(original.Shocks()) != 1 {
		t.Errorf("the original is %s", original.Link(-1))
	}
}

func TestAHistoryOfShocksIsComparedWithNothing(t *testing.T) {
	var history []Shock
	for month := range 21 {
		history = append(history, Set("rate", float64(month)).At(30*month))
	}
	if _, original := linked(t, "preset=rate-rise", history...).Futures(); original.Market() != "" {
		t.Errorf("the original is %s", original.Link(-1))
	}
}

func TestADamagedOriginalIsRefusedByName(t *testing.T) {
	_, _, inLink := ParseLink("preset=run6&original=1abc")
	_, inFile := ParseScenario("saved", []byte("preset = \"run6\"\noriginal = \"run1\""))
	for _, err := range []error{inLink, inFile} {
		if fault := inputError(err); fault == nil || fault.Key != originalKey {
			t.Errorf("the error is %v", err)
		}
	}
}
