package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/internal/shown"
	"edem/internal/study/words"
)

// mostShocks is as many as a figure can show apart.
const mostShocks = 40

// History is a real series that lies within a run, of months or longer periods and above zero. It may be empty.
type History struct {
	series.Series
	Year  int // ticks
	Start int // the month of tick 0
}

// Beside returns the paths on a series' calendar, with that series over their prices.
func (p Paths) Beside(h History) Paths {
	if h.Dates != nil {
		d := *p.description
		d.Year, d.Start = h.Year, h.Start
		p.history, p.description = h, &d
	}
	return p
}

// Figure draws the price against its benchmark, then each of the market's other charts of columns in which something
// happens. Beside a real series, the keys that shocks move take the place of those.
func (p Paths) Figure() plot.Figure {
	charts := []*plot.Chart{p.Price()}
	for _, of := range p.others() {
		chart := p.Chart(of)
		if len(chart.Series) > 1 || moves(chart.Series[0]) || strings.HasPrefix(of.ID, "measures.") {
			charts = append(charts, chart)
		}
	}
	return p.FigureOf(words.Title(p.scenario), charts)
}

func moves(s plot.Series) bool {
	points := slices.DeleteFunc(slices.Concat(s.Points, s.Band.Low, s.Band.High), func(at plot.XY) bool { return math.IsNaN(at.Y) })
	return slices.ContainsFunc(points, func(at plot.XY) bool { return at.Y != points[0].Y })
}

// FigureOf stacks charts over one axis of time, under the paths' settings but for some keys.
func (p Paths) FigureOf(title string, charts []*plot.Chart, except ...string) plot.Figure {
	dated := p.description.Start > 0
	for _, shock := range p.scenario.Shocks() { // a key that follows history has no one value
		if dated && !slices.Contains(except, shock.Key) {
			except = append(except, shock.Key)
		}
	}
	f := plot.Figure{Title: title, Subtitle: words.Settings(p.scenario, except...) + "; " + words.Seeds(p.seeds)}
	if p.seeds.Len() > maxSeeds {
		f.Subtitle += fmt.Sprintf(" (the first %s are drawn)", number.Count(maxSeeds))
	}
	if dated {
		f.Subtitle += "; not a forecast"
	}
	if p.stopped > 0 {
		f.Notes = []string{"Runs that a formula stopped, which count until then: " + number.Count(p.stopped)}
	}
	if p.history.Dates != nil {
		f.Notes = append(f.Notes, p.history.line().Label+".")
	}
	for i, chart := range charts {
		if i < len(charts)-1 {
			chart.X.Label = ""
		}
		chart.Follows = i > 0 && slices.Equal(chart.Markers, charts[0].Markers)
		f.Panels = append(f.Panels, chart)
	}
	return f
}

func (p Paths) others() (charts []shown.Chart) {
	if main, _ := p.main(); p.history.Dates == nil {
		return slices.DeleteFunc(slices.Clone(p.description.Charts[1:]), func(of shown.Chart) bool {
			return of.Form != shown.Lines || of.ID == main.ID
		})
	}
	for _, param := range p.scenario.Params() {
		if strings.HasPrefix(param.Unit, "%") {
			param.Label += " (%)"
		}
		if !param.Formula && param.Choices == nil && !p.scenario.Steers(param.Key) {
			charts = append(charts, shown.Chart{Title: param.Label, Form: shown.Setting, Key: param.Key})
		}
	}
	return charts
}

// Chart returns a small chart over time.
func (p Paths) Chart(of shown.Chart) *plot.Chart {
	chart := p.overTime(float64(max(1, p.reached)))
	of.Beneath = "" // in print a line is thick only where it would be hidden
	p.fill(&chart, of, nil)
	chart.Title, chart.Room, chart.Empty = of.Title, 110, "No run has a value."
	if of.Form != shown.Levels {
		chart.Y.Max = 0 // in so little height, an axis from zero would flatten the lines
	}
	chart.Markers = slices.DeleteFunc(chart.Markers, func(m plot.Marker) bool { return m.X >= float64(p.reached) })
	if len(chart.Markers) > mostShocks {
		chart.Markers = nil
	}
	for i := range chart.Series {
		s := &chart.Series[i]
		if s.Mark == plot.Dashed {
			s.Band = plot.Band{}
		}
		hides := func(over plot.Series) bool { return slices.EqualFunc(over.Points, s.Points, coincide) }
		if slices.ContainsFunc(chart.Series[:i], hides) && s.Mark == plot.Solid {
			s.Mark = plot.Thick
		}
	}
	return &chart
}

// coincide takes two gaps for the same point.
func coincide(a, b plot.XY) bool { return a.X == b.X && cmp.Compare(a.Y, b.Y) == 0 }

// main returns the chart of the number that studies report, and that number's column.
func (p Paths) main() (of shown.Chart, column int) {
	charts, column := p.description.Charts, p.column(p.description.Column)
	if charts[0].Form == shown.Levels {
		return charts[0], len(p.columns)
	}
	return charts[max(0, slices.IndexFunc(charts, func(c shown.Chart) bool { return slices.Contains(c.Columns, column) }))], column
}

// Price returns the main chart, with single seeds and any real series.
func (p Paths) Price() *plot.Chart {
	of, column := p.main()
	if p.history.Dates != nil {
		of.Columns = nil // the rest would hide the comparison
	}
	if p.history.Dates != nil && of.Form != shown.Levels { // a real series is like the price itself, not its ratio to incomes
		column = p.column(cmp.Or(p.description.Index, p.description.Column))
		of.Title, of.Columns = p.columns[column].Label, []int{column}
		for i, c := range p.columns {
			if c.Benchmark && c.Chart == p.columns[column].Chart {
				of.Columns = append(of.Columns, i)
			}
		}
	}
	chart := p.Chart(of)
	price := &chart.Series[0]
	if p.history.Dates != nil {
		price.Label = "The model"
	}
	if p.seeds.Len() > 1 {
		price.Label, price.Band.Label = price.Label+", median", "10–90% of seeds"
		for _, seed := range p.singles[column] {
			chart.Series = append(chart.Series, plot.Series{Shared: "Single seeds", Points: seed, Mark: plot.Hair, Colour: price.Colour})
		}
	}
	if p.history.Dates != nil {
		chart.Series = slices.Insert(chart.Series, 0, scaledToMeet(chart, p.history.line(), price.Points))
	}
	chart.Room = 250
	return chart
}

// line returns the series by tick.
func (h History) line() plot.Series {
	name := words.Brief(cmp.Or(h.Name, "The real series"))
	line := plot.Series{Label: name + ", scaled to meet the model in " + h.Frequency.Period(h.Dates[0]), Shared: name}
	values, perYear := h.Grid()
	from := float64(h.Dates[0].Months()-h.Start) * float64(h.Year) / 12
	for i, value := range values {
		line.Points = append(line.Points, plot.XY{X: from + float64(i*h.Year)/float64(perYear), Y: value})
	}
	return line
}
