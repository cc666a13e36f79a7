package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/paint"
	ours "edem/internal/plot"
)

// regimeColour is the one that the regime has in the app.
func regimeColour(regime experiment.Regime) paint.Colour {
	colour, _ := ours.ClassLook(ours.Light, slices.Index(experiment.Regimes(), regime))
	return colour
}

// heatMap has the last axis across and the first, if there are two, upwards.
func (g *Grid) heatMap() *panel {
	p := newPanel(mainHeight+60, "", "")
	columns, rows := rising(g.axes[len(g.axes)-1]), []int{0}
	p.categories(&p.X, g.axes[len(g.axes)-1])
	if len(g.axes) == 2 {
		rows = rising(g.axes[0])
		p.categories(&p.Y, g.axes[0])
	} else {
		p.HideY()
		p.height, p.Y.Min, p.Y.Max = 80, -0.5, 0.5
	}
	p.X.Width, p.Y.Width, p.X.Tick.Width, p.Y.Tick.Width = 0, 0, 0, 0
	colourIn := g.paintRegimes
	if g.name != "regime" {
		colourIn = g.paintValues
	}
	look := colourIn(p)
	p.Add(mark(func(c draw.Canvas, at place) {
		size := at(1, 1).Sub(at(0, 0))
		// Large cells are parted by a gap; small ones overlap, or viewers show seams.
		half, labelled := size.Scale(0.5).Add(vg.Point{X: 0.15, Y: 0.15}), size.Y > 11
		if min(size.X, size.Y) > 8 {
			half = size.Scale(0.5).Sub(vg.Point{X: 0.5, Y: 0.5})
		}
		style := textStyle(9, ink)
		style.XAlign = draw.XCenter
		for cell := 0; labelled && cell < len(g.regimes); cell++ {
			if _, label := look(cell); style.Width(label) > size.X-4 {
				style.Font.Size *= (size.X - 4) / style.Width(label)
			}
			labelled = style.Font.Size >= 6
		}
		for y, row := range rows {
			for x, column := range columns {
				fill, label := look(row*len(columns) + column)
				centre := at(float64(x), float64(y))
				fillRectangle(c, opaque(fill), vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)})
				style.Color = opaque(ours.FontOn(fill, 0).Colour)
				if labelled {
					c.FillText(style, centre, label)
				}
			}
		}
	}))
	return p
}

// paintRegimes gives the panel its legend, and returns each cell's colour and label.
func (g *Grid) paintRegimes(p *panel) func(cell int) (paint.Colour, string) {
	p.legend = []entry{{label: "Commonest regime"}}
	for _, regime := range experiment.Regimes() {
		if slices.Contains(g.regimes, regime) {
			p.legend = append(p.legend, fillEntry(string(regime), opaque(regimeColour(regime))))
		}
	}
	return func(cell int) (paint.Colour, string) { return regimeColour(g.regimes[cell]), string(g.regimes[cell]) }
}

// paintValues is paintRegimes for medians. Colours diverge from a ratio of 1, or from 0 if there
// are values below it.
func (g *Grid) paintValues(p *panel) func(cell int) (paint.Colour, string) {
	s, coordinate := g.upright()
	var span extent
	for _, v := range g.median {
		span.add(coordinate(v))
	}
	neutral := span.low
	if g.isRatio() || span.low < 0 && !s.log {
		neutral = 0
	}
	span.add(neutral)
	if span.low == span.high {
		span.low, span.high = span.padded(0)
	}
	colour := func(at float64) paint.Colour {
		return shade((at - neutral) / max(span.high-neutral, neutral-span.low))
	}
	heading := g.label()
	if g.sweep.Seeds().Len() > 1 {
		heading += ", median over seeds"
	}
	p.legend, p.right = []entry{{label: heading}}, 56
	p.Add(colourBar(span, s.ticks(span.low, span.high, 8), colour))
	return func(cell int) (paint.Colour, string) {
		at := coordinate(g.median[cell])
		if !finite(at) {
			return ours.Light.Line, "–"
		}
		if s.log {
			return colour(at), strings.TrimSuffix(ours.BriefRatio(at), "×") + s.unit
		}
		return colour(at), s.label(number.Round(at, 3))
	}
}

// colourBar stands to the right of the data area.
func colourBar(span extent, ticks []plot.Tick, colour func(float64) paint.Colour) mark {
	return func(c draw.Canvas, _ place) {
		const steps = 128
		left, right := c.Max.X+10, c.Max.X+19
		for i := range steps {
			bottom := c.Y(float64(i) / steps)
			top := min(c.Max.Y, bottom+2*c.Size().Y/steps)
			fillRectangle(c, opaque(colour(span.low+(span.high-span.low)*(float64(i)+0.5)/steps)),
				vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}})
		}
		for _, tick := range ticks {
			y := c.Y((tick.Value - span.low) / (span.high - span.low))
			c.StrokeLine2(stroke(muted, 0.5), right, y, right+3, y)
			c.FillText(textStyle(8, muted), vg.Point{X: right + 5, Y: y}, tick.Label)
		}
	}
}
