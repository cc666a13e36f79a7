package app

import (
	"slices"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// presents checks which controls and pictures a presentation has.
func (u *user) presents(want ...string) {
	u.Helper()
	screen, _ := u.Screen()
	var got []string
	screen.Walk(func(n *node) {
		if n.Kind == panel.Drawing || strings.HasPrefix(n.ID, base.ParamID("")) {
			got = append(got, n.ID)
		}
	})
	if !screen.Presenting || len(screen.Side) > 0 || !slices.Equal(got, want) {
		u.Errorf("presenting: %v, with %v; want %v", screen.Presenting, got, want)
	}
}

func TestPresentShowsTheControlsInUseAndChangesNoNumber(t *testing.T) {
	const link = "#preset=run6&tick=300"
	u := newUser(t, link, Options{})
	u.Resize(1920, 1080)
	u.press("chart-0-as-table", "present")
	u.presents("map", "chart-0", "set-sigma")
	u.press("slow")
	if u.node("speed").Value != "5" {
		t.Error("there is no slow motion")
	}
	if screen, _ := u.Screen(); screen.Zoom < 1.9 {
		t.Errorf("it is magnified %v times", screen.Zoom)
	}
	if u.node("map").Picture.Key("Escape") || !u.Key("Escape", false, false) || u.find("tabs") == nil || u.Key("Escape", false, false) {
		t.Error("Escape does not leave, or is taken afterwards too")
	}
	u.hasNumbersOf(link)

	u.set("set-balancer", "1")
	u.Key("p", false, false)
	u.set("set-balancer", "0") // as it was, but still under the hand
	u.presents("map", "chart-0", "set-balancer")
	u.set("preset", "run5a") // whose own shocks are nobody's doing
	u.presents("map", "chart-0", "set-sigma")
	u.OpenText("#preset=run6&buyers=40&seed=3&balancer=1")
	u.presents("map", "chart-0", "set-balancer", "set-buyers")
	u.OpenText("#preset=run6&sigma=9&balancer=1&width=20&height=20&buyers=12&sellers=12")
	if screen, _ := u.Screen(); screen.Zoom < 1.7 {
		t.Errorf("with six keys changed it is magnified %v times", screen.Zoom)
	}
}

func TestALessonIsPresentedWithWhatItPointsAt(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "bubble"})
	u.press("present")
	u.presents("map", "chart-0")
	u.press("answer-1-1")
	u.presents("map", "chart-1")
	u.press("lesson-skip")
	u.presents("map", "chart-0", "set-buyers", "set-ask_filter", "set-seed")
	u.press("lesson-next")
	u.presents("map", "chart-0")
}
