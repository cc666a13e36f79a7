package app

import (
	"errors"
	"maps"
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
