// Package watch is the room in which a run is watched: the map, the number, the charts and the transport.
package watch

import (
	"slices"

	"edem/internal/picture"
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
	settings *drawer.Settings
	lab      *lab.Room

	Reruns int // each brings the number into view
}

// New shows some of the drawer's controls, and some of the Lab's results.
func New(s *base.Services, controls *drawer.Settings, l *lab.Room) *Room {
	return &Room{Services: s, Stage: newStage(s), Charts: &charts{Services: s, lab: l}, settings: controls, lab: l}
}

// Readout is what goes with the map: the number, the sentence and the charts.
func (w *Room) Readout() []node {
	sentence, main := status(w.Player), w.Charts.main()
	if !w.Window.Narrow() {
		return slices.Concat([]node{panel.NewRow(Headline(w.Player), main.Latch), sentence, main.Body}, w.Charts.others())
	}
	if w.lab.Comparing() { // that takes a legend, for which there is no room beside the number
		return slices.Concat([]node{panel.NewRow(Headline(w.Player), main.Latch), main.Body}, w.Ending(), w.Stage.trimmings(),
			[]node{sentence}, w.Charts.others())
	}
	lead := w.settings.Control(w.settings.Lead())
	if w.Side.Tab != base.SteerTab { // the other tabs offer the restart themselves
		lead = lead[:1]
	}
	nodes := slices.Concat([]node{w.Glance(main.Drawing, lead)}, w.Ending(), w.Stage.trimmings())
	nodes = append(nodes, panel.NewRow(sentence.Growing(), main.Latch))
	if main.Latch.On {
		nodes = append(nodes, main.Body)
	}
	return append(nodes, w.Charts.others()...)
}

// Effect is the number beside a chart.
func (w *Room) Effect(chart node) node {
	effect := panel.NewRow(Headline(w.Player), chart)
	effect.ID = "effect"
	return effect
}

// Glance is an effect over some controls, so that the two are seen together.
func (w *Room) Glance(chart node, controls []node) node {
	glance := panel.Plain.Column(append([]node{w.Effect(chart)}, controls...)...)
	glance.ID, glance.Cue = "glance", w.Reruns
	return glance
}

// Ending offers to end a fork, unless that is a lesson's.
func (w *Room) Ending() []node {
	if w.Player.Original == nil || w.Learning.Lesson != nil {
		return nil
	}
	if w.Presenting || w.Options.Embed || w.Side.Tab == base.LabTab { // there is no Lab, or it has the button
		return []node{w.Stage.ending()}
	}
	return []node{w.Stage.ending(w.lab.LuckButton())}
}

// Headline is the big number, or those of two futures, under what it measures.
func Headline(p *base.Player) node {
	figure := func(id string, f *base.Future) node {
		big := node{Kind: panel.Text, ID: id, Style: panel.BigNumber, Label: "…"}
		if f.Warmth() == 1 {
			big.Label = f.Headline()
		}
		return big
	}
	titled := func(name string, big node) node { return panel.Plain.Column(panel.Muted.Text(name), big).Growing() }
	big := figure("figure", p.Current)
	if p.Original != nil {
		big = panel.NewRow(titled(picture.OriginalName, figure("original-figure", p.Original)), titled(picture.ChangedName, big))
	}
	top := titled(p.Current.Description().Headline+" "+p.Current.Description().When(p.Current.Tick()), big)
	top.ID = "number"
	return top
}

// status is one sentence on what the market is doing.
func status(p *base.Player) node {
	words := p.Current.Sentence()
	if p.Warmth() < 1 {
		words = "The town is settling before its start. The map and the charts show it as it was set up."
	} else if p.Original != nil {
		words = picture.ChangedName + ": " + words
	}
	return node{Kind: panel.Text, ID: "status", Label: words, Min: 3}
}
