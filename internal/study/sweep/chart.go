package sweep

import (
	"math"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/shown"
	"edem/internal/study/words"
)

// Spread is what a figure shows of one cell.
type Spread struct {
	Runs             int // 0 for a cell that has not run yet
	Stopped, Missing int // those that a formula stopped, and others that have no value
	// The 10th, 50th and 90th percentiles, or NaN. Those of the outcome are logarithms to base 10.
	Low, Median, High float64
	Regime            experiment.Regime // the commonest
}

// Shown returns the cell without values, and called stopped, if too few of its runs lasted to stand for the rest.
func (c Spread) Shown() Spread {
	if !experiment.Typical(c.Stopped, c.Runs) {
		c.Low, c.Median, c.High, c.Regime = math.NaN(), math.NaN(), math.NaN(), experiment.Stopped
	}
	return c
}

// RegimeNames are the regimes as people read them.
var RegimeNames = map[experiment.Regime]string{
	experiment.Stable: "Stable", experiment.Cycle: "Cycles", experiment.Overshoot: "Overshoot",
	experiment.Undershoot: "Undershoot", experiment.Transition: "In transition", experiment.Runaway: "Runaway",
	experiment.Wandering: "Wandering", experiment.Collapse: "Collapse", experiment.Stopped: "Stopped",
}

// drawing is a figure in the making.
type drawing struct {
	grid
	sweep  *experiment.Sweep
	column string
	cells  []Spread  // as shown, with their values in the units of the axis
	values plot.Axis // of the column
}

// Figure draws a column, or "regime", of a sweep that has a varied key or horizons. The cells are in the sweep's order,
// with horizons innermost. Each panel is a [plot.Picker] of their numbers.
func Figure(s *experiment.Sweep, column string, cells []Spread) plot.Figure {
	d := drawing{grid: gridOf(s, column), sweep: s, column: column}
	d.scale(cells)
	of, title := s.Base(), strings.TrimSuffix(d.values.Label, ", %")
	if first, err := s.Scenario(0); err == nil {
		of = first // it has the keys that are "varied" over one value
	}
	if column == "regime" {
		title = "Commonest regime"
	}
	f := plot.Figure{Title: title + " by " + strings.Join(d.keys, " and ")}
	f.Subtitle = words.Settings(of, d.keys...) + "; " + words.Seeds(s.Seeds())
	if len(s.Horizons()) < 2 && !slices.Contains(d.keys, "ticks") {
		f.Subtitle += "; " + words.Length(of, of.Ticks())
	}
	x, notes := d.across.axis(s.Base(), 80/len(d.across.stops))
	y, rowNotes := d.up.axis(s.Base(), 24)
	if !d.curved {
		notes = append(notes, rowNotes...)
	}
	if len(d.keys) == 1 {
		y = plot.Axis{Names: []string{""}}
	}
	for _, at := range d.panels.stops {
		title, room := "", 260.0
		if len(d.panels.stops) > 1 {
			title, room = "After "+words.Length(of, int(at.value)), 160
		}
		if d.curved {
			f.Panels = append(f.Panels, d.curves(plot.Chart{Title: title, Room: room, X: x, Y: d.values}, at.offset))
		} else {
			f.Panels = append(f.Panels, d.heatMap(plot.HeatMap{Title: title, Room: room, X: x, Y: y, Values: d.values}, at.offset))
		}
		notes = append(notes, d.losses(title, at.offset)...)
	}
	f.Notes = notes
	return f
}

// scale chooses the column's axis, which is logarithmic for the outcome and for values far apart, and puts the cells on it.
func (d *drawing) scale(cells []Spread) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, cell := range cells {
		cell = cell.Shown()
		if cell.Runs > 0 && !math.IsNaN(cell.Median) {
			low, high = min(low, cell.Low), max(high, cell.High)
		}
		d.cells = append(d.cells, cell)
	}
	if d.column != "regime" {
		d.values.Label = words.Column(d.sweep.Base(), d.column, d.sweep.Columns()...)
	}
	if d.column == "outcome" {
		d.values.Log, d.values.Suffix = true, "×"
	} else if low > 0 && high > 100*low {
		d.values.Log = true
		for i := range d.cells {
			c := &d.cells[i]
			c.Low, c.Median, c.High = math.Log10(c.Low), math.Log10(c.Median), math.Log10(c.High)
		}
	}
}

