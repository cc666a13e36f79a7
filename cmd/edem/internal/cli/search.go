package cli

import (
	"cmp"
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/version"
)

const searchRuns = 2000

var formulaName = regexp.MustCompile(`\w+`)

type searchFlags struct {
	sampleFlags
	minimize, maximize, suchThat once
}

func (a *app) searchCommand() *cobra.Command {
	var f searchFlags
	cmd := &cobra.Command{
		Use:   "search PRESET|FILE|LINK --vary KEY=LOW:HIGH... --minimize|--maximize FORMULA --out FILE.toml",
		Short: "Find the settings that give the best score, and check it on fresh seeds",
		Long: `Looks within the ranges for the settings with the best mean score over seeds, and writes them as a
scenario. The formulas read a sweep's columns and the varied keys. The best of many noisy runs is
too good, so the score that is reported comes from seeds that had no part in choosing it.
--set seed=N picks another search. The output makes itself again, but for any flag that is given.

Until it is finished, the scores are kept in FILE.toml.partial, from which --resume goes on.
The exit status is 1 if nothing met the condition.`,
		Example: `  edem search run6 --vary sigma=1:30 --minimize 'abs(log10_outcome - 1)' --out tenfold.toml
  edem search run6 --vary sigma=1:30 --vary buyers=5:50 --maximize total_sales --such-that 'outcome < 2' --out calm.toml`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.search(cmd.Context(), args[0], &f) },
	}
	cmd.Flags().Var(&f.minimize, "minimize", "make the mean of `FORMULA` as small as can be")
	cmd.Flags().Var(&f.maximize, "maximize", "or as large")
	cmd.Flags().Var(&f.suchThat, "such-that", "take only settings for which `FORMULA` is true in four seeds of five")
	f.declare(cmd, number.Count(searchRuns))
	cmd.Flags().VarP(&f.out, "out", "o", "write the best scenario to `FILE`, .toml")
	return cmd
}

func (a *app) planSearch(ctx context.Context, name string, f *searchFlags) (record store.SearchRecord, jobs int, err error) {
	from, err := a.open(name, &f.runFlags, f.vary)
	if err != nil {
		return record, 0, err
	}
	a.recollect(from, "search", func(r *recollection) {
		f.recall(r)
		if !f.minimize.given && !f.maximize.given {
			r.take(&f.minimize, "minimize", "")
			r.take(&f.maximize, "maximize", "")
		}
		r.take(&f.suchThat, "such_that", "")
	})
	p, err := a.planSample(ctx, from, &f.sampleFlags, searchRuns, change{})
	switch {
	case err != nil:
		return record, 0, err
	case f.minimize.given == f.maximize.given:
		return record, 0, badInput("", "give one of --minimize and --maximize, with a formula of a sweep's columns such as outcome")
	case !strings.EqualFold(filepath.Ext(f.out.text), ".toml"):
		return record, 0, badInput("--out", "name a file that ends in .toml, for the best scenario")
	}
	goal := experiment.Goal{Score: cmp.Or(f.minimize.text, f.maximize.text), Maximize: f.maximize.given, SuchThat: f.suchThat.text}
	record = store.SearchRecord{Version: version.Version, Base: p.base, Ranges: p.ranges, Goal: goal, Runs: p.runs}
	if _, err := record.Start(); err != nil {
		return record, 0, err
	}
	names := formulaName.FindAllString(strings.ToLower(goal.Score+" "+goal.SuchThat), -1)
	inGoal := func(key string) bool { return slices.Contains(names, strings.TrimPrefix(key, "knobs.")) }
	read, unread := knobsOf(scenariosOver(p.base, p.ends, isFormula)...)
	a.noteUnread(read, slices.DeleteFunc(unread, inGoal))
	return record, p.jobs, nil
}

func (a *app) search(ctx context.Context, name string, f *searchFlags) error {
	record, jobs, err := a.planSearch(ctx, name, f)
	if err != nil {
		return err
	}
	out := f.out.text
	if f.resume {
		if report, err := record.Finished(out); err != nil {
			return err
		} else if report.Names != nil {
			a.note("%s is finished already", out)
			return cmp.Or(a.printReport(report), unmet(record.Goal, report, out))
		}
	}
	trials, err := a.disk.OpenTrials(ctx, out, record, f.resume)
	if err != nil {
		return err
	}
	defer trials.Close()
	a.noteTakenUp(trials.Rows, record.Runs)
	runner, stop := a.progress(record.Runs-trials.Rows, false)
	runner.Jobs = jobs
	found, err := runner.Search(ctx, trials.Search, trials.Add)
	stop()
	if err != nil {
		return unfinished(err, trials.Rows, record.Runs)
	}
	report := reportOf(found)
	if err := a.disk.WriteFile(out, record.TOML(found.Scenario, report)); err != nil {
		return unfinished(err, trials.Rows, record.Runs)
	}
	trials.Spent()
	if err := a.printReport(report); err != nil {
		return err
	}
	for _, note := range findings(record, found, out) {
		a.note("%s", note)
	}
	return unmet(record.Goal, report, out)
}
