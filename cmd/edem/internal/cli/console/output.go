package console

import (
	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/store"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/table"
)

// Outputs are opened before the work starts, so that a bad path costs no time.

// OpenTable starts a table in a file or, for "", on standard output. It takes rows, without the header.
func (a *App) OpenTable(path string, record study.Plan, columns []table.Column) (*store.File, error) {
	if path == "" {
		_, err := a.Out.Write(table.Header(columns))
		return &store.File{Writer: a.Out}, err
	}
	return a.Disk.CreateTable(path, record, columns)
}

// OpenPlot starts the file of --plot, with its record. Without that flag it returns nil.
func (a *App) OpenPlot(plot Flag, record study.Plan) (*store.File, error) {
	if !plot.Given {
		return nil, nil
	} else if figure.FormatOf(plot.Text) == "" {
		return nil, BadInput("--plot", "%s must end in .png, .svg or .pdf, which chooses its format", plot.Text)
	}
	file, err := a.Disk.Create(plot.Text)
	if err != nil {
		return nil, err
	}
	return file, a.Disk.AddRecord(file, record.TOML())
}

// Draw finishes the file of OpenPlot.
func (a *App) Draw(file *store.File, f plot.Figure) error {
	picture, err := figure.Encode(f, figure.FormatOf(file.Path))
	if err != nil {
		return err
	}
	return a.Disk.Finish(file, picture)
}
