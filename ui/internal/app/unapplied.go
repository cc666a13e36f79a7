package app

import (
	"maps"
	"net/url"
	"slices"
	"strings"

	"edem/core"
)

// unapplied writes, as a query, what the user has entered and the run does not have yet. A formula
// for a shock goes by that shock's place in the scenario, which is its row's ID when the list is next made.
func (s *steering) unapplied() string {
	stored := url.Values{}
	for _, draft := range s.editor.drafts {
		stored.Add("waiting", draft.Key+"="+draft.Value)
	}
	for _, id := range slices.Sorted(maps.Keys(s.boxes.entries)) {
		text := s.boxes.entries[id].text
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
func (s *steering) restoreUnapplied(text string) {
	stored, _ := url.ParseQuery(text)
	s.editor.drafts, s.shocks.list = nil, shockList{}
	for _, waiting := range stored["waiting"] {
		key, value, _ := strings.Cut(waiting, "=")
		s.editor.drafts = s.editor.drafts.with(core.Setting{Key: key, Value: value})
	}
	for _, typed := range stored["typed"] {
		id, formula, _ := strings.Cut(typed, "=")
		s.boxes.entries[id] = entry{text: formula}
	}
	s.shocks.list.follow(s.player.scenario().Shocks())
}
