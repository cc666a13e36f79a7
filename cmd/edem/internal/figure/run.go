package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"edem/core"
	"edem/internal/number"
)

// maxShockLines is as many as can be told apart.
const maxShockLines = 40

var (
	benchmarkStroke = stroke(ink, 0.8, 4, 2.5)
	shockStroke     = stroke(vermilion, 0.7, 1.2, 1.8)
)

// trace is a series as one panel shows it.
type trace struct {
	series
	label  string
	colour color.NRGBA
}

// Run draws an ensemble: the price against its benchmark, then each of the market's other charts
// in which something happens. Beside a real series, the keys that shocks move take the place of those.
func Run(p Paths) Figure {
	f := Figure{Title: titleOf(p.scenario), Subtitle: p.subtitle(), panels: []*panel{p.pricePanel()}}
	if p.history.Dates != nil {
		f.panels[0].height += 50
		f.panels = append(f.panels, p.shockedPanels()...)
		return f.withTimeAxis(p)
	}
	drawn := []string{"", p.priceChart()}
	for _, c := range p.columns {
		if slices.Contains(drawn, c.Chart) {
			continue
		}
		drawn = append(drawn, c.Chart)
		traces := p.chart(c.Chart, []color.NRGBA{amber, green, purple, sky, vermilion, blue})
		if span := extentOf(traces, false); len(traces) > 1 || span.low != span.high || p.scenario.Get("measures."+c.Name) != "" {
			f.panels = append(f.panels, p.panel(minorHeight, c.Chart, scale{whole: c.Count}, traces, false))
		}
	}
	return f.withTimeAxis(p)
}

func (p Paths) subtitle(exceptKeys ...string) string {
	dated := p.scenario.Description().Start > 0 || p.history.Dates != nil
	for _, shock := range p.scenario.Shocks() { // a key that follows history has no one value
		if dated && !slices.Contains(exceptKeys, shock.Key) {
			exceptKeys = append(exceptKeys, shock.Key)
		}
	}
	text := describe(p.scenario, p.seeds, exceptKeys)
	if dated {
		text += "; not a forecast"
	}
	if p.seeds.Len() > maxSeeds {
		text += fmt.Sprintf(" (the first %s are drawn)", number.Count(maxSeeds))
	}
	return text
}

func (f Figure) withTimeAxis(p Paths) Figure {
	last := f.panels[len(f.panels)-1]
	last.X.Label.Text, last.height = p.scenario.Description().TimeUnit, last.height+14
	if p.year > 0 {
		last.X.Label.Text = "Year"
	}
	return f
}

// priceChart returns the chart that shows the market's price against a benchmark, or "".
func (p Paths) priceChart() string {
	for _, c := range p.columns {
		if c.Benchmark && c.Chart == p.priceColumn().Chart {
			return c.Chart
		}
	}
	return ""
}

func (p Paths) chart(title string, colours []color.NRGBA) (traces []trace) {
	for _, c := range p.columns {
		if c.Chart == title {
			traces = append(traces, trace{series: c, label: c.Label, colour: colours[len(traces)%len(colours)]})
		}
	}
	return traces
}

func (p Paths) pricePanel() *panel {
	var main *panel
	if title := p.priceChart(); title != "" {
		traces := p.chart(title, palette)
		if price := p.priceColumn(); p.history.Dates != nil { // the rest would hide the comparison
			traces, title = slices.DeleteFunc(traces, func(t trace) bool { return !t.Benchmark && t.Name != price.Name }), price.Label
			traces[0].label = "The model"
		}
		if p.seeds.Len() > 1 {
			traces[0].label += ", median"
		}
		main = p.panel(mainHeight, title, scale{}, traces, true, p.scaledHistory(p.priceColumn().median, false)...)
	} else {
		traces := []trace{{series: p.level, label: cmp.Or(p.medianLabel(), "This run"), colour: blue}, p.benchmarkLevel()}
		main = p.panel(mainHeight, ratioLabel(p.scenario), ratioScale, traces, true, p.scaledHistory(p.level.median, true)...)
	}
	main.legend = append(main.legend, p.conventions(blue)...)
	return main
}

var ratioScale = scale{log: true, unit: "×"}

func (p Paths) medianLabel() string {
	if p.seeds.Len() > 1 {
		return "Median"
	}
	return ""
}

// benchmarkLevel is the line at a ratio of 1.
func (p Paths) benchmarkLevel() trace {
	ones := make([]float64, len(p.ticks))
	return trace{series: series{Column: core.Column{Benchmark: true}, spread: spread{median: ones}}, label: benchmarkLabel(p.scenario)}
}

func (p Paths) conventions(colour color.NRGBA) (entries []entry) {
	if p.seeds.Len() > 1 {
		entries = []entry{fillEntry("10–90% of seeds", faded(colour, 0.2)), lineEntry("Single seeds", stroke(faded(colour, 0.5), 0.4))}
	}
	if len(p.shockTicks()) > 0 {
		entries = append(entries, lineEntry("Shock", shockStroke))
	}
	if p.stopped > 0 {
		entries = append(entries, entry{label: "Runs that a formula stopped, which count until then: " + number.Count(p.stopped)})
	}
	return entries
}

