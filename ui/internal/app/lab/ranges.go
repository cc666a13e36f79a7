package lab

import (
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
)

// usualKeys bounds the first choice of keys, as each one more widens the intervals of all.
const usualKeys = 10

// numbersInUse returns the knobs and keys that can matter, those that show first under Steer before the rest.
func numbersInUse(s core.Scenario) (first, rest []core.Param) {
	defaults, _ := core.NewScenario(s.Market())
	for _, p := range append(base.KnobsOf(s), core.Params(s.Market())...) {
		switch value := s.Get(p.Key); {
		case p.Slider.Step == 0 || value == p.Word || idle(s, p.Key, "") != "":
		case base.IsKnob(p.Key) && !s.Reads(p.Label):
		case !p.Scale && (base.IsKnob(p.Key) || p.Group == "" || value != defaults.Get(p.Key)):
			first = append(first, p)
		default:
			rest = append(rest, p)
		}
	}
	return first, rest
}

// usualRanges leaves out the lesser keys that are 0, as that mostly switches a mechanism off, those that size the run,
// and what a policy sets.
// A range that would hold an invalid scenario keeps to one side of the value.
func usualRanges(s core.Scenario) (ranges []string) {
	first, rest := numbersInUse(s)
	rest = slices.DeleteFunc(rest, func(p core.Param) bool { return s.Number(p.Key) == 0 || p.Scale })
	var later []core.Param // so that each group has one key before any has two
	for i, p := range rest {
		if i > 0 && p.Group == rest[i-1].Group {
			later = append(later, p)
		} else {
			first = append(first, p)
		}
	}
	params := slices.DeleteFunc(append(first, later...), func(p core.Param) bool { return s.Steers(p.Key) })
	params = params[:min(len(params), usualKeys)]
	for _, p := range params {
		ranges = append(ranges, around(s, p))
	}
	if canSample(s, ranges...) {
		return ranges
	}
	var valid []string
	for i, whole := range ranges {
		key := params[i].Key
		low, high, _ := strings.Cut(whole, ":")
		for _, r := range []string{whole, low + ":" + s.Get(key), key + "=" + s.Get(key) + ":" + high} {
			if canSample(s, append(valid, r)...) {
				valid = append(valid, r)
				break
			}
		}
	}
	return valid
}

// around returns a fifth of a key's value to either side of it or, from 0, a tenth of its slider.
func around(s core.Scenario, p core.Param) string {
	value := s.Number(p.Key)
	reach := math.Abs(value) / 5
	if value == 0 {
		reach = (p.Slider.Max - p.Slider.Min) / 10
	}
	if p.Whole {
		reach = max(1, math.Round(reach))
	}
	low, high := max(p.Min, number.Round(value-reach, 10)), min(p.Max, number.Round(value+reach, 10))
	return p.Key + "=" + p.Spell(number.Exact(low)) + ":" + p.Spell(number.Exact(high))
}

// canSample reports whether ranges hold only valid scenarios.
func canSample(s core.Scenario, texts ...string) bool {
	ranges, err := experiment.ParseRanges(s, texts...)
	if err == nil {
		_, err = experiment.NewSensitivity(s, jobs.MaxRuns, ranges...)
	}
	return err == nil
}

// wholeSlider returns all of a key's slider or, if some of that cannot run, the values near its own.
func wholeSlider(s core.Scenario, p core.Param) string {
	if whole := p.Key + "=" + number.Exact(p.Slider.Min) + ":" + number.Exact(p.Slider.Max); canSample(s, whole) {
		return whole
	}
	return around(s, p)
}
