package lab

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/core/fit"
	"edem/internal/suggest"
)

func (a *app) dataCommand() *cobra.Command {
	var f console.DataFlags
	cmd := &cobra.Command{
		Use:   "data FILE",
		Short: "Read a real series from a CSV or Excel file",
		Long: `Reads one series from a file as its publisher serves it or a spreadsheet saves it, and writes date,value:
oldest first, each period dated by its first day, missing values left out. Standard error says what was understood.
Where the file holds several series or has two readings, it lists the choices as flags to paste.
A COLUMN is a header or a number from 1, and the FILE - is standard input.`,
		Example: `  edem data USSTHPI.csv --deflate CPIAUCSL.csv --from 2004
  edem data prc_hpi_q.csv --where geo=IE > ireland.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name a file of data")
			} else if len(args) > 1 {
				return fmt.Errorf("%s is one argument too many; a name with spaces needs quotes", suggest.Quote(args[1]))
			}
			return f.File.Set(args[0])
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := a.ReadData(cmd.Context(), &f)
			if err != nil {
				return err
			}
			grid, perYear := s.Grid()
			if _, err := fit.NewTarget(perYear, grid); err != nil { // it may still serve to deflate or drive
				a.Note("a fit would refuse it: %v", err)
			}
			_, err = a.Out.Write(s.CSV())
			return err
		},
	}
	cmd.Flags().SortFlags = false
	f.DeclareChoices(cmd)
	return cmd
}
