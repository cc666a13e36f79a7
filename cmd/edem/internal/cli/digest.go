package cli

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/store"
	"edem/cmd/edem/internal/summary"
)

// digestFlags are those that sweep and merge share.
type digestFlags struct {
	column, baseline once
	summary          bool
}

func (f *digestFlags) declare(cmd *cobra.Command) {
	cmd.Flags().Var(&f.column, "plot-column", "the `COLUMN` that --plot draws, or regime (default outcome)")
	cmd.Flags().BoolVar(&f.summary, "summary", false,
		"print each combination's medians, percentiles, means and geometric means, with intervals, instead of the rows")
	cmd.Flags().Var(&f.baseline, "baseline",
		"add to --summary each seed's outcome over the same seed's at `KEY=VALUE`, or in another preset, file or link")
}

// digest makes the summary and the plot of a sweep from its rows.
type digest struct {
	rows io.Writer // takes every row in order

	record        store.Record
	summary       bool
	plot          *plotFile
	grid          *summary.Grid
	caveats       summary.Caveats
	idle          *summary.Idle
	baseline      *baseline // or nil
	runs, stopped int
}

// newDigest gives the crew any runs that a baseline needs. The caller must close the digest.
func (a *app) newDigest(ctx context.Context, record store.Record, c crew, f digestFlags, plot once) (d *digest, err error) {
	d = &digest{record: record, summary: f.summary, idle: summary.NewIdle(record.Sweep)}
	rows, each := 0, store.RowsPerRun(record.Sweep)
	d.rows = store.EachLine(func(row []string) error {
		rows++
		d.runs = rows / each
		if rows%each == 0 && summary.IsStopped(row) {
			d.stopped++
		}
		return d.idle.Add(row)
	})
	if f.column.given && !plot.given {
		return nil, badInput("--plot-column", "it needs --plot, the file to draw in")
	}
	if f.baseline.given && !f.summary {
		return nil, badInput("--baseline", "it needs --summary, to which it adds a line")
	}
	if !f.summary && !plot.given {
		return d, nil
	}
	var paired func(row []string) [2]float64
	if f.baseline.given {
		d.baseline, err = a.newBaseline(record, f.baseline.text, c)
		if err != nil {
			return nil, err
		}
		paired = d.baseline.next
	}
	if plot.given {
		d.grid, err = summary.NewGrid(record.Sweep, record.Columns, f.column.text)
		if err != nil {
			return nil, badInput("--plot", "%v", err)
		}
		record.PlotColumn = f.column.text
		d.plot, err = a.createPlot(plot, record)
		if err != nil {
			return nil, err
		}
	}
	show := summary.Printer(io.MultiWriter(a.out, a.watchCSV("", nil)), record.Columns, a.outIsTerminal)
	cells := store.EachLine(summary.ByCell(record.Sweep, record.Columns, paired, func(cell *summary.Cell) error {
		if d.grid != nil {
			d.grid.Add(cell)
			d.caveats.Add(cell, record.Columns, d.grid.Column())
		}
		if !f.summary {
			return nil
		}
		for i := range record.Columns {
			d.caveats.Add(cell, record.Columns, i)
		}
		if d.baseline != nil {
			d.caveats.AddBaseline(cell)
		}
		return show(cell)
	}))
	if d.baseline != nil {
		cells = d.baseline.before(ctx, cells)
	}
	d.rows = io.MultiWriter(d.rows, cells)
	return d, nil
}

func (d *digest) close() {
	d.plot.discard()
	if d.baseline != nil {
		d.baseline.close()
	}
}

// stream has fill write the rows to the digest and to the output, unless a summary takes their
// place on standard output.
func (d *digest) stream(a *app, path string, fill func(rows io.Writer) error) error {
	if path == "" && d.summary {
		return fill(d.rows)
	}
	return a.writeTable(path, d.record, func(rows io.Writer) error { return fill(io.MultiWriter(rows, d.rows)) })
}

func (d *digest) finish(a *app) error {
	if d.stopped > 0 && (d.summary || d.plot != nil) {
		a.note("%s; their regime is stopped, and a combination that lost over one run in twenty has no other statistics",
			countStopped(d.stopped, d.runs))
	} else if d.stopped > 0 {
		a.note("%s; their rows have the tick, the regime stopped and no results", countStopped(d.stopped, d.runs))
	}
	if d.baseline != nil {
		a.noteCauses(&d.baseline.stopped)
	}
	for _, note := range d.caveats.Notes() {
		a.note("%s", note)
	}
	_, unread := knobsOf(scenariosAlong(d.record.Sweep, isFormula)...)
	for _, key := range d.idle.Keys() {
		if slices.Contains(unread, key) || d.stopped == d.runs {
			continue // that has been said
		}
		cause, base := "it may act only in a longer run, or with other settings", d.record.Sweep.Base()
		if need := base.Description().Needs[key]; !need.Met(base.Get) {
			cause = "it acts only with " + strings.Join(need.Any, " or ")
		}
		a.note("every value of %s gave the same results; %s", key, cause)
	}
	if d.plot == nil {
		return nil
	}
	return d.plot.draw(d.grid.Figure())
}
