package store

import (
	"path/filepath"
	"strings"

	"edem/internal/study"
	"edem/internal/table"
)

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
// record and a CSV file has it alongside. Either takes CSV without the header, in pieces of any size.
func (d *Disk) CreateTable(path string, record study.Plan, columns []table.Column) (*File, error) {
	text := record.WithColumns(columns).TOML()
	f, err := d.Create(path)
	if err != nil {
		return nil, err
	} else if IsParquet(path) {
		parquet := newParquetWriter(f.Writer, columns, text)
		f.Writer, f.end = parquet, parquet.close
		return f, nil
	}
	_, err = f.Write(table.Header(columns))
	if err == nil && !IsStream(path) {
		err = d.AddRecord(f, text)
	}
	return f, err
}
