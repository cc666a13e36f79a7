package experiment

import (
	"slices"

	"edem/core"
)

// maxHorizons bounds the work of a tick, as each keeps statistics of its own.
const maxHorizons = 100

// WithHorizons returns the sweep with a Result at each of some ticks in every run, which lasts until the
// last of them. Each has the statistics that a run of that length would have, unless a formula reads ticks.
func (s *Sweep) WithHorizons(ticks ...int) (*Sweep, error) {
	at := slices.Sorted(slices.Values(ticks))
	if len(at) == 0 || len(at) > maxHorizons || at[0] < 0 || len(slices.Compact(slices.Clone(at))) < len(at) {
		return nil, refuse("at", "give from 1 to %d different ticks", maxHorizons)
	}
	isLength := func(setting core.Setting) bool {
		p, _ := s.base.Param(setting.Key)
		return p.Key == "ticks"
	}
	if slices.ContainsFunc(s.Settings(0), isLength) || slices.ContainsFunc(slices.Concat(s.points...), isLength) {
		return nil, refuse("at", "the key ticks cannot be varied in a sweep that has rows at given ticks")
	}
	if s.ranges != nil {
		return nil, refuse("at", "a sensitivity analysis is of one length")
	}
	with := *s
	base, err := s.base.With(core.Set("ticks", float64(at[len(at)-1])))
	if err != nil {
		return nil, err
	}
	with.base, with.at = base, at
	return &with, nil
}

// Horizons returns the rising ticks of WithHorizons, or nil.
func (s *Sweep) Horizons() []int { return slices.Clone(s.at) }
