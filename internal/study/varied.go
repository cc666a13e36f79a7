package study

import (
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
)

// FirstValues returns the first value of each axis.
func FirstValues(axes []experiment.Axis) (first []core.Setting) {
	for _, axis := range axes {
		first = append(first, core.Setting{Key: axis.Param().Key, Value: axis.Value(0)})
	}
	return first
}

// Along returns a study's first scenario, and that with each other value of some of its axes.
func Along(base core.Scenario, axes []experiment.Axis, wanted func(core.Param) bool) (all []core.Scenario) {
	points := [][]core.Setting{FirstValues(axes)}
	for k, axis := range axes {
		for i := 1; i < axis.Len() && wanted(axis.Param()); i++ {
			point := FirstValues(axes)
			point[k].Value = axis.Value(i)
			points = append(points, point)
		}
	}
	for _, point := range points {
		if s, err := base.With(point...); err == nil { // any other is refused when it is reached
			all = append(all, s)
		}
	}
	if all == nil {
		return []core.Scenario{base}
	}
	return all
}

// Reads reports whether a formula reads a name in any of a study's runs.
func Reads(base core.Scenario, axes []experiment.Axis, name string) bool {
	scenarios := Along(base, axes, func(p core.Param) bool { return p.Formula })
	return slices.ContainsFunc(scenarios, func(s core.Scenario) bool { return s.Reads(name) })
}

// Knobs returns the keys of a study's knobs: those that a formula reads, and the rest.
func Knobs(base core.Scenario, axes []experiment.Axis) (read, unread []string) {
	for _, p := range Along(base, axes, func(core.Param) bool { return false })[0].Params() {
		name, isKnob := strings.CutPrefix(p.Key, "knobs.")
		if isKnob && Reads(base, axes, name) {
			read = append(read, p.Key)
		} else if isKnob {
			unread = append(unread, p.Key)
		}
	}
	return read, unread
}
