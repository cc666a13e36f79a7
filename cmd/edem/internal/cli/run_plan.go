package cli

import (
	"cmp"
	"context"
	"slices"

	"edem/core/experiment"
	"edem/internal/picture"
	"edem/internal/series/reader"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

// plan is what edem run is to do, with its flags checked.
type plan struct {
	sweep       *experiment.Sweep
	linkTick    int // -1 if there is none
	jobs, every int
	out         string
	estimator   outsider
	history     picture.History // with --data
	year        string          // with that, any --ticks-per-year
}

// recallRun fills in from a record the flags that were not given, and returns its month of tick 0, or 0.
func (a *app) recallRun(from *source, f *traceFlags) (firstMonth int) {
	a.recollect(*from, "run", func(r *recollection) {
		if !slices.Contains(f.changedKeys(r.scenario), "seed") {
			r.take(&f.seeds, "seeds", r.scenario.Get("seed"))
		}
		r.take(&f.every, "every", "1")
		if f.plot.given && !f.data.file.given {
			r.takeSeries(&f.series)
			if first, _, err := reader.ParsePeriod(r.made.Text("first_month")); err == nil {
				firstMonth = first.Months()
			}
			r.take(&f.drive.ticksPerYear, "ticks_per_year", "")
		}
		if r.made.Text("rows") == "events" && !f.events.given {
			a.note("%s is the record of bids and sales; --events FILE makes those again", r.name)
		}
		from.tick = cmp.Or(r.made.Count("tick"), -1)
	})
	return firstMonth
}

// planRun leaves it to the caller to close the plan's estimator.
func (a *app) planRun(ctx context.Context, name string, f *traceFlags) (p plan, err error) {
	from, err := a.open(name, &f.runFlags, nil)
	if err != nil {
		return p, err
	}
	c := change{firstMonth: a.recallRun(&from, f)}
	seeds, jobs, seedsErr := f.parse()
	every, everyErr := f.every.count("--every", 1, 1_000_000_000)
	out, outErr := tablePath("--out", f.out)
	if err := cmp.Or(seedsErr, everyErr, outErr); err != nil {
		return p, err
	} else if f.data.file.given && !f.plot.given {
		return p, badInput("--data", "the series is drawn over the runs, so it needs --plot FILE")
	}
	p = plan{linkTick: from.tick, jobs: jobs, every: every, out: out}
	c.data, err = a.seriesOf(ctx, &f.data, f.series)
	if err != nil {
		return p, err
	}
	base, dates, err := a.changed(ctx, from.scenario, &f.runFlags, c)
	if err == nil && c.data.Dates != nil {
		p.year = f.drive.ticksPerYear.text
		p.history, err = a.within(c.data, base, dates)
	}
	if err == nil {
		p.sweep, err = experiment.NewSweep(base, seeds)
	}
	if err != nil {
		return p, err
	}
	a.noteUnread(study.Knobs(base, nil))
	p.estimator, err = f.parseEstimator(base, nil)
	return p, err
}

func (p plan) runRecord() study.Plan {
	r := study.Plan{Kind: "run", Scenario: sweep.FirstRun(p.sweep)}.
		With("seeds", p.sweep.Seeds().String()).With("estimator", p.estimator.command).With("every", p.every)
	if p.linkTick > 0 && p.linkTick < p.sweep.Base().Ticks() && p.linkTick%p.every != 0 {
		return r.With("tick", p.linkTick)
	}
	return r
}

func (p plan) plotRecord() study.Plan {
	r := p.runRecord()
	if p.history.Dates != nil {
		r = r.With("series", p.history.Text()).With("ticks_per_year", p.year)
		if startKey(p.sweep.Base()) == "" {
			r = r.With("first_month", monthText(p.history.Start))
		}
	}
	return r.WithColumns(table.RunColumns(p.sweep.Base()))
}
