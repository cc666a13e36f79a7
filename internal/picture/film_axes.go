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

	x, y  extent
	bin   float64   // a histogram's widest
	peaks []float64 // and its tallest bar in each frame, over the width of a bin
}

// extent is a range that grows. The zero extent is empty.
type extent struct {
	low, high float64
	any       bool
}

func (e *extent) cover(values ...float64) {
	for _, v := range values {
		switch {
		case !(math.Abs(v) <= math.MaxFloat64/4): // or the margins would overflow
		case e.any:
			e.low, e.high = min(e.low, v), max(e.high, v)
		default:
			*e = extent{v, v, true}
		}
	}
}

func (a *axes) counts() bool { return a.of.Form == shown.Bids || a.of.Form == shown.Waits }

// plain returns the chart as the app shows it, but with time running to the film's end.
func (a *axes) plain(n *Stage, bin float64) plot.Chart {
	plots := Plots{Run: n.Run, Original: n.Original, bin: bin}
	chart := plots.Chart(a.of)
	if !a.counts() && a.of.Form != shown.Schedules {
		chart.X.Max = float64(a.end)
	}
	if a.of.Form == shown.Levels {
		chart.Series[len(chart.Series)-1].Points[1].X = chart.X.Max // the benchmark
	}
	return chart
}

func (a *axes) cover(n *Stage) {
	chart := a.plain(n, 0)
	if chart.X.Min != chart.X.Max {
		a.x.cover(chart.X.Min, chart.X.Max)
	}
	if chart.Y.Min != chart.Y.Max {
		a.y.cover(chart.Y.Min, chart.Y.Max)
	}
	peak := 0.0
	for _, series := range chart.Series {
		for _, p := range series.Points {
			a.x.cover(p.X)
			a.y.cover(p.Y)
			peak = max(peak, p.Y)
		}
	}
	if a.counts() && peak > 0 {
		a.bin, a.peaks = max(a.bin, chart.Step), append(a.peaks, peak/chart.Step)
	}
}

func (a *axes) settle() {
	if a.peaks == nil {
		return
	}
	a.bin = max(a.bin, plot.RoundStep((a.x.high-a.x.low)/40))
	a.x.cover(math.Floor(a.x.low/a.bin)*a.bin, math.Ceil(a.x.high/a.bin)*a.bin)
	// The first winner alone makes a bar of 100%. Room for that would flatten the rest of the film.
	slices.Sort(a.peaks)
	a.y.high = min(100, 1.25*a.peaks[len(a.peaks)/2]*a.bin)
}

func (a *axes) chart(n *Stage) plot.Chart {
	chart := a.plain(n, a.bin)
	margin := 0.085 * (a.y.high - a.y.low) // more than a chart adds beyond its data
	chart.X.Min, chart.X.Max, chart.Y.Min, chart.Y.Max = a.x.low, a.x.high, a.y.low, a.y.high+margin
	if chart.Y.Log || a.y.low != 0 {
		chart.Y.Min -= margin
	}
	if a.counts() { // a bar too tall for the axis ends at its top
		for _, series := range chart.Series {
			for i, bar := range series.Points {
				series.Points[i].Y = min(bar.Y, a.y.high)
			}
		}
	}
	return chart
}
