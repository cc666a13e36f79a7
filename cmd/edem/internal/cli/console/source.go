package console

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

// Source is what a command was given to run.
type Source struct {
	Name     string
	Scenario core.Scenario
	Tick     int // a link's, or -1
	IsLink   bool
	Made     study.Plan // if it is a record
}

// Estimator returns the command that it was made with, if any.
func (s Source) Estimator() string { return s.Made.Text("estimator") }

// IsTypedLink tells one from a link that EDEM wrote, which always has the field v.
func (s Source) IsTypedLink() bool {
	query, fragment := address.Parse(s.Name)
	return s.IsLink && query.Get("v") == "" && fragment.Get("v") == ""
}

// Open loads a command's scenario, and checks against it the flags that the user typed, before a record adds any.
func (a *App) Open(name string, f *ScenarioFlags, vary []string) (Source, error) {
	s, err := a.Load(name)
	if err != nil {
		return s, err
	}
	if s.Estimator() != "" && !f.estimator.Given && !slices.Contains(f.ChangedKeys(s.Scenario), "avm") {
		return s, BadInput(s.Name, "this was made with %s, and a file never starts a program; if you trust it, give that flag again "+
			"to edem run, sweep or sensitivity; --set avm=%s makes another run, with the built-in algorithm",
			shell.Command("--estimator", s.Estimator()), s.Scenario.Get("avm"))
	}
	return s, CheckReadings(s.Scenario, f.set, vary)
}

// Load reads a preset, a link, "-" for standard input, a file, or the record of an output file.
func (a *App) Load(name string) (s Source, err error) {
	s = Source{Name: name, Tick: -1}
	var unknownPreset error
	s.Scenario, unknownPreset = core.Preset(name)
	if unknownPreset == nil {
		return s, nil
	}
	var data []byte
	isOutput := strings.EqualFold(filepath.Ext(name), ".csv") || figure.FormatOf(name) != ""
	switch _, absent := os.Stat(name); {
	case name == "-":
		s.Name = "standard input"
		data, err = io.ReadAll(io.LimitReader(a.in, textfile.MaxBytes+1))
	case absent != nil && core.IsLink(name):
		s.IsLink = true
		s.Scenario, s.Tick, err = core.ParseLink(name)
		return s, err
	case absent != nil && !strings.ContainsAny(name, `./\`):
		return s, fmt.Errorf("%w, and no file has that name; edem presets lists the presets", unknownPreset)
	default:
		s.Name, data, err = store.ReadScenario(name, isOutput)
	}
	if err != nil {
		return s, err
	}
	s.Made, err = study.Parse(s.Name, data)
	s.Scenario = s.Made.Scenario
	if s.Made.Kind == a.Command {
		a.Disk.Remakes(name, s.Name)
	} else {
		a.Disk.Protect(name, s.Name)
	}
	switch {
	case err != nil && s.Made.Kind == "paper":
		again := []string{"edem", "paper", "--out", "DIR"}
		if seeds := s.Made.Text("seeds"); seeds != "published" {
			again = append(again, "--seeds", seeds)
		}
		err = BadInput(s.Name, "this is the record of a whole folder, which %s makes again; "+
			"each file in data/ is its own record", shell.Command(again...))
	case err != nil && isOutput && s.Name == name:
		err = BadInput(name, "this is not a scenario, and its record, %s, is missing; "+
			"real prices go after a scenario, as in boom-and-bust --data FILE", store.RecordPath(name))
	}
	return s, err
}

// ChangedKeys returns those of --set, --ticks and --drive.
func (f *ScenarioFlags) ChangedKeys(s core.Scenario) (keys []string) {
	for _, text := range f.set {
		keys = append(keys, KeyOf(s, text))
	}
	if f.Ticks.Given {
		keys = append(keys, "ticks")
	}
	return append(keys, f.Drive.driven(s)...)
}

// KeyOf returns the key of "KEY=…", in standard form if the market has it.
func KeyOf(s core.Scenario, text string) string {
	key, _, _ := strings.Cut(text, "=")
	p, _ := s.Param(key)
	return cmp.Or(p.Key, key)
}
