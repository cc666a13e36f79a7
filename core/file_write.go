package core

import (
	"fmt"
	"slices"
	"strconv"

	"edem/core/internal/market"
	"edem/internal/textfile"
)

// TOML returns a scenario file that ParseScenario reads back as an equal scenario. It lists
// every key of the market with its label, so it stands alone and shows what can be changed.
func (s Scenario) TOML() []byte {
	file := fmt.Appendf(nil, "format = %d\n", textfile.Format)
	if s.name != "" {
		file = fmt.Appendf(file, "name = %s\n", textfile.Quote(s.name))
	}
	if s.original != "" {
		file = fmt.Appendf(file, "%s = %s # the future that the app compares this one with\n", originalKey, textfile.Quote(s.original))
	}
	file = fmt.Appendf(file, "market = %s\n\n", textfile.Quote(s.Market()))
	for _, p := range s.definition().Params {
		label := p.Label
		if p.Unit != "" {
			label += ", " + p.Unit
		}
		file = fmt.Appendf(file, "%-27s # %s\n", p.Key+" = "+s.tomlValue(p.Key, s.Get(p.Key)), label)
	}
	heading := ""
	for _, own := range s.own {
		section, name := sectionOf(own.Key)
		if section != heading {
			file, heading = fmt.Appendf(file, "\n[%s]\n", section), section
		}
		file = fmt.Appendf(file, "%s = %s\n", name, s.tomlValue(own.Key, own.Value))
	}
	var keys []string // under the current heading, which can hold each only once
	for i, shock := range s.shocks {
		if i == 0 || shock.Tick != s.shocks[i-1].Tick || slices.Contains(keys, shock.Key) {
			file, keys = fmt.Appendf(file, "\n[[shocks]]\ntick = %d\n", shock.Tick), keys[:0]
		}
		file, keys = fmt.Appendf(file, "%s = %s\n", shock.Key, s.tomlValue(shock.Key, shock.Value)), append(keys, shock.Key)
	}
	return file
}

// tomlValue quotes a value in standard form unless it is a number or a switch.
func (s Scenario) tomlValue(key, text string) string {
	if d := s.definition(); d.Index(key) >= 0 {
		text = Param(d.Params[d.Index(key)]).Spell(text)
	}
	if _, err := strconv.ParseFloat(text, 64); !isFormula(key) && (err == nil || slices.Contains(market.Switch, text)) {
		return text
	}
	return textfile.Quote(text)
}
