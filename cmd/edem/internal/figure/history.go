package figure

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	data "edem/internal/series"
	"edem/internal/table"
)

// History is a real series that lies within a run, of months or longer periods and above zero. It may be empty.
type History struct {
	data.Series
	Year  int // ticks
	Start int // the month of tick 0
}

// Beside returns the paths on a series' calendar, with that series over their prices.
func (p Paths) Beside(h History) Paths {
	if h.Dates != nil {
		p.history, p.year, p.start = h, h.Year, h.Start
	}
	return p
}

// priceColumn is the one that a real series is like: the price itself, not its ratio to incomes.
func (p Paths) priceColumn() series {
	d := p.scenario.Description()
	i := slices.IndexFunc(p.columns, func(c series) bool { return c.Name == cmp.Or(d.Index, d.Column) })
	if p.history.Dates == nil {
		i = 0
	}
	return p.columns[i]
}

// shockedPanels draws each number that shocks change.
func (p Paths) shockedPanels() (panels []*panel) {
	for _, param := range p.scenario.Params() {
		var line trace
		for _, tick := range p.ticks {
			line.median = append(line.median, table.Number(p.scenario.GetAt(param.Key, int(tick))))
		}
		if span := extentOf([]trace{line}, false); span.low != span.high && !param.Formula && !p.scenario.Steers(param.Key) {
			line.colour = green
			if strings.HasPrefix(param.Unit, "%") {
				param.Label += " (%)"
			}
			panels = append(panels, p.panel(minorHeight, param.Label, scale{}, []trace{line}, false))
		}
	}
	return panels
}

// overlay is a line at ticks of its own.
type overlay struct {
	label         string
	ticks, values []float64
}

// scaledHistory returns the real series, if there is one, scaled to meet the model's line at its first date.
func (p Paths) scaledHistory(model []float64, log bool) (overlays []overlay) {
	h := p.history
	if h.Dates == nil {
		return nil
	}
	values, perYear := h.Grid()
	first := values[0]
	var level float64
	from := float64(h.Dates[0].Months()-h.Start) * float64(h.Year) / 12
	if i, exact := slices.BinarySearch(p.ticks, from); exact || i == len(p.ticks) {
		level = model[min(i, len(model)-1)]
	} else {
		level = model[i-1] + (model[i]-model[i-1])*(from-p.ticks[i-1])/(p.ticks[i]-p.ticks[i-1])
	}
	name := fit(cmp.Or(h.Name, "The real series"), textStyle(8, ink), width/2)
	o := overlay{label: name + ", scaled to meet the model in " + h.Frequency.Period(h.Dates[0]), values: values}
	for i, value := range values {
		o.ticks = append(o.ticks, from+float64(i*h.Year)/float64(perYear))
		o.values[i] = level * value / first
		if log {
			o.values[i] = level + math.Log10(value/first)
		}
	}
	return []overlay{o}
}

func (o overlay) addTo(p *panel) {
	style := stroke(vermilion, 1.6)
	p.Add(line(o.ticks, o.values, style))
	if slices.ContainsFunc(o.values, math.IsNaN) { // a value between two gaps has no line
		p.Add(dots(o.ticks, o.values, draw.GlyphStyle{Color: style.Color, Radius: 1.2, Shape: glyphs[0]}))
	}
	p.legend = slices.Insert(p.legend, 0, lineEntry(o.label, style))
}
