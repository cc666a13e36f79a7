package cli

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/sweep"
)

// sweepCommand adds a summary, and the sweep of a link, to the flags of its kind.
func (a *app) sweepCommand(kind *study.Kind) *cobra.Command {
	f := newStudyFlags(kind)
	f.outputs.declareSummary(f.cmd)
	f.cmd.Flags().VarPF(&f.every, "every", "", "").Hidden = true // it is there to be explained
	f.cmd.RunE = func(cmd *cobra.Command, args []string) error {
		plan, err := a.planSweep(cmd.Context(), args[0], f)
		if err != nil {
			return err
		}
		return a.conduct(cmd.Context(), plan, f)
	}
	return f.cmd
}

func (a *app) planSweep(ctx context.Context, name string, f *studyFlags) (p study.Plan, err error) {
	from, err := a.open(name, &f.runFlags, f.vary)
	if err != nil {
		return p, err
	}
	s, typedAt := from.scenario, *f.inputs["at"]
	if seed, _ := strconv.Atoi(strings.TrimSpace(f.seeds.text)); f.outputs.summary && seed > 1 {
		return p, badInput("--seeds", "in a summary %d could be so many seeds, or that one: write 1-%[1]d or %[1]d-%[1]d", seed)
	} else if fault, refused := errors.AsType[*core.InputError](checkValues(s, "ticks="+typedAt.text)); refused {
		return p, badInput("--at", "%s", fault.Cause)
	}
	if vary, seeds := experiment.SweepOfLink(s, name); from.isLink && vary != nil && f.vary == nil {
		from.made = study.Plan{Kind: f.kind.Name}.With("vary", vary).With("seeds", seeds)
	}
	a.recallStudy(from, f, func(r *recollection) {
		if f.outputs.plot.given {
			r.take(&f.outputs.plotColumn, "plot_column", "")
		}
	})
	if from.isTypedLink() { // so its sweep was typed too
		if err := checkReadings(s, nil, f.vary); err != nil {
			return p, err
		}
	}
	p, err = a.planStudy(ctx, from, f, change{})
	if err != nil {
		return p, err
	}
	if f.every.given {
		a.note("--every has no effect on a sweep, which writes one row a run, or one at each tick of --at")
	}
	for _, text := range f.vary {
		if note := experiment.AxisNote(p.Scenario, text); note != "" {
			a.note("%s", note)
		}
	}
	return p, checkHorizons(p, typedAt.given, slices.Contains(f.changedKeys(s), "ticks"))
}

// checkHorizons refuses an --at that contradicts the length of the runs.
func checkHorizons(p study.Plan, typed, lengthGiven bool) error {
	at, err := sweep.ParseHorizons(p.Scenario, p.Text("at"))
	switch {
	case err != nil || at == nil:
		return err
	case lengthGiven && slices.Max(at) != p.Scenario.Ticks():
		return badInput("--at", "a run lasts until its last tick, %d, and ticks is set to %d; leave that out", slices.Max(at), p.Scenario.Ticks())
	case typed && len(at) > 1 && study.Reads(p.Scenario, p.Axes(), "ticks"):
		return badInput("--at", "a formula reads ticks, so a shorter run is not the start of a longer one; write --vary ticks=%s", p.Text("at"))
	}
	return nil
}
