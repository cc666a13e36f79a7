package cli

import (
	"cmp"
	"context"
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/series"
)

// change is what a command asks of its scenario, besides its flags.
type change struct {
	axes       []experiment.Axis // the varied keys
	data       series.Series     // to be set beside the runs; or empty
	firstMonth int               // of tick 0 in a market without a calendar, if a record has it
	// fitting is set if the runs must begin where the data do. Otherwise they do so only for want of another date.
	fitting bool
}

func (c change) varies(key string) bool {
	return slices.ContainsFunc(c.axes, func(axis experiment.Axis) bool { return axis.Param().Key == key })
}

// changed returns a scenario with --set, --ticks and --drive, and its calendar if there is any real series.
func (a *app) changed(ctx context.Context, s core.Scenario, f *runFlags, c change) (core.Scenario, calendar, error) {
	var dates calendar
	settings, err := f.settings(s, c.axes)
	if err != nil {
		return s, dates, err
	}
	drives, err := a.readDrives(ctx, s, &f.drive)
	if err != nil {
		return s, dates, err
	} else if drives == nil && c.data.Dates == nil {
		if f.drive.ticksPerYear.given && !c.fitting {
			return s, dates, badInput("--ticks-per-year", "it is for a real series, and none is given")
		}
		s, err = baseOf(s, settings, c.axes)
		return s, dates, err
	}
	dates, settings, err = a.align(s, settings, drives, c)
	if err != nil {
		return s, dates, err
	}
	dates.year, err = ticksInYear(s, f.drive.ticksPerYear)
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
	s, err = baseOf(s, settings, c.axes)
	for i := 0; i < len(drives) && err == nil; i++ {
		s, err = a.withDriven(s, drives[i], shocks[i])
		if err == nil {
			a.noteOutlasting(s, drives[i], dates, c)
		}
	}
	return s, dates, err
}

func (a *app) noteOutlasting(s core.Scenario, d drive, dates calendar, c change) {
	last := d.series.Dates[len(d.series.Dates)-1]
	end, period := dates.tick(last.Months()+d.series.Frequency.Months()), d.series.Frequency.Period(last)
	if !c.fitting && s.Ticks() > end {
		a.note("%s keeps its last value after %s; --ticks %d ends the run there", d.param.Key, period, end)
	} else if c.fitting && c.data.Dates != nil && dates.tick(c.data.Dates[len(c.data.Dates)-1].Months()) > end {
		a.note("%s keeps its last value after %s; --to %[2]s ends the data there", d.param.Key, period)
	}
}

// align chooses the month of tick 0, and puts it in the settings if the market has a key for it.
func (a *app) align(s core.Scenario, settings []core.Setting, drives []drive, c change) (calendar, []core.Setting, error) {
	key := startKey(s)
	if c.varies(key) {
		return calendar{}, nil, badInput(key, "this key dates the series, so it cannot be varied")
	}
	isStart := func(setting core.Setting) bool { return key != "" && keyOf(s, setting.Key) == key }
	dated, err := s.With(slices.DeleteFunc(slices.Clone(settings), func(setting core.Setting) bool { return !isStart(setting) })...)
	if err != nil {
		return calendar{}, nil, err
	}
	own := cmp.Or(dated.Description().Start, c.firstMonth)
	hasShocks := slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool {
		return !slices.ContainsFunc(drives, func(d drive) bool { return d.param.Key == shock.Key })
	})
	dates := calendar{start: own, flag: "--set " + key + "="}
	switch {
	case c.data.Dates != nil && (c.fitting || own == 0 && drives == nil):
		dates = calendar{start: c.data.Dates[0].Months(), flag: "--from "}
	case own == 0: // the first month that every series has
		for _, d := range drives {
			dates.start = max(dates.start, d.series.Dates[0].Months())
		}
	}
	was, now := monthText(own), monthText(dates.start)
	switch {
	case own == dates.start:
	case own == 0 && hasShocks:
		a.note("tick 0 is %s, so the scenario's own shocks count from then", now)
	case own > dates.start && hasShocks:
		return dates, nil, badInput(key, "the scenario's shocks are dated from %s, and the data begin in %s; "+
			"--from %[1]s fits the data from then, and --set %[3]s=%[2]s moves the shocks", was, now, key)
	case hasShocks:
		return dates, nil, badInput(key, "the scenario's shocks are dated from %s, and the data only begin in %s; "+
			"find longer data, give any --drive again, or move the shocks with --set %s=%[2]s", was, now, key)
	case own != 0:
		a.note("%s is now %s, where the data begin, and not %s", key, now, was)
	}
	settings = slices.DeleteFunc(settings, isStart)
	if key != "" {
		settings = append(settings, core.Setting{Key: key, Value: now})
	}
	return dates, settings, nil
}
