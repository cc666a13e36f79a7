package lab

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/core/fit"
	"edem/internal/shell"
	"edem/internal/study"
)

// fitCommand adds the flags of a real series to those of its kind.
func (a *app) fitCommand(kind *study.Kind) *cobra.Command {
	f := newStudyFlags(kind)
	f.Data.Declare(f.cmd, "fit the real series in `FILE`")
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
	from, err := a.Open(name, &f.ScenarioFlags, f.vary)
	if err != nil {
		return p, err
	}
	a.recallStudy(from, f, func(r *console.Recollection) {
		if !like.Given && !f.Data.File.Given {
			r.TakeSeries(&f.Series)
		}
		r.Take(&f.Drive.TicksPerYear, "ticks_per_year", "")
	})
	changed := f.ChangedKeys(from.Scenario)
	switch {
	case like.Given == (f.Data.File.Given || f.Series.Given):
		return p, console.BadInput("", "give one of --data FILE, with a real series, and --like %s", strings.Join(fit.Countries(), "|"))
	case slices.Contains(changed, "ticks"):
		return p, console.BadInput("ticks", "the runs last as long as the series does; --from and --to fit a part of it")
	case f.vary == nil:
		f.vary = a.usualRanges(from, changed)
	}
	year, err := console.TicksInYear(from.Scenario, f.Drive.TicksPerYear)
	if err != nil {
		return p, err
	}
	data, err := a.SeriesOf(ctx, &f.Data, f.Series)
	if err != nil {
		return p, err
	}
	p, err = a.planStudy(ctx, from, f, console.Change{Data: data, Fitting: true})
	if from.Scenario.Description().Year == 0 {
		p = p.With("ticks_per_year", strconv.Itoa(year))
	}
	if !like.Given {
		p = p.With("series", data.Text())
	}
	return p, err
}

func (a *app) usualRanges(from console.Source, changed []string) (vary []string) {
	var flags []string
	for _, r := range fit.UsualRanges(from.Scenario) {
		if !slices.Contains(changed, r.Param().Key) {
			vary, flags = append(vary, r.String()), append(flags, "--vary", r.String())
		}
	}
	if vary != nil {
		a.Note("taking the market's usual ranges: %s", shell.Command(flags...))
	}
	return vary
}
