package app

import (
	"cmp"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
)

// heldByUnapplied tells of a formula that is only typed, or else of a value that waits for a restart.
func (s *settings) heldByUnapplied() bool {
	for _, id := range slices.Sorted(maps.Keys(s.typed)) {
		typed, label := s.typed[id], s.labelOf(id)
		key, sets := strings.CutPrefix(id, paramID(""))
		if label != "" && (!sets || typed.text != s.shown(key)) {
			s.messages.report(errors.New("your formula for " + label + " is not applied yet. Apply or discard it, and try again"))
			s.offerToDiscard(id, func() bool { return s.typed[id] != typed })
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
func (s *settings) held() bool {
	for _, id := range slices.Sorted(maps.Keys(s.typed)) {
		fault := s.typed[id].fault
		if fault != nil && s.mendFirst(id) != "" {
			s.messages.complain(s.mendFirst(id), fault)
			s.offerToDiscard(id, func() bool { return s.typed[id].fault == nil })
			return true
		}
	}
	return s.heldByValue()
}

// heldByValue is held without the formulas, of which one may be what mends another.
func (s *settings) heldByValue() bool { return s.holdFor(s.mendFirst) }

// mendFirst heads the news of a refused entry, if it is for the run.
func (s *settings) mendFirst(id string) string {
	if label := s.labelOf(id); label != "" {
		return "First mend your entry for " + label + "."
	}
	return ""
}

// labelOf names the setting, formula or shock that a control is for. It is "" for any other control.
func (s *settings) labelOf(id string) string {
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

// unapplied writes, as a query, what the user has entered and the run does not have yet. A formula
// for a shock goes by that shock's place in the scenario, which is its row's ID when the list is next made.
func (s *settings) unapplied() string {
	stored := url.Values{}
	for _, draft := range s.editor.drafts {
		stored.Add("waiting", draft.Key+"="+draft.Value)
	}
	for _, id := range slices.Sorted(maps.Keys(s.typed)) {
		text := s.typed[id].text
		shock, listed := s.shocks.owner(id)
		if listed {
			id = shockID(slices.Index(s.player.scenario().Shocks(), shock)) + "-value"
		}
		if listed || !strings.HasPrefix(id, shockPrefix) {
			stored.Add("typed", id+"="+text)
		}
	}
	return stored.Encode()
}

// restoreUnapplied reads what unapplied wrote.
func (s *settings) restoreUnapplied(text string) {
	stored, _ := url.ParseQuery(text)
	s.editor.drafts, s.shocks.list = nil, shockList{}
	for _, waiting := range stored["waiting"] {
		key, value, _ := strings.Cut(waiting, "=")
		s.editor.drafts = s.editor.drafts.with(core.Setting{Key: key, Value: value})
	}
	for _, typed := range stored["typed"] {
		id, formula, _ := strings.Cut(typed, "=")
		s.typed[id] = entry{text: formula}
	}
	s.shocks.list.follow(s.player.scenario().Shocks())
}
