package lab

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/internal/number"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

func (f *outputFlags) declareSummary(cmd *cobra.Command) {
	cmd.Flags().Var(&f.plotColumn, "plot-column", "the `COLUMN` that --plot draws, or regime (default outcome)")
	cmd.Flags().BoolVar(&f.summary, "summary", false,
		"print each combination's medians, percentiles, means and geometric means, with intervals, instead of the rows")
	cmd.Flags().Var(&f.baseline, "baseline",
		"add to --summary each seed's outcome over the same seed's at `KEY=VALUE`, or in another preset, file or link")
}

// digest has a job that is a sweep drawn and summarised as its runs come in.
func (j *job) digest() (err error) {
	s, isSweep := j.Study.(*sweep.Study)
	drawn := j.plot.Given || j.page.Given
	if !isSweep {
		return nil
	} else if j.plotColumn.Given && !drawn {
		return console.BadInput("--plot-column", "it needs --plot or --report, the file to draw in")
	} else if j.baseline.Given && !j.summary {
		return console.BadInput("--baseline", "it needs --summary, to which it adds a line")
	}
	if drawn {
		if err := s.Draw(j.plotColumn.Text); err != nil && j.plot.Given {
			return console.BadInput("--plot", "%v", err)
		} else if err != nil {
			return console.BadInput("--report", "it holds a figure, but %v", err)
		}
	}
	if j.summary {
		s.Summarise = j.app.summaryPrinter(s.SummaryHeading())
	}
	if j.baseline.Given {
		j.pairing, err = j.newBaseline(s, j.baseline.Text)
	}
	return err
}

// summaryDigits keeps a summary readable, and the same on processors whose last bits differ.
const summaryDigits = 8

// summaryPrinter writes each cell's statistics as they come. On a terminal each cell has the heading.
func (a *app) summaryPrinter(heading []string) func(*sweep.Cell) error {
	return func(cell *sweep.Cell) error {
		var lines [][]string
		if cell.Number == 0 || a.OutIsTerminal {
			lines = append(lines, heading)
		}
		for _, line := range cell.Lines {
			cells := append(slices.Clone(cell.Keys), line.Name, strconv.Itoa(line.N))
			for _, v := range line.Statistics {
				if a.OutIsTerminal {
					cells = append(cells, strings.ReplaceAll(number.Short(v), ",", ""))
				} else {
					cells = append(cells, table.NumberCell(number.Round(v, summaryDigits)))
				}
			}
			lines = append(lines, append(cells, strconv.Itoa(cell.Runs-line.N)))
		}
		return a.printLines(lines)
	}
}

// printLines writes CSV, or on a terminal columns that line up.
func (a *app) printLines(lines [][]string) error {
	if !a.OutIsTerminal {
		_, err := a.Out.Write(table.Lines(lines))
		return err
	}
	tabs := tabwriter.NewWriter(a.Out, 0, 0, 2, ' ', 0)
	for _, cells := range append(lines, nil) {
		fmt.Fprintln(tabs, strings.Join(cells, "\t"))
	}
	return tabs.Flush()
}
