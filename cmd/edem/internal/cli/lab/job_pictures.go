package lab

import (
	"bytes"
	"text/template"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/internal/paint/gofont"
	"edem/internal/study"
)

func (j *job) writePictures(p console.Pictures, r study.Report) error {
	if p.Plot != nil {
		if err := p.Draw(r.Figures[0]); err != nil {
			return err
		}
	}
	if p.Page == nil {
		return nil
	}
	if _, err := p.Page.Write(j.pageOf(r)); err != nil {
		return err
	}
	return store.Commit(p.Page)
}

func (j *job) openPictures() (console.Pictures, error) {
	return j.app.OpenPictures(j.plot, j.page, j.plotRecord())
}

func (j *job) plotRecord() study.Plan {
	record := j.Record().With("plot_column", j.plotColumn.Text)
	if j.holdsRuns() || !j.plot.Given {
		return record
	}
	return record.WithColumns(j.Report().Tables[0].Brief().Columns)
}

// hasPictures reports whether those that are asked for are there already.
func (j *job) hasPictures() bool {
	if j.plot.Given {
		beside, _ := store.ReadInput(store.RecordPath(j.plot.Text)) // without one it is not there
		if isEmpty(j.plot.Text) || !bytes.Equal(beside, j.plotRecord().TOML()) {
			return false
		}
	}
	page, _ := store.ReadInput(j.page.Text) // likewise
	return !j.page.Given || bytes.Contains(page, []byte(template.HTMLEscapeString(string(j.pageRecord().TOML()))))
}

func (j *job) pageRecord() study.Plan { return j.Plan().With("estimator", j.Estimator) }

func (j *job) pageOf(r study.Report) []byte { return r.HTML(j.pageRecord(), gofont.New()) }
