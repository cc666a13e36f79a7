package app

import (
	"slices"
	"strconv"

	"edem/internal/paint"
	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/shown"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// charts owns the main chart and the two that the user chooses.
type charts struct {
	*services
	player *player
	lab    *laboratory // whose band goes behind the main chart
	data   *realData   // whose series goes on it

	chosen [2]string // by ID; "" for the market's own
	slots  [3]slot
}

// slot is a place for a chart.
type slot struct {
	picture panel.Picture
	chart   plot.Chart
	pointer *paint.Point
	asTable bool
	shows   chartState
}

// chartState is all that a slot's chart depends on.
type chartState struct {
	id                      string
	tick, reached, revision int
	dark                    bool
}

// onShow returns the charts that there is room for, the main one first.
func (c *charts) onShow() []shown.Chart {
	chosen := c.chosen[:1]
	if c.window.tall() {
		chosen = c.chosen[:]
	}
	return c.player.current.Description().ChartsFor(chosen...)
}

func (c *charts) build(of shown.Chart) plot.Chart {
	var plots picture.Plots
	plots.Run, plots.Original = c.player.pictured()
	plots.Band = c.lab.band.fitting()
	plots.Real, _ = c.data.line() // the Data tab says why there is none
	return plots.Chart(of)
}

// main describes the main chart, which goes with the number and needs no heading of its own.
func (c *charts) main() tabulated {
	chart := c.panel(0, c.onShow()[0])
	if c.window.narrow() && !c.presenting && c.comparing() {
		c.slots[0].picture.Height = 200
	} else if c.window.narrow() || c.presenting {
		c.slots[0].picture.Height = 100
	}
	return chart
}

// comparing reports whether the user is looking at a real series beside the run.
func (c *charts) comparing() bool {
	return c.side.tab == dataTab && !c.data.empty() && c.data.ticksPerYear() > 0
}

// others describes the charts that the user chooses.
func (c *charts) others() (nodes []node) {
	onShow := c.onShow()
	for i := 1; i < len(onShow); i++ {
		nodes = append(nodes, c.panel(i, onShow[i]).under(c.choice(onShow[:i], onShow[i]))...)
	}
	return nodes
}

// choice offers the charts that are not above it already.
func (c *charts) choice(above []shown.Chart, chosen shown.Chart) node {
	slot := len(above)
	n := node{
		Kind: panel.Choice, ID: "choose-chart-" + strconv.Itoa(slot), Label: []string{"Second chart", "Third chart"}[slot-1],
		Bare: true, Grow: true, Value: chosen.ID, Do: func(id string) { c.chosen[slot-1] = id },
	}
	for _, chart := range c.player.current.Description().Charts {
		if !slices.ContainsFunc(above, func(other shown.Chart) bool { return other.ID == chart.ID }) {
			n.Options = append(n.Options, panel.Option{Value: chart.ID, Label: chart.Title})
		}
	}
	return n
}

func (c *charts) panel(i int, of shown.Chart) tabulated {
	s, p := &c.slots[i], c.player
	now := chartState{of.ID, p.current.Tick(), p.current.Reached(), p.revision + c.lab.band.revision() + c.data.revision, c.options.Dark}
	if now != s.shows {
		s.shows, s.chart = now, c.build(of)
		s.picture.Version++
	}
	s.picture.Height = 130
	if s.picture.Draw == nil {
		s.picture.Draw = func(on *paint.Canvas, bounds paint.Rect) { s.chart.Draw(on, bounds, c.options.theme(), s.pointer) }
		s.picture.Point = func(p panel.Pointer) { track(&s.picture, &s.pointer, p) }
	}
	return tabulable("chart-"+strconv.Itoa(i), of.Title, &s.asTable, &s.picture, s.chart.Table)
}

// track keeps where the pointer is over a picture that has a read-out.
func track(drawing *panel.Picture, pointer **paint.Point, p panel.Pointer) {
	*pointer = &p.At
	if p.Gesture == panel.Leave {
		*pointer = nil
	}
	drawing.Version++
}

// tabulated is a picture, and the latch that shows it as a table instead.
type tabulated struct {
	latch, drawing node
	body           node // the drawing, or the table
}

func (t tabulated) under(heading node) []node { return []node{row(heading, t.latch), t.body} }

func tabulable(id, title string, asTable *bool, drawing *panel.Picture, table func() ([]string, [][]string)) tabulated {
	latch := tool(id+"-as-table", "Table of "+title, icon.Table, func() { *asTable = !*asTable })
	latch.Kind, latch.On = panel.Latch, *asTable
	drawn := node{Kind: panel.Drawing, ID: id, Label: "Chart: " + title, Picture: drawing, Grow: true}
	body := drawn
	if *asTable {
		body = node{Kind: panel.Table, ID: id + "-table", Label: title, Bare: true}
		body.Header, body.Rows = table()
	}
	return tabulated{latch, drawn, body}
}
