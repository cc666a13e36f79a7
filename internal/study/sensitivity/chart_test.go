package sensitivity

import (
	"fmt"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
)

func TestKeysRankByWhatTheyDoAloneAndChanceByItsTotal(t *testing.T) {
	base, _ := core.Preset("run6")
	ranges, _ := experiment.ParseRanges(base, "sigma=5:30", "ask_filter=true,false")
	sample, err := experiment.NewSensitivity(base, 500, ranges...)
	if err != nil {
		t.Fatal(err)
	}
	share := func(first, total float64) experiment.Share {
		return experiment.Share{First: experiment.Estimate{Value: first}, Total: experiment.Estimate{Value: total}}
	}
	_, rows := Figure(sample, "log10_outcome", []experiment.Share{share(0.1, 0.9), share(0.5, 0.6), share(0.05, 0.3)}, 0).Panels[0].Table()
	const want = "[[A bid must beat the ask, ask_filter = 2 choices 50% 60%] [Chance, any seed 5% 30%] " +
		"[Disagreement, sigma = 5 to 30 10% 90%]]"
	if got := strings.ReplaceAll(fmt.Sprint(rows), "\u00a0", " "); got != want {
		t.Error(got)
	}
	if waiting := Ranked(sample, nil); len(waiting) != 3 || waiting[2].Counted().Text() != "–" {
		t.Errorf("before any run the bars are %v", waiting)
	}
}
