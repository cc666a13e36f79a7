package cli

import (
	"context"

	"github.com/spf13/cobra"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/series/reader"
)

var choiceHelp = []struct{ name, help string }{
	{series.Where, "keep the data's rows with `COLUMN=VALUE`; may be repeated"},
	{series.Column, "take the data's values from this `COLUMN`"},
	{series.Sheet, "read this `SHEET` of a workbook, by name or number"},
	{series.DateColumn, "take the dates from this `COLUMN`"},
	{series.DateOrder, "read dates such as 01/02/03 in this `ORDER`: dmy, mdy or ymd"},
	{series.Century, "years of two digits begin in this `CENTURY`, as 1900"},
	{series.FinancialYear, "the `SPAN` of a year beside months or quarters: calendar, from-april, to-june…"},
	{series.Parts, "T1, II or 3 beside years are of this `KIND`: periods, or separate series"},
	{series.Epoch, "dates such as 37987 count days from this `YEAR`: 1900, 1904, 1960 or 1970"},
	{series.Times, "times such as 23:00 on a month's last day are in this `ZONE`: utc or local"},
	{series.Brackets, "a number in brackets has this `SIGN`: negative or positive"},
	{series.Placeholders, "numbers such as -999, far from the rest, are of this `KIND`: missing or values"},
	{series.Decimal, "the data's decimal `MARK`: point or comma"},
	{series.Periods, "of mixed periods, keep those of this `FREQUENCY`: monthly, quarterly, yearly…"},
	{series.Duplicates, "where a date has several values, keep `WHICH`: first, last or mean"},
}

// choiceFlags choose a series in one file. A command's second file has them with a prefix, as --deflate-where;
// those stay out of the help, since a question offers them when they are needed.
type choiceFlags struct {
	prefix string
	choice series.Choice
}

func (f *choiceFlags) declare(cmd *cobra.Command, prefix string) {
	f.prefix = prefix
	for _, flag := range choiceHelp {
		cmd.Flags().VarPF(&choiceFlag{name: flag.name, choice: &f.choice}, prefix+flag.name, "", flag.help).Hidden = prefix != ""
	}
}

type choiceFlag struct {
	once
	name   string
	choice *series.Choice
}

func (f *choiceFlag) Set(text string) error {
	f.given = f.given && f.name != series.Where
	*f.choice = f.choice.With(f.name, text)
	return f.once.Set(text)
}

// dataFlags are those of every command that reads a real series.
type dataFlags struct {
	file, deflate, from, to once
	chosen, deflator        choiceFlags
}

// declare adds --data, with its help, and the flags that choose its series.
func (f *dataFlags) declare(cmd *cobra.Command, help string) {
	cmd.Flags().Var(&f.file, "data", help)
	f.declareChoices(cmd)
}

func (f *dataFlags) declareChoices(cmd *cobra.Command) {
	f.chosen.declare(cmd, "")
	cmd.Flags().Var(&f.deflate, "deflate", "divide the data by the price index in `FILE`; --deflate-where and so on choose it")
	f.deflator.declare(cmd, "deflate-")
	cmd.Flags().Var(&f.from, "from", "keep the data from this `DATE`, as 2004, 2004-Q1, 2004-01 or 2004-01-31")
	cmd.Flags().Var(&f.to, "to", "keep the data up to the end of this `DATE`")
}

// readData returns the series of --data, cut and deflated, and says what was understood. Without --data the series is empty.
func (a *app) readData(ctx context.Context, f *dataFlags) (s series.Series, err error) {
	from, to, err := f.span()
	switch {
	case err != nil:
		return s, err
	case !f.file.given && (f.chosen.choice != nil || f.deflate.given || f.from.given || f.to.given):
		return s, badInput("--data", "it is missing, and other flags choose a series from it")
	case !f.deflate.given && f.deflator.choice != nil:
		return s, badInput("--deflate", "it is missing, and other flags choose a series from it")
	case !f.file.given:
		return s, nil
	}
	whole, err := a.readSeries(ctx, f.file.text, f.chosen)
	if err != nil {
		return s, err
	}
	s = whole.Between(from, to)
	if len(s.Dates) == 0 {
		return s, badInput(f.file.text, "--from and --to leave none of its %s", whole.Summary())
	} else if len(s.Dates) < len(whole.Dates) {
		a.note("kept %s", s.Summary())
	}
	if f.deflate.given {
		return a.deflate(ctx, s, f)
	}
	return s, nil
}

func (f *dataFlags) span() (from, to series.Date, err error) {
	if f.from.given {
		from, _, err = reader.ParsePeriod(f.from.text)
		if err != nil {
			return 0, 0, badInput("--from", "%v", err)
		}
	}
	if f.to.given {
		_, to, err = reader.ParsePeriod(f.to.text)
		if err != nil {
			return 0, 0, badInput("--to", "%v", err)
		} else if to < from {
			return 0, 0, badInput("--to", "%v is before --from, %v", to, from)
		}
	}
	return from, to, nil
}

func (a *app) deflate(ctx context.Context, s series.Series, f *dataFlags) (series.Series, error) {
	index, err := a.readSeries(ctx, f.deflate.text, f.deflator)
	if err != nil {
		return s, err
	}
	deflated, err := s.Deflate(index)
	if err != nil {
		return s, badInput("--deflate", "%v", err)
	}
	a.note("deflated to the prices of %s: %s", s.Frequency.Period(deflated.Dates[len(deflated.Dates)-1]), deflated.Summary())
	if lost := len(s.Dates) - len(deflated.Dates); lost > 0 {
		a.note("left out for lack of a price index: %s of the values", number.Count(lost))
	}
	if index.Frequency > max(s.Frequency, series.Monthly) {
		a.note("the price index is only %v, so the deflated series has a step where each of its periods begins", index.Frequency)
	}
	return deflated, nil
}
