package cli

import (
	"io"

	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/store"
	"edem/internal/plot"
	"edem/internal/table"
)

// output is a table on its way to a file or to standard output. It takes rows, without the header.
type output struct {
	io.Writer
	path string
	file *store.Table // nil for standard output
}

// openTable starts a table in a file or, for "", on standard output. The caller must commit or discard it.
func (a *app) openTable(path string, record store.Record) (output, error) {
	watch := a.watchCSV(path, table.Header(record.Columns))
	if path == "" {
		_, err := a.out.Write(table.Header(record.Columns))
		return output{Writer: io.MultiWriter(a.out, watch)}, err
	}
	t, err := a.disk.CreateTable(path, record)
	return output{io.MultiWriter(t, watch), path, t}, err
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
func (a *app) writeTable(path string, record store.Record, fill func(rows io.Writer) error) error {
	out, err := a.openTable(path, record)
	if err != nil {
		return err
	}
	defer out.discard()
	if err := fill(out); err != nil {
		return err
	}
	return out.commit()
}

// plotFile is the file of --plot with its record. It is opened before the work starts, so that a
// bad path costs no time. Nil stands for no plot.
type plotFile struct {
	format       string
	file, record *store.File
}

func (a *app) createPlot(flag once, record store.Record) (*plotFile, error) {
	if !flag.given {
		return nil, nil
	}
	p := &plotFile{format: figure.FormatOf(flag.text)}
	if p.format == "" {
		return nil, badInput("--plot", "%s must end in .png, .svg or .pdf, which chooses its format", flag.text)
	}
	var err error
	p.file, err = a.disk.Create(flag.text)
	if err != nil {
		return nil, err
	}
	p.record, err = a.disk.Stage(store.RecordPath(flag.text), record.TOML())
	if err != nil {
		p.discard()
		return nil, err
	}
	return p, nil
}

func (p *plotFile) discard() {
	if p != nil {
		p.file.Discard()
		p.record.Discard()
	}
}

func (p *plotFile) draw(f plot.Figure) error {
	picture, err := figure.Encode(f, p.format)
	if err != nil {
		return err
	}
	if _, err := p.file.Write(picture); err != nil {
		return err
	}
	return store.Commit(p.file, p.record)
}
