package core

import (
	"cmp"
	"embed"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"edem/internal/suggest"
)

// presetFiles are scenario files that open with the comments "# order:", "# group:" and
// "# blurb:", and a few with "# featured:". Links name presets, so a released preset's settings never change.
//
//go:embed presets/*.toml
var presetFiles embed.FS

// PresetInfo describes a built-in scenario.
type PresetInfo struct {
	Name   string // as Preset, links and the command line take it
	Title  string // the scenario's Name
	Blurb  string // one sentence on what it shows
	Market string
	Group  string // a heading; the presets of a group are listed together

	Featured int // its place, from 1, among the few that show a newcomer the range; otherwise 0
}

// Presets returns the built-in scenarios in the order they are best shown.
func Presets() []PresetInfo {
	var infos []PresetInfo
	order, groupOrder := map[string]int{}, map[string]int{}
	for _, name := range presetNames() {
		// A test reads every preset, so neither of these fails.
		data, _ := presetFiles.ReadFile(presetPath(name))
		s, _ := Preset(name)
		file := string(data)
		featured, _ := strconv.Atoi(presetComment(file, "featured"))
		info := PresetInfo{name, s.name, presetComment(file, "blurb"), s.Market(), presetComment(file, "group"), featured}
		order[name], _ = strconv.Atoi(presetComment(file, "order"))
		if first, seen := groupOrder[info.Group]; !seen || order[name] < first {
			groupOrder[info.Group] = order[name]
		}
		infos = append(infos, info)
	}
	slices.SortStableFunc(infos, func(a, b PresetInfo) int {
		return cmp.Or(cmp.Compare(groupOrder[a.Group], groupOrder[b.Group]),
			cmp.Compare(a.Group, b.Group), cmp.Compare(order[a.Name], order[b.Name]))
	})
	return infos
}

// Preset returns a built-in scenario by its name, such as "run6".
func Preset(name string) (Scenario, error) {
	key := strings.ReplaceAll(fold(name), "_", "-")
	data, err := presetFiles.ReadFile(presetPath(key))
	if err != nil && slices.Contains(Markets(), key) {
		return Scenario{}, refuse("", `%s is a market, not a preset; the link "#market=%[1]s" opens its defaults`, key)
	} else if err != nil {
		return Scenario{}, refuse("", "unknown preset %s%s", suggest.Quote(name), suggest.Hint(key, presetNames()))
	}
	s, err := ParseScenario(presetPath(key), data)
	if err != nil {
		return Scenario{}, err
	}
	s.preset = key
	return s, nil
}

func presetPath(name string) string { return "presets/" + name + ".toml" }

func presetNames() []string {
	names, _ := fs.Glob(presetFiles, presetPath("*")) // fails only on a malformed pattern
	for i, name := range names {
		names[i] = strings.TrimSuffix(path.Base(name), ".toml")
	}
	return names
}

func presetComment(file, label string) string {
	_, rest, _ := strings.Cut(file, "# "+label+":")
	text, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(text)
}
