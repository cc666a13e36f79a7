package store

import (
	"io"
	"path/filepath"
	"strings"

	"edem/internal/study"
	"edem/internal/table"
)

// Table is an output table. It takes CSV without the header, in pieces of any size.
type Table struct {
	io.Writer
	file, record *File
	parquet      *parquetWriter
}

// IsParquet reports whether a path's extension names that format.
func IsParquet(path string) bool { return strings.EqualFold(filepath.Ext(path), ".parquet") }

// CheckTablePath refuses a path whose extension names no format.
func CheckTablePath(flag, path string) error {
	if !IsParquet(path) && !strings.EqualFold(filepath.Ext(path), ".csv") && !IsStream(path) {
		return refuse(flag, 0, "%s must end in .csv or .parquet, which chooses its format", path)
	}
	return nil
}

// CreateTable starts a table in the format of the path's extension. A Parquet file holds its
// record and a CSV file has it alongside. The caller must Commit or Discard the table.
func (d *Disk) CreateTable(path string, record study.Plan, columns []table.Column) (*Table, error) {
	text := record.WithColumns(columns).TOML()
	file, err := d.Create(path)
	if err != nil {
		return nil, err
	}
	t := &Table{Writer: file, file: file}
	if IsParquet(path) {
		t.parquet = newParquetWriter(file, columns, text)
		t.Writer = t.parquet
		return t, nil
	}
	_, err = file.Write(table.Header(columns))
	if err == nil && !IsStream(path) {
		t.record, err = d.Stage(RecordPath(path), text)
	}
	if err != nil {
		t.Discard()
		return nil, err
	}
	return t, nil
}

// Commit ends the table and gives it its name.
func (t *Table) Commit() error {
	if err := t.End(); err != nil {
		return err
	}
	return Commit(t.Files()...)
}

// End writes what is held back, after which the table's Files can be committed with others.
func (t *Table) End() error {
	if t.parquet == nil {
		return nil
	}
	return t.parquet.close()
}

// Files returns the table's own, and that of its record or nil.
func (t *Table) Files() []*File { return []*File{t.file, t.record} }

// Discard drops the table. After Commit it does nothing.
func (t *Table) Discard() {
	t.file.Discard()
	t.record.Discard()
}
