package app

import (
	"testing"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

func TestTheWelcomeGoesForGoodOnceTheUserGetsGoing(t *testing.T) {
	for id, value := range map[string]string{"preset": "run1", "set-sigma": "9", "tabs": base.LabTab} {
		u := newUser(t, "#preset=run6&tick=10", Options{})
		u.press("play", "slow", "play", "theme")
		u.node("welcome")
		u.set(id, value)
		if u.find("welcome") != nil || u.reload().find("welcome") != nil {
			t.Errorf("the welcome outlasts %s", id)
		}
	}
}

func TestOnAPhoneOneControlJoinsTheNumberAndNoneIsLost(t *testing.T) {
	for _, preset := range core.Presets() {
		u := newUser(t, soonWarm("#preset="+preset.Name+"&tick=5"), Options{})
		wide, _ := u.Screen()
		var controls []string
		wide.Walk(func(n *node) {
			if n.Do != nil {
				controls = append(controls, n.ID)
			}
		})
		u.Resize(360, 640)
		for _, id := range controls {
			u.node(id)
		}
		if glance := u.node("glance").Children; len(glance) != 2 || glance[1].Kind != panel.Slider {
			t.Errorf("%s: the number has no slider", preset.Name)
		}
	}
}
