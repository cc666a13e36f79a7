package lab

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/internal/number"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/internal/table"
)

// The files of a folder, besides one for each table.
const (
	bestFile   = "best.toml"
	reportFile = "report.html"
)

// chooseOutput checks --out, and makes any folder.
func (j *job) chooseOutput(out console.Flag) (err error) {
	j.out = out.Text
	switch info, absent := os.Stat(j.out); {
	case j.kind.Output.IsTable():
		j.out, err = console.TablePath("--out", out)
		return err
	case j.kind.Output == study.AScenario && !strings.EqualFold(filepath.Ext(j.out), ".toml"):
		return console.BadInput("--out", "name a file that ends in .toml, for the best scenario")
	case j.kind.Output == study.AScenario:
		return nil
	case !out.Given || j.out == "-":
		return console.BadInput("--out", "name the folder to write to, as in --out fitted")
	case absent == nil && !info.IsDir():
		return console.BadInput("--out", "%s is a file; name a folder", j.out)
	}
	for _, path := range j.paths(j.Report()) {
		err = cmp.Or(err, j.app.Disk.Check(path))
	}
	if err != nil {
		return err
	} else if err := os.MkdirAll(j.out, 0o777); err != nil {
		return fmt.Errorf("cannot write to %s: %w", j.out, err)
	}
	return nil
}

// recordPath returns the output that has the record, which says that the job is finished.
func (j *job) recordPath() string {
	if j.kind.Output == study.AFolder {
		return filepath.Join(j.out, bestFile)
	}
	return j.out
}

// paths returns the files of --out, in the order written.
func (j *job) paths(r study.Report) (paths []string) {
	if j.kind.Output == study.AFolder {
		for _, t := range r.Tables {
			paths = append(paths, filepath.Join(j.out, t.Name+".csv"))
		}
		paths = append(paths, filepath.Join(j.out, reportFile))
	}
	return append(paths, j.recordPath())
}

// finished reports whether a job that is to be resumed has all its results already. It refuses any other work in their place.
func (j *job) finished() (bool, error) {
	path, empty := j.recordPath(), j.Report()
	if _, err := os.Stat(store.JournalPath(path)); !j.resume || j.holdsRuns() || isEmpty(path) || err == nil {
		return false, nil
	}
	theirs, err := store.RecordOf(path)
	if err != nil { // it is kept when it is replaced
		return false, nil
	}
	if err := store.OtherWork(path, j.Record(), theirs); err != nil {
		return false, err
	} else if shard := theirs.Text("shard"); shard != "" {
		return false, store.Different(path, 0, j.kind.Name, "it holds the runs of shard "+shard)
	} else if how := study.Differs("its --column", theirs.Text("column"), j.Record().Text("column")); how != "" {
		return false, store.Different(path, 0, j.kind.Name, how)
	}
	stored, err := kinds.Open(theirs)
	if err != nil || slices.ContainsFunc(j.paths(empty), isEmpty) || !j.hasPictures() {
		return false, err
	}
	found := stored.Report() // which a record may hold
	text, _ := store.ReadInput(path)
	isCut := j.kind.Output == study.ATable && !store.IsParquet(path) && bytes.Count(text, []byte("\n")) != 1+len(empty.Tables[0].Rows)
	if isCut || j.kind.Output == study.AScenario && found.Lacking != nil {
		return false, nil
	}
	j.app.Note("%s is finished already", j.out)
	if j.kind.Output != study.AScenario {
		return true, nil
	}
	return true, cmp.Or(j.app.print(found.Tables[0]), found.Failed)
}

func isEmpty(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Size() == 0
}

// writeResult writes and tells all of a report.
func (j *job) writeResult(r study.Report) (err error) {
	switch {
	case j.Shard.IsPart() || j.holdsRuns() && r.Tables != nil:
		return nil
	case r.Lacking != nil:
		j.app.tell(study.Report{Notes: r.Notes})
		return r.Lacking
	case j.holdsRuns():
	case j.kind.Output != study.ATable:
		err = j.writeFiles(r)
	case j.out == "":
		err = j.app.print(r.Tables[0].Brief())
	default:
		err = j.writeTable(r.Tables[0].Brief())
	}
	if err != nil {
		return err
	}
	j.app.tell(r)
	if r.FollowUp != nil {
		words := append([]string{"edem", "sweep", shell.Path(j.out)}, r.FollowUp...)
		j.app.Note("for the columns behind the result: %s", shell.Command(words...))
	} else if j.kind.Output == study.AFolder {
		j.app.Note("see %s", filepath.Join(j.out, reportFile))
	}
	return j.writePictures(r)
}

func (j *job) writeTable(t study.Table) error {
	file, err := j.app.Disk.CreateTable(j.out, j.Record(), t.Columns)
	if err != nil {
		return err
	}
	return j.app.Disk.Finish(file, table.Lines(t.Rows))
}

// writeFiles replaces all of an earlier study's files, or none.
func (j *job) writeFiles(r study.Report) error {
	var contents [][]byte
	if j.kind.Output == study.AFolder {
		for _, t := range r.Tables {
			contents = append(contents, t.Brief().CSV())
		}
		contents = append(contents, j.pageOf(r))
	}
	var files []*store.File
	for i, content := range append(contents, r.Best.TOML()) {
		file, err := j.app.Disk.Stage(j.paths(r)[i], content)
		if err != nil {
			return err
		}
		files = append(files, file)
	}
	if err := j.app.Disk.Commit(files...); err != nil {
		return err
	}
	return j.app.print(r.Tables[0].Brief())
}

// print writes a table on standard output, rounded for a terminal.
func (a *app) print(t study.Table) error {
	lines := [][]string{table.Names(t.Columns)}
	for _, row := range t.Rows {
		row = slices.Clone(row)
		for i, cell := range row {
			if a.OutIsTerminal && t.Columns[i].Type == table.Real {
				row[i] = number.Short(table.Number(cell))
			}
		}
		lines = append(lines, row)
	}
	return a.printLines(lines)
}

func (a *app) tell(r study.Report) {
	if r.Answer != "" {
		a.Note("%s", r.Answer)
	}
	for _, section := range r.Sections {
		if section.Heading != "" && section.Sentences != nil {
			a.Note("%s:", section.Heading)
		}
		for _, text := range section.Sentences {
			a.Note("  %s", text)
		}
	}
	for _, text := range r.Notes {
		a.Note("%s", text)
	}
}
