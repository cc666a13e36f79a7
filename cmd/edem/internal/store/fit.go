package store

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/internal/series"
	"edem/internal/table"
)

// FitRecord says what a fit is. It is the [provenance] of the best scenario.
type FitRecord struct {
	Version      string
	Base         core.Scenario
	Ranges       []experiment.Range
	Runs         int
	TicksPerYear int           // or 0, in a market with a calendar
	Like         string        // a country; or else
	Data         series.Series // of months or longer periods
}

// Target returns what is to be resembled.
func (r FitRecord) Target() (fit.Target, error) {
	if r.Like != "" {
		return fit.Like(r.Like)
	}
	values, perYear := r.Data.Grid()
	return fit.NewTarget(perYear, values)
}

// Start returns the fit before its first run.
func (r FitRecord) Start() (*fit.Fit, error) {
	target, err := r.Target()
	if err != nil {
		return nil, err
	}
	return fit.New(r.Base, target, r.TicksPerYear, r.Runs, r.Ranges...)
}

// texts are by their keys in a record, which but for the series are named as the flags are.
func (r FitRecord) texts() [][2]string {
	year, data := "", ""
	if r.TicksPerYear > 0 {
		year = strconv.Itoa(r.TicksPerYear)
	}
	if r.Like == "" {
		data = r.Data.Text()
	}
	return [][2]string{{"ticks_per_year", year}, {"like", r.Like}, {"series", data}}
}

// TOML is as a SearchRecord's.
func (r FitRecord) TOML(s core.Scenario) []byte {
	file := newRecordFile(s, r.Version, "fit")
	file.list("vary", rangeTexts(r.Ranges))
	file.value("runs", r.Runs)
	for _, text := range r.texts() {
		file.text(text[0], text[1])
	}
	return file
}

func (r FitRecord) check(file, path string) error {
	_, err := sampleRecord{"fit", r.Base, r.Ranges, r.Runs, r.texts()}.check(file, path)
	return err
}

// Finished reports whether the best scenario at a path is this fit's. It refuses any other file.
func (r FitRecord) Finished(path string) (bool, error) {
	if !holdsFinished(path) {
		return false, nil
	}
	err := r.check(path, path)
	return err == nil, err
}

// Explored is the journal of a fit: the numbers of each run.
type Explored struct {
	Partial
	// Fit has been told all that were taken up.
	Fit *fit.Fit
}

func exploredHeader() string {
	header := "run"
	for _, moment := range fit.Moments() {
		header += "," + moment.Name
	}
	return header + "\n"
}

// OpenExplored is OpenJournal for a fit. The caller must Close it.
func (d *Disk) OpenExplored(ctx context.Context, path string, record FitRecord, resume bool) (*Explored, error) {
	fresh, err := record.Start()
	if err != nil {
		return nil, err
	}
	e := &Explored{}
	err = e.open(d, path, resume, record.TOML(record.Base), []byte(exploredHeader()), func() (int64, error) {
		if err := record.check(e.Path(), RecordPath(e.Path())); err != nil {
			return 0, err
		}
		return e.takeUp(ctx, record)
	})
	e.Fit = cmp.Or(e.Fit, fresh)
	return e, err
}

// takeUp tells a new fit the whole rows, and computes the last again, as they may come from a build that computes other numbers.
func (e *Explored) takeUp(ctx context.Context, record FitRecord) (int64, error) {
	f, err := record.Start()
	if err != nil {
		return 0, err
	}
	var last string
	rows, end, err := e.readRows(exploredHeader(), func(row int, line string) bool {
		var moments []float64
		for _, cell := range strings.Split(strings.TrimSuffix(line, "\n"), ",")[1:] {
			moments = append(moments, table.Number(cell))
		}
		last = line
		return line == string(exploredLine(row, moments)) && f.Tell(moments)
	})
	if err != nil || rows == 0 {
		return 0, err
	}
	again, err := f.Simulate(ctx, experiment.Runner{}, rows-1, f.Point(rows-1))
	if err != nil {
		return 0, err
	} else if string(exploredLine(rows-1, again)) != last {
		return 0, refuse(e.Path(), rows+1, "this fit gives other numbers for this row; run it without --resume")
	}
	e.Rows, e.Fit = rows, f
	return end, nil
}

func exploredLine(row int, moments []float64) []byte {
	return append(table.AppendValues(strconv.AppendInt(nil, int64(row+1), 10), moments), '\n')
}

// Add takes the next run's.
func (e *Explored) Add(moments []float64) error {
	_, err := e.Write(exploredLine(e.Rows, moments))
	return err
}
