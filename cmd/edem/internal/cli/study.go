package cli

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
)

// outputFlags are those of a study's outputs, besides --out.
type outputFlags struct {
	plot, page once
	resume     bool

	plotColumn, baseline once // of a sweep
	summary              bool
}

func (f *outputFlags) needEveryRun() bool { return f.summary || f.plot.given || f.page.given }

func (f *outputFlags) declareReport(cmd *cobra.Command) {
	cmd.Flags().Var(&f.page, "report", "write the result and its figure as a page, in `FILE`, .html")
}

// studyFlags are those of a study's command: one for each input of its kind, and those that all have.
type studyFlags struct {
	runFlags
	outputs outputFlags
	kind    *study.Kind
	cmd     *cobra.Command
	vary    []string
	inputs  map[string]*once
	shard   once
}

func newStudyFlags(kind *study.Kind) *studyFlags {
	cmd := &cobra.Command{
		Use: kind.Name + " PRESET|FILE|LINK " + kind.Usage, Short: kind.Summary, Long: kind.Help, Example: kind.Example, Args: oneScenario,
	}
	f, flags := &studyFlags{kind: kind, cmd: cmd, inputs: map[string]*once{}}, cmd.Flags()
	for _, in := range kind.Inputs {
		name, help := flagName(in), in.Help
		if in.Default != "" {
			help += " (default " + in.Default + ")"
		}
		switch in.Type {
		case study.Ranges, study.Axes:
			flags.StringArrayVar(&f.vary, name, nil, help)
		case study.Seeds:
			f.inputs[in.Key] = &f.seeds
			defer func() { flags.Lookup("seeds").Hidden, flags.Lookup("seeds").Usage = false, help }()
		default:
			f.inputs[in.Key] = &once{}
			flags.Var(f.inputs[in.Key], name, help)
		}
	}
	f.declareChanges(cmd)
	f.declareTicks(cmd)
	f.workFlags.declare(cmd, "")
	flags.Lookup("seeds").Hidden = true // it is there to be explained
	switch kind.Output {
	case study.ATable, study.TheRuns:
		declareOutputs(cmd, &f.out, &f.outputs.plot)
		f.outputs.declareReport(cmd)
	case study.AScenario:
		flags.VarP(&f.out, "out", "o", "write the best scenario to `FILE`, .toml")
	case study.AFolder:
		flags.VarP(&f.out, "out", "o", "write into the folder `DIR`")
	}
	flags.BoolVar(&f.outputs.resume, "resume", false, "keep the runs already done for --out and do the rest")
	if kind.Splits {
		declareShard(cmd, &f.shard)
		f.estimatorFlags.declare(cmd)
	}
	return f
}

// studyCommand is the command of any kind that needs no flags of its own making.
func (a *app) studyCommand(kind *study.Kind) *cobra.Command {
	f := newStudyFlags(kind)
	f.cmd.RunE = func(cmd *cobra.Command, args []string) error {
		from, err := a.open(args[0], &f.runFlags, f.vary)
		if err != nil {
			return err
		}
		a.recallStudy(from, f, func(*recollection) {})
		plan, err := a.planStudy(cmd.Context(), from, f, change{})
		if err != nil {
			return err
		}
		return a.conduct(cmd.Context(), plan, f)
	}
	return f.cmd
}

// recallStudy fills in from a record the flags that were not given.
func (a *app) recallStudy(from source, f *studyFlags, more func(*recollection)) {
	a.recollect(from, f.kind.Name, func(r *recollection) {
		typed, changed := f.cmd.Flags().Changed, f.changedKeys(r.scenario)
		same := changed == nil
		for _, in := range f.kind.Inputs {
			if typed(flagName(in)) && in.Type != study.Column {
				same, changed = false, append(changed, in.Rival)
			}
		}
		r.takeVary(&f.vary, changed)
		for _, text := range f.vary {
			changed = append(changed, keyOf(r.scenario, text))
		}
		for _, in := range f.kind.Inputs {
			if flag := f.inputs[in.Key]; flag != nil && (in.Rival == "" || !typed(in.Rival) && !slices.Contains(changed, in.Rival)) {
				r.take(flag, in.Key, "")
			}
		}
		if f.kind.Output == study.TheRuns && same && !f.outputs.needEveryRun() {
			r.take(&f.shard, "shard", store.Whole.String())
		} else if same && !f.outputs.needEveryRun() {
			r.take(&f.shard, "shard", "")
		}
		more(r)
	})
	if from.made.Text("shard") != "" && !f.shard.given && f.kind.Output != study.TheRuns { // its runs would give way to their result
		a.disk.Protect(strings.TrimSuffix(from.name, ".toml"), from.name)
	}
}

func flagName(in study.Input) string { return strings.TrimPrefix(study.Flag(in.Key), "--") }

