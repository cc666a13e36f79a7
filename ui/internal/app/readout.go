package app

import (
	"slices"

	"edem/internal/picture"
	"edem/ui/internal/panel"
)

// watchRoom is where a run is watched: the stage, and the readout that goes with it.
type watchRoom struct {
	*services
	stage    *stage
	charts   *charts
	settings *settings
	lab      *laboratory

	reruns int // each brings the number into view
}

// newWatchRoom shows some of the drawer's controls, and some of the Lab's results.
func newWatchRoom(s *services, controls *settings, l *laboratory) *watchRoom {
	return &watchRoom{services: s, stage: newStage(s), charts: &charts{services: s, lab: l}, settings: controls, lab: l}
}

// readout is what goes with the map: the number, the sentence and the charts.
func (w *watchRoom) readout() []node {
	sentence, main := status(w.player), w.charts.main()
	if !w.window.narrow() {
		return slices.Concat([]node{row(headline(w.player), main.latch), sentence, main.body}, w.charts.others())
	}
	if w.lab.comparing() { // that takes a legend, for which there is no room beside the number
		return slices.Concat([]node{row(headline(w.player), main.latch), main.body}, w.ending(), w.stage.trimmings(),
			[]node{sentence}, w.charts.others())
	}
	lead := w.settings.control(w.settings.lead())
	if w.side.tab != steerTab { // the other tabs offer the restart themselves
		lead = lead[:1]
	}
	nodes := slices.Concat([]node{w.glance(main.drawing, lead)}, w.ending(), w.stage.trimmings())
	nodes = append(nodes, row(growing(sentence), main.latch))
	if main.latch.On {
		nodes = append(nodes, main.body)
	}
	return append(nodes, w.charts.others()...)
}

// effect is the number beside a chart.
func (w *watchRoom) effect(chart node) node {
	effect := row(headline(w.player), chart)
	effect.ID = "effect"
	return effect
}

// glance is an effect over some controls, so that the two are seen together.
func (w *watchRoom) glance(chart node, controls []node) node {
	glance := column(panel.Plain, append([]node{w.effect(chart)}, controls...)...)
	glance.ID, glance.Cue = "glance", w.reruns
	return glance
}

// ending offers to end a fork, unless that is a lesson's.
func (w *watchRoom) ending() []node {
	if w.player.original == nil || w.learning.lesson != nil {
		return nil
	}
	if w.presenting || w.options.Embed || w.side.tab == labTab { // there is no Lab, or it has the button
		return []node{w.stage.ending()}
	}
	return []node{w.stage.ending(w.lab.luckButton())}
}

// headline is the big number, or those of two futures, under what it measures.
func headline(p *player) node {
	figure := func(id string, f *future) node {
		big := node{Kind: panel.Text, ID: id, Style: panel.BigNumber, Label: "…"}
		if f.Warmth() == 1 {
			big.Label = f.Headline()
		}
		return big
	}
	named := func(name string, big node) node { return growing(column(panel.Plain, text(panel.Muted, name), big)) }
	big := figure("figure", p.current)
	if p.original != nil {
		big = row(named(picture.OriginalName, figure("original-figure", p.original)), named(picture.ChangedName, big))
	}
	top := named(p.current.Description().Headline+" "+p.current.Description().When(p.current.Tick()), big)
	top.ID = "number"
	return top
}

// status is one sentence on what the market is doing.
func status(p *player) node {
	words := p.current.Sentence()
	if p.warmth() < 1 {
		words = "The town is settling before its start. The map and the charts show it as it was set up."
	} else if p.original != nil {
		words = picture.ChangedName + ": " + words
	}
	return node{Kind: panel.Text, ID: "status", Label: words, Min: 3}
}
