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

// OnShow returns the main chart and the one that goes with it.
func (c *charts) OnShow() []shown.Chart {
	return c.Player.Current.Description().ChartsFor(c.ChosenCharts[0])
}

func (c *charts) Build(of shown.Chart) plot.Chart {
	var plots picture.Plots
	plots.Run, plots.Original = c.Player.Pictured()
	c.lab.AddTo(&plots)
	return plots.Chart(of)
}

// main describes the main chart, which goes with the number and needs no heading of its own.
func (c *charts) main() node { return c.panel(0, c.OnShow()[0]).Drawing }

// Second describes the chart that goes with that, if the market has another.
func (c *charts) Second() []node {
	if onShow := c.OnShow(); len(onShow) > 1 {
		return []node{panel.Heading.Text(onShow[1].Title).Named("second-title"), c.panel(1, onShow[1]).Drawing}
	}
	return nil
}

// Panel is the drawer's tab, in which the user chooses two charts, and can read any as a table.
func (c *charts) Panel() (nodes []node) {
	all := c.Player.Current.Description().ChartsFor(c.ChosenCharts[:]...)
	for i := 1; i < len(all); i++ {
		chart := c.panel(i, all[i])
		nodes = append(nodes, panel.NewRow(c.choice(all[:i], all[i]), chart.Latch), chart.Body)
	}
	main := c.panel(0, all[0])
	main.Latch.Bare = false
	nodes = append(nodes, panel.NewRow(main.Latch))
	if main.Latch.On {
		nodes = append(nodes, main.Body)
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
	view.Picture.Height = 96
	return view.Describe("chart-"+strconv.Itoa(i), of.Title, &c.asTable[i])
}
