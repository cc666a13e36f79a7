package sensitivity

import (
	"testing"

	"edem/internal/plot"
)

func TestALeaderIsNamedOnlyIfItsIntervalIsClearOfAllOthers(t *testing.T) {
	bars := plot.Shares{{Label: "A", Alone: plot.Estimate{Value: 0.6, Low: 0.5, High: 0.7}}, {Label: "B"}, {Label: "C"}}
	bars[1].Alone.High, bars[2].Alone.High = 0.4, 0.45
	if got := ranking(bars, false); got != "So far, within these ranges, “A” matters most, with a share of 60% (50% to 70%)." {
		t.Error(got)
	}
	bars[2].Alone.High = 0.55
	if got := ranking(bars, true); got != "Within these ranges, nothing clearly matters most: the interval of “A” overlaps with “C”." {
		t.Error(got)
	}
}