func (p Paths) shockTicks() (ticks []float64) {
	for _, shock := range p.scenario.Shocks() {
		if shock.Tick < p.scenario.Ticks() {
			ticks = append(ticks, float64(shock.Tick))
		}
	}
	ticks = slices.Compact(ticks)
	if len(ticks) > maxShockLines {
		return nil
	}
	return ticks
}

func extentOf(traces []trace, faint bool) (e extent) {
	for _, t := range traces {
		e.add(slices.Concat(t.low, t.median, t.high)...)
		if faint {
			e.add(slices.Concat(t.faint...)...)
		}
	}
	return e
}

// panel draws traces over time: bands at the back, then single seeds if faint, then medians and overlays.
func (p Paths) panel(height vg.Length, label string, y scale, traces []trace, faint bool, over ...overlay) *panel {
	panel := newPanel(height, "", label)
	panel.Add(panel.gridLines())
	for _, tick := range p.shockTicks() {
		panel.Add(upright(tick, shockStroke))
	}
	for _, t := range traces {
		if t.Benchmark || p.seeds.Len() == 1 {
			continue
		}
		panel.Add(band(p.ticks, t.spread, t.colour))
		for _, seed := range t.faint {
			if faint {
				panel.Add(line(p.ticks, seed, stroke(faded(t.colour, 0.3), 0.3)))
			}
		}
	}
	for i, t := range traces {
		style := stroke(t.colour, 1.3)
		if t.Benchmark {
			style = benchmarkStroke
		} else if slices.ContainsFunc(traces[:i], func(under trace) bool { return slices.Equal(under.median, t.median) }) {
			style = stroke(t.colour, 1.3, 4, 4) // so that the line beneath shows
		}
		panel.Add(line(p.ticks, t.median, style))
		if len(p.ticks) == 1 {
			panel.Add(dots(p.ticks, t.median, draw.GlyphStyle{Color: style.Color, Radius: 2, Shape: glyphs[0]}))
		}
		if t.label != "" && (len(traces) > 1 || faint) {
			panel.legend = append(panel.legend, lineEntry(t.label, style))
		}
	}
	span := extentOf(traces, faint)
	for _, o := range over {
		o.addTo(panel)
		span.add(o.values...)
	}
	if y.whole && span.high-span.low < 2 {
		span.add(span.low-2, span.high+2)
	}
	low, high := span.padded(0.05)
	y.apply(&panel.Y, low, high, int(height/22)+1)
	scale{whole: true, per: float64(p.year), origin: float64(p.start) / 12}.apply(&panel.X, 0, max(1, p.ticks[len(p.ticks)-1]), 7)
	return panel
}

// SharePriceAxis gives figures of runs in one market one range of prices, so that they
// can be compared by eye.
func SharePriceAxis(figures ...Figure) {
	var span extent
	for _, f := range figures {
		span.add(f.panels[0].Y.Min, f.panels[0].Y.Max)
	}
	for _, f := range figures {
		scale{}.apply(&f.panels[0].Y, span.low, span.high, 9)
	}
}

// Stacked draws the prices of several ensembles, one above another.
func Stacked(ensembles ...Paths) Figure {
	f := Figure{Subtitle: ensembles[0].subtitle()}
	for i, p := range ensembles {
		price := p.pricePanel()
		price.height = 150
		if i > 0 {
			price.legend = nil
		}
		price.legend = append(price.legend, entry{label: fmt.Sprintf("%c  %s", 'A'+i, titleOf(p.scenario))})
		f.panels = append(f.panels, price)
	}
	return f.withTimeAxis(ensembles[0])
}

// Overlaid draws ensembles of one market that differ in one key: their ratios in one panel, and
// each of some columns in another.
func Overlaid(key string, columns []string, ensembles ...Paths) Figure {
	first := ensembles[0]
	traces := func(pick func(Paths) series) (traces []trace) {
		for i, p := range ensembles {
			value := scale{}.label(p.scenario.Number(key))
			label := fmt.Sprintf("%s (%s = %s)", titleOf(p.scenario), key, value)
			traces = append(traces, trace{series: pick(p), label: label, colour: palette[i]})
		}
		return traces
	}
	levels := append(traces(func(p Paths) series { return p.level }), first.benchmarkLevel())
	main := first.panel(mainHeight, ratioLabel(first.scenario), ratioScale, levels, true)
	main.legend = append(main.legend, first.conventions(muted)...)
	f := Figure{Subtitle: first.subtitle(key), panels: []*panel{main}}
	for i, c := range first.columns {
		if slices.Contains(columns, c.Name) {
			column := traces(func(p Paths) series { return p.columns[i] })
			minor := first.panel(minorHeight-15, c.Label, scale{whole: c.Count}, column, false)
			minor.legend = nil
			f.panels = append(f.panels, minor)
		}
	}
	return f.withTimeAxis(first)
}
