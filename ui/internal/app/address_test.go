package app

import (
	"testing"

	"edem/ui/internal/app/base"
)

func TestALinkOpensTheLessonItNames(t *testing.T) {
	for link, want := range map[string]string{
		"#lesson=bubble":                    "lesson=bubble",
		"#bubble":                           "lesson=bubble",
		"#one-house":                        "", // the preset
		"?lesson=cure#lesson=Bubble":        "lesson=bubble",
		"https://x.org/?lesson=cure&step=2": "lesson=cure&step=2",
	} {
		later := newUser(t, "#preset=run1&tick=5", Options{})
		later.goTo(base.ShareTab)
		later.set("open-link", link)
		for _, u := range []*user{newUser(t, link, Options{}), later} {
			if got := u.LessonQuery(); got != want || u.Messages.Problem != "" {
				t.Errorf("%s opened %q, want %q: %s", link, got, want, u.Messages.Problem)
			}
		}
	}
}

func TestALinkOpensALessonAndARunAtOnce(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenText("?lesson=bubble#run1&tick=40")
	if u.LessonQuery() != "lesson=bubble" || u.Player.Scenario().Preset() != "run1" || u.Player.Tick != 40 {
		t.Errorf("got %q beside %s", u.LessonQuery(), u.Player.Link())
	}
	u.OpenText("#lesson=bubbel&preset=run2")
	u.sees(`did you mean "bubble"`)
	if u.Player.Scenario().Preset() != "run2" {
		t.Errorf("an unknown lesson kept the run shut: %s", u.Player.Link())
	}
	u.OpenText("#lesson=cure&preset=rnu2")
	u.sees(`unknown preset "rnu2"`)
	if u.LessonQuery() != "lesson=cure" {
		t.Errorf("an unknown preset kept the lesson shut: %q", u.LessonQuery())
	}
}
