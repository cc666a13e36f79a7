package console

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
	{series.Row, "take the series that has a value in this `ROW`"},
	{series.Sheet, "read this `SHEET` of a workbook, by name or number"},
	{series.DateColumn, "the dates run down this `COLUMN`; repeat it for a year and a month apart"},
	{series.DateRow, "the dates run across this `ROW`; may be repeated likewise"},
	{series.HeaderRows, "the header is in these `ROWS`, as 3-4, or none"},
	{series.TableRows, "the values are in these `ROWS`, as 5-40, or 5- for all the rest"},
	{series.Encoding, "the text is in this `ENCODING`, such as shift_jis or windows-1250"},
	{series.Separator, "the `MARK` between cells: comma, semicolon, tab, bar or space"},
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
	{series.Missing, "this `TEXT` stands for no value; may be repeated"},
	{series.Undated, "with `skip`, leave out values that have no date"},
	{series.Duplicates, "where a date has several values, keep `WHICH`: first, last or mean"},
}

// choiceFlags choose a series in one file. A command's second file has them with a prefix, as --deflate-where.
// Only edem data has them in its help, since a question offers them when they are needed.
type choiceFlags struct {
	prefix string
	choice series.Choice
}

func (f *choiceFlags) declare(cmd *cobra.Command, prefix string, hidden bool) {
	f.prefix = prefix
	for _, flag := range choiceHelp {
		cmd.Flags().VarPF(&choiceFlag{name: flag.name, choice: &f.choice}, prefix+flag.name, "", flag.help).Hidden = hidden
	}
}

type choiceFlag struct {
	Flag
	name   string
	choice *series.Choice
}

func (f *choiceFlag) Set(text string) error {
	f.Given = f.Given && !series.Repeats(f.name)
	*f.choice = f.choice.With(f.name, text)
	return f.Flag.Set(text)
}

// DataFlags are those of every command that reads a real series.
type DataFlags struct {
	File, deflate, from, to Flag
	chosen, deflator        choiceFlags
}

// Declare adds --data, with its help, and the flags that choose its series.
func (f *DataFlags) Declare(cmd *cobra.Command, help string) {
	cmd.Flags().Var(&f.File, "data", help+"; the flags of edem data choose and cut it")
	f.DeclareChoices(cmd)
	cmd.Flags().Lookup("from").Hidden, cmd.Flags().Lookup("to").Hidden = true, true
}

func (f *DataFlags) DeclareChoices(cmd *cobra.Command) {
	f.chosen.declare(cmd, "", cmd.Name() != "data")
	cmd.Flags().Var(&f.deflate, "deflate", "divide the data by the price index in `FILE`; --deflate-where and so on choose it")
	f.deflator.declare(cmd, "deflate-", true)
	cmd.Flags().Var(&f.from, "from", "keep the data from this `DATE`, as 2004, 2004-Q1, 2004-01 or 2004-01-31")
	cmd.Flags().Var(&f.to, "to", "keep the data up to the end of this `DATE`")
}

// ReadData returns the series of --data, cut and deflated, and says what was understood. Without --data the series is empty.
func (a *App) ReadData(ctx context.Context, f *DataFlags) (s series.Series, err error) {
	from, to, err := f.span()
	switch {
	case err != nil:
		return s, err
	case !f.File.Given && (f.chosen.choice != nil || f.deflate.Given || f.from.Given || f.to.Given):
		return s, BadInput("--data", "it is missing, and other flags choose a series from it")
	case !f.deflate.Given && f.deflator.choice != nil:
		return s, BadInput("--deflate", "it is missing, and other flags choose a series from it")
	case !f.File.Given:
		return s, nil
	}
	whole, err := a.readSeries(ctx, f.File.Text, f.chosen)
	if err != nil {
		return s, err
	}
	s = whole.Between(from, to)
	if len(s.Dates) == 0 {
		return s, BadInput(f.File.Text, "--from and --to leave none of its %s", whole.Summary())
	} else if len(s.Dates) < len(whole.Dates) {
		a.Note("kept %s", s.Summary())
	}
	if f.deflate.Given {
		return a.deflate(ctx, s, f)
	}
	return s, nil
}

func (f *DataFlags) span() (from, to series.Date, err error) {
	if f.from.Given {
		from, _, err = reader.ParsePeriod(f.from.Text)
		if err != nil {
			return 0, 0, BadInput("--from", "%v", err)
		}
	}
	if f.to.Given {
		_, to, err = reader.ParsePeriod(f.to.Text)
		if err != nil {
			return 0, 0, BadInput("--to", "%v", err)
		} else if to < from {
			return 0, 0, BadInput("--to", "%v is before --from, %v", to, from)
		}
	}
	return from, to, nil
}

func (a *App) deflate(ctx context.Context, s series.Series, f *DataFlags) (series.Series, error) {
	index, err := a.readSeries(ctx, f.deflate.Text, f.deflator)
	if err != nil {
		return s, err
	}
	deflated, err := s.Deflate(index)
	if err != nil {
		return s, BadInput("--deflate", "%v", err)
	}
	a.Note("deflated to the prices of %s: %s", s.Frequency.Period(deflated.Dates[len(deflated.Dates)-1]), deflated.Summary())
	if lost := len(s.Dates) - len(deflated.Dates); lost > 0 {
		a.Note("left out for lack of a price index: %s of the values", number.Count(lost))
	}
	if index.Frequency > max(s.Frequency, series.Monthly) {
		a.Note("the price index is only %v, so the deflated series has a step where each of its periods begins", index.Frequency)
	}
	return deflated, nil
}
