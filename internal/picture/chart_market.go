package picture

import (
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/shown"
)

// schedules draws the textbook's two lines, and where the market has really been.
func (r *Run) schedules(x shown.Cross) plot.Chart {
	if r.Sim.Err() != nil {
		return plot.Chart{Empty: r.Sentence()}
	}
	tick, price, sellers, buyers := r.Sim.Tick(), r.column(x.Price), r.column(x.Sellers), r.column(x.Buyers)
	var path []plot.XY
	money := r.description.Money
	for t := 0; t < tick; t += r.History.Stride() {
		_, p := r.History.Before(t, price)
		_, s := r.History.Before(t, sellers)
		_, b := r.History.Before(t, buyers)
		path = append(path, plot.XY{X: (s + b) / 2, Y: p * money})
	}
	now := r.Sim.Row(nil)
	path = append(path, plot.XY{X: (now[sellers] + now[buyers]) / 2, Y: now[price] * money})

	textbook := now[r.column(x.Benchmark)] * money
	low, high := 0.85*textbook, 1.15*textbook
	for _, p := range path {
		low, high = min(low, p.Y), max(high, p.Y)
	}
	schedule := func(label string, keys shown.Schedule, colour int) plot.Series {
		intercept, slope := r.setting(keys.Intercept, tick-1), r.setting(keys.Slope, tick-1)/money
		ends := []plot.XY{{X: intercept + slope*low, Y: low}, {X: intercept + slope*high, Y: high}}
		if ends[0].X > ends[1].X {
			ends[0], ends[1] = ends[1], ends[0]
		}
		return plot.Series{Label: label, Points: ends, Colour: colour}
	}
	return plot.Chart{
		X: plot.Axis{Label: "Buyers or sellers"}, Y: plot.Axis{Money: true},
		Series: []plot.Series{
			{Label: "The market", Points: path, Mark: plot.Path, Colour: plot.Orange},
			schedule("Supply", x.Supply, plot.Purple), schedule("Demand", x.Demand, plot.Blue),
		},
	}
}

func mean(sample []float64) float64 {
	sum := 0.0
	for _, v := range sample {
		sum += v
	}
	return sum / float64(len(sample))
}

// waits gives the share of recent sales in each of about twenty bins of a round width, no less than finest.
func (r *Run) waits(finest float64) plot.Chart {
	unit := r.description.TimeUnit + "s"
	chart := plot.Chart{X: plot.Axis{Label: unit + " waited"}, Y: plot.Axis{Suffix: "%", Max: 1}, Empty: "No bid has won yet."}
	var waited []float64
	for _, sale := range r.scene.Sales {
		waited = append(waited, float64(sale.Waited))
	}
	if waited == nil {
		return chart
	}
	chart.Step = plot.RoundStep(max(1, finest, slices.Max(waited)/24))
	bars := make([]plot.XY, int(slices.Max(waited)/chart.Step)+1)
	for bin := range bars {
		bars[bin].X = (float64(bin) + 0.5) * chart.Step
	}
	for _, v := range waited {
		bars[int(v/chart.Step)].Y += 100 / float64(len(waited))
	}
	chart.X.Max = float64(len(bars)) * chart.Step
	chart.Series = []plot.Series{{Label: "Recent listings", Points: bars, Mark: plot.Bars, Colour: plot.Sky}}
	label := "Mean: " + number.Short(number.Round(mean(waited), 3)) + " " + strings.ToLower(unit)
	chart.Markers = []plot.Marker{{X: mean(waited), Label: label}}
	return chart
}
