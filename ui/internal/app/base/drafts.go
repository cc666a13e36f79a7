package base

import (
	"slices"

	"edem/core"
)

// drafts are starting values that wait for a restart, the latest last. They are never changed in place.
type drafts []core.Setting

func (d drafts) Get(key string) (value string, drafted bool) {
	if i := slices.IndexFunc(d, func(s core.Setting) bool { return s.Key == key }); i >= 0 {
		return d[i].Value, true
	}
	return "", false
}

func (d drafts) Without(key string) drafts {
	return slices.DeleteFunc(slices.Clone(d), func(s core.Setting) bool { return s.Key == key })
}

func (d drafts) With(setting core.Setting) drafts { return append(d.Without(setting.Key), setting) }

// Admit adds an entry, if a scenario can start with it. Values may be wrong only together, so
// entries that were refused before come in too where this one mends them, or they mend it.
func (d drafts) Admit(s core.Scenario, entry core.Setting, refused []core.Setting) (drafts, error) {
	next := d.With(entry)
	_, err := s.With(next...)
	for range 2 { // one that mends the entry may make room for those before it
		for _, other := range drafts(refused).Without(entry.Key) {
			both := next.With(other).With(entry)
			if _, wrong := s.With(both...); wrong == nil {
				next, err = both, nil
			}
		}
	}
	return next, err
}

// Changes returns the drafts in standard form, less those that a scenario starts with anyway.
func (d drafts) Changes(s core.Scenario) (changes drafts) {
	changed, _ := s.With(d...)
	for _, draft := range d {
		if value := changed.Get(draft.Key); value != s.Get(draft.Key) {
			changes = append(changes, core.Setting{Key: draft.Key, Value: value})
		}
	}
	return changes
}
