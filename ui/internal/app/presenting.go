package app

import (
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// The room that a presentation needs, in layout units. It is magnified until that fills the window.
const (
	slideWidth  = 1100
	slideHeight = 640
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

// presentation is the screen for a hall: the map, the number, the sentence, the two pictures and the controls in use.
func (a *App) presentation(s *panel.Screen) {
	s.Presenting, s.Header = true, []node{a.title().Growing(), a.Messages.Confirmation(), a.presentButton()}
	s.Guide, s.Stage, s.Transport = a.tutor.Guide(), a.watch.Stage.Panel(), a.watch.Transport()
	s.Readout, s.Side, s.WideStage = a.watch.Effect(), a.watch.AtHand(), a.watch.Stage.ShowsBoth()
	if !a.Window.Narrow() {
		s.Zoom = max(1, min(a.Window.Width/slideWidth, a.Window.Height/slideHeight))
	}
}
