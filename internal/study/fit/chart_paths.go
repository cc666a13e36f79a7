package fit

import (
	"math"
	"slices"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/series"
)

const (
	pathsTogether = 16
	pathsApart    = 3
)

// PathsFigure draws the data among some runs of the fitted market, and then beside a few of those alone. A path has the natural
// logarithm of the price so many times a year, and is nil if its run was stopped. A fit to a country's statistics has an empty series.
func PathsFigure(paths [][]float64, perYear int, data series.Series) plot.Figure {
	f := plot.Figure{
		Title: "Simulated paths",
		Subtitle: "Each line is a price against its own average. " +
			"Only the country's statistics were fitted, so there is no real series to draw.",
		Notes: []string{"No run was picked for its looks."},
	}
	blank := plot.Chart{X: plot.Axis{Label: "Year", Per: float64(perYear)}, Y: plot.Axis{Log: true, Suffix: "×", Min: -0.01, Max: 0.01}}
	dated := len(data.Dates) > 0
	if dated {
		f.Title = "The data among simulated paths"
		f.Subtitle = "Each line is a price against its own trend. " +
			"Compare the size and the rhythm of the swings: the fit does not try to match their dates."
		logs, _ := data.Grid()
		for i, price := range logs {
			logs[i] = math.Log(price)
		}
		blank.X.Origin = data.Dates[0].Years()
		blank.Series = []plot.Series{{Label: "The data", Points: levelled(logs, perYear, true), Colour: plot.Orange}}
	}
	paths = slices.DeleteFunc(slices.Clone(paths), func(logs []float64) bool { return logs == nil })
	chart := func(title string, room float64, runs [][]float64, look plot.Series) *plot.Chart {
		made := blank
		made.Title, made.Room, made.Series = title, room, slices.Clone(blank.Series)
		for _, logs := range runs {
			look.Points = levelled(logs, perYear, dated)
			made.Series = append(made.Series, look)
		}
		f.Panels = append(f.Panels, &made)
		return &made
	}
	together := evenly(paths, pathsTogether)
	label := number.Count(len(together)) + " runs of the fitted market"
	charts := []*plot.Chart{chart("Many runs", 0, together, plot.Series{Shared: label, Mark: plot.Faint})}
	for _, logs := range evenly(together, pathsApart) {
		charts = append(charts, chart("One of them", 110, [][]float64{logs}, plot.Series{Label: "The fitted market"}))
	}
	plot.ShareY(charts...)
	return f
}

// evenly picks at most so many paths, whatever they look like.
func evenly(paths [][]float64, most int) (picked [][]float64) {
	for i, count := 0, min(len(paths), most); i < count; i++ {
		picked = append(picked, paths[i*len(paths)/count])
	}
	return picked
}

// levelled turns natural logarithms into those to base 10 about their mean. It can remove the mean growth, as the moments do of a file's.
func levelled(logs []float64, perYear int, lessGrowth bool) []plot.XY {
	var growth, level experiment.Mean
	for i := perYear; i < len(logs) && lessGrowth; i++ {
		growth.Add((logs[i] - logs[i-perYear]) / float64(perYear))
	}
	points, trend := make([]plot.XY, len(logs)), 0.0
	if growth.Count() > 0 {
		trend = growth.Estimate().Value
	}
	for i, log := range logs {
		points[i] = plot.XY{X: float64(i), Y: (log - trend*float64(i)) / math.Ln10}
		level.Add(points[i].Y)
	}
	mean := level.Estimate().Value
	for i := range points {
		points[i].Y -= mean
	}
	return points
}
