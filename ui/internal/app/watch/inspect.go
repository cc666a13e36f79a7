package watch

import (
	"math"
	"strconv"

	"edem/core"
	"edem/internal/number"
	"edem/internal/picture"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

func (s *stage) InspectPanel() []node {
	nodes := s.futureChoice()
	if s.mapped() {
		nodes = append(nodes, panel.Card.Column(s.selected()...), s.selectors())
	}
	nodes = append(nodes, s.wholeNumber())
	for i, working := range s.inspected().Sim.Workings() {
		nodes = append(nodes, report("working-"+strconv.Itoa(i+1), working)...)
	}
	nodes = append(nodes, report("explain", s.inspected().Sim.Explain())...)
	return append(nodes, s.Side.Fold("state", "The market's state, exactly", s.stateTable))
}

// inspected is the future that Inspect tells of.
func (s *stage) inspected() *base.Future {
	if s.View.InOriginal && s.Player.Original != nil {
		return s.Player.Original
	}
	return s.Player.Current
}

// futureChoice says which future of a fork that is.
func (s *stage) futureChoice() []node {
	if s.Player.Original == nil {
		return nil
	}
	return []node{{
		Kind: panel.Choice, ID: "inspected", Label: "Future", Value: strconv.FormatBool(s.View.InOriginal),
		Options: []panel.Option{{Value: "true", Label: picture.OriginalName}, {Value: "false", Label: picture.ChangedName}},
		Do: func(original string) {
			s.View.InOriginal = original == "true"
			s.Picture.Version++
		},
	}}
}

// wholeNumber is the big number in full, for checking against edem run.
func (s *stage) wholeNumber() node {
	sim, name := s.inspected().Sim, s.Player.Current.Description().Column
	value, _ := sim.Value(name)
	if log, err := sim.Value("log10_" + name); err == nil && math.IsNaN(value) { // beyond float64's range
		name, value = "log10_"+name, log
	}
	return node{Kind: panel.Text, ID: "exact", Style: panel.Muted, Label: name + " = " + exact(value)}
}

func (s *stage) selectors() node {
	d := s.Player.Current.Description()
	return panel.NewRow(append([]node{
		panel.NewButton("next-buyer", d.Buyers[0].Name, s.nextBuyer), panel.NewButton("next-seller", d.Sellers[0].Name, s.nextSeller),
		panel.NewButton("select-home", "Home", func() { s.reveal(s.View.Home()) }),
	}, s.zoomTools()...)...)
}

func (s *stage) selectHome(x, y int) { s.reveal(picture.Selection{Home: true, X: x, Y: y}) }

func (s *stage) selected() []node {
	selection, sim := s.View.Selected, s.inspected().Sim
	var nodes []node
	switch account, present := sim.InspectAgent(selection.Agent); {
	case selection.Home:
		x, y := selection.X, selection.Y
		nodes = append(report("selected", brief(sim.InspectHome(x, y))),
			s.coordinate("home-x", "Homes from the west edge", x, "width", func(x int) { s.selectHome(x, y) }),
			s.coordinate("home-y", "Homes from the south edge", y, "height", func(y int) { s.selectHome(x, y) }))
	case selection.Agent == 0:
		const hint = "Choose a buyer, a seller or a home, here or on the map, to see its state and its bids. " +
			"Press again for the next."
		return []node{panel.Muted.Text(hint)}
	case present:
		nodes = append(report("selected", brief(account)), panel.NewToggle("follow", "Follow on the map", s.View.Following, s.follow))
	default:
		nodes = []node{
			panel.Heading.Text("Agent " + strconv.Itoa(selection.Agent)),
			panel.Muted.Text("Not in the market at this tick. Move the timeline to when it was."),
		}
	}
	nodes[0] = panel.NewRow(nodes[0].Growing(), panel.NewTool("deselect", "Clear the selection", icon.Close, s.deselect))
	return nodes
}

// brief keeps a report's first few bids, so that the account of the price below it stays in reach.
func brief(r core.Report) core.Report {
	r.Rows = r.Rows[:min(len(r.Rows), 8)]
	return r
}

func (s *stage) coordinate(id, label string, value int, sizeKey string, set func(int)) node {
	last := int(s.inspected().Scenario().Number(sizeKey)) - 1
	return s.CountField(base.CountBox{ID: id, Label: label, Value: value, Most: last}, set)
}

// stateTable gives the tick's row as edem run writes it.
func (s *stage) stateTable() []node {
	table := panel.NewTable("state-table", "Columns at this tick", nil, [][]string{{"tick", strconv.Itoa(s.inspected().Tick())}})
	values := s.inspected().Sim.Row(nil)
	for i, c := range s.inspected().Scenario().Columns() {
		table.Rows = append(table.Rows, []string{c.Name, exact(values[i])})
	}
	return []node{table}
}

func exact(v float64) string {
	if math.IsNaN(v) {
		return "–"
	}
	return number.Exact(v)
}

// report shows the core's account of something.
func report(id string, r core.Report) []node {
	nodes := []node{panel.Heading.Text(r.Title)}
	if len(r.Facts) > 0 {
		facts := panel.NewTable(id+"-facts", r.Title, nil, nil)
		for _, fact := range r.Facts {
			facts.Rows = append(facts.Rows, []string{fact.Label, fact.Text})
		}
		nodes = append(nodes, facts)
	}
	if len(r.Rows) > 0 {
		nodes = append(nodes, panel.NewTable(id+"-bids", "Bids: "+r.Title, r.Header, r.Rows))
	}
	return nodes
}
