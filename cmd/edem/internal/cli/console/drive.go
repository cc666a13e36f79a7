package console

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/core"
	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/suggest"
)

// driveFlags are --drive, and the flags that choose the series of the --drive before them.
type driveFlags struct {
	drives       []drive
	early        series.Choice // given before any --drive, and so the first one's
	TicksPerYear Flag
}

// drive is a key that follows a series.
type drive struct {
	key, path string
	choice    series.Choice
	param     core.Param
	series    series.Series // of months or longer periods
	regular   bool          // the file had such periods, so one that it lacks is a gap
}

func (f *driveFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("drive", "have a key follow a series, as `KEY=FILE`; may be repeated. --drive-where and so on, after it, choose the series",
		func(text string) error {
			key, path, _ := strings.Cut(text, "=")
			if key == "" || path == "" {
				return errors.New("write KEY=FILE")
			}
			f.drives, f.early = append(f.drives, drive{key: key, path: path, choice: f.early}), nil
			return nil
		})
	for _, flag := range choiceHelp {
		flags.Func("drive-"+flag.name, flag.help, func(text string) error {
			choice := &f.early
			if f.drives != nil {
				choice = &f.drives[len(f.drives)-1].choice
			}
			if flag.name != series.Where && choice.Get(flag.name) != "" {
				return errors.New("it is given twice for one file; put each after its own --drive")
			}
			*choice = choice.With(flag.name, text)
			return nil
		})
		flags.Lookup("drive-" + flag.name).Hidden = true
	}
	flags.Var(&f.TicksPerYear, "ticks-per-year", "in a market without a calendar, `N` ticks make a year of a real series")
}

func (f *driveFlags) driven(s core.Scenario) (keys []string) {
	for _, d := range f.drives {
		keys = append(keys, KeyOf(s, d.key))
	}
	return keys
}

func (a *App) readDrives(ctx context.Context, s core.Scenario, f *driveFlags) (drives []drive, err error) {
	if f.early != nil {
		return nil, BadInput("--drive", "it is missing, and other flags choose a series from it")
	}
	for i, d := range f.drives {
		d.param, err = s.Param(d.key)
		if err != nil {
			return nil, err
		}
		switch p := d.param; {
		case p.Choices != nil || p.Formula || p.Month:
			return nil, BadInput("--drive", "%s is not a number, so it cannot follow a series", p.Key)
		case !p.Live:
			return nil, BadInput("--drive", "%s cannot change during a run, so it cannot follow a series", p.Key)
		}
		d.series, err = a.readSeries(ctx, d.path, choiceFlags{prefix: "drive-", choice: d.choice})
		if err != nil {
			if i+1 < len(f.drives) {
				a.Note("flags that choose a series in %s go straight after its own --drive", suggest.Quote(d.path))
			}
			return nil, err
		}
		d.regular, d.series = d.series.Frequency >= series.Monthly, d.series.Standing()
		drives = append(drives, d)
	}
	return drives, nil
}

// follow returns a driven key's starting value, and a shock for each later period of its series.
func (a *App) follow(d drive, c Calendar) (first core.Setting, shocks []core.Shock, err error) {
	s, key, start := d.series, d.param.Key, series.FirstOfMonth(c.Start)
	period, last := s.Frequency.Period, s.Dates[len(s.Dates)-1]
	if s.Dates[0] > start {
		return first, nil, BadInput(d.path, "the series begins in %s, after the run does, in %s, so %s would have no value until then; "+
			"%s, or find a longer series", period(s.Dates[0]), MonthText(c.Start), key, c.later(s.Dates[0].Months()))
	} else if s.Frequency.End(last) < start {
		return first, nil, BadInput(d.path, "the series ends in %s, before the run begins, in %s", period(last), MonthText(c.Start))
	}
	after, _ := slices.BinarySearch(s.Dates, start+1)
	missing, rounded, gap := 0, false, series.Date(0)
	for i := after - 1; i < len(s.Dates); i++ {
		value := number.Round(s.Values[i], 12) // a mean's last digits are noise, and would lengthen a link
		if d.param.Whole {
			value, rounded = math.Round(value), rounded || value != math.Round(value)
		}
		if _, err := d.param.Parse(d.param.Spell(number.Exact(value))); err != nil {
			return first, nil, BadInput(d.path, "its value for %s is %s, and %s takes %s; is it the right series, in the key's unit?",
				period(s.Dates[i]), number.Short(value), key, d.param.Allowed())
		}
		if i < after {
			first = core.Set(key, value)
			continue
		}
		shocks = append(shocks, core.Set(key, value).At(c.tick(s.Dates[i].Months())))
		if lacking := (s.Dates[i].Months()-s.Dates[i-1].Months())/s.Frequency.Months() - 1; lacking > 0 && d.regular {
			missing += lacking
			if gap == 0 {
				gap = s.Dates[i-1]
			}
		}
	}
	a.Note("%s starts at %s in %s, and follows the series to %s in %s shocks",
		key, first.Value, MonthText(c.Start), period(last), number.Count(len(shocks)))
	if missing > 0 {
		a.Note("  the series lacks %s of its periods, the first after %s; %s keeps its value through each gap",
			number.Count(missing), period(gap), key)
	}
	if rounded {
		a.Note("  %s takes whole numbers, so the values are rounded", key)
	}
	return first, shocks, nil
}

// withDriven puts a drive's shocks in the place of the scenario's own to that key.
func (a *App) withDriven(s core.Scenario, d drive, shocks []core.Shock) (core.Scenario, error) {
	key := d.param.Key
	if s.Steers(key) {
		return s, BadInput("--drive", "a policy of the scenario sets %s, and would override the series; keep one", key)
	}
	own := s.Shocks()
	kept := slices.DeleteFunc(slices.Clone(own), func(shock core.Shock) bool { return shock.Key == key })
	if len(kept) < len(own) {
		a.Note("the series takes the place of the scenario's own shocks to %s", key)
	}
	return s.WithShocks(append(kept, shocks...))
}
