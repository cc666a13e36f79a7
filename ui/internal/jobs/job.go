// Package jobs runs the app's studies in the background: on goroutines on the desktop, and in Web Workers in the browser.
// Open one, Resume it, call its Poll on every update, and draw its Report again when its Version changes.
//
// Everything here is for one goroutine, the app's, and nothing waits for a run.
package jobs

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/internal/table"
)

// MaxRuns is what a tab can hold.
const MaxRuns = 100_000

// resultsPerPoll bounds the time that one Poll takes.
const resultsPerPoll = 256

// Job is a study in the app.
type Job struct {
	// Study takes its results from Poll, and is otherwise only to be read.
	Study study.Study
	Plan  study.Plan
	// Unasked is set for a job that the user has not started. It takes fewer cores, so that the live run keeps its pace.
	Unasked bool

	id      string
	order   []int       // the runs, in the order they are best done
	numbers [][]float64 // by run; nil until it is done
	done    int

	pool     *pool // nil unless running
	batch    int   // the runs that will be done when the pool has finished
	progress float64
	pace     pace
	version  int
	notice   string
	err      error

	report   study.Report
	reported int // the runs that it is of, or -1
}

// Open returns a job that waits for Resume. An error is a *core.InputError.
func Open(plan study.Plan) (*Job, error) {
	s, err := kinds.Open(plan)
	if err != nil {
		return nil, err
	}
	_, total := s.Runs()
	if total > MaxRuns {
		return nil, study.Refuse("", "the app does up to %s runs, and edem %s does more", number.Count(MaxRuns), plan.Kind)
	}
	j := &Job{Study: s, Plan: s.Plan(), id: idOf(s.Plan()), numbers: make([][]float64, total), reported: -1}
	if ordered, has := s.(interface{ Order() []int }); has {
		j.order = ordered.Order()
	}
	for run := len(j.order); run < total; run++ {
		j.order = append(j.order, run)
	}
	return j, nil
}

// Same reports whether two jobs have one plan. The other may be nil.
func (j *Job) Same(other *Job) bool { return other != nil && j.id == other.id }

// Poll takes in the results that have arrived, and reports whether anything that the job shows
// has changed, its progress included. Nothing else changes a job but Cancel and Resume.
func (j *Job) Poll() bool {
	if j.pool == nil {
		return false
	}
	news := j.pool.drain(resultsPerPoll)
	for _, r := range news.results {
		news.err = cmp.Or(news.err, j.take(r))
	}
	_, total := j.Runs()
	// Steps of a thousandth keep a view from being rebuilt for a change that cannot be seen.
	progress := float64(int(1000*(float64(j.done)+news.underWay)/float64(total))) / 1000
	changed := len(news.results) > 0 || progress > j.progress || news.notice != j.notice
	j.progress, j.notice = max(j.progress, min(progress, 0.999)), news.notice
	if changed {
		j.pace.note(j.progress, time.Now())
	}
	switch {
	case j.Done():
		j.Cancel()
	case news.err != nil:
		j.Cancel()
		j.notice, j.err = "", news.err
	case j.done == j.batch: // those results have made more runs ready
		j.pool.cancel()
		j.start()
	case len(news.results) > 0:
		j.version++
	}
	return changed || j.pool == nil
}

func (j *Job) take(r result) error {
	if r.run >= len(j.numbers) || j.numbers[r.run] != nil {
		return study.ErrDamaged
	}
	j.numbers[r.run] = r.numbers
	j.done++
	return j.Study.Take(r.run, r.numbers)
}

// Cancel stops the job and keeps the results so far.
func (j *Job) Cancel() {
	if j.pool != nil {
		j.pool.cancel()
		j.stopped()
	}
}

func (j *Job) stopped() {
	_, total := j.Runs()
	j.pool, j.progress = nil, float64(j.done)/float64(total)
	j.version++
}

// Resume does the remaining runs of a job that is new, or was cancelled, or failed.
func (j *Job) Resume() {
	if j.pool == nil && !j.Done() {
		j.pace, j.notice, j.err = pace{}, "", nil
		j.start()
	}
}

func (j *Job) start() {
	var todo []task
	ready, _ := j.Study.Runs()
	for _, run := range j.order {
		if run < ready && j.numbers[run] == nil {
			todo = append(todo, task{run, j.Study.Point(run)})
		}
	}
	workers := workersFor(j.Plan, cores())
	if j.Unasked {
		workers = max(1, workers/2)
	}
	j.pool, j.batch = startPool(j.Plan, todo, workers), ready
	j.version++
}

// Report returns that of the results so far. While more come it lags a little, as a few among many change nothing that can be seen.
func (j *Job) Report() study.Report {
	if fresh := j.done - j.reported; fresh > 0 && (!j.Running() || 25*fresh > j.done) {
		j.report, j.reported = j.Study.Report(), j.done
	}
	return j.report
}

// Scenario returns what the study was given to run.
func (j *Job) Scenario() core.Scenario { return j.Plan.Scenario }

// Numbers returns what a run gave, or nil.
func (j *Job) Numbers(run int) []float64 { return j.numbers[run] }

// Running reports whether more results are to come.
func (j *Job) Running() bool { return j.pool != nil }

// Done reports whether there is no run left to do.
func (j *Job) Done() bool {
	ready, _ := j.Study.Runs()
	return j.done >= ready
}

// Progress returns the share of the work done, from 0 to 1. It moves within a long run too.
func (j *Job) Progress() float64 { return j.progress }

// TimeLeft returns a phrase such as "about 4 min left", or "" if the job is not running or it is too early to tell.
func (j *Job) TimeLeft() string {
	if !j.Running() {
		return ""
	}
	return j.pace.words()
}

// Runs returns how many runs' results are in, and how many runs there are.
func (j *Job) Runs() (done, total int) {
	_, total = j.Study.Runs()
	return j.done, total
}

// CSV returns the result as the command line writes it, with any remarks, and a column that says so if the job was cut short.
func (j *Job) CSV() (file []byte) {
	if tables := j.Report().Tables; tables != nil {
		file = tables[0].CSV()
	} else {
		layout := j.Study.Layout()
		file = table.Header(layout.Columns)
		for run, numbers := range j.numbers {
			if numbers != nil {
				file = layout.Append(file, run, numbers)
			}
		}
	}
	if j.Done() {
		return file
	}
	marked, cell := []byte(nil), "cut_short"
	for line := range bytes.Lines(file) {
		marked, cell = fmt.Appendf(marked, "%s,%s\n", line[:len(line)-1], cell), j.shortfall()
	}
	return marked
}

// Page returns the report as the command line writes it.
func (j *Job) Page(typeface paint.Typeface) []byte {
	r := j.Report()
	if !j.Done() {
		r.Title += " (cut short " + j.shortfall() + ")"
	}
	return r.HTML(j.Plan, typeface)
}

func (j *Job) shortfall() string {
	done, total := j.Runs()
	return fmt.Sprintf("after %d of %d runs", done, total)
}

// Version changes whenever the results do, and when the job stops or resumes.
func (j *Job) Version() int { return j.version }

// Err returns why the job stopped by itself before it was done, in words for the user, or nil.
// The results so far are kept, and Resume tries again.
func (j *Job) Err() error { return j.err }

// Notice returns a sentence on a fault that the job got over, or "".
func (j *Job) Notice() string { return j.notice }
