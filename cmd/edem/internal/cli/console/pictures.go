package console

import (
	"path/filepath"
	"strings"

	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/store"
	"edem/internal/plot"
	"edem/internal/study"
)

// Pictures are the files of --plot, with its record, and of --report. They are opened before the work starts, so that
// a bad path costs no time. Any may be nil.
type Pictures struct {
	format             string
	Plot, record, Page *store.File
}

// OpenPictures takes the record of the plot. The caller must discard them.
func (a *App) OpenPictures(plot, page Flag, record study.Plan) (p Pictures, err error) {
	p.format = figure.FormatOf(plot.Text)
	if plot.Given && p.format == "" {
		return p, BadInput("--plot", "%s must end in .png, .svg or .pdf, which chooses its format", plot.Text)
	} else if page.Given && !strings.EqualFold(filepath.Ext(page.Text), ".html") {
		return p, BadInput("--report", "%s must end in .html", page.Text)
	}
	if plot.Given {
		p.Plot, err = a.Disk.Create(plot.Text)
	}
	if plot.Given && err == nil {
		p.record, err = a.Disk.Stage(store.RecordPath(plot.Text), record.TOML())
	}
	if page.Given && err == nil {
		p.Page, err = a.Disk.Create(page.Text)
	}
	if err != nil {
		p.Discard()
	}
	return p, err
}

func (p Pictures) Discard() {
	p.Plot.Discard()
	p.record.Discard()
	p.Page.Discard()
}

func (p Pictures) Draw(f plot.Figure) error {
	picture, err := figure.Encode(f, p.format)
	if err != nil {
		return err
	}
	if _, err := p.Plot.Write(picture); err != nil {
		return err
	}
	return store.Commit(p.Plot, p.record)
}
