package watch

import (
	"slices"
	"strconv"

	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/shown"
	"edem/ui/internal/app/base"
	"edem/ui/internal/app/lab"
	"edem/ui/internal/panel"
)

// charts owns the main chart and the two that the user chooses.
type charts struct {
	*base.Services
	lab     *lab.Room // whose band and real series go on the main chart
	Slots   [3]base.ChartView
	asTable [3]bool
}

// OnShow returns the charts that there is room for, the main one first.
func (c *charts) OnShow() []shown.Chart {
	chosen := c.ChosenCharts[:1]
	if c.Window.Tall() {
		chosen = c.ChosenCharts[:]
	}
	return c.Player.Current.Description().ChartsFor(chosen...)
}

func (c *charts) Build(of shown.Chart) plot.Chart {
	var plots picture.Plots
	plots.Run, plots.Original = c.Player.Pictured()
	c.lab.AddTo(&plots)
	return plots.Chart(of)
}

// main describes the main chart, which goes with the number and needs no heading of its own.
func (c *charts) main() base.Tabulated {
	chart := c.panel(0, c.OnShow()[0])
	if c.Window.Narrow() && !c.Presenting && c.lab.Comparing() {
		c.Slots[0].Picture.Height = 200
	} else if c.Window.Narrow() || c.Presenting {
		c.Slots[0].Picture.Height = 100
	}
	return chart
}

// others describes the charts that the user chooses.
func (c *charts) others() (nodes []node) {
	onShow := c.OnShow()
	for i := 1; i < len(onShow); i++ {
		chart := c.panel(i, onShow[i])
		nodes = append(nodes, panel.NewRow(c.choice(onShow[:i], onShow[i]), chart.Latch), chart.Body)
	}
	return nodes
}

// choice offers the charts that are not above it already.
func (c *charts) choice(above []shown.Chart, chosen shown.Chart) node {
	slot := len(above)
	n := node{
		Kind: panel.Choice, ID: "choose-chart-" + strconv.Itoa(slot), Label: []string{"Second chart", "Third chart"}[slot-1],
		Bare: true, Grow: true, Value: chosen.ID, Do: func(id string) { c.ChosenCharts[slot-1] = id },
	}
	for _, chart := range c.Player.Current.Description().Charts {
		if !slices.ContainsFunc(above, func(other shown.Chart) bool { return other.ID == chart.ID }) {
			n.Options = append(n.Options, panel.Option{Value: chart.ID, Label: chart.Title})
		}
	}
	return n
}

func (c *charts) panel(i int, of shown.Chart) base.Tabulated {
	view, p := &c.Slots[i], c.Player
	state := [...]any{of.ID, p.Current.Tick(), p.Current.Reached(), p.Revision, c.lab.Revision()}
	view.Show(state, &c.Options, func() plot.Panel { return new(c.Build(of)) })
	view.Picture.Height = 130
	return view.Describe("chart-"+strconv.Itoa(i), of.Title, &c.asTable[i])
}

// Presented is the main chart, unless a lesson points at the second.
func (c *charts) Presented() node {
	if slices.Contains(c.Learning.Spotlight(), "chart-1") && len(c.OnShow()) > 1 {
		second := c.OnShow()[1]
		return panel.Plain.Column(panel.Heading.Text(second.Title), c.panel(1, second).Drawing).Growing()
	}
	return c.main().Drawing
}
