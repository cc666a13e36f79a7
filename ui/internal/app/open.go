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
	s, err := core.Preset(text)
	tick := -1
	if core.IsLink(text) {
		s, tick, err = core.ParseLink(text)
	}
	a.opened(s, tick, err)
	if err == nil {
		a.lab.openBeside(text)
		a.settle()
	}
}

// OpenFile opens a scenario, a lesson, or a file that holds a link. If it cannot, it says why
// and the run stays.
func (a *App) OpenFile(name string, data []byte) {
	if lesson.Is(data) {
		l, err := lesson.Parse(name, data)
		a.tutor.open(l, err)
		if err == nil {
			a.learning.file = string(data)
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
		a.lab.openFitted(data)
	}
}

// opened is the editor's open, and brings back what a stored visit adds to its link.
func (a *App) opened(s core.Scenario, tick int, err error) {
	a.editor.open(s, tick, err)
	if err == nil && tick >= 0 {
		a.keeper.recall(s.Link(tick))
	}
	a.settle()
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
				a.presenting = false
				a.lab.openDropped(file)
			})
		}
	})
}
