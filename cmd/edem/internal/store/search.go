package store

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/table"
)

// SearchRecord says what a search is. With what it found, it is the file that edem search writes.
type SearchRecord struct {
	Version string
	Base    core.Scenario
	Ranges  []experiment.Range
	Goal    experiment.Goal
	Runs    int
}

// Report is the row that a search ends with.
type Report struct {
	Names, Cells []string
	Met          bool
}

// Start returns the search before its first run.
func (r SearchRecord) Start() (*experiment.Search, error) {
	return experiment.NewSearch(r.Base, r.Goal, r.Runs, r.Ranges...)
}

// goalTexts are a Goal by its keys in a record, which are named as its flags are.
func goalTexts(goal experiment.Goal) [][2]string {
	least, most := goal.Score, ""
	if goal.Maximize {
		least, most = most, least
	}
	return [][2]string{{"minimize", least}, {"maximize", most}, {"such_that", goal.SuchThat}}
}

// TOML returns a scenario with the search's provenance, and any report. The varied keys play no part in a search, so
// its best scenario makes it again as well as its base does.
func (r SearchRecord) TOML(s core.Scenario, report Report) []byte {
	file := newRecordFile(s, r.Version, "search")
	file.list("vary", rangeTexts(r.Ranges))
	for _, text := range goalTexts(r.Goal) {
		file.text(text[0], text[1])
	}
	file.value("runs", r.Runs)
	if report.Names != nil {
		file.list("columns", report.Names)
		file.list("found", report.Cells)
		file.value("met", report.Met)
	}
	return file
}

func (r SearchRecord) check(file, path string) (Provenance, error) {
	return sampleRecord{"search", r.Base, r.Ranges, r.Runs, goalTexts(r.Goal)}.check(file, path)
}

// Finished returns the Report in the output of this search, which is empty if that is still to be written. It refuses any other file.
func (r SearchRecord) Finished(path string) (Report, error) {
	if !holdsFinished(path) {
		return Report{}, nil
	}
	p, err := r.check(path, path)
	if err != nil || len(p.List("columns")) != len(p.List("found")) || p.Text("met") == "" {
		return Report{}, err
	}
	return Report{p.List("columns"), p.List("found"), p.Text("met") == "true"}, nil
}

// Trials are the journal of a search: a row for each run.
type Trials struct {
	Partial
	// Search has been told all that were taken up.
	Search *experiment.Search
}

const trialsHeader = "run,score,passes\n"

// OpenTrials is OpenJournal for a search. The caller must Close them.
func (d *Disk) OpenTrials(ctx context.Context, path string, record SearchRecord, resume bool) (*Trials, error) {
	t := &Trials{}
	err := t.open(d, path, resume, record.TOML(record.Base, Report{}), []byte(trialsHeader), func() (int64, error) {
		if _, err := record.check(t.Path(), RecordPath(t.Path())); err != nil {
			return 0, err
		}
		return t.takeUp(ctx, record)
	})
	if err == nil && t.Search == nil {
		t.Search, err = record.Start()
		if err != nil {
			t.Close()
		}
	}
	return t, err
}

// takeUp tells a new search all the whole rows but the last. That one it computes again, as the rows
// may come from a build that computes other numbers.
func (t *Trials) takeUp(ctx context.Context, record SearchRecord) (end int64, err error) {
	search, err := record.Start()
	if err != nil {
		return 0, err
	}
	var last experiment.Trial
	rows, end, err := t.readRows(trialsHeader, func(row int, line string) bool {
		if row > 0 {
			search.Tell(last)
		}
		if cells := strings.Split(line, ","); len(cells) == 3 {
			last = experiment.Trial{Score: table.Number(cells[1]), Passes: cells[2] == "true\n"}
		}
		return line == string(trialLine(row, last))
	})
	if err != nil || rows == 0 {
		return 0, err
	}
	same, checked := false, errors.New("the last row is checked")
	_, err = experiment.Runner{Jobs: 1}.Search(ctx, search, func(trial experiment.Trial) error {
		same = slices.Equal(trialLine(0, trial), trialLine(0, last))
		return checked
	})
	if err != nil && !errors.Is(err, checked) {
		return 0, err
	} else if !same {
		return 0, refuse(t.Path(), rows+1, "this search gives other numbers for this row; run it without --resume")
	}
	t.Rows, t.Search = rows, search
	return end, nil
}

func trialLine(row int, trial experiment.Trial) []byte {
	line := table.AppendValues(strconv.AppendInt(nil, int64(row+1), 10), []float64{trial.Score})
	return append(strconv.AppendBool(append(line, ','), trial.Passes), '\n')
}

// Add takes the next run's.
func (t *Trials) Add(trial experiment.Trial) error {
	_, err := t.Write(trialLine(t.Rows, trial))
	return err
}
