package app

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

type refusal struct{ entry, cause string }

// judge records what came of an entry, and reports whether it was refused.
func (r refusals) judge(control, entry string, err error) bool {
	delete(r, control)
	if err == nil {
		return false
	}
	cause := err.Error()
	if fault, ok := errors.AsType[*core.InputError](err); ok && paramID(fault.Key) == control {
		cause = fault.Cause // the control's label already names the key
	}
	r[control] = refusal{entry, study.Sentence(cause)}
	return true
}

// mark makes a control show its refused entry, if it has one, and what holds instead.
func (r refusals) mark(n *node) {
	refused, found := r[n.ID]
	if !found {
		return
	}
	id := n.ID
	n.Error, n.Accepted, n.Revert = refused.cause, n.Value, func() { delete(r, id) }
	if n.Numeric && n.Value != "" {
		n.Error += " The value stays " + n.Value + n.Unit + "."
	}
	n.Value, n.On = refused.entry, n.Kind == panel.Toggle && refused.entry == "true"
}

// forgetRun drops all but the sweep's, when the run that they were meant for is replaced.
func (r refusals) forgetRun() {
	maps.DeleteFunc(r, func(control string, _ refusal) bool { return !strings.HasPrefix(control, sweepPrefix) })
}

// forget drops those of the controls whose IDs have a prefix.
func (r refusals) forget(prefix string) {
	maps.DeleteFunc(r, func(control string, _ refusal) bool { return strings.HasPrefix(control, prefix) })
}

// settings returns the refused entries for a scenario's keys, less those that are wrong in themselves.
func (r refusals) settings(s core.Scenario) (settings []core.Setting) {
	for _, p := range s.Params() {
		refused, found := r[paramID(p.Key)]
		if _, err := p.Parse(refused.entry); found && err == nil {
			settings = append(settings, core.Setting{Key: p.Key, Value: refused.entry})
		}
	}
	return settings
}

// entry is a formula as it was typed. Unlike a refusal it is stored, and outlasts whatever else the user does.
type entry struct {
	text  string
	fault error // why this very text was refused, if it was
}

// paramID returns the ID of a key's control.
func paramID(key string) string { return "set-" + key }

// sweepPrefix starts the IDs of the controls of the sweep's form.
const sweepPrefix = "sweep-"

// refused reports, to the user too, whether a control of a form shows an entry that is not in use.
func (s *services) refused(what string, prefixes ...string) bool {
	return s.holdFor(func(id string) string {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) }) {
			return what + " until the marked entry is mended."
		}
		return ""
	})
}

// holdFor tells of the first refused entry that has a heading. Its box may be out of sight, so the banner can take it back too.
func (s *services) holdFor(heading func(id string) string) bool {
	for _, id := range slices.Sorted(maps.Keys(s.refusals)) {
		if refused := s.refusals[id]; heading(id) != "" {
			s.messages.complain(heading(id), errors.New(refused.cause))
			s.offerToDiscard(id, func() bool { return s.refusals[id] != refused })
			return true
		}
	}
	return false
}

// offerToDiscard adds to the news of an entry a way to take it back.
func (s *services) offerToDiscard(id string, mended func() bool) {
	s.messages.mended = mended
	s.messages.ways = []node{button("take-back", "Discard it", func() { s.discard(id) })}
}

// discard forgets what was entered in a control and is not in use.
func (s *services) discard(id string) {
	delete(s.refusals, id)
	delete(s.typed, id)
}

// judgeFormula records what came of applying a formula.
func (s *services) judgeFormula(id, text string, err error) {
	s.typed[id] = entry{text, err}
	if err == nil {
		delete(s.typed, id)
	}
}
