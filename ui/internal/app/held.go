package app

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"edem/internal/number"
)

// No command goes ahead with an earlier value than a box shows.
var (
	// usesRun lists those that move or export the run on show. They wait for an entry that was refused.
	usesRun = []string{
		"play", "step", "tick", "reset", "restart", "next-seed", "start-from-here", "add-shock", "fork", "lesson-again",
		"restart-first", "export-csv", "export-png", "export-gif",
	}
	// usesSettings lists those that make other runs of its settings, or hand them on. They wait for what is unapplied too.
	usesSettings = []string{"copy-link", "copy-embed", "save", "ask-luck"}
)

// holds reports, to the user too, whether a control's command must wait.
func (s *steering) holds(control string) bool {
	if slices.Contains(usesSettings, control) || startsStudy(control) {
		return s.held() || s.heldByUnapplied()
	}
	return slices.Contains(usesRun, control) && s.held()
}

// heldByUnapplied tells of a formula that is only typed, or else of a value that waits for a restart.
func (s *steering) heldByUnapplied() bool {
	for _, id := range slices.Sorted(maps.Keys(s.boxes.entries)) {
		typed, label := s.boxes.entries[id], s.labelOf(id)
		key, sets := strings.CutPrefix(id, paramID(""))
		if label != "" && (!sets || typed.text != s.shown(key)) {
			s.messages.report(errors.New("your formula for " + label + " is not applied yet. Apply or discard it, and try again"))
			s.offerToDiscard(id, func() bool { return s.boxes.entries[id] != typed })
			return true
		}
	}
	if len(s.editor.drafts) == 0 {
		return false
	}
	label := s.labelOf(paramID(s.editor.drafts[0].Key))
	s.messages.report(errors.New("your value for " + label + " waits for a restart. Restart or discard it, and try again"))
	s.messages.mended = func() bool { return len(s.editor.drafts) == 0 }
	restart, discard := button("restart-first", "Restart", s.editor.restart), button("take-back", "Discard", s.editor.discardDrafts)
	s.messages.ways = []node{row(restart, discard)}
	return true
}

// held reports, to the user too, whether an entry for the run is refused, in a formula's box or any other.
func (s *steering) held() bool {
	for _, id := range slices.Sorted(maps.Keys(s.boxes.entries)) {
		fault := s.boxes.entries[id].fault
		if fault != nil && s.mendFirst(id) != "" {
			s.messages.complain(s.mendFirst(id), fault)
			s.offerToDiscard(id, func() bool { return s.boxes.entries[id].fault == nil })
			return true
		}
	}
	return s.heldByValue()
}

// heldByValue is held without the formulas, of which one may be what mends another.
func (s *steering) heldByValue() bool { return s.holdFor(s.mendFirst) }

// mendFirst heads the news of a refused entry, if it is for the run.
func (s *steering) mendFirst(id string) string {
	if label := s.labelOf(id); label != "" {
		return "First mend your entry for " + label + "."
	}
	return ""
}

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

func (s *services) offerToDiscard(id string, mended func() bool) {
	s.messages.mended = mended
	s.messages.ways = []node{button("take-back", "Discard it", func() {
		delete(s.refusals, id)
		delete(s.boxes.entries, id)
	})}
}

// labelOf names the setting, formula or shock that a control is for. It is "" for any other control.
func (s *steering) labelOf(id string) string {
	shock, listed := s.shocks.owner(id)
	key, sets := strings.CutPrefix(id, paramID(""))
	switch {
	case listed:
		return "the shock at tick " + number.Count(shock.Tick)
	case sets:
		p, _ := s.player.scenario().Param(key)
		return "“" + cmp.Or(p.Label, key) + "”"
	case id == "name":
		return "the name"
	}
	return ""
}
