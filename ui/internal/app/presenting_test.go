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
	if !screen.Presenting || !slices.Equal(got, want) {
		u.Errorf("presenting: %v, with %v; want %v", screen.Presenting, got, want)
	}
}

func TestPresentKeepsTheSentenceTheBidsAndTheControlsInUseAndChangesNoNumber(t *testing.T) {
	const link = "#preset=run6&tick=300"
	u := newUser(t, link, Options{})
	u.Resize(1920, 1080)
	u.press("chart-0-as-table", "present")
	u.presents("map", "legend", "chart-0", "chart-1", "set-sigma", "set-balancer")
	u.sees("A home worth 100,000 now costs", "This round's bids", "winning bids have lifted")
	if screen, _ := u.Screen(); screen.Zoom < 1.6 {
		t.Errorf("it is magnified %v times", screen.Zoom)
	}
	if u.node("map").Picture.Key("Escape") || !u.Key("Escape", false, false) || u.find("tabs") == nil {
		t.Error("Escape does not leave")
	}
	if !u.Key("Escape", false, false) || u.find("tabs") != nil || u.Key("Escape", false, false) {
		t.Error("Escape does not shut the drawer, or is taken afterwards too")
	}
	u.hasNumbersOf(link)

	u.press("open-drawer", "more", "group-the-market")
	u.set("set-sigma_growth", "1")
	u.Key("p", false, false)
	u.set("set-sigma_growth", "0") // as it was, but still under the hand
	u.presents("map", "legend", "chart-0", "chart-1", "set-sigma", "set-balancer", "set-sigma_growth")
}

func TestALessonIsPresentedWithTheControlsThatItHandsOver(t *testing.T) {
	u := newUser(t, "", Options{Lesson: "bubble"})
	u.press("present")
	u.presents("map", "legend", "chart-0", "chart-1")
	u.press("answer-1-1", "lesson-skip")
	u.presents("map", "legend", "chart-0", "chart-1", "set-ask_filter", "set-buyers", "set-seed")
	u.press("lesson-next")
	u.presents("map", "legend", "chart-0")
}