// losses counts the runs that the cells of a panel leave out.
func (d *drawing) losses(title string, first int) (notes []string) {
	var sum Spread
	for _, x := range d.across.stops {
		for _, y := range d.up.stops {
			cell := d.cells[first+x.offset+y.offset]
			sum.Runs, sum.Stopped, sum.Missing = sum.Runs+cell.Runs, sum.Stopped+cell.Stopped, sum.Missing+cell.Missing
		}
	}
	noun := "Runs"
	if title != "" {
		noun = title + ", runs"
	} else if len(d.sweep.Horizons()) > 1 {
		noun = "Rows"
	}
	if sum.Missing > 0 {
		notes = append(notes, noun+" left out, as they have no value: "+number.Count(sum.Missing))
	}
	if sum.Stopped > 0 {
		notes = append(notes, noun+" that a formula stopped: "+number.Count(sum.Stopped)+" of "+number.Count(sum.Runs))
	}
	return notes
}

func (d *drawing) heatMap(h plot.HeatMap, first int) *plot.HeatMap {
	h.ByClass, h.Ratios = d.column == "regime", d.column == "outcome"
	if !h.ByClass && d.sweep.Seeds().Len() > 1 {
		h.Values.Label += ", median over seeds"
	}
	regimes := experiment.Regimes()
	for _, regime := range regimes {
		name := "–"
		if regime == experiment.Stopped || experiment.HasRegimes(d.sweep.Base()) {
			name = RegimeNames[regime]
		}
		h.Classes = append(h.Classes, name)
	}
	for _, x := range d.across.stops {
		for _, y := range d.up.stops {
			at := first + x.offset + y.offset
			cell := d.cells[at]
			class := max(0, slices.Index(regimes, cell.Regime))
			h.Cells = append(h.Cells, plot.Cell{Number: at, Known: cell.Runs > 0, Value: cell.Median, Class: class})
		}
	}
	return &h
}

func (d *drawing) curves(chart plot.Chart, first int) *plot.Chart {
	xs, mark := d.spaceOut(&chart.X)
	chart.Empty = "Waiting for the first run."
	for k, curve := range d.up.stops {
		line := plot.Series{Label: "One run", Mark: mark, Colour: k}
		if d.sweep.Seeds().Len() > 1 {
			line.Label, line.Band.Label = "Median", "10–90% of seeds"
		}
		if len(d.keys) > 1 {
			line.Label = d.up.param.Key + " = " + curve.text
		}
		for i, x := range d.across.stops {
			at := first + x.offset + curve.offset
			if cell := d.cells[at]; cell.Runs > 0 {
				line.Points, line.Cells = append(line.Points, plot.XY{X: xs[i], Y: cell.Median}), append(line.Cells, at)
				line.Band.Low = append(line.Band.Low, plot.XY{X: xs[i], Y: cell.Low})
				line.Band.High = append(line.Band.High, plot.XY{X: xs[i], Y: cell.High})
				chart.Empty = "Too few runs have ended with a value."
			}
		}
		chart.Series = append(chart.Series, line)
	}
	if _, _, found := chart.Extent(); found && d.column == "outcome" {
		chart.Y.Min, chart.Y.Max = -0.005, 0.005
		chart.Series = append(chart.Series, plot.Series{
			Shared: shown.Label(d.sweep.Base().Description().Benchmark), Points: []plot.XY{{X: chart.X.Min}, {X: chart.X.Max}},
			Mark: plot.Dashed, Colour: plot.Grey,
		})
	}
	return &chart
}

// spaceOut sets the range of the curves' axis, and returns where on it the values lie. Names are not joined by a line.
// Values that grow by factors, like 10, 20, 50, 100, 200, get a logarithmic axis.
func (d *drawing) spaceOut(axis *plot.Axis) (xs []float64, mark plot.Mark) {
	stops := d.across.stops
	if d.across.named {
		for i := range stops {
			xs = append(xs, float64(i))
		}
		axis.Min, axis.Max = -0.5, float64(len(xs))-0.5
		return xs, plot.Boxes
	}
	least, most := stops[0].value, stops[len(stops)-1].value
	axis.Names, axis.Whole, axis.Log = nil, d.across.param.Whole, least > 0 && most >= 10*least && stops[len(stops)/2].value < most/3
	for _, at := range stops {
		if axis.Log {
			at.value = math.Log10(at.value)
		}
		xs = append(xs, at.value)
	}
	margin := 0.02 * (xs[len(xs)-1] - xs[0])
	axis.Min, axis.Max = xs[0]-margin, xs[len(xs)-1]+margin
	return xs, plot.Dots
}
