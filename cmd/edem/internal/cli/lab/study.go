package lab

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
)

// outputFlags are those of a study's outputs, besides --out.
type outputFlags struct {
	plot, page console.Flag
	resume     bool

	plotColumn, baseline console.Flag // of a sweep
	summary              bool
}

func (f *outputFlags) needEveryRun() bool { return f.summary || f.plot.Given || f.page.Given }

func (f *outputFlags) declareReport(cmd *cobra.Command) {
	cmd.Flags().Var(&f.page, "report", "write the result and its figure as a page, in `FILE`, .html")
}

// studyFlags are those of a study's command: one for each input of its kind, and those that all have.
type studyFlags struct {
	console.ScenarioFlags
	outputs outputFlags
	kind    *study.Kind
	cmd     *cobra.Command
	vary    []string
	inputs  map[string]*console.Flag
	shard   console.Flag
}

func newStudyFlags(kind *study.Kind) *studyFlags {
	cmd := &cobra.Command{
		Use: kind.Name + " PRESET|FILE|LINK " + kind.Usage, Args: console.OneScenario,
		Short: kind.Summary, Long: kind.Help, Example: kind.Example,
	}
	f, flags := &studyFlags{kind: kind, cmd: cmd, inputs: map[string]*console.Flag{}}, cmd.Flags()
	for _, in := range kind.Inputs {
		name, help := flagName(in), in.Help
		if in.Default != "" {
			help += " (default " + in.Default + ")"
		}
		switch in.Type {
		case study.Ranges, study.Axes:
			flags.StringArrayVar(&f.vary, name, nil, help)
		case study.Seeds:
			f.inputs[in.Key] = &f.Seeds
			defer func() { flags.Lookup("seeds").Hidden, flags.Lookup("seeds").Usage = false, help }()
		default:
			f.inputs[in.Key] = &console.Flag{}
			flags.Var(f.inputs[in.Key], name, help)
		}
	}
	f.DeclareChanges(cmd)
	f.DeclareTicks(cmd)
	f.WorkFlags.Declare(cmd, "")
	flags.Lookup("seeds").Hidden = true // it is there to be explained
	switch kind.Output {
	case study.ATable, study.TheRuns:
		console.DeclareOutputs(cmd, &f.Out, &f.outputs.plot)
		f.outputs.declareReport(cmd)
	case study.AScenario:
		flags.VarP(&f.Out, "out", "o", "write the best scenario to `FILE`, .toml")
	case study.AFolder:
		flags.VarP(&f.Out, "out", "o", "write into the folder `DIR`")
	}
	flags.BoolVar(&f.outputs.resume, "resume", false, "keep the runs already done for --out and do the rest")
	if kind.Splits {
		flags.Var(&f.shard, "shard", "do only part `I/N`, counted from 1, for edem merge")
		f.EstimatorFlags.Declare(cmd)
	}
	return f
}

// studyCommand is the command of a kind. A sweep and a fit have more flags than their inputs, and so plan for themselves.
func (a *app) studyCommand(kind *study.Kind) *cobra.Command {
	f := newStudyFlags(kind)
	planner := func(ctx context.Context, from console.Source, f *studyFlags) (study.Plan, error) {
		a.recallStudy(from, f, func(*console.Recollection) {})
		return a.planStudy(ctx, from, f, console.Change{})
	}
	switch kind.Name {
	case "sweep":
		planner = a.planSweep
		f.outputs.declareSummary(f.cmd)
		f.cmd.Flags().VarPF(&f.Every, "every", "", "").Hidden = true // it is there to be explained
	case "fit":
		planner = a.planFit
		f.Data.Declare(f.cmd, "fit the real series in `FILE`")
		f.cmd.Flags().Lookup("ticks").Hidden = true // likewise
	}
	f.cmd.RunE = func(cmd *cobra.Command, args []string) error {
		from, err := a.Open(args[0], &f.ScenarioFlags, f.vary)
		if err != nil {
			return err
		}
		plan, err := planner(cmd.Context(), from, f)
		if err != nil {
			return err
		}
		return a.conduct(cmd.Context(), plan, f)
	}
	return f.cmd
}

// recallStudy fills in from a record the flags that were not given.
func (a *app) recallStudy(from console.Source, f *studyFlags, more func(*console.Recollection)) {
	a.Recollect(from, f.kind.Name, func(r *console.Recollection) {
		typed, changed := f.cmd.Flags().Changed, f.ChangedKeys(r.Scenario)
		same := changed == nil
		for _, in := range f.kind.Inputs {
			if typed(flagName(in)) && in.Type != study.Column {
				same, changed = false, append(changed, in.Rival)
			}
		}
		r.TakeVary(&f.vary, changed)
		for _, text := range f.vary {
			changed = append(changed, console.KeyOf(r.Scenario, text))
		}
		for _, in := range f.kind.Inputs {
			if flag := f.inputs[in.Key]; flag != nil && (in.Rival == "" || !typed(in.Rival) && !slices.Contains(changed, in.Rival)) {
				r.Take(flag, in.Key, "")
			}
		}
		if f.kind.Output == study.TheRuns && same && !f.outputs.needEveryRun() {
			r.Take(&f.shard, "shard", store.Whole.String())
		} else if same && !f.outputs.needEveryRun() {
			r.Take(&f.shard, "shard", "")
		}
		more(r)
	})
	if from.Made.Text("shard") != "" && !f.shard.Given && f.kind.Output != study.TheRuns { // its runs would give way to their result
		a.Disk.Protect(strings.TrimSuffix(from.Name, ".toml"), from.Name)
	}
}