// planStudy checks what a kind's own package cannot.
func (a *app) planStudy(ctx context.Context, from source, f *studyFlags, c change) (p study.Plan, err error) {
	if f.seeds.given && f.inputs["seeds"] == nil {
		return p, badInput("--seeds", "the seeds are drawn for you; --runs N says how many runs, and --set seed=N picks another sample")
	}
	p = study.Plan{Kind: f.kind.Name, Scenario: from.scenario}
	for _, in := range f.kind.Inputs {
		value, err := f.value(in, from.scenario)
		if err != nil {
			return p, err
		}
		p = p.With(in.Key, value)
	}
	c.axes = p.Axes()
	p.Scenario, _, err = a.changed(ctx, from.scenario, &f.runFlags, c)
	if err != nil {
		return p, err
	}
	a.noteIdleRanges(p.Scenario, c, f.kind.Output == study.TheRuns)
	if from.tick > 0 && from.tick != p.Scenario.Ticks() && !f.ticks.given && !c.varies("ticks") && !c.fitting && p.Text("at") == "" {
		a.note("the link's tick has no effect here; --ticks %d ends the runs there", from.tick)
	}
	return p, nil
}

func (f *studyFlags) value(in study.Input, s core.Scenario) (any, error) {
	if in.Type == study.Ranges && f.vary == nil {
		return nil, badInput("--vary", "give at least one key a range, as in --vary KEY=LOW:HIGH; edem presets NAME shows the keys")
	} else if in.Type == study.Ranges {
		ranges, err := experiment.ParseRanges(s, f.vary...)
		return study.Texts(ranges), err
	} else if in.Type == study.Axes {
		for _, text := range f.vary {
			if _, err := experiment.ParseAxis(s, text); err != nil {
				return nil, err
			}
		}
		return f.vary, nil
	}
	flag := *f.inputs[in.Key]
	if !flag.given {
		flag = once{in.Default, in.Default != ""}
	}
	if in.Type == study.Count {
		return flag.count(study.Flag(in.Key), 0, 1_000_000_000)
	}
	return flag.text, nil
}

var formulaName = regexp.MustCompile(`\w+`)

func (a *app) conduct(ctx context.Context, plan study.Plan, f *studyFlags) (err error) {
	j := &job{app: a, kind: f.kind, outputFlags: f.outputs}
	shard := f.shard.text
	if f.kind.Output == study.TheRuns {
		shard = cmp.Or(shard, store.Whole.String())
	}
	j.Work, err = store.OpenWork(plan.With("shard", shard))
	if err != nil {
		return err
	}
	read, unread := study.Knobs(plan.Scenario, plan.Axes())
	for _, flag := range f.inputs { // a goal may read a knob too
		names := formulaName.FindAllString(strings.ToLower(flag.text), -1)
		unread = slices.DeleteFunc(unread, func(key string) bool { return slices.Contains(names, strings.TrimPrefix(key, "knobs.")) })
	}
	a.noteUnread(read, unread)
	jobs, err := parseJobs(f.jobs)
	if err != nil {
		return err
	}
	estimator, err := f.parseEstimator(plan.Scenario, plan.Axes())
	if err != nil {
		return err
	}
	defer estimator.close(ctx)
	j.Estimator, j.crew = estimator.command, newCrew(jobs, estimator)
	if err := j.chooseOutput(f.out); err != nil {
		return err
	}
	switch forMerge := j.Shard.IsPart() || j.holdsRuns() && f.kind.Output != study.TheRuns; {
	case forMerge && j.needEveryRun():
		return badInput("--shard", "a shard's file holds only runs; give --plot to edem merge, as also --summary and --report")
	case forMerge && !isJournalled(j.out) && f.kind.Output != study.TheRuns:
		return badInput("--shard", "it needs --out, the file that edem merge is to take")
	case f.shard.given && j.out == "":
		a.note("edem merge takes only shards that were written with --out")
	}
	if f.kind.Splits {
		j.Work, err = j.Continuing(j.out, j.resume)
	}
	if err != nil {
		return err
	}
	end, err := j.digest(ctx)
	if err != nil {
		return err
	}
	defer end()
	return j.conduct(ctx)
}

// noteIdleRanges tells of keys that are switched off, or that the scenario sets again. A fit's verdict has the latter,
// and a sweep's report the former.
func (a *app) noteIdleRanges(s core.Scenario, c change, swept bool) {
	moves := func(key string) bool { return c.varies(key) || changesDuringRun(s, key) }
	for _, axis := range c.axes {
		key := axis.Param().Key
		if need := s.Description().Needs[key]; !swept && !need.Met(s.Get) && !slices.ContainsFunc(need.Keys(), moves) {
			a.note("%s changes nothing here; it acts only with %s", key, strings.Join(need.Any, " or "))
		} else if !c.fitting && changesDuringRun(s, key) {
			a.note("only the starting value of %s is varied, as the scenario changes it during a run", key)
		}
	}
}

func changesDuringRun(s core.Scenario, key string) bool {
	return s.Steers(key) || slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool { return shock.Key == key && shock.Tick < s.Ticks() })
}
