package core

import (
	"regexp"

	"edem/core/internal/formula"
	"edem/internal/number"
)

// Format is the format of the scenario files and links that this release writes. Text that names no format is taken to be of this one.
const Format = 2

func parseFormat(key, text string) (int, *InputError) {
	format, err := number.ParseCount(text)
	switch {
	case err != nil:
		return 0, refuse(key, "%v; it must be from 1 to %d", err, Format)
	case format > Format:
		return 0, refuse(key, "format %s is newer than this release of EDEM, which reads up to format %d; update EDEM",
			number.Exact(format), Format)
	case format < 1:
		return 0, refuse(key, "there is no format %s; it must be from 1 to %d", number.Exact(format), Format)
	}
	return int(format), nil
}

var defaultsOfFormat1 = []Setting{{"warm_up", "40"}, {"skip_stall", "false"}}

// asInFormat returns a preset, or a market's defaults, as a file or a link of that format knew it.
func (s Scenario) asInFormat(format int) Scenario {
	if format > 1 {
		return s
	}
	d := s.definition()
	for _, old := range defaultsOfFormat1 {
		if i := d.Index(old.Key); i >= 0 && s.Get(old.Key) == d.Params[i].Default {
			s.settings = d.With(s.settings, i, old.Value)
		}
	}
	return s
}

// What a formula of format 1 could hold, and now has two readings.
var (
	commaInDigits  = regexp.MustCompile(`(\d),\b`)
	pointInGrouped = regexp.MustCompile(`\b\d{1,3}\.\d00\b`)
)

// migrated respells a value that is now refused for having two readings, so that it keeps the reading that format 1 gave it.
func (s Scenario) migrated(setting Setting, format int) Setting {
	if format > 1 {
		return setting
	}
	p, err := s.param(setting.Key)
	switch {
	case err != nil: // not a key with a value, or refused when it is set
	case p.Formula && formula.Check(setting.Value) != nil:
		setting.Value = commaInDigits.ReplaceAllString(setting.Value, "$1, ")
		setting.Value = pointInGrouped.ReplaceAllString(setting.Value, "${0}0")
	case !p.Formula && !p.Whole:
		if value, percent, err := number.Parse(setting.Value); err == nil && !percent {
			setting.Value = p.Spell(number.Exact(value))
		}
	}
	return setting
}
