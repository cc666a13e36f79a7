package picture

import (
	"math"
	"slices"

	"edem/internal/plot"
	"edem/internal/shown"
)

// axes keeps a chart's ranges the same in every frame of a film. It covers each frame, settles, and
// then makes the charts.
type axes struct {
	of  shown.Chart
	end int // the film's last tick

	x, y  plot.Axis // Fixed once they cover anything
	log   bool
	bin   float64   // a histogram's widest
	peaks []float64 // and its tallest bar in each frame, over the width of a bin
}

func stretch(a *plot.Axis, low, high float64) {
	if a.Fixed {
		low, high = min(low, a.Min), max(high, a.Max)
	}
	a.Min, a.Max, a.Fixed = low, high, true
}

// plain returns the chart as the app shows it, but with time running to the film's end.
func (a *axes) plain(n *Stage, bin float64) plot.Chart {
	plots := Plots{Run: n.Run, Original: n.Original, bin: bin, log: a.log, end: a.end}
	return plots.Chart(a.of)
}

func (a *axes) cover(n *Stage) {
	chart := a.plain(n, 0)
	if chart.Y.Log && !a.log { // a chart over time holds all that went before
		a.log, a.y.Fixed = true, false
	}
	low, high, found := chart.Extent()
	if found || chart.Bids != nil {
		stretch(&a.x, low.X, high.X)
	}
	if found {
		stretch(&a.y, low.Y, high.Y)
	}
	if found && a.of.Form == shown.Waits {
		a.bin, a.peaks = max(a.bin, chart.Step), append(a.peaks, high.Y/chart.Step)
	}
}

func (a *axes) settle() {
	if a.peaks == nil {
		return
	}
	a.x.Max = math.Ceil(a.x.Max/a.bin) * a.bin
	// The first winner alone makes a bar of 100%. Room for that would flatten the rest of the film.
	slices.Sort(a.peaks)
	a.y.Max = min(100, 1.2*a.peaks[len(a.peaks)/2]*a.bin)
}

func (a *axes) chart(n *Stage) plot.Chart {
	chart := a.plain(n, a.bin)
	chart.X.Min, chart.X.Max, chart.X.Fixed = a.x.Min, a.x.Max, a.x.Fixed
	chart.Y.Min, chart.Y.Max, chart.Y.Fixed = a.y.Min, a.y.Max, a.y.Fixed
	return chart
}
