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
	i, exact := slices.BinarySearchFunc(model, first.X, func(p plot.XY, x float64) int { return cmp.Compare(p.X, x) })
	price := model[min(i, len(model)-1)].Y
	if !exact && i > 0 && i < len(model) {
		price += (model[i-1].Y - price) * (model[i].X - first.X) / (model[i].X - model[i-1].X)
	}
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
