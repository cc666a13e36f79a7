package app

import (
	"slices"
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// controls returns the IDs of those on the screen, with one for each tab.
func (u *user) controls() (ids []string) {
	screen, _ := u.Screen()
	screen.Walk(func(n *node) {
		if n.Kind == panel.Tabs {
			for _, tab := range n.Options {
				ids = append(ids, n.ID+" "+tab.Value)
			}
		} else if n.Do != nil {
			ids = append(ids, n.ID)
		}
	})
	return ids
}

func TestEveryPresetOpensWithASliderAndFewControlsOfWhichAPhoneLosesNone(t *testing.T) {
	for _, preset := range core.Presets() {
		u := newUser(t, soonWarm("#preset="+preset.Name+"&tick=5"), Options{})
		u.goTo(base.WatchTab)
		wide := u.controls()
		if len(wide) > 18 || u.node("in-use").Children[0].Children[0].Kind != panel.Slider {
			t.Errorf("%s has %v", preset.Name, wide)
		}
		u.Resize(360, 640)
		if narrow := u.controls(); !slices.Equal(slices.Sorted(slices.Values(narrow)), slices.Sorted(slices.Values(wide))) {
			t.Errorf("%s has %v, but on a phone %v", preset.Name, wide, narrow)
		}
	}
}
