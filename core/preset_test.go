package core

import (
	"slices"
	"strings"
	"testing"
)

func presetWith(t testing.TB, name string, settings ...Setting) Scenario {
	t.Helper()
	s, err := Preset(name)
	if err == nil {
		s, err = s.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryPresetIsDescribedAndSurvivesFilesAndLinks(t *testing.T) {
	var titles, groups []string
	for _, info := range Presets() {
		s := presetWith(t, info.Name)
		if info.Title == "" || info.Group == "" || !strings.HasSuffix(info.Blurb, ".") || slices.Contains(titles, info.Title) {
			t.Errorf("%+v needs a title of its own, a group and a sentence", info)
		}
		titles, groups = append(titles, info.Title), append(groups, info.Group)
		if back, err := ParseScenario("saved", s.TOML()); err != nil || !back.Equal(s) {
			t.Errorf("%s changed in a file: %v", info.Name, err)
		}
		if back, _, err := ParseLink(s.Link(-1)); err != nil || !back.Equal(s) || back.Preset() != info.Name {
			t.Errorf("%s changed in a link: %v", info.Name, err)
		}
	}
	groups = slices.Compact(groups)
	if distinct := slices.Compact(slices.Sorted(slices.Values(groups))); len(distinct) != len(groups) {
		t.Errorf("a group is split: %q", groups)
	}
}

func TestPresetNames(t *testing.T) {
	if s := presetWith(t, " Run7_Trend "); s.Preset() != "run7-trend" || s.Get("balancer") != "-1" {
		t.Errorf("got %s", s.Link(-1))
	}
	if _, err := Preset("run7-trnd"); err == nil || !strings.Contains(err.Error(), `did you mean "run7-trend"`) {
		t.Errorf("got %v", err)
	}
}
