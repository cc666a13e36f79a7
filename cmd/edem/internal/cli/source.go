package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/internal/address"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/textfile"
)

// source is what a command was given to run.
type source struct {
	name     string
	scenario core.Scenario
	tick     int // a link's, or -1
	isLink   bool
	made     study.Plan // if it is a record
}

// estimator returns the command that it was made with, if any.
func (s source) estimator() string { return s.made.Text("estimator") }

// isTypedLink tells one from a link that EDEM wrote, which always has the field v.
func (s source) isTypedLink() bool {
	query, fragment := address.Parse(s.name)
	return s.isLink && query.Get("v") == "" && fragment.Get("v") == ""
}

// open loads a command's scenario, and checks against it the flags that the user typed, before a record adds any.
func (a *app) open(name string, f *runFlags, vary []string) (source, error) {
	s, err := a.load(name)
	if err != nil {
		return s, err
	}
	if s.estimator() != "" && !f.estimator.given && !slices.Contains(f.changedKeys(s.scenario), "avm") {
		return s, badInput(s.name, "this was made with %s, and a file never starts a program; if you trust it, give that flag again "+
			"to edem run, sweep or sensitivity; --set avm=%s makes another run, with the built-in algorithm",
			shell.Command("--estimator", s.estimator()), s.scenario.Get("avm"))
	}
	return s, checkReadings(s.scenario, f.set, vary)
}

// load reads a preset, a link, "-" for standard input, a file, or the record of an output file.
func (a *app) load(name string) (s source, err error) {
	s = source{name: name, tick: -1}
	var unknownPreset error
	s.scenario, unknownPreset = core.Preset(name)
	if unknownPreset == nil {
		return s, nil
	}
	var data []byte
	isOutput := strings.EqualFold(filepath.Ext(name), ".csv") || figure.FormatOf(name) != ""
	switch _, absent := os.Stat(name); {
	case name == "-":
		s.name = "standard input"
		data, err = io.ReadAll(io.LimitReader(a.in, textfile.MaxBytes+1))
	case absent != nil && core.IsLink(name):
		s.isLink = true
		s.scenario, s.tick, err = core.ParseLink(name)
		return s, err
	case absent != nil && !strings.ContainsAny(name, `./\`):
		return s, fmt.Errorf("%w, and no file has that name; edem presets lists the presets", unknownPreset)
	default:
		s.name, data, err = store.ReadScenario(name, isOutput)
	}
	if err != nil {
		return s, err
	}
	s.made, err = study.Parse(s.name, data)
	s.scenario = s.made.Scenario
	if s.made.Kind == a.command {
		a.disk.Remakes(name, s.name)
	} else {
		a.disk.Protect(name, s.name)
	}
	switch {
	case err != nil && s.made.Kind == "paper":
		again := []string{"edem", "paper", "--out", "DIR"}
		if seeds := s.made.Text("seeds"); seeds != "published" {
			again = append(again, "--seeds", seeds)
		}
		err = badInput(s.name, "this is the record of a whole folder, which %s makes again; "+
			"each file in data/ is its own record", shell.Command(again...))
	case err != nil && isOutput && s.name == name:
		err = badInput(name, "this is not a scenario, and its record, %s, is missing; "+
			"real prices go after a scenario, as in boom-and-bust --data FILE", store.RecordPath(name))
	}
	return s, err
}

// changedKeys returns those of --set, --ticks and --drive.
func (f *runFlags) changedKeys(s core.Scenario) (keys []string) {
	for _, text := range f.set {
		keys = append(keys, keyOf(s, text))
	}
	if f.ticks.given {
		keys = append(keys, "ticks")
	}
	return append(keys, f.drive.driven(s)...)
}

// keyOf returns the key of "KEY=…", in standard form if the market has it.
func keyOf(s core.Scenario, text string) string {
	key, _, _ := strings.Cut(text, "=")
	p, _ := s.Param(key)
	return cmp.Or(p.Key, key)
}
