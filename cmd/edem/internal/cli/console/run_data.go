package console

import (
	"cmp"
	"context"

	"edem/internal/series"
)

// SeriesOf returns the series of --data, in months or longer periods. Without that flag it is a record's, or empty.
func (a *App) SeriesOf(ctx context.Context, f *DataFlags, recorded Flag) (s series.Series, err error) {
	if !f.File.Given && recorded.Given {
		s, err = f.cutStored(recorded.Text)
	} else {
		s, err = a.ReadData(ctx, f)
	}
	if err != nil || s.Dates == nil {
		return s, err
	}
	if f.deflate.Given {
		s.Name = cmp.Or(s.Name, "The series") + series.Deflated
	}
	if count, first := s.NotPositive(); count > 0 {
		return s, BadInput("--data", "the series is at or below zero in %s, and prices are above it; "+
			"choose a price or an index, and not its changes", s.Frequency.Period(first))
	} else if s.Frequency < series.Monthly {
		s = s.Means(series.Monthly)
		a.Note("took the mean of each month: %s", s.Summary())
	}
	return s, nil
}

// cutStored applies --from and --to to a record's series.
func (f *DataFlags) cutStored(text string) (series.Series, error) {
	whole, err := series.ParseText(text)
	if err != nil {
		return whole, BadInput("series", "%v", err)
	} else if f.chosen.choice != nil || f.deflate.Given || f.deflator.choice != nil {
		return whole, BadInput("--data", "the record holds one finished series; give its file to choose another, or to deflate it")
	}
	from, to, err := f.span()
	if err == nil && len(whole.Between(from, to).Dates) == 0 {
		err = BadInput("series", "--from and --to leave none of its %s", whole.Summary())
	}
	return whole.Between(from, to), err
}

// TakeSeries is take for a record's real series, which is too long to be told.
func (r *Recollection) TakeSeries(flag *Flag) {
	if text := r.Made.Text("series"); text != "" {
		*flag, r.taken = Flag{text, true}, append(r.taken, "--data (as stored there)")
	}
}
