package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"edem/core/experiment"
	"edem/internal/table"
)

// maxDots is how many points of a curve can be marked without crowding it.
const maxDots = 40

// curves draws the column against one axis, with a curve for each value of the other.
func (g *Grid) curves(along int) *panel {
	axis := g.axes[along]
	y, toY := g.upright()
	yLabel := g.label()
	if y.log {
		yLabel += " (log scale)"
	}
	p := newPanel(mainHeight+50, paramLabel(axis.Param()), yLabel)
	p.Add(p.gridLines())
	order := rising(axis)
	xs := p.spaceOut(axis, order)
	var span extent
	if g.isRatio() {
		span.add(0)
		p.Add(across(0, benchmarkStroke))
	}
	count := len(g.median) / axis.Len()
	for k := range count {
		var s spread
		for _, i := range order {
			cell := i*count + k
			if along == 1 {
				cell = k*axis.Len() + i
			}
			s.low = append(s.low, toY(g.low[cell]))
			s.median = append(s.median, toY(g.median[cell]))
			s.high = append(s.high, toY(g.high[cell]))
		}
		span.add(append(s.low, s.high...)...)
		label := "Median"
		if count > 1 {
			label = g.axes[1-along].Param().Key + " = " + g.axes[1-along].Value(k)
		} else if g.sweep.Seeds().Len() == 1 {
			label = "One run"
		}
		p.addCurve(label, xs, s, k, count, !isNamed(axis))
	}
	if g.sweep.Seeds().Len() > 1 {
		colour := muted
		if count == 1 {
			colour = blue
		}
		p.legend = append(p.legend, fillEntry("10–90% of seeds", faded(colour, 0.2)))
	}
	if g.isRatio() {
		p.legend = append(p.legend, lineEntry(benchmarkLabel(g.sweep.Base()), benchmarkStroke))
	}
	low, high := span.padded(0.05)
	y.apply(&p.Y, low, high, 9)
	return p
}

// upright returns the column's scale, and the coordinate on it of a value in the grid.
func (g *Grid) upright() (scale, func(float64) float64) {
	var span extent
	span.add(g.low...)
	span.add(g.high...)
	same := func(v float64) float64 { return v }
	switch {
	case g.isRatio():
		return ratioScale, same
	case span.low > 0 && span.high > 100*span.low:
		return scale{log: true}, math.Log10
	}
	return scale{}, same
}

// spaceOut sets the panel's horizontal axis and returns the coordinates of the values in order.
// Values that grow by factors, like 10, 20, 50, 100, 200, get a logarithmic axis.
func (p *panel) spaceOut(axis experiment.Axis, order []int) []float64 {
	xs := make([]float64, len(order))
	if isNamed(axis) {
		for i := range xs {
			xs[i] = float64(i)
		}
		p.categories(&p.X, axis)
		return xs
	}
	for at, i := range order {
		xs[at] = table.Number(axis.Value(i))
	}
	x := scale{whole: axis.Param().Whole}
	if first, last := xs[0], xs[len(xs)-1]; first > 0 && last >= 10*first && xs[len(xs)/2] < last/3 {
		x.log, p.X.Label.Text = true, p.X.Label.Text+" (log scale)"
		for i := range xs {
			xs[i] = math.Log10(xs[i])
		}
	}
	low, high := extent{xs[0], xs[len(xs)-1], true}.padded(0.02)
	x.apply(&p.X, low, high, 10)
	return xs
}

// addCurve draws curve k of count. Choices are not joined, but stand side by side as bars.
func (p *panel) addCurve(label string, xs []float64, s spread, k, count int, joined bool) {
	colour := palette[k]
	dot, style := draw.GlyphStyle{Color: colour, Radius: 2.4, Shape: glyphs[k]}, stroke(colour, 1.3)
	if joined {
		p.Add(band(xs, s, colour), line(xs, s.median, style))
	} else {
		xs = slices.Clone(xs)
		half := min(0.06, 0.3/float64(count))
		for i := range xs {
			xs[i] += 2.4 * half * (float64(k) - float64(count-1)/2)
			bar := spread{low: []float64{s.low[i], s.low[i]}, high: []float64{s.high[i], s.high[i]}}
			ends := []float64{xs[i] - half, xs[i] + half}
			p.Add(band(ends, bar, colour), line(ends, []float64{s.median[i], s.median[i]}, style))
		}
	}
	if len(xs) <= maxDots {
		p.Add(dots(xs, s.median, dot))
	}
	p.legend = append(p.legend, entry{label, func(c draw.Canvas) {
		lineEntry("", style).sample(c)
		if len(xs) <= maxDots {
			c.DrawGlyphNoClip(dot, c.Center())
		}
	}})
}
