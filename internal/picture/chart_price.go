package picture

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/plot"
	"edem/internal/shown"
)

// price makes the main chart of one that has its columns: in money, against the benchmark, and with what the Lab adds.
// If there are two futures, the changed one has a name.
func (p *Plots) price(chart *plot.Chart, changed string) {
	r, d := p.Run, &p.Run.description
	at := max(0, slices.IndexFunc(chart.Series, func(s plot.Series) bool { return s.Colour == plot.Orange }))
	p.addBand(chart)
	compared := p.Real != nil && len(p.Real.Points) > 0
	if compared {
		chart.Series = append(chart.Series, scaledToMeet(chart, *p.Real, chart.Series[at].Points))
	}
	fair := benchmarkOf(chart, r.course())
	if d.Fair == "" {
		_, high, _ := chart.Bounds()
		fair[len(fair)-1].X = max(chart.X.Max, high.X)
	}

	price := &chart.Series[at]
	price.Label = cmp.Or(changed, shown.Label(d.Price))
	if r.Sim.Err() == nil {
		price.Note = ", " + ratio(r.Sim.Level())
	}
	if compared || d.Start > 0 { // real dates invite that reading
		price.Note += " (simulated, not a forecast)"
	}
	if price.Against == nil {
		price.Against = fair
	} else {
		chart.Series[at+1].Label = OriginalName
	}

	if logMoney := math.Log10(d.Money); chart.Y.Log {
		chart.MapY(func(level float64) float64 { return level + logMoney })
	} else {
		chart.MapY(func(amount float64) float64 { return amount * d.Money })
	}
	chart.Y = plot.Axis{Log: chart.Y.Log, Money: true}
	p.chooseScale(chart)
}

// benchmarkOf returns the points of a chart's benchmark. It adds one if the dashed line is something else, such as a formula.
func benchmarkOf(chart *plot.Chart, c *course) []plot.XY {
	constant := c.benchmark(1, chart.X.Max)
	for i, s := range chart.Series {
		if s.Label == constant.Label {
			return s.Points
		} else if s.Mark == plot.Dashed && s.Colour == plot.Grey {
			chart.Series[i].Colour = palette[0]
		}
	}
	chart.Series = append(chart.Series, constant)
	return constant.Points
}

// chooseScale makes an axis of prices linear, unless the highest is more than ten times the lowest.
func (p *Plots) chooseScale(chart *plot.Chart) {
	low, high, _ := chart.Bounds()
	switch {
	case chart.Y.Log && !p.log && high.Y-low.Y <= 1 && max(high.Y, -low.Y) < overflowLevel:
		chart.MapY(func(log float64) float64 { return math.Pow(10, log) })
		chart.Y.Log = false
	case !chart.Y.Log && (p.log || low.Y > 0 && high.Y > 10*low.Y):
		chart.MapY(math.Log10)
		chart.Y.Log = true
	}
	chart.Y.Least = 0.3
	if chart.Y.Log {
		chart.Y.Least = 0
	}
}

// addBand puts the spread of many seeds behind the main chart, unless a policy leaves its worth in money unknown.
func (p *Plots) addBand(chart *plot.Chart) {
	per := p.Run.description.Per
	if p.Band == nil || per != "" && p.Run.Sim.Scenario().Steers(per) {
		return
	}
	median := plot.Series{Label: "Median of the seeds", Mark: plot.Dashed, Colour: plot.Sky, Band: plot.Band{Label: "10–90%"}}
	for i, tick := range p.Band.Ticks {
		unit := 1.0
		if per != "" {
			unit = p.Run.setting(per, tick-1)
		}
		point := func(log float64) plot.XY {
			if chart.Y.Log {
				return plot.XY{X: float64(tick), Y: log}
			}
			return plot.XY{X: float64(tick), Y: unit * math.Pow(10, log)}
		}
		median.Band.Low = append(median.Band.Low, point(p.Band.Low[i]))
		median.Band.High = append(median.Band.High, point(p.Band.High[i]))
		median.Points = append(median.Points, point(p.Band.Median[i]))
	}
	chart.Series = append(chart.Series, median)
}
