package core

import (
	"regexp"

	"edem/core/internal/formula"
	"edem/internal/number"
	"edem/internal/textfile"
)

func parseFormat(key, text string) (int, *InputError) {
	format, err := textfile.ParseFormat(text)
	if err != nil {
		return 0, refuse(key, "%v", err)
	}
	return format, nil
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
	commaInDigits   = regexp.MustCompile(`(\d),\b`)
	pointInGrouped  = regexp.MustCompile(`\b\d{1,3}\.\d00\b`)
	shareInQuantile = regexp.MustCompile(`(?i)(quantile[\s\pZ\pC]*\([^,]+,[\s\pZ\pC+]*)([\d.]+(?:e[+-]?\d+)?)`)
)

// FromFormat1 respells a value that is now refused for having two readings, so that it keeps the reading that format 1 gave it.
func (p Param) FromFormat1(text string) string {
	if p.Formula && formula.Check(text) != nil {
		text = shareInQuantile.ReplaceAllString(text, "$1($2)")
		return pointInGrouped.ReplaceAllString(commaInDigits.ReplaceAllString(text, "$1, "), "${0}0")
	}
	value, percent, err := number.Parse(text)
	if p.Formula || p.Whole || percent || err != nil {
		return text
	}
	return p.Spell(number.Exact(value))
}

// migrated returns a setting of some format as today's.
func (s Scenario) migrated(setting Setting, format int) Setting {
	p, err := s.param(setting.Key) // it may be no key with a value, or one that is refused when it is set
	if err == nil && format == 1 {
		setting.Value = p.FromFormat1(setting.Value)
	}
	return setting
}
