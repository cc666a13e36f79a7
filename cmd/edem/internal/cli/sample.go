package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
)

// sampleFlags are those of the commands that draw their runs from ranges.
type sampleFlags struct {
	runFlags
	vary   []string
	runs   once
	resume bool
}

func (f *sampleFlags) declare(cmd *cobra.Command, defaultRuns string) {
	cmd.Args = oneScenario
	flags := cmd.Flags()
	flags.StringArrayVar(&f.vary, "vary", nil, "give a key a range, as `KEY=LOW:HIGH`, or KEY=A,B,C for choices; may be repeated")
	flags.Var(&f.runs, "runs", "do at most `N` runs in all (default "+defaultRuns+")")
	f.declareChanges(cmd)
	f.declareTicks(cmd)
	f.workFlags.declare(cmd, "")
	flags.Lookup("seeds").Hidden = true // it is there to be explained
	flags.BoolVar(&f.resume, "resume", false, "keep the runs already done for --out and do the rest")
}

// recall fills in the ranges and runs of a record, and reports whether the sample is still the record's.
func (f *sampleFlags) recall(r *recollection) (same bool) {
	changed := f.changedKeys(r.scenario)
	same = changed == nil && f.vary == nil && !f.runs.given
	r.takeVary(&f.vary, changed)
	r.take(&f.runs, "runs", "")
	return same
}

// samplePlan is a command's sampleFlags, checked.
type samplePlan struct {
	base       core.Scenario
	ranges     []experiment.Range
	ends       []experiment.Axis
	runs, jobs int
}

func (a *app) planSample(ctx context.Context, from source, f *sampleFlags, defaultRuns int, c change) (p samplePlan, err error) {
	if f.seeds.given {
		return p, badInput("--seeds", "the seeds are drawn for you; --runs N says how many runs, and --set seed=N picks another sample")
	} else if f.vary == nil {
		return p, badInput("--vary", "give at least one key a range, as in --vary KEY=LOW:HIGH; edem presets NAME shows the keys")
	}
	p.jobs, err = parseJobs(f.jobs)
	if err != nil {
		return p, err
	}
	p.runs, err = f.runs.count("--runs", defaultRuns, 1_000_000_000)
	if err != nil {
		return p, err
	}
	p.ranges, err = experiment.ParseRanges(from.scenario, f.vary...)
	if err != nil {
		return p, err
	}
	p.ends = store.Ends(from.scenario, p.ranges)
	c.axes = p.ends
	p.base, _, err = a.changed(ctx, from.scenario, &f.runFlags, c)
	if err != nil {
		return p, err
	}
	a.noteIdleRanges(p, c.fitting)
	if from.tick > 0 && from.tick != p.base.Ticks() && !f.ticks.given && !p.varies("ticks") && !c.fitting {
		a.note("the link's tick has no effect here; --ticks %d ends the runs there", from.tick)
	}
	return p, nil
}

func (p samplePlan) varies(key string) bool {
	return slices.ContainsFunc(p.ranges, func(r experiment.Range) bool { return r.Param().Key == key })
}

// noteIdleRanges tells of keys that are switched off, or that the scenario sets again. A fit's verdict has the latter.
func (a *app) noteIdleRanges(p samplePlan, fitting bool) {
	moved := func(key string) bool { return changesDuringRun(p.base, key) }
	for _, r := range p.ranges {
		key := r.Param().Key
		need := p.base.Description().Needs[key]
		if !need.Met(p.base.Get) && !slices.ContainsFunc(need.Keys(), p.varies) && !slices.ContainsFunc(need.Keys(), moved) {
			a.note("%s changes nothing here; it acts only with %s", key, strings.Join(need.Any, " or "))
		} else if !fitting {
			a.noteStartingValue(p.base, key)
		}
	}
}

func changesDuringRun(s core.Scenario, key string) bool {
	return s.Steers(key) || slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool { return shock.Key == key && shock.Tick < s.Ticks() })
}

func (a *app) noteStartingValue(s core.Scenario, key string) {
	if changesDuringRun(s, key) {
		a.note("only the starting value of %s is varied, as the scenario changes it during a run", key)
	}
}
