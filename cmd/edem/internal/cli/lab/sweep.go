package lab

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/cmd/edem/internal/cli/console"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/sweep"
)

// planSweep also takes the sweep of a link.
func (a *app) planSweep(ctx context.Context, from console.Source, f *studyFlags) (p study.Plan, err error) {
	s, typedAt := from.Scenario, *f.inputs["at"]
	if seed, _ := strconv.Atoi(strings.TrimSpace(f.Seeds.Text)); f.outputs.summary && seed > 1 {
		return p, console.BadInput("--seeds", "in a summary %d could be so many seeds, or that one: write 1-%[1]d or %[1]d-%[1]d", seed)
	} else if fault, refused := errors.AsType[*core.InputError](console.CheckValues(s, "ticks="+typedAt.Text)); refused {
		return p, console.BadInput("--at", "%s", fault.Cause)
	}
	if vary, seeds := experiment.SweepOfLink(s, from.Name); from.IsLink && vary != nil && f.vary == nil {
		from.Made = study.Plan{Kind: f.kind.Name}.With("vary", vary).With("seeds", seeds)
	}
	a.recallStudy(from, f, func(r *console.Recollection) {
		if f.outputs.plot.Given || f.outputs.page.Given {
			r.Take(&f.outputs.plotColumn, "plot_column", "")
		}
	})
	if from.IsTypedLink() { // so its sweep was typed too
		if err := console.CheckReadings(s, nil, f.vary); err != nil {
			return p, err
		}
	}
	p, err = a.planStudy(ctx, from, f, console.Change{})
	if err != nil {
		return p, err
	}
	if f.Every.Given {
		a.Note("--every has no effect on a sweep, which writes one row a run, or one at each tick of --at")
	}
	for _, text := range f.vary {
		if note := experiment.AxisNote(p.Scenario, text); note != "" {
			a.Note("%s", note)
		}
	}
	return p, checkHorizons(p, typedAt.Given, slices.Contains(f.ChangedKeys(s), "ticks"))
}

// checkHorizons refuses an --at that contradicts the length of the runs.
func checkHorizons(p study.Plan, typed, lengthGiven bool) error {
	at, err := sweep.ParseHorizons(p.Scenario, p.Text("at"))
	switch {
	case err != nil || at == nil:
		return err
	case lengthGiven && slices.Max(at) != p.Scenario.Ticks():
		return console.BadInput("--at", "a run lasts until its last tick, %d, and ticks is set to %d; leave that out",
			slices.Max(at), p.Scenario.Ticks())
	case typed && len(at) > 1 && study.Reads(p.Scenario, p.Axes(), "ticks"):
		return console.BadInput("--at", "a formula reads ticks, so a shorter run is not the start of a longer one; write --vary ticks=%s",
			p.Text("at"))
	}
	return nil
}
