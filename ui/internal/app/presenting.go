package app

import (
	"slices"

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

// Present starts or ends the view for a projector.
func (a *App) Present(on bool) {
	if on != a.presenting {
		a.command(func() { a.present(on) })
	}
}

func (a *App) present(on bool) {
	a.presenting = on
	if on {
		a.side.leaveStage()
		a.keeper.endWelcome()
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
	chart, controls := a.watch.charts.presented(), a.settings.controlsInUse()
	screen := panel.Screen{
		Presenting: true, Zoom: 1,
		Title:   a.windowTitle(),
		Header:  []node{growing(a.title()), a.messages.confirmation(), a.presentButton()},
		Banner:  a.news(),
		Guide:   a.tutor.guide(),
		Stage:   append([]node{a.watch.stage.drawing()}, a.watch.ending()...),
		Readout: []node{a.watch.glance(chart, controls)},
		// The number's caption has the tick.
		Transport: slices.DeleteFunc(a.player.transport(), func(n node) bool { return n.ID == "tick" }),
	}
	if a.window.narrow() {
		return screen
	}
	slow := a.player.slowMotion()
	slow.Bare, slow.Style = true, panel.Plain
	screen.Transport = append(screen.Transport, slow)
	height, inUse := float64(lessonHeight), row(controls...)
	inUse.ID = "in-use"
	screen.Readout = []node{growing(a.watch.effect(chart)), inUse}
	if a.learning.lesson == nil {
		number := headline(a.player)
		number.Grow = false
		rows := (len(a.settings.presentedParams()) + 1) / 2
		screen.Readout, height = []node{number, chart, inUse}, slideHeight+controlRoom*float64(rows)
	}
	screen.Zoom = max(1, min(a.window.width/slideWidth, a.window.height/height))
	return screen
}
