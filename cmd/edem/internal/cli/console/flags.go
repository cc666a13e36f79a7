package console

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/suggest"
)

const maxJobs = 4096

// Flag is a flag that may be given only once, since a second would silently undo the first.
type Flag struct {
	Text  string
	Given bool
}

func (o *Flag) String() string { return o.Text }
func (o *Flag) Type() string   { return "string" }

func (o *Flag) Set(text string) error {
	if o.Given {
		return errors.New("it is given twice; keep one")
	} else if strings.TrimSpace(text) == "" {
		return errors.New("it is empty")
	}
	o.Text, o.Given = text, true
	return nil
}

// Count reads the flag as a whole number from 1 to most.
func (o Flag) Count(flag string, byDefault, most int) (int, error) {
	return o.Between(flag, byDefault, 1, most)
}

func (o Flag) Between(flag string, byDefault, least, most int) (int, error) {
	if !o.Given {
		return byDefault, nil
	}
	n, err := number.ParseCount(o.Text)
	err = cmp.Or(err, checkCount(o.Text))
	if err == nil && (n < float64(least) || n > float64(most)) {
		err = fmt.Errorf("%s is out of range", number.Exact(n))
	}
	if err != nil {
		return 0, BadInput(flag, "%v; it must be a whole number from %d to %d", err, least, most)
	}
	return int(n), nil
}

// WorkFlags are those of every command that simulates.
type WorkFlags struct{ Seeds, Jobs Flag }

func (f *WorkFlags) Declare(cmd *cobra.Command, defaultSeeds string) {
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(typedFlag{&f.Seeds, checkSeeds}, "seeds", "the `SEEDS` to run, as 1-10 or 1,5,9 (default: "+defaultSeeds+")")
	cmd.Flags().Var(&f.Jobs, "jobs", "do `N` runs at once (default: one a core); results do not depend on it")
}

func (f *WorkFlags) Parse() (seeds experiment.Seeds, jobs int, err error) {
	jobs, err = ParseJobs(f.Jobs)
	if err == nil && f.Seeds.Given {
		seeds, err = experiment.ParseSeeds(f.Seeds.Text)
	}
	return seeds, jobs, err
}

func ParseJobs(flag Flag) (int, error) { return flag.Count("--jobs", runtime.GOMAXPROCS(0), maxJobs) }

// ScenarioFlags are those of the commands that take a scenario.
type ScenarioFlags struct {
	WorkFlags
	EstimatorFlags
	set               []string
	Ticks, Every, Out Flag
	Drive             driveFlags

	Data   DataFlags // of run and fit
	Series Flag      // a record's, in the place of --data
}

func OneScenario(_ *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return errors.New("name a preset, a scenario file or a link; edem presets lists the presets")
	case len(args) > 1:
		return fmt.Errorf("%s is one argument too many; each KEY=VALUE needs its own flag, and a list has no spaces",
			suggest.Quote(args[1]))
	}
	return nil
}

func (f *ScenarioFlags) DeclareChanges(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.set, "set", nil, "change a key, as `KEY=VALUE`; may be repeated")
	f.Drive.declare(cmd)
}

func (f *ScenarioFlags) DeclareTicks(cmd *cobra.Command) {
	cmd.Flags().Var(typedFlag{&f.Ticks, checkCount}, "ticks", "run for `N` ticks (default: the scenario's)")
}

func DeclareOutputs(cmd *cobra.Command, out, plot *Flag) {
	cmd.Flags().VarP(out, "out", "o", "write to `FILE`, .csv or .parquet (default: CSV on standard output)")
	cmd.Flags().Var(plot, "plot", "draw the result in `FILE`, .png, .svg or .pdf")
}

// TablePath returns "" for standard output.
func TablePath(flag string, out Flag) (string, error) {
	if !out.Given || out.Text == "-" {
		return "", nil
	}
	return out.Text, store.CheckTablePath(flag, out.Text)
}

// BaseOf applies settings that may be valid only with the varied keys, as more sellers are on a wider map,
// and a formula is with its knob.
func BaseOf(s core.Scenario, settings []core.Setting, axes []experiment.Axis) (core.Scenario, error) {
	if base, err := s.With(settings...); err == nil {
		return base, nil
	}
	return s.With(append(study.FirstValues(axes), settings...)...)
}

// settings refuses a key that another flag would override.
func (f *ScenarioFlags) settings(s core.Scenario, varied []experiment.Axis) ([]core.Setting, error) {
	var settings []core.Setting
	for _, text := range f.set {
		key, value, found := strings.Cut(text, "=")
		if !found {
			return nil, BadInput("--set", "%s has no value; write KEY=VALUE", suggest.Quote(text))
		}
		settings = append(settings, core.Setting{Key: key, Value: value})
	}
	if f.Ticks.Given {
		settings = append(settings, core.Setting{Key: "ticks", Value: f.Ticks.Text})
	}
	taken := map[string]string{}
	if f.Seeds.Given {
		taken["seed"] = "--seeds"
	}
	for _, axis := range varied {
		taken[axis.Param().Key] = "--vary"
	}
	for _, key := range f.Drive.driven(s) {
		if taken[key] != "" {
			return nil, BadInput(key, "this key is given by %s, and again by --drive; keep one", taken[key])
		}
		taken[key] = "--drive"
	}
	for _, setting := range settings {
		if p, err := s.Param(setting.Key); err == nil && taken[p.Key] != "" {
			return nil, BadInput(p.Key, "this key is given twice, the second time by %s; keep one", taken[p.Key])
		}
	}
	return settings, nil
}
