package cli

import (
	"cmp"
	"context"

	"edem/core"
	"edem/internal/picture"
	"edem/internal/series"
)

// seriesOf returns the series of --data, in months or longer periods. Without that flag it is a record's, or empty.
func (a *app) seriesOf(ctx context.Context, f *dataFlags, recorded once) (s series.Series, err error) {
	if !f.file.given && recorded.given {
		s, err = f.cutStored(recorded.text)
	} else {
		s, err = a.readData(ctx, f)
	}
	if err != nil || s.Dates == nil {
		return s, err
	}
	if f.deflate.given {
		s.Name = cmp.Or(s.Name, "The series") + series.Deflated
	}
	if count, first := s.NotPositive(); count > 0 {
		return s, badInput("--data", "the series is at or below zero in %s, and prices are above it; "+
			"choose a price or an index, and not its changes", s.Frequency.Period(first))
	} else if s.Frequency < series.Monthly {
		s = s.Means(series.Monthly)
		a.note("took the mean of each month: %s", s.Summary())
	}
	return s, nil
}

// cutStored applies --from and --to to a record's series.
func (f *dataFlags) cutStored(text string) (series.Series, error) {
	whole, err := series.ParseText(text)
	if err != nil {
		return whole, badInput("series", "%v", err)
	} else if f.chosen.choice != nil || f.deflate.given || f.deflator.choice != nil {
		return whole, badInput("--data", "the record holds one finished series; give its file to choose another, or to deflate it")
	}
	from, to, err := f.span()
	if err == nil && len(whole.Between(from, to).Dates) == 0 {
		err = badInput("series", "--from and --to leave none of its %s", whole.Summary())
	}
	return whole.Between(from, to), err
}

// takeSeries is take for a record's real series, which is too long to be told.
func (r *recollection) takeSeries(flag *once) {
	if text := r.made.Text("series"); text != "" {
		*flag, r.taken = once{text, true}, append(r.taken, "--data (as stored there)")
	}
}

// within returns the part of a series that a run spans.
func (a *app) within(data series.Series, s core.Scenario, c calendar) (picture.History, error) {
	const mostMonths = 9999*12 + 11
	end := min(c.start+int(float64(s.Ticks())*12/float64(c.year)), mostMonths)
	part := data.Between(series.FirstOfMonth(c.start+data.Frequency.Months()-1), series.FirstOfMonth(end))
	if len(part.Dates) < 2 {
		return picture.History{}, badInput("--data", "the run goes from %s to %s, and the series, with %s, has no two values in that time",
			monthText(c.start), monthText(end), data.Summary())
	} else if len(part.Dates) < len(data.Dates) {
		a.note("the figure has the part of the series that the run spans: %s", part.Summary())
	}
	return picture.History{Series: part, Year: c.year, Start: c.start}, nil
}
