package base

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/study"
	"edem/ui/internal/panel"
)

// refusals holds the entries that could not be used, by the ID of their control. Each stays on
// show there, marked, until it is mended, replaced or taken back.
type refusals map[string]refusal

type refusal struct{ Entry, Cause string }

// Judge records what came of an entry, and reports whether it was refused.
func (r refusals) Judge(control, entry string, err error) bool {
	delete(r, control)
	if err == nil {
		return false
	}
	cause := err.Error()
	if fault, ok := errors.AsType[*core.InputError](err); ok && ParamID(fault.Key) == control {
		cause = fault.Cause // the control's label already names the key
	}
	r[control] = refusal{entry, study.Sentence(cause)}
	return true
}

// Mark makes a control show its refused entry, if it has one, and what holds instead.
func (r refusals) Mark(n *node) {
	refused, found := r[n.ID]
	if !found {
		return
	}
	id := n.ID
	n.Error, n.Accepted, n.Revert = refused.Cause, n.Value, func() { delete(r, id) }
	if n.Numeric && n.Value != "" {
		n.Error += " The value stays " + n.Value + n.Unit + "."
	}
	n.Value, n.On = refused.Entry, n.Kind == panel.Toggle && refused.Entry == "true"
}

// ForgetRun drops all but the sweep's, when the run that they were meant for is replaced.
func (r refusals) ForgetRun() {
	maps.DeleteFunc(r, func(control string, _ refusal) bool { return !strings.HasPrefix(control, SweepPrefix) })
}

// Forget drops those of the controls whose IDs have a prefix.
func (r refusals) Forget(prefix string) {
	maps.DeleteFunc(r, func(control string, _ refusal) bool { return strings.HasPrefix(control, prefix) })
}

// Settings returns the refused entries for a scenario's keys, less those that are wrong in themselves.
func (r refusals) Settings(s core.Scenario) (settings []core.Setting) {
	for _, p := range s.Params() {
		refused, found := r[ParamID(p.Key)]
		if _, err := p.Parse(refused.Entry); found && err == nil {
			settings = append(settings, core.Setting{Key: p.Key, Value: refused.Entry})
		}
	}
	return settings
}

// Entry is a formula as it was typed. Unlike a refusal it is stored, and outlasts whatever else the user does.
type Entry struct {
	Text  string
	Fault error // why this very text was refused, if it was
}

// ParamID returns the ID of a key's control.
func ParamID(key string) string { return "set-" + key }

// SweepPrefix starts the IDs of the controls of the sweep's form.
const SweepPrefix = "sweep-"

// Refused reports, to the user too, whether a control of a form shows an entry that is not in use.
func (s *Services) Refused(what string, prefixes ...string) bool {
	return s.HoldFor(func(id string) string {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) }) {
			return what + " until the marked entry is mended."
		}
		return ""
	})
}

// HoldFor tells of the first refused entry that has a heading. Its box may be out of sight, so the banner can take it back too.
func (s *Services) HoldFor(heading func(id string) string) bool {
	for _, id := range slices.Sorted(maps.Keys(s.Refusals)) {
		if refused := s.Refusals[id]; heading(id) != "" {
			s.Messages.Complain(heading(id), errors.New(refused.Cause))
			s.OfferToDiscard(id, func() bool { return s.Refusals[id] != refused })
			return true
		}
	}
	return false
}

// OfferToDiscard adds to the news of an entry a way to take it back.
func (s *Services) OfferToDiscard(id string, mended func() bool) {
	s.Messages.Mended = mended
	s.Messages.Ways = []node{panel.NewButton("take-back", "Discard it", func() { s.Discard(id) })}
}

// Discard forgets what was entered in a control and is not in use.
func (s *Services) Discard(id string) {
	delete(s.Refusals, id)
	delete(s.Typed, id)
}

// JudgeFormula records what came of applying a formula.
func (s *Services) JudgeFormula(id, text string, err error) {
	s.Typed[id] = Entry{text, err}
	if err == nil {
		delete(s.Typed, id)
	}
}
