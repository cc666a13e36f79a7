package picture

import (
	"math"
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
	for t := 0; t < tick; t += r.History.Stride() {
		_, p := r.History.Before(t, price)
		_, s := r.History.Before(t, sellers)
		_, b := r.History.Before(t, buyers)
		path = append(path, plot.XY{X: (s + b) / 2, Y: p})
	}
	now := r.Sim.Row(nil)
	path = append(path, plot.XY{X: (now[sellers] + now[buyers]) / 2, Y: now[price]})

	textbook := now[r.column(x.Benchmark)]
	low, high := 0.92*textbook, 1.08*textbook
	for _, p := range path {
		low, high = min(low, p.Y), max(high, p.Y)
	}
	schedule := func(label string, keys shown.Schedule, colour int) plot.Series {
		intercept, slope := r.setting(keys.Intercept, tick-1), r.setting(keys.Slope, tick-1)
		ends := []plot.XY{{X: intercept + slope*low, Y: low}, {X: intercept + slope*high, Y: high}}
		if ends[0].X > ends[1].X {
			ends[0], ends[1] = ends[1], ends[0]
		}
		return plot.Series{Label: label, Points: ends, Colour: colour}
	}
	return plot.Chart{
		X: plot.Axis{Label: "Buyers or sellers"}, Y: plot.Axis{Label: "Price"},
		Series: []plot.Series{
			{Label: "The market's path", Points: path, Mark: plot.Path, Colour: plot.Green},
			schedule("Supply", x.Supply, plot.Orange), schedule("Demand", x.Demand, plot.Blue),
		},
	}
}

// bidSamples returns all bids and the winning ones, in percent. Bids are many and wins few, so the wins on record
// reach further back; those from before the first bid would compare two different markets.
func (s *scene) bidSamples() (all, winning []float64) {
	all, winning = make([]float64, len(s.Bids)), make([]float64, 0, len(s.Sales))
	for i, bid := range s.Bids {
		all[i] = percent(bid.Amount)
	}
	for _, sale := range s.Sales {
		if len(s.Bids) > 0 && sale.Tick >= s.Bids[0].Tick {
			winning = append(winning, percent(sale.Price))
		}
	}
	return all, winning
}

func mean(sample []float64) float64 {
	sum := 0.0
	for _, v := range sample {
		sum += v
	}
	return sum / float64(len(sample))
}

// bids shows the selection that makes the bubble: all bids are centred, and the winners are not.
func (r *Run) bids(bin float64) plot.Chart {
	all, winning := r.scene.bidSamples()
	chart := histogram(max(0.1, bin), all, winning)
	chart.X.Label, chart.X.Suffix, chart.Empty = "Recent bids against "+r.description.Anchor, "%", "No bids yet."
	chart.Series[0].Label = "All, mean " + number.Percent(mean(all)/100)
	chart.Series[1].Label = "Winning, mean " + number.Percent(mean(winning)/100)
	return chart
}

func (r *Run) waits(bin float64) plot.Chart {
	waited := make([]float64, len(r.scene.Sales))
	for i, sale := range r.scene.Sales {
		waited[i] = float64(sale.Waited)
	}
	chart, unit := histogram(max(1, bin), waited), r.description.TimeUnit+"s"
	chart.X.Label, chart.Empty = unit+" from listing to the winning bid", "No bid has won yet."
	chart.Series[0].Label = "Recent listings, mean " + number.Short(number.Round(mean(waited), 3)) + " " + strings.ToLower(unit)
	return chart
}

// histogram gives each sample's share in each of about twenty bins of a round width, no less than finest.
func histogram(finest float64, samples ...[]float64) plot.Chart {
	low, high := math.Inf(1), math.Inf(-1)
	for _, sample := range samples {
		for _, v := range sample {
			if math.Abs(v) < 1e15 {
				low, high = min(low, v), max(high, v)
			}
		}
	}
	chart := plot.Chart{Y: plot.Axis{Suffix: "%", Max: 1}, Series: make([]plot.Series, len(samples))}
	if low > high {
		return chart
	}
	chart.Step = plot.RoundStep(max(finest, (high-low)/24))
	first := math.Floor(low / chart.Step)
	bins := int(math.Floor(high/chart.Step)-first) + 1
	chart.X.Min, chart.X.Max = first*chart.Step, (first+float64(bins))*chart.Step
	for i, sample := range samples {
		bars := make([]plot.XY, bins)
		for bin := range bars {
			bars[bin].X = (first + float64(bin) + 0.5) * chart.Step
		}
		for _, v := range sample {
			if v >= low && v <= high {
				bars[int(math.Floor(v/chart.Step)-first)].Y += 100 / float64(len(sample))
			}
		}
		chart.Series[i] = plot.Series{Points: bars, Mark: plot.Bars, Colour: []int{plot.Sky, plot.Orange}[i]}
	}
	return chart
}
