package cli

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/report"
	"edem/cmd/edem/internal/store"
	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/shell"
	"edem/internal/version"
)

type fitFlags struct {
	sampleFlags
	like once
}

func (a *app) fitCommand() *cobra.Command {
	var f fitFlags
	cmd := &cobra.Command{
		Use:   "fit PRESET|FILE|LINK --data FILE|--like COUNTRY --vary KEY=LOW:HIGH... --out DIR",
		Short: "Find which settings make series like a real one, and what the model cannot reproduce",
		Long: `Runs the market for the length of a real series, with settings from the ranges, and keeps those whose
statistics come nearest to the series'. It is no forecast. Without --vary it takes the market's usual ranges.
It writes report.html, parameters.csv, moments.csv, posterior.csv and best.toml, a scenario with each key at its median.
best.toml also holds the series, and makes the folder again, but for any flag that is given.

Until it is finished, the runs are kept in DIR/best.toml.partial, from which --resume goes on.`,
		Example: `  edem fit boom-and-bust --like uk --out uk
  edem fit boom-and-bust --data prices.csv --deflate cpi.csv --vary sigma=3:20 --vary extrapolation=0:1.2 --out city
  edem fit trend-chasers --data prices.csv --ticks-per-year 40 --vary knobs.chase=0:0.8 --out chase`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.fit(cmd.Context(), args[0], &f) },
	}
	cmd.Flags().VarP(&f.out, "out", "o", "write into the folder `DIR`")
	f.declare(cmd, number.Count(fit.UsualRuns))
	cmd.Flags().Var(&f.like, "like", "fit the statistics of a `COUNTRY`, in place of a file: "+strings.Join(fit.Countries(), ", "))
	f.data.declare(cmd, "fit the real series in `FILE`")
	cmd.Flags().Lookup("ticks").Hidden = true // it is there to be explained
	cmd.Flags().Lookup("vary").Usage = "give a key or a knob a range, as `KEY=LOW:HIGH`; may be repeated"
	return cmd
}

// check fills in what a record has, and then the usual ranges.
func (f *fitFlags) check(a *app, from source) error {
	a.recollect(from, "fit", func(r *recollection) {
		f.recall(r)
		if !f.like.given && !f.data.file.given {
			r.take(&f.like, "like", "")
			r.takeSeries(&f.series)
		}
		r.take(&f.drive.ticksPerYear, "ticks_per_year", "")
	})
	changed := f.changedKeys(from.scenario)
	switch {
	case f.like.given == (f.data.file.given || f.series.given):
		return badInput("", "give one of --data FILE, with a real series, and --like %s", strings.Join(fit.Countries(), "|"))
	case !f.out.given || f.out.text == "-":
		return badInput("--out", "name the folder to write to, as in --out fitted")
	case slices.Contains(changed, "ticks"):
		return badInput("ticks", "the runs last as long as the series does; --from and --to fit a part of it")
	case f.vary != nil:
		return nil
	}
	var taken []string
	for _, r := range fit.UsualRanges(from.scenario) {
		if !slices.Contains(changed, r.Param().Key) {
			f.vary, taken = append(f.vary, r.String()), append(taken, "--vary", r.String())
		}
	}
	if f.vary != nil {
		a.note("taking the market's usual ranges: %s", shell.Command(taken...))
	}
	return nil
}

func (a *app) planFit(ctx context.Context, from source, f *fitFlags) (record store.FitRecord, jobs int, err error) {
	if err := f.check(a, from); err != nil {
		return record, 0, err
	}
	year, err := ticksInYear(from.scenario, f.drive.ticksPerYear)
	if err != nil {
		return record, 0, err
	}
	data, err := a.seriesOf(ctx, &f.data, f.series)
	if err != nil {
		return record, 0, err
	}
	p, err := a.planSample(ctx, from, &f.sampleFlags, fit.UsualRuns, change{data: data, fitting: true})
	if err != nil {
		return record, 0, err
	}
	like := strings.ToLower(strings.TrimSpace(f.like.text))
	record = store.FitRecord{Version: version.Version, Base: p.base, Ranges: p.ranges, Runs: p.runs, Like: like, Data: data}
	if p.base.Description().Year == 0 {
		record.TicksPerYear = year
	}
	begun, err := record.Start()
	if err != nil {
		return record, 0, err
	}
	record.Base = begun.Base()
	a.noteUnreadKnobs(scenariosOver(p.base, p.ends, isFormula)...)
	return record, p.jobs, nil
}

func (a *app) fit(ctx context.Context, name string, f *fitFlags) error {
	from, err := a.open(name, &f.runFlags, f.vary)
	if err != nil {
		return err
	}
	record, jobs, err := a.planFit(ctx, from, f)
	if err != nil {
		return err
	}
	folder := fitFolder(f.out.text)
	if err := folder.prepare(a.disk); err != nil {
		return err
	}
	if f.resume {
		if finished, err := record.Finished(folder.path(bestFile)); err != nil {
			return err
		} else if finished && folder.isWhole() {
			a.note("%s is finished already", folder)
			return nil
		}
	}
	journal, err := a.disk.OpenExplored(ctx, folder.path(bestFile), record, f.resume)
	if err != nil {
		return err
	}
	defer journal.Close()
	_, _, total := journal.Fit.Runs()
	a.noteTakenUp(journal.Rows, total)
	runner, stop := a.progress(total-journal.Rows, false)
	runner.Jobs = jobs
	result := report.Fit{FitRecord: record}
	result.Posterior, _, err = journal.Fit.Run(ctx, runner, journal.Add)
	stop()
	if isBadInput(err) { // going on would end the same way
		journal.Spent()
		return err
	}
	err = cmp.Or(err, ctx.Err())
	if err == nil {
		err = a.writeFit(folder, result)
	}
	if err != nil {
		return unfinished(err, journal.Rows, total)
	}
	journal.Spent()
	return a.tellFit(folder, result)
}
