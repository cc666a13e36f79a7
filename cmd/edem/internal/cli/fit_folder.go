package cli

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"edem/cmd/edem/internal/report"
	"edem/cmd/edem/internal/store"
	"edem/cmd/edem/internal/summary"
)

const (
	bestFile   = "best.toml"
	reportFile = "report.html"
)

// fitFiles are in the order written: the record is last, as it says that the fit is finished.
var fitFiles = []string{"parameters.csv", "moments.csv", "posterior.csv", reportFile, bestFile}

// fitFolder is the --out of a fit.
type fitFolder string

func (f fitFolder) path(name string) string { return filepath.Join(string(f), name) }

// prepare makes the folder, and refuses one where an output would replace an input.
func (f fitFolder) prepare(disk *store.Disk) error {
	if info, err := os.Stat(string(f)); err == nil && !info.IsDir() {
		return badInput("--out", "%s is a file; name a folder", f)
	}
	for _, name := range fitFiles {
		if err := disk.Check(f.path(name)); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return fmt.Errorf("cannot write to %s: %w", f, err)
	}
	return nil
}

func (f fitFolder) isWhole() bool {
	return !slices.ContainsFunc(fitFiles, func(name string) bool {
		info, err := os.Stat(f.path(name))
		return err != nil || info.Size() == 0
	})
}

// writeFit replaces all of an earlier fit's files, or none.
func (a *app) writeFit(folder fitFolder, result report.Fit) error {
	best, err := result.Posterior.Best()
	if err != nil {
		return err
	}
	page, err := result.HTML()
	if err != nil {
		return err
	}
	var contents [][]byte
	for _, rows := range [][][]string{result.Parameters(), result.Moments(), result.Sample()} {
		var csv bytes.Buffer
		_ = summary.Write(&csv, rows, false) // a buffer takes every write
		contents = append(contents, csv.Bytes())
	}
	var files []*store.File
	for i, content := range append(contents, page, result.TOML(best)) {
		file, err := a.disk.Stage(folder.path(fitFiles[i]), content)
		if err != nil {
			return err
		}
		defer file.Discard()
		files = append(files, file)
	}
	return store.Commit(files...)
}

func (a *app) tellFit(folder fitFolder, result report.Fit) error {
	err := summary.Write(a.out, result.Parameters(), a.outIsTerminal)
	v := result.Verdict()
	a.note("%s", v.Headline)
	for _, text := range slices.Concat(v.Keys, v.Misses, v.Cautions) {
		a.note("  %s", text)
	}
	a.note("see %s", folder.path(reportFile))
	return err
}
