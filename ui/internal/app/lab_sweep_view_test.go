package app

import (
	"strings"
	"testing"

	"edem/ui/internal/app/base"
)

func TestASweepOfAMarketWithoutRegimesShowsNone(t *testing.T) {
	u := newUser(t, "#preset=newcomers&width=6&height=6&warm_up=1&ticks=30&tick=0", Options{})
	u.goTo(base.LabTab)
	u.set("sweep-2-key", "")
	u.experiment("run-sweep", sweepName)
	if words := u.node("sweep-cell").Label; u.find("sweep-colour") != nil || !strings.HasSuffix(words, "). Click any cell to watch it.") {
		t.Errorf("it offers regimes, or says %q", words)
	}
	if csv := string(u.jobOf(sweepName).CSV()); strings.Count(csv, ",none\n") != strings.Count(csv, "\n")-1 {
		t.Errorf("the file is %s", csv)
	}
}
