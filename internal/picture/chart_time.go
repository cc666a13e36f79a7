package picture

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/shown"
)

// mostMarkers bounds the shocks that a chart marks; a file may hold 100,000.
const mostMarkers = 400

// overTime returns an empty chart whose axis runs a little beyond what has been reached.
func (p *Plots) overTime() plot.Chart {
	r, s := p.Run, p.Run.Sim.Scenario()
	reached, stride := r.History.Reached(), r.History.Stride()
	if o := p.Original; o != nil {
		reached, stride = max(reached, o.History.Reached()), max(stride, o.History.Stride())
	}
	end := min(float64(max(s.Ticks(), 1)), max(200, 1.1*float64(reached)))
	chart := plot.Chart{
		X:    plot.Axis{Label: r.description.TimeUnit, Whole: true, Max: end},
		Step: float64(stride), Now: float64(r.Sim.Tick()), Rewound: r.Sim.Tick() < reached,
	}
	if year := r.description.Year; year > 0 {
		chart.X.Label, chart.X.Per, chart.X.Origin = "Year", float64(year), float64(r.description.Start)/12
	}
	shocks := s.Shocks()
	for i := 0; i < len(shocks); i += 1 + len(shocks)/mostMarkers {
		shock := &shocks[i]
		shock.Value = cmp.Or(shock.Value, "none") // a formula ends
		chart.Markers = append(chart.Markers, plot.Marker{X: float64(shock.Tick), Label: shock.Key + " = " + shock.Value})
	}
	return chart
}

// levels draws the price over its benchmark. That benchmark reaches at least as far as a tick.
func (p *Plots) levels(of shown.Chart, until int) plot.Chart {
	r, chart := p.Run, p.overTime()
	chart.Y = plot.Axis{Log: true, Suffix: "×", Min: math.Log10(0.9), Max: math.Log10(1.25)}
	chart.Series = []plot.Series{{Label: shown.Label(r.description.Price), Points: r.Levels(), Colour: plot.Orange}}
	if p.Original != nil {
		chart.Series[0].Label = ChangedName
		chart.Series = append(chart.Series,
			plot.Series{Label: OriginalName, Points: p.Original.Levels(), Mark: plot.Dotted, Colour: plot.Blue})
	}
	colours := []int{plot.Purple, plot.Sky, plot.Green, plot.Yellow}
	for n, i := range of.Columns {
		chart.Series = append(chart.Series,
			plot.Series{Label: r.columns[i].Label, Points: r.History.Points(i), Colour: colours[n%len(colours)]})
	}
	chart.Series = append(chart.Series, plot.Series{
		Label: shown.Label(r.description.Benchmark), Points: []plot.XY{{}, {X: max(chart.X.Max, float64(until))}},
		Mark: plot.Dashed, Colour: plot.Grey,
	})
	return chart
}

// lines draws columns.
func (p *Plots) lines(of shown.Chart) plot.Chart {
	chart := p.overTime()
	chart.Y.Whole, chart.Empty = true, "Nothing to show yet."
	colours := []int{plot.Orange, plot.Blue, plot.Green, plot.Purple, plot.Yellow, plot.Sky}
	var behind []plot.Series
	for _, i := range of.Columns {
		c := &p.Run.columns[i]
		chart.Y.Whole = chart.Y.Whole && c.Count
		series := plot.Series{Label: c.Label, Points: p.Run.History.Points(i), Mark: plot.Dashed, Colour: plot.Grey}
		if c.Name == of.Noise {
			series.Mark, series.Colour = plot.Faint, plot.Sky
			behind = append(behind, series)
			continue
		}
		if !c.Benchmark {
			series.Mark, series.Colour, colours = plot.Solid, colours[0], append(colours[1:], colours[0])
		}
		if c.Name == of.Beneath && p.Original == nil {
			series.Mark, series.Colour = plot.Thick, plot.Sky
		}
		chart.Series = append(chart.Series, series)
		if o := p.Original; o != nil && o.column(c.Name) >= 0 {
			chart.Series = append(chart.Series, plot.Series{
				Label: c.Label + ", original", Points: o.History.Points(o.column(c.Name)), Mark: plot.Dotted, Colour: series.Colour,
				Shared: OriginalName,
			})
		}
	}
	chart.Series = append(chart.Series, behind...)
	if chart.Y.Whole {
		chart.Y.Max = 1 // counts start from zero
	}
	return chart
}

// setting draws a key that only shocks move, and that is therefore no column.
func (p *Plots) setting(key string) plot.Chart {
	chart := p.overTime()
	param, _ := p.Run.Sim.Scenario().Param(key)
	chart.Y.Max, chart.Step = 1, 0
	chart.Series = []plot.Series{{Label: param.Label, Points: p.Run.steps(key), Colour: plot.Orange}}
	if p.Original != nil && !p.Original.Sim.Scenario().Steers(key) {
		chart.Series = append(chart.Series,
			plot.Series{Label: OriginalName, Points: p.Original.steps(key), Mark: plot.Dotted, Colour: plot.Orange})
	}
	return chart
}

func (r *Run) steps(key string) []plot.XY {
	s := r.Sim.Scenario()
	value := s.Number(key)
	points := []plot.XY{{Y: value}}
	for _, shock := range s.Shocks() {
		if shock.Key == key && shock.Tick < r.History.Reached() {
			points = append(points, plot.XY{X: float64(shock.Tick), Y: value})
			value, _ = strconv.ParseFloat(shock.Value, 64)
			points = append(points, plot.XY{X: float64(shock.Tick + 1), Y: value})
		}
	}
	return slices.Compact(append(points, plot.XY{X: float64(r.History.Reached()), Y: value}))
}

// addBand puts the spread of many seeds behind the main chart.
func addBand(chart *plot.Chart, band *experiment.Band) {
	median := plot.Series{Label: "Median of the seeds", Mark: plot.Dashed, Colour: plot.Blue}
	chart.Band = plot.Band{Label: "10–90%", Colour: plot.Blue}
	for i, tick := range band.Ticks {
		point := func(log float64) plot.XY {
			if chart.Y.Log {
				return plot.XY{X: float64(tick), Y: log}
			}
			return plot.XY{X: float64(tick), Y: math.Pow(10, log)}
		}
		chart.Band.Low = append(chart.Band.Low, point(band.Low[i]))
		chart.Band.High = append(chart.Band.High, point(band.High[i]))
		median.Points = append(median.Points, point(band.Median[i]))
	}
	chart.Series = append(chart.Series, median)
}
