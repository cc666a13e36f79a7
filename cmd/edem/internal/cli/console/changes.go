package console

import (
	"cmp"
	"context"
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/series"
)

// Change is what a command asks of its scenario, besides its flags.
type Change struct {
	Axes       []experiment.Axis // the varied keys
	Data       series.Series     // to be set beside the runs; or empty
	FirstMonth int               // of tick 0 in a market without a calendar, if a record has it
	// Fitting is set if the runs must begin where the data do. Otherwise they do so only for want of another date.
	Fitting bool
}

func (c Change) Varies(key string) bool {
	return slices.ContainsFunc(c.Axes, func(axis experiment.Axis) bool { return axis.Param().Key == key })
}

// Changed returns a scenario with --set, --ticks and --drive, and its calendar if there is any real series.
func (a *App) Changed(ctx context.Context, s core.Scenario, f *ScenarioFlags, c Change) (core.Scenario, Calendar, error) {
	var dates Calendar
	settings, err := f.settings(s, c.Axes)
	if err != nil {
		return s, dates, err
	}
	drives, err := a.readDrives(ctx, s, &f.Drive)
	if err != nil {
		return s, dates, err
	} else if drives == nil && c.Data.Dates == nil {
		if f.Drive.TicksPerYear.Given && !c.Fitting {
			return s, dates, BadInput("--ticks-per-year", "it is for a real series, and none is given")
		}
		s, err = BaseOf(s, settings, c.Axes)
		return s, dates, err
	}
	dates, settings, err = a.align(s, settings, drives, c)
	if err != nil {
		return s, dates, err
	}
	dates.Year, err = TicksInYear(s, f.Drive.TicksPerYear)
	if err != nil {
		return s, dates, err
	}
	shocks := make([][]core.Shock, len(drives))
	for i, d := range drives {
		var first core.Setting
		first, shocks[i], err = a.follow(d, dates)
		if err != nil {
			return s, dates, err
		}
		settings = append(settings, first)
	}
	s, err = BaseOf(s, settings, c.Axes)
	for i := 0; i < len(drives) && err == nil; i++ {
		s, err = a.withDriven(s, drives[i], shocks[i])
		if err == nil {
			a.noteOutlasting(s, drives[i], dates, c)
		}
	}
	return s, dates, err
}

func (a *App) noteOutlasting(s core.Scenario, d drive, dates Calendar, c Change) {
	last := d.series.Dates[len(d.series.Dates)-1]
	end, period := dates.tick(last.Months()+d.series.Frequency.Months()), d.series.Frequency.Period(last)
	if !c.Fitting && s.Ticks() > end {
		a.Note("%s keeps its last value after %s; --ticks %d ends the run there", d.param.Key, period, end)
	} else if c.Fitting && c.Data.Dates != nil && dates.tick(c.Data.Dates[len(c.Data.Dates)-1].Months()) > end {
		a.Note("%s keeps its last value after %s; --to %[2]s ends the data there", d.param.Key, period)
	}
}

// align chooses the month of tick 0, and puts it in the settings if the market has a key for it.
func (a *App) align(s core.Scenario, settings []core.Setting, drives []drive, c Change) (Calendar, []core.Setting, error) {
	key := StartKey(s)
	if c.Varies(key) {
		return Calendar{}, nil, BadInput(key, "this key dates the series, so it cannot be varied")
	}
	isStart := func(setting core.Setting) bool { return key != "" && KeyOf(s, setting.Key) == key }
	dated, err := s.With(slices.DeleteFunc(slices.Clone(settings), func(setting core.Setting) bool { return !isStart(setting) })...)
	if err != nil {
		return Calendar{}, nil, err
	}
	own := cmp.Or(dated.Description().Start, c.FirstMonth)
	hasShocks := slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool {
		return !slices.ContainsFunc(drives, func(d drive) bool { return d.param.Key == shock.Key })
	})
	dates := Calendar{Start: own, flag: "--set " + key + "="}
	switch {
	case c.Data.Dates != nil && (c.Fitting || own == 0 && drives == nil):
		dates = Calendar{Start: c.Data.Dates[0].Months(), flag: "--from "}
	case own == 0: // the first month that every series has
		for _, d := range drives {
			dates.Start = max(dates.Start, d.series.Dates[0].Months())
		}
	}
	was, now := MonthText(own), MonthText(dates.Start)
	switch {
	case own == dates.Start:
	case own == 0 && hasShocks:
		a.Note("tick 0 is %s, so the scenario's own shocks count from then", now)
	case own > dates.Start && hasShocks:
		return dates, nil, BadInput(key, "the scenario's shocks are dated from %s, and the data begin in %s; "+
			"--from %[1]s fits the data from then, and --set %[3]s=%[2]s moves the shocks", was, now, key)
	case hasShocks:
		return dates, nil, BadInput(key, "the scenario's shocks are dated from %s, and the data only begin in %s; "+
			"find longer data, give any --drive again, or move the shocks with --set %s=%[2]s", was, now, key)
	case own != 0:
		a.Note("%s is now %s, where the data begin, and not %s", key, now, was)
	}
	settings = slices.DeleteFunc(settings, isStart)
	if key != "" {
		settings = append(settings, core.Setting{Key: key, Value: now})
	}
	return dates, settings, nil
}
