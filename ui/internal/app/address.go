package app

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/address"
	"edem/ui/internal/lesson"
)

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
		a.messages.complain("The run is open, but not its lesson.", unknown)
		return true
	}
	a.tutor.open(l, unknown)
	if unknown != nil {
		return true
	}
	if at, _ := strconv.Atoi(strings.TrimSpace(step)); at > 1 {
		a.tutor.setStep(min(at, len(l.Steps)) - 1)
		a.learning.linked = true
	}
	if err == nil {
		a.learning.suit(s)
		a.editor.showAt(s, tick)
		a.lab.openBeside(text)
	} else if !bare && fault.Key != address.LessonKey {
		a.messages.complain("The lesson is open, but not the link's run.", err)
	}
	a.settle()
	return true
}

// LessonQuery returns the fields of an address that reopen the step on show, or "" if that is of
// no built-in lesson.
func (a *App) LessonQuery() string { return a.learning.query() }