func flagName(in study.Input) string { return strings.TrimPrefix(study.Flag(in.Key), "--") }

// planStudy checks what a kind's own package cannot.
func (a *app) planStudy(ctx context.Context, from console.Source, f *studyFlags, c console.Change) (p study.Plan, err error) {
	if f.Seeds.Given && f.inputs["seeds"] == nil {
		return p, console.BadInput("--seeds",
			"the seeds are drawn for you; --runs N says how many runs, and --set seed=N picks another sample")
	}
	p = study.Plan{Kind: f.kind.Name, Scenario: from.Scenario}
	for _, in := range f.kind.Inputs {
		value, err := f.value(in, from.Scenario)
		if err != nil {
			return p, err
		}
		p = p.With(in.Key, value)
	}
	c.Axes = p.Axes()
	p.Scenario, _, err = a.Changed(ctx, from.Scenario, &f.ScenarioFlags, c)
	if err != nil {
		return p, err
	}
	a.noteIdleRanges(p.Scenario, c, f.kind.Output == study.TheRuns)
	if from.Tick > 0 && from.Tick != p.Scenario.Ticks() && !f.Ticks.Given && !c.Varies("ticks") && !c.Fitting && p.Text("at") == "" {
		a.Note("the link's tick has no effect here; --ticks %d ends the runs there", from.Tick)
	}
	return p, nil
}

func (f *studyFlags) value(in study.Input, s core.Scenario) (any, error) {
	if in.Type == study.Ranges && f.vary == nil {
		return nil, console.BadInput("--vary", "give at least one key a range, as in --vary KEY=LOW:HIGH; edem presets NAME shows the keys")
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
	if !flag.Given {
		flag = console.Flag{Text: in.Default, Given: in.Default != ""}
	}
	if in.Type == study.Count {
		return flag.Count(study.Flag(in.Key), 0, 1_000_000_000)
	}
	return flag.Text, nil
}

var formulaName = regexp.MustCompile(`\w+`)

func (a *app) conduct(ctx context.Context, plan study.Plan, f *studyFlags) (err error) {
	j := &job{app: a, kind: f.kind, outputFlags: f.outputs}
	shard := f.shard.Text
	if f.kind.Output == study.TheRuns {
		shard = cmp.Or(shard, store.Whole.String())
	}
	j.Work, err = store.OpenWork(plan.With("shard", shard))
	if err != nil {
		return err
	}
	read, unread := study.Knobs(plan.Scenario, plan.Axes())
	for _, flag := range f.inputs { // a goal may read a knob too
		names := formulaName.FindAllString(strings.ToLower(flag.Text), -1)
		unread = slices.DeleteFunc(unread, func(key string) bool { return slices.Contains(names, strings.TrimPrefix(key, "knobs.")) })
	}
	a.NoteUnread(read, unread)
	jobs, err := console.ParseJobs(f.Jobs)
	if err != nil {
		return err
	}
	estimator, err := f.ParseEstimator(plan.Scenario, plan.Axes())
	if err != nil {
		return err
	}
	defer estimator.Close(ctx)
	j.Estimator, j.crew = estimator.Command, crew{jobs: jobs, estimator: estimator}
	if err := j.chooseOutput(f.Out); err != nil {
		return err
	}
	switch forMerge := j.Shard.IsPart() || j.holdsRuns() && f.kind.Output != study.TheRuns; {
	case forMerge && j.needEveryRun():
		return console.BadInput("--shard", "a shard's file holds only runs; give --plot to edem merge, as also --summary and --report")
	case forMerge && !isJournalled(j.out) && f.kind.Output != study.TheRuns:
		return console.BadInput("--shard", "it needs --out, the file that edem merge is to take")
	case f.shard.Given && j.out == "":
		a.Note("edem merge takes only shards that were written with --out")
	}
	if f.kind.Splits {
		j.Work, err = j.Continuing(j.out, j.resume)
	}
	if err != nil {
		return err
	}
	if err := j.digest(); err != nil {
		return err
	}
	return j.conduct(ctx)
}

// noteIdleRanges tells of keys that are switched off, or that the scenario sets again. A fit's verdict has the latter,
// and a sweep's report the former.
func (a *app) noteIdleRanges(s core.Scenario, c console.Change, swept bool) {
	moves := func(key string) bool { return c.Varies(key) || changesDuringRun(s, key) }
	for _, axis := range c.Axes {
		key := axis.Param().Key
		if need := s.Description().Needs[key]; !swept && !need.Met(s.Get) && !slices.ContainsFunc(need.Keys(), moves) {
			a.Note("%s changes nothing here; it acts only with %s", key, strings.Join(need.Any, " or "))
		} else if !c.Fitting && changesDuringRun(s, key) {
			a.Note("only the starting value of %s is varied, as the scenario changes it during a run", key)
		}
	}
}

func changesDuringRun(s core.Scenario, key string) bool {
	reached := func(shock core.Shock) bool { return shock.Key == key && shock.Tick < s.Ticks() }
	return s.Steers(key) || slices.ContainsFunc(s.Shocks(), reached)
}
