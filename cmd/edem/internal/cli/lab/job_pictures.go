package lab

import (
	"bytes"
	"path/filepath"
	"strings"
	"text/template"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/internal/paint/gofont"
	"edem/internal/study"
)

func (j *job) openPictures() (err error) {
	if j.page.Given && !strings.EqualFold(filepath.Ext(j.page.Text), ".html") {
		return console.BadInput("--report", "%s must end in .html", j.page.Text)
	}
	j.plotFile, err = j.app.OpenPlot(j.plot, j.plotRecord())
	if err != nil || !j.page.Given {
		return err
	}
	j.pageFile, err = j.app.Disk.Create(j.page.Text)
	return err
}

func (j *job) writePictures(r study.Report) (err error) {
	if j.plot.Given {
		err = j.app.Draw(j.plotFile, r.Figures[0])
	}
	if err != nil || !j.page.Given {
		return err
	}
	return j.app.Disk.Finish(j.pageFile, j.pageOf(r))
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
