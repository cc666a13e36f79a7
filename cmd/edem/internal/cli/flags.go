package cli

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

// once is a flag that may be given only once, since a second would silently undo the first.
type once struct {
	text  string
	given bool
}

func (o *once) String() string { return o.text }
func (o *once) Type() string   { return "string" }

func (o *once) Set(text string) error {
	if o.given {
		return errors.New("it is given twice; keep one")
	} else if strings.TrimSpace(text) == "" {
		return errors.New("it is empty")
	}
	o.text, o.given = text, true
	return nil
}

// count reads the flag as a whole number from 1 to most.
func (o once) count(flag string, byDefault, most int) (int, error) {
	return o.between(flag, byDefault, 1, most)
}

func (o once) between(flag string, byDefault, least, most int) (int, error) {
	if !o.given {
		return byDefault, nil
	}
	n, err := number.ParseCount(o.text)
	err = cmp.Or(err, checkCount(o.text))
	if err == nil && (n < float64(least) || n > float64(most)) {
		err = fmt.Errorf("%s is out of range", number.Exact(n))
	}
	if err != nil {
		return 0, badInput(flag, "%v; it must be a whole number from %d to %d", err, least, most)
	}
	return int(n), nil
}

// workFlags are those of every command that simulates.
type workFlags struct{ seeds, jobs once }

func (f *workFlags) declare(cmd *cobra.Command, defaultSeeds string) {
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(typedFlag{&f.seeds, checkSeeds}, "seeds", "the `SEEDS` to run, as 1-10 or 1,5,9 (default: "+defaultSeeds+")")
	cmd.Flags().Var(&f.jobs, "jobs", "do `N` runs at once (default: one a core); results do not depend on it")
}

func (f *workFlags) parse() (seeds experiment.Seeds, jobs int, err error) {
	jobs, err = parseJobs(f.jobs)
	if err == nil && f.seeds.given {
		seeds, err = experiment.ParseSeeds(f.seeds.text)
	}
	return seeds, jobs, err
}

func parseJobs(flag once) (int, error) { return flag.count("--jobs", runtime.GOMAXPROCS(0), maxJobs) }

// runFlags are those of the commands that take a scenario.
type runFlags struct {
	workFlags
	estimatorFlags
	set               []string
	ticks, every, out once
	drive             driveFlags

	data   dataFlags // of run and fit
	series once      // a record's, in the place of --data
}

func oneScenario(_ *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return errors.New("name a preset, a scenario file or a link; edem presets lists the presets")
	case len(args) > 1:
		return fmt.Errorf("%s is one argument too many; each KEY=VALUE needs its own flag, and a list has no spaces",
			suggest.Quote(args[1]))
	}
	return nil
}

func (f *runFlags) declareChanges(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.set, "set", nil, "change a key, as `KEY=VALUE`; may be repeated")
	f.drive.declare(cmd)
}

func (f *runFlags) declareTicks(cmd *cobra.Command) {
	cmd.Flags().Var(typedFlag{&f.ticks, checkCount}, "ticks", "run for `N` ticks (default: the scenario's)")
}

func declareShard(cmd *cobra.Command, shard *once) {
	cmd.Flags().Var(shard, "shard", "do only part `I/N`, counted from 1, for edem merge")
}

func declareOutputs(cmd *cobra.Command, out, plot *once) {
	cmd.Flags().VarP(out, "out", "o", "write to `FILE`, .csv or .parquet (default: CSV on standard output)")
	cmd.Flags().Var(plot, "plot", "draw the result in `FILE`, .png, .svg or .pdf")
}

// tablePath returns "" for standard output.
func tablePath(flag string, out once) (string, error) {
	if !out.given || out.text == "-" {
		return "", nil
	}
	return out.text, store.CheckTablePath(flag, out.text)
}

// baseOf applies settings that may be valid only with the varied keys, as more sellers are on a wider map,
// and a formula is with its knob.
func baseOf(s core.Scenario, settings []core.Setting, axes []experiment.Axis) (core.Scenario, error) {
	if base, err := s.With(settings...); err == nil {
		return base, nil
	}
	return s.With(append(study.FirstValues(axes), settings...)...)
}

// settings refuses a key that another flag would override.
func (f *runFlags) settings(s core.Scenario, varied []experiment.Axis) ([]core.Setting, error) {
	var settings []core.Setting
	for _, text := range f.set {
		key, value, found := strings.Cut(text, "=")
		if !found {
			return nil, badInput("--set", "%s has no value; write KEY=VALUE", suggest.Quote(text))
		}
		settings = append(settings, core.Setting{Key: key, Value: value})
	}
	if f.ticks.given {
		settings = append(settings, core.Setting{Key: "ticks", Value: f.ticks.text})
	}
	taken := map[string]string{}
	if f.seeds.given {
		taken["seed"] = "--seeds"
	}
	for _, axis := range varied {
		taken[axis.Param().Key] = "--vary"
	}
	for _, key := range f.drive.driven(s) {
		if taken[key] != "" {
			return nil, badInput(key, "this key is given by %s, and again by --drive; keep one", taken[key])
		}
		taken[key] = "--drive"
	}
	for _, setting := range settings {
		if p, err := s.Param(setting.Key); err == nil && taken[p.Key] != "" {
			return nil, badInput(p.Key, "this key is given twice, the second time by %s; keep one", taken[p.Key])
		}
	}
	return settings, nil
}
