package store

import (
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"edem/core/experiment"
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
}

func newParquetWriter(w io.Writer, record Record) *parquetWriter {
	// A schema keeps the order of its columns only if it comes from a struct.
	fields := make([]reflect.StructField, len(record.Columns))
	for i, c := range record.Columns {
		fields[i] = reflect.StructField{
			Name: "F" + strconv.Itoa(i), Type: goTypes[c.Type], Tag: reflect.StructTag(fmt.Sprintf("parquet:%q", c.Name)),
		}
	}
	schema := parquet.NewSchema("edem", parquet.SchemaOf(reflect.New(reflect.StructOf(fields)).Interface()))
	return &parquetWriter{columns: record.Columns, writer: parquet.NewGenericWriter[any](w, schema,
		parquet.Compression(&parquet.Snappy),
		// The oldest pages and encoding are the ones that every reader knows.
		parquet.DataPageVersion(1),
		parquet.DefaultEncodingFor(parquet.ByteArray, &parquet.Plain),
		parquet.MaxRowsPerRowGroup(rowsPerGroup),
		parquet.KeyValueMetadata(recordKey, string(record.TOML())),
	)}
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

// parquetLines reads a Parquet file as the CSV it was made from.
type parquetLines struct {
	reader  *parquet.GenericReader[any]
	pending []byte
	row     [1]parquet.Row
	axes    []experiment.Axis // of the first columns, where format 1 wrote a key's word as NaN
}

// openParquet returns a file's lines, header first, and its record as text.
func openParquet(file *os.File) (lines *parquetLines, record string, err error) {
	defer notParquet(&err)
	info, err := file.Stat()
	if err != nil {
		return nil, "", err
	}
	opened, err := parquet.OpenFile(file, info.Size())
	if err != nil {
		return nil, "", err
	}
	var columns []table.Column
	for _, field := range opened.Schema().Fields() {
		columns = append(columns, table.Column{Name: field.Name()})
	}
	record, _ = opened.Lookup(recordKey)
	return &parquetLines{reader: parquet.NewGenericReader[any](opened), pending: table.Header(columns)}, record, nil
}

// notParquet turns into an error the panics with which the library meets some damaged files.
func notParquet(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}

func (p *parquetLines) Read(data []byte) (n int, err error) {
	defer notParquet(&err)
	if len(p.pending) == 0 {
		if n, err := p.reader.ReadRows(p.row[:]); n == 0 {
			return 0, err
		}
		for i, value := range p.row[0] {
			if i < len(p.axes) && value.Kind() == parquet.Double && math.IsNaN(value.Double()) {
				p.pending = append(p.pending, p.axes[i].Param().Word...)
			}
			p.pending = append(appendCell(p.pending, value), ',')
		}
		p.pending[len(p.pending)-1] = '\n'
	}
	n = copy(data, p.pending)
	p.pending = p.pending[:copy(p.pending, p.pending[n:])]
	return n, nil
}

func appendCell(line []byte, value parquet.Value) []byte {
	switch {
	case value.IsNull():
		return line
	case value.Kind() == parquet.Double:
		return table.AppendNumber(line, value.Double())
	case value.Kind() == parquet.Int64:
		return table.AppendNumber(line, float64(value.Int64()))
	}
	return table.AppendText(line, value.String())
}
