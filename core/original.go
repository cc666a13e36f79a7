package core

import (
	"fmt"
	"strings"

	"edem/internal/textfile"
)

// A link or a file says under originalKey what its run is compared with, unless that is the usual original.
// The value is noOriginal, or is packed like a link's field, with the run in place of the preset and with
// lines "set KEY VALUE" first. As it holds only what differs, a setting edited by hand changes both futures.
const (
	originalKey = "original"
	noOriginal  = "none"
)

// mostChanges tells changes from a history that drives a run, such as each month's mortgage rate.
const mostChanges = 20

// Futures parts a scenario into its run and the original future that the run is compared with, which is the zero
// Scenario if there is none. Unless [Scenario.Beside], a link or a file has named another, a scenario with
// 1 to 20 shocks is compared with itself without them. No simulation depends on the original.
func (s Scenario) Futures() (run, original Scenario) {
	run, original, _ = s.futures() // one that does not suit the run's later settings is none
	return run, original
}

// Beside returns the scenario so that its link and its file hold an original future too, or hold that there
// is none if that is the zero Scenario. The two must be of one market. The original is given the scenario's
// name, and its length unless a formula reads that.
func (s Scenario) Beside(original Scenario) Scenario {
	s.original = ""
	_, usual := s.Futures()
	if original.market != "" {
		original.name = s.name
		if !original.Reads("ticks") {
			original = original.withTicks(s.Ticks())
		}
	}
	switch {
	case original.Equal(usual):
	case original.market == "":
		s.original = noOriginal
	default:
		s.original = packOriginal(original, s)
	}
	return s
}

func (s Scenario) futures() (run, original Scenario, err *InputError) {
	named := s.original
	s.original = ""
	switch {
	case named == "" && len(s.shocks) > 0 && len(s.shocks) <= mostChanges:
		original = s
		original.shocks = nil
	case named != "" && fold(named) != noOriginal:
		original, err = unpackOriginal(s, named)
	}
	if err != nil {
		return s, Scenario{}, refuse(originalKey, "the future to compare with is damaged, or does not suit the other settings; "+
			"copy it again, or remove this key")
	}
	return s, original, nil
}

func packOriginal(original, run Scenario) string {
	var lines []byte
	for _, p := range original.Params() {
		if value := original.Get(p.Key); value != run.Get(p.Key) && !p.Formula {
			lines = fmt.Appendf(lines, "set %s %s\n", p.Key, value)
		}
	}
	return packLines(append(lines, differences(original, run)...))
}

func unpackOriginal(run Scenario, field string) (Scenario, *InputError) {
	lines, err := unpackLines(field)
	if err != nil {
		return run, err
	}
	var settings []Setting
	for strings.HasPrefix(lines, "set ") {
		var line string
		line, lines, _ = strings.Cut(strings.TrimPrefix(lines, "set "), "\n")
		key, value, _ := strings.Cut(line, " ")
		settings = append(settings, Setting{key, value})
	}
	original, err := withLines(run, lines, textfile.Format)
	if err != nil {
		return run, err
	}
	original, fault := original.With(settings...)
	return original, inputError(fault)
}
