package console

import (
	"io"

	"edem/cmd/edem/internal/store"
	"edem/internal/study"
	"edem/internal/table"
)

// Output is a table on its way to a file or to standard output. It takes rows, without the header.
type Output struct {
	io.Writer
	File *store.Table // nil for standard output
}

// OpenTable starts a table in a file or, for "", on standard output. The caller must commit or discard it.
func (a *App) OpenTable(path string, record study.Plan, columns []table.Column) (Output, error) {
	if path == "" {
		_, err := a.Out.Write(table.Header(columns))
		return Output{Writer: a.Out}, err
	}
	t, err := a.Disk.CreateTable(path, record, columns)
	return Output{t, t}, err
}

func (o Output) Commit() error {
	if o.File == nil {
		return nil
	}
	return o.File.Commit()
}

func (o Output) Discard() {
	if o.File != nil {
		o.File.Discard()
	}
}

// WriteTable has fill write the rows of a table.
func (a *App) WriteTable(path string, record study.Plan, columns []table.Column, fill func(rows Output) error) error {
	out, err := a.OpenTable(path, record, columns)
	if err != nil {
		return err
	}
	defer out.Discard()
	if err := fill(out); err != nil {
		return err
	}
	return out.Commit()
}
