package core

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edem/internal/textfile"
)

// ParseScenario reads a scenario file: TOML of at most 16 MB, in UTF-8, UTF-16 or
// Windows-1252. Errors name the source, which is usually the file's path, and the line.
// It refuses the record of a run that had an outside estimator, as the scenario alone gives another run.
func ParseScenario(source string, data []byte) (Scenario, error) {
	s, estimator, err := ParseRecord(source, data)
	if estimator != "" {
		const cause = "this run was made with an outside estimator, so only the command line can repeat it, with --estimator"
		return Scenario{}, &InputError{Source: source, Cause: cause}
	}
	return s, err
}

// ParseRecord is ParseScenario for a caller that can supply an [Estimator]. It also returns the command of the one
// that the file was made with, or "". That is a stranger's text, and is not to be run unasked.
func ParseRecord(source string, data []byte) (s Scenario, estimator string, err error) {
	root, err := textfile.ParseTOML(data)
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		if fault.Full {
			fault.Cause += fmt.Sprintf(", which is room for the limit of %d shocks", maxShocks)
		}
		return Scenario{}, "", &InputError{Source: source, Line: fault.Line, Cause: fault.Cause}
	}
	s, fault := readScenario(root)
	if fault != nil {
		fault.Source = source
		return Scenario{}, "", fault
	}
	if made := root.Get("provenance"); made != nil && made.Get("estimator") != nil {
		estimator = made.Get("estimator").Text
	}
	return s, estimator, nil
}

func readScenario(root *textfile.Value) (Scenario, *InputError) {
	format, err := readFormat(root) // first, as a newer format explains whatever else is wrong
	if err != nil {
		return Scenario{}, err
	}
	s, err := readBase(root)
	if err != nil {
		return s, err
	}
	s = s.asInFormat(format)
	var settings []Setting
	root = flattened(root)
	for _, v := range root.Items {
		// The record beside an output file is a scenario file with a table on how it was run.
		if slices.Contains([]string{"format", "preset", "shocks", "provenance", originalKey}, v.Key) {
			continue
		}
		setting, err := s.readSetting(v, format)
		if err != nil {
			return s, err
		}
		settings = append(settings, setting)
		if _, err := s.set(setting); err != nil {
			return s, err.at(v.Line)
		}
	}
	s, err = s.assign(settings)
	if err != nil {
		return s, err.at(lineBlamed(root, err))
	}
	s, err = readShocks(s, root.Get("shocks"), format)
	if v := root.Get(originalKey); v != nil && err == nil {
		s.original = v.Text
		_, _, err = s.futures()
		return s, err.at(v.Line)
	}
	return s, err
}

// flattened returns a table with SECTION.NAME for each key of its sections, in the order of their lines.
func flattened(table *textfile.Value) *textfile.Value {
	flat := *table
	flat.Items = nil
	var add func(v textfile.Value)
	add = func(v textfile.Value) {
		if v.Kind != textfile.Table || !slices.Contains(sections, v.Key) && v.Key != policy+"."+knobs {
			v.Key = standardKey(v.Key)
			flat.Items = append(flat.Items, &v)
			return
		}
		for _, item := range v.Items {
			inner := *item
			inner.Key = v.Key + "." + item.Key
			add(inner)
		}
	}
	for _, v := range table.Items {
		add(*v)
	}
	slices.SortStableFunc(flat.Items, func(a, b *textfile.Value) int { return a.Line - b.Line })
	return &flat
}

func readFormat(root *textfile.Value) (int, *InputError) {
	v := root.Get("format")
	if v == nil {
		return textfile.Format, nil
	}
	format, err := parseFormat("format", v.Text)
	return format, err.at(v.Line)
}

// readBase returns the preset or the market's defaults that the file starts from.
func readBase(root *textfile.Value) (Scenario, *InputError) {
	if v := root.Get("preset"); v != nil {
		s, err := Preset(v.Text)
		return s, inputError(err).at(v.Line)
	}
	if v := root.Get("market"); v != nil {
		s, err := NewScenario(v.Text)
		return s, inputError(err).at(v.Line)
	}
	if len(root.Items) == 0 {
		return Scenario{}, refuse("", `the file is empty; a scenario needs at least a line such as preset = "run6"`)
	}
	return Scenario{}, refuse("market", "this key is missing; above any [[shocks]], give it one of %s", strings.Join(Markets(), ", "))
}

func (s Scenario) readSetting(v *textfile.Value, format int) (Setting, *InputError) {
	if v.Kind == textfile.Scalar {
		setting, err := s.typed(Setting{v.Key, v.Text}, format)
		return setting, err.at(v.Line)
	}
	if _, err := s.param(v.Key); err != nil && !slices.Contains([]string{"name", "market", "tick"}, v.Key) {
		return Setting{}, err.at(v.Line)
	}
	return Setting{}, refuse(v.Key, "this key takes one value, not a list or a table").at(v.Line)
}

// lineBlamed finds the line for keys that are wrong together. The key that the error names
// may have been left at its default; then it is another that the error mentions.
func lineBlamed(root *textfile.Value, err *InputError) int {
	if v := root.Get(err.Key); v != nil {
		return v.Line
	}
	for _, v := range root.Items {
		if v.Key != "market" && err.Mistake == nil && strings.Contains(err.Cause, v.Key) {
			return v.Line
		}
	}
	return 0
}

// readShocks gives s the file's shocks. If the file has none, those of its preset stay.
func readShocks(s Scenario, list *textfile.Value, format int) (Scenario, *InputError) {
	if list == nil {
		s, err := s.WithShocks(s.shocks)
		return s, inputError(err)
	}
	tables := list.Items
	if list.Kind != textfile.List {
		tables = []*textfile.Value{list}
	}
	var shocks []Shock
	var lines []int
	for _, table := range tables {
		tick, err := readShockTick(table)
		if err != nil {
			return s, err
		}
		for _, v := range flattened(table).Items {
			if v.Key == "tick" {
				continue
			}
			setting, err := s.readSetting(v, format)
			if err != nil {
				return s, err
			}
			shocks, lines = append(shocks, setting.At(tick)), append(lines, v.Line)
		}
	}
	s, err := s.WithShocks(shocks)
	fault := inputError(err)
	if fault != nil && fault.shock > 0 {
		fault.Line = lines[fault.shock-1]
	}
	return s, fault
}

func readShockTick(table *textfile.Value) (int, *InputError) {
	v := table.Get("tick")
	if v == nil || len(table.Items) < 2 {
		return 0, refuse("shocks", "each shock needs the heading [[shocks]], a tick and at least one key to change").at(table.Line)
	}
	tick, err := parseTick(v.Text)
	return tick, err.at(v.Line)
}

func parseTick(text string) (int, *InputError) {
	p := Param{Whole: true, Max: maxTicks}
	tick, err := p.parseNumber(text)
	if err != nil {
		return 0, refuse("tick", "%v; it must be %s", err, p.Allowed())
	}
	return int(tick), nil
}

// at sets the error's line; a nil error stays nil.
func (e *InputError) at(line int) *InputError {
	if e != nil {
		e.Line = line
	}
	return e
}

// inputError gives back their type to the errors of this package's exported functions.
func inputError(err error) *InputError {
	fault, ok := errors.AsType[*InputError](err)
	if !ok && err != nil {
		return refuse("", "%v", err)
	}
	return fault
}
