package store

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
)

func parseSample(base core.Scenario, p Provenance) (*experiment.Sweep, error) {
	runs, err := strconv.Atoi(p.Text("runs"))
	if err != nil {
		return nil, errors.New("it has no number of runs")
	}
	ranges, err := experiment.ParseRanges(base, p.List("vary")...)
	if err != nil {
		return nil, err
	}
	return experiment.NewSensitivity(base, runs, ranges...)
}

// Varied returns the keys that begin a sweep's rows: its axes, or the Ends of its ranges.
func Varied(sweep *experiment.Sweep) []experiment.Axis {
	return append(sweep.Axes(), Ends(sweep.Base(), sweep.Ranges())...)
}

// Ends returns for each range an axis of its two ends, or of all its choices or formulas.
func Ends(base core.Scenario, ranges []experiment.Range) []experiment.Axis {
	axes := make([]experiment.Axis, len(ranges))
	for i, r := range ranges {
		text := r.String()
		if !r.Param().Formula {
			text = strings.Replace(text, ":", ";", 1)
		}
		axes[i], _ = experiment.ParseAxis(base, text) // these values have been read before
	}
	return axes
}

func rangeTexts(ranges []experiment.Range) (texts []string) {
	for _, r := range ranges {
		texts = append(texts, r.String())
	}
	return texts
}

// HoldsResult reports whether a path has all of what a Reduced record describes, in so many rows. It refuses any other work.
func HoldsResult(path string, record Record, rows int) (bool, error) {
	if !exists(path) || exists(path+".partial") {
		return false, nil
	}
	f, err := openSweepFile(path)
	if errors.Is(err, errNotParquet) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	defer f.file.Close()
	text, err := io.ReadAll(io.LimitReader(f.csv, 1<<20))
	switch {
	case err != nil || len(text) == 0:
		return false, unreadable(path, err)
	case f.record == nil:
		return false, different(path, 0, "it has no record")
	case record.difference(*f.record) != "":
		return false, otherWork(path, "sweep", record.difference(*f.record))
	case !f.record.Reduced:
		return false, different(path, 0, "it holds the runs of shard "+f.record.Shard.String())
	case f.record.Column != record.Column:
		return false, different(path, 0, differs("its --column", f.record.Column, record.Column))
	}
	return bytes.Count(text, []byte("\n")) == 1+rows, nil
}

// HasRecord reports whether there is a file with just this record beside it.
func HasRecord(path string, record Record) bool {
	beside, _ := ReadInput(RecordPath(path)) // without one it has not
	return exists(path) && bytes.Equal(beside, record.TOML())
}

// sampleRecord is what the records of a search and a fit share. Its texts are by their keys.
type sampleRecord struct {
	command string
	base    core.Scenario
	ranges  []experiment.Range
	runs    int
	texts   [][2]string
}

// check refuses the record at a path unless it is of this work. The file is what the user knows it by.
func (r sampleRecord) check(file, path string) (Provenance, error) {
	data, err := ReadInput(path)
	if err != nil {
		return Provenance{}, err
	}
	p := ProvenanceOf(data)
	if p.Text("command") != r.command {
		return p, refuse(file, 0, "this file is not from edem %s", r.command)
	}
	theirs, err := core.ParseScenario(path, data)
	if err != nil {
		return p, err
	}
	how := differs("its market", theirs.Market(), r.base.Market())
	how = cmp.Or(how, differs("its --vary", strings.Join(p.List("vary"), " "), strings.Join(rangeTexts(r.ranges), " ")))
	for _, text := range r.texts {
		if text[0] == "series" && p.Text(text[0]) != text[1] { // too long to quote
			how = cmp.Or(how, "it has other data")
		}
		how = cmp.Or(how, differs("its --"+strings.ReplaceAll(text[0], "_", "-"), p.Text(text[0]), text[1]))
	}
	how = cmp.Or(how, differs("its --runs", p.Text("runs"), strconv.Itoa(r.runs)))
	how = cmp.Or(how, scenarioDifference(r.base, theirs, Ends(r.base, r.ranges), true))
	if how != "" {
		return p, otherWork(file, r.command, how)
	}
	return p, nil
}

// holdsFinished reports whether an output is there, with no unfinished work beside it.
func holdsFinished(path string) bool {
	data, _ := ReadInput(path) // any fault is told when it is written
	return len(data) > 0 && !exists(path+".partial")
}
