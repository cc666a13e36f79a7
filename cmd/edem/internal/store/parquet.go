package store

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"edem/internal/table"
)

// recordKey is where a Parquet file's metadata holds its record.
const recordKey = "edem"

const (
	// rowsPerGroup bounds the memory that writing takes.
	rowsPerGroup = 1 << 15
	// rowsPerBatch is fixed so that pages break at the same rows however the lines arrive.
	rowsPerBatch = 256
)

// goTypes are pointers because any cell may be empty, which is a null.
var goTypes = map[table.Type]reflect.Type{
	table.Real:   reflect.TypeFor[*float64](),
	table.Whole:  reflect.TypeFor[*int64](),
	table.Switch: reflect.TypeFor[*bool](),
	table.Text:   reflect.TypeFor[*string](),
}

type parquetWriter struct {
	writer  *parquet.GenericWriter[any]
	columns []table.Column
	batch   [rowsPerBatch]parquet.Row
	filled  int
	cells   *splitter
	line    []byte // that has not ended
}

func newParquetWriter(w io.Writer, columns []table.Column, record []byte) *parquetWriter {
	// A schema keeps the order of its columns only if it comes from a struct.
	fields := make([]reflect.StructField, len(columns))
	for i, c := range columns {
		fields[i] = reflect.StructField{
			Name: "F" + strconv.Itoa(i), Type: goTypes[c.Type], Tag: reflect.StructTag(fmt.Sprintf("parquet:%q", c.Name)),
		}
	}
	schema := parquet.NewSchema("edem", parquet.SchemaOf(reflect.New(reflect.StructOf(fields)).Interface()))
	return &parquetWriter{columns: columns, cells: newSplitter(), writer: parquet.NewGenericWriter[any](w, schema,
		parquet.Compression(&parquet.Snappy),
		// The oldest pages and encoding are the ones that every reader knows.
		parquet.DataPageVersion(1),
		parquet.DefaultEncodingFor(parquet.ByteArray, &parquet.Plain),
		parquet.MaxRowsPerRowGroup(rowsPerGroup),
		parquet.KeyValueMetadata(recordKey, string(record)),
	)}
}

func (p *parquetWriter) Write(data []byte) (int, error) {
	for part := range bytes.Lines(data) {
		p.line = append(p.line, part...)
		if part[len(part)-1] != '\n' {
			break
		}
		if err := p.add(p.cells.split(p.line)); err != nil {
			return 0, err
		}
		p.line = p.line[:0]
	}
	return len(data), nil
}

func (p *parquetWriter) add(cells []string) error {
	row := p.batch[p.filled][:0]
	for i, cell := range cells {
		value, defined := parquet.NullValue(), 0
		if cell != "" {
			value, defined = parquetValue(cell, p.columns[i].Type), 1
		}
		row = append(row, value.Level(0, defined, i))
	}
	p.batch[p.filled] = row
	p.filled++
	if p.filled < rowsPerBatch {
		return nil
	}
	return p.flush()
}

func parquetValue(cell string, of table.Type) parquet.Value {
	switch of {
	case table.Real:
		return parquet.DoubleValue(table.Number(cell))
	case table.Whole:
		return parquet.Int64Value(int64(table.Number(cell)))
	case table.Switch:
		return parquet.BooleanValue(cell == "true")
	}
	return parquet.ByteArrayValue([]byte(cell))
}

func (p *parquetWriter) flush() error {
	_, err := p.writer.WriteRows(p.batch[:p.filled])
	p.filled = 0
	return err
}

func (p *parquetWriter) close() error {
	if err := p.flush(); err != nil {
		return err
	}
	return p.writer.Close()
}

var errNotParquet = errors.New("it is not a whole Parquet file")

// openParquet returns a file's rows, with the header first, and its record as text.
func openParquet(file *os.File) (next func() ([]string, error), record string, err error) {
	defer notParquet(&err)
	info, err := file.Stat()
	if err != nil {
		return nil, "", err
	}
	opened, err := parquet.OpenFile(file, info.Size())
	if err != nil {
		return nil, "", err
	}
	var header []string
	for _, field := range opened.Schema().Fields() {
		header = append(header, field.Name())
	}
	record, _ = opened.Lookup(recordKey)
	reader, row := parquet.NewGenericReader[any](opened), make([]parquet.Row, 1)
	return func() (cells []string, err error) {
		defer notParquet(&err)
		if header != nil {
			cells, header = header, nil
			return cells, nil
		}
		if n, err := reader.ReadRows(row); n == 0 {
			return nil, err
		}
		for _, value := range row[0] {
			cells = append(cells, cellOf(value))
		}
		return cells, nil
	}, record, nil
}

// notParquet turns into an error the panics with which the library meets some damaged files.
func notParquet(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}

// cellOf gives "NaN" where format 1 wrote that for a key's word.
func cellOf(value parquet.Value) string {
	switch {
	case value.IsNull():
		return ""
	case value.Kind() == parquet.Double:
		return strconv.FormatFloat(value.Double(), 'g', -1, 64)
	}
	return value.String()
}
