package app

import (
	"errors"
	"strings"

	"edem/core"
	"edem/internal/suggest"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
)

// OpenText opens a link or a preset by name. If it cannot, it says why and the run stays.
func (a *App) OpenText(text string) {
	if a.openLessonLink(text) {
		return
	}
	s, tick, err := readText(text)
	a.opened(s, tick, err)
	if err == nil {
		a.openBeside(text)
	}
}

// openBeside opens what a link holds besides its run.
func (a *App) openBeside(text string) {
	if a.data.foreign() { // it was its sender who asked for that series in a link
		a.data.setLinked(false)
	}
	if core.IsLink(text) {
		a.data.openLink(text)
		a.lab.sweep.openLink(text)
		a.settle()
	}
}

func readText(text string) (s core.Scenario, tick int, err error) {
	if core.IsLink(text) {
		return core.ParseLink(text)
	}
	s, err = core.Preset(text)
	return s, -1, err
}

// OpenFile opens a scenario, a lesson, or a file that holds a link. If it cannot, it says why
// and the run stays.
func (a *App) OpenFile(name string, data []byte) {
	if lesson.Is(data) {
		l, err := lesson.Parse(name, data)
		a.tutor.open(l, err)
		if err == nil {
			a.tutor.file = string(data)
			a.settle()
		}
		return
	}
	s, err := core.ParseScenario(name, data)
	text := strings.TrimSpace(string(data))
	if err != nil && !strings.Contains(text, "\n") && strings.Contains(text, "&") && core.IsLink(text) {
		a.OpenText(text)
		return
	}
	a.opened(s, -1, err)
	if err == nil && !a.options.Embed {
		a.data.openFitted(data)
	}
}

// opened shows a scenario paused at a tick, or without one playing from the start.
func (a *App) opened(s core.Scenario, tick int, err error) {
	if err != nil {
		a.messages.complain("That could not be opened, so the run is as it was.", err)
		return
	}
	a.editor.begin()
	if !a.frame.starting() || a.options.Lesson == "" {
		a.tutor.learning = learning{}
	}
	a.showAt(s, tick)
	if tick >= 0 {
		a.recall(s.Link(tick))
	}
	a.settle()
}

func (a *App) showAt(s core.Scenario, tick int) {
	a.editor.showStart(work{scenario: s})
	a.player.playing = !a.options.ReducedMotion
	a.lab.leaveStage()
	if tick >= 0 {
		a.player.seek(tick)
	}
}

func (a *App) chooseFile() { a.host.Choose("Open a scenario or lesson", a.Open) }

// Open takes a file of data to the Data tab, and any other to OpenFile.
func (a *App) Open(file panel.File) {
	read := func(most int, use func(data []byte)) {
		file.Head(most, func(data []byte, err error) {
			if err != nil {
				a.messages.complain("The file "+suggest.Quote(file.Name())+" could not be read.", err)
				return
			}
			use(data)
		})
	}
	read(headSize, func(head []byte) {
		switch {
		case !holdsSeries(file.Name(), head):
			read(panel.MaxFileSize, func(data []byte) { a.OpenFile(file.Name(), data) })
		case a.options.Embed:
			a.messages.report(errors.New("a file of data needs the whole app; open the run's link in a tab of its own"))
		default:
			a.command(func() {
				if a.presenting {
					a.present(false)
				}
				a.data.open(file, false)
				a.data.reading.dropped = true
			})
		}
	})
}
