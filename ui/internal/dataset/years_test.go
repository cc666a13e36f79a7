package dataset

import (
	"testing"

	"edem/internal/series"
)

func TestAdjustmentsNameTheYearsThatAreLeft(t *testing.T) {
	yearly := func(from, to int) (s Source) {
		s.Series.Frequency = series.Yearly
		for year := from; year <= to; year++ {
			s.Series.Dates, s.Series.Values = append(s.Series.Dates, series.NewDate(year, 1, 1)), append(s.Series.Values, 100)
		}
		return s
	}
	d := Dataset{Prices: yearly(1980, 2024), Index: yearly(2004, 2024), From: 1990, To: 2019}
	if got := d.Adjustments(); got != "deflated, 2004 to 2019" {
		t.Errorf("got %q", got)
	}
}
