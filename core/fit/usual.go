package fit

import (
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
)

// UsualRuns is how many series a fit simulates unless it is told otherwise. Five times as many narrow an interval by about a tenth.
const UsualRuns = 400

// UsualRanges returns the keys worth fitting first in a scenario's market, less any that its shocks or policies change.
func UsualRanges(s core.Scenario) (ranges []experiment.Range) {
	texts := s.Description().Fitted
	if params := s.Params(); texts == nil && params != nil {
		texts = []string{params[0].Key + "=" + number.Exact(params[0].Slider.Min) + ":" + number.Exact(params[0].Slider.Max)}
	}
	for _, text := range texts {
		if r, err := experiment.ParseRange(s, text); err == nil && !moved(s, r.Param().Key) {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// moved reports whether a key's starting value is replaced during a run.
func moved(s core.Scenario, key string) bool {
	return s.Steers(key) || slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool { return shock.Key == key })
}
