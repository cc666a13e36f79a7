package app

import (
	"slices"
	"strconv"

	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/shown"
	"edem/ui/internal/panel"
)

// charts owns the main chart and the two that the user chooses.
type charts struct {
	*services
	lab     *laboratory // whose band and real series go on the main chart
	slots   [3]chartView
	asTable [3]bool
}

// onShow returns the charts that there is room for, the main one first.
func (c *charts) onShow() []shown.Chart {
	chosen := c.chosenCharts[:1]
	if c.window.tall() {
		chosen = c.chosenCharts[:]
	}
	return c.player.current.Description().ChartsFor(chosen...)
}

func (c *charts) build(of shown.Chart) plot.Chart {
	var plots picture.Plots
	plots.Run, plots.Original = c.player.pictured()
	c.lab.addTo(&plots)
	return plots.Chart(of)
}

// main describes the main chart, which goes with the number and needs no heading of its own.
func (c *charts) main() tabulated {
	chart := c.panel(0, c.onShow()[0])
	if c.window.narrow() && !c.presenting && c.lab.comparing() {
		c.slots[0].picture.Height = 200
	} else if c.window.narrow() || c.presenting {
		c.slots[0].picture.Height = 100
	}
	return chart
}

// others describes the charts that the user chooses.
func (c *charts) others() (nodes []node) {
	onShow := c.onShow()
	for i := 1; i < len(onShow); i++ {
		chart := c.panel(i, onShow[i])
		nodes = append(nodes, row(c.choice(onShow[:i], onShow[i]), chart.latch), chart.body)
	}
	return nodes
}

// choice offers the charts that are not above it already.
func (c *charts) choice(above []shown.Chart, chosen shown.Chart) node {
	slot := len(above)
	n := node{
		Kind: panel.Choice, ID: "choose-chart-" + strconv.Itoa(slot), Label: []string{"Second chart", "Third chart"}[slot-1],
		Bare: true, Grow: true, Value: chosen.ID, Do: func(id string) { c.chosenCharts[slot-1] = id },
	}
	for _, chart := range c.player.current.Description().Charts {
		if !slices.ContainsFunc(above, func(other shown.Chart) bool { return other.ID == chart.ID }) {
			n.Options = append(n.Options, panel.Option{Value: chart.ID, Label: chart.Title})
		}
	}
	return n
}

func (c *charts) panel(i int, of shown.Chart) tabulated {
	view, p := &c.slots[i], c.player
	state := [...]any{of.ID, p.current.Tick(), p.current.Reached(), p.revision + c.lab.revision()}
	view.show(state, &c.options, func() plot.Panel { return new(c.build(of)) })
	view.picture.Height = 130
	return view.describe("chart-"+strconv.Itoa(i), of.Title, &c.asTable[i])
}

// presented is the main chart, unless a lesson points at the second.
func (c *charts) presented() node {
	if slices.Contains(c.learning.spotlight(), "chart-1") && len(c.onShow()) > 1 {
		second := c.onShow()[1]
		return growing(column(panel.Plain, text(panel.Heading, second.Title), c.panel(1, second).drawing))
	}
	return c.main().drawing
}
