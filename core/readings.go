package core

import (
	"strconv"
	"strings"

	"edem/internal/number"
)

// Much of the world writes fifty thousand as 50.000. Such text is refused if the key could take either number, and
// either the text ends in a zero, which a decimal has no use for, or the key is a sum that usually runs to thousands.

// fitsAsThousands reports whether text has that look, and the key could take it as thousands.
func (p Param) fitsAsThousands(text string) bool {
	thousands, grouped := number.AsThousands(text)
	return grouped && thousands >= p.Min && thousands <= p.Max
}

// mistakable reports whether text is such a sum. Programs write these too, so only typed text is refused for it.
func (p Param) mistakable(text string) bool {
	usual, _ := strconv.ParseFloat(p.Default, 64) // 0 of a word
	return usual >= 1000 && !p.Whole && p.fitsAsThousands(text)
}

// Spell writes a value in standard form so that Parse, a file or a link reads it back: an income of 45.678 as 45.6780.
func (p Param) Spell(value string) string {
	if p.mistakable(value) {
		return value + "0"
	}
	return value
}

func (p Param) checkTyped(text string) *InputError {
	if p.mistakable(text) {
		return refuse(p.Key, "%v0", number.Ambiguous(strings.TrimSpace(text), "."))
	}
	return nil
}

// typed returns a setting from a file or a link of some format as today's, unless it has two readings.
func (s Scenario) typed(setting Setting, format int) (Setting, *InputError) {
	setting = s.migrated(setting, format)
	p, _ := s.param(setting.Key) // an unknown key is refused when it is set
	return setting, p.checkTyped(setting.Value)
}
