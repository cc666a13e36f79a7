package app

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/address"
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
		a.lab.OpenBeside(text)
		a.settle()
	}
}

// OpenFile opens a scenario, a lesson, or a file that holds a link. If it cannot, it says why
// and the run stays.
func (a *App) OpenFile(name string, data []byte) {
	if lesson.Is(data) {
		l, err := lesson.Parse(name, data)
		a.tutor.Open(l, err)
		if err == nil {
			a.Learning.File = string(data)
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
	if err == nil && !a.Options.Embed {
		a.lab.OpenFitted(data)
	}
}

// opened is the editor's open, and brings back what a stored visit adds to its link.
func (a *App) opened(s core.Scenario, tick int, err error) {
	a.Editor.Open(s, tick, err)
	if err == nil && tick >= 0 {
		a.keeper.Recall(tick)
	}
	a.settle()
}

func (a *App) chooseFile() { a.Host.Choose("Open a scenario or lesson", a.Open) }

// Open takes a file of data to the Data tab, and any other to OpenFile.
func (a *App) Open(file panel.File) {
	read := func(most int, use func(data []byte)) {
		file.Head(most, func(data []byte, err error) {
			if err != nil {
				a.Messages.Complain("The file "+suggest.Quote(file.Name())+" could not be read.", err)
				return
			}
			use(data)
		})
	}
	read(headSize, func(head []byte) {
		switch {
		case !holdsSeries(file.Name(), head):
			read(panel.MaxFileSize, func(data []byte) { a.OpenFile(file.Name(), data) })
		case a.Options.Embed:
			a.Messages.Report(errors.New("a file of data needs the whole app; open the run's link in a tab of its own"))
		default:
			a.Command(func() {
				a.Presenting = false
				a.lab.OpenDropped(file)
			})
		}
	})
}

// lessonIn returns the lesson and step that a link names. A bare name will do, unless it is a preset's too.
func lessonIn(text string) (name, step string, bare bool) {
	if !core.IsLink(text) {
		return "", "", false
	}
	name, step = address.Lesson(text)
	if name != "" {
		return name, step, false
	}
	if _, fragment := address.Parse(text); len(fragment.Fields) == 1 && slices.Contains(lesson.Names, fragment.Fields[0].Key) {
		if _, err := core.Preset(fragment.Fields[0].Key); err != nil {
			return fragment.Fields[0].Key, "", true
		}
	}
	return "", "", false
}

// openLessonLink opens the lesson that a link names, if it names one. A run that it names too is
// shown beside the step's question, as after a reload.
func (a *App) openLessonLink(text string) bool {
	name, step, bare := lessonIn(text)
	if name == "" {
		return false
	}
	s, tick, err := core.ParseLink(text)
	fault, _ := errors.AsType[*core.InputError](err)
	l, unknown := lesson.Builtin(name)
	if unknown != nil && err == nil {
		a.opened(s, tick, nil)
		a.Messages.Complain("The run is open, but not its lesson.", unknown)
		return true
	}
	a.tutor.Open(l, unknown)
	if unknown != nil {
		return true
	}
	if at, _ := strconv.Atoi(strings.TrimSpace(step)); at > 1 {
		a.tutor.SetStep(min(at, len(l.Steps)) - 1)
		a.Learning.Linked = true
	}
	if err == nil {
		a.Learning.Suit(s)
		a.Editor.ShowAt(s, tick)
		a.lab.OpenBeside(text)
	} else if !bare && fault.Key != address.LessonKey {
		a.Messages.Complain("The lesson is open, but not the link's run.", err)
	}
	a.settle()
	return true
}

// LessonQuery returns the fields of an address that reopen the step on show, or "" if that is of
// no built-in lesson.
func (a *App) LessonQuery() string { return a.Learning.Query() }
