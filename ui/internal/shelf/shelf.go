// Package shelf keeps the runs and lessons that a user has visited, and their preferences.
package shelf

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"edem/ui/internal/panel"
	"edem/ui/internal/record"
)

// The shelf's places in the store.
const (
	StateName = "state" // the preferences and every visit, so that a change is stored whole or not at all
	OlderName = "shelf" // where format 1 kept all visits but one. The next change moves them
)

// Shelf is the stored visits and preferences. Other tabs and windows share it, so each change
// starts by reading it again. No work ever gives way to other work.
type Shelf struct {
	store panel.Store

	Preferences Preferences
	Visits      []Visit // the latest first

	state, older record.Place
}

// New returns a shelf that is empty until it is Read.
func New(store panel.Store) *Shelf { return &Shelf{store: store} }

// Fault returns why some of what was read cannot be used, or nil.
func (s *Shelf) Fault() error { return cmp.Or(s.state.Fault, s.older.Fault) }

// Read fails only if the store does. Text that cannot be used is noted in its place.
func (s *Shelf) Read() error {
	state, err := s.store.Kept(StateName)
	older, olderErr := s.store.Kept(OlderName)
	err = cmp.Or(err, olderErr)
	if err != nil || s.state.Name != "" && state == s.state.Text && older == s.older.Text {
		return err
	}
	*s = Shelf{store: s.store, state: record.Place{Name: StateName, Text: state}, older: record.Place{Name: OlderName, Text: older}}
	for _, place := range []*record.Place{&s.state, &s.older} {
		known := s.Visits
		for _, text := range record.Split(place.Text) {
			read, err := parseSaved(text)
			place.Fault, s.Preferences = cmp.Or(place.Fault, err), cmp.Or(s.Preferences, read.Preferences)
			if read.Link != "" && !slices.ContainsFunc(known, read.Repeats) {
				s.Visits = append(s.Visits, read.Visit)
			}
		}
	}
	slices.SortStableFunc(s.Visits, latestFirst)
	return nil
}

func latestFirst(a, b Visit) int { return cmp.Compare(b.Stamp, a.Stamp) }

// write first sets aside what is damaged. It leaves alone what a newer release has stored.
func (s *Shelf) write(preferences Preferences, visits []Visit) error {
	if errors.Is(s.state.Fault, record.ErrNewer) {
		return s.state.Fault
	}
	slices.SortStableFunc(visits, latestFirst)
	var text strings.Builder
	text.WriteString(saved{Preferences: preferences}.text())
	for _, v := range visits {
		text.WriteString(saved{Visit: v}.text())
	}
	if err := s.state.Write(s.store, text.String()); err != nil {
		return err
	}
	s.state.Text, s.Preferences, s.Visits = text.String(), preferences, visits
	_ = s.older.Write(s.store, "") // if they stay, Read passes over those that have moved
	return nil
}

// Put stores a visit in place of its earlier self, which is what Put last returned for it, or else the zero Visit.
// It goes to the front if it has changed or was touched. If it has come to repeat another visit, the two
// share a place, and the one returned has no stamp, so that its next change leaves the other as it is.
func (s *Shelf) Put(v, earlier Visit, touched bool) (Visit, error) {
	err := s.Read()
	if err != nil || v.Worth == OnlySeen && s.Fault() != nil {
		return earlier, err
	}
	v.Shown = time.Now().UnixMilli()
	for _, other := range s.Visits {
		v.Shown = max(v.Shown, other.Shown+1, other.Stamp+1)
	}
	v.Stamp = v.Shown
	var others []Visit
	shared := false
	for _, other := range s.Visits {
		switch {
		case v.Repeats(other):
			shared = earlier.Link != "" && !other.is(earlier)
			if !touched {
				v.Stamp = other.Stamp
			}
		case other.is(earlier) && !other.outlives(v), v.Worth == OnlySeen && other.Worth == OnlySeen:
		default:
			others = append(others, other)
		}
	}
	if err := s.write(s.Preferences, append(others, v)); err != nil {
		return earlier, err
	}
	if shared {
		v.Stamp = 0
	}
	return v, nil
}

// Delete removes a visit, unless another tab has changed it since it was read.
func (s *Shelf) Delete(v Visit) error {
	if err := s.Read(); err != nil {
		return err
	}
	return s.write(s.Preferences, slices.DeleteFunc(slices.Clone(s.Visits), v.Repeats))
}

// Prefer changes a preference. If it cannot be stored it lasts for this visit, which is no loss of work.
func (s *Shelf) Prefer(change func(*Preferences)) {
	if s.Read() == nil && s.Fault() == nil {
		preferences := s.Preferences
		change(&preferences)
		_ = s.write(preferences, s.Visits)
	}
}

// Latest returns the first visit that passes a test, or nil.
func (s *Shelf) Latest(test func(*Visit) bool) *Visit {
	for _, v := range s.Visits {
		if test(&v) {
			return &v
		}
	}
	return nil
}
