package sweep

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/paint"
	"edem/internal/plot"
)

// numbered returns a sweep of two seeds whose cells have their own numbers, from 10, as their medians.
func numbered(t *testing.T, axes ...string) (*experiment.Sweep, []Spread) {
	t.Helper()
	base, _ := core.Preset("run6")
	seeds, _ := experiment.ParseSeeds("1-2")
	s, err := experiment.ParseSweep(base, seeds, axes...)
	if err != nil {
		t.Fatal(err)
	}
	cells := make([]Spread, cellsOf(s))
	for i := range cells {
		cells[i] = Spread{Runs: 2, Low: float64(9 + i), Median: float64(10 + i), High: float64(11 + i), Regime: experiment.Stable}
	}
	return s, cells
}

func TestTheFirstKeyRunsAcrossInRisingOrder(t *testing.T) {
	s, cells := numbered(t, "sigma=9,5", "buyers=10,20")
	_, rows := Figure(s, "total_bids", cells).Panels[0].Table()
	if got := fmt.Sprint(rows); got != "[[5 10 12 Stable] [5 20 13 Stable] [9 10 10 Stable] [9 20 11 Stable]]" {
		t.Error(got)
	}
	if got := []int{Beside(s, "", 2, 1, 0), Beside(s, "", 2, 0, 1), Beside(s, "", 2, -1, -1)}; !slices.Equal(got, []int{0, 3, 2}) {
		t.Errorf("right, up and past the edge of cell 2 are %v", got)
	}
}

func TestAPointFindsItsCellInEveryShape(t *testing.T) {
	for _, c := range []struct {
		axes                    []string
		bottomLeft, bottomRight int
	}{
		{[]string{"sigma=9,5,7"}, 1, 0},
		{[]string{"sigma=9,5", "buyers=10,20"}, 2, 0},
		{[]string{"ask_filter=true,false", "sigma=9,5"}, 1, 0},
		{[]string{"ask_filter=true,false"}, 0, 1},
		{[]string{"sigma=5"}, 0, 0},
	} {
		s, cells := numbered(t, c.axes...)
		panel := Figure(s, "total_bids", cells).Panels[0].(plot.Picker)
		canvas := paint.NewCanvas(paint.NewAtlas(nil))
		panel.Draw(canvas, canvas.Begin(600, 400, 1), plot.Light, nil)
		left, right := panel.At(paint.Point{X: 60, Y: 300}), panel.At(paint.Point{X: 580, Y: 300})
		if left != c.bottomLeft || right != c.bottomRight {
			t.Errorf("%v: cells %d and %d", c.axes, left, right)
		}
	}
}

func TestACurveHasNoValueForACellThatWaitsOrWasStopped(t *testing.T) {
	s, cells := numbered(t, "sigma=1,2,3", "ask_filter=true,false")
	cells[3], cells[4].Stopped = Spread{}, 1
	f := Figure(s, "total_bids", cells)
	_, rows := f.Panels[0].Table()
	const want = "[[2 12 11 to 13 – – to –] [3 – – to – 15 14 to 16]] [Runs that a formula stopped: 1 of 10]"
	if got := fmt.Sprint(rows[1:], f.Notes); got != want {
		t.Error(got)
	}
}

func TestValuesFarApartGetALogarithmicAxis(t *testing.T) {
	s, cells := numbered(t, "buyers=2,5,20,200")
	cells[3].Median, cells[3].High = 1e4, 1e5
	chart := Figure(s, "total_bids", cells).Panels[0].(*plot.Chart)
	if last := chart.Series[0].Points[3]; !chart.X.Log || !chart.Y.Log || last != (plot.XY{X: math.Log10(200), Y: 4}) {
		t.Errorf("the axes are %+v and %+v, and the last point %v", chart.X, chart.Y, last)
	}
}
