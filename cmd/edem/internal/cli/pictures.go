package cli

import (
	"bytes"
	"path/filepath"
	"strings"

	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/store"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/internal/study"
)

// pictures are the files of --plot, with its record, and of --report. They are opened before the work starts, so that
// a bad path costs no time. Any may be nil.
type pictures struct {
	format             string
	plot, record, page *store.File
}

// openPictures takes the record of the plot. The caller must discard them.
func (a *app) openPictures(plot, page once, record study.Plan) (p pictures, err error) {
	p.format = figure.FormatOf(plot.text)
	if plot.given && p.format == "" {
		return p, badInput("--plot", "%s must end in .png, .svg or .pdf, which chooses its format", plot.text)
	} else if page.given && !strings.EqualFold(filepath.Ext(page.text), ".html") {
		return p, badInput("--report", "%s must end in .html", page.text)
	}
	if plot.given {
		p.plot, err = a.disk.Create(plot.text)
	}
	if plot.given && err == nil {
		p.record, err = a.disk.Stage(store.RecordPath(plot.text), record.TOML())
	}
	if page.given && err == nil {
		p.page, err = a.disk.Create(page.text)
	}
	if err != nil {
		p.discard()
	}
	return p, err
}

func (j *job) openPictures() (pictures, error) {
	return j.app.openPictures(j.plot, j.page, j.plotRecord())
}

func (j *job) plotRecord() study.Plan {
	record := j.Record().With("plot_column", j.plotColumn.text)
	if j.holdsRuns() || !j.plot.given {
		return record
	}
	return record.WithColumns(j.Report().Tables[0].Brief().Columns)
}

// hasPictures reports whether those that are asked for are there already.
func (j *job) hasPictures() bool {
	if j.plot.given {
		beside, _ := store.ReadInput(store.RecordPath(j.plot.text)) // without one it is not there
		if isEmpty(j.plot.text) || !bytes.Equal(beside, j.plotRecord().TOML()) {
			return false
		}
	}
	return !j.page.given || !isEmpty(j.page.text)
}

func (p pictures) discard() {
	p.plot.Discard()
	p.record.Discard()
	p.page.Discard()
}

func (p pictures) write(r study.Report, plan study.Plan) error {
	if p.plot != nil {
		if err := p.draw(r.Figures[0]); err != nil {
			return err
		}
	}
	if p.page == nil {
		return nil
	}
	if _, err := p.page.Write(pageOf(r, plan)); err != nil {
		return err
	}
	return store.Commit(p.page)
}

func (p pictures) draw(f plot.Figure) error {
	picture, err := figure.Encode(f, p.format)
	if err != nil {
		return err
	}
	if _, err := p.plot.Write(picture); err != nil {
		return err
	}
	return store.Commit(p.plot, p.record)
}

func pageOf(r study.Report, plan study.Plan) []byte { return r.HTML(plan, gofont.New()) }
