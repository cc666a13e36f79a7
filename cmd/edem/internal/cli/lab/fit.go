package lab

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"edem/cmd/edem/internal/cli/console"
	"edem/core/fit"
	"edem/internal/shell"
	"edem/internal/study"
)

// planFit also reads the real series.
func (a *app) planFit(ctx context.Context, from console.Source, f *studyFlags) (p study.Plan, err error) {
	like := f.inputs["like"]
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
