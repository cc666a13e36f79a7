package watch

import (
	"cmp"
	"context"
	"slices"

	"edem/cmd/edem/internal/cli/console"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/picture"
	"edem/internal/series"
	"edem/internal/series/reader"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

// Plan is what edem run is to do, with its flags checked.
type Plan struct {
	Sweep       *experiment.Sweep
	Paths       *picture.Ensemble // or nil
	LinkTick    int               // -1 if there is none
	jobs, Every int
	out         string
	estimator   console.Estimator
	history     picture.History // with --data
	year        string          // with that, any --ticks-per-year
}

// recallRun fills in from a record the flags that were not given, and returns its month of tick 0, or 0.
func (a *app) recallRun(from *console.Source, f *traceFlags) (firstMonth int) {
	a.Recollect(*from, "run", func(r *console.Recollection) {
		if !slices.Contains(f.ChangedKeys(r.Scenario), "seed") {
			r.Take(&f.Seeds, "seeds", r.Scenario.Get("seed"))
		}
		r.Take(&f.Every, "every", "1")
		if f.plot.Given && !f.Data.File.Given {
			r.TakeSeries(&f.Series)
			if first, _, err := reader.ParsePeriod(r.Made.Text("first_month")); err == nil {
				firstMonth = first.Months()
			}
			r.Take(&f.Drive.TicksPerYear, "ticks_per_year", "")
		}
		if r.Made.Text("rows") == "events" && !f.events.Given {
			a.Note("%s is the record of bids and sales; --events FILE makes those again", r.Name)
		}
		from.Tick = cmp.Or(r.Made.Count("tick"), -1)
	})
	return firstMonth
}

// planRun leaves it to the caller to close the plan's estimator.
func (a *app) planRun(ctx context.Context, name string, f *traceFlags) (p Plan, err error) {
	from, err := a.Open(name, &f.ScenarioFlags, nil)
	if err != nil {
		return p, err
	}
	c := console.Change{FirstMonth: a.recallRun(&from, f)}
	seeds, jobs, seedsErr := f.Parse()
	every, everyErr := f.Every.Count("--every", 1, 1_000_000_000)
	out, outErr := console.TablePath("--out", f.Out)
	if err := cmp.Or(seedsErr, everyErr, outErr); err != nil {
		return p, err
	} else if f.Data.File.Given && !f.plot.Given {
		return p, console.BadInput("--data", "the series is drawn over the runs, so it needs --plot FILE")
	}
	p = Plan{LinkTick: from.Tick, jobs: jobs, Every: every, out: out}
	c.Data, err = a.SeriesOf(ctx, &f.Data, f.Series)
	if err != nil {
		return p, err
	}
	base, dates, err := a.Changed(ctx, from.Scenario, &f.ScenarioFlags, c)
	if err == nil && c.Data.Dates != nil {
		p.year = f.Drive.TicksPerYear.Text
		p.history, err = a.within(c.Data, base, dates)
	}
	if err == nil {
		p.Sweep, err = experiment.NewSweep(base, seeds)
	}
	if err != nil {
		return p, err
	}
	a.NoteUnread(study.Knobs(base, nil))
	p.estimator, err = f.ParseEstimator(base, nil)
	return p, err
}

func (p Plan) RunRecord() study.Plan {
	r := study.Plan{Kind: "run", Scenario: sweep.FirstRun(p.Sweep)}.
		With("seeds", p.Sweep.Seeds().String()).With("estimator", p.estimator.Command).With("every", p.Every)
	if p.LinkTick > 0 && p.LinkTick < p.Sweep.Base().Ticks() && p.LinkTick%p.Every != 0 {
		return r.With("tick", p.LinkTick)
	}
	return r
}

func (p Plan) plotRecord() study.Plan {
	r := p.RunRecord()
	if p.history.Dates != nil {
		r = r.With("series", p.history.Text()).With("ticks_per_year", p.year)
		if console.StartKey(p.Sweep.Base()) == "" {
			r = r.With("first_month", console.MonthText(p.history.Start))
		}
	}
	return r.WithColumns(table.RunColumns(p.Sweep.Base()))
}

// within returns the part of a series that a run spans.
func (a *app) within(data series.Series, s core.Scenario, c console.Calendar) (picture.History, error) {
	const mostMonths = 9999*12 + 11
	end := min(c.Start+int(float64(s.Ticks())*12/float64(c.Year)), mostMonths)
	part := data.Between(series.FirstOfMonth(c.Start+data.Frequency.Months()-1), series.FirstOfMonth(end))
	if len(part.Dates) < 2 {
		return picture.History{}, console.BadInput("--data",
			"the run goes from %s to %s, and the series, with %s, has no two values in that time",
			console.MonthText(c.Start), console.MonthText(end), data.Summary())
	} else if len(part.Dates) < len(data.Dates) {
		a.Note("the figure has the part of the series that the run spans: %s", part.Summary())
	}
	return picture.History{Series: part, Year: c.Year, Start: c.Start}, nil
}
