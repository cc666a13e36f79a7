package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"edem/cmd/edem/internal/store"
	"edem/internal/study"
	"edem/internal/table"
)

// output is a table on its way to a file or to standard output. It takes rows, without the header.
type output struct {
	io.Writer
	file *store.Table // nil for standard output
}

// openTable starts a table in a file or, for "", on standard output. The caller must commit or discard it.
func (a *app) openTable(path string, record study.Plan, columns []table.Column) (output, error) {
	if path == "" {
		_, err := a.out.Write(table.Header(columns))
		return output{Writer: a.out}, err
	}
	t, err := a.disk.CreateTable(path, record, columns)
	return output{t, t}, err
}

func (o output) commit() error {
	if o.file == nil {
		return nil
	}
	return o.file.Commit()
}

func (o output) discard() {
	if o.file != nil {
		o.file.Discard()
	}
}

// writeTable has fill write the rows of a table.
func (a *app) writeTable(path string, record study.Plan, columns []table.Column, fill func(rows output) error) error {
	out, err := a.openTable(path, record, columns)
	if err != nil {
		return err
	}
	defer out.discard()
	if err := fill(out); err != nil {
		return err
	}
	return out.commit()
}

// printLines writes CSV, or on a terminal columns that line up.
func (a *app) printLines(lines [][]string) error {
	if !a.outIsTerminal {
		_, err := a.out.Write(table.Lines(lines))
		return err
	}
	tabs := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	for _, cells := range append(lines, nil) {
		fmt.Fprintln(tabs, strings.Join(cells, "\t"))
	}
	return tabs.Flush()
}
