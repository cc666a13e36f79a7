package app

import (
	"slices"

	"edem/ui/internal/app/watch"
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
	if on != a.Presenting {
		a.Command(func() { a.present(on) })
	}
}

func (a *App) present(on bool) {
	a.Presenting = on
	if on {
		a.Side.LeaveStage()
		a.keeper.EndWelcome()
	}
}

func (a *App) presentButton() node {
	b := panel.NewButton("present", "Present", func() { a.present(!a.Presenting) })
	b.Icon, b.Help, b.Bare = icon.Present, "For a projector (P)", a.Window.Slim()
	if a.Presenting {
		b.Label, b.Icon, b.Help = "Exit", icon.Close, "Stop presenting (Escape)"
	}
	return b
}

// presentation is the screen for a hall: the map, the number, one chart and the controls in use.
func (a *App) presentation() panel.Screen {
	chart, controls := a.watch.Charts.Presented(), a.settings.ControlsInUse()
	screen := panel.Screen{
		Presenting: true, Zoom: 1,
		Title:   a.windowTitle(),
		Header:  []node{a.title().Growing(), a.Messages.Confirmation(), a.presentButton()},
		Banner:  a.news(),
		Guide:   a.tutor.Guide(),
		Stage:   append([]node{a.watch.Stage.Drawing()}, a.watch.Ending()...),
		Readout: []node{a.watch.Glance(chart, controls)},
		// The number's caption has the tick.
		Transport: slices.DeleteFunc(a.watch.Transport(), func(n node) bool { return n.ID == "tick" }),
	}
	if a.Window.Narrow() {
		return screen
	}
	slow := watch.SlowMotion(a.Player)
	slow.Bare, slow.Style = true, panel.Plain
	screen.Transport = append(screen.Transport, slow)
	height, inUse := float64(lessonHeight), panel.NewRow(controls...)
	inUse.ID = "in-use"
	screen.Readout = []node{a.watch.Effect(chart).Growing(), inUse}
	if a.Learning.Lesson == nil {
		number := watch.Headline(a.Player)
		number.Grow = false
		rows := (len(a.settings.PresentedParams()) + 1) / 2
		screen.Readout, height = []node{number, chart, inUse}, slideHeight+controlRoom*float64(rows)
	}
	screen.Zoom = max(1, min(a.Window.Width/slideWidth, a.Window.Height/height))
	return screen
}
