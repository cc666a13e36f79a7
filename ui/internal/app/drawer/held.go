package drawer

import (
	"cmp"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// HeldByUnapplied tells of a formula that is only typed, or else of a value that waits for a restart.
func (s *Settings) HeldByUnapplied() bool {
	for _, id := range slices.Sorted(maps.Keys(s.Typed)) {
		typed, label := s.Typed[id], s.labelOf(id)
		key, sets := strings.CutPrefix(id, base.ParamID(""))
		if label != "" && (!sets || typed.Text != s.Shown(key)) {
			s.Messages.Report(errors.New("your formula for " + label + " is not applied yet. Apply or discard it, and try again"))
			s.OfferToDiscard(id, func() bool { return s.Typed[id] != typed })
			return true
		}
	}
	if len(s.Editor.Drafts) == 0 {
		return false
	}
	label := s.labelOf(base.ParamID(s.Editor.Drafts[0].Key))
	s.Messages.Report(errors.New("your value for " + label + " waits for a restart. Restart or discard it, and try again"))
	s.Messages.Mended = func() bool { return len(s.Editor.Drafts) == 0 }
	restart := panel.NewButton("restart-first", "Restart", s.Editor.Restart)
	s.Messages.Ways = []node{panel.NewRow(restart, panel.NewButton("take-back", "Discard", s.Editor.DiscardDrafts))}
	return true
}

// Held reports, to the user too, whether an entry for the run is refused, in a formula's box or any other.
func (s *Settings) Held() bool {
	for _, id := range slices.Sorted(maps.Keys(s.Typed)) {
		fault := s.Typed[id].Fault
		if fault != nil && s.mendFirst(id) != "" {
			s.Messages.Complain(s.mendFirst(id), fault)
			s.OfferToDiscard(id, func() bool { return s.Typed[id].Fault == nil })
			return true
		}
	}
	return s.heldByValue()
}

// heldByValue is Held without the formulas, of which one may be what mends another.
func (s *Settings) heldByValue() bool { return s.HoldFor(s.mendFirst) }

// mendFirst heads the news of a refused entry, if it is for the run.
func (s *Settings) mendFirst(id string) string {
	if label := s.labelOf(id); label != "" {
		return "First mend your entry for " + label + "."
	}
	return ""
}

// labelOf names the setting, formula or shock that a control is for. It is "" for any other control.
func (s *Settings) labelOf(id string) string {
	shock, listed := s.shocks.owner(id)
	key, sets := strings.CutPrefix(id, base.ParamID(""))
	switch {
	case listed:
		return "the change at tick " + number.Count(shock.Tick)
	case sets:
		p, _ := s.Player.Scenario().Param(key)
		return "“" + cmp.Or(p.Label, key) + "”"
	case id == "name":
		return "the name"
	}
	return ""
}

// Unapplied writes, as a query, what the user has entered and the run does not have yet. A formula
// for a shock goes by that shock's place in the scenario, which is its row's ID when the list is next made.
func (s *Settings) Unapplied() string {
	stored := url.Values{}
	for _, draft := range s.Editor.Drafts {
		stored.Add("waiting", draft.Key+"="+draft.Value)
	}
	for _, id := range slices.Sorted(maps.Keys(s.Typed)) {
		text := s.Typed[id].Text
		shock, listed := s.shocks.owner(id)
		if listed {
			id = shockID(slices.Index(s.Player.Scenario().Shocks(), shock)) + "-value"
		}
		if listed || !strings.HasPrefix(id, shockPrefix) {
			stored.Add("typed", id+"="+text)
		}
	}
	return stored.Encode()
}

// RestoreUnapplied reads what unapplied wrote.
func (s *Settings) RestoreUnapplied(text string) {
	stored, _ := url.ParseQuery(text)
	s.Editor.Drafts, s.shocks.shockList = nil, shockList{}
	for _, waiting := range stored["waiting"] {
		key, value, _ := strings.Cut(waiting, "=")
		s.Editor.Drafts = s.Editor.Drafts.With(core.Setting{Key: key, Value: value})
	}
	for _, typed := range stored["typed"] {
		id, formula, _ := strings.Cut(typed, "=")
		s.Typed[id] = base.Entry{Text: formula}
	}
	s.shocks.follow()
}
