package picture

import (
	"math"
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/plot"
	"edem/internal/shown"
)

// course is what charts over time draw: the history of one run, or the spread of many.
type course struct {
	scenario    core.Scenario
	description *core.Description
	columns
	reached int
	// line returns the points and the band of a column, or of the level, which follows the columns.
	line func(column int) plot.Series
}

// course returns nil for no run.
func (r *Run) course() *course {
	if r == nil {
		return nil
	}
	line := func(column int) plot.Series { return plot.Series{Points: r.History.Points(column)} }
	return &course{r.Sim.Scenario(), &r.description, r.columns, r.History.Reached(), line}
}

func (c *course) series(column int, label string, mark plot.Mark, colour int) plot.Series {
	s := c.line(column)
	s.Label, s.Mark, s.Colour = label, mark, colour
	return s
}

// overTime returns a chart with the shocks marked, and no series.
func (c *course) overTime(end float64) plot.Chart {
	chart := plot.Chart{X: plot.Axis{Label: c.description.TimeUnit, Whole: true, Max: end}, Markers: markers(c.scenario)}
	if year := c.description.Year; year > 0 {
		chart.X.Label, chart.X.Per, chart.X.Origin = "Year", float64(year), float64(c.description.Start)/12
	}
	return chart
}

// fill gives a chart over time its series. There may be an original future to draw with them.
func (c *course) fill(chart *plot.Chart, of shown.Chart, original *course) {
	switch of.Form {
	case shown.Levels:
		c.levels(chart, of, original)
	case shown.Setting:
		c.setting(chart, of.Key, original)
	default:
		c.lines(chart, of, original)
	}
}

// palette is for lines whose colour means nothing. Those that do come last: the winners', the buyers' and the price's.
var palette = []int{plot.Purple, plot.Green, plot.Sky, plot.Yellow, plot.Blue, plot.Orange}

// pair adds a line, and in grey the same line without a change, with the gap between them tinted.
func pair(chart *plot.Chart, with plot.Series, without []plot.XY) {
	with.Against = without
	chart.Series = append(chart.Series, with)
	if without != nil {
		grey := plot.Series{Label: with.Label + ", without", Shared: OriginalName, Points: without, Mark: plot.Unchanged, Colour: plot.Grey}
		chart.Series = append(chart.Series, grey)
	}
}

// points returns those of a column, or nil if there is no such course or column.
func (c *course) points(name string) []plot.XY {
	if c == nil || c.column(name) < 0 {
		return nil
	}
	return c.line(c.column(name)).Points
}

// levels draws the price over its benchmark.
func (c *course) levels(chart *plot.Chart, of shown.Chart, original *course) {
	chart.Y = plot.Axis{Log: true, Suffix: "×", Min: math.Log10(0.9), Max: math.Log10(1.25)}
	var without []plot.XY
	if original != nil {
		without = original.line(len(original.columns)).Points
		for i := range without { // against this future's benchmark, as the chart's money is
			without[i].Y += math.Log10(original.description.Money) - math.Log10(c.description.Money)
		}
	}
	pair(chart, c.series(len(c.columns), shown.Label(c.description.Price), plot.Solid, plot.Orange), without)
	for n, i := range of.Columns {
		chart.Series = append(chart.Series, c.series(i, c.columns[i].Label, plot.Solid, palette[n%len(palette)]))
	}
	chart.Series = append(chart.Series, c.benchmark(0, chart.X.Max))
}

// benchmark returns one that never moves.
func (c *course) benchmark(y, end float64) plot.Series {
	points := []plot.XY{{Y: y}, {X: end, Y: y}}
	return plot.Series{Label: shown.Label(c.description.Benchmark), Points: points, Mark: plot.Dashed, Colour: plot.Grey}
}

// lines draws columns.
func (c *course) lines(chart *plot.Chart, of shown.Chart, original *course) {
	chart.Y.Whole, chart.Empty = true, "Nothing to show yet."
	var behind []plot.Series
	plain := 0
	for _, i := range of.Columns {
		column := &c.columns[i]
		chart.Y.Whole = chart.Y.Whole && column.Count
		series := c.series(i, column.Label, plot.Solid, palette[plain%len(palette)])
		switch {
		case column.Benchmark:
			series.Mark, series.Colour = plot.Dashed, plot.Grey
		case column.Name == of.Twin:
			series.Mark, series.Colour = plot.Unchanged, plot.Grey
		case column.Name == of.Noise:
			series.Mark, series.Colour = plot.Faint, plot.Sky
		case column.Name == c.description.Column || column.Name == c.description.Index:
			series.Colour = plot.Orange
		case column.Name == "n_buyers":
			series.Colour = plot.Blue
		default:
			plain++
		}
		if series.Mark != plot.Solid {
			behind = append(behind, series)
			continue
		}
		if column.Name == of.Beneath && original == nil {
			series.Mark = plot.Thick
		}
		pair(chart, series, original.points(column.Name))
	}
	chart.Series = append(chart.Series, behind...)
	if chart.Y.Whole {
		chart.Y.Max = 1 // counts start from zero
	}
}

// setting draws a key that only shocks move, and that is therefore no column.
func (c *course) setting(chart *plot.Chart, key string, original *course) {
	param, _ := c.scenario.Param(key)
	chart.Y.Max, chart.Step = 1, 0
	var without []plot.XY
	if original != nil && !original.scenario.Steers(key) {
		without = original.steps(key)
	}
	pair(chart, plot.Series{Label: param.Label, Points: c.steps(key), Colour: palette[0]}, without)
}

func (c *course) steps(key string) []plot.XY {
	value := c.scenario.Number(key)
	points := []plot.XY{{Y: value}}
	for _, shock := range c.scenario.Shocks() {
		if shock.Key == key && shock.Tick < c.reached {
			points = append(points, plot.XY{X: float64(shock.Tick), Y: value})
			value, _ = strconv.ParseFloat(shock.Value, 64)
			points = append(points, plot.XY{X: float64(shock.Tick + 1), Y: value})
		}
	}
	return slices.Compact(append(points, plot.XY{X: float64(c.reached), Y: value}))
}
