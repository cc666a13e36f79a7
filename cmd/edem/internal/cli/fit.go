package cli

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"edem/core/fit"
	"edem/internal/shell"
	"edem/internal/study"
)

// fitCommand adds the flags of a real series to those of its kind.
func (a *app) fitCommand(kind *study.Kind) *cobra.Command {
	f := newStudyFlags(kind)
	f.data.declare(f.cmd, "fit the real series in `FILE`")
	f.cmd.Flags().Lookup("ticks").Hidden = true // it is there to be explained
	f.cmd.RunE = func(cmd *cobra.Command, args []string) error {
		plan, err := a.planFit(cmd.Context(), args[0], f)
		if err != nil {
			return err
		}
		return a.conduct(cmd.Context(), plan, f)
	}
	return f.cmd
}

func (a *app) planFit(ctx context.Context, name string, f *studyFlags) (p study.Plan, err error) {
	like := f.inputs["like"]
	from, err := a.open(name, &f.runFlags, f.vary)
	if err != nil {
		return p, err
	}
	a.recallStudy(from, f, func(r *recollection) {
		if !like.given && !f.data.file.given {
			r.takeSeries(&f.series)
		}
		r.take(&f.drive.ticksPerYear, "ticks_per_year", "")
	})
	changed := f.changedKeys(from.scenario)
	switch {
	case like.given == (f.data.file.given || f.series.given):
		return p, badInput("", "give one of --data FILE, with a real series, and --like %s", strings.Join(fit.Countries(), "|"))
	case slices.Contains(changed, "ticks"):
		return p, badInput("ticks", "the runs last as long as the series does; --from and --to fit a part of it")
	case f.vary == nil:
		f.vary = a.usualRanges(from, changed)
	}
	year, err := ticksInYear(from.scenario, f.drive.ticksPerYear)
	if err != nil {
		return p, err
	}
	data, err := a.seriesOf(ctx, &f.data, f.series)
	if err != nil {
		return p, err
	}
	p, err = a.planStudy(ctx, from, f, change{data: data, fitting: true})
	if from.scenario.Description().Year == 0 {
		p = p.With("ticks_per_year", strconv.Itoa(year))
	}
	if !like.given {
		p = p.With("series", data.Text())
	}
	return p, err
}

func (a *app) usualRanges(from source, changed []string) (vary []string) {
	var flags []string
	for _, r := range fit.UsualRanges(from.scenario) {
		if !slices.Contains(changed, r.Param().Key) {
			vary, flags = append(vary, r.String()), append(flags, "--vary", r.String())
		}
	}
	if vary != nil {
		a.note("taking the market's usual ranges: %s", shell.Command(flags...))
	}
	return vary
}
