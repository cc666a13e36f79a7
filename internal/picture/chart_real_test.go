package picture

import (
	"math"
	"testing"

	"edem/internal/plot"
	"edem/internal/series"
)

func TestARealSeriesMeetsTheModelAtItsFirstDate(t *testing.T) {
	prices := series.Series{Frequency: series.Yearly, Dates: []series.Date{20010101, 20020101}, Values: []float64{5, 50}}
	model := []plot.XY{{X: 0, Y: 2}, {X: 40, Y: 6}, {X: 80, Y: 0}}
	for log, want := range map[bool][]float64{false: {3, 30}, true: {3, 4}} {
		got := scaledToMeet(&plot.Chart{Y: plot.Axis{Log: log}}, History{prices, 10, 12 * 2000}.line(), model).Points
		if got[0].X != 10 || got[1].X != 20 || math.Abs(got[0].Y-want[0])+math.Abs(got[1].Y-want[1]) > 1e-12 {
			t.Errorf("log %v: %+v, not %v", log, got, want)
		}
	}
}
