package picture

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/plot"
)

// scaledToMeet returns real prices for a chart, scaled to meet the model's price where they start.
// Until the model gets there, they start from its latest.
func scaledToMeet(chart *plot.Chart, line plot.Series, model []plot.XY) plot.Series {
	first := line.Points[0]
	price := plot.Interpolate(model, first.X)
	for _, line.Colour = range []int{plot.Green, plot.Purple, plot.Yellow} {
		if !slices.ContainsFunc(chart.Series, func(s plot.Series) bool { return s.Colour == line.Colour }) {
			break
		}
	}
	line.Points = slices.Clone(line.Points)
	for i, point := range line.Points {
		line.Points[i].Y = price * (point.Y / first.Y)
		if chart.Y.Log {
			line.Points[i].Y = price + math.Log10(point.Y/first.Y)
		}
	}
	return line
}

// LogPrices returns the natural logarithm of the price every so many ticks from 0, at most count times and
// as far as the history goes. Between the ticks that a long history keeps, it follows a straight line.
func (r *Run) LogPrices(every float64, count int) (logs []float64) {
	points := r.History.Points(r.column(cmp.Or(r.description.Index, r.description.Column)))
	for i, p := range points {
		points[i].Y = math.Log(p.Y)
	}
	for i := range count {
		tick := math.Round(every * float64(i))
		if tick > float64(r.History.Reached()) {
			break
		}
		logs = append(logs, plot.Interpolate(points, tick))
	}
	return logs
}
