package lab

import (
	"strings"
	"testing"

	"edem/core"
)

func TestSweepRefusesWhatTheAppCannotDo(t *testing.T) {
	run6, _ := core.Preset("run6")
	for want, vary := range map[string][]string{
		"edem sweep does more": {"sigma=0:99:0.001"},
		"given twice":          {"sigma=1,2", "sigma=3,4"},
		"only 1024 homes":      {"sellers=20,2000"},
		"one or two":           nil,
	} {
		if _, err := openSweep(run6, 5, vary); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", vary, err, want)
		}
	}
}

func TestTheFirstSweepOfAMarketWithOneKeyVariesThatAlone(t *testing.T) {
	premium, ticks := core.Param{Key: "premium", Slider: core.Slider{Max: 10, Step: 1}}, core.Param{Key: "ticks", Group: "The run"}
	if vary := firstAxes([]core.Param{premium, ticks}); len(vary) != 1 || vary[0] != "premium=0:10:1" {
		t.Errorf("with one key of its own, the form varies %v", vary)
	}
}
