// Package watch is the room in which a run is watched: the map, the number, the charts and the transport.
package watch

import (
	"cmp"
	"slices"

	"edem/ui/internal/app/base"
	"edem/ui/internal/app/drawer"
	"edem/ui/internal/app/lab"
	"edem/ui/internal/panel"
)

type node = panel.Node

// Room is where a run is watched: the stage, and the readout that goes with it.
type Room struct {
	*base.Services
	Stage    *stage
	Charts   *charts
	Opening  opening
	settings *drawer.Settings
	lab      *lab.Room
}

// New shows some of the drawer's controls, and some of the Lab's results.
func New(s *base.Services, controls *drawer.Settings, l *lab.Room) *Room {
	return &Room{
		Services: s, Stage: newStage(s), Charts: &charts{Services: s, lab: l}, Opening: opening{Services: s},
		settings: controls, lab: l,
	}
}

// Readout is what stays in view beside the map: the scenario's line, the number and its chart.
func (w *Room) Readout() []node {
	if w.Window.Narrow() {
		return w.Effect()
	}
	return append([]node{w.Blurb()}, w.Effect()...)
}

// Blurb is the line of the preset that the run came from.
func (w *Room) Blurb() node {
	line := node{Kind: panel.Text, ID: "blurb", Style: panel.Muted, Min: 1}
	if at := slices.IndexFunc(base.PresetOptions(), func(o panel.Option) bool { return o.Value == w.Player.Scenario().Preset() }); at >= 0 {
		line.Label = base.PresetOptions()[at].Detail
	}
	return line
}

// Effect is the number in its sentence, and its chart.
func (w *Room) Effect() []node { return []node{headline(w.Player), w.Charts.main()} }

// AtHand is what lies under the number while the drawer is shut: a second picture, a sentence and a few controls.
// A lesson has only the picture that it names and the controls that it hands over.
func (w *Room) AtHand() (nodes []node) {
	if w.Learning.Lesson == nil || w.Learning.Step().Chart != "" || slices.Contains(w.Learning.Spotlight(), "chart-1") {
		nodes = w.Charts.Second()
	}
	switch {
	case w.Learning.Lesson != nil:
		nodes = append(append(nodes, w.Comparison()...), w.Controls())
	case w.Window.Narrow(): // a slider is on the first screen, and nothing appears above it while it is dragged
		nodes = slices.Concat([]node{w.Status(), w.Controls()}, w.Comparison(), nodes)
	default:
		nodes = slices.Concat(nodes, []node{w.Status()}, w.Comparison(), []node{w.Controls()})
	}
	if w.Window.Narrow() {
		nodes = append(append(nodes, w.Stage.Key()...), w.Blurb())
	}
	return nodes
}

// Controls are the few that stay at hand.
func (w *Room) Controls() node { return panel.NewRow(w.settings.ControlsAtHand()...).Named("in-use") }

// Comparison offers the second map of two futures and, unless they are a lesson's or a preset's, an end to them.
func (w *Room) Comparison() []node {
	p, stage := w.Player, w.Stage
	if p.Original == nil {
		return nil
	}
	both := panel.NewButton("both-maps", "Both maps", func() { stage.Both, stage.View.InOriginal = !stage.Both, false })
	both.Kind, both.On = panel.Latch, stage.Both
	ways := panel.NewRow(both).Named("comparison")
	if w.Learning.Lesson != nil || base.Alike(p.Compared(), w.Editor.BuiltIn(p.Scenario())) {
		return []node{ways}
	}
	ways.Children = append(ways.Children, panel.NewButton("keep-original", "Undo the change", func() { w.Editor.KeepOnly(p.Original) }),
		panel.NewButton("keep-changed", "Stop comparing", func() { w.Editor.KeepOnly(p.Current) }))
	if !w.Presenting && !w.Options.Embed {
		ways.Children = append(ways.Children, w.lab.LuckButton())
	}
	return []node{ways}
}

// headline is a sentence that ends in the one big number.
func headline(p *base.Player) node {
	run, without := p.Pictured()
	lead := run.Lead(without)
	if p.Warmth() < 1 {
		lead.Number = "…"
	}
	return panel.NewRow(panel.Lead.Text(lead.Words).Named("lead"), panel.BigNumber.Text(lead.Number).Named("figure")).Named("number")
}

// Status is one sentence on what the market is doing.
func (w *Room) Status() node {
	p := w.Player
	words := cmp.Or(w.Opening.words(), w.lab.LuckSentence(), p.Current.Sentence())
	if p.Warmth() < 1 {
		words = "The town is settling before its start. The map and the charts show it as it was set up."
	}
	return node{Kind: panel.Text, ID: "status", Label: words, Min: 2}
}
