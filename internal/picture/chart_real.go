package picture

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/plot"
	"edem/internal/shown"
)

// addReal draws real prices on the main chart, scaled to meet the run's price where they start.
// Until the run gets there, they start from its latest.
func (p *Plots) addReal(chart *plot.Chart, form shown.Form) {
	r, line := p.Run, *p.Real
	first, column := line.Points[0], r.column(r.description.Column)
	if form == shown.Levels {
		column = len(r.columns)
	}
	_, price := r.History.Before(int(first.X), column)
	line.Points = slices.Clone(line.Points)
	for _, line.Colour = range []int{plot.Green, plot.Purple, plot.Yellow} {
		if !slices.ContainsFunc(chart.Series, func(s plot.Series) bool { return s.Colour == line.Colour }) {
			break
		}
	}
	for i, point := range line.Points {
		line.Points[i].Y = price * (point.Y / first.Y)
		if form == shown.Levels {
			line.Points[i].Y = price + math.Log10(point.Y/first.Y)
		}
	}
	chart.Series = append(chart.Series, line)
}

// LogPrices returns the natural logarithm of the price every so many ticks from 0, at most count times and
// as far as the history goes. Between the ticks that a long history keeps, it follows a straight line.
func (r *Run) LogPrices(every float64, count int) (logs []float64) {
	points := r.History.Points(r.column(cmp.Or(r.description.Index, r.description.Column)))
	for i := 0; len(logs) < count; {
		tick := math.Round(every * float64(len(logs)))
		for i < len(points) && points[i].X < tick {
			i++
		}
		if i == len(points) {
			break
		}
		value := math.Log(points[i].Y)
		if points[i].X > tick {
			value += (math.Log(points[i-1].Y) - value) * (points[i].X - tick) / (points[i].X - points[i-1].X)
		}
		logs = append(logs, value)
	}
	return logs
}
