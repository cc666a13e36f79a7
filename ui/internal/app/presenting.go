package app

import (
	"slices"

	"edem/core"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// The room that a presentation needs, in layout units. It is magnified until that fills the window.
const (
	slideWidth   = 910
	slideHeight  = 490
	lessonHeight = 620
	controlRoom  = 60 // for two abreast
)

// mostPresented controls leave the type large enough for a hall.
const mostPresented = 4

// Present starts or ends the view for a projector.
func (a *App) Present(on bool) {
	if on != a.presenting {
		a.command(func() { a.present(on) })
	}
}

func (a *App) present(on bool) {
	a.presenting = on
	if on {
		a.lab.leaveStage()
		a.offers.endWelcome()
	}
}

func (a *App) presentButton() node {
	b := button("present", "Present", func() { a.present(!a.presenting) })
	b.Icon, b.Help, b.Bare = icon.Present, "For a projector (P)", a.window.slim()
	if a.presenting {
		b.Label, b.Icon, b.Help = "Exit", icon.Close, "Stop presenting (Escape)"
	}
	return b
}

// presentation is the screen for a hall: the map, the number, one chart and the controls in use.
func (a *App) presentation() panel.Screen {
	chart, controls := a.presentedChart(), a.controlsInUse()
	screen := panel.Screen{
		Presenting: true, Zoom: 1,
		Title:   a.windowTitle(),
		Header:  []node{growing(a.title()), a.messages.confirmation(), a.presentButton()},
		Banner:  a.news(),
		Guide:   a.tutor.guide(),
		Stage:   append([]node{a.stage.drawing()}, a.ending()...),
		Readout: []node{a.glance(chart, controls)},
		// The number's caption has the tick.
		Transport: slices.DeleteFunc(a.player.transport(a.editor.reset), func(n node) bool { return n.ID == "tick" }),
	}
	if a.window.narrow() {
		return screen
	}
	slow := a.player.slowMotion()
	slow.Bare, slow.Style = true, panel.Plain
	screen.Transport = append(screen.Transport, slow)
	height, inUse := float64(lessonHeight), row(controls...)
	inUse.ID = "in-use"
	screen.Readout = []node{growing(a.effect(chart)), inUse}
	if a.tutor.lesson == nil {
		number := headline(a.player)
		number.Grow = false
		rows := (len(a.presentedParams()) + 1) / 2
		screen.Readout, height = []node{number, chart, inUse}, slideHeight+controlRoom*float64(rows)
	}
	screen.Zoom = max(1, min(a.window.width/slideWidth, a.window.height/height))
	return screen
}

// presentedChart is the main one, unless a lesson points at the second.
func (a *App) presentedChart() node {
	if slices.Contains(a.tutor.spotlight(), "chart-1") && len(a.charts.onShow()) > 1 {
		second := a.charts.onShow()[1]
		return growing(column(panel.Plain, text(panel.Heading, second.Title), a.charts.panel(1, second).drawing))
	}
	return a.charts.main().drawing
}

// presentedParams are those that the lesson hands over or the user has changed, or else the first.
// A lesson has none until its step has run.
func (a *App) presentedParams() []core.Param {
	if a.tutor.lesson != nil {
		return a.steering.among(a.tutor.controls())
	}
	params := a.steering.inUse()
	for i := len(params) - 1; i >= 0 && len(params) > mostPresented; i-- {
		if !a.steering.touched[params[i].Key] { // what only a link changed goes first
			params = slices.Delete(params, i, i+1)
		}
	}
	return params[:min(len(params), mostPresented)]
}

func (a *App) controlsInUse() (nodes []node) {
	for _, p := range a.presentedParams() {
		control := a.steering.control(p)
		control[0].Help, control[0].Grow = "", true
		nodes = append(nodes, control...)
	}
	return nodes
}
