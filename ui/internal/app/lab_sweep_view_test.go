package app

import (
	"strings"
	"testing"

	"edem/core"
)

func TestASweepOfAMarketWithoutRegimesShowsNone(t *testing.T) {
	u := newUser(t, "#preset=newcomers&width=6&height=6&warm_up=1&ticks=30&tick=0", Options{})
	u.set("tabs", labTab)
	u.set("sweep-2-key", "")
	u.experiment("run-sweep", sweepName)
	if words := u.node("sweep-cell").Label; u.find("sweep-colour") != nil || !strings.HasSuffix(words, "). Click any cell to watch it.") {
		t.Errorf("it offers regimes, or says %q", words)
	}
	if csv := string(u.lab.sweep.job.CSV()); strings.Count(csv, ",none\n") != strings.Count(csv, "\n")-1 {
		t.Errorf("the file is %s", csv)
	}
}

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
