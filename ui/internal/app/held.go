package app

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"edem/internal/number"
)

// usesRun lists the commands that run the scenario or hand it on. None goes ahead with an earlier value
// while a box shows an entry that was refused.
var usesRun = []string{
	"play", "step", "tick", "reset", "restart", "next-seed", "start-from-here", "add-shock", "fork", "lesson-again",
	"copy-link", "copy-embed", "save", "export-csv", "export-png", "export-gif",
	"run-band", "run-sweep", "run-sensitivity", "run-luck", "ask-luck", "run-fit",
}

// held reports, to the user too, whether an entry for the run is refused, in a formula's box or any other.
func (s *steering) held() bool {
	for _, id := range slices.Sorted(maps.Keys(s.boxes.entries)) {
		fault := s.boxes.entries[id].fault
		if fault != nil && s.holdFor(id, fault, func() bool { return s.boxes.entries[id].fault == nil }) {
			return true
		}
	}
	return s.heldByValue()
}

// heldByValue is held without the formulas, of which one may be what mends another.
func (s *steering) heldByValue() bool {
	for _, id := range slices.Sorted(maps.Keys(s.refusals)) {
		refused := s.refusals[id]
		if s.holdFor(id, errors.New(refused.cause), func() bool { return s.refusals[id] != refused }) {
			return true
		}
	}
	return false
}

// holdFor tells of a refused entry, if it is for the run. Its box may be out of sight, so the banner can take it back too.
func (s *steering) holdFor(id string, cause error, mended func() bool) bool {
	label := s.labelOf(id)
	if label == "" {
		return false
	}
	s.messages.complain("First mend your entry for "+label+".", cause)
	s.messages.mended = mended
	s.messages.ways = []node{button("take-back", "Discard it", func() {
		delete(s.refusals, id)
		delete(s.boxes.entries, id)
	})}
	return true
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
