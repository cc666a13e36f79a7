package fit

import (
	"fmt"
	"math"
	"testing"

	"edem/core"
	"edem/core/experiment"
	inference "edem/core/fit"
	"edem/internal/plot"
	"edem/internal/series"
)

func TestAKeyWithFewWholeValuesHasABinForEach(t *testing.T) {
	base, _ := core.Preset("run6")
	ranges, _ := experiment.ParseRanges(base, "sigma=5:30", "buyers=1:4")
	keys := []inference.Parameter{{Median: "10", Low: "8", High: "12", Identified: true}, {Median: "2", Low: "1", High: "4", Doubt: "why"}}
	sample := []inference.Draw{{Place: []float64{0.21, 0.3}, Weight: 0.75}, {Place: []float64{1, 1}, Weight: 0.25}}
	rows := KeysFigure(ranges, keys, sample, false).Panels[0].(plot.Intervals).Rows
	if got := fmt.Sprint(rows[0].Weights[4], rows[0].Weights[19], rows[1].Weights); got != "0.75 0.25 [0 0.75 0 0.25]" {
		t.Error(got)
	}
	if got := fmt.Sprint(rows[0].Cells[1:], rows[1].Cells[1:]); got != "[5 to 30 10 8 to 12 Yes] [1 to 4 – 1 to 4 No: why]" {
		t.Error(got)
	}
}

func TestSteadyGrowthIsFlatBesideDataButNotBesideACountry(t *testing.T) {
	paths := [][]float64{nil, {0, math.Ln10, 2 * math.Ln10}}
	data := series.Series{Frequency: series.Yearly, Dates: []series.Date{20010101, 20020101, 20030101}, Values: []float64{1, 2, 4}}
	for want, data := range map[float64]series.Series{0: data, 1: {}} {
		lines := PathsFigure(paths, 1, data).Panels[0].(*plot.Chart).Series
		if last := lines[len(lines)-1].Points[2].Y; len(lines) != 1+min(1, len(data.Dates)) || math.Abs(last-want) > 1e-12 {
			t.Errorf("%d lines, and the run ends at %v, not %v", len(lines), last, want)
		}
	}
}
