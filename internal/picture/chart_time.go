package picture

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/shown"
)

// mostMarkers bounds the shocks that a chart marks; a file may hold 100,000.
const mostMarkers = 400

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

// price returns the column that the main chart is about.
func (c *course) price(main shown.Chart) int {
	if main.Form == shown.Levels {
		return len(c.columns)
	}
	return c.column(c.description.Column)
}

func (c *course) series(column int, label string, mark plot.Mark, colour int) plot.Series {
	s := c.line(column)
	s.Label, s.Mark, s.Colour = label, mark, colour
	return s
}

// overTime returns a chart with the shocks marked, and no series.
func (c *course) overTime(end float64) plot.Chart {
	chart := plot.Chart{X: plot.Axis{Label: c.description.TimeUnit, Whole: true, Max: end}}
	if year := c.description.Year; year > 0 {
		chart.X.Label, chart.X.Per, chart.X.Origin = "Year", float64(year), float64(c.description.Start)/12
	}
	shocks := c.scenario.Shocks()
	for i := 0; i < len(shocks); i += 1 + len(shocks)/mostMarkers {
		shock := &shocks[i]
		shock.Value = cmp.Or(shock.Value, "none") // a formula ends
		chart.Markers = append(chart.Markers, plot.Marker{X: float64(shock.Tick), Label: shock.Key + " = " + shock.Value})
	}
	return chart
}

// fill gives a chart over time its series. There may be an original future to draw with them. A benchmark of 1 reaches
// at least as far as a tick.
func (c *course) fill(chart *plot.Chart, of shown.Chart, original *course, until int) {
	switch of.Form {
	case shown.Levels:
		c.levels(chart, of, original, until)
	case shown.Setting:
		c.setting(chart, of.Key, original)
	default:
		c.lines(chart, of, original)
	}
}

// levels draws the price over its benchmark.
func (c *course) levels(chart *plot.Chart, of shown.Chart, original *course, until int) {
	chart.Y = plot.Axis{Log: true, Suffix: "×", Min: math.Log10(0.9), Max: math.Log10(1.25)}
	chart.Series = []plot.Series{c.series(len(c.columns), shown.Label(c.description.Price), plot.Solid, plot.Orange)}
	if original != nil {
		chart.Series[0].Label = ChangedName
		chart.Series = append(chart.Series, original.series(len(original.columns), OriginalName, plot.Dotted, plot.Blue))
	}
	colours := []int{plot.Purple, plot.Sky, plot.Green, plot.Yellow}
	for n, i := range of.Columns {
		chart.Series = append(chart.Series, c.series(i, c.columns[i].Label, plot.Solid, colours[n%len(colours)]))
	}
	chart.Series = append(chart.Series, plot.Series{
		Label: shown.Label(c.description.Benchmark), Points: []plot.XY{{}, {X: max(chart.X.Max, float64(until))}},
		Mark: plot.Dashed, Colour: plot.Grey,
	})
}

// lines draws columns.
func (c *course) lines(chart *plot.Chart, of shown.Chart, original *course) {
	chart.Y.Whole, chart.Empty = true, "Nothing to show yet."
	colours := []int{plot.Orange, plot.Blue, plot.Green, plot.Purple, plot.Yellow, plot.Sky}
	var behind []plot.Series
	for _, i := range of.Columns {
		column := &c.columns[i]
		chart.Y.Whole = chart.Y.Whole && column.Count
		series := c.series(i, column.Label, plot.Dashed, plot.Grey)
		if column.Name == of.Noise {
			series.Mark, series.Colour = plot.Faint, plot.Sky
			behind = append(behind, series)
			continue
		}
		if !column.Benchmark {
			series.Mark, series.Colour, colours = plot.Solid, colours[0], append(colours[1:], colours[0])
		}
		if column.Name == of.Beneath && original == nil {
			series.Mark, series.Colour = plot.Thick, plot.Sky
		}
		chart.Series = append(chart.Series, series)
		if original != nil && original.column(column.Name) >= 0 {
			other := original.series(original.column(column.Name), column.Label+", original", plot.Dotted, series.Colour)
			other.Shared = OriginalName
			chart.Series = append(chart.Series, other)
		}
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
	chart.Series = []plot.Series{{Label: param.Label, Points: c.steps(key), Colour: plot.Orange}}
	if original != nil && !original.scenario.Steers(key) {
		other := plot.Series{Label: OriginalName, Points: original.steps(key), Mark: plot.Dotted, Colour: plot.Orange}
		chart.Series = append(chart.Series, other)
	}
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

// addBand puts the spread of many seeds behind the main chart.
func addBand(chart *plot.Chart, band *experiment.Band) {
	median := plot.Series{Label: "Median of the seeds", Mark: plot.Dashed, Colour: plot.Blue, Band: plot.Band{Label: "10–90%"}}
	for i, tick := range band.Ticks {
		point := func(log float64) plot.XY {
			if chart.Y.Log {
				return plot.XY{X: float64(tick), Y: log}
			}
			return plot.XY{X: float64(tick), Y: math.Pow(10, log)}
		}
		median.Band.Low = append(median.Band.Low, point(band.Low[i]))
		median.Band.High = append(median.Band.High, point(band.High[i]))
		median.Points = append(median.Points, point(band.Median[i]))
	}
	chart.Series = append(chart.Series, median)
}
