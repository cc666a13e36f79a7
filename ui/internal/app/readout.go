package app

import (
	"slices"

	"edem/ui/internal/panel"
)

// readout is what goes with the map: the number, the sentence and the charts.
func (a *App) readout() []node {
	sentence, main := status(a.player), a.charts.main()
	if !a.window.narrow() {
		return slices.Concat([]node{row(headline(a.player), main.latch), sentence, main.body}, a.charts.others())
	}
	if a.charts.comparing() { // that takes a legend, for which there is no room beside the number
		return slices.Concat([]node{row(headline(a.player), main.latch), main.body}, a.ending(), a.stage.trimmings(),
			[]node{sentence}, a.charts.others())
	}
	lead := a.steering.control(a.steering.lead(a.tutor.controls()))
	if a.side.tab != steerTab { // the other tabs offer the restart themselves
		lead = lead[:1]
	}
	nodes := slices.Concat([]node{a.glance(main.drawing, lead)}, a.ending(), a.stage.trimmings())
	nodes = append(nodes, row(growing(sentence), main.latch))
	if main.latch.On {
		nodes = append(nodes, main.body)
	}
	return append(nodes, a.charts.others()...)
}

// effect is the number beside a chart.
func (a *App) effect(chart node) node {
	effect := row(headline(a.player), chart)
	effect.ID = "effect"
	return effect
}

// glance is an effect over some controls, so that the two are seen together.
func (a *App) glance(chart node, controls []node) node {
	glance := column(panel.Plain, append([]node{a.effect(chart)}, controls...)...)
	glance.ID, glance.Cue = "glance", a.tutor.reruns
	return glance
}

// ending offers to end a fork, unless that is a lesson's.
func (a *App) ending() []node {
	if a.player.original == nil || a.tutor.lesson != nil {
		return nil
	}
	if a.presenting || a.options.Embed || a.side.tab == labTab { // there is no Lab, or it has the button
		return []node{a.stage.ending()}
	}
	return []node{a.stage.ending(button("ask-luck", a.lab.luck.kind.Question, a.lab.luck.ask))}
}
