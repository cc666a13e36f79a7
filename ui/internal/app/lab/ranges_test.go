package lab

import (
	"strings"
	"testing"

	"edem/core"
)

func TestEveryPresetHasUsualRangesThatCanRun(t *testing.T) {
	for _, preset := range core.Presets() {
		s, _ := core.Preset(preset.Name)
		if ranges := usualRanges(s); len(ranges) < 2 || len(ranges) > usualKeys || !canSample(s, ranges...) {
			t.Errorf("%s: %v", preset.Name, ranges)
		}
	}
}

func TestUsualRangesAreOfTheNumbersInUse(t *testing.T) {
	const usual = "sigma=12:18 balancer=-0.4:0.4 buyers=16:24 "
	for settings, want := range map[string]string{
		"":                 usual + "epoch=16:24 ask_noise=0.8:1",
		"&update=quantile": usual + "epoch=16:24 ask_noise=0.8:1 update_quantile=40:60",
		"&knobs.part=2&knobs.unread=1&rules.bid=estimate*part/2": "knobs.part=1.6:2.4 " + usual + "epoch=16:24 ask_noise=0.8:1",
		"&policy.sigma=10": "balancer=-0.4:0.4 buyers=16:24 epoch=16:24 ask_noise=0.8:1",
	} {
		s, _, err := core.ParseLink("preset=run6" + settings)
		if got := strings.Join(usualRanges(s), " "); err != nil || got != want {
			t.Errorf("%s: %s, %v", settings, got, err)
		}
	}
	s, _, err := core.ParseLink("preset=miller&shares=95") // which may not outnumber the investors
	if got := strings.Join(usualRanges(s), " "); err != nil || got != "sigma=12:18 shares=76:95 investors=100:120" {
		t.Errorf("near a limit: %s, %v", got, err)
	}
}
